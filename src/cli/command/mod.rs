//! The commands. Each returns whether all went well.

mod alphabets;
mod completions;
mod count;
mod decode;
mod encode;
mod inspect;
mod misread;
mod planner;
mod remedy;
mod table;

use anyhow::Result;

use super::flags::Command;

pub fn run(command: Command) -> Result<bool> {
    match command {
        Command::Encode(flags) => encode::run(flags),
        Command::Decode(flags) => decode::run(flags),
        Command::Count(flags) => count::run(flags),
        Command::Inspect(flags) => inspect::run(flags),
        Command::Alphabets(flags) => alphabets::run(flags),
        Command::Table(flags) => table::run(flags),
        Command::Completions(flags) => completions::run(flags),
    }
}
