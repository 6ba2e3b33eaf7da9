//! Programs so large or so deep that the compiler splits them or gives up on their structure.

use dog2rs_tests::desk;

/// Holds both targets to the interpreter and to `output`, and gives the Rust.
fn verified(file: &str, source: &str, input: &str, output: &str) -> String {
    let desk = desk!();
    desk.write(file, source)
        .write("a.in", input)
        .write("a.out", output);
    let verified = desk.dog2rs(
        &["verify", "--quiet", "--engines", "rust,c,c-literal", file],
        "",
    );
    assert_eq!(
        verified.status,
        Some(0),
        "{}",
        String::from_utf8_lossy(&verified.stdout)
    );
    desk.dog2rs(&[file], "").success()
}

#[test]
fn a_long_loop_is_split_into_parts_and_stays_a_loop() {
    let body = "fetch dish1\nshow\n".repeat(600);
    let source = format!(
        "take drop dish1 take drop plate1 label again\n{body}eat pickup plate1 eat 1 drop plate1 plate1 jump again"
    );
    let round: String = (1..=600).map(|times| (3 * times).to_string()).collect();
    let rust = verified("a.dog", &source, "3 2", &round.repeat(2));
    assert!(rust.contains("fn part_2(") && !rust.contains("state") && !rust.contains("next_part"));
}

#[test]
fn jumps_across_a_long_program_are_handed_from_part_to_part() {
    const STOPS: usize = 900;
    let stop = |at| {
        format!(
            "label s{at} bark \"{at} \" pickup dish1 eat 1 drop dish1 dish1 jump s{}\n",
            (at + 301) % STOPS
        )
    };
    let source = format!(
        "take drop dish1\n{}",
        (0..STOPS).map(stop).collect::<String>()
    );
    let mut visited: Vec<usize> = std::iter::successors(Some(0), |at| Some((at + 301) % STOPS))
        .take(50)
        .collect();
    visited.extend(visited[49] + 1..STOPS);
    let output: String = visited.iter().map(|at| format!("{at} ")).collect();
    assert!(verified("a.dog", &source, "50", &output).contains("next_part"));
}

#[test]
fn two_hundred_nested_loops_are_flattened() {
    let source = "What do you suggest?\nHow much is it?\n".repeat(200)
        + &"May I ask something?\nNothing more?\n".repeat(200);
    let output = "0".repeat(200) + "7" + "55";
    assert!(verified("a.cood", &source, "7 0 5", &output).contains("match state"));
}

#[test]
fn a_loop_with_many_entries_keeps_its_state_inside_a_flattened_function() {
    let opening =
        "@restrict false\n@instrlimit 0\n@memsize 0\nremember n 0\nread to\ntonum to\ngoto to\n";
    let source = format!(
        "{opening}{}add n 1\ntalk n\nif n 3\ngoto 999\ngoto 128\n",
        "talk \".\"\n".repeat(120)
    );
    assert!(verified("a.chores", &source, "126\n", "..123").contains("state_2"));
}

#[test]
fn a_long_chain_of_tricks_overflows_no_stack() {
    let desk = desk!();
    let tricks: String = (0..20_000)
        .map(|n| format!("teach t{n}\n\tt{}\n\tfetch 1\n", n + 1))
        .collect();
    desk.write("a.col", format!("{tricks}teach t20000\nt0\ngive\n"));
    assert_eq!(desk.dog2rs(&["run", "a.col"], "").success(), "20000");
    assert!(
        desk.dog2rs(&["a.col", "--to", "c"], "")
            .success()
            .contains("with_stack(")
    );
}
