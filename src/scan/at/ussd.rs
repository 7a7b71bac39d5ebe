//! `+CUSD: <m>[,"<string>"[,<dcs>]]` (TS 27.007, 7.15).

use super::announcement::{Announcement, Step};
use super::token;
use crate::frame::BroadcastScheme;
use crate::reader::{Hints, ModemCharset, ModemText};
use crate::scan::bytes::{is_all_hex, octets_of, split_digits};
use crate::scan::fault::Cause;
use crate::scan::sink::Sink;

/// A string has at most 182 characters, and this leaves room for modems that join several.
const MAX_STRING: usize = 8192;

/// A USSD string whose lines are being read.
#[derive(Debug)]
pub(super) struct Ussd {
    pub announcement: Announcement,
    string: Vec<u8>,
    is_started: bool,
    is_closed: bool,
    dcs: Option<u8>,
}

impl Ussd {
    /// Starts a string from the `values` of a `+CUSD` line. Also returns the rest of the line from
    /// the opening quote, to be given to [`take`](Self::take).
    pub fn start(values: &[u8], announcement: Announcement) -> Option<(Self, Vec<u8>)> {
        let first = match memchr::memchr(b'"', values) {
            Some(quote) => values[quote + 1..].to_vec(),
            None => with_closing_quote(values)?,
        };
        Some((
            Self {
                announcement,
                string: Vec::new(),
                is_started: false,
                is_closed: false,
                dcs: None,
            },
            first,
        ))
    }

    pub fn take(&mut self, line: &[u8], sink: &mut Sink) -> Step {
        if std::mem::replace(&mut self.is_started, true) {
            // A quote that is never closed must not swallow the messages after it.
            let is_result = line.starts_with(b"+") && token::starts_line(line);
            if is_result || is_all_hex(line) && sink.frame_of(&octets_of(line)).is_some() {
                return Step::EndedBefore;
            }
            self.string.push(b'\n');
        }
        let Some((end, dcs)) = closing_quote(line) else {
            self.string.extend(line);
            return if self.string.len() > MAX_STRING { Step::Completes } else { Step::Continues };
        };
        self.string.extend(line[..end].strip_suffix(b"\\").unwrap_or(&line[..end]));
        self.is_closed = true;
        self.dcs = dcs;
        Step::Completes
    }

    /// Whether the quote that ended the string may instead close a quotation inside it, as in a
    /// menu's `1. Plan "Gold"`. Only a coding scheme after it would show that it does not.
    pub fn may_go_on(&self) -> bool {
        let has_open_quote = memchr::memchr_iter(b'"', &self.string).count() % 2 == 1;
        self.is_closed && self.dcs.is_none() && has_open_quote
    }

    pub fn read(self, charset: ModemCharset, sink: &mut Sink) {
        let line = self.announcement.origin.line;
        let sighting = self.announcement.sighting(line);
        if !self.is_closed {
            return sink.error(line, None, Cause::OpenQuote);
        }
        // An empty string only says that the session has ended, and is no message.
        if self.string.is_empty() || sink.drops_repeat(&self.string, &sighting) {
            return;
        }
        let scheme = self.dcs.map_or(BroadcastScheme::SEPTETS, BroadcastScheme);
        let hints = Hints::new().modem_text(ModemText::Ussd(charset, scheme));
        sink.read_sighted(&self.string, &sighting, hints);
    }
}

/// For a modem that writes no quotes: the string in `values`, a closing quote, and the coding
/// scheme.
fn with_closing_quote(values: &[u8]) -> Option<Vec<u8>> {
    let [b'0'..=b'5', b',', rest @ ..] = values.trim_ascii() else { return None };
    let is_scheme = |text: &[u8]| text.len() <= 3 && text.iter().all(u8::is_ascii_digit);
    let comma = memchr::memrchr(b',', rest).filter(|&at| is_scheme(rest[at + 1..].trim_ascii()));
    let (string, scheme) = rest.split_at(comma.unwrap_or(rest.len()));
    let string = string.trim_ascii();
    (comma.is_some() || !is_scheme(string)).then(|| [string, b"\"", scheme].concat())
}

/// Where the quote is that closes a string, and the coding scheme after it. The string may have
/// quotes of its own.
fn closing_quote(line: &[u8]) -> Option<(usize, Option<u8>)> {
    memchr::memrchr_iter(b'"', line).take(4).find_map(|end| {
        let after = line[end + 1..].trim_ascii();
        let Some(dcs) = after.strip_prefix(b",").map(<[u8]>::trim_ascii) else {
            let is_last = after.iter().all(|byte| b"']) ".contains(byte));
            return (is_last && !ends_in_scheme(&line[..end])).then_some((end, None));
        };
        let (digits, rest) = split_digits(dcs);
        let is_end = !rest.iter().any(u8::is_ascii_alphabetic) || rest.trim_ascii() == b"OK";
        is_end.then(|| (end, str::from_utf8(digits).ok().and_then(|digits| digits.parse().ok())))
    })
}

/// Whether `text` ends like `",15`, so that a quote after it is a logger's.
fn ends_in_scheme(text: &[u8]) -> bool {
    let digits = text.iter().rev().take_while(|byte| byte.is_ascii_digit()).count();
    digits > 0 && text[..text.len() - digits].ends_with(b"\",")
}
