//! Input: files, their encodings, and the messages, records or rows in them.
//!
//! A reader hands items and notices to a callback, and knows nothing of what is done with them.

mod binary;
mod capture;
mod charset;
mod columns;
mod divide;
mod event;
mod file_id;
mod list;
mod messages;
mod options;
mod place;
mod record_rows;
mod records;
mod role;
mod row;
mod rows;
mod scan;
mod source;
mod template;
mod text;
mod transcode;

pub use capture::is_capture;
pub use charset::{StatedEncoding, malformed, read_mapping_file};
pub use divide::{Division, Portion};
pub use event::{Event, ReadNotice};
pub use file_id::FileId;
pub use list::{FolderFilter, Input};
pub use messages::{MessageItem, MessageSyntax, read_messages};
pub use options::ReadOptions;
pub use place::{Origin, Place};
pub use records::{Receiver, RecordSyntax, read_records};
pub use role::{OWN_PREFIX, Role, RowContent, RowFormat, RowSyntax};
pub use row::{Row, TableHeader, needs_guard};
pub use rows::column_letters;
pub use source::{InputError, Source};
pub use template::Template;
