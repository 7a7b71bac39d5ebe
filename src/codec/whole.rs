//! A whole text in one call, with the default options.

use super::kernel::SLACK;
use super::{DecodeError, DecodeOptions, Decoder, EncodeError, EncodeOptions, Encoder};
use crate::alphabet::Alphabet;

/// The septets of `text`, one per byte, or for UCS-2 the octets of UTF-16BE.
///
/// # Errors
///
/// Fails at the first character that the alphabet lacks in every equivalent form.
pub fn encode(text: &str, alphabet: &Alphabet) -> Result<Vec<u8>, EncodeError> {
    let mut units = Vec::with_capacity(text.len() + SLACK);
    Encoder::new(alphabet.clone(), EncodeOptions::default()).encode(text, &mut units, true)?;
    Ok(units)
}

/// The text of `units`, which are as [`encode`] gives them.
///
/// # Errors
///
/// Fails only at a byte above 0x7F among septets. An unassigned cell becomes a substitute.
pub fn decode(units: &[u8], alphabet: &Alphabet) -> Result<String, DecodeError> {
    let mut text = String::with_capacity(units.len() + SLACK);
    Decoder::new(alphabet.clone(), DecodeOptions::default()).decode(units, &mut text, true)?;
    Ok(text)
}
