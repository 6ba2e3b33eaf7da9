//! Tools for people who write the five languages. They sit on the parsers and the reference interpreters.

pub mod debugger;
pub mod format;
pub mod map;
pub mod repl;
mod text;
