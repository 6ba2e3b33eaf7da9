//! The command line: arguments, streams, files and exit statuses.

use std::fs;

use dog2rs_tests::{desk, run};

const DOUBLE: &str = "take\ndrop dish1\n2 fetch dish1\ngive\n";

#[test]
fn rust_goes_to_standard_output_and_nothing_else_does() {
    let desk = desk!();
    let ran = desk
        .write("a.dog", "label unused\nbark \"hi\"\n")
        .dog2rs(&["a.dog"], "");
    assert!(ran.success().starts_with("use std::"));
    assert!(ran.stderr.starts_with("warning: ") && ran.stderr.contains("a.dog:1:"));
    assert_eq!(desk.dog2rs(&["a.dog", "--quiet"], "").stderr, "");
}

#[test]
fn the_extension_of_the_output_picks_the_target_unless_told() {
    let desk = desk!();
    desk.write("a.dog", DOUBLE);
    for (arguments, file, start) in [
        (&["a.dog", "-o", "out.c"][..], "out.c", "#include"),
        (&["-o", "out.rs", "a.dog"], "out.rs", "use std"),
        (
            &["--to", "c", "a.dog", "-o", "out.txt"],
            "out.txt",
            "#include",
        ),
    ] {
        assert_eq!(desk.dog2rs(arguments, "").success(), "");
        assert!(desk.read(file).starts_with(start), "{file}");
    }
}

#[test]
fn the_same_source_gives_the_same_bytes_from_a_file_or_standard_input() {
    let desk = desk!();
    for path in dog2rs_tests::examples() {
        for target in ["rust", "c"] {
            let from_file = desk
                .dog2rs(&[path.to_str().unwrap(), "--to", target], "")
                .success();
            let piped = desk
                .dog2rs(&["-", "--to", target], fs::read(&path).unwrap())
                .success();
            assert_eq!(from_file, piped, "{}", path.display());
        }
    }
}

#[test]
fn build_makes_an_executable_with_either_compiler() {
    let desk = desk!();
    desk.write("a.dog", DOUBLE);
    for target in ["rust", "c"] {
        desk.dog2rs(&["build", "a.dog", "--to", target, "-o", target], "")
            .success();
        assert_eq!(
            run(&mut desk.command(desk.path(target), &[]), "21").success(),
            "42"
        );
    }
}

#[test]
fn a_missing_compiler_is_named_with_what_to_install() {
    let desk = desk!();
    desk.write("a.dog", DOUBLE);
    for (variable, target, advice) in [("RUSTC", "rust", "rustup"), ("CC", "c", "gcc or clang")] {
        let mut build = desk.dog2rs_command(&["build", "a.dog", "--to", target, "-o", "a"]);
        let ran = run(build.env(variable, "no-such-compiler"), "");
        assert!(ran.failure(1).contains("`no-such-compiler`") && ran.stderr.contains(advice));
        assert!(!desk.path("a").exists());
    }
}

#[test]
fn check_reports_on_every_file() {
    let desk = desk!();
    desk.write("bad.dog", "fecth 1\n")
        .write("odd.dog", "die\nshow\n");
    assert!(desk.dog2rs(&["check", "odd.dog"], "").success().is_empty());
    let ran = desk.dog2rs(&["check", "bad.dog", "absent.dog", "odd.dog"], "");
    for part in [
        "bad.dog:1:1",
        "did you mean `fetch`?",
        "`absent.dog`: no such file",
        "odd.dog:2:1",
    ] {
        assert!(ran.failure(1).contains(part), "{part} in {}", ran.stderr);
    }
}

#[test]
fn a_wrong_command_line_ends_with_status_2() {
    let desk = desk!();
    desk.write("a.cood", "I want this.\n");
    for arguments in [
        &[][..],
        &["--frisbee"],
        &["a.cood", "--to", "go"],
        &["run", "a.cood", "--int", "big"],
    ] {
        let ran = desk.dog2rs(arguments, "");
        assert!(
            !ran.failure(2).is_empty() && ran.stdout.is_empty(),
            "{arguments:?}"
        );
    }
}

#[test]
fn what_is_not_a_program_is_called_what_it_is() {
    let desk = desk!();
    fs::create_dir(desk.path("kennel")).unwrap();
    desk.write(
        "picture.dog",
        b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR\0\0\0\x01\0\0\0\x01\x08\x02\0\0\0",
    );
    assert!(desk.dog2rs(&["kennel"], "").failure(1).contains("folder"));
    assert!(
        desk.dog2rs(&["picture.dog"], "")
            .failure(1)
            .contains("binary file")
    );
}

#[test]
fn a_rejected_program_leaves_the_output_file_as_it_was() {
    let desk = desk!();
    desk.write("bad.dog", "fecth 1\n")
        .write("out.rs", "precious");
    desk.dog2rs(&["bad.dog", "-o", "out.rs"], "").failure(1);
    assert_eq!(desk.read("out.rs"), "precious");
}

#[test]
fn the_input_is_never_overwritten_under_any_name() {
    let desk = desk!();
    desk.write("a.dog", DOUBLE);
    fs::hard_link(desk.path("a.dog"), desk.path("twin.rs")).unwrap();
    for arguments in [
        &["a.dog", "-o", "./a.dog"][..],
        &["a.dog", "-o", "twin.rs"],
        &["build", "a.dog", "-o", "a.dog"],
    ] {
        assert!(
            desk.dog2rs(arguments, "")
                .failure(2)
                .contains("it is the input")
        );
    }
    assert_eq!(desk.read("a.dog"), DOUBLE);
}

#[test]
fn the_seed_option_comes_before_the_environment() {
    let desk = desk!();
    desk.write(
        "a.dog",
        "fetch 1 drop floor fetch 20 drop floor fetch 300 drop floor 30 fetch floor give",
    );
    let with =
        |arguments: &[&str], seed| run(desk.dog2rs_command(arguments).env("DOG_SEED", seed), "");
    let seven = with(&["run", "a.dog"], "7").success();
    assert_ne!(with(&["run", "a.dog"], "8").success(), seven);
    assert_eq!(
        with(&["run", "a.dog", "--seed", "7"], "bone").success(),
        seven
    );
    assert!(
        with(&["run", "a.dog"], "bone")
            .failure(1)
            .contains("DOG_SEED")
    );
}

#[test]
fn debug_traces_on_standard_error() {
    let desk = desk!();
    let ran = desk
        .write("a.dog", DOUBLE)
        .dog2rs(&["run", "--debug", "a.dog"], "4");
    assert_eq!(ran.success(), "8");
    let drop = ran.stderr.lines().nth(1).unwrap();
    assert!(
        drop.contains("drop dish1") && drop.contains("dish1 = 4"),
        "{drop}"
    );
}

#[test]
fn every_subcommand_has_an_example_a_completion_and_a_place_in_the_manual() {
    let desk = desk!();
    let (manual, completions) = (
        desk.dog2rs(&["man"], "").success(),
        desk.dog2rs(&["completions", "bash"], "").success(),
    );
    for name in [
        "run",
        "build",
        "check",
        "verify",
        "repl",
        "debug",
        "fmt",
        "map",
        "completions",
        "man",
    ] {
        let help = desk.dog2rs(&[name, "--help"], "").success();
        let (_, example) = help.split_once("Example").unwrap();
        assert!(example.contains(&format!("dog2rs {name}")), "{help}");
        assert!(
            manual.contains(&format!("DOG2RS {}", name.to_uppercase())),
            "{name}"
        );
        assert!(completions.contains(&format!("dog2rs,{name})")), "{name}");
    }
}
