//! A whole text in one call, with the default options.

use super::kernel::SLACK;
use super::{DecodeError, DecodeOptions, Decoder, EncodeError, EncodeOptions, Encoder};
use crate::alphabet::Alphabet;

/// The septets of `text`, one per byte, or for UCS-2 the octets of UTF-16BE.
pub fn encode(text: &str, alphabet: &Alphabet) -> Result<Vec<u8>, EncodeError> {
    let mut units = Vec::with_capacity(text.len() + SLACK);
    Encoder::new(alphabet.clone(), EncodeOptions::default()).encode(text, &mut units, true)?;
    Ok(units)
}

/// The text of `units`, as [`encode`] gives them. Only a byte that is no septet is an error.
pub fn decode(units: &[u8], alphabet: &Alphabet) -> Result<String, DecodeError> {
    let mut text = String::with_capacity(units.len() + SLACK);
    Decoder::new(alphabet.clone(), DecodeOptions::default()).decode(units, &mut text, true)?;
    Ok(text)
}
