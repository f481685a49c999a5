//! Compiles the program's source as a crate of its own, which proves that it needs only the public
//! API and `__private`. `.ci/run lint` checks this target, and nothing runs it.

#[path = "../src/program/mod.rs"]
mod program;

#[global_allocator]
static ALLOCATOR: program::Allocator = program::Allocator;

fn main() -> std::process::ExitCode {
    program::main(std::env::args_os().collect()).into()
}
