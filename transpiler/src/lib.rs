//! Transpiles five everyday-life esoteric languages to readable Rust and C.

mod analysis;
#[cfg(feature = "cli")]
mod cli;
mod compile;
mod diagnostic;
mod emit;
mod ir;
mod lang;
mod machine;
mod optimize;
#[cfg(feature = "oracle")]
mod oracle;
mod prepare;
mod runtime;
mod source;
mod structure;
#[cfg(feature = "oracle")]
mod toolchain;
#[cfg(feature = "cli")]
mod workbench;

/// For this project's other crates. Anything here may change in any release.
#[doc(hidden)]
pub mod internal {
    #[cfg(feature = "cli")]
    pub use crate::cli::main;
    pub use crate::compile::{Settings, Target, compile, compile_without_runtime};
    pub use crate::lang::{Integers, Language, ParseError, ParseOptions, Parsed, parse};
    #[cfg(feature = "oracle")]
    pub use crate::oracle::{
        Build, Case, Ending, Limits, Oracle, Run, describe, find_programs, interpret,
    };
    pub use crate::source::Source;
    #[cfg(feature = "cli")]
    pub use crate::workbench::{debugger::Debugger, format::format};
}
