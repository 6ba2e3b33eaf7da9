//! The ways in which a command fails, and how standard error shows them.

use std::io::{self, Write};
use std::process::ExitCode;

use anstream::{AutoStream, ColorChoice};
use clap::builder::styling::{AnsiColor, Style};

pub enum Error {
    /// The command line is wrong.
    Usage(String),
    Failed(String),
    /// A failure that standard error has already been told of.
    Reported,
    /// Whoever reads standard output has seen enough.
    OutputClosed,
}

impl Error {
    pub fn failed(cause: impl std::fmt::Display) -> Self {
        Self::Failed(cause.to_string())
    }

    /// An error from writing to standard output.
    pub fn of_stdout(error: io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::BrokenPipe => Self::OutputClosed,
            _ => Self::Failed(format!(
                "cannot write to standard output: {}",
                cause_of(&error)
            )),
        }
    }

    /// Tells the user, and gives the exit status.
    pub fn report(&self) -> ExitCode {
        if let Self::Usage(message) | Self::Failed(message) = self {
            let style = if has_color() {
                AnsiColor::BrightRed.on_default().bold()
            } else {
                Style::new()
            };
            tell(&format!("{style}error{style:#}: {message}\n"));
        }
        match self {
            Self::OutputClosed => ExitCode::SUCCESS,
            Self::Failed(_) | Self::Reported => ExitCode::FAILURE,
            Self::Usage(_) => ExitCode::from(2),
        }
    }
}

/// Writes to standard error. If that is closed, there is nobody left to tell.
pub fn tell(text: &str) {
    _ = io::stderr().write_all(text.as_bytes());
}

/// Whether standard error is a terminal that wants colour.
pub fn has_color() -> bool {
    use io::IsTerminal;
    io::stderr().is_terminal() && AutoStream::choice(&io::stderr()) != ColorChoice::Never
}

/// The system's words for an error, without its number.
pub fn cause_of(error: &io::Error) -> String {
    let text = error.to_string();
    text.split(" (os error")
        .next()
        .unwrap_or(&text)
        .to_lowercase()
}
