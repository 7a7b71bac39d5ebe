//! Phone numbers and sender names (TS 23.040, 9.1.2.5).

use std::fmt;

use super::FrameError;
use super::cursor::Cursor;
use crate::alphabet::{Alphabet, CR};
use crate::codec::{decode, encode, pack, unpack};
use crate::wording::plural;

/// The standard's limit, in semi-octets: 20 digits or 11 septets.
const MAX_LENGTH: usize = 20;
/// The limit in reading, since some networks exceed the standard's.
const MAX_READ: usize = 32;

/// By the value of a semi-octet. The sixteenth, 0xF, is filler.
const DIGITS: &[u8; 15] = b"0123456789*#abc";

const UNKNOWN: u8 = 0x81;
const INTERNATIONAL: u8 = 0x91;
const NATIONAL: u8 = 0xA1;
const ALPHANUMERIC: u8 = 0xD0;
/// The bits of the type of address that give the type of number.
const NUMBER_TYPE: u8 = 0x70;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Address {
    kind: u8,
    /// In semi-octets.
    length: u8,
    octets: [u8; MAX_READ / 2],
}

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum AddressError {
    #[error("{0:?} cannot be part of a number; use digits, * and #, after an optional +")]
    NotDigit(char),
    #[error("a number has 1 to {MAX_LENGTH} digits, and this one has {0}")]
    Digits(usize),
    #[error("{0:?} is not in the default alphabet, which a name is written in")]
    NotInName(char),
    #[error("a name has 1 to 11 septets, and this one has {0}")]
    Septets(usize),
}

impl Address {
    /// Reads a number as people type it: `+1 (202) 555-0100`.
    pub fn number(typed: &str) -> Result<Self, AddressError> {
        let is_punctuation =
            |c: char| c.is_whitespace() || "-()./\u{2010}\u{2011}\u{2013}".contains(c);
        let mut chars = typed.chars().filter(|&c| !is_punctuation(c)).peekable();
        let kind = if chars.next_if_eq(&'+').is_some() { INTERNATIONAL } else { UNKNOWN };
        let value = |c| DIGITS[..12].iter().position(|&digit| char::from(digit) == c);
        let digits: Vec<u8> = chars
            .map(|c| value(c).map(|value| value as u8).ok_or(AddressError::NotDigit(c)))
            .collect::<Result<_, _>>()?;
        if !(1..=MAX_LENGTH).contains(&digits.len()) {
            return Err(AddressError::Digits(digits.len()));
        }
        let octets: Vec<_> =
            digits.chunks(2).map(|pair| pair.get(1).unwrap_or(&0xF) << 4 | pair[0]).collect();
        Ok(Self::new(kind, digits.len(), &octets))
    }

    /// Reads a number, or a name if there is a letter in it.
    pub fn number_or_name(typed: &str) -> Result<Self, AddressError> {
        if !typed.contains(char::is_alphabetic) {
            return Self::number(typed);
        }
        let septets = encode(typed, &Alphabet::default())
            .map_err(|error| AddressError::NotInName(error.character()))?;
        let length = (septets.len() * 7).div_ceil(4);
        if length > MAX_LENGTH {
            return Err(AddressError::Septets(septets.len()));
        }
        let mut octets = Vec::new();
        pack(&septets, &mut octets);
        Ok(Self::new(ALPHANUMERIC, length, &octets))
    }

    fn new(kind: u8, length: usize, value: &[u8]) -> Self {
        let mut octets = [0; MAX_READ / 2];
        octets[..value.len()].copy_from_slice(value);
        Self { kind, length: length as u8, octets }
    }

    /// Reads an address whose length counts semi-octets.
    pub(super) fn read(cursor: &mut Cursor, name: &'static str) -> Result<Self, FrameError> {
        let length = cursor.length("address length", MAX_READ)?;
        cursor.explain(|| plural(length, "semi-octet"));
        Self::read_value(cursor, name, length)
    }

    /// Reads the SMSC prefix, whose length counts octets (TS 27.005, 3.1).
    pub(super) fn read_smsc(cursor: &mut Cursor) -> Result<Option<Self>, FrameError> {
        let octets = cursor.length("SMSC length", MAX_LENGTH / 2 + 1)?;
        if octets == 0 {
            cursor.explain(|| "none: the modem's own");
            return Ok(None);
        }
        cursor.explain(|| plural(octets, "octet"));
        let smsc = Self::read_value(cursor, "SMSC", (octets - 1) * 2)?;
        Ok(Some(smsc).filter(|smsc| smsc.length > 0))
    }

    #[inline]
    fn read_value(
        cursor: &mut Cursor,
        name: &'static str,
        length: usize,
    ) -> Result<Self, FrameError> {
        const TYPES: [&str; 8] = [
            "unknown",
            "international",
            "national",
            "network specific",
            "subscriber",
            "alphanumeric",
            "abbreviated",
            "reserved",
        ];
        let kind = cursor.octet("type of address")?;
        cursor.explain(|| {
            format!("{}, plan {}", TYPES[usize::from((kind & NUMBER_TYPE) >> 4)], kind & 0xF)
        });
        let address = Self::new(kind, length, cursor.take(name, length.div_ceil(2))?);
        cursor.explain(|| address);
        Ok(address)
    }

    pub(super) fn write(&self, out: &mut Vec<u8>) {
        out.extend([self.length, self.kind]);
        out.extend(self.value());
    }

    pub(super) fn write_smsc(&self, out: &mut Vec<u8>) {
        out.extend([self.value().len() as u8 + 1, self.kind]);
        out.extend(self.value());
    }

    /// Whether the type of address has its high bit set, as it always should.
    pub(super) fn is_well_typed(&self) -> bool {
        self.kind & 0x80 != 0
    }

    /// Whether this is a name, or can be dialled in the unknown, ISDN, national or private plan.
    pub(super) fn is_sound(&self) -> bool {
        self.is_well_typed()
            && matches!(self.kind & 0xF, 0 | 1 | 8 | 9)
            && (self.is_name() || self.is_all(|digit| !digit.is_ascii_alphabetic()))
    }

    pub(super) fn is_everyday(&self) -> bool {
        [UNKNOWN, INTERNATIONAL, NATIONAL].contains(&self.kind) && self.is_all(char::is_ascii_digit)
    }

    /// Whether this is more than a short code.
    pub(super) fn is_long(&self) -> bool {
        self.length >= 7
    }

    /// Whether all semi-octets are digits that pass `test`, but for filler in the last.
    fn is_all(&self, test: fn(&char) -> bool) -> bool {
        self.digits().all(|digit| test(&digit))
            && self.digits().count() + 1 >= usize::from(self.length)
    }

    fn is_name(&self) -> bool {
        self.kind & NUMBER_TYPE == ALPHANUMERIC & NUMBER_TYPE
    }

    fn value(&self) -> &[u8] {
        &self.octets[..usize::from(self.length).div_ceil(2)]
    }

    fn digits(&self) -> impl Iterator<Item = char> {
        let halves = self.value().iter().flat_map(|octet| [octet & 0xF, octet >> 4]);
        let halves = halves.take(self.length.into());
        halves.map_while(|half| DIGITS.get(usize::from(half)).map(|&digit| char::from(digit)))
    }

    fn name(&self) -> String {
        let mut septets = Vec::new();
        unpack(self.value(), &mut septets);
        septets.truncate(usize::from(self.length) * 4 / 7);
        // Some senders count whole octets, which gives a seven-letter name an eighth septet.
        if septets.len() % 8 == 0 && matches!(septets.last(), Some(&0 | &CR)) {
            septets.pop();
        }
        decode(&septets, &Alphabet::default()).unwrap_or_default()
    }
}

impl fmt::Display for Address {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.is_name() {
            return f.write_str(&self.name());
        }
        let is_international = self.kind & NUMBER_TYPE == INTERNATIONAL & NUMBER_TYPE;
        let plus = (is_international && self.length > 0).then_some('+');
        f.write_str(&plus.into_iter().chain(self.digits()).collect::<String>())
    }
}
