//! The `dog2rs` command.

fn main() -> std::process::ExitCode {
    dog2rs::internal::main()
}
