//! Making characters, counts and lines fit for people to read.

mod glyph;
mod layout;

pub use glyph::{
    code_points, escaped, escaped_for_terminal, glyph, padded, push_code_points, push_glyph,
    push_hex,
};
pub use layout::{plural, push_number, wrapped};
