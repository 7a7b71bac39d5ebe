//! The flags of `convert`.

use anyhow::Result;
use clap::{Args, ValueEnum};
use sms7::convert::Conversion;
use sms7::{Alphabet, Alphabets, Edition, EncodeOptions, Frame, Unmappable};

use super::alphabet;
use super::parsers::{self, AlphabetWords};
use super::receive::{JoinFlags, ReceiveFlags, Receiving};
use super::run::{FolderFlags, RunFlags};
use crate::cli::input::ReadOptions;
use crate::cli::usage::require;
use crate::cli::values::{self, Format};

#[derive(Debug, Args)]
#[command(mut_args(super::help::shorten))]
#[command(after_help = "\
Examples:
  echo E8329BFD06 | sms7 convert --to-format hex-septets
  printf hello | sms7 convert -f septets --to-format hex
  echo 00312A0B912120550501F00008A80400480069 | sms7 convert --to-alphabet default

With no --to flag, convert writes the records of a log or a capture as plain hex.")]
pub struct ConvertFlags {
    #[command(flatten)]
    pub target: TargetFlags,
    #[command(flatten)]
    pub receive: ReceiveFlags,
    #[command(flatten)]
    pub run: RunFlags,
    #[command(flatten)]
    pub folder: FolderFlags,
    #[command(flatten)]
    pub join: JoinFlags,
}

// What is to change. This is no doc comment, since clap would make that the command's summary.
#[derive(Debug, Args)]
pub struct TargetFlags {
    /// Write the same septets in this format [default: that of -f]
    #[arg(long, value_enum, value_name = "KIND")]
    to_format: Option<Format>,
    /// Write the same text or TPDU in this frame [default: each record's own]
    #[arg(long, value_enum, value_name = "KIND")]
    to_frame: Option<TargetFrame>,
    /// Encode each text again, in this alphabet or the cheapest of a list, and keep its other fields
    #[arg(long, value_name = "ID")]
    #[arg(value_parser = AlphabetWords::List, hide_possible_values = true)]
    to_alphabet: Option<String>,
    /// Encode each text of a draft alphabet again, in this edition
    #[arg(long, value_name = "DATE")]
    #[arg(value_parser = parsers::edition())]
    to_edition: Option<Edition>,

    /// Respell the quotes, dashes, spaces and invisible characters that the new alphabet lacks
    #[arg(long, help_heading = "New text")]
    smart: bool,
    /// What to do with a character that the new alphabet lacks
    #[arg(long, value_enum, default_value_t, value_name = "HOW", help_heading = "New text")]
    unmappable: Unmappable,
    /// Try no equivalent spelling, and do not compose to NFC
    #[arg(long, help_heading = "New text")]
    exact: bool,
    /// Do not convert a text that has an unassigned cell or an unfinished shift, or seems to be in another encoding
    #[arg(long, help_heading = "New text")]
    strict: bool,
    /// The reference of the first split message [default: its old one, or derived from its text]
    #[arg(long = "ref", value_name = "N", value_parser = values::number, help_heading = "New text")]
    reference: Option<u16>,
    /// The size of references [default: that of the old one, or 8]
    #[arg(long, value_name = "BITS", help_heading = "New text")]
    #[arg(value_parser = parsers::ref_bits())]
    ref_bits: Option<u8>,
    /// Do not convert a message that would need more than N parts
    #[arg(long, value_name = "N", help_heading = "New text")]
    #[arg(value_parser = clap::value_parser!(u8).range(1..))]
    max_parts: Option<u8>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
enum TargetFrame {
    /// Text alone: parts are joined, and their headers go
    Bare,
    /// A user data header, then text; bare text gets a header and is split
    Udh,
    /// A PDU with an SMSC prefix, from a PDU, a TPDU or an RP message
    Pdu,
    /// A PDU without the SMSC prefix, from the same
    Tpdu,
    // Only a record that is in one of these frames can be written in it. They are accepted so that
    // any other record gets an error that says what to do.
    #[value(hide = true)]
    Rp,
    #[value(hide = true)]
    Smpp,
    #[value(hide = true)]
    Cbs,
}

impl From<TargetFrame> for Frame {
    fn from(flag: TargetFrame) -> Self {
        match flag {
            TargetFrame::Bare => Self::Bare,
            TargetFrame::Udh => Self::Udh,
            TargetFrame::Pdu => Self::Pdu,
            TargetFrame::Tpdu => Self::Tpdu,
            TargetFrame::Rp => Self::Rp,
            TargetFrame::Smpp => Self::Smpp,
            TargetFrame::Cbs => Self::Cbs,
        }
    }
}

/// The checked settings of `convert`, besides those for reading.
pub struct Converting {
    pub conversion: Conversion,
    pub format: Format,
    /// Whether `--to-format` was given.
    pub has_format: bool,
    /// Whether `--to-format` asks for a septet per octet, which a whole frame cannot give.
    pub wants_septets: bool,
    /// Whether texts are to be encoded again.
    pub recodes: bool,
    /// The flags that advice must not name, since they were given.
    pub options: EncodeOptions,
    pub has_max_parts: bool,
}

impl TargetFlags {
    /// Checks the flags, and sets up `receiving` to read what they need.
    pub fn resolve(&self, receiving: &mut Receiving) -> Result<Converting> {
        let recodes = self.to_alphabet.is_some() || self.to_edition.is_some();
        // Bare text is written as it comes, unless all of it decides what is written.
        receiving.syntax.streams =
            !recodes && matches!(self.to_frame, None | Some(TargetFrame::Bare));
        let reading = &mut receiving.syntax.options;
        reading.keeps_octets = true;
        reading.is_strict = self.strict;
        reading.needs_text = self.strict;

        let format = self.to_format.unwrap_or(reading.format);
        let wants_septets = matches!(self.to_format, Some(Format::HexSeptets | Format::Septets));
        require(
            !wants_septets
                || matches!(self.to_frame, None | Some(TargetFrame::Bare | TargetFrame::Udh)),
            "a whole frame has no septets of its own; write it as hex or packed, \
             or use --to-frame bare or udh",
        )?;
        require(
            recodes || !self.smart && self.unmappable == Unmappable::Error,
            "--smart and --unmappable are for --to-alphabet and --to-edition",
        )?;
        require(
            self.ref_bits == Some(16) || self.reference <= Some(u8::MAX.into()),
            "a --ref above 255 needs --ref-bits 16",
        )?;

        let options = EncodeOptions::default()
            .smart(self.smart)
            .unmappable(self.unmappable)
            .exact(self.exact);
        let conversion = self.conversion(reading)?.packing(format.packing()).options(options);
        Ok(Converting {
            conversion,
            format,
            has_format: self.to_format.is_some(),
            wants_septets,
            recodes,
            options,
            has_max_parts: self.max_parts.is_some(),
        })
    }

    fn conversion(&self, reading: &ReadOptions) -> Result<Conversion> {
        let mut conversion =
            Conversion::new().strict(self.strict).fill(reading.fill.unwrap_or_default());
        if let Some(frame) = self.to_frame {
            conversion = conversion.frame(frame.into());
        }
        // The flags that read the input then read the output too.
        if let Some(packing) = reading.packing {
            conversion = conversion.smpp_packing(packing);
        }
        if let Some(alphabets) = self.alphabets(reading)? {
            conversion = conversion.alphabets(alphabets);
        }
        if let Some(edition) = self.to_edition {
            conversion = conversion.edition(edition);
        }
        if let Some(reference) = self.reference {
            conversion = conversion.reference(reference);
        }
        if let Some(bits) = self.ref_bits {
            conversion = conversion.wide_references(bits == 16);
        }
        if let Some(limit) = self.max_parts {
            conversion = conversion.max_parts(limit);
        }
        Ok(conversion)
    }

    fn alphabets(&self, reading: &ReadOptions) -> Result<Option<Alphabets>> {
        let Some(list) = &self.to_alphabet else { return Ok(None) };
        let edition = self.to_edition.or(reading.edition).unwrap_or_default();
        let alphabets = Alphabets::parse(list, edition)
            .map_err(|error| alphabet::alphabet_error(error, "--to-edition"))?;
        require(
            self.unmappable != Unmappable::Reference || alphabets.iter().any(Alphabet::is_draft),
            "--unmappable reference needs a draft alphabet: the standard has no control sequences",
        )?;
        Ok(Some(alphabets))
    }
}
