//! Parsers for the values of flags.

use std::ffi::OsStr;
use std::time::Duration;

use clap::builder::{PossibleValue, PossibleValuesParser, StringValueParser, TypedValueParser};
use encoding_rs::{Encoding, UTF_16LE};

use sms7::{Alphabet, Edition, Language, Timestamp, Validity};

use crate::cli::input::StatedEncoding;
use crate::cli::values::{self, Moment};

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
            Self::List => &["ucs2", "auto", "draft", "8bit"],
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

pub fn edition() -> impl TypedValueParser<Value = Edition> {
    PossibleValuesParser::new(Edition::ALL.iter().map(|it| it.name()))
        .map(|name| Edition::named(&name).unwrap_or_default())
}

pub fn ref_bits() -> impl TypedValueParser<Value = u8> {
    PossibleValuesParser::new(["8", "16"]).try_map(|bits| bits.parse::<u8>())
}

pub fn encoding(label: &str) -> Result<StatedEncoding, &'static str> {
    let encoding = Encoding::for_label_no_replacement(label.as_bytes()).ok_or(
        "expected a label of the WHATWG Encoding Standard, such as utf-16le, tis-620 or \
         windows-1252; convert anything else with iconv first",
    )?;
    let implies_le = encoding == UTF_16LE && !label.trim().eq_ignore_ascii_case("utf-16le");
    Ok(StatedEncoding { encoding, implies_le })
}

pub fn language(code: &str) -> Result<Language, &'static str> {
    Language::new(code).ok_or("expected an ISO 639 code of two or three letters, such as en")
}

pub fn validity(text: &str) -> Result<Duration, &'static str> {
    let period = values::period(text)?;
    Validity::at_least(period).map(|_| period).ok_or("the period is at most 63 weeks")
}

pub fn time(text: &str) -> Result<Timestamp, String> {
    text.parse::<Moment>()?.stamp()
}

/// `0x01:0003`: an element's id, and its value in hex.
pub fn element(text: &str) -> Result<(u8, Vec<u8>), String> {
    let (id, digits) =
        text.split_once(':').ok_or("expected an id and a value in hex, such as 0x01:0003")?;
    // An id with a leading zero is hex, as the value beside it is.
    let as_hex = u8::from_str_radix(id, 16)
        .ok()
        .filter(|_| id.len() == 2 && (id.starts_with('0') || id.parse::<u8>().is_err()));
    let mut value = Vec::new();
    sms7::scan::hex::decode(digits, &mut value).map_err(|fault| format!("the value {fault}"))?;
    Ok((as_hex.map_or_else(|| values::octet(id), Ok)?, value))
}
