//! The error for an id or a name that gives no alphabet.

use super::{Edition, name};

/// An id or a name does not stand for exactly one alphabet.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error(transparent)]
pub struct AlphabetError(pub(super) AlphabetProblem);

impl AlphabetError {
    /// The edition that has the alphabet, if another edition was asked for.
    pub fn edition_that_has_it(&self) -> Option<Edition> {
        match self.0 {
            AlphabetProblem::OtherEdition(_, _, edition) => Some(edition),
            _ => None,
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub(super) enum AlphabetProblem {
    #[error("no alphabet is called {0:?}{hint}", hint = usual_name(.0))]
    UnknownName(String),
    #[error("no alphabet has the id 0x{0:02X}")]
    UnknownId(u8),
    #[error(
        "{0:?} could mean two alphabets: write 0x{1:02X} ({first}) or 0x{2:02X} ({second})",
        first = name(*.1),
        second = name(*.2)
    )]
    Ambiguous(String, u8, u8),
    #[error("0x{0:02X} is in edition {2}, not in {1}")]
    OtherEdition(u8, Edition, Edition),
    #[error("0x{0:02X} is not a standard id; the standard's are 0x00 to 0x0D")]
    NotStandard(u8),
    #[error("0x02 (spanish) has a single-shift table only")]
    NoLockingTable,
}

/// Says what sms7 calls an alphabet that other programs know as `name`.
fn usual_name(name: &str) -> &'static str {
    match name.trim().to_ascii_lowercase().replace(['-', '_'], "") {
        name if name.starts_with("gsm") || name == "7bit" => " (the GSM alphabet is \"default\")",
        name if name.starts_with("utf16") || name == "unicode" => " (UTF-16 is \"ucs2\")",
        _ => "",
    }
}
