//! Which frame a record proves itself to be, and which reading of its text is best.
//!
//! The parsers in `frame` know nothing of this. `proof` chooses the frame. `doubt` is the one place
//! that chooses a reading, for every frame: it weighs the candidates that `readings` lists.

mod cost;
mod doubt;
mod glance;
mod precedent;
mod proof;
mod readings;
mod subject;

pub(crate) use cost::{SAMPLE, is_ucs2_in_hex, reads_as_text};
pub(crate) use doubt::{Verdict, judge};
pub(crate) use precedent::Precedent;
pub(crate) use proof::may_be_framed;
pub(crate) use subject::Subject;
