//! The compile errors that users see. `TRYBUILD=overwrite` rewrites the `.stderr` files for review.

use std::fs;
use std::path::Path;

/// trybuild compiles the dependencies again, and would copy the workspace's wish to optimise them.
fn spare_the_optimiser() {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).with_file_name("tests/trybuild/.cargo");
    fs::create_dir_all(&folder).unwrap();
    let config = "[profile.dev.package.\"*\"]\nopt-level = 0\n";
    fs::write(folder.join("config.toml"), config).unwrap();
}

#[test]
fn mistakes_are_errors_on_their_tokens() {
    spare_the_optimiser();
    trybuild::TestCases::new().compile_fail("tests/errors/*.rs");
}
