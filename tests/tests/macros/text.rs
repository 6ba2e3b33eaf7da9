//! Any string comes through a macro unchanged.

use std::fmt::Write;

use dog2rs_tests::{desk, run};
use proptest::prelude::*;
use proptest::strategy::ValueTree;
use proptest::test_runner::TestRunner;

use crate::rustc::build;

const CASES: usize = 40;

/// What means something to Rust, to a format string, to the languages or to the macro.
#[rustfmt::skip]
const TRAPS: &[&str] = &[
    "{", "}", "{}", "{mouth}", "%s", "\\", "\\n", "\\u{41}", "\"", "'", "\"#", "“", "”", "\0", "\n",
    "\r", "\r\n", "\t", "*/", "/*", "//", "#x", "#![seed = 1]", "$x", "\u{202e}", "\u{2066}",
    "\u{feff}", "\u{2028}", "\u{e000}0", "\u{a0}", "note!();", "write!(a)", "#[allow(x)]", " 0 ", "33",
];

fn any_text() -> impl Strategy<Value = String> {
    let part = prop_oneof![
        2 => prop::sample::select(TRAPS).prop_map(String::from),
        1 => any::<char>().prop_map(String::from),
    ];
    prop::collection::vec(part, 0..12).prop_map(|parts| parts.concat())
}

/// `text` as a string of any of the five languages.
fn quoted(text: &str) -> String {
    let escaped = text.replace('\\', "\\\\").replace('"', "\\\"");
    format!("\"{}\"", escaped.replace('\n', "\\n").replace('\r', "\\r"))
}

#[test]
fn any_text_comes_through_every_form() {
    let mut runner = TestRunner::deterministic();
    let mut texts: Vec<String> = (0..CASES)
        .map(|_| any_text().new_tree(&mut runner).unwrap().current())
        .collect();
    texts.push(TRAPS.concat().repeat(200));

    let desk = desk!();
    let mut code = String::new();
    for (index, text) in texts.iter().enumerate() {
        let (language, command) = [
            ("dog", "bark"),
            ("collie", "bark"),
            ("dogpl", "bark"),
            ("chores", "@restrict false\ntalk"),
        ][index % 4];
        let comment = match language {
            "dogpl" => "//",
            "chores" => "#",
            _ => "0",
        };
        let string = quoted(text);
        let program = format!("{command} {string} {comment} {string}");
        let file = format!("{index}.{language}");
        desk.write(&file, &program);
        // In Collie, `\0` would join the digits after it.
        let token = format!("{text:?}")
            .replace("\\\\", "\\x5c")
            .replace("\\0", "\\x00");
        for (name, body) in [
            (language, format!("{command} {token}")),
            (language, format!("{program:?}")),
            ("include_dog", format!("{file:?}")),
        ] {
            let call = format!("dogmacro::{name}! {{ #![output = &mut out]\n{body} }}");
            let check = format!("assert_eq!(out, {text:?}.as_bytes(), \"case {index}\")");
            writeln!(code, "let mut out = Vec::new(); {call}.unwrap(); {check};").unwrap();
        }
    }
    let main = build(&desk, &format!("fn main() {{\n{code}}}"), &[]);
    run(&mut desk.command(main, &[]), "").success();
}
