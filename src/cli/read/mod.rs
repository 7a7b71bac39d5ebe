//! Input: files, their encodings, and the messages, records or rows in them.
//!
//! A reader hands items and notices to a callback, and knows nothing of what is done with them.

mod charset;
mod divide;
mod messages;
mod place;
mod records;
mod rows;
mod source;
mod text;

pub use charset::{Stated, malformed, read_small_text};
pub use divide::{Division, Piece};
pub use messages::{Message, MessageSyntax, read_messages};
pub use place::{Origin, Place};
pub use records::{Item, RecordSyntax, Telling, read_records};
pub use rows::{Header, Role, Row, RowFormat, RowSyntax};
pub use source::{Input, InputError, Source};

pub enum Event<'a, T> {
    Item(T),
    Notice(Notice<'a>),
}

/// What every reader has to say.
pub enum Notice<'a> {
    /// The next read may take any length of time, unless more is likely at hand.
    Waiting { is_more_at_hand: bool },
    /// The header of a CSV file.
    Columns(&'a Place, &'a Header),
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
type Notify<'a> = &'a mut dyn FnMut(Notice) -> anyhow::Result<()>;
