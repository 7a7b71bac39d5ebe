//! Phone numbers and sender names (TS 23.040, 9.1.2.5).

mod wire;

use std::fmt;
use std::hash::{Hash, Hasher};
use std::str::FromStr;
use std::sync::Arc;

use super::FrameError;
use super::cursor::Cursor;
use crate::wording::plural;
use wire::DIGITS_BUFFER;
pub(crate) use wire::Wire;

/// The standard's limit, in semi-octets: 20 digits or 11 septets.
const MAX_LENGTH: usize = 20;
/// The limit in reading, since some networks exceed the standard's.
const MAX_READ: usize = 32;
/// The most octets of a service centre's address, with its type.
const MAX_SMSC: u8 = 11;

/// A phone number or a sender's name. It parses from either, and displays as people write it.
///
/// ```
/// let number: sms7::Address = "+1 (202) 555-0100".parse()?;
/// assert_eq!(number.to_string(), "+12025550100");
/// # Ok::<(), sms7::AddressError>(())
/// ```
///
/// Two addresses are equal if they display the same, however a PDU has typed or counted them.
#[derive(Clone)]
pub struct Address(Storage);

/// How an address is kept.
#[derive(Clone)]
enum Storage {
    Wire(Wire),
    /// An address that SMPP or a modem gave as text, and that the field of a PDU cannot hold
    /// unchanged.
    Text(Arc<str>),
}

/// A text is not a number or a name that a PDU can hold.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error(transparent)]
pub struct AddressError(#[from] AddressProblem);

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
enum AddressProblem {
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
    /// Reads a number as people type it. Unlike parsing, this takes no name.
    ///
    /// # Errors
    ///
    /// Fails if there is a character other than digits, `*`, `#`, a leading `+` and the usual
    /// separators, or if there are no digits or more than 20.
    pub fn number(typed: &str) -> Result<Self, AddressError> {
        Ok(Self(Storage::Wire(Wire::number(typed)?)))
    }

    /// An address that displays as `text`, whatever that is.
    pub(crate) fn as_written(text: &str) -> Self {
        // These always display as they were typed, and checking that is slow.
        let is_plain = match text.strip_prefix('+') {
            Some(number) => number.bytes().all(|byte| byte.is_ascii_digit()),
            None => text.bytes().all(|byte| byte.is_ascii_alphanumeric()),
        };
        let wire = text.parse().ok().filter(|it: &Self| is_plain || it.with_text(|it| it == text));
        wire.unwrap_or_else(|| Self(Storage::Text(text.into())))
    }

    /// Reads an address whose length counts semi-octets.
    #[inline(always)]
    pub(super) fn read(cursor: &mut Cursor, name: &'static str) -> Result<Self, FrameError> {
        let length = cursor.length("address length", MAX_READ)?;
        cursor.explain(|| plural(length, "semi-octet"));
        Ok(Self(Storage::Wire(Wire::read(cursor, name, length)?)))
    }

    /// Reads a service centre's address, whose length counts octets (TS 24.011, 8.2.5.1).
    #[inline(always)]
    pub(super) fn read_smsc(
        cursor: &mut Cursor,
        length_name: &'static str,
        name: &'static str,
    ) -> Result<Option<Self>, FrameError> {
        let octets = cursor.length(length_name, MAX_SMSC.into())?;
        if octets == 0 {
            cursor.explain(|| if name == "SMSC" { "none: the modem's own" } else { "none" });
            return Ok(None);
        }
        cursor.explain(|| plural(octets, "octet"));
        let smsc = Wire::read(cursor, name, (octets - 1) * 2)?;
        Ok((smsc.length > 0).then_some(Self(Storage::Wire(smsc))))
    }

    /// Lends the address as it displays. For a number that takes no allocation.
    #[inline]
    pub(crate) fn with_text<T>(&self, take: impl FnOnce(&str) -> T) -> T {
        match &self.0 {
            Storage::Wire(wire) if wire.is_name() => take(&wire.name()),
            Storage::Wire(wire) => take(wire.digits(&mut [0; DIGITS_BUFFER])),
            Storage::Text(text) => take(text),
        }
    }

    /// The address as a PDU has it, if it came from one or can go into one.
    pub(crate) fn wire(&self) -> Option<&Wire> {
        match &self.0 {
            Storage::Wire(wire) => Some(wire),
            Storage::Text(_) => None,
        }
    }

    pub(super) fn is_writable(&self) -> bool {
        self.wire().is_some_and(|wire| usize::from(wire.length) <= MAX_LENGTH)
    }

    pub(super) fn write(&self, out: &mut Vec<u8>) {
        if let Some(wire) = self.wire() {
            out.extend([wire.length, wire.kind].iter().chain(wire.value()));
        }
    }

    pub(super) fn write_smsc(&self, out: &mut Vec<u8>) {
        if let Some(wire) = self.wire() {
            out.extend([wire.value().len() as u8 + 1, wire.kind].iter().chain(wire.value()));
        }
    }
}

/// Reads a number, or a name if there is a letter in it.
impl FromStr for Address {
    type Err = AddressError;

    fn from_str(typed: &str) -> Result<Self, AddressError> {
        if typed.contains(char::is_alphabetic) {
            Ok(Self(Storage::Wire(Wire::alphanumeric(typed)?)))
        } else {
            Self::number(typed)
        }
    }
}

impl fmt::Display for Address {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.with_text(|text| f.write_str(text))
    }
}

impl PartialEq for Address {
    fn eq(&self, other: &Self) -> bool {
        self.with_text(|own| other.with_text(|other| own == other))
    }
}

impl Eq for Address {}

impl Hash for Address {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.with_text(|text| text.hash(state));
    }
}

impl fmt::Debug for Address {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Address({:?})", self.to_string())
    }
}
