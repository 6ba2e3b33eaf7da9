//! DOG's four relatives inside Rust: `cargo run --example languages`.

use std::io;

use dogmacro::{chores, collie, cood, dogpl};

fn main() -> io::Result<()> {
    let doublings = 100;
    collie! {
        teach double
            drop dish1
            2 fetch dish1
            clear dish1
        fetch 1
        #doublings double
        bark "Collie doubles her biscuit up to "
        give
        bark ".\n"
    }?;

    let walks = 3;
    let kilometres = dogpl! { #walks fetch (1.25) }?;
    println!("Dog has walked {kilometres} km.");

    let guests = ["Ada", "Alan", "Grace"];
    let portions = cood! {
        Hey, waiter!
        I want #(guests.len()) of this.
        More 2 of this.
        The bill, please.
    }?;
    println!("Cood orders {portions} portions.");

    chores! {
        move left 6
        move down 3 # into the talking room
        talk "Chores asks for "
        talk #portions
        talk " too.\n"
    }
}
