//! Another way to read a record, as a warning describes it.

use std::fmt;
use std::sync::OnceLock;

use super::{Coding, Frame, Packing};
use crate::alphabet::{Alphabet, Edition};
use crate::codec::DecodeOptions;
use crate::unicode::steers_terminal;
use crate::wording::plural;

/// Another way to read a record's octets. Its methods give the settings that a
/// [`Reader`](crate::Reader) needs to read it so.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Reading {
    pub(crate) frame: Frame,
    pub(crate) coding: Coding,
    pub(crate) packing: Packing,
    pub(crate) fill_bits: u8,
    pub(crate) skip: usize,
    pub(crate) overrides: bool,
    /// Which of these differ from the way in which the record was read.
    pub(crate) changes_frame: bool,
    pub(crate) changes_alphabet: bool,
    pub(crate) changes_edition: bool,
    pub(crate) changes_layout: bool,
    pub(crate) has_unannounced_header: bool,
    pub(crate) start: TextStart,
}

/// The start of a text. It is decoded when it is asked for, since a file in the wrong alphabet has
/// a warning for each record and only the first is shown.
#[derive(Clone, Debug)]
pub(crate) struct TextStart {
    coding: Option<Coding>,
    units: [u8; Self::UNITS],
    length: usize,
    text: OnceLock<String>,
}

impl TextStart {
    const CHARACTERS: usize = 24;
    /// Enough for that many characters in any coding.
    const UNITS: usize = 4 * Self::CHARACTERS;

    pub fn new(coding: Option<&Coding>, text: &[u8]) -> Self {
        let length = text.len().min(Self::UNITS);
        let mut units = [0; Self::UNITS];
        units[..length].copy_from_slice(&text[..length]);
        Self { coding: coding.cloned(), units, length, text: OnceLock::new() }
    }

    fn get(&self) -> &str {
        self.text.get_or_init(|| {
            let mut text = String::new();
            if let Some(coding) = &self.coding {
                // A character that the limit cuts is an error, and comes after all that is shown.
                let _ =
                    coding.decode(&self.units[..self.length], DecodeOptions::default(), &mut text);
            }
            text.chars().take(Self::CHARACTERS).collect()
        })
    }
}

impl PartialEq for TextStart {
    fn eq(&self, other: &Self) -> bool {
        self.get() == other.get()
    }
}

impl Eq for TextStart {}

impl Reading {
    /// The frame.
    pub fn frame(&self) -> Frame {
        self.frame
    }

    /// The alphabet or character set. A draft alphabet knows its edition.
    pub fn coding(&self) -> &Coding {
        &self.coding
    }

    /// The packing of septets.
    pub fn packing(&self) -> Packing {
        self.packing
    }

    /// The fill bits before the text.
    pub fn fill_bits(&self) -> u8 {
        self.fill_bits
    }

    /// How many octets stand before the frame.
    pub fn skip(&self) -> usize {
        self.skip
    }

    /// Whether it contradicts the record's coding scheme or header, so that a reader has to
    /// [override](crate::Reader::overrides) them.
    pub fn overrides(&self) -> bool {
        self.overrides
    }

    /// The frame, if the record was read in another.
    pub fn other_frame(&self) -> Option<Frame> {
        self.changes_frame.then_some(self.frame)
    }

    /// The 7-bit alphabet, if septets were taken to be in another alphabet or edition.
    pub fn other_alphabet(&self) -> Option<&Alphabet> {
        self.coding.alphabet().filter(|_| self.changes_alphabet)
    }

    /// The packing, if this reading is septets and the record was not read as septets laid out so.
    pub fn other_packing(&self) -> Option<Packing> {
        (self.changes_layout && self.coding.is_septets()).then_some(self.packing)
    }

    /// Whether the text starts with a header that the record does not announce, by TP-UDHI or by
    /// SMPP's `esm_class`. Only a reader that may [guess](crate::Reader::guess) reads it so.
    pub fn has_unannounced_header(&self) -> bool {
        self.has_unannounced_header
    }

    /// How the text starts in this reading.
    pub fn start(&self) -> &str {
        self.start.get()
    }

    /// The words for this reading, and the start of its text: `as UCS-2 it starts "Hello"`.
    pub(super) fn describe(&self) -> String {
        let mut words = Vec::new();
        match (self.other_frame(), self.other_packing()) {
            _ if self.skip > 0 => {
                words.push(format!(
                    "as frame {} after {}",
                    self.frame.name(),
                    plural(self.skip, "octet")
                ));
            }
            (Some(Frame::Cbs), _) => words.push("as a CBS page".into()),
            _ if self.fill_bits > 0 => {
                words.push(format!("after {}", plural(self.fill_bits, "fill bit")))
            }
            _ if !self.coding.is_septets() => words.push(format!("as {}", self.coding.describe())),
            (_, Some(Packing::Unpacked))
                if self.coding == Alphabet::default().into() && self.overrides =>
            {
                words.push("in the default alphabet, a septet per octet,".into());
            }
            (_, Some(Packing::Unpacked)) => words.push("as a septet per octet".into()),
            (_, Some(Packing::Packed)) => words.push("as packed septets".into()),
            _ => {}
        }
        if let Some(alphabet) = self.other_alphabet() {
            words.push(format!("in {alphabet}"));
            if let Some(edition) = alphabet.edition()
                && (edition != Edition::default() || self.changes_edition)
            {
                words.push(format!("of edition {edition}"));
            }
        }
        if self.has_unannounced_header || self.other_frame() == Some(Frame::Udh) {
            words.push("after a header".into());
        }
        words.push(match self.start() {
            "" => "it is valid and has no text".into(),
            start => format!("it starts \"{}\"", start.chars().map(escape).collect::<String>()),
        });
        let text = words.join(" ");
        if self.has_unannounced_header {
            format!("{text}, though {}", header_bit_is_not_set(self.frame))
        } else {
            text
        }
    }
}

fn escape(c: char) -> String {
    if c.is_control() || steers_terminal(c) { c.escape_default().collect() } else { c.into() }
}

/// Names the bit that should announce a header in `frame`.
pub(super) fn header_bit_is_not_set(frame: Frame) -> &'static str {
    match frame {
        Frame::Smpp => "bit 0x40 of esm_class (UDHI) is not set",
        Frame::Pdu | Frame::Tpdu | Frame::Rp => "bit 0x40 of the first octet (TP-UDHI) is not set",
        _ => "udhi, or bit 0x40 of esm_class, is not set",
    }
}

impl fmt::Display for Reading {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "this does not read as text, but {}", self.describe())
    }
}
