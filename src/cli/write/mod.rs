//! Output: the data, and the messages about it.

mod directory;
mod fields;
mod json;
mod objects;
mod output;
mod progress;
mod replace;
mod report;
mod sheet;
mod table;

pub use directory::Directory;
pub use fields::{Fields, Hex, Word};
pub use objects::Objects;
pub use output::{Output, OutputError};
pub use report::Reporter;
pub use table::SheetKind;
