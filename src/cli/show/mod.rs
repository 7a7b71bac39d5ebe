//! Making characters, counts and lines fit for people to read.

mod glyph;
mod layout;
#[path = "../../wording.rs"]
mod wording;

pub use glyph::{code_points, escaped, glyph, padded};
pub use layout::{push_number, wrapped};
pub use wording::plural;
