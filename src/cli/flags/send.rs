//! The flags that `encode` and `count` share.

use std::path::PathBuf;

use anyhow::Result;
use clap::{Args, ValueHint};
use sms7::{Alphabet, Alphabets, Csi, EncodeOptions, Extras, Target, Unmappable};

use super::addressing::Addressing;
use super::alphabet::{self, NationalFlags};
use super::choices::{FillFlag, SendFrame};
use super::parsers::{self, AlphabetWords};
use super::rows::{ObjectFlags, RowFlags};
use super::sending::{Naming, Sending};
use super::target::PduFlags;
use crate::cli::input::{
    Division, Input, MessageSyntax, Role, RowContent, RowSyntax, StatedEncoding, Template,
};
use crate::cli::usage::{Usage, require};
use crate::cli::values::{self, Format};

#[derive(Debug, Args)]
pub struct SendFlags {
    /// The files or folders to read; each file is one message [default: standard input]
    #[arg(value_name = "FILE", value_hint = ValueHint::FilePath)]
    files: Vec<PathBuf>,
    /// Use TEXT as the input
    #[arg(short, long, allow_hyphen_values = true, conflicts_with = "files")]
    text: Option<String>,
    /// Treat each non-empty line as a message
    #[arg(short, long, conflicts_with_all = ["null", "input"])]
    lines: bool,
    /// The alphabet: an id (0x1D), a name (thai, ucs2, 8bit), or a list to pick the cheapest from
    /// [default: 0x00; for PDUs, pages and count `default,ucs2`]
    ///
    /// In a list, `auto` stands for all standard alphabets and UCS-2, and `draft` for all draft
    /// alphabets. A list needs output that records the choice: PDUs, pages, --json, --csv or count.
    /// With `8bit`, each message is binary data, given in hex.
    #[arg(short, long, value_name = "ID")]
    #[arg(value_parser = AlphabetWords::List, hide_possible_values = true)]
    alphabet: Option<String>,
    /// Replace quotes, dashes, spaces and Greek capitals that the alphabet lacks with look-alikes
    #[arg(long)]
    smart: bool,

    /// What to do with a character that the alphabet lacks
    ///
    /// With a list of alphabets, characters are replaced or dropped only if no alphabet in it
    /// can hold the text.
    #[arg(long, value_enum, default_value_t, value_name = "HOW", help_heading = "Text")]
    unmappable: Unmappable,
    /// The encoding of input without a byte order mark, such as tis-620 [default: utf-8]
    #[arg(short, long, value_name = "NAME", value_parser = parsers::encoding, help_heading = "Text")]
    encoding: Option<StatedEncoding>,
    /// Read messages that each end with NUL
    #[arg(short = '0', long, help_heading = "Text", conflicts_with = "input")]
    null: bool,
    /// Keep the last line end and CR LF, and do not normalise the text
    #[arg(long, help_heading = "Text")]
    exact: bool,
    /// With `ansi`, convert a terminal's styles to the control sequences of a draft alphabet
    #[arg(long, value_enum, default_value_t, value_name = "MODE", help_heading = "Text")]
    csi: Csi,

    #[command(flatten)]
    rows: RowFlags,
    /// Make each row's text from its columns, as in 'Hi {{Name}}'
    ///
    /// A name matches a column as the name of a role does. A cell's own {{...}} stays as it is.
    #[arg(long, value_name = "TEXT", requires = "input", allow_hyphen_values = true)]
    #[arg(help_heading = "Rows")]
    template: Option<Template>,
    #[command(flatten)]
    objects: ObjectFlags,

    /// How to write the bytes [default: hex; for SMPP, hex-septets]
    #[arg(short, long, value_enum, value_name = "KIND")]
    format: Option<Format>,
    /// The frame to put the text in
    #[arg(long, value_enum, default_value_t, value_name = "KIND")]
    frame: SendFrame,
    /// What to put in seven spare bits at the end of bare and udh records
    #[arg(long, value_enum, default_value_t, value_name = "KIND", help_heading = "Records")]
    fill: FillFlag,
    /// The concatenation reference of the first split message [default: derived from its text]
    #[arg(long = "ref", value_name = "N", value_parser = values::number, help_heading = "Records")]
    reference: Option<u16>,
    /// The size of concatenation references
    #[arg(long, value_name = "BITS", default_value = "8", help_heading = "Records")]
    #[arg(value_parser = parsers::ref_bits())]
    ref_bits: u8,
    /// Refuse a message of more than N parts, and say how it could fit [default: 255]
    #[arg(long, value_name = "N", help_heading = "Records")]
    #[arg(value_parser = clap::value_parser!(u8).range(1..))]
    max_parts: Option<u8>,

    #[command(flatten)]
    pdu: PduFlags,
    #[command(flatten)]
    national: NationalFlags,
}

/// What a command does with the records.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Purpose {
    Write,
    WriteFiles,
    /// They are counted as `Write` would make them, or with `as_files` as `WriteFiles` would.
    Count {
        as_files: bool,
    },
}

impl Purpose {
    fn is_count(self) -> bool {
        matches!(self, Self::Count { .. })
    }
}

/// The alphabets to choose among. See the fields of [`Sending`] with the same names.
struct Candidates {
    alphabets: Vec<Alphabets>,
    needs_address: bool,
}

impl SendFlags {
    /// Checks that the flags go together, and fills in the defaults.
    pub fn resolve(self, purpose: Purpose) -> Result<Sending> {
        self.check_records(purpose)?;
        let named = self.named_alphabets()?;
        let extras = self.pdu.extras()?;
        let has_extras = self.is_data() || extras != Extras::new();
        // No header can name an alphabet that was loaded from a file without an id.
        let lacks_id =
            named.as_ref().is_some_and(|named| alphabet::forces_bare(&named[0], false).is_err());
        let never_splits = lacks_id || !self.has_record_ends(purpose) && !has_extras;
        let addressing = Addressing::new(
            self.pdu.clone(),
            self.frame,
            self.format(),
            never_splits,
            self.has_rows(),
        )?;
        let is_bare = matches!(addressing.common, Some(Target::Bare(_)));
        if let Some(named) = &named {
            alphabet::forces_bare(&named[0], is_bare)?;
        }

        let reads_addresses = self.has_rows() && addressing.takes_addresses() && !lacks_id;
        let Candidates { alphabets, needs_address } =
            self.candidates(named, &addressing, purpose)?;
        require(!needs_address || reads_addresses, Sending::ALPHABET_NOT_RECORDED)?;
        let syntax = MessageSyntax {
            division: self.division(&alphabets[0]),
            encoding: self.encoding(),
            rows: self.row_syntax(reads_addresses && !purpose.is_count())?,
            streams_after: self.streams_after(purpose).filter(|_| is_bare && !has_extras),
        };
        let sending = Sending {
            syntax,
            addressing,
            alphabets,
            needs_address,
            extras,
            is_data: self.is_data(),
            fields_from_flags: self.pdu.given_fields(),
            has_ports: self.pdu.port.is_some(),
            options: self.options(),
            edition: self.national.tables.edition.get(),
            format: self.format(),
            fill: self.fill.into(),
            objects: self.objects,
            at: self.pdu.at,
            naming: self.naming(),
            has_wide_reference: self.ref_bits == 16,
            max_parts: self.max_parts,
            reference: self.reference,
            message_ref: self.pdu.message_ref,
            inputs: self.into_inputs(),
        };
        if has_extras {
            sending.check_extras()?;
        }
        Ok(sending)
    }

    fn has_rows(&self) -> bool {
        self.rows.input.is_some()
    }

    fn is_batch(&self) -> bool {
        self.lines || self.null || self.has_rows()
    }

    fn has_several_messages(&self) -> bool {
        self.is_batch() || self.files.len() > 1
    }

    fn is_data(&self) -> bool {
        self.alphabet.as_deref().is_some_and(|name| name.trim().eq_ignore_ascii_case("8bit"))
    }

    fn format(&self) -> Format {
        // `-f packed` is the usual word for a binary stream, so in SMPP only `-f hex` packs septets.
        match (self.frame, self.format) {
            (SendFrame::Smpp, Some(Format::Packed)) => Format::Septets,
            (SendFrame::Smpp, None) => Format::HexSeptets,
            (_, format) => format.unwrap_or_default(),
        }
    }

    /// Whether a reader of the output could tell where each record ends.
    fn has_record_ends(&self, purpose: Purpose) -> bool {
        let keeps_records_apart = match purpose {
            Purpose::Write => false,
            Purpose::WriteFiles => true,
            Purpose::Count { as_files } => as_files || self.has_several_messages(),
        };
        keeps_records_apart
            || self.format().is_hex()
            || self.frame == SendFrame::Smpp
            || self.objects.are_on()
    }

    /// Checks that the records can be written in the format and the frame that were asked for.
    fn check_records(&self, purpose: Purpose) -> Result<(), Usage> {
        require(
            self.has_record_ends(purpose) || !self.has_several_messages(),
            "binary output does not mark where a record ends, so it holds one message; \
             use --output-dir DIR or a hex format",
        )?;
        require(
            self.frame != SendFrame::UserData || self.objects.are_on() || purpose.is_count(),
            "--frame user-data needs --json or --csv, to say which records have a header",
        )?;
        require(
            self.ref_bits == 16 || self.reference <= Some(u8::MAX.into()),
            "a --ref above 255 needs --ref-bits 16",
        )
    }

    /// The alphabets that `-a`, `--locking`, `--single` and `--table` name, if any is given.
    fn named_alphabets(&self) -> Result<Option<Alphabets>> {
        require(
            !self.is_data() || self.national.is_empty(),
            "--locking, --single and --table are for 7-bit alphabets",
        )?;
        self.national.resolve(self.alphabet.as_deref().filter(|_| !self.is_data()))
    }

    fn candidates(
        &self,
        named: Option<Alphabets>,
        addressing: &Addressing,
        purpose: Purpose,
    ) -> Result<Candidates, Usage> {
        let frame_names_alphabet = matches!(
            addressing.common,
            None | Some(Target::Pdu(_) | Target::Smpp(_) | Target::Cbs(_))
        );
        // With `--dcs`, only one of the two default alphabets fits, so the record need not say
        // which was chosen.
        let can_choose =
            frame_names_alphabet || purpose.is_count() || self.pdu.dcs.is_some() && named.is_none();
        let alphabets = match named {
            Some(named) => vec![named],
            None if can_choose => vec![Alphabets::default()],
            None => vec![Alphabet::default().into(), Alphabets::default()],
        };
        require(
            self.unmappable != Unmappable::Reference || alphabets[0].iter().any(Alphabet::is_draft),
            "--unmappable reference needs a draft alphabet: the standard has no control sequences",
        )?;
        let needs_address = alphabets[0].len() > 1 && !can_choose && !self.objects.are_on();
        Ok(Candidates { alphabets, needs_address })
    }

    fn options(&self) -> EncodeOptions {
        let mut options = EncodeOptions::default();
        options.unmappable = self.unmappable;
        options.csi = self.csi;
        options.smart = self.smart;
        options.exact = self.exact;
        options
    }

    fn division(&self, alphabets: &Alphabets) -> Division {
        if self.lines {
            Division::Lines { at_cr: !self.exact }
        } else if self.null {
            Division::Null
        } else if self.exact || !self.format().is_hex() {
            Division::File
        } else {
            // A lone CR is a line end only in the draft alphabets, where it becomes LF.
            Division::FileWithoutLineEnd { lone_cr: alphabets.iter().all(Alphabet::is_draft) }
        }
    }

    /// The encoding of the input. Text from `--text` is always UTF-8.
    fn encoding(&self) -> Option<StatedEncoding> {
        match self.text {
            Some(_) => Some(StatedEncoding::UTF_8),
            None => self.encoding,
        }
    }

    fn row_syntax(&self, uses_addresses: bool) -> Result<RowSyntax, Usage> {
        let content = if uses_addresses { RowContent::AddressedText } else { RowContent::Text };
        let syntax = self.rows.clone().syntax(content)?;
        let names_text =
            |(role, column): &(Role, String)| *role == Role::Text && !column.is_empty();
        require(
            self.template.is_none() || !syntax.named.iter().any(names_text),
            "--template and --column text= both say what the text is; give only one",
        )?;
        Ok(RowSyntax { is_data: self.is_data(), template: self.template.clone(), ..syntax })
    }

    /// The length above which bare text is encoded as it is read, instead of being held whole.
    fn streams_after(&self, purpose: Purpose) -> Option<usize> {
        // The parts of a text can be counted only when all of it is there.
        if self.objects.are_on() || purpose.is_count() || self.max_parts.is_some() {
            return None;
        }
        let is_one_stream = self.frame == SendFrame::Bare || !self.has_record_ends(purpose);
        if is_one_stream && !self.is_batch() { Some(0) } else { MessageSyntax::STREAM_IF_TOO_LONG }
    }

    fn naming(&self) -> Naming {
        if self.national.is_empty() {
            Naming::List(self.alphabet.clone())
        } else if self.national.has_mapping_file() {
            Naming::File
        } else {
            Naming::Pair
        }
    }

    fn into_inputs(self) -> Vec<Input> {
        match self.text {
            Some(text) => vec![Input::Text("<text>", text)],
            None => Input::list(self.files),
        }
    }
}
