//! What a reader hands to its caller.

use super::place::{Origin, Place};
use super::row::TableHeader;

/// An item that was read, or something to say about the input.
pub enum Event<'a, T> {
    Item(T),
    Notice(ReadNotice<'a>),
}

/// What every reader has to say.
pub enum ReadNotice<'a> {
    /// The next read may take any length of time, unless more is likely at hand.
    Waiting { is_more_at_hand: bool },
    /// The header of a CSV file.
    Columns(&'a Place, &'a TableHeader),
    /// An empty line or row.
    Blank(Origin<'a>),
    /// A topic and a text.
    Warning(&'a Place, &'static str, &'a str),
    /// A line or a row is bad, and the rest go on.
    Fault(Origin<'a>, &'a str),
    /// The input cannot be read from here on.
    Unreadable(&'a Place, &'a str),
}

/// Where a reader sends its notices.
pub type Notify<'a> = &'a mut dyn FnMut(ReadNotice) -> anyhow::Result<()>;
