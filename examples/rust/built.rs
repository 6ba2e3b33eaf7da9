//! Calls a DOG program that `build.rs` has transpiled: `cargo run --example built`.

use std::io;

mod gcd {
    include!(concat!(env!("OUT_DIR"), "/gcd.rs"));
}

fn main() -> io::Result<()> {
    for (a, b) in [(1071, 462), (17, 5), (144, 60)] {
        print!("gcd({a}, {b}) = ");
        gcd::run(format!("{a} {b}").as_bytes(), io::stdout())?;
    }
    Ok(())
}
