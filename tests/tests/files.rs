//! Source files as people save them.

use std::fs;

use dog2rs_tests::{desk, examples};

fn utf16(text: &str, bytes_of: fn(u16) -> [u8; 2]) -> Vec<u8> {
    format!("\u{feff}{text}")
        .encode_utf16()
        .flat_map(bytes_of)
        .collect()
}

/// Only for text that is all in Latin-1.
fn windows_1252(text: &str) -> Vec<u8> {
    text.chars()
        .map(|character| u8::try_from(character).unwrap())
        .collect()
}

fn savings(text: &str) -> [(&'static str, Vec<u8>); 7] {
    [
        ("a byte-order mark", format!("\u{feff}{text}").into()),
        (
            "UTF-16 LE and CRLF",
            utf16(&text.replace('\n', "\r\n"), u16::to_le_bytes),
        ),
        ("UTF-16 BE", utf16(text, u16::to_be_bytes)),
        ("Windows-1252", windows_1252(text)),
        ("CR", text.replace('\n', "\r").into()),
        ("no last line end", text.trim_end().into()),
        (
            "blanks at line ends",
            text.replace('\n', " \t\u{a0}\n").into(),
        ),
    ]
}

#[test]
fn an_example_of_each_language_means_the_same_however_it_is_saved() {
    let desk = desk!();
    for name in [
        "countdown.dog",
        "hanoi.col",
        "leap_year.dogpl",
        "banquet.cood",
        "binary.chores",
    ] {
        let example = examples()
            .into_iter()
            .find(|path| path.ends_with(name))
            .unwrap();
        let expected = desk.dog2rs(&[example.to_str().unwrap()], "").success();
        for (saving, bytes) in savings(&fs::read_to_string(&example).unwrap()) {
            let shouted = name.to_uppercase();
            let from_file = desk.write(&shouted, &bytes).dog2rs(&[&shouted], "");
            assert_eq!(from_file.success(), expected, "{name} with {saving}");
            assert_eq!(
                desk.dog2rs(&["-"], &bytes).success(),
                expected,
                "{name} piped with {saving}"
            );
        }
    }
}

#[test]
fn a_column_counts_characters_in_every_encoding() {
    let desk = desk!();
    for (saving, bytes) in savings("show\nbark \"Grüße\"\tfecth 1\n") {
        let ran = desk.write("a.dog", bytes).dog2rs(&["check", "a.dog"], "");
        assert!(
            ran.failure(1).contains("a.dog:2:14"),
            "{saving}: {}",
            ran.stderr
        );
    }
}

#[test]
fn each_limit_is_refused_by_name() {
    let desk = desk!();
    let nested = |depth| "What do you suggest?\n".repeat(depth) + &"Nothing more?\n".repeat(depth);
    let stacked = |counts| "dish1 ".repeat(counts) + "show\n";
    for (name, at_limit, past_limit, limit) in [
        ("a.cood", nested(200), nested(201), "200"),
        ("a.dog", stacked(32), stacked(33), "32"),
    ] {
        desk.write(name, at_limit)
            .dog2rs(&[name, "--literal"], "")
            .success();
        assert!(
            desk.write(name, past_limit)
                .dog2rs(&[name], "")
                .failure(1)
                .contains(limit)
        );
    }
    fs::File::create(desk.path("huge.dog"))
        .unwrap()
        .set_len((64 << 20) + 1)
        .unwrap();
    assert!(desk.dog2rs(&["huge.dog"], "").failure(1).contains("64 MiB"));
    let errors = desk
        .write("a.dog", "fecth\n".repeat(80))
        .dog2rs(&["a.dog"], "");
    assert_eq!(errors.failure(1).matches("a.dog:").count(), 50);
}
