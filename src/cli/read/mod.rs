//! Input: files, their encodings, and the messages or records in them.

mod charset;
mod chatter;
mod digits;
mod divide;
mod gather;
pub(super) mod hex;
mod records;
mod source;
mod text;
mod wrapping;

pub use charset::read_small_text;
pub use divide::{Division, Flow, Piece};
pub use gather::{Gathered, Gatherer};
pub use records::{MAX_RECORD, Record, RecordSink, RecordSyntax, read_records};
pub use source::{Input, InputError, Source};
pub use text::{TextSyntax, read_messages};
