//! The commands, and the flags that each has of its own.

use std::path::PathBuf;

use clap::{Args, Parser, Subcommand};
use clap_complete::Shell;
use sms7::Csi;

use super::alphabet::{EditionFlag, TableFlags};
use super::convert::ConvertFlags;
use super::help;
use super::parsers::AlphabetWords;
use super::receive::{JoinFlags, ReceiveFlags};
use super::repair::RepairFlags;
use super::rows::ObjectFlags;
use super::run::{FolderFlags, OutputFlag, RunFlags};
use super::send::SendFlags;
use crate::cli::values::Price;

/// Transcoder for the 7-bit alphabets of SMS and cell broadcast
///
/// sms7 converts between text and septets, PDUs, SMPP and cell broadcast pages. It has the default
/// alphabet, the national shift tables and UCS-2 of 3GPP TS 23.038, and the alphabets of a draft for
/// that standard. It also finds messages in logs, dumps and packet captures, and reads batches from
/// CSV, Excel workbooks and JSON.
#[derive(Debug, Parser)]
#[command(name = "sms7", version, max_term_width = 100, args_override_self = true)]
#[command(after_help = "\
Examples:
  echo 'สวัสดี' | sms7 encode --alphabet 0x1D > pdu.hex
  sms7 decode --alphabet 0x1D < pdu.hex
  sms7 encode --to '+1 202 555 0100' --at -t 'Running late'
  sms7 count -t 'It’s the quote that costs'

Alphabet ids from 0x10 are from Kent Karlsson's draft for TS 23.038: do not
expect a handset to read them.

Exit status: 0 done, 1 bad data or I/O, 2 bad usage.")]
pub struct Cli {
    #[command(subcommand)]
    pub command: CommandFlags,
}

#[derive(Debug, Subcommand)]
#[command(defer = true)]
pub enum CommandFlags {
    /// Turn text into septets, PDUs or pages, and split long messages
    Encode(EncodeFlags),
    /// Turn hex, PDUs, logs or packet captures into text, and join long messages
    Decode(DecodeFlags),
    /// Change the format, frame or alphabet of records, and keep everything else
    Convert(ConvertFlags),
    /// Recover the text that was sent from a garbled one, and say what went wrong
    Repair(RepairFlags),
    /// Say what a text costs, why, and what would be cheaper
    Count(CountFlags),
    /// Show records field by field and septet by septet
    ///
    /// On a terminal the output has colour, unless NO_COLOR is set.
    Inspect(InspectFlags),
    /// List the alphabets
    Alphabets(AlphabetsFlags),
    /// Show one alphabet as a 16 x 8 chart per table
    Table(ChartFlags),
    /// Write the completion script for a shell
    Completions(CompletionsFlags),
}

#[derive(Debug, Args)]
#[command(mut_args(help::shorten))]
#[command(after_help = "\
Examples:
  sms7 encode -t hello
  sms7 encode -a georgian -t 'გამარჯობა'
  sms7 encode -a auto --to '+1 202 555 0100' --validity 2d -t 'Günaydın'
  printf 'to,text\\n+12025550100,Hi\\n' | sms7 encode --input csv --csv")]
pub struct EncodeFlags {
    #[command(flatten)]
    pub send: SendFlags,
    #[command(flatten)]
    pub run: RunFlags,
    #[command(flatten)]
    pub folder: FolderFlags,
    /// Name the files of --output-dir after the inputs, as for a folder
    ///
    /// Without this flag, and with no folder among the inputs, --output-dir gets a numbered file
    /// for each part.
    #[arg(long, requires = "output_dir", help_heading = "Folders")]
    pub keep_names: bool,
}

#[derive(Debug, Args)]
#[command(mut_args(help::shorten_for_count))]
#[command(after_help = "\
Examples:
  sms7 count -t 'Total: 5 € [paid]'
  printf 'one\\ntwo\\n' | sms7 count --lines -a auto,draft
  printf 'text\\nHi\\n' | sms7 count --input csv --summary --price 0.0079

count also takes the other flags of encode, and counts the parts that encode would write.")]
pub struct CountFlags {
    #[command(flatten)]
    pub send: SendFlags,
    /// Print one report for the whole batch
    #[arg(long, conflicts_with = "keep_rows")]
    pub summary: bool,
    /// Show each part's text and size, and why it ends where it does
    #[arg(long, conflicts_with_all = ["summary", "csv", "xlsx"])]
    pub show_parts: bool,
    /// The price of one part, such as 0.0079
    #[arg(long, value_name = "AMOUNT")]
    pub price: Option<Price>,

    /// Count as encode does with this flag
    #[arg(long, value_name = "DIR")]
    pub output_dir: Option<PathBuf>,
    #[command(flatten)]
    pub run: RunFlags,
}

#[derive(Debug, Args)]
#[command(mut_args(help::shorten))]
#[command(after_help = "\
Examples:
  echo 47E3F3989102 | sms7 decode --alphabet 0x1D
  sms7 decode --json --hex 040B912120550501F000004210512100000002EF35
  echo 00480065006C006C006F | sms7 decode --guess")]
pub struct DecodeFlags {
    #[command(flatten)]
    pub receive: ReceiveFlags,
    #[command(flatten)]
    pub objects: ObjectFlags,
    #[command(flatten)]
    pub run: RunFlags,
    #[command(flatten)]
    pub folder: FolderFlags,
    #[command(flatten)]
    pub join: JoinFlags,

    /// End each message with LF, whatever the format
    #[arg(short, long, help_heading = "Text", conflicts_with = "null")]
    pub lines: bool,
    /// End each message with NUL
    #[arg(short = '0', long, help_heading = "Text", conflicts_with = "objects")]
    pub null: bool,
    /// Add no line end, and do not compose to NFC
    #[arg(long, help_heading = "Text")]
    pub exact: bool,
    /// Fail on an unassigned cell, on a part that ends inside a character, and on bare text that
    /// seems to be in another encoding
    ///
    /// --frame bare, --frame udh and --override turn the last check off.
    #[arg(long, help_heading = "Text")]
    pub strict: bool,
    /// Write LF for a page break
    #[arg(long, help_heading = "Text")]
    pub no_pagination: bool,
    /// What to do with a draft alphabet's control sequences
    #[arg(long, value_enum, default_value_t, value_name = "MODE", help_heading = "Text")]
    pub csi: Csi,
}

#[derive(Debug, Args)]
#[command(mut_args(help::shorten))]
#[command(after_help = "\
Examples:
  sms7 inspect --hex 00040B912120550501F000004210512100000002EF35")]
pub struct InspectFlags {
    #[command(flatten)]
    pub receive: ReceiveFlags,

    /// Write an object per record, as JSON Lines
    #[arg(long)]
    pub json: bool,
    #[command(flatten)]
    pub run: RunFlags,
}

#[derive(Debug, Args)]
pub struct AlphabetsFlags {
    /// Write an object per alphabet, as JSON Lines
    #[arg(long)]
    pub json: bool,
    #[command(flatten)]
    pub output: OutputFlag,
    #[command(flatten)]
    pub edition: EditionFlag,
}

#[derive(Debug, Args)]
#[command(after_help = "\
Examples:
  sms7 table thai
  sms7 table 0x25 --edition 2026-08
  sms7 table 0x1D --mapping > thai.txt")]
pub struct ChartFlags {
    /// The alphabet's id or name
    #[arg(value_parser = AlphabetWords::One, hide_possible_values = true)]
    #[arg(required_unless_present = "table")]
    pub id: Option<String>,
    /// Write a line of JSON for each assigned cell
    #[arg(long, group = "form")]
    pub json: bool,
    /// Write a row of CSV for each assigned cell
    #[arg(long, group = "form")]
    pub csv: bool,
    /// Write the Unicode "Format A" mapping file that --table reads
    #[arg(long, group = "form")]
    pub mapping: bool,
    #[command(flatten)]
    pub tables: TableFlags,
    #[command(flatten)]
    pub output: OutputFlag,
}

#[derive(Debug, Args)]
#[command(after_help = "\
Examples:
  sms7 completions bash > sms7.bash")]
pub struct CompletionsFlags {
    /// The shell to write for
    pub shell: Shell,
    #[command(flatten)]
    pub output: OutputFlag,
}
