//! The C of every example, under other compilers and under the sanitizers.

use std::fs;

use dog2rs_tests::{STRICT_C, desk, examples, has_tool, run};

fn assert_examples_run(compiler: &str, flags: &[&str]) {
    let desk = desk!();
    for example in examples() {
        desk.dog2rs(&[example.to_str().unwrap(), "-o", "example.c"], "")
            .success();
        run(
            desk.command(compiler, flags)
                .args(["example.c", "-o", "example"]),
            "",
        )
        .success();
        let input = fs::read(example.with_extension("in")).unwrap_or_default();
        let expected = fs::read_to_string(example.with_extension("out")).unwrap();
        let mut executable = desk.command(desk.path("example"), &[]);
        assert_eq!(
            run(&mut executable, &input).success(),
            expected,
            "{}",
            example.display()
        );
        // A run that fails must not leak either.
        let failed = run(&mut desk.command(desk.path("example"), &[]), "bone");
        assert!(
            !failed.stderr.contains("Sanitizer"),
            "{}: {}",
            example.display(),
            failed.stderr
        );
    }
}

#[test]
fn clang_has_no_warning_and_the_sanitizers_find_nothing() {
    if has_tool("clang") {
        let sanitize = ["-fsanitize=address,undefined", "-fno-sanitize-recover=all"];
        assert_examples_run("clang", &[&STRICT_C[..], &sanitize].concat());
    }
}

#[test]
fn tcc_runs_the_portable_fallbacks() {
    if has_tool("tcc") {
        assert_examples_run("tcc", &[]);
    }
}
