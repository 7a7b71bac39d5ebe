//! The command line, and its resolution into checked settings.

mod alphabet;
mod pdu;
mod receive;
mod send;
mod values;

use std::path::PathBuf;

use clap::{Args, Parser, Subcommand, ValueEnum, ValueHint};
use clap_complete::Shell;

pub use alphabet::{TableFlags, flags_for};
pub use receive::{ReceiveFlags, Receiving};
pub use send::{Purpose, SendFlags, Sending};
pub use values::AlphabetWords;

use crate::codec::Csi;

/// The flags ask for something that cannot be done.
#[derive(Debug, thiserror::Error)]
#[error("{0}")]
pub struct Usage(pub String);

pub fn usage(message: impl ToString) -> Usage {
    Usage(message.to_string())
}

/// Fails with `message` unless `is_fine`.
fn require(is_fine: bool, message: &str) -> Result<(), Usage> {
    if is_fine { Ok(()) } else { Err(usage(message)) }
}

/// Transcoder for the 7-bit alphabets of SMS and cell broadcast
///
/// sms7 speaks the default alphabet, the national shift tables and UCS-2 of 3GPP TS 23.038, as
/// septets, user data, PDUs and CBS pages. Alphabet ids from 0x10 are from Kent Karlsson's draft
/// for that standard: do not expect a handset to read them.
#[derive(Debug, Parser)]
#[command(name = "sms7", version, max_term_width = 100, args_override_self = true)]
#[command(after_help = "\
Examples:
  echo 'ทดลอง' | sms7 encode --alphabet 0x1D > pdu.hex
  sms7 decode --alphabet 0x1D < pdu.hex
  sms7 encode --to '+1 202 555 0100' --at -t 'Running late'
  sms7 count -t 'It’s the quote that costs'

Exit status: 0 done, 1 bad data or I/O, 2 bad usage.")]
pub struct Cli {
    #[command(subcommand)]
    pub command: Command,
}

#[derive(Debug, Subcommand)]
#[command(defer = true)]
pub enum Command {
    /// Turn text into septets, split into submessages
    Encode(EncodeFlags),
    /// Turn septets, user data, PDUs or CBS pages into text, reassembled
    Decode(DecodeFlags),
    /// Say what a text costs, why, and what would be cheaper
    ///
    /// It takes the flags of encode, and agrees with it.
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
#[command(after_help = "\
Examples:
  sms7 encode -t hello
  sms7 encode -a georgian -t 'გამარჯობა'
  sms7 encode -a auto --to '+1 202 555 0100' --validity 2d -t 'Günaydın'
  printf 'one\\ntwo\\n' | sms7 encode --lines --format hex-septets --json")]
pub struct EncodeFlags {
    #[command(flatten)]
    pub send: SendFlags,
    #[command(flatten)]
    pub output: OutputFlag,
    /// Write a file per submessage into DIR, named in order
    #[arg(long, value_name = "DIR", value_hint = ValueHint::DirPath, help_heading = "Output")]
    #[arg(conflicts_with_all = ["output", "json"])]
    pub output_dir: Option<PathBuf>,
}

#[derive(Debug, Args)]
#[command(after_help = "\
Examples:
  sms7 count -t 'Total: 5 € [paid]'
  sms7 count -a auto,draft --json -t 'ทดลอง'
  printf 'one\\ntwo\\n' | sms7 count --lines")]
pub struct CountFlags {
    #[command(flatten)]
    pub send: SendFlags,
    #[command(flatten)]
    pub output: OutputFlag,
}

#[derive(Debug, Args)]
#[command(after_help = "\
Examples:
  echo E8329BFD06 | sms7 decode
  echo 47E3F3989102 | sms7 decode --alphabet 0x1D
  echo 00040B912120550501F000004210512100000002EF35 | sms7 decode --json")]
pub struct DecodeFlags {
    #[command(flatten)]
    pub receive: ReceiveFlags,
    #[command(flatten)]
    pub output: OutputFlag,
    /// Write an object per message, as JSON Lines
    #[arg(long, help_heading = "Output", conflicts_with = "null")]
    pub json: bool,
    /// End each message with LF, whatever the format
    #[arg(short, long, help_heading = "Text", conflicts_with = "null")]
    pub lines: bool,
    /// End each message with NUL
    #[arg(short = '0', long, help_heading = "Text")]
    pub null: bool,
    /// Add no line end, and do not compose 0x10 and 0x11 to NFC
    #[arg(long, help_heading = "Text")]
    pub exact: bool,
    /// Fail on an unassigned cell or an unfinished shift, instead of substituting
    #[arg(long, help_heading = "Text")]
    pub strict: bool,
    /// Write LF for a page break
    #[arg(long, help_heading = "Text")]
    pub no_pagination: bool,
    /// What becomes of a draft alphabet's control sequences
    #[arg(long, value_enum, default_value_t, value_name = "MODE", help_heading = "Text")]
    pub csi: Csi,
}

#[derive(Debug, Args)]
#[command(after_help = "\
Examples:
  echo 00440B912120550501F00000421051210000000A03240122D80481DF0F | sms7 inspect")]
pub struct InspectFlags {
    #[command(flatten)]
    pub receive: ReceiveFlags,
    #[command(flatten)]
    pub output: OutputFlag,
}

#[derive(Debug, Args)]
pub struct AlphabetsFlags {
    #[command(flatten)]
    pub edition: alphabet::EditionFlag,
    #[command(flatten)]
    pub output: OutputFlag,
    /// Write an object per alphabet, as JSON Lines
    #[arg(long, help_heading = "Output")]
    pub json: bool,
}

#[derive(Debug, Args)]
#[command(after_help = "\
Examples:
  sms7 table thai
  sms7 table 0x25 --edition 2026-08")]
pub struct ChartFlags {
    /// The alphabet's id or name
    #[arg(value_parser = AlphabetWords::One, hide_possible_values = true)]
    #[arg(required_unless_present = "table")]
    pub id: Option<String>,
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

#[derive(Debug, Args)]
pub struct OutputFlag {
    /// Write to FILE, which is replaced only when the run has ended
    #[arg(short = 'o', long = "output", id = "output", value_name = "FILE", value_hint = ValueHint::FilePath)]
    #[arg(help_heading = "Output")]
    pub path: Option<PathBuf>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, ValueEnum)]
pub enum Format {
    /// Packed octets as hex, a record a line
    #[default]
    Hex,
    /// A septet per octet as hex, a record a line (SMPP)
    HexSeptets,
    /// Packed octets, binary
    Packed,
    /// A septet per byte, binary
    Septets,
}

impl Format {
    pub fn is_hex(self) -> bool {
        matches!(self, Self::Hex | Self::HexSeptets)
    }

    pub fn is_packed(self) -> bool {
        matches!(self, Self::Hex | Self::Packed)
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, ValueEnum)]
pub enum FrameFlag {
    /// Encode: bare if it fits one SMS, else udh. Decode: pdu, udh or bare, line by line
    #[default]
    Auto,
    /// Text alone, of any length; also USSD
    Bare,
    /// A user data header, then text
    Udh,
    /// A PDU with its SMSC prefix, as modems have it
    Pdu,
    /// A PDU without the SMSC prefix
    Tpdu,
    /// A cell broadcast page of 88 octets
    Cbs,
}
