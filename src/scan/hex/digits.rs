//! The hex on one line, as people paste it.

use crate::bulk_hex::decode_hex;
use crate::scan::fault::{Cause, Unexpected};

/// Why a line is no hex, and where.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::scan) struct HexFault {
    pub column: u64,
    pub cause: Cause,
}

/// The part of the line that reading has reached.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
enum State {
    #[default]
    Line,
    Quotes(u8),
    /// After the closing quote.
    Tail,
    Comment,
    /// In a field's value, where `#` and quotes have no meaning.
    Field,
}

/// Reads the hex of a line, in pieces of any size.
#[derive(Clone, Debug, Default)]
pub(in crate::scan) struct Digits {
    /// How many bytes of the line have been read.
    column: u64,
    state: State,
    has_digits: bool,
    follows_backslash: bool,
    /// The first digit of an octet, with its column.
    half: Option<(u8, u64)>,
}

impl Digits {
    /// A parser for the value of a field, and not for a line.
    pub fn of_field() -> Self {
        Self { state: State::Field, ..Self::default() }
    }

    /// How many bytes of the line have been read.
    pub fn column(&self) -> u64 {
        self.column
    }

    /// The octets of a line that is a whole record, and starts after `indent` columns.
    pub fn scan_line(line: &[u8], indent: usize) -> Result<Vec<u8>, HexFault> {
        let (mut digits, mut octets) = (Self::default(), Vec::new());
        digits.start_line(indent);
        digits.scan(line, &mut octets)?;
        digits.end_line()?;
        digits.end_record()?;
        Ok(octets)
    }

    /// Starts a line after `skipped` columns. Half an octet from the line before is kept.
    pub fn start_line(&mut self, skipped: usize) {
        *self = Self { column: skipped as u64, half: self.half, ..Self::default() };
    }

    pub fn scan(&mut self, mut bytes: &[u8], out: &mut Vec<u8>) -> Result<(), HexFault> {
        if self.half.is_some() && !bytes.is_empty() {
            self.step(bytes, out)?;
            bytes = &bytes[1..];
        }
        bytes = self.scan_plain(bytes, out);
        while !bytes.is_empty() && self.state != State::Comment {
            self.step(bytes, out)?;
            bytes = &bytes[1..];
        }
        Ok(())
    }

    pub fn end_line(&mut self) -> Result<(), HexFault> {
        let cause = match self.state {
            _ if self.follows_backslash => not_hex(b"\\"),
            State::Quotes(_) => Cause::OpenQuote,
            _ => return Ok(()),
        };
        Err(HexFault { column: self.column, cause })
    }

    #[inline]
    pub fn end_record(&mut self) -> Result<(), HexFault> {
        self.half.take().map_or(Ok(()), |(_, column)| Err(HexFault { column, cause: Cause::Odd }))
    }

    /// Decodes `bytes` at once if they are nothing but digits, and returns what is left.
    fn scan_plain<'a>(&mut self, bytes: &'a [u8], out: &mut Vec<u8>) -> &'a [u8] {
        let (pairs, rest) = bytes.split_at(bytes.len() & !1);
        let is_between_octets = self.half.is_none() && !self.follows_backslash;
        let is_in_record = matches!(self.state, State::Line | State::Quotes(_) | State::Field);
        if !(is_between_octets && is_in_record && !pairs.is_empty() && decode_hex(pairs, out)) {
            return bytes;
        }
        self.column += pairs.len() as u64;
        self.has_digits = true;
        rest
    }

    /// Reads the first of `bytes`. The others are needed only to name a character of several bytes
    /// in an error.
    fn step(&mut self, bytes: &[u8], out: &mut Vec<u8>) -> Result<(), HexFault> {
        let byte = bytes[0];
        self.column += 1;
        let fault = |column, cause| Err(HexFault { column, cause });
        if std::mem::take(&mut self.follows_backslash) {
            return if byte == b'x' { Ok(()) } else { fault(self.column - 1, not_hex(b"\\")) };
        }
        if let Some(digit) = char::from(byte).to_digit(16) {
            if self.state == State::Tail {
                return fault(self.column, Cause::AfterQuote);
            }
            self.has_digits = true;
            match self.half.take() {
                Some((high, _)) => out.push(high << 4 | digit as u8),
                None => self.half = Some((digit as u8, self.column)),
            }
            return Ok(());
        }
        match (byte, self.state) {
            (b'x' | b'X', _) if self.half == Some((0, self.column - 1)) => self.half = None,
            (b' ' | b'\t' | b':' | b'-' | b',' | 0x1A, _) => {}
            (b'\\', _) => self.follows_backslash = true,
            (b'#', State::Line | State::Tail) => self.state = State::Comment,
            (b'"' | b'\'', State::Line) if !self.has_digits => self.state = State::Quotes(byte),
            (_, State::Quotes(quote)) if byte == quote => self.state = State::Tail,
            (b'"' | b'\'', State::Tail) => return fault(self.column, Cause::AfterQuote),
            _ => return fault(self.column, not_hex(bytes)),
        }
        self.end_record()
    }
}

fn not_hex(bytes: &[u8]) -> Cause {
    let start = &bytes[..bytes.len().min(4)];
    match start.utf8_chunks().next().and_then(|chunk| chunk.valid().chars().next()) {
        Some('*') => Cause::Asterisk,
        Some(c) if !c.is_control() => Cause::NotHex(Unexpected::Character(c), None),
        _ => Cause::NotHex(Unexpected::Byte(bytes[0]), None),
    }
}
