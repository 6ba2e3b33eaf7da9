//! Every golden program, through a macro and against the interpreter.

use std::fmt::Write;

use dog2rs::{Integers, Language, Parser, RunError, Value};
use dog2rs_golden::Program;
use dog2rs_tests::{desk, run};

use crate::rustc::build;

/// Shows how a run ended, as `expected` does.
const HOST: &str = r#"
fn report<T: std::fmt::Debug>(outcome: std::io::Result<T>, output: &[u8]) {
    match outcome {
        Ok(value) => print!("{value:?}"),
        Err(error) => print!("{}", error.to_string().split(':').next().unwrap()),
    }
    println!(" after {}", output.escape_ascii());
}
"#;

#[test]
fn every_golden_program_agrees_with_the_interpreter() {
    let programs = dog2rs_golden::programs();
    let in_tokens = programs.iter().filter(|program| fits_tokens(program));
    assert!(in_tokens.count() > programs.len() / 4);

    let mut calls = String::new();
    for program in &programs {
        let call = invocation(program);
        writeln!(calls, "let mut out = Vec::new();\nreport({call}, &out);").unwrap();
    }
    let desk = desk!();
    let main = build(&desk, &format!("{HOST}\nfn main() {{\n{calls}}}"), &[]);
    let printed = run(&mut desk.command(main, &[]), "").success();
    assert_eq!(printed.lines().count(), programs.len());
    for (line, program) in printed.lines().zip(&programs) {
        assert_eq!(line, expected(program), "{}", program.path.display());
    }
}

/// As bare tokens where Rust lets them through, and else from the file.
fn invocation(program: &Program) -> String {
    let case = &program.case;
    let (input, seed) = (case.input.escape_ascii(), case.seed);
    let mut options = format!("#![input = &b\"{input}\"[..]] #![output = &mut out]");
    options += &format!(" #![seed = {seed}]");
    if case.parsed.dialect.compat {
        options += " #![compat]";
    }
    options += match integers(program) {
        Some(Integers::Big) => " #![int = big]",
        Some(_) => " #![int = i64]",
        None => "",
    };
    if fits_tokens(program) {
        let (name, text) = (case.parsed.dialect.language.key(), case.source.text());
        format!("dogmacro::{name}! {{ {options}\n{text}\n}}")
    } else {
        format!("dogmacro::include_dog!({options} {:?})", program.path)
    }
}

/// Whether the text is Rust tokens that mean the same, with the first of them on line 1.
fn fits_tokens(program: &Program) -> bool {
    let text = program.case.source.text();
    let is_prefix = |pair: &[u8]| pair[0].is_ascii_alphanumeric() && b"\"#".contains(&pair[1]);
    let outside_strings = text
        .split('"')
        .step_by(2)
        .map(|part| part.to_owned() + "\"");
    text.starts_with(|first: char| first.is_ascii_graphic() && first != '/')
        && text.is_ascii()
        && !text.replace("\\n", "").contains(['\\', '\'', '\t'])
        && !text.contains("#!")
        && !outside_strings
            .collect::<String>()
            .as_bytes()
            .windows(2)
            .any(is_prefix)
        && text.parse::<proc_macro2::TokenStream>().is_ok()
}

fn integers(program: &Program) -> Option<Integers> {
    let dialect = program.case.parsed.dialect;
    matches!(dialect.language, Language::Dog | Language::Collie).then_some(dialect.integers)
}

fn expected(program: &Program) -> String {
    let case = &program.case;
    let parser = Parser::new().compat(case.parsed.dialect.compat);
    let parser = integers(program).into_iter().fold(parser, Parser::integers);
    let parsed = parser
        .parse(case.source.name(), case.source.text())
        .unwrap();
    let mut output = Vec::new();
    let interpreter = parsed.interpreter().seed(case.seed);
    let ending = match interpreter.run(&case.input[..], &mut output) {
        Ok(Value::Integer(number)) => format!("{number:?}"),
        Ok(Value::Float(number)) => format!("{number:?}"),
        Ok(_) => "()".to_owned(),
        Err(RunError::Failed { line, .. }) => format!("line {line}"),
        Err(error) => panic!("{error}"),
    };
    format!("{ending} after {}", output.escape_ascii())
}
