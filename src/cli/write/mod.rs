//! Output: the data, and the messages about it.

mod directory;
mod glyph;
mod keys;
mod layout;
mod objects;
mod output;
mod progress;
mod replace;
mod report;
mod sheet;

pub use directory::Directory;
pub use glyph::{code_points, escaped, glyph, padded};
pub use keys::{Label, status};
pub use layout::{plural, push_number, wrapped};
pub use objects::{Fields, Objects, append_json};
pub use output::{Output, OutputError};
pub use report::Report;
