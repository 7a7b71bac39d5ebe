//! Finding the words of a prefix that say which device a line belongs to.

use std::ops::Range;

use super::prefix::{self, MAX_PREFIX};
use crate::scan::line::Tag;

/// What the names of ports start with. A number follows, as in `ttyUSB0`, `COM3` or `port=2`.
const PORTS: [&str; 17] = [
    "tty", "com", "port", "modem", "gsm", "dongle", "usb", "uart", "serial", "wwan", "wdm", "sim",
    "phone", "rfcomm", "pts", "dev", "ril",
];
/// Words that say what kind of line this is, and not whose.
const KINDS: [&str; 22] = [
    "rx", "tx", "in", "out", "at", "to", "from", "got", "cmd", "rsp", "res", "req", "urc", "raw",
    "line", "data", "dbg", "inf", "wrn", "err", "host", "pdu",
];
/// The same, as parts of longer words.
const KIND_STEMS: [&str; 16] = [
    "read", "writ", "send", "sent", "recv", "receiv", "resp", "repl", "answer", "command",
    "request", "notif", "input", "output", "incoming", "outgoing",
];

/// Where the words of a tag stand in a prefix.
#[derive(Clone, Debug, Default)]
pub(super) struct TagWords {
    ranges: Vec<Range<usize>>,
    is_port: bool,
}

impl TagWords {
    /// Finds the names of ports in `prefix`. If it has none, finds the other words that may name a
    /// device: one in brackets, or one before the direction.
    pub fn find(prefix: &[u8]) -> Self {
        let prefix = &prefix[..prefix.len().min(MAX_PREFIX)];
        let (mut ports, mut names, mut end) = (Vec::new(), Vec::new(), 0);
        while let Some(offset) = prefix[end..].iter().position(u8::is_ascii_alphanumeric) {
            let start = end + offset;
            let is_in_word = |byte: &&u8| byte.is_ascii_alphanumeric() || b"-_".contains(byte);
            end = start + prefix[start..].iter().take_while(is_in_word).count();
            let (before, word, after) = (&prefix[..start], &prefix[start..end], &prefix[end..]);
            if !word[0].is_ascii_alphabetic() {
                let is_imei = word.len() == 15 && word.iter().all(u8::is_ascii_digit);
                if is_imei && is_bracketed(before, after) {
                    names.push(start..end);
                }
                continue;
            }
            if let Some(extra) = port_number(word, after) {
                end += extra;
                ports.push(start..end);
            } else if (is_bracketed(before, after) || starts_with_direction(after)) && is_name(word)
            {
                names.push(start..end);
            }
        }
        let is_port = !ports.is_empty();
        Self { ranges: if is_port { ports } else { names }, is_port }
    }

    /// The tag of `prefix`, which has its words in these places.
    #[inline]
    pub fn tag(&self, prefix: &[u8]) -> Tag {
        if self.ranges.is_empty() {
            return Tag::NONE;
        }
        let bytes = self.ranges.iter().flat_map(|range| &prefix[range.clone()]);
        Tag::new(prefix::hash(bytes), self.is_port)
    }

    /// `prefix` without the words.
    pub fn remove_from(&self, prefix: &[u8]) -> Vec<u8> {
        let mut rest = prefix.to_vec();
        for range in self.ranges.iter().rev() {
            rest.drain(range.clone());
        }
        rest
    }
}

fn starts_with_ignoring_case(word: &[u8], start: &str) -> bool {
    word.get(..start.len()).is_some_and(|it| it.eq_ignore_ascii_case(start.as_bytes()))
}

/// If `word` names a port, how many bytes of `after` its number takes.
fn port_number(word: &[u8], after: &[u8]) -> Option<usize> {
    let mut parts = word.split(|byte| b"-_".contains(byte));
    let stem =
        parts.find_map(|part| PORTS.iter().find(|stem| starts_with_ignoring_case(part, stem)))?;
    if word.last().is_some_and(u8::is_ascii_digit) {
        return Some(0);
    }
    // `port=2` and `modem 2:`, but not `modem[2]`, which is a process.
    let gap = after.iter().take_while(|byte| b" =#/\":".contains(byte)).count();
    let digits = after[gap..].iter().take_while(|byte| byte.is_ascii_digit()).count();
    let is_number = word.len() == stem.len()
        && (1..=2).contains(&gap)
        && (1..=2).contains(&digits)
        && !matches!(after[gap + digits..], [b':' | b'.' | b'-' | b'/', b'0'..=b'9', ..])
        && (after[0] != b':' && after[0] != b' ' || after.get(gap + digits) != Some(&b' '));
    // `modemA` and `modem-b`.
    let has_letter = matches!(word[stem.len()..], [b'A'..=b'Z'] | [b'-' | b'_', _])
        && word[0].is_ascii_lowercase();
    if is_number { Some(gap + digits) } else { has_letter.then_some(0) }
}

fn is_bracketed(before: &[u8], after: &[u8]) -> bool {
    matches!((before.last(), after.first()), (Some(b'['), Some(b']')) | (Some(b'('), Some(b')')))
}

/// Whether `text` starts with an arrow, `rx` or `tx`, after a colon or a space.
fn starts_with_direction(text: &[u8]) -> bool {
    let rest = text.strip_prefix(b":").unwrap_or(text);
    rest.starts_with(b" ")
        && matches!(
            rest.trim_ascii_start(),
            [b'<' | b'>', b' ' | b'-' | b'<' | b'>' | b'=', ..]
                | [b'-' | b'=', b'>', ..]
                | [b'-', b'-', b'>', ..]
                | [b'r' | b't' | b'R' | b'T', b'x' | b'X', b' ' | b':', ..]
        )
}

/// Whether `word` may be a device's name, and is no level, direction or function.
fn is_name(word: &[u8]) -> bool {
    let lower = word.to_ascii_lowercase();
    word.len() > 1
        && !prefix::is_date_or_level(word)
        && !lower.iter().all(|byte| byte.is_ascii_hexdigit() || *byte == b'-')
        && !lower
            .split(|byte| b"-_".contains(byte))
            .any(|part| KINDS.iter().any(|kind| part == kind.as_bytes()))
        && !KIND_STEMS.iter().any(|stem| lower.windows(stem.len()).any(|it| it == stem.as_bytes()))
}
