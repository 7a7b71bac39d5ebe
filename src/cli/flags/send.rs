//! The flags that `encode` and `count` share.

use std::path::PathBuf;

use anyhow::Result;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, ValueHint};
use encoding_rs::{Encoding, UTF_8};

use super::alphabet::AlphabetFlags;
use super::pdu::PduFlags;
use super::{Format, FrameFlag, Usage, require, usage, values};
use crate::alphabet::Id;
use crate::cli::read::{Division, Input, TextSyntax};
use crate::codec::{Csi, EncodeOptions, Unmappable};
use crate::frame::{Fill, Frame, Framing, PageHead};
use crate::message::{Chooser, Composer};

#[derive(Debug, Args)]
pub struct SendFlags {
    /// The files to read in order, each one message; none, or -, is standard input
    #[arg(value_name = "FILE", value_hint = ValueHint::FilePath)]
    files: Vec<PathBuf>,
    #[command(flatten)]
    alphabet: AlphabetFlags,

    /// Take TEXT as the input
    #[arg(
        short,
        long,
        help_heading = "Text",
        allow_hyphen_values = true,
        conflicts_with = "files"
    )]
    text: Option<String>,
    /// Each non-empty line is a message
    #[arg(short, long, help_heading = "Text", conflicts_with = "null")]
    lines: bool,
    /// Messages end with NUL
    #[arg(short = '0', long, help_heading = "Text")]
    null: bool,
    /// The encoding of input without a byte order mark, such as tis-620 [default: utf-8]
    #[arg(short, long, value_name = "LABEL", value_parser = values::encoding, help_heading = "Text")]
    encoding: Option<&'static Encoding>,
    /// Keep the last line end and CR LF, and try no equivalent spelling
    #[arg(long, help_heading = "Text")]
    exact: bool,
    /// Replace curly quotes, dashes and special spaces where the alphabet lacks them
    #[arg(long, help_heading = "Text")]
    smart: bool,
    /// What to do with a character that the alphabet lacks
    ///
    /// With a list of alphabets, characters are given up only if none of them holds the text.
    #[arg(long, value_enum, default_value_t, value_name = "POLICY", help_heading = "Text")]
    unmappable: Unmappable,
    /// With `ansi`, a terminal's styles become a draft alphabet's styling
    #[arg(long, value_enum, default_value_t, value_name = "MODE", help_heading = "Text")]
    csi: Csi,

    /// How bytes are written
    #[arg(short, long, value_enum, default_value_t, help_heading = "Records")]
    format: Format,
    /// What surrounds the text
    #[arg(long, value_enum, default_value_t, help_heading = "Records")]
    frame: FrameFlag,
    /// What fills seven spare bits in bare and udh records
    #[arg(long, value_enum, default_value_t, help_heading = "Records")]
    fill: Fill,
    /// The reference of the first split message [default: derived from its text]
    #[arg(long = "ref", value_name = "N", value_parser = values::number, help_heading = "Records")]
    reference: Option<u16>,
    /// The size of references
    #[arg(long, value_name = "BITS", default_value = "8", help_heading = "Records")]
    #[arg(value_parser = PossibleValuesParser::new(["8", "16"]).try_map(|bits| bits.parse::<u8>()))]
    ref_bits: u8,
    /// Refuse a message of more than N parts
    #[arg(long, value_name = "N", default_value_t = u8::MAX, help_heading = "Records")]
    #[arg(value_parser = clap::value_parser!(u8).range(1..))]
    max_parts: u8,

    #[command(flatten)]
    pdu: PduFlags,
    /// The message identifier of the pages [default: 0]
    #[arg(long, value_name = "N", value_parser = values::number, help_heading = "Cell broadcast")]
    message_id: Option<u16>,
    /// The serial number of the pages [default: 0]
    #[arg(long, value_name = "N", value_parser = values::number, help_heading = "Cell broadcast")]
    serial: Option<u16>,

    /// Write JSON Lines
    #[arg(long, help_heading = "Output")]
    json: bool,
}

pub struct Sending {
    pub inputs: Vec<Input>,
    pub syntax: TextSyntax,
    pub composer: Composer,
    pub format: Format,
    pub json: bool,
    pub at: bool,
    /// Whether the one message is written as it is read.
    pub streams: bool,
}

/// What is made of the records.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Purpose {
    Write,
    WriteFiles,
    Count,
}

impl SendFlags {
    pub fn resolve(self, purpose: Purpose) -> Result<Sending> {
        let has_record_ends = self.format.is_hex() || self.json || purpose != Purpose::Write;
        let is_batch = self.lines || self.null;
        require(
            has_record_ends || !is_batch && self.files.len() <= 1,
            "a binary stream has no record ends, so it holds one message; \
             use --output-dir DIR or a hex format",
        )?;

        let selection = self.alphabet.resolve()?;
        let frame = match self.frame()? {
            Frame::Auto if !has_record_ends => Frame::Bare,
            frame => frame,
        };
        let is_addressed = matches!(frame, Frame::Pdu(_) | Frame::Cbs(_));
        let streams = matches!(frame, Frame::Bare) && !is_batch && !self.json;
        let asked = if is_addressed { FrameFlag::Pdu } else { self.frame };
        let frame = if selection.forces_bare(asked)? { Frame::Bare } else { frame };

        let picks_by_default = is_addressed || purpose == Purpose::Count;
        let candidates = match selection.ids.len() {
            0 if picks_by_default => vec![Id::DEFAULT, Id::Ucs2],
            0 => vec![Id::DEFAULT],
            _ => selection.ids,
        };
        require(
            candidates.len() == 1 || picks_by_default || self.json,
            "these records would not say which alphabet of the list was chosen; \
             name one alphabet, or add --to, --from, --frame cbs or --json",
        )?;
        require(
            self.unmappable != Unmappable::Reference || candidates.iter().any(|id| id.is_draft()),
            "--unmappable reference needs a draft alphabet: the standard has no control sequences",
        )?;
        let has_wide_reference = self.ref_bits == 16;
        require(
            has_wide_reference || self.reference <= Some(u8::MAX.into()),
            "a --ref above 255 needs --ref-bits 16",
        )?;

        let division = self.division(&candidates);
        let options = EncodeOptions {
            unmappable: self.unmappable,
            smart: self.smart,
            exact: self.exact,
            csi: self.csi,
        };
        let framing = Framing {
            frame,
            is_packed: self.format.is_packed(),
            fill: self.fill,
            has_wide_reference,
        };
        let chooser = Chooser::new(selection.catalog, candidates, options, framing);
        Ok(Sending {
            syntax: TextSyntax {
                division,
                encoding: if self.text.is_some() { Some(UTF_8) } else { self.encoding },
            },
            inputs: self
                .text
                .map_or_else(|| Input::list(self.files), |text| vec![Input::Text(text)]),
            composer: Composer::new(chooser, self.max_parts, self.reference),
            format: self.format,
            json: self.json,
            at: self.pdu.at,
            streams,
        })
    }

    fn division(&self, candidates: &[Id]) -> Division {
        if self.lines {
            Division::Lines { at_cr: !self.exact }
        } else if self.null {
            Division::Null
        } else if self.exact || !self.format.is_hex() {
            Division::File
        } else {
            // Only where a lone CR becomes LF is it a line end.
            Division::FileWithoutLineEnd { lone_cr: candidates.iter().all(|id| id.is_draft()) }
        }
    }

    fn frame(&self) -> Result<Frame, Usage> {
        require(
            self.frame == FrameFlag::Cbs || self.message_id.or(self.serial).is_none(),
            "--message-id and --serial go with --frame cbs",
        )?;
        let frame = match (self.frame, self.pdu.head(self.frame != FrameFlag::Tpdu)?) {
            (FrameFlag::Auto | FrameFlag::Pdu | FrameFlag::Tpdu, Some(head)) => Frame::Pdu(head),
            (_, Some(_)) => return Err(usage("--to and --from go with --frame pdu or tpdu")),
            (FrameFlag::Pdu | FrameFlag::Tpdu, None) => {
                return Err(usage("a PDU needs --to NUMBER or --from SENDER"));
            }
            (FrameFlag::Auto, None) => return Ok(Frame::Auto),
            (FrameFlag::Bare, None) => return Ok(Frame::Bare),
            (FrameFlag::Udh, None) => return Ok(Frame::Udh),
            (FrameFlag::Cbs, None) => Frame::Cbs(PageHead {
                serial: self.serial.unwrap_or(0),
                message_id: self.message_id.unwrap_or(0),
            }),
        };
        require(
            self.format.is_packed(),
            "PDUs and CBS pages are packed: use --format hex or packed",
        )?;
        require(self.format.is_hex() || !self.pdu.at, "--at writes hex: leave out --format")?;
        Ok(frame)
    }
}
