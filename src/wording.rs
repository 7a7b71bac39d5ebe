//! The wording of counts. The program includes this file too, since the function is not public.

use std::fmt::Display;

/// `1 part`, `2 parts`.
pub fn plural<N: Display + From<u8> + PartialEq>(count: N, noun: &str) -> String {
    format!("{count} {noun}{}", if count == N::from(1) { "" } else { "s" })
}
