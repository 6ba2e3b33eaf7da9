//! The literal Rust or C of each source line.

use std::cell::OnceCell;
use std::collections::HashMap;

use crate::compile::{Settings, Target, compile_without_runtime};
use crate::lang::Parsed;
use crate::source::Source;

/// The code of each source line that has any.
type ByLine = HashMap<u32, Vec<String>>;

/// A program is transpiled when its code is first looked at.
#[derive(Default)]
pub struct Code {
    is_c: bool,
    rust: OnceCell<ByLine>,
    c: OnceCell<ByLine>,
}

impl Code {
    pub fn switch_target(&mut self) {
        self.is_c ^= true;
    }

    pub fn target_name(&self) -> &'static str {
        if self.is_c { "C" } else { "Rust" }
    }

    pub fn of_line(&self, line: u32, parsed: &Parsed, source: &Source) -> &[String] {
        let (cell, target) = match self.is_c {
            true => (&self.c, Target::C),
            false => (&self.rust, Target::Rust),
        };
        let by_line = cell.get_or_init(|| {
            let settings = Settings {
                target,
                literal: true,
                ..Settings::default()
            };
            split(&compile_without_runtime(parsed, source, &settings).code)
        });
        by_line.get(&line).map_or(&[], Vec::as_slice)
    }
}

/// A source line's code starts beside its quote, and lasts until the next quote, a paragraph
/// break or the end of its block.
fn split(text: &str) -> ByLine {
    let mut by_line = ByLine::new();
    // The source line, and the indentation of its first line of code.
    let mut current: Option<(u32, usize)> = None;
    for line in text.lines() {
        let (code, comment) = split_comment(line);
        let indent = code.len() - code.trim_start().len();
        let quoted = comment.trim_start().split_once(": ");
        let quoted = quoted.and_then(|(number, _)| number.parse::<u32>().ok());
        current = match quoted {
            _ if code.is_empty() => None,
            Some(number) => Some((number, indent)),
            None => current.filter(|&(_, first_indent)| indent >= first_indent),
        };
        if let Some((number, first_indent)) = current {
            let code = code[first_indent..].to_owned();
            by_line.entry(number).or_default().push(code);
        }
    }
    by_line
}

/// The code of a line, and the text of its comment. What is inside a literal is not a comment.
fn split_comment(line: &str) -> (&str, &str) {
    let bytes = line.as_bytes();
    let mut is_in_string = false;
    let mut at = 0;
    while at < bytes.len() {
        match bytes[at..] {
            [b'\\', ..] => at += 1,
            [b'\'', b'"', b'\'', ..] if !is_in_string => at += 2,
            [b'"', ..] => is_in_string ^= true,
            [b'/', b'/' | b'*', ..] if !is_in_string => {
                return (line[..at].trim_end(), &line[at + 2..]);
            }
            _ => {}
        }
        at += 1;
    }
    (line, "")
}
