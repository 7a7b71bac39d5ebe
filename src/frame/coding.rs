//! The alphabets and character sets that the units of a record can be in.

use std::borrow::Cow;

use encoding_rs::{DecoderResult, Encoding};

use crate::alphabet::Alphabet;
use crate::codec::{DecodeError, DecodeFault, DecodeOptions, Decoder};
use crate::unicode::steers_terminal;

/// How septets are laid in octets. UCS-2 is the same either way.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[allow(clippy::exhaustive_enums, reason = "there is no third way")]
pub enum Packing {
    /// Eight septets in seven octets, as on the air.
    #[default]
    Packed,
    /// A septet per octet, as most SMPP servers want.
    Unpacked,
}

/// The encoding of a text, or 8-bit data.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Coding {
    /// Septets, or UCS-2.
    Alphabet(Alphabet),
    /// ASCII, which SMPP has.
    Ascii,
    /// ISO 8859-1.
    Latin1,
    /// UTF-8.
    Utf8,
    /// 8-bit data, which is not text.
    Data,
    /// UCS-2 with the low octet first. A reader swaps the octets, so a record never has this
    /// coding.
    Ucs2Le,
    /// Another character set that SMPP or a modem can name.
    Charset(Charset),
}

/// A legacy character set: a part of ISO 8859, a Windows code page, or EUC-KR.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Charset(&'static str);

impl Charset {
    pub(crate) const CYRILLIC: Self = Self("iso-8859-5");
    pub(crate) const HEBREW: Self = Self("iso-8859-8");
    pub(crate) const KOREAN: Self = Self("euc-kr");
    /// The usual sets of the scripts that have all their letters above 0x7F.
    pub(crate) const NOT_LATIN: [Self; 6] = [
        Self("windows-1251"),
        Self::CYRILLIC,
        Self("iso-8859-7"),
        Self::HEBREW,
        Self("windows-1256"),
        Self("windows-874"),
    ];

    /// The character set with this [`name`](Self::name), in any letter case.
    pub fn named(name: &str) -> Option<Self> {
        const NAMES: [&str; 14] = [
            "iso-8859-2",
            "iso-8859-3",
            "iso-8859-4",
            "iso-8859-5",
            "iso-8859-6",
            "iso-8859-7",
            "iso-8859-8",
            "iso-8859-9",
            "iso-8859-10",
            "iso-8859-11",
            "iso-8859-13",
            "iso-8859-14",
            "iso-8859-15",
            "euc-kr",
        ];
        NAMES.into_iter().find(|known| known.eq_ignore_ascii_case(name)).map(Self)
    }

    /// Its name in lower case, such as `iso-8859-5`.
    pub fn name(self) -> &'static str {
        self.0
    }

    /// The text that `octets` start with, and how many of them that takes.
    fn decode(self, octets: &[u8]) -> (String, usize) {
        let encoding = Encoding::for_label(self.0.as_bytes()).unwrap_or(encoding_rs::REPLACEMENT);
        // No octet takes more than three bytes of UTF-8.
        let mut text = String::with_capacity(3 * octets.len() + 4);
        let mut decoder = encoding.new_decoder_without_bom_handling();
        match decoder.decode_to_string_without_replacement(octets, &mut text, true) {
            (DecoderResult::Malformed(bad, after), read) => (text, read - usize::from(bad + after)),
            (_, read) => (text, read),
        }
    }
}

impl From<Alphabet> for Coding {
    fn from(alphabet: Alphabet) -> Self {
        Self::Alphabet(alphabet)
    }
}

impl Coding {
    /// The alphabet, if this is one of SMS.
    pub fn alphabet(&self) -> Option<&Alphabet> {
        match self {
            Self::Alphabet(alphabet) => Some(alphabet),
            _ => None,
        }
    }

    pub(crate) fn is_septets(&self) -> bool {
        self.alphabet().is_some_and(|alphabet| !alphabet.is_ucs2())
    }

    /// Whether this is big-endian UCS-2.
    pub(crate) fn is_ucs2(&self) -> bool {
        self.alphabet().is_some_and(Alphabet::is_ucs2)
    }

    /// Whether this is a character set of octets.
    pub(crate) fn is_charset(&self) -> bool {
        matches!(self, Self::Ascii | Self::Latin1 | Self::Utf8 | Self::Charset(_))
    }

    pub(crate) fn describe(&self) -> String {
        match self {
            Self::Alphabet(alphabet) => alphabet.to_string(),
            Self::Ascii => "ASCII".into(),
            Self::Latin1 => "Latin-1".into(),
            Self::Utf8 => "UTF-8".into(),
            Self::Data => "8-bit data".into(),
            Self::Ucs2Le => "little-endian UCS-2".into(),
            Self::Charset(charset) => charset.0.to_uppercase(),
        }
    }

    /// Appends the text of `units`, and says how many U+FFFD the decoder put in.
    #[inline(always)]
    pub(crate) fn decode(
        &self,
        units: &[u8],
        options: DecodeOptions,
        out: &mut String,
    ) -> Result<u64, DecodeError> {
        match self {
            Self::Alphabet(alphabet) => Decoder::decode_whole(alphabet, options, units, out),
            _ => {
                let valid = self.decode_valid_start(units, options, out);
                units.get(valid).map_or(Ok(0), |&octet| Err(self.malformed(octet, valid as u64)))
            }
        }
    }

    /// Appends the text that `octets` start with in a character set, or their hex if they are data.
    /// Returns how many of the octets that takes.
    #[inline(never)]
    pub(crate) fn decode_valid_start(
        &self,
        octets: &[u8],
        options: DecodeOptions,
        out: &mut String,
    ) -> usize {
        let (text, valid) = self.valid_start(octets);
        if !options.escape_controls {
            out.push_str(&text);
            return valid;
        }
        for c in text.chars() {
            if steers_terminal(c) { out.extend(c.escape_default()) } else { out.push(c) }
        }
        valid
    }

    /// The error for an `octet` at this `offset` that is not valid in a character set.
    pub(crate) fn malformed(&self, octet: u8, offset: u64) -> DecodeError {
        let name = match self {
            Self::Ascii => "ASCII",
            Self::Charset(charset) => charset.0,
            _ => "UTF-8",
        };
        DecodeError::new(offset, DecodeFault::Malformed(octet, name))
    }

    /// The text that `octets` start with in a character set, or their hex if they are data, and how
    /// many of the octets that takes.
    pub(crate) fn valid_start<'a>(&self, octets: &'a [u8]) -> (Cow<'a, str>, usize) {
        let utf8 = |octets: &'a [u8]| octets.utf8_chunks().next().map_or("", |chunk| chunk.valid());
        let text = match self {
            Self::Utf8 => utf8(octets),
            Self::Ascii => utf8(&octets[..octets.iter().take_while(|it| it.is_ascii()).count()]),
            Self::Latin1 => return (encoding_rs::mem::decode_latin1(octets), octets.len()),
            Self::Charset(charset) => {
                let (text, valid) = charset.decode(octets);
                return (text.into(), valid);
            }
            _ => return (hex::encode_upper(octets).into(), octets.len()),
        };
        (text.into(), text.len())
    }
}
