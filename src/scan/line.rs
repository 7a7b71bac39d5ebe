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
