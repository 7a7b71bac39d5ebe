//! What the first stage of scanning hands to the second.

use super::fault::Cause;

/// Tells one writer in a log from another: a logger's prefix, or one direction of a port.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct Voice(pub u64);

impl Voice {
    /// The voice of lines that have no wrapper.
    pub const BARE: Self = Self(0);
    /// The voice of a line with some other logger's prefix, whose end is not known.
    pub const STRANGER: Self = Self(1);
}

/// One line of the dialogue, without its wrappers.
#[derive(Clone, Copy, Debug)]
pub(super) struct Line<'a> {
    /// The line of the input in which it starts.
    pub number: u64,
    pub text: &'a [u8],
    /// How many bytes of that line stand before `text`, for the columns of errors.
    pub indent: usize,
    pub voice: Voice,
    /// How many CRs the line end before it had. LF alone has none, and so has CR alone.
    pub crs_before: u8,
    /// Whether the log has no words of its own around the text.
    pub is_alone: bool,
    /// Whether it was put together from reads of a port, between which the log may say anything.
    pub is_from_port: bool,
}

impl<'a> Line<'a> {
    pub fn bare(number: u64, text: &'a [u8], crs_before: u8) -> Self {
        Self {
            number,
            text,
            indent: 0,
            voice: Voice::BARE,
            crs_before,
            is_alone: true,
            is_from_port: false,
        }
    }
}

/// The octets of a dump, a literal or a listing.
#[derive(Clone, Copy, Debug)]
pub(super) struct Block<'a> {
    pub line: u64,
    pub octets: &'a [u8],
    pub voice: Voice,
    /// False for a literal inside a line of a log, which need not be a record.
    pub is_alone: bool,
    /// Whether the program that printed it left out its end.
    pub is_cut: bool,
}

/// The second stage, as the first sees it.
///
/// No list of prefixes can know every logger. So the first stage learns where a prefix ends from
/// lines in which the second finds something that it knows.
pub(super) trait Listener {
    fn line(&mut self, line: Line);
    /// Says whether the block was a record, or was reported.
    fn block(&mut self, block: Block) -> bool;
    fn error(&mut self, line: u64, cause: Cause);
    /// Notes that the writer has said all that it had to say for now.
    fn pause(&mut self);

    /// Where in `text` the dialogue starts, if any of it is dialogue.
    fn speech_start(&self, text: &[u8]) -> Option<usize>;
    /// Whether `text` holds a record. With `is_whole`, it must be one sound record and no more.
    fn has_record(&mut self, text: &[u8], is_whole: bool) -> bool;
    /// The voice whose lines are now a message's text, in which nothing is a wrapper.
    fn open_text(&self) -> Option<Voice>;
    /// Whether something is open that Ctrl-Z would end.
    fn awaits_ctrl_z(&self) -> bool;
}

pub(super) const CTRL_Z: u8 = 0x1A;

/// Whether `text` is hex digits and nothing else.
pub(super) fn is_all_hex(text: &[u8]) -> bool {
    !text.is_empty() && text.iter().fold(true, |all, byte| all & byte.is_ascii_hexdigit())
}

/// The octets of hex `digits`, but for a last half.
pub(super) fn octets_of(digits: &[u8]) -> Vec<u8> {
    let mut octets = Vec::with_capacity(digits.len() / 2);
    crate::codec::decode_hex(&digits[..digits.len() & !1], &mut octets);
    octets
}

/// The octet whose two hex digits `text` starts with.
pub(super) fn octet_at(text: &[u8]) -> Option<u8> {
    let digit = |at: usize| char::from(*text.get(at)?).to_digit(16);
    Some((digit(0)? << 4 | digit(1)?) as u8)
}

/// Whether `text` has a time of day that is no part of a longer run of octets, or starts with a date.
pub(super) fn has_time_stamp(text: &[u8]) -> bool {
    let is_time = |at: usize| {
        matches!(
            text[at..],
            [b'0'..=b'2', b'0'..=b'9', b':', b'0'..=b'5', b'0'..=b'9', b':', b'0'..=b'5', b'0'..=b'9', ref rest @ ..]
                if matches!(rest, [b' ' | b'\t' | b']' | b'.' | b',' | b'Z' | b'+' | b')', ..] | [b':', b' ', ..])
        ) && (at < 3 || text[at - 1] != b':' || text[at - 3].is_ascii_digit())
    };
    let is_date = matches!(
        text,
        [b'1' | b'2', b'9' | b'0', _, _, b'-', b'0' | b'1', _, b'-', _, _, b' ' | b'T', ..]
    );
    is_date || (0..text.len().min(64)).any(is_time)
}
