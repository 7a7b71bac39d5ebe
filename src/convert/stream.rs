//! Converting bare text of any length, in constant memory.

use super::reframe::{charset_warning, check_septets};
use super::{Conversion, ConvertError, Recoding};
use crate::alphabet::{Alphabet, SHIFT};
use crate::codec::{Encoder, pack};
use crate::frame::rewrite::closing_for_copied;
use crate::frame::{BareUnpacker, Coding, Fill, Frame, Packing, Warning};
use crate::message::SplitError;
use crate::reader::Reader;
use crate::stream::StreamDecoder;

/// Converts one bare record as its octets come.
///
/// ```
/// use sms7::convert::{Conversion, StreamConverter};
/// use sms7::{Packing, Reader};
///
/// let (conversion, mut packed) = (Conversion::new().packing(Packing::Packed), Vec::new());
/// let mut stream = StreamConverter::new(&conversion, &Reader::new().packing(Packing::Unpacked))?;
/// stream.push(b"hel", &mut packed)?;
/// stream.push(b"lo", &mut packed)?;
/// stream.finish(true, &mut packed)?;
/// assert_eq!(packed, [0xE8, 0x32, 0x9B, 0xFD, 0x06]);
/// # Ok::<(), sms7::convert::ConvertError>(())
/// ```
#[derive(Debug)]
pub struct StreamConverter {
    source: Source,
    /// Packs the septets. It is `None` if the new units are written as they are.
    packer: Option<Packer>,
    /// The units of the piece at hand.
    units: Vec<u8>,
    warnings: Vec<Warning>,
}

/// How the octets that come in become the units that go out.
#[derive(Debug)]
enum Source {
    Octets,
    /// A septet per octet, of which this many have come.
    Septets(u64),
    Packed(BareUnpacker),
    Text {
        decoder: Box<StreamDecoder>,
        encoder: Box<Encoder>,
    },
}

impl StreamConverter {
    /// A converter at the start of a record, which it reads with the coding, packing and fill that
    /// `reader` is set to.
    ///
    /// # Errors
    ///
    /// Fails if `conversion` asks for a frame other than bare text, for a choice among alphabets, for
    /// a limit on parts, or for an edition that lacks the alphabet.
    pub fn new(conversion: &Conversion, reader: &Reader) -> Result<Self, ConvertError> {
        match conversion.frame {
            None | Some(Frame::Bare) => {}
            Some(Frame::Udh) => return Err(ConvertError::StreamTooLong),
            Some(to) => return Err(ConvertError::LacksFields { from: Frame::Bare, to }),
        }
        let (options, coding) = (&reader.options, reader.options.assumed());
        let draft = coding.alphabet().filter(|alphabet| alphabet.is_draft());
        let recipe = if coding == Coding::Data { None } else { conversion.recipe(draft)? };
        let (source, alphabet) = match (recipe, coding.alphabet()) {
            (Some(_), _) if conversion.max_parts.is_some() => {
                return Err(ConvertError::StreamTooLong);
            }
            (Some(recipe), _) => {
                let [new] = &recipe.alphabets[..] else {
                    return Err(ConvertError::StreamNeedsOneAlphabet);
                };
                let decoder = Box::new(reader.stream(recipe.decoding));
                let encoder = Box::new(Encoder::new(new.clone(), recipe.encoding));
                (Source::Text { decoder, encoder }, new.clone())
            }
            (None, Some(alphabet)) if coding.is_septets() => {
                let source = match options.packing.unwrap_or_default() {
                    Packing::Packed => Source::Packed(BareUnpacker::new(
                        alphabet.clone(),
                        options.fill,
                        options.fill_bits,
                    )),
                    Packing::Unpacked => Source::Septets(0),
                };
                (source, alphabet.clone())
            }
            (None, _) => (Source::Octets, Alphabet::ucs2()),
        };
        let packs = conversion.packing == Packing::Packed && !alphabet.is_ucs2();
        let packer =
            packs.then(|| Packer { alphabet, fill: conversion.fill, shifts: 0, rest: Vec::new() });
        let is_copied = matches!(source, Source::Octets);
        let warnings = Vec::from_iter(charset_warning(&coding).filter(|_| is_copied));
        Ok(Self { source, packer, units: Vec::new(), warnings })
    }

    /// Converts the next `octets`, and appends to `out` what later octets cannot change.
    ///
    /// # Errors
    ///
    /// Fails at a byte that is not a septet, and at a character that cannot be decoded or encoded.
    /// That ends the record: call [`finish`](Self::finish) to get the rest of what came before the
    /// fault.
    pub fn push(&mut self, octets: &[u8], out: &mut Vec<u8>) -> Result<(), ConvertError> {
        let mut result = Ok(());
        let units = match &mut self.source {
            Source::Octets => octets,
            Source::Septets(count) => {
                let checked = check_septets(octets, *count);
                let valid = match &checked {
                    Ok(()) => octets.len(),
                    Err(error) => (error.offset() - *count) as usize,
                };
                *count += valid as u64;
                result = checked.map_err(Into::into);
                &octets[..valid]
            }
            Source::Packed(unpacker) => {
                unpacker.push(octets, &mut self.units);
                &self.units
            }
            Source::Text { decoder, encoder } => {
                self.units.clear();
                let decoded = decoder.push(octets, |text| {
                    encode(encoder, text, false, &mut self.units, &mut result)
                });
                result = result.and(decoded.map_err(Into::into));
                &self.units
            }
        };
        match &mut self.packer {
            Some(packer) => packer.push(units, out),
            None => out.extend_from_slice(units),
        }
        if result.is_err() && matches!(self.source, Source::Text { .. }) {
            // What the decoder holds back is after the fault.
            self.source = Source::Octets;
        }
        result
    }

    /// Ends the record, and appends its last octets to `out`. Unless it `is_whole`, a cell that is
    /// cut at the end is not encoded again.
    ///
    /// # Errors
    ///
    /// Fails as [`push`](Self::push) does, for the last octets.
    pub fn finish(&mut self, is_whole: bool, out: &mut Vec<u8>) -> Result<(), ConvertError> {
        let mut result = Ok(());
        self.units.clear();
        match &mut self.source {
            Source::Octets | Source::Septets(_) => {}
            Source::Packed(unpacker) => unpacker.finish(&mut self.units, &mut self.warnings),
            Source::Text { decoder, encoder } => {
                let decoded = decoder.finish(is_whole, |text| {
                    encode(encoder, text, false, &mut self.units, &mut result)
                });
                encode(encoder, "", true, &mut self.units, &mut result);
                result = result.and(decoded.map_err(Into::into));
                self.warnings.extend_from_slice(decoder.warnings());
            }
        }
        match &mut self.packer {
            Some(packer) => {
                packer.push(&self.units, out);
                packer.finish(out, &mut self.warnings);
            }
            None => out.extend_from_slice(&self.units),
        }
        result
    }

    /// What was assumed, and how a reader may get the record wrong, once it is finished.
    pub fn warnings(&self) -> &[Warning] {
        &self.warnings
    }

    /// What was respelled or lost so far, if the text is being encoded again.
    pub fn recoding(&self) -> Option<Recoding> {
        let Source::Text { encoder, .. } = &self.source else { return None };
        Some(Recoding { parts_before: 1, parts_after: 1, changes: encoder.changes() })
    }
}

/// Encodes `text`, unless `result` already has the error of an earlier piece.
fn encode(
    encoder: &mut Encoder,
    text: &str,
    is_last: bool,
    units: &mut Vec<u8>,
    result: &mut Result<(), ConvertError>,
) {
    if result.is_ok() {
        *result = encoder.encode(text, units, is_last).map_err(|it| SplitError::from(it).into());
    }
}

/// Packs any septets, also runs of shifts that no encoder would write.
#[derive(Debug)]
struct Packer {
    alphabet: Alphabet,
    fill: Fill,
    /// How many shifts wait for their septet at the end of what has been packed.
    shifts: usize,
    /// The last septets, up to eight, which wait since they decide the filler.
    rest: Vec<u8>,
}

impl Packer {
    fn push(&mut self, septets: &[u8], out: &mut Vec<u8>) {
        let (start, septets) = septets.split_at(septets.len().min(8 - self.rest.len()));
        self.rest.extend_from_slice(start);
        if septets.is_empty() {
            return;
        }
        let (words, rest) = septets.split_at((septets.len() - 1) / 8 * 8);
        pack(&self.rest, out);
        pack(words, out);
        self.shifts = self.alphabet.open_shifts_after(self.shifts, &self.rest);
        self.shifts = self.alphabet.open_shifts_after(self.shifts, words);
        self.rest.clear();
        self.rest.extend_from_slice(rest);
    }

    fn finish(&mut self, out: &mut Vec<u8>, warnings: &mut Vec<Warning>) {
        if let Some(table) = self.alphabet.table() {
            let tail = [&[SHIFT; 2][..self.shifts], &self.rest].concat();
            self.rest.extend(closing_for_copied(
                table,
                &tail,
                self.rest.len(),
                self.fill,
                warnings,
            ));
        }
        pack(&self.rest, out);
        self.rest.clear();
    }
}
