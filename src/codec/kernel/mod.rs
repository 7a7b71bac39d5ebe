//! The fast path: runs of plain characters, both ways.
//!
//! Each function converts as much as it can, appends that to `out`, and says how many bytes of the
//! input it read.

mod portable;

pub(super) use portable::{decode, encode, encode_base};
