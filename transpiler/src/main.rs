//! The `dog2rs` command.

fn main() {}
