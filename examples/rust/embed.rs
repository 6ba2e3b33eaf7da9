//! DOG inside Rust: `cargo run --example embed`.

use std::io;

use dogmacro::{dog, include_dog};

/// The sum of the numbers from 1 to `n`, which is at least 1.
fn triangle(n: u32) -> io::Result<i64> {
    dog! {
        fetch #n
        drop plate1
        label next
        fetch plate1
        drop dish1
        eat 1
        drop plate1
        plate1 jump next
        fetch dish1
    }
}

fn main() -> io::Result<()> {
    dog! { bark "Hello, world!\n" }?;

    println!("1 + 2 + ... + 100 = {}", triangle(100)?);

    // Any reader and writer can stand in for the console.
    let mut sum = Vec::new();
    dog! {
        #![input = "6 7".as_bytes()]
        #![output = &mut sum]
        2 take give
    }?;
    println!("6 + 7 = {}", String::from_utf8_lossy(&sum));

    // A failure is an ordinary error.
    let outcome = dog! {
        fetch #(i64::MAX)
        fetch 1
    };
    if let Err(error) = outcome {
        println!("One too many: {error}");
    }

    include_dog!(#![seed = 1] "dice.dog")?;
    Ok(())
}
