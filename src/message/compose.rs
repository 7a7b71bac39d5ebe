//! From a text to its records.

use super::{Chooser, Encoded};
use crate::codec::EncodeError;
use crate::frame::{Concat, Frame, MAX_PAGES, Written};

/// A text cannot be sent as one message.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum SplitError {
    /// The alphabet lacks a character.
    #[error(transparent)]
    Unmappable(#[from] EncodeError),
    /// The text is too long.
    #[error("the message needs {needed} parts, and the limit is {limit}")]
    #[non_exhaustive]
    TooManyParts {
        /// The fewest parts that would hold the text.
        needed: usize,
        /// The most that are allowed.
        limit: u8,
    },
}

#[derive(Debug)]
pub(crate) struct Composer {
    pub chooser: Chooser,
    max_parts: u8,
    /// The reference of the next split message. Without one, the text gives it.
    reference: Option<u16>,
    record: Vec<u8>,
}

impl Composer {
    pub fn new(chooser: Chooser, max_parts: u8, reference: Option<u16>) -> Self {
        let is_broadcast = matches!(chooser.framing().frame, Frame::Cbs(_));
        let max_parts = if is_broadcast { max_parts.min(MAX_PAGES) } else { max_parts };
        Self { chooser, max_parts, reference, record: Vec::new() }
    }

    /// Encodes `text` and counts its parts.
    pub fn plan(&mut self, text: &str) -> Result<&Encoded, SplitError> {
        let encoded = self.chooser.choose(text)?;
        if encoded.parts > self.max_parts.into() {
            return Err(SplitError::TooManyParts { needed: encoded.parts, limit: self.max_parts });
        }
        Ok(encoded)
    }

    /// Hands each record of the text last planned to `emit`, with its number.
    pub fn write<E>(
        &mut self,
        mut emit: impl FnMut(&Encoded, u8, &[u8], Written) -> Result<(), E>,
    ) -> Result<(), E> {
        let (encoded, framing) = (self.chooser.chosen(), self.chooser.framing());
        let concat = (encoded.parts > 1).then(|| {
            let reference = self.reference.unwrap_or_else(|| digest(&encoded.units));
            self.reference = Some(reference.wrapping_add(1));
            let is_wide = framing.has_wide_reference;
            Concat { reference, is_wide, total: encoded.parts as u8, number: 0 }
        });
        let mut start = 0;
        for (end, number) in encoded.ends(framing).into_iter().zip(1..=u8::MAX) {
            self.record.clear();
            let concat = concat.map(|concat| Concat { number, ..concat });
            let units = &encoded.units[start..end];
            let written = framing.write(&encoded.alphabet, units, concat, &mut self.record);
            emit(encoded, number, &self.record, written)?;
            start = end;
        }
        Ok(())
    }
}

/// FNV-1a, folded, which unlike the standard library's hasher is the same in every release. It is
/// taken of the units, so that the way a file was saved makes no difference.
fn digest(units: &[u8]) -> u16 {
    let hash = units
        .iter()
        .fold(0x811C_9DC5, |hash: u32, &byte| (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193));
    (hash >> 16 ^ hash) as u16
}
