//! The flags that `encode` and `count` share.

use std::path::PathBuf;

use anyhow::Result;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, ValueHint};
use encoding_rs::UTF_8;
use sms7::{Alphabet, Alphabets, Csi, Edition, EncodeOptions, Fill, Sender, Target, Unmappable};

use super::alphabet::{self, NationalFlags};
use super::choices::{FillFlag, SendFrame};
use super::pdu::{Addressing, PduFlags};
use super::rows::{ObjectFlags, RowFlags};
use super::{AlphabetWords, Format, require, values};
use crate::cli::read::{Division, Input, MessageSyntax, Role, Stated};

#[derive(Debug, Args)]
pub struct SendFlags {
    /// The files to read in order, each one message; none, or -, is standard input
    #[arg(value_name = "FILE", value_hint = ValueHint::FilePath)]
    files: Vec<PathBuf>,
    /// Take TEXT as the input
    #[arg(short, long, allow_hyphen_values = true, conflicts_with = "files")]
    text: Option<String>,
    /// Each non-empty line is a message
    #[arg(short, long, conflicts_with_all = ["null", "input"])]
    lines: bool,
    /// An id (0x1D), a name (thai, ucs2), or a list to take the cheapest of (auto, auto,draft)
    ///
    /// `auto` stands for all that networks carry, and `draft` for all draft alphabets. A list works
    /// where the output says what was chosen: for PDUs, pages, --json, --csv and count. The default
    /// is `default,ucs2` for PDUs, pages and count, and else 0x00.
    #[arg(short, long, value_name = "ID")]
    #[arg(value_parser = AlphabetWords::List, hide_possible_values = true)]
    alphabet: Option<String>,
    /// Respell the quotes, dashes, spaces and invisible characters that the alphabet lacks
    #[arg(long)]
    smart: bool,

    /// What to do with a character that the alphabet lacks
    ///
    /// With a list of alphabets, characters are given up only if none of them holds the text.
    #[arg(long, value_enum, default_value_t, value_name = "HOW", help_heading = "Text")]
    unmappable: Unmappable,
    /// The encoding of input without a byte order mark, such as tis-620 [default: utf-8]
    #[arg(short, long, value_name = "NAME", value_parser = values::encoding, help_heading = "Text")]
    encoding: Option<Stated>,
    /// Messages end with NUL
    #[arg(short = '0', long, help_heading = "Text", conflicts_with = "input")]
    null: bool,
    /// Keep the last line end and CR LF, and try no equivalent spelling
    #[arg(long, help_heading = "Text")]
    exact: bool,
    /// With `ansi`, a terminal's styles become a draft alphabet's
    #[arg(long, value_enum, default_value_t, value_name = "MODE", help_heading = "Text")]
    csi: Csi,

    #[command(flatten)]
    rows: RowFlags,
    #[command(flatten)]
    objects: ObjectFlags,

    /// How bytes are written
    #[arg(short, long, value_enum, default_value_t, value_name = "KIND", help_heading = "Records")]
    format: Format,
    /// What surrounds the text
    #[arg(long, value_enum, default_value_t, value_name = "KIND", help_heading = "Records")]
    frame: SendFrame,
    /// What fills seven spare bits in bare and udh records
    #[arg(long, value_enum, default_value_t, value_name = "KIND", help_heading = "Records")]
    fill: FillFlag,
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
    #[command(flatten)]
    national: NationalFlags,
}

pub struct Sending {
    pub inputs: Vec<Input>,
    pub syntax: MessageSyntax,
    pub addressing: Addressing,
    /// For a message without an address of its own, and then, if they differ, for one with.
    pub alphabets: Vec<Alphabets>,
    pub senders: Vec<Sender>,
    /// Whether a record without an address could not say which of those alphabets it is in.
    pub needs_address: bool,
    pub options: EncodeOptions,
    pub edition: Edition,
    pub format: Format,
    pub fill: Fill,
    pub objects: ObjectFlags,
    pub at: bool,
    /// `--alphabet` as it was given.
    pub list: Option<String>,
}

/// What is made of the records.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Purpose {
    Write,
    WriteFiles,
    Count,
}

impl Sending {
    pub const UNSAID: &str = "these records would not say which alphabet of the list was chosen; \
        name one alphabet, or add --to, --from, --frame cbs or --json";
}

impl SendFlags {
    pub fn resolve(self, purpose: Purpose) -> Result<Sending> {
        let (has_rows, has_objects) = (self.rows.input.is_some(), self.objects.are_on());
        let has_record_ends = self.format.is_hex() || has_objects || purpose != Purpose::Write;
        let is_batch = self.lines || self.null || has_rows;
        require(
            has_record_ends || !is_batch && self.files.len() <= 1,
            "a binary stream has no record ends, so it holds one message; \
             use --output-dir DIR or a hex format",
        )?;
        require(
            self.frame != SendFrame::UserData || has_objects || purpose == Purpose::Count,
            "--frame user-data needs --json or --csv, to say which records have a header",
        )?;
        let has_wide_reference = self.ref_bits == 16;
        require(
            has_wide_reference || self.reference <= Some(u8::MAX.into()),
            "a --ref above 255 needs --ref-bits 16",
        )?;

        let named = self.national.resolve(self.alphabet.as_deref())?;
        let streams =
            !is_batch && !has_objects && (self.frame == SendFrame::Bare || !has_record_ends);
        let is_nameless =
            named.as_ref().is_some_and(|named| alphabet::forces_bare(&named[0], false).is_err());
        let at = self.pdu.at;
        let addressing =
            self.pdu.resolve(self.frame, self.format, !has_record_ends || is_nameless, has_rows)?;
        let is_bare = matches!(addressing.common, Some(Target::Bare(_)));
        named.iter().try_for_each(|named| alphabet::forces_bare(&named[0], is_bare).map(drop))?;

        let is_addressed =
            matches!(addressing.common, None | Some(Target::Pdu(_) | Target::Cbs(_)));
        let picks_by_default = is_addressed || purpose == Purpose::Count;
        let reads_addresses = has_rows && addressing.takes_addresses() && !is_nameless;
        let alphabets = match named {
            Some(named) => vec![named],
            None if picks_by_default => vec![Alphabets::default()],
            None => vec![Alphabet::default().into(), Alphabets::default()],
        };
        let needs_address = alphabets[0].len() > 1 && !picks_by_default && !has_objects;
        require(!needs_address || reads_addresses, Sending::UNSAID)?;
        require(
            self.unmappable != Unmappable::Reference || alphabets[0].iter().any(Alphabet::is_draft),
            "--unmappable reference needs a draft alphabet: the standard has no control sequences",
        )?;

        let mut options = EncodeOptions::default();
        (options.unmappable, options.csi) = (self.unmappable, self.csi);
        (options.smart, options.exact) = (self.smart, self.exact);
        let edition = self.national.tables.edition.get();
        let sender = |alphabets: &Alphabets| {
            let sender = Sender::new(alphabets.clone()).options(options).edition(edition);
            let sender = sender.fill(self.fill.into()).wide_references(has_wide_reference);
            self.reference.into_iter().fold(sender.max_parts(self.max_parts), Sender::reference)
        };

        let division = match (self.lines, self.null) {
            (true, _) => Division::Lines { at_cr: !self.exact },
            (_, true) => Division::Null,
            _ if self.exact || !self.format.is_hex() => Division::File,
            // Only where a lone CR becomes LF is it a line end.
            _ => Division::FileWithoutLineEnd {
                lone_cr: alphabets[0].iter().all(Alphabet::is_draft),
            },
        };
        let rows = match (reads_addresses, purpose) {
            (true, Purpose::Count) => self.rows.resolve(&[Role::Text], &[Role::To]),
            (true, _) => {
                self.rows.resolve(&[Role::Text, Role::To, Role::From, Role::Time], &[Role::Frame])
            }
            (false, _) => self.rows.resolve(&[Role::Text], &[]),
        };
        let streams_after = match is_bare && !has_objects && purpose != Purpose::Count {
            true if streams => Some(0),
            true => MessageSyntax::HOLDS_ALL_IT_CAN,
            false => None,
        };
        let typed = self.text.as_ref().map(|_| Stated { encoding: UTF_8, hides_order: false });
        Ok(Sending {
            syntax: MessageSyntax {
                division,
                encoding: typed.or(self.encoding),
                rows: rows?,
                streams_after,
            },
            inputs: self
                .text
                .map_or_else(|| Input::list(self.files), |text| vec![Input::Text("<text>", text)]),
            senders: alphabets.iter().map(sender).collect(),
            addressing,
            alphabets,
            needs_address,
            options,
            edition,
            format: self.format,
            fill: self.fill.into(),
            objects: self.objects,
            at,
            list: self.alphabet,
        })
    }
}
