//! `+CUSD: <m>[,"<string>"[,<dcs>]]` (TS 27.007, 7.15).
//!
//! The string is in the modem's character set, whatever its coding scheme says, and modems differ.

use super::{Charset, Taken, is_hex, read_plain};
use crate::alphabet::Alphabet;
use crate::detect::cost_of;
use crate::frame::user_data::Shape;
use crate::frame::{
    Assumed, BroadcastScheme, CharacterSet, Coding, Cursor, Frame, Oddity, Packing, Record,
    Warning, cbs,
};
use crate::reader::Reader;
use crate::scan::chatter::{self, Chatter};
use crate::scan::fault::Cause;
use crate::scan::{Sink, log};
use crate::traits::BIT;
use crate::weigh::MAX_BYTES;

/// A string has at most 182 characters, and this leaves room for modems that join several.
const MAX_STRING: usize = 8192;

#[derive(Debug)]
pub(super) struct Ussd {
    line: u64,
    string: Vec<u8>,
    is_started: bool,
    is_closed: bool,
    dcs: Option<u8>,
}

impl Ussd {
    /// The string that a result line opens, and what of the line is in it.
    pub fn start(values: &[u8], line: u64) -> Option<(Self, Vec<u8>)> {
        let first = match memchr::memchr(b'"', values) {
            Some(quote) => values[quote + 1..].to_vec(),
            None => with_closing_quote(values)?,
        };
        Some((
            Self { line, string: Vec::new(), is_started: false, is_closed: false, dcs: None },
            first,
        ))
    }

    pub fn take(&mut self, line: &[u8], sink: &mut Sink) -> Taken {
        if std::mem::replace(&mut self.is_started, true) {
            // A quote that is never closed must not swallow the messages after it.
            let is_result =
                matches!(chatter::at_start(line, true), Some(Chatter::Result([b'+', b'C', ..], _)));
            if is_result || is_hex(line) && sink.proves(&log::octets_of(line)).is_some() {
                return Taken::Not;
            }
            self.string.push(b'\n');
        }
        let Some((end, dcs)) = closing_quote(line) else {
            self.string.extend(line);
            return if self.string.len() > MAX_STRING { Taken::LastPart } else { Taken::Part };
        };
        self.string.extend(line[..end].strip_suffix(b"\\").unwrap_or(&line[..end]));
        (self.is_closed, self.dcs) = (true, dcs);
        Taken::LastPart
    }

    pub fn read(self, charset: Charset, sink: &mut Sink) {
        if !self.is_closed {
            return sink.error(self.line, None, Cause::OpenQuote);
        }
        if self.string.is_empty() {
            return;
        }
        let scheme = self.dcs.map_or(BroadcastScheme::SEPTETS, BroadcastScheme);
        let decoded = is_hex(&self.string).then(|| self.decode(scheme, charset, sink.reader));
        match decoded.flatten() {
            Some(record) => *sink.record = record,
            None => {
                sink.record.reset(Some(Frame::Bare), sink.reader.traces);
                read_plain(&self.string, charset, sink);
                sink.record.envelope.language = scheme.language();
            }
        }
        if goes_on_after_nul(sink.record) {
            sink.record.warn(Oddity::AfterNul.into());
        }
        if let Some(trace) = sink.record.trace_mut() {
            trace.title = "USSD string";
        }
        sink.give(self.line);
    }

    /// The string as hex, unless it is a number that stands for itself.
    fn decode(&self, scheme: BroadcastScheme, charset: Charset, reader: &Reader) -> Option<Record> {
        let octets = log::octets_of(&self.string);
        let read = |coding: &Coding, packing| {
            let assumed = Assumed {
                coding: Some(coding.clone()),
                packing: Some(packing),
                ..reader.assumed.clone()
            };
            // A prefix in another character set than the scheme's is part of the text.
            let is_as_stated = coding.is_septets() == (scheme.set() == CharacterSet::Septets);
            let scheme = if is_as_stated || scheme.language().is_some() {
                scheme
            } else {
                BroadcastScheme::SEPTETS
            };
            let mut record = Record::default();
            record.reset(Some(Frame::Bare), reader.traces);
            let shape = Shape::assumed(&assumed, scheme.has_header(), octets.len());
            if let Err(error) =
                cbs::read_content(&mut Cursor::new(&octets, &assumed, &mut record), scheme, shape)
            {
                record.fail(error);
            }
            record
        };

        let (septets, ucs2) = (reader.assumed.septets().into(), Alphabet::ucs2().into());
        let is_ucs2_stated = scheme.set() == CharacterSet::Ucs2;
        match (&reader.assumed.coding, reader.assumed.packing) {
            (Some(coding), _) if !coding.is_septets() => {
                return Some(read(coding, Packing::Packed));
            }
            (_, Some(packing)) if !is_ucs2_stated => return Some(read(&septets, packing)),
            _ if charset == Charset::Ucs2 && octets.len().is_multiple_of(2) => {
                return Some(read(&ucs2, Packing::Packed));
            }
            _ => {}
        }

        // Each reading, with the bits by which it has to be better than the likeliest.
        let readings = [
            (&septets, Packing::Packed, if is_ucs2_stated { 16 } else { 0 }),
            (&septets, Packing::Unpacked, 3),
            (&ucs2, Packing::Packed, if is_ucs2_stated { -16 } else { 4 }),
            (&Coding::Utf8, Packing::Packed, 6),
            (&Coding::Latin1, Packing::Packed, 12),
        ];
        let costed = readings.into_iter().filter_map(|(coding, packing, bits)| {
            let record = read(coding, packing);
            Some((cost_of(&record)? + bits * BIT, record))
        });
        let (cost, mut record) = costed.min_by_key(|(cost, _)| *cost)?;
        let noise = 8 * BIT * octets.len().min(MAX_BYTES) as i32;
        // A decimal digit takes five sixths of the bits of a hex digit.
        let is_number = self.string.iter().all(u8::is_ascii_digit) && octets.len() > 2;
        match scheme.set() {
            CharacterSet::Octets if cost > noise - 8 * BIT => {
                return Some(read(&Coding::Data, Packing::Packed));
            }
            _ if is_number && cost > noise * 5 / 6 + 6 * BIT => return None,
            _ if cost > noise + 16 * BIT && reader.assumed.coding.is_none() => {
                record.warn(Warning::NoText(None))
            }
            _ => {}
        }
        Some(record)
    }
}

/// The string among `values` that have no quotes, and its scheme, as if it had them.
fn with_closing_quote(values: &[u8]) -> Option<Vec<u8>> {
    let [b'0'..=b'5', b',', rest @ ..] = values.trim_ascii() else { return None };
    let is_scheme = |text: &[u8]| text.len() <= 3 && text.iter().all(u8::is_ascii_digit);
    let comma = memchr::memrchr(b',', rest).filter(|&at| is_scheme(rest[at + 1..].trim_ascii()));
    let (string, scheme) = rest.split_at(comma.unwrap_or(rest.len()));
    let string = string.trim_ascii();
    (comma.is_some() || !is_scheme(string)).then(|| [string, b"\"", scheme].concat())
}

/// Whether `record` is UCS-2 with more than NULs after its first NUL.
fn goes_on_after_nul(record: &Record) -> bool {
    let mut units = record.units.as_chunks().0.iter().map(|&unit| u16::from_be_bytes(unit));
    record.coding().and_then(Coding::alphabet).is_some_and(Alphabet::is_ucs2)
        && units.any(|unit| unit == 0)
        && units.any(|unit| unit != 0)
}

/// Where the quote is that closes a string, and the coding scheme after it. The string may have
/// quotes of its own.
fn closing_quote(line: &[u8]) -> Option<(usize, Option<u8>)> {
    memchr::memrchr_iter(b'"', line).take(4).find_map(|end| {
        let after = line[end + 1..].trim_ascii();
        let Some(dcs) = after.strip_prefix(b",").map(<[u8]>::trim_ascii) else {
            return after
                .iter()
                .all(|byte| b"']) ".contains(byte))
                .then_some((end, None))
                .filter(|_| !ends_in_scheme(&line[..end]));
        };
        let (digits, rest) =
            dcs.split_at(dcs.iter().take_while(|byte| byte.is_ascii_digit()).count());
        let is_end = !rest.iter().any(u8::is_ascii_alphabetic) || rest.trim_ascii() == b"OK";
        is_end.then(|| (end, str::from_utf8(digits).ok().and_then(|digits| digits.parse().ok())))
    })
}

/// Whether `text` ends like `",15`, so that a quote after it is a logger's.
fn ends_in_scheme(text: &[u8]) -> bool {
    let digits = text.iter().rev().take_while(|byte| byte.is_ascii_digit()).count();
    digits > 0 && text[..text.len() - digits].ends_with(b"\",")
}
