//! The flags that `decode`, `inspect` and `convert` share.

use std::path::PathBuf;
use std::time::Duration;

use anyhow::Result;
use clap::{Args, ValueHint};
use sms7::{Coding, Frame, Packing};

use super::alphabet::{self, NationalFlags};
use super::choices::{FillFlag, ReceiveFrame};
use super::parsers::{self, AlphabetWords};
use super::rows::RowFlags;
use crate::cli::input::{Input, ReadOptions, RecordSyntax, RowContent, StatedEncoding};
use crate::cli::usage::require;
use crate::cli::values::{self, Format, charset_named};

#[derive(Debug, Args)]
pub struct ReceiveFlags {
    /// The files or folders to read, in order [default: standard input]
    #[arg(value_name = "FILE", value_hint = ValueHint::FilePath)]
    files: Vec<PathBuf>,
    /// The alphabet, for records that do not state theirs: an id (0x1D), a name (thai), ucs2, utf8,
    /// latin1, ascii or 8bit
    ///
    /// The default is 0x00. A record's own header and coding scheme come first, unless --override
    /// is given. ucs2-le is UCS-2 with the low octet first. utf8, latin1 and ucs2-le also show
    /// 8-bit data as text.
    #[arg(short, long, value_name = "ID")]
    #[arg(value_parser = AlphabetWords::OrCharset, hide_possible_values = true)]
    alphabet: Option<String>,
    /// Read this record instead of a file; may be repeated
    #[arg(long, conflicts_with_all = ["files", "input"])]
    hex: Vec<String>,

    /// If a record is clearly in another alphabet or encoding, use that instead of warning
    #[arg(long)]
    guess: bool,
    /// Use -a and -f even if a record's header or coding scheme says otherwise
    #[arg(long = "override", help_heading = "Records")]
    overrides: bool,

    /// Drop the first N octets of each record
    #[arg(long, value_name = "N", help_heading = "Records")]
    skip: Option<u16>,

    /// Skip lines that hold no record, as in a system log
    ///
    /// Short bare text looks like an id, and is skipped too. A record that the log repeats is
    /// printed once.
    #[arg(long, conflicts_with = "input")]
    scan: bool,

    /// How the input is written [default: hex]
    #[arg(short, long, value_enum, value_name = "KIND")]
    format: Option<Format>,
    /// The frame around the text
    ///
    /// With bare or udh, sms7 does not check whether the alphabet is right, unless --guess is given.
    #[arg(long, value_enum, default_value_t, value_name = "KIND")]
    frame: ReceiveFrame,
    /// Join lines of hex up to an empty line, as from `xxd -p`
    #[arg(long, help_heading = "Records", conflicts_with = "input")]
    wrapped: bool,
    /// What the sender put in seven spare bits at the end of bare and udh records
    #[arg(long, value_enum, value_name = "KIND", help_heading = "Records")]
    fill: Option<FillFlag>,
    /// Skip N fill bits at the start of bare text whose header was removed
    #[arg(long, value_name = "N", help_heading = "Records")]
    #[arg(value_parser = clap::value_parser!(u8).range(..7))]
    fill_bits: Option<u8>,
    /// Each bare or udh record has N septets, as TP-UDL counts them
    #[arg(long, value_name = "N", help_heading = "Records")]
    length: Option<u32>,
    /// The encoding of a file that has no byte order mark
    #[arg(short, long, value_name = "NAME", value_parser = parsers::encoding, help_heading = "Records")]
    encoding: Option<StatedEncoding>,

    #[command(flatten)]
    rows: RowFlags,
    #[command(flatten)]
    national: NationalFlags,
}

// The flags of the commands that join parts.
#[derive(Debug, Args)]
pub struct JoinFlags {
    /// Never join parts whose times are further apart than this [default: 24h]
    #[arg(long, value_name = "SPAN", value_parser = values::period, help_heading = "Records")]
    pub within: Option<Duration>,
}

/// The checked settings for reading records.
pub struct Receiving {
    pub inputs: Vec<Input>,
    pub syntax: RecordSyntax,
}

impl ReceiveFlags {
    pub fn resolve(self) -> Result<Receiving> {
        let format = self.format.unwrap_or_default();
        let is_binary = !format.is_hex() && self.rows.input.is_none() && self.hex.is_empty();
        require(!is_binary || !self.wrapped, "--wrapped is for the hex formats")?;
        require(!is_binary || !self.scan, "--scan is for the hex formats")?;
        require(!is_binary || self.encoding.is_none(), "--encoding is for the hex formats")?;

        let mut frame = self.frame.frame();
        require(
            self.length.is_none() || matches!(frame, None | Some(Frame::Bare | Frame::Udh)),
            "--length is for bare and udh records; the other frames say where their text ends",
        )?;
        let coding = self.coding()?;
        let may_be_bare = matches!(frame, None | Some(Frame::Bare));
        if let Some(alphabet) = coding.as_ref().and_then(Coding::alphabet)
            && alphabet::forces_bare(alphabet, may_be_bare)?
        {
            frame = Some(Frame::Bare);
        }

        // `-f packed` is how a binary stream of SMPP is asked for. There it says nothing of how
        // septets are laid out.
        let is_smpp_stream = frame == Some(Frame::Smpp) && format == Format::Packed;
        let options = ReadOptions {
            format,
            overrides: self.overrides,
            skip: self.skip.unwrap_or(0).into(),
            coding,
            edition: self.national.tables.edition.given,
            packing: self.format.filter(|_| !is_smpp_stream).map(Format::packing),
            frame,
            fill: self.fill.map(Into::into),
            fill_bits: self.fill_bits.unwrap_or(0),
            length: self.length.map(|length| length as usize),
            guesses: self.guess,
            is_wrapped: self.wrapped,
            skips_noise: self.scan,
            ..ReadOptions::default()
        };
        require(
            self.fill_bits.is_none()
                || may_be_bare && !options.expects_octets() && format.packing() == Packing::Packed,
            "--fill-bits is for bare text in packed septets",
        )?;
        let syntax = RecordSyntax {
            is_capture: false,
            is_binary,
            streams: false,
            encoding: self.encoding.filter(|_| self.hex.is_empty()),
            rows: self.rows.syntax(RowContent::Record)?,
            options,
        };
        let inputs = if self.hex.is_empty() {
            Input::list(self.files)
        } else {
            vec![Input::Text("<hex>", self.hex.join("\n"))]
        };
        Ok(Receiving { inputs, syntax })
    }

    fn coding(&self) -> Result<Option<Coding>> {
        let name = self.alphabet.as_deref();
        let data =
            name.filter(|name| name.trim().eq_ignore_ascii_case("8bit")).map(|_| Coding::Data);
        if let Some(charset) = name.and_then(charset_named).or(data) {
            require(
                self.national.is_empty(),
                "--locking, --single and --table are for 7-bit alphabets",
            )?;
            return Ok(Some(charset));
        }
        Ok(self.national.resolve(name)?.as_ref().map(alphabet::only).transpose()?.map(Coding::from))
    }
}
