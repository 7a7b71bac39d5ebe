//! The address field of a PDU: a type of address, and digits or packed septets.

use super::{Address, AddressProblem, MAX_LENGTH, MAX_READ, Storage};
use crate::alphabet::{Alphabet, CR};
use crate::codec::{decode, encode, pack, unpack};
use crate::frame::{Cursor, FrameError};

/// The digit that each value of a semi-octet stands for. The last value is [`FILLER`].
const DIGITS: &[u8; 16] = b"0123456789*#abc ";
const FILLER: u8 = 0xF;
/// The two digits of each octet.
const DIGIT_PAIRS: [[u8; 2]; 256] = {
    let (mut pairs, mut octet) = ([[0; 2]; 256], 0);
    while octet < 256 {
        pairs[octet] = [DIGITS[octet & 0xF], DIGITS[octet >> 4]];
        octet += 1;
    }
    pairs
};
/// Room for `+` and the longest number, in whole blocks of 16 bytes.
pub(super) const DIGITS_BUFFER: usize = MAX_READ + 16;

const UNKNOWN: u8 = 0x81;
const INTERNATIONAL: u8 = 0x91;
const NATIONAL: u8 = 0xA1;
const ALPHANUMERIC: u8 = 0xD0;
/// The bits of the type of address that give the type of number.
const NUMBER_TYPE: u8 = 0x70;

/// An address as a PDU has it.
#[derive(Clone, Copy)]
pub(crate) struct Wire {
    /// The type of address: bits 6 to 4 are the type of number, and bits 3 to 0 the numbering plan.
    pub(super) kind: u8,
    /// The length in semi-octets, which are halves of an octet. Each is a digit, or four bits of a
    /// name.
    pub(super) length: u8,
    octets: [u8; MAX_READ / 2],
}

impl Wire {
    pub(super) fn number(typed: &str) -> Result<Self, AddressProblem> {
        let (mut number, mut count) = (Self::new(UNKNOWN, 0, &[]), 0);
        // In `+44 (0)20`, the zero is dialled only inside the country.
        let is_country = |start: &str| {
            let digits = start.matches(|c: char| c.is_ascii_digit()).count();
            start.contains('+') && (1..=3).contains(&digits)
                || start.trim_start().starts_with("00") && (3..=5).contains(&digits)
        };
        let (start, rest) =
            typed.split_once("(0)").filter(|(start, _)| is_country(start)).unwrap_or((typed, ""));
        for c in start.chars().chain(rest.chars()) {
            let value = match c {
                '0'..='9' => c as u8 - b'0',
                '*' => 10,
                '#' => 11,
                '+' if count == 0 && number.kind == UNKNOWN => {
                    number.kind = INTERNATIONAL;
                    continue;
                }
                '-' | '(' | ')' | '.' | '/' | '\u{2010}' | '\u{2011}' | '\u{2013}' => continue,
                // A number that is copied from a contact often comes between directional marks.
                '\u{200E}' | '\u{202A}' | '\u{202C}' | '\u{202D}' => continue,
                _ if c.is_whitespace() => continue,
                _ => return Err(AddressProblem::NotDigit(c)),
            };
            if let Some(octet) = number.octets.get_mut(count / 2) {
                *octet = if count % 2 == 0 { 0xF0 | value } else { value << 4 | *octet & 0xF };
            }
            count += 1;
        }
        if !(1..=MAX_LENGTH).contains(&count) {
            return Err(AddressProblem::Digits(count));
        }
        Ok(Self { length: count as u8, ..number })
    }

    pub(super) fn alphanumeric(typed: &str) -> Result<Self, AddressProblem> {
        let septets = encode(typed, &Alphabet::default())
            .map_err(|error| AddressProblem::NotInName(error.character()))?;
        let length = (septets.len() * 7).div_ceil(4);
        if length > MAX_LENGTH {
            return Err(AddressProblem::Septets(septets.len()));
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

    /// Reads the type of address and `length` semi-octets. It is inlined with its callers, since
    /// moving an address out of a `Result` takes longer than reading it.
    #[inline(always)]
    pub(super) fn read(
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
        // A copy of fixed size is much quicker, and the octets past `length` are never looked at.
        let whole =
            cursor.rest().first_chunk().map(|&octets| Self { kind, length: length as u8, octets });
        let value = cursor.take(name, length.div_ceil(2))?;
        let address = whole.unwrap_or_else(|| Self::new(kind, length, value));
        cursor.explain(|| Address(Storage::Wire(address)));
        Ok(address)
    }

    /// Whether the type of address has its high bit set, as it always should.
    pub fn has_valid_type(&self) -> bool {
        self.kind & 0x80 != 0
    }

    /// Whether this is a name, or can be dialled in the unknown, ISDN, national or private plan.
    pub fn is_plausible(&self) -> bool {
        self.has_valid_type()
            && matches!(self.kind & 0xF, 0 | 1 | 8 | 9)
            && (self.is_name() || self.is_all(|digit| !digit.is_ascii_alphabetic()))
    }

    /// Whether this is a number of decimal digits with one of the three usual types of address.
    pub fn is_ordinary_number(&self) -> bool {
        [UNKNOWN, INTERNATIONAL, NATIONAL].contains(&self.kind) && self.is_all(char::is_ascii_digit)
    }

    /// Whether this has at least 7 digits, and so is no short code.
    pub fn is_long(&self) -> bool {
        self.length >= 7
    }

    /// Whether the digits are as many as the length says, with the filler after an odd number.
    pub fn has_exact_length(&self) -> bool {
        self.length >= 3
            && self.leading_digits().count() == usize::from(self.length)
            && (self.length.is_multiple_of(2)
                || self.value().last().is_some_and(|last| last >> 4 == 0xF))
    }

    /// Whether all semi-octets are digits that pass `test`, but for filler in the last.
    fn is_all(&self, test: fn(&char) -> bool) -> bool {
        self.leading_digits().all(|digit| test(&digit))
            && self.leading_digits().count() + 1 >= usize::from(self.length)
    }

    pub(super) fn is_name(&self) -> bool {
        self.kind & NUMBER_TYPE == ALPHANUMERIC & NUMBER_TYPE
    }

    pub(super) fn value(&self) -> &[u8] {
        &self.octets[..usize::from(self.length).div_ceil(2)]
    }

    /// Each semi-octet's digit, or `None` for filler.
    fn semi_octets(&self) -> impl Iterator<Item = Option<char>> {
        let halves = self.value().iter().flat_map(|octet| [octet & 0xF, octet >> 4]);
        let digit = |half: u8| (half != FILLER).then(|| char::from(DIGITS[usize::from(half)]));
        halves.take(self.length.into()).map(digit)
    }

    fn leading_digits(&self) -> impl Iterator<Item = char> {
        self.semi_octets().map_while(|half| half)
    }

    pub(super) fn name(&self) -> String {
        let mut septets = Vec::new();
        unpack(self.value(), &mut septets);
        septets.truncate(usize::from(self.length) * 4 / 7);
        // Some senders count whole octets, which gives a seven-letter name an eighth septet.
        if septets.len() % 8 == 0 && matches!(septets.last(), Some(&0 | &CR)) {
            septets.pop();
        }
        decode(&septets, &Alphabet::default()).unwrap_or_default()
    }

    /// The number as it displays, written into `buffer`.
    #[inline]
    pub(super) fn digits<'a>(&self, buffer: &'a mut [u8; DIGITS_BUFFER]) -> &'a str {
        let is_international = self.kind & NUMBER_TYPE == INTERNATIONAL & NUMBER_TYPE;
        let start = usize::from(!is_international || self.length == 0);
        let (mut length, mut fillers) = (usize::from(self.length), 0);
        buffer[0] = b'+';
        for (pair, octet) in buffer[1..].as_chunks_mut().0.iter_mut().zip(self.value()) {
            *pair = DIGIT_PAIRS[usize::from(*octet)];
            fillers += usize::from(pair[0] == b' ') + usize::from(pair[1] == b' ');
        }
        // Filler belongs in the last half of the last octet. Anywhere else it is skipped (9.1.2.3).
        let end = 2 * self.value().len();
        if fillers == usize::from(buffer[end] == b' ') {
            length = length.min(end - fillers);
        } else {
            length = self
                .semi_octets()
                .flatten()
                .zip(&mut buffer[1..])
                .map(|(digit, place)| *place = digit as u8)
                .count();
        }
        // Checking the whole buffer is quicker than checking a part of odd length.
        str::from_utf8(buffer).map_or("", |all| &all[start..=length])
    }
}
