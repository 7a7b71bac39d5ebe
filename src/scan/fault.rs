//! Why a line gives no record, and what it looks like instead.

use std::fmt;

use super::bytes::has_time_stamp;
use super::limits::{MAX_LINE, MAX_RECORD};

/// A line is neither a record nor a modem's command or response, or a record is damaged as text.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub struct ScanError {
    line: u64,
    column: Option<u64>,
    cause: Cause,
    text: Option<Box<str>>,
}

/// What a line that is not hex looks like, for advice on it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Looks {
    /// Octets, and no text at all.
    Binary,
    /// A JSON object or array.
    Json,
    /// A row of fields.
    Csv,
    /// Base64.
    Base64,
    /// A line of a log, without a valid record.
    Log,
    /// Words.
    Prose,
    /// A line of a log with hex in it that reads as text, which a reader that may guess takes.
    TextInLog,
}

impl ScanError {
    pub(super) fn new(line: u64, column: Option<u64>, cause: Cause) -> Self {
        Self { line, column, cause, text: None }
    }

    /// This error, with the start of the line that is no hex.
    pub(super) fn with_text(self, line: &[u8]) -> Self {
        const KEPT: usize = 512;
        let text = str::from_utf8(line).ok().map(|it| it[..it.floor_char_boundary(KEPT)].into());
        Self { text, ..self }
    }

    /// The first 512 bytes of the line, if it is text and no record. It may be a message that is
    /// garbled, which a [`Repairer`](crate::repair::Repairer) can tell.
    pub fn text(&self) -> Option<&str> {
        self.text.as_deref()
    }

    /// The line, from 1.
    pub fn line(&self) -> u64 {
        self.line
    }

    /// The column in bytes, from 1, if the fault is in one place.
    pub fn column(&self) -> Option<u64> {
        self.column
    }

    /// What the line looks like, unless that is hex with a typo in it.
    pub fn looks(&self) -> Option<Looks> {
        match self.cause {
            Cause::NotHex(_, looks) => looks,
            Cause::NoRecord => Some(Looks::Log),
            Cause::TextInLine => Some(Looks::TextInLog),
            _ => None,
        }
    }
}

/// The cause alone, for the caller to put after the name of the file and the line.
impl fmt::Display for ScanError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.cause.fmt(f)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub(super) enum Cause {
    #[error("{0} is not a hex digit")]
    NotHex(Unexpected, Option<Looks>),
    #[error("no PDU found in this line")]
    NoRecord,
    #[error("no PDU found in this line, but it has hex that reads as text")]
    TextInLine,
    #[error("'*' is not a hex digit; if od wrote it for repeated lines, run od with -v")]
    Asterisk,
    #[error("odd number of hex digits; was the line cut short?")]
    Odd,
    #[error("the quote is not closed; was the line cut short?")]
    OpenQuote,
    #[error("more hex follows the closing quote; put one record on a line")]
    AfterQuote,
    #[error(
        "the record is over {MAX_RECORD} octets; only bare text without a length can be that long"
    )]
    LongRecord,
    #[error("nothing is left of the record after skipping {0} octets")]
    AllSkipped(usize),
    #[error("the line is over {MAX_LINE} bytes; only a line of plain hex can be that long")]
    LongLine,
    #[error("the line has no end, and the rest of the input is not read")]
    EndlessLine,
    #[error("no SMPP PDU has the length {0}, so the rest of the stream cannot be read")]
    SmppLength(u32),
    #[error(
        "the dump has {0} octets before this line, which does not match its offset; is a line missing?"
    )]
    DumpGap(usize),
    #[error("the dump ends after '*', so the number of repeats is unknown")]
    DumpEnd,
    #[error(
        "this dump shows words, whose octets may be swapped; use `hexdump -C`, `od -tx1`, or `xxd` without -e"
    )]
    DumpOfWords,
    #[error("expected an octet such as 0xE8 in this array")]
    ArrayItem,
    #[error("the array is not closed; was it cut short?")]
    OpenArray,
    #[error("the modem announces a PDU here, but none follows")]
    NoPdu,
    #[error("the modem announces a message here, but its text does not follow")]
    NoBody,
    #[error("the listing of this PDU has no end; was the log cut short?")]
    OpenListing,
    #[error(
        "the program that printed these octets left out their end; make it print all of them as hex"
    )]
    CutLiteral,
    #[error("the text of this message has no end")]
    EndlessBody,
    #[error("this line may be cut short, since the log has too many ports; split the log by port")]
    TooManyPorts,
}

/// What stands where a hex digit should.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub(super) enum Unexpected {
    #[error("{0:?}")]
    Character(char),
    #[error("byte 0x{0:02X}")]
    Byte(u8),
}

/// What `line` looks like, given that it is no hex.
pub(super) fn looks(line: &[u8]) -> Option<Looks> {
    let line = line.trim_ascii();
    let count = |test: fn(&u8) -> bool| line.iter().filter(|byte| test(byte)).count();
    let is_control = |byte: &u8| byte.is_ascii_control() && !b"\t\x1A\x1B".contains(byte);
    let is_base64 = |byte: &u8| byte.is_ascii_alphanumeric() || b"+/=".contains(byte);
    let letters = count(u8::is_ascii_alphanumeric) + count(|byte| *byte >= 0xC0);
    let is_mostly_hex = 5 * count(u8::is_ascii_hexdigit) >= 4 * letters;
    let is_padded = line.ends_with(b"=");
    let is_field = |field: &[u8]| {
        let field = field.trim_ascii();
        let is_name = |name: &str| field.eq_ignore_ascii_case(name.as_bytes());
        field.len() >= 4 && field.iter().all(u8::is_ascii_hexdigit)
            || ["hex", "pdu", "short_message", "user_data", "payload"].into_iter().any(is_name)
    };
    let fields = || line.split(|byte| b",;\t|".contains(byte));
    Some(match line {
        _ if line.iter().any(is_control) || str::from_utf8(line).is_err() => Looks::Binary,
        [b'{', b'"', ..] | [b'[', b'{', ..] => Looks::Json,
        _ if line.len() >= 8
            && line.len().is_multiple_of(4)
            && line.iter().all(is_base64)
            && (is_padded || !is_mostly_hex && line[1..].iter().any(u8::is_ascii_uppercase)) =>
        {
            Looks::Base64
        }
        _ if has_time_stamp(line) => Looks::Log,
        _ if fields().count() > 1 && fields().any(is_field) => Looks::Csv,
        _ if line.iter().any(|byte| b"=[>".contains(byte))
            || line.windows(2).any(|it| it == b": ") =>
        {
            Looks::Log
        }
        _ if is_mostly_hex || line.len() <= 4 && letters <= 1 + count(u8::is_ascii_hexdigit) => {
            return None;
        }
        _ => Looks::Prose,
    })
}
