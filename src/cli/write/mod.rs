//! Output: the data, and the messages about it.

mod directory;
mod glyph;
pub mod json;
mod output;
mod progress;
mod replace;
mod report;

pub use directory::Directory;
pub use glyph::{code_points, escaped, glyph, padded};
pub use output::{Output, OutputError};
pub use report::{Place, Report};
