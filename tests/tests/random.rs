//! Seeded random programs: the interpreter against compiled Rust and C, optimised and literal.

use dog2rs_tests::desk;

fn engines_agree(language: &str) {
    let arguments = format!("verify --random 60 --seed 1 --timeout 120 --lang {language}");
    let ran = desk!().dog2rs(&arguments.split(' ').collect::<Vec<_>>(), "");
    let report = String::from_utf8_lossy(&ran.stdout);
    assert_eq!(ran.status, Some(0), "{report}{}", ran.stderr);
    assert!(
        report.contains(" 60 programs compared") && report.contains(" 60 passed"),
        "{report}"
    );
}

#[test]
fn dog() {
    engines_agree("dog");
}

#[test]
fn collie() {
    engines_agree("collie");
}

#[test]
fn dogpl() {
    engines_agree("dogpl");
}

#[test]
fn cood() {
    engines_agree("cood");
}

#[test]
fn chores() {
    engines_agree("chores");
}
