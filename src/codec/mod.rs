//! Text to septets and back, packing, and splitting.
//!
//! Between the steps, encoded text is a slice of *units*: a septet per byte, or the octets of
//! UTF-16BE.

mod breaks;
mod cells;
mod csi;
mod decoder;
mod encoder;
mod equivalent;
mod kernel;
mod options;
mod pack;
mod position;
mod render;
mod speller;
mod split;
mod style;
mod substitute;
mod ucs2;
mod whole;

pub(crate) use cells::{cells, open_shifts};
pub use decoder::{DecodeError, Decoder};
pub use encoder::{EncodeError, Encoder};
pub use options::{Csi, DecodeOptions, EncodeOptions, Unmappable};
pub(crate) use pack::{octets_for, septets_for, septets_in};
pub use pack::{pack, unpack};
pub(crate) use position::Position;
pub(crate) use speller::Changes;
pub(crate) use split::{FinalCr, Room, Splitter};
pub(crate) use substitute::lookalike;
pub use whole::{decode, encode};
