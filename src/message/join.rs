//! The parts of one message, and the text that they make.

use crate::codec::{DecodeError, Decoder};
use crate::frame::{Body, Envelope, Kind, Submessage};

/// A message, whole or given up. `T` says where a part came from.
#[derive(Debug)]
pub(crate) struct Joined<T> {
    /// At least one, in order.
    pub(super) parts: Vec<(Submessage, T)>,
}

impl<T> Joined<T> {
    /// The first part that arrived at all speaks for the message.
    fn first(&self) -> &Submessage {
        &self.parts[0].0
    }

    pub fn envelope(&self) -> &Envelope {
        &self.first().envelope
    }

    pub fn body(&self) -> &Body {
        &self.first().body
    }

    /// The concatenation reference. Pages are joined by their serial number instead.
    pub fn reference(&self) -> Option<u16> {
        let is_page = matches!(self.envelope().kind, Some(Kind::Page { .. }));
        self.first().concat.filter(|_| !is_page).map(|concat| concat.reference)
    }

    pub fn origin(&self) -> &T {
        &self.parts[0].1
    }

    pub fn total(&self) -> u8 {
        self.first().concat.map_or(1, |concat| concat.total)
    }

    pub fn missing(&self) -> Vec<u8> {
        if self.parts.len() == usize::from(self.total()) {
            return Vec::new();
        }
        let mut present = self.parts.iter().map(|(part, _)| number(part)).peekable();
        (1..=self.total()).filter(|number| present.next_if_eq(number).is_none()).collect()
    }

    /// Appends the text, with 8-bit data as hex and one U+FFFD for each gap. `decoder` may be in
    /// any alphabet. An error comes with the origin of its part.
    pub fn decode(&self, decoder: &mut Decoder, out: &mut String) -> Result<(), (&T, DecodeError)> {
        const GAP: &str = "\u{FFFD}";
        let (mut previous, mut last_origin) = (0, self.origin());
        for (part, origin) in &self.parts {
            if number(part) > previous + 1 {
                decoder.interject(GAP, out);
            }
            match &part.body {
                Body::Text(alphabet, units) => {
                    decoder.next_part(alphabet, out).map_err(|error| (last_origin, error))?;
                    decoder.decode(units, out, false).map_err(|error| (origin, error))?;
                }
                Body::Data(octets) => decoder.interject(&hex::encode_upper(octets), out),
                Body::None => {}
            }
            (previous, last_origin) = (number(part), origin);
        }
        if previous < self.total() {
            decoder.interject(GAP, out);
        }
        decoder.decode(&[], out, true).map_err(|error| (last_origin, error))
    }
}

pub(super) fn number(part: &Submessage) -> u8 {
    part.concat.map_or(1, |concat| concat.number)
}
