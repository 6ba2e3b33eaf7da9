//! Tests of the way from bytes to a syntax tree.

mod detection;
mod diagnostics;
mod robustness;
mod trees;

use super::{ParseError, ParseOptions, Parsed, parse};
use crate::source::Source;

fn read(name: &str, text: &str) -> Result<Parsed, ParseError> {
    parse(&Source::new(name, text), &ParseOptions::default())
}
