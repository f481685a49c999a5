//! The program as a file of its own.

use std::process::ExitCode;

use reachcert::program;

#[global_allocator]
static ALLOCATOR: program::Allocator = program::Allocator;

fn main() -> ExitCode {
    program::main(std::env::args_os().collect()).into()
}
