//! The names of alphabets and character sets, in flags and in output.

use std::fmt;

use serde::{Serialize, Serializer};
use sms7::{Alphabet, Charset, Coding};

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

    #[inline]
    pub fn write(self, out: &mut impl fmt::Write) -> fmt::Result {
        match self {
            // `write!` is too slow for a value that every row has.
            Self::Code(code) => {
                let digit = |half: u8| char::from(b"0123456789ABCDEF"[usize::from(half)]);
                ['0', 'x', digit(code >> 4), digit(code & 0xF)]
                    .into_iter()
                    .try_for_each(|c| out.write_char(c))
            }
            Self::Word(word) => out.write_str(word),
        }
    }
}

impl fmt::Display for Label {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.write(f)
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

/// The coding that `name` stands for, if that is one which only a reader takes.
pub fn charset_named(name: &str) -> Option<Coding> {
    match &name.trim().to_ascii_lowercase()[..] {
        "utf8" | "utf-8" => Some(Coding::Utf8),
        "latin1" | "latin-1" | "iso-8859-1" => Some(Coding::Latin1),
        "ascii" => Some(Coding::Ascii),
        "ucs2-le" | "ucs2le" | "ucs-2le" | "utf-16le" => Some(Coding::Ucs2Le),
        name => Charset::named(name).map(Coding::Charset),
    }
}
