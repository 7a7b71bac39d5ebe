//! The `sms7` program. This module is no part of the library's API.

mod command;
mod flags;
#[cfg(any(test, fuzzing))]
pub mod fuzz;
#[cfg(test)]
mod generated;
mod read;
mod session;
mod write;

use std::io::{self, Write};
use std::process::ExitCode;

use clap::Parser;

use flags::{Cli, Usage};
use write::OutputError;

/// Runs the program on the process's arguments.
pub fn main() -> ExitCode {
    let error = match command::run(Cli::parse().command) {
        Ok(true) => return ExitCode::SUCCESS,
        Ok(false) => return ExitCode::FAILURE,
        Err(error) => error,
    };
    if error.downcast_ref().is_some_and(OutputError::is_closed_pipe) {
        return ExitCode::SUCCESS;
    }
    let _ = writeln!(io::stderr(), "sms7: {error:#}");
    ExitCode::from(if error.is::<Usage>() { 2 } else { 1 })
}
