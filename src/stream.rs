//! Bare text of any length, in constant memory.

use crate::alphabet::Alphabet;
use crate::codec::{
    Changes, DecodeError, DecodeOptions, Decoder, EncodeError, EncodeOptions, Encoder, Position,
};
use crate::frame::user_data::ByteOrder;
use crate::frame::{
    BarePacker, BareUnpacker, Coding, Fill, NoticeKind, Packing, ReadOptions, Warning,
};

/// Writes one bare record as its text comes. Unlike an [`Encoder`], it packs and fills.
///
/// ```
/// use sms7::{Alphabet, EncodeOptions, Fill, Packing, StreamEncoder};
///
/// let (options, mut octets) = (EncodeOptions::default(), Vec::new());
/// let mut stream = StreamEncoder::new(Alphabet::default(), options, Packing::Packed, Fill::Cr);
/// stream.push("hel", &mut octets, false)?;
/// stream.push("lo", &mut octets, true)?;
/// stream.finish(&mut octets);
/// assert_eq!(octets, [0xE8, 0x32, 0x9B, 0xFD, 0x06]);
/// # Ok::<(), sms7::EncodeError>(())
/// ```
#[derive(Debug)]
pub struct StreamEncoder {
    alphabet: Alphabet,
    encoder: Encoder,
    /// Packs the septets. It is `None` for UCS-2 and for a septet per octet.
    packer: Option<BarePacker>,
}

impl StreamEncoder {
    /// An encoder at the start of a record.
    pub fn new(alphabet: Alphabet, options: EncodeOptions, packing: Packing, fill: Fill) -> Self {
        let packs = packing == Packing::Packed && !alphabet.is_ucs2();
        let encoder = Encoder::new(alphabet.clone(), options);
        Self { alphabet, encoder, packer: packs.then(|| BarePacker::new(fill)) }
    }

    /// Appends the octets of `text` that later text cannot change. `last` says that the text ends
    /// with this piece.
    ///
    /// # Errors
    ///
    /// Fails as [`Encoder::encode`] does. That ends the text.
    pub fn push(&mut self, text: &str, out: &mut Vec<u8>, last: bool) -> Result<(), EncodeError> {
        let Some(packer) = &mut self.packer else { return self.encoder.encode(text, out, last) };
        let result = self.encoder.encode(text, &mut packer.septets, last);
        packer.drain(out);
        result
    }

    /// Where the text so far ends.
    pub fn position(&self) -> Position {
        self.encoder.position()
    }

    /// What was not written as typed.
    pub fn changes(&self) -> Changes {
        self.encoder.changes()
    }

    /// Ends the record, so that what it has can be decoded.
    ///
    /// If no piece was marked as the last, the text that was held back is written now. A character
    /// in that which the alphabet lacks is left out, with a warning.
    pub fn finish(mut self, out: &mut Vec<u8>) -> Vec<Warning> {
        let mut warnings = Vec::new();
        if let Err(error) = self.push("", out, true) {
            warnings.push(NoticeKind::EndLeftOut(error).into());
        }
        if let (Some(packer), Some(table)) = (&mut self.packer, self.alphabet.table()) {
            packer.finish(table, out, &mut warnings);
        }
        warnings
    }
}

/// Reads one bare record as its octets come. Unlike a [`Decoder`], it unpacks and drops filler.
/// [`Reader::stream`](crate::Reader::stream) makes one for any coding.
///
/// ```
/// use sms7::{Alphabet, DecodeOptions, Packing, StreamDecoder};
///
/// let (options, mut text) = (DecodeOptions::default(), String::new());
/// let mut stream = StreamDecoder::new(Alphabet::default(), options, Packing::Packed, None);
/// stream.push(&[0xE8, 0x32, 0x9B, 0xFD, 0x06], |piece| text += piece)?;
/// stream.finish(true, |piece| text += piece)?;
/// assert_eq!(text, "hello");
/// # Ok::<(), sms7::DecodeError>(())
/// ```
#[derive(Debug)]
pub struct StreamDecoder {
    coding: Coding,
    layout: Layout,
    /// The units that `layout` has made of the last octets.
    units: Vec<u8>,
    decoder: UnitDecoder,
    text: String,
    warnings: Vec<Warning>,
}

/// How the octets of a stream become units.
#[derive(Debug)]
enum Layout {
    /// Each octet is a unit.
    Octets,
    Packed(BareUnpacker),
    /// UCS-2, with an octet that waits for the other half of its unit.
    Ucs2(ByteOrder, Option<u8>),
}

/// How the units of a stream become text.
#[derive(Debug)]
enum UnitDecoder {
    Alphabet(Decoder),
    /// A character set, or data. `held` may be the start of a character, and is at `offset`.
    Octets {
        options: DecodeOptions,
        held: Vec<u8>,
        offset: u64,
    },
}

impl StreamDecoder {
    /// A decoder at the start of a record. Without a `fill`, a last zero gets a warning.
    pub fn new(
        alphabet: Alphabet,
        options: DecodeOptions,
        packing: Packing,
        fill: Option<Fill>,
    ) -> Self {
        let (coding, packing) = (Some(alphabet.into()), Some(packing));
        Self::with(&ReadOptions { coding, packing, fill, ..ReadOptions::default() }, options)
    }

    pub(crate) fn with(settings: &ReadOptions, options: DecodeOptions) -> Self {
        let stated = settings.assumed();
        let is_little_endian = stated == Coding::Ucs2Le;
        let coding = if is_little_endian { Alphabet::ucs2().into() } else { stated };
        let layout = match coding.alphabet() {
            Some(it) if it.is_ucs2() => Layout::Ucs2(ByteOrder::new(is_little_endian), None),
            Some(it) if settings.packing != Some(Packing::Unpacked) => {
                Layout::Packed(BareUnpacker::new(it.clone(), settings.fill, settings.fill_bits))
            }
            _ => Layout::Octets,
        };
        let decoder = match coding.alphabet() {
            Some(alphabet) => UnitDecoder::Alphabet(Decoder::new(alphabet.clone(), options)),
            None => UnitDecoder::Octets { options, held: Vec::new(), offset: 0 },
        };
        Self {
            coding,
            layout,
            units: Vec::new(),
            decoder,
            text: String::new(),
            warnings: Vec::new(),
        }
    }

    /// What the text is in, as [`Record::coding`](crate::Record::coding) would give it.
    pub fn coding(&self) -> &Coding {
        &self.coding
    }

    /// Decodes the next `octets`, and hands the text that later octets cannot change to `take`, in
    /// pieces of bounded size.
    ///
    /// # Errors
    ///
    /// Fails as [`Record::write_text`](crate::Record::write_text) does. That ends the record, after
    /// the text before the fault.
    pub fn push(&mut self, octets: &[u8], take: impl FnMut(&str)) -> Result<(), DecodeError> {
        let units = self.layout.units(octets, &mut self.units);
        self.decoder.decode(&self.coding, units, false, &mut self.text, take)
    }

    /// Ends the record. Unless it `is_whole`, a character that is cut at the end is left out, since
    /// the caller knows of the cut.
    ///
    /// # Errors
    ///
    /// Fails as [`push`](Self::push) does, for the last octets.
    pub fn finish(
        &mut self,
        is_whole: bool,
        mut take: impl FnMut(&str),
    ) -> Result<(), DecodeError> {
        self.layout.finish(&mut self.units, &mut self.warnings);
        self.decoder.decode(&self.coding, &self.units, is_whole, &mut self.text, &mut take)?;
        let UnitDecoder::Alphabet(decoder) = &mut self.decoder else { return Ok(()) };
        if !is_whole {
            decoder.write_literal("", &mut self.text);
            decode_alphabet(decoder, &[], true, &mut self.text, take)?;
        }
        if decoder.take_substitutes() > 0 {
            self.warnings.push(Warning::of_substitution(&self.coding));
        }
        Ok(())
    }

    /// The warnings about the record, once it is finished.
    pub fn warnings(&self) -> &[Warning] {
        &self.warnings
    }
}

impl Layout {
    /// The units that `octets` complete. They are put into `buffer` if they differ from the octets.
    fn units<'a>(&mut self, octets: &'a [u8], buffer: &'a mut Vec<u8>) -> &'a [u8] {
        match self {
            Self::Octets => return octets,
            Self::Ucs2(order, None) if order.is_big_endian() => return octets,
            Self::Packed(unpacker) => unpacker.push(octets, buffer),
            Self::Ucs2(order, half) => {
                buffer.clear();
                buffer.extend(half.take());
                buffer.extend(octets);
                if buffer.len() % 2 == 1 && !order.is_big_endian() {
                    *half = buffer.pop();
                }
                order.make_big_endian(buffer);
            }
        }
        buffer
    }

    /// Replaces the content of `units` by those that were held back.
    fn finish(&mut self, units: &mut Vec<u8>, warnings: &mut Vec<Warning>) {
        units.clear();
        match self {
            Self::Octets => {}
            Self::Packed(unpacker) => unpacker.finish(units, warnings),
            Self::Ucs2(order, half) => {
                units.extend(half.take());
                warnings.extend(order.warning());
            }
        }
    }
}

impl UnitDecoder {
    /// Hands the text of `units` to `take`. `text` is an empty buffer.
    fn decode(
        &mut self,
        coding: &Coding,
        units: &[u8],
        last: bool,
        text: &mut String,
        mut take: impl FnMut(&str),
    ) -> Result<(), DecodeError> {
        /// The most octets that a character takes in any character set.
        const LONGEST: usize = 4;
        match self {
            Self::Alphabet(decoder) => decode_alphabet(decoder, units, last, text, take),
            Self::Octets { options, held, offset } => {
                held.extend(units);
                let valid = coding.decode_valid_start(held, *options, text);
                take(text);
                text.clear();
                held.drain(..valid);
                *offset += valid as u64;
                if held.is_empty() || held.len() < LONGEST && !last {
                    return Ok(());
                }
                let error = coding.malformed(held[0], *offset);
                held.clear();
                Err(error)
            }
        }
    }
}

fn decode_alphabet(
    decoder: &mut Decoder,
    units: &[u8],
    last: bool,
    text: &mut String,
    mut take: impl FnMut(&str),
) -> Result<(), DecodeError> {
    let mut hand_over = |text: &mut String| {
        take(text);
        text.clear();
    };
    while decoder.write_some_crs(units, text) {
        hand_over(text);
    }
    let result = decoder.decode(units, text, last);
    hand_over(text);
    result
}
