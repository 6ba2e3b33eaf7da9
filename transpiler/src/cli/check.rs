//! `dog2rs check`

use std::path::PathBuf;

use super::error::Error;
use super::input::Reading;

/// Show the errors and warnings of programs; warnings alone are a success
#[derive(clap::Args)]
#[command(after_help = "Example:\n  dog2rs check examples/*.dog")]
pub struct Args {
    /// The programs, or `-` for standard input
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    #[command(flatten)]
    reading: Reading,
}

pub fn run(args: &Args) -> Result<(), Error> {
    let mut outcome = Ok(());
    for file in &args.files {
        match args.reading.load(file) {
            Ok(_) => {}
            Err(usage @ Error::Usage(_)) => return Err(usage),
            Err(error) => {
                error.report();
                outcome = Err(Error::Reported);
            }
        }
    }
    outcome
}
