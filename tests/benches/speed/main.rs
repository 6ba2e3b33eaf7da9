//! The benchmark. `docs/performance.md` has its figures and explains each part.
//!
//! `cargo bench --bench speed` runs every part. After `--`, a part's name runs that part alone, and
//! any other word chooses the workloads or shapes whose names contain it.

mod large;
mod measure;
mod scale;
mod workloads;

use std::process::ExitCode;

use measure::Bench;

type Part = fn(&mut Bench);

const PARTS: [(&str, Part); 5] = [
    ("code", workloads::generated_code),
    ("run", workloads::interpreter),
    ("start", workloads::start_up),
    ("scale", scale::transpiler),
    ("downstream", scale::downstream),
];

fn main() -> ExitCode {
    let (parts, filters): (Vec<String>, Vec<String>) = (std::env::args().skip(1))
        .filter(|argument| !argument.starts_with('-'))
        .partition(|argument| PARTS.iter().any(|(name, _)| name == argument));
    let mut bench = Bench::new(dog2rs_tests::desk!(), filters);
    for (name, run) in PARTS {
        if parts.is_empty() || parts.iter().any(|part| part == name) {
            println!("\n## {name}\n");
            run(&mut bench);
        }
    }
    println!(
        "\n{} figures miss their target; each is marked with `!`.",
        bench.misses
    );
    ExitCode::from(u8::from(bench.misses > 0))
}
