//! The commands. Each returns whether all went well.

mod alphabets;
mod cheaper;
mod column_lint;
mod completions;
mod convert;
mod count;
mod decode;
mod encode;
mod inspect;
mod join;
mod limit;
mod planner;
mod remedy;
mod repair;
mod table;
mod unwritten;

use anyhow::Result;

use super::flags::CommandFlags;

pub fn run(command: CommandFlags) -> Result<bool> {
    match command {
        CommandFlags::Encode(flags) => encode::run(flags),
        CommandFlags::Decode(flags) => decode::run(flags),
        CommandFlags::Convert(flags) => convert::run(flags),
        CommandFlags::Repair(flags) => repair::run(flags),
        CommandFlags::Count(flags) => count::run(flags),
        CommandFlags::Inspect(flags) => inspect::run(flags),
        CommandFlags::Alphabets(flags) => alphabets::run(flags),
        CommandFlags::Table(flags) => table::run(flags),
        CommandFlags::Completions(flags) => completions::run(flags),
    }
}
