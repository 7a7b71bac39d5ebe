//! Keeps `completions/` and `man/` in step with the flags. `SMS7_REGENERATE=1 cargo test` rewrites
//! them.

// The man pages are made from the program's flags, which only its source has.
#[path = "../src/cli/mod.rs"]
mod cli;

use std::fs;
use std::path::Path;
use std::process::{Command, ExitCode};

use clap::{CommandFactory, ValueEnum};
use clap_complete::{Generator, Shell};
use cli::Cli;

/// Nothing here runs the program in this process, but all of it is in use.
const _: fn() -> ExitCode = cli::main;

fn script(shell: Shell) -> Vec<u8> {
    let mut program = Command::new(env!("CARGO_BIN_EXE_sms7"));
    program.args(["completions", &shell.to_string()]).output().unwrap().stdout
}

fn check(folder: &str, mut files: Vec<(String, Vec<u8>)>) {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join(folder);
    if std::env::var_os("SMS7_REGENERATE").is_some() {
        fs::create_dir_all(&folder).unwrap();
        files.iter().for_each(|(name, content)| fs::write(folder.join(name), content).unwrap());
    }
    let entries = fs::read_dir(&folder).unwrap().map(Result::unwrap);
    let mut found: Vec<_> = entries
        .map(|entry| (entry.file_name().into_string().unwrap(), fs::read(entry.path()).unwrap()))
        .collect();
    found.sort();
    files.sort();
    assert!(found == files, "{} is stale: run `SMS7_REGENERATE=1 cargo test`", folder.display());
}

#[test]
fn completions_are_current() {
    let files =
        Shell::value_variants().iter().map(|&shell| (shell.file_name("sms7"), script(shell)));
    check("completions", files.collect());
}

#[test]
fn man_pages_are_current() {
    let mut program = Cli::command().disable_help_subcommand(true);
    program.build();
    let page = |command: &clap::Command| {
        let page = clap_mangen::Man::new(command.clone()).source("sms7").manual("User Commands");
        let mut roff = Vec::new();
        page.render(&mut roff).unwrap();
        let roff =
            String::from_utf8(roff).unwrap().replace(".SH EXTRA\nExamples:\n", ".SH EXAMPLES\n");
        (page.get_filename(), roff.into_bytes())
    };
    check("man", [&program].into_iter().chain(program.get_subcommands()).map(page).collect());
}
