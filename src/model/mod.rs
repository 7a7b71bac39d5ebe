//! What real text looks like.
//!
//! The model charges a run of characters the bits that it would take to write them down, given each
//! one's neighbour. Text is cheap, and noise costs more than its own length. So of two readings of
//! the same octets the cheaper is the likelier, by a factor of two for each bit.
//!
//! Nothing here knows of frames. `detect` decides which readings to weigh and what to do about
//! them.

mod costs;
mod script;
mod septets;
mod traits;
mod weight;

pub(crate) use septets::{Profile, rough_costs};
pub(crate) use weight::Weight;

/// One bit. All costs are in quarters of a bit.
pub(crate) const BIT: i32 = 4;
