//! A program as a whole process. It reads a file in the page cache; timed runs write to the null
//! device, after one run whose output is checked.

use std::io::Write;
use std::process::{Command, Stdio};

use tempfile::NamedTempFile;

/// The program to time. The one that Cargo builds for a benchmark also has the features that the
/// development dependencies turn on, and starts more slowly.
pub const SMS7: &str = match option_env!("SMS7_PROGRAM") {
    Some(path) => path,
    None => env!("CARGO_BIN_EXE_sms7"),
};

/// A command line with its input file.
pub struct Job {
    command: Command,
    _input: NamedTempFile,
}

impl Job {
    pub fn new(program: &str, arguments: &str, input: &[u8]) -> Self {
        let mut file = NamedTempFile::new().unwrap();
        file.write_all(input).unwrap();
        // Otherwise the kernel writes it out while the clock runs.
        file.as_file().sync_all().unwrap();
        let mut command = Command::new(program);
        // Cargo sets this, and it sends every start-up through a search of more folders.
        command.env_remove("LD_LIBRARY_PATH").args(arguments.split(' ')).arg(file.path());
        Self { command, _input: file }
    }

    pub fn output(&mut self) -> Vec<u8> {
        let output = self.command.stdout(Stdio::piped()).stderr(Stdio::inherit()).output().unwrap();
        assert!(output.status.success(), "{:?} failed", self.command);
        output.stdout
    }

    pub fn run(&mut self) {
        let command = self.command.stdout(Stdio::null()).stderr(Stdio::null());
        assert!(command.status().unwrap().success());
    }
}
