//! The wording of counts, for errors and views alike.

use std::fmt::Display;

/// `1 part`, `2 parts`.
pub(crate) fn plural<N: Display + From<u8> + PartialEq>(count: N, noun: &str) -> String {
    format!("{count} {noun}{}", if count == N::from(1) { "" } else { "s" })
}
