//! The lines and blocks that `log` passes to the AT parser, and the trait between the two.

use std::mem::discriminant;

use super::fault::Cause;
use crate::frame::NoticeKind;

/// The byte that starts a terminal's colours, and with which a host cancels what it is typing.
pub(super) const ESC: u8 = 0x1B;

/// A hash of the words in a prefix that name a port or a device, such as `ttyUSB0` or `[north]`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct Tag(u32);

impl Tag {
    /// The tag of a prefix without such words.
    pub const NONE: Self = Self(0);

    pub fn new(hash: u32, is_port: bool) -> Self {
        Self(hash << 2 | 2 | u32::from(is_port))
    }

    /// Whether the words surely name a port. Other tags may name a thread or a part of a program.
    pub fn is_port(self) -> bool {
        self.0 & 1 != 0
    }

    pub fn number(self) -> Option<u64> {
        (self != Self::NONE).then_some(self.0.into())
    }
}

/// Identifies who wrote a line of a log. Lines of one message have the same source.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct SourceId {
    /// A hash of the prefix without its numbers and its tag. It tells loggers apart, and the two
    /// directions of a port.
    pub style: u32,
    pub tag: Tag,
}

impl SourceId {
    /// The source of lines that have no wrapper.
    pub const BARE: Self = Self { style: 0, tag: Tag::NONE };
    /// The source of a line with some other logger's prefix, whose end is not known.
    pub const UNKNOWN: Self = Self { style: 1, tag: Tag::NONE };

    /// Whether no wrapper was taken off the line.
    pub fn is_bare(self) -> bool {
        self.style == Self::BARE.style
    }

    /// Whether a known wrapper was taken off the line.
    pub fn is_wrapper(self) -> bool {
        self.style > Self::UNKNOWN.style
    }
}

/// The level and the process or thread that a prefix gives. They are no part of the source, since
/// one modem's dialogue may have several of each. They only decide lines that are ambiguous.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Writer {
    pub level: Option<u8>,
    /// A hash of the process id and the thread's name.
    pub thread: Option<u32>,
}

impl Writer {
    pub fn differs_in_level(self, other: Self) -> bool {
        self.level.zip(other.level).is_some_and(|(own, other)| own != other)
    }

    pub fn differs_in_thread(self, other: Self) -> bool {
        self.thread.zip(other.thread).is_some_and(|(own, other)| own != other)
    }
}

/// When a line was logged.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Stamp {
    pub seconds: i64,
    pub epoch: Epoch,
}

/// What the seconds of a [`Stamp`] count from. Only stamps with the same epoch can be compared.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Epoch {
    /// The start of 1970. The prefix has a full date, and a zone this many quarters of an hour ahead
    /// of UTC.
    Unix(i8),
    /// The start of the log's first year, for a date without a year.
    Year,
    /// The log's first midnight, for a time without a date.
    Day,
    /// The start of the machine or the program.
    Start,
}

impl Stamp {
    /// The seconds from `earlier` to `later`, if both are there and can be compared.
    pub fn between(earlier: Option<Self>, later: Option<Self>) -> Option<i64> {
        let (earlier, later) = (earlier?, later?);
        (discriminant(&earlier.epoch) == discriminant(&later.epoch))
            .then_some(later.seconds - earlier.seconds)
    }

    /// The seconds by which the stamp's zone is ahead of UTC, if it has a full date.
    pub fn zone(self) -> Option<i32> {
        match self.epoch {
            Epoch::Unix(quarters) => Some(i32::from(quarters) * 900),
            _ => None,
        }
    }
}

/// Where in the log something stands, who wrote it, and when.
#[derive(Clone, Copy, Debug)]
pub(super) struct Origin {
    /// The line of the input in which it starts.
    pub line: u64,
    pub source: SourceId,
    pub stamp: Option<Stamp>,
}

impl Origin {
    #[inline]
    pub fn bare(line: u64) -> Self {
        Self { line, source: SourceId::BARE, stamp: None }
    }
}

/// One line of the dialogue, without its wrappers.
#[derive(Clone, Copy, Debug)]
pub(super) struct Line<'a> {
    pub origin: Origin,
    pub text: &'a [u8],
    /// How many bytes of the input's line stand before `text`, for the columns of errors.
    pub indent: usize,
    pub ends: LineEnds,
    /// Whether the text fills its line, apart from quotes and a prompt. Hex alone in a line is a
    /// record, but hex behind a prefix may be an id.
    pub is_alone: bool,
    /// Whether the line was put together from reads of a port. The log may have other lines between
    /// those reads.
    pub is_from_port: bool,
    /// This is filled in only for lines that may matter to a message in text mode.
    pub writer: Writer,
}

/// The line ends on both sides of a line.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct LineEnds {
    /// How many CRs the line end before it had. LF alone has none, and so has CR alone.
    pub crs_before: u8,
    /// Whether LF alone ends the line.
    pub is_lf_after: bool,
}

impl<'a> Line<'a> {
    #[inline]
    pub fn new(origin: Origin, text: &'a [u8], ends: LineEnds) -> Self {
        let writer = Writer::default();
        Self { origin, text, indent: 0, ends, is_alone: true, is_from_port: false, writer }
    }

    #[inline]
    pub fn number(&self) -> u64 {
        self.origin.line
    }

    #[inline]
    pub fn source(&self) -> SourceId {
        self.origin.source
    }
}

/// The octets of a dump, a literal or a listing.
#[derive(Clone, Copy, Debug)]
pub(super) struct Block<'a> {
    pub origin: Origin,
    pub octets: &'a [u8],
    /// Whether the block fills its lines. A literal inside a line of a log need not be a record.
    pub is_alone: bool,
    /// Whether the program that printed it left out its end.
    pub is_cut: bool,
}

/// The second stage of scanning, as the first stage sees it.
///
/// No list of prefixes can know every logger. So the first stage learns where a prefix ends from
/// lines in which the second finds something that it knows.
pub(super) trait Listener {
    /// Takes the next line of the dialogue.
    fn line(&mut self, line: Line);
    /// Takes a block of octets. Returns whether it was used, either as a record or for an error.
    fn block(&mut self, block: Block) -> bool;
    /// Reports a wrapper that is damaged.
    fn error(&mut self, line: u64, cause: Cause);
    /// Reports a wrapper that can be read in two ways.
    fn warn(&mut self, line: u64, notice: NoticeKind);
    /// Notes that `source` has no more to add to its message, if nothing else marks the end of that.
    fn end_entry(&mut self, source: SourceId);

    /// Whether `text` starts with a command or a result.
    fn starts_dialogue(&self, text: &[u8]) -> bool;
    /// Whether that is so plainly a command or a result that it cannot be the middle of a line.
    fn starts_line(&self, text: &[u8]) -> bool;
    /// The offset in `text` at which the dialogue starts, if it does. What stands before that is a
    /// logger's prefix.
    fn find_dialogue(&self, text: &[u8]) -> Option<usize>;
    /// Whether `text` has a record anywhere in it.
    fn has_record(&mut self, text: &[u8]) -> bool;
    /// Whether `text` is the hex of one valid frame, and no more.
    fn is_record(&mut self, text: &[u8]) -> bool;
    /// Whether the next line of `source` may be a message's text. Nothing in such a line may be
    /// taken for a further wrapper.
    fn is_in_text(&self, source: SourceId) -> bool;
    /// The source that was the last to write, if it is in the middle of a message's text.
    fn open_text(&self) -> Option<SourceId>;
    /// Whether someone with the tag of `source` is typing a message, which Ctrl-Z will end.
    fn awaits_ctrl_z(&self, source: SourceId) -> bool;
}
