//! The `dog2rs` command.

/// A large program is millions of small allocations, on which this one is faster than the system's.
#[global_allocator]
static ALLOCATOR: dog2rs::internal::MiMalloc = dog2rs::internal::MiMalloc;

fn main() -> std::process::ExitCode {
    dog2rs::internal::main()
}
