//! A small language model, to tell text from garbage.
//!
//! The *cost* of some characters is the number of bits that it takes to write them down, given the
//! character before each. Real text costs less than its own length in bits, and garbage costs more.
//! Of two readings of the same octets the cheaper is the likelier, by a factor of two for each bit.
//!
//! Nothing here knows of frames. `detect` decides which readings to score and what to do about
//! them.

mod choices;
mod costs;
#[cfg(test)]
mod count;
mod estimate;
mod ranking;
mod score;
mod script;
mod septets;
mod traits;

pub(crate) use choices::{Choice, cheapest_choices};
pub(crate) use estimate::{ByScript, Estimate};
pub(crate) use ranking::rough_costs;
pub(crate) use score::Score;
pub(crate) use script::Script;
pub(crate) use septets::Profile;

/// One bit. All costs are in quarters of a bit.
pub(crate) const BIT: i32 = 4;
