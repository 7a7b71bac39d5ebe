//! Parsers for the values of flags.

use std::ffi::OsStr;
use std::time::Duration;

use clap::builder::{PossibleValue, StringValueParser, TypedValueParser};
use encoding_rs::{Encoding, UTF_16LE};
use jiff::tz::{Offset, TimeZone};
use jiff::{Span, SpanRelativeTo, Unit};
use sms7::{Alphabet, Edition, Language, Timestamp, Validity};

use crate::cli::read::Stated;

/// Takes any word, to be resolved once the edition is known, and offers names to the shell.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum AlphabetWords {
    Standard,
    One,
    OrCharset,
    List,
}

impl AlphabetWords {
    pub fn words(self) -> impl Iterator<Item = &'static str> {
        let newest = Edition::ALL.last().copied().unwrap_or_default();
        let alphabets =
            Alphabet::all(newest).filter(move |it| !it.is_draft() || self != Self::Standard);
        let more: &[_] = match self {
            Self::Standard | Self::One => &[],
            Self::OrCharset => &["ucs2", "ucs2-le", "utf8", "latin1"],
            Self::List => &["ucs2", "auto", "draft"],
        };
        alphabets.map(|alphabet| alphabet.name()).chain(more.iter().copied())
    }
}

impl TypedValueParser for AlphabetWords {
    type Value = String;

    fn parse_ref(
        &self,
        command: &clap::Command,
        arg: Option<&clap::Arg>,
        value: &OsStr,
    ) -> Result<String, clap::Error> {
        StringValueParser::new().parse_ref(command, arg, value)
    }

    fn possible_values(&self) -> Option<Box<dyn Iterator<Item = PossibleValue> + '_>> {
        Some(Box::new(self.words().map(PossibleValue::new)))
    }
}

/// Decimal, or hex after `0x`.
pub fn number(text: &str) -> Result<u16, &'static str> {
    match text.strip_prefix("0x").or_else(|| text.strip_prefix("0X")) {
        Some(digits) => u16::from_str_radix(digits, 16),
        None => text.parse(),
    }
    .map_err(|_| "expected a number from 0 to 65535, in decimal or as 0x1F")
}

pub fn encoding(label: &str) -> Result<Stated, &'static str> {
    let encoding = Encoding::for_label_no_replacement(label.as_bytes()).ok_or(
        "expected a label of the WHATWG Encoding Standard, such as utf-16le, tis-620 or \
         windows-1252; convert anything else with iconv first",
    )?;
    let hides_order = encoding == UTF_16LE && !label.trim().eq_ignore_ascii_case("utf-16le");
    Ok(Stated { encoding, hides_order })
}

pub fn language(code: &str) -> Result<Language, &'static str> {
    Language::new(code).ok_or("expected an ISO 639 code of two or three letters, such as en")
}

pub fn validity(text: &str) -> Result<Validity, &'static str> {
    let span: Span = text.parse().map_err(|_| "expected a period such as 30m, 12h, 2d or 4w")?;
    span.total((Unit::Minute, SpanRelativeTo::days_are_24_hours()))
        .ok()
        .filter(|&minutes| minutes > 0.0)
        .and_then(|minutes| Validity::at_least(Duration::from_mins(minutes.ceil() as u64)))
        .ok_or("the period must be above zero and at most 63 weeks, in units up to weeks")
}

pub fn time(text: &str) -> Result<Timestamp, String> {
    let expected = |_| "expected RFC 3339, such as 2026-01-15T12:00:00+07:00".to_owned();
    let instant: jiff::Timestamp = text.parse().map_err(expected)?;
    let pieces = jiff::fmt::temporal::Pieces::parse(text).map_err(expected)?;
    stamp(instant, pieces.to_numeric_offset().unwrap_or(Offset::UTC))
}

/// The time in the system's zone, or in UTC if a time stamp cannot express that zone.
pub fn now() -> Result<Timestamp, String> {
    let now = jiff::Timestamp::now();
    stamp(now, TimeZone::system().to_offset(now)).or_else(|_| stamp(now, Offset::UTC))
}

fn stamp(instant: jiff::Timestamp, offset: Offset) -> Result<Timestamp, String> {
    let local = offset.to_datetime(instant);
    let rest = [local.month(), local.day(), local.hour(), local.minute(), local.second()];
    Timestamp::new(local.year(), rest.map(i8::unsigned_abs), offset.seconds())
        .map_err(|error| error.to_string())
}
