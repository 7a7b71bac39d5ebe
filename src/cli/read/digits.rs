//! The hex on one line, as people paste it.

/// Why a line is not hex.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Cause {
    #[error("{0:?} is not a hex digit; is this text to encode, or binary for --format packed?")]
    Character(char),
    #[error("byte 0x{0:02X} is not a hex digit; for binary input use --format packed")]
    Byte(u8),
    #[error("'*' is not a hex digit; if od wrote it for repeated lines, run od with -v")]
    Repeat,
    #[error("odd number of hex digits: this one lacks its pair")]
    Odd,
    #[error("the quote is not closed; was the line cut short?")]
    OpenQuote,
    #[error("more hex follows the closing quote; put one record on a line")]
    AfterQuote,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Fault {
    pub column: u64,
    pub cause: Cause,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
enum Within {
    #[default]
    Line,
    Quotes(u8),
    /// After the closing quote.
    Tail,
    Comment,
}

/// Reads a line in pieces of any size.
#[derive(Debug, Default)]
pub struct Scanner {
    /// The bytes of the line that are read.
    column: u64,
    within: Within,
    has_digits: bool,
    follows_backslash: bool,
    /// The first digit of an octet, with its column.
    half: Option<(u8, u64)>,
}

impl Scanner {
    /// Starts a line after `skipped` columns. Half an octet from the line before is kept.
    pub fn start_line(&mut self, skipped: usize) {
        *self = Self { column: skipped as u64, half: self.half, ..Self::default() };
    }

    pub fn scan(&mut self, mut bytes: &[u8], out: &mut Vec<u8>) -> Result<(), Fault> {
        if self.half.is_some() && !bytes.is_empty() {
            self.step(bytes, out)?;
            bytes = &bytes[1..];
        }
        bytes = self.scan_plain(bytes, out);
        while !bytes.is_empty() && self.within != Within::Comment {
            self.step(bytes, out)?;
            bytes = &bytes[1..];
        }
        Ok(())
    }

    pub fn end_line(&mut self) -> Result<(), Fault> {
        let cause = match self.within {
            _ if self.follows_backslash => Cause::Character('\\'),
            Within::Quotes(_) => Cause::OpenQuote,
            _ => return Ok(()),
        };
        Err(Fault { column: self.column, cause })
    }

    pub fn end_record(&mut self) -> Result<(), Fault> {
        self.half.take().map_or(Ok(()), |(_, column)| Err(Fault { column, cause: Cause::Odd }))
    }

    /// Decodes `bytes` at once if they are nothing but digits, and returns what is left.
    fn scan_plain<'a>(&mut self, bytes: &'a [u8], out: &mut Vec<u8>) -> &'a [u8] {
        let (pairs, rest) = bytes.split_at(bytes.len() & !1);
        let is_between_octets = self.half.is_none() && !self.follows_backslash;
        if pairs.is_empty()
            || !is_between_octets
            || !matches!(self.within, Within::Line | Within::Quotes(_))
        {
            return bytes;
        }
        let start = out.len();
        out.resize(start + pairs.len() / 2, 0);
        if const_hex::decode_to_slice(pairs, &mut out[start..]).is_err() {
            out.truncate(start);
            return bytes;
        }
        self.column += pairs.len() as u64;
        self.has_digits = true;
        rest
    }

    /// Reads the first of `bytes`. The others only serve to name a character at fault.
    fn step(&mut self, bytes: &[u8], out: &mut Vec<u8>) -> Result<(), Fault> {
        let byte = bytes[0];
        self.column += 1;
        let fault = |column, cause| Err(Fault { column, cause });
        if std::mem::take(&mut self.follows_backslash) {
            return if byte == b'x' {
                Ok(())
            } else {
                fault(self.column - 1, Cause::Character('\\'))
            };
        }
        if let Some(digit) = char::from(byte).to_digit(16) {
            if self.within == Within::Tail {
                return fault(self.column, Cause::AfterQuote);
            }
            self.has_digits = true;
            match self.half.take() {
                Some((high, _)) => out.push(high << 4 | digit as u8),
                None => self.half = Some((digit as u8, self.column)),
            }
            return Ok(());
        }
        match (byte, self.within) {
            (b'x' | b'X', _) if self.half == Some((0, self.column - 1)) => self.half = None,
            (b' ' | b'\t' | b':' | b'-' | b',' | 0x1A, _) => {}
            (b'\\', _) => self.follows_backslash = true,
            (b'#', Within::Line | Within::Tail) => self.within = Within::Comment,
            (b'"' | b'\'', Within::Line) if !self.has_digits => self.within = Within::Quotes(byte),
            (_, Within::Quotes(quote)) if byte == quote => self.within = Within::Tail,
            (b'"' | b'\'', Within::Tail) => return fault(self.column, Cause::AfterQuote),
            _ => return fault(self.column, not_hex(bytes)),
        }
        self.end_record()
    }
}

fn not_hex(bytes: &[u8]) -> Cause {
    let start = &bytes[..bytes.len().min(4)];
    match start.utf8_chunks().next().and_then(|chunk| chunk.valid().chars().next()) {
        Some('*') => Cause::Repeat,
        Some(c) if !c.is_control() => Cause::Character(c),
        _ => Cause::Byte(bytes[0]),
    }
}
