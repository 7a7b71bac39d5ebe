//! Which frame a record is in, and which reading of its text is best.
//!
//! The parsers in `frame` know nothing of this. [`check_text`] is the one place that chooses a
//! reading, for every frame:
//!
//! | module | job |
//! |---|---|
//! | `frames` | chooses the frame, before any of the rest |
//! | `quick` | lets nearly all correct text pass at one lookup a character |
//! | `alternatives` | lists the other ways to read a record, each with a price |
//! | `ascii` | tells ASCII from the default alphabet, for one of those prices |
//! | `search` | scores those with the language model, and keeps the cheapest |
//! | `decide` | says whether the cheapest wins, and warns of it or takes it |
//! | `history` | remembers the usual reading of a file |
//! | `garbage` | recognises text that no reading helps |
//! | `loose` | scores what is no record: the text of `repair`, the digits that a modem shows |

mod alternatives;
mod ascii;
mod cost;
mod decide;
mod frames;
mod garbage;
mod history;
mod loose;
mod quick;
mod search;
mod subject;
mod way;

pub(crate) use cost::{SAMPLE, is_decimal, is_ucs2_in_hex};
pub(crate) use decide::check_text;
pub(crate) use frames::bits_of_text;
pub(crate) use garbage::is_replaced_by_question_marks;
pub(crate) use history::History;
pub(crate) use loose::{
    better_reading, cost_if_better, cost_of_text, is_garbage, read_in, reading_as_ucs2,
};
pub(crate) use subject::Subject;
pub(crate) use way::Way;
