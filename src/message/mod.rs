//! Whole messages: choosing an alphabet, composing the parts, and putting them together again.

mod choose;
mod compose;
mod cost;
mod join;
mod reassemble;
mod sieve;
#[cfg(test)]
mod tests;

pub(crate) use choose::{Chooser, Encoded};
pub(crate) use compose::Composer;
pub use compose::SplitError;
pub(crate) use cost::{Advisor, Alternative, Costly, costly};
pub(crate) use join::Joined;
pub(crate) use reassemble::Reassembly;
