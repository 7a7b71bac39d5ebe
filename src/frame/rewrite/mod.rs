//! Rewriting a record with new user data, keeping all its other fields.
//!
//! The fields are copied as octets, so those that the parsers skip are kept too. Each function
//! takes the octets of a record that was read, and returns `None` if it cannot find the user data.
//! SMPP has its own in `smpp::rewrite`.

pub(crate) mod cbs;
pub(crate) mod tpdu;
mod user_data;

pub(crate) use user_data::{
    Elements, Part, UserData, closing_for_copied, has_concat_element, has_language_element,
};
