//! The flags that `decode` and `inspect` share.

use std::path::PathBuf;

use anyhow::Result;
use clap::{Args, ValueHint};
use encoding_rs::Encoding;

use super::alphabet::AlphabetFlags;
use super::{Format, FrameFlag, require, values};
use crate::cli::read::{Input, RecordSyntax};
use crate::frame::{Fill, Layout, Reader};

#[derive(Debug, Args)]
pub struct ReceiveFlags {
    /// The files to read in order; none, or -, is standard input
    #[arg(value_name = "FILE", value_hint = ValueHint::FilePath)]
    files: Vec<PathBuf>,
    #[command(flatten)]
    alphabet: AlphabetFlags,
    /// How bytes are written
    #[arg(short, long, value_enum, default_value_t, help_heading = "Records")]
    format: Format,
    /// What surrounds the text
    #[arg(long, value_enum, default_value_t, help_heading = "Records")]
    frame: FrameFlag,
    /// What fills seven spare bits in bare and udh records
    #[arg(long, value_enum, help_heading = "Records")]
    fill: Option<Fill>,
    /// Each bare or udh record has N septets, as TP-UDL counts them
    #[arg(long, value_name = "N", help_heading = "Records")]
    length: Option<u32>,
    /// Join lines of hex up to an empty line, as from `xxd -p` or `od -An -v -tx1`
    #[arg(long, help_heading = "Records")]
    wrapped: bool,
    /// The encoding of a hex file that has no byte order mark. Output is always UTF-8
    #[arg(short, long, value_name = "LABEL", value_parser = values::encoding, help_heading = "Records")]
    encoding: Option<&'static Encoding>,
}

pub struct Receiving {
    pub inputs: Vec<Input>,
    pub syntax: RecordSyntax,
    pub reader: Reader,
    /// `None` to tell from each record.
    pub layout: Option<Layout>,
}

impl ReceiveFlags {
    pub fn resolve(self) -> Result<Receiving> {
        let is_hex = self.format.is_hex();
        require(is_hex || !self.wrapped, "--wrapped is for the hex formats")?;
        require(is_hex || self.encoding.is_none(), "--encoding is for the hex formats")?;
        let selection = self.alphabet.resolve()?;
        let forces_bare = selection.forces_bare(self.frame)?;
        let layout = match self.frame {
            FrameFlag::Auto if is_hex && !forces_bare => None,
            FrameFlag::Auto | FrameFlag::Bare => Some(Layout::Bare),
            FrameFlag::Udh => Some(Layout::Udh),
            FrameFlag::Pdu => Some(Layout::Pdu),
            FrameFlag::Tpdu => Some(Layout::Tpdu),
            FrameFlag::Cbs => Some(Layout::Cbs),
        };
        require(
            self.length.is_none() || matches!(layout, None | Some(Layout::Bare | Layout::Udh)),
            "--length is for bare and udh records; the other frames say where their text ends",
        )?;
        let alphabet = selection.only()?;
        let reader = Reader {
            is_packed: self.format.is_packed(),
            fill: self.fill,
            length: self.length.map(|length| length as usize),
            ..Reader::new(selection.catalog, alphabet)
        };
        let syntax = match is_hex {
            true => RecordSyntax::Hex { is_wrapped: self.wrapped, encoding: self.encoding },
            false => RecordSyntax::Binary { streams: false },
        };
        Ok(Receiving { inputs: Input::list(self.files), syntax, reader, layout })
    }
}
