//! What the units of a record are in, and what a reader assumes where the record does not say.

use super::{Fill, Scheme};
use crate::alphabet::{Alphabet, Catalog};
use crate::codec::{DecodeError, DecodeOptions, Decoder, Fault};
use crate::unicode::steers_terminal;
use crate::weigh::{MAX_BYTES, Weight};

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

/// What a text or data is written in.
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
    /// 8-bit data, which is no text.
    Data,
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

    /// Whether this is a character set of octets.
    pub(crate) fn is_charset(&self) -> bool {
        matches!(self, Self::Ascii | Self::Latin1 | Self::Utf8)
    }

    pub(crate) fn describe(&self) -> String {
        match self {
            Self::Alphabet(alphabet) => alphabet.to_string(),
            Self::Ascii => "ASCII".into(),
            Self::Latin1 => "Latin-1".into(),
            Self::Utf8 => "UTF-8".into(),
            Self::Data => "8-bit data".into(),
        }
    }

    /// Appends the text of `units`, and says how many halves of UTF-16 became U+FFFD.
    #[inline]
    pub(crate) fn decode(
        &self,
        units: &[u8],
        options: DecodeOptions,
        out: &mut String,
    ) -> Result<u64, DecodeError> {
        match self {
            Self::Alphabet(alphabet) => Decoder::decode_whole(alphabet, options, units, out),
            _ => self.decode_octets(units, options, out).map(|()| 0),
        }
    }

    fn decode_octets(
        &self,
        octets: &[u8],
        options: DecodeOptions,
        out: &mut String,
    ) -> Result<(), DecodeError> {
        let mut show = |c: char| match options.escape_controls && steers_terminal(c) {
            true => out.extend(c.escape_default()),
            false => out.push(c),
        };
        let (valid, name) = match self {
            Self::Utf8 => {
                (str::from_utf8(octets).map_or_else(|e| e.valid_up_to(), str::len), "UTF-8")
            }
            Self::Ascii => (octets.iter().take_while(|octet| octet.is_ascii()).count(), "ASCII"),
            _ => (octets.len(), ""),
        };
        match self {
            Self::Data => hex::encode_upper(octets).chars().for_each(show),
            Self::Latin1 => octets.iter().for_each(|&octet| show(octet.into())),
            _ => String::from_utf8_lossy(&octets[..valid]).chars().for_each(show),
        }
        let malformed = |&octet| Err(DecodeError::new(valid as u64, Fault::Malformed(octet, name)));
        octets.get(valid).map_or(Ok(()), malformed)
    }

    /// How much `units` look like text in this coding. `None` if they cannot be that at all.
    pub(crate) fn weigh(&self, units: &[u8]) -> Option<Weight> {
        let bits = 8 * units.len().min(MAX_BYTES) as i32;
        match self {
            Self::Alphabet(alphabet) if alphabet.is_ucs2() || units.is_ascii() => {
                Some(Weight::of_units(alphabet, units))
            }
            Self::Ascii | Self::Utf8 => {
                let text = str::from_utf8(units).ok()?;
                let chars = text[..text.floor_char_boundary(MAX_BYTES)].chars();
                Some(Weight::of_text(chars.map(|c| (c, 8 * c.len_utf8() as i32)), bits))
            }
            Self::Latin1 => {
                Some(Weight::of_text(units.iter().take(MAX_BYTES).map(|&it| (it.into(), 8)), bits))
            }
            Self::Alphabet(_) | Self::Data => None,
        }
    }
}

/// What a reader was told. `None` is what it was not told.
#[derive(Clone, Debug, Default)]
pub(crate) struct Assumed {
    pub catalog: Catalog,
    pub coding: Option<Coding>,
    /// Of user data outside a PDU or a page, where it is always packed.
    pub packing: Option<Packing>,
    pub fill: Option<Fill>,
    pub fill_bits: u8,
    /// The fields that stood beside user data: its coding scheme, TP-UDHI and TP-UDL.
    pub scheme: Option<Scheme>,
    pub has_header: Option<bool>,
    pub length: Option<usize>,
}

impl Assumed {
    /// The alphabet of septets that announce none.
    pub fn septets(&self) -> Alphabet {
        match &self.coding {
            Some(Coding::Alphabet(alphabet)) if !alphabet.is_ucs2() => alphabet.clone(),
            _ => Alphabet::default(),
        }
    }
}
