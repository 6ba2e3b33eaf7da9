//! Transpiles `gcd.dog` to a Rust module, which `built.rs` includes.

use std::error::Error;
use std::path::Path;
use std::{env, fs};

use dog2rs::Target;

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=gcd.dog");
    let program = dog2rs::parse("gcd.dog", fs::read("gcd.dog")?)?;
    for warning in program.warnings() {
        let (line, message) = (warning.line(), warning.message());
        println!("cargo::warning=gcd.dog:{line}: {message}");
    }
    let code = program.transpiler(Target::Rust).library(true).transpile();
    fs::write(Path::new(&env::var("OUT_DIR")?).join("gcd.rs"), code)?;
    Ok(())
}
