//! JSON Lines, and the keys that several commands share.

use std::io::{self, Write};

use serde::{Serialize, Serializer};
use serde_json::ser::Formatter;

use super::{Output, OutputError};
use crate::alphabet::Id;

pub fn write_line(out: &mut Output, object: &impl Serialize) -> Result<(), OutputError> {
    let is_terminal = out.is_terminal();
    out.fill(|buffer| {
        append(buffer, object, is_terminal);
        buffer.push(b'\n');
    })
}

pub fn append(buffer: &mut Vec<u8>, value: &(impl Serialize + ?Sized), is_terminal: bool) {
    // Writing to memory cannot fail, and every key is a string.
    let _ = match is_terminal {
        true => value.serialize(&mut serde_json::Serializer::with_formatter(buffer, NoControls)),
        false => serde_json::to_writer(buffer, value),
    };
}

/// JSON has to escape only the controls below U+0020, but a terminal obeys the others too.
struct NoControls;

impl Formatter for NoControls {
    fn write_string_fragment<W: Write + ?Sized>(
        &mut self,
        writer: &mut W,
        text: &str,
    ) -> io::Result<()> {
        text.chars().try_for_each(|c| match c.is_control() {
            true => write!(writer, "\\u{:04x}", u32::from(c)),
            false => write!(writer, "{c}"),
        })
    }
}

/// The value of `alphabet`, `single` or `id`.
#[derive(Clone, Copy, Debug)]
pub enum Label {
    Code(u8),
    Word(&'static str),
}

impl std::fmt::Display for Label {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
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

#[derive(Clone, Copy, Debug, Serialize)]
pub struct AlphabetKeys {
    pub alphabet: Label,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub single: Option<Label>,
}

impl AlphabetKeys {
    pub const DATA: Self = Self { alphabet: Label::Word("8bit"), single: None };
}

impl From<Id> for AlphabetKeys {
    fn from(id: Id) -> Self {
        let (alphabet, single) = match id {
            Id::Standard { locking, single } => {
                (Label::Code(locking), (single != locking).then_some(single))
            }
            Id::Draft(code) => (Label::Code(code), None),
            Id::Custom => (Label::Word("custom"), None),
            Id::Ucs2 => (Label::Word("ucs2"), None),
        };
        Self { alphabet, single: single.map(Label::Code) }
    }
}

/// The value of `status`.
pub fn status(id: Id) -> &'static str {
    if id.is_draft() { "draft" } else { "standard" }
}
