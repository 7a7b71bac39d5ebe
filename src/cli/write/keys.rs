//! The values of the keys that several commands share.

use std::fmt;

use serde::{Serialize, Serializer};
use sms7::{Alphabet, Coding};

/// The value of `alphabet`, `single` or `id`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Label {
    Code(u8),
    Word(&'static str),
}

impl Label {
    pub fn of(alphabet: &Alphabet) -> Self {
        alphabet.id().map_or_else(|| Self::Word(alphabet.name()), Self::Code)
    }

    pub fn single(alphabet: &Alphabet) -> Option<Self> {
        alphabet.single_shift_id().map(Self::Code)
    }

    pub fn of_coding(coding: &Coding) -> Self {
        match coding {
            Coding::Alphabet(alphabet) => Self::of(alphabet),
            Coding::Ascii => Self::Word("ascii"),
            Coding::Latin1 => Self::Word("latin1"),
            Coding::Utf8 => Self::Word("utf8"),
            Coding::Ucs2Le => Self::Word("ucs2-le"),
            Coding::Charset(charset) => Self::Word(charset.name()),
            _ => Self::Word("8bit"),
        }
    }

    pub fn push_to(self, out: &mut String) {
        match self {
            Self::Code(code) => {
                out.push_str(const_hex::Buffer::<1, true>::new().format_upper(&[code]))
            }
            Self::Word(word) => out.push_str(word),
        }
    }
}

impl fmt::Display for Label {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Code(code) => write!(f, "0x{code:02X}"),
            Self::Word(word) => f.write_str(word),
        }
    }
}

impl Serialize for Label {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

/// The value of `status`.
pub fn status(alphabet: &Alphabet) -> &'static str {
    if alphabet.is_draft() { "draft" } else { "standard" }
}
