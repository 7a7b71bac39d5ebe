//! Telling what a modem and its host say to each other, wherever in a line that starts.

use super::log;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Chatter<'a> {
    /// `AT` and what follows.
    Command(&'a [u8]),
    /// A line such as `+CMGL: 1,1,,21`, as its name and what follows the colon.
    Result(&'a [u8], &'a [u8]),
    /// `OK` or `ERROR`, which end the answer to a command.
    Final { is_ok: bool },
    /// `RING` and the like.
    Word,
}

/// Result codes of V.250, and what common modems say as they start.
const WORDS: [&str; 13] = [
    "RING",
    "BUSY",
    "CONNECT",
    "NO CARRIER",
    "NO ANSWER",
    "NO DIALTONE",
    "NO DIAL TONE",
    "A/",
    "RDY",
    "SMS READY",
    "CALL READY",
    "SMS DONE",
    "PB DONE",
];
/// How far into a line a logger's prefix may reach.
const MAX_PREFIX: usize = 256;

/// The chatter in `line`, and how many bytes of a logger's prefix come before it.
pub(super) fn find(line: &[u8]) -> Option<(usize, Chatter<'_>)> {
    let is_start =
        |&at: &usize| !line[at].is_ascii_whitespace() && ends_prefix(&line[..at], line[at]);
    let mut starts = (0..line.len().min(MAX_PREFIX)).filter(is_start);
    starts.find_map(|at| Some((at, at_start(&line[at..], line[..at].trim_ascii().is_empty())?)))
}

/// Whether `before` may be all that a logger put before something that starts with `next`.
fn ends_prefix(before: &[u8], next: u8) -> bool {
    match (before.trim_ascii_end().last(), before.last()) {
        (None | Some(b']' | b':' | b'>' | b'<' | b'-' | b')' | b'|' | b'[' | b'=' | 0x1A), _) => {
            true
        }
        (Some(b'\'' | b'"'), _) => true,
        (Some(last), Some(b' ' | b'\t')) => {
            next == b'+' || last.is_ascii_digit() | (*last == b'Z') && log::has_time_stamp(before)
        }
        _ => false,
    }
}

/// The chatter that `text` starts with. After a prefix only the modem's own spelling counts.
pub(super) fn at_start(text: &[u8], is_alone: bool) -> Option<Chatter<'_>> {
    // A logger may have put the line in quotes, or in a list.
    let closers = b" \t\x1A'\"]),";
    let word = &text[..text.iter().rposition(|byte| !closers.contains(byte))? + 1];
    let is = |other: &str| {
        word == other.as_bytes() || is_alone && word.eq_ignore_ascii_case(other.as_bytes())
    };
    match text {
        _ if is("OK") || is("ERROR") => Some(Chatter::Final { is_ok: is("OK") }),
        _ if WORDS.into_iter().any(is) || text.starts_with(b"CONNECT ") => Some(Chatter::Word),
        [b'A', b'T', rest @ ..] => is_command(rest).then_some(Chatter::Command(text)),
        [b'a', b't', rest @ ..] if is_alone || rest.starts_with(b"+") => {
            is_command(rest).then_some(Chatter::Command(text))
        }
        [b'+' | b'^' | b'*' | b'%' | b'$' | b'!', b'A'..=b'Z', ..] => {
            let is_name = |byte: &u8| matches!(byte, b'A'..=b'Z' | b'0'..=b'9' | b' ' | b'_');
            let (name, rest) =
                text.split_at(1 + text[1..].iter().take_while(|byte| is_name(byte)).count());
            match rest {
                [b':', values @ ..] => Some(Chatter::Result(name.trim_ascii_end(), values)),
                _ => (is_alone || name.trim_ascii_end() == word).then_some(Chatter::Word),
            }
        }
        _ => None,
    }
}

/// Whether what follows `AT` is a command, and not the rest of "at the station".
fn is_command(rest: &[u8]) -> bool {
    let basic = rest.split(|byte| b"+^*%$&#!@=".contains(byte)).next().unwrap_or_default();
    let is_word = |run: &[u8]| run.len() > 2;
    rest.starts_with(b"D") && !rest.contains(&b' ')
        || !basic.split(|byte| !byte.is_ascii_alphabetic()).any(is_word)
}
