//! The command line. Each subcommand has a file with its arguments and a `run` function.

mod build;
mod check;
mod error;
mod input;
mod manual;
mod output;
mod run;
mod transpile;

use std::process::ExitCode;

use clap::{Parser, Subcommand};

/// Transpiles DOG, Collie, Dog, Cood and Chores to readable Rust and C
#[derive(Parser)]
#[command(
    name = "dog2rs",
    version,
    args_conflicts_with_subcommands = true,
    subcommand_negates_reqs = true,
    arg_required_else_help = true,
    after_help = "Examples:\n  dog2rs prog.dog > prog.rs\n  dog2rs prog.col -o prog.c"
)]
struct Cli {
    #[command(subcommand)]
    command: Option<Command>,
    #[command(flatten)]
    transpile: transpile::Args,
}

#[derive(Subcommand)]
enum Command {
    Run(run::Args),
    Build(build::Args),
    Check(check::Args),
    Completions(manual::CompletionsArgs),
    Man(manual::ManArgs),
}

/// Runs the `dog2rs` command on the process's arguments.
pub fn main() -> ExitCode {
    let cli = Cli::parse();
    let outcome = match cli.command {
        None => transpile::run(&cli.transpile),
        Some(Command::Run(args)) => run::run(&args),
        Some(Command::Build(args)) => build::run(&args),
        Some(Command::Check(args)) => check::run(&args),
        Some(Command::Completions(args)) => manual::completions(&args),
        Some(Command::Man(_)) => manual::man(),
    };
    outcome.map_or_else(|error| error.report(), |()| ExitCode::SUCCESS)
}
