//! `dog2rs completions` and `dog2rs man`

use std::io;

use clap::CommandFactory;
use clap_mangen::Man;
use clap_mangen::roff::{Roff, roman};

use super::Cli;
use super::error::Error;
use super::output::write_stdout;

/// Print a completion script for a shell
#[derive(clap::Args)]
#[command(after_help = "Example:\n  source <(dog2rs completions bash)")]
pub struct CompletionsArgs {
    /// The shell
    shell: clap_complete::Shell,
}

/// Print the manual page, in roff
#[derive(clap::Args)]
#[command(after_help = "Example:\n  dog2rs man | man -l -")]
pub struct ManArgs {}

pub fn completions(args: &CompletionsArgs) -> Result<(), Error> {
    let mut script = Vec::new();
    clap_complete::generate(args.shell, &mut Cli::command(), "dog2rs", &mut script);
    write_stdout(&script)
}

pub fn man() -> Result<(), Error> {
    write_stdout(&page().map_err(Error::failed)?)
}

/// One page for everything, with each subcommand's own help as a section.
fn page() -> io::Result<Vec<u8>> {
    let mut command = Cli::command().disable_help_subcommand(true);
    command.build();
    let man = Man::new(command.clone());
    let mut page = Vec::new();
    man.render_title(&mut page)?;
    man.render_name_section(&mut page)?;
    man.render_synopsis_section(&mut page)?;
    man.render_options_section(&mut page)?;
    man.render_extra_section(&mut page)?;
    let mut roff = Roff::new();
    for subcommand in command.get_subcommands_mut() {
        let title = format!("DOG2RS {}", subcommand.get_name().to_uppercase());
        roff.control("SH", [title.as_str()]).control("nf", []);
        for line in subcommand.render_help().to_string().lines() {
            roff.text([roman(line)]);
        }
        roff.control("fi", []);
    }
    roff.control("SH", ["EXIT STATUS"]).text([roman(
        "0 for success, 1 for a rejected or failed program or a mismatch, 2 for a wrong command line.",
    )]);
    roff.to_writer(&mut page)?;
    Ok(page)
}
