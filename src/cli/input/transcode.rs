//! Turning text into UTF-8 such that a malformed byte cannot be confused with a U+FFFD that was
//! typed.
//!
//! `encoding_rs_io` writes U+FFFD for both. That does no harm in hex, but would in a text to send.

use std::io::{self, Read};

use encoding_rs::{Decoder, DecoderResult, Encoding};

/// Stands for malformed input. UTF-8 never has this byte, so the next stage finds the fault.
const MALFORMED: u8 = 0xFF;
const CHUNK: usize = 16 << 10;

pub(super) struct Transcoder<R> {
    source: R,
    decoder: Decoder,
    input: Vec<u8>,
    output: io::Cursor<Vec<u8>>,
    is_ended: bool,
}

impl<R: Read> Transcoder<R> {
    pub fn new(source: R, encoding: &'static Encoding) -> Self {
        let decoder = encoding.new_decoder_with_bom_removal();
        Self {
            source,
            decoder,
            input: vec![0; CHUNK],
            output: io::Cursor::default(),
            is_ended: false,
        }
    }

    fn refill(&mut self) -> io::Result<()> {
        let count = self.source.read(&mut self.input)?;
        self.is_ended = count == 0;
        self.output.set_position(0);
        let output = self.output.get_mut();
        let mut rest = &self.input[..count];
        let mut filled = 0;
        loop {
            // No byte becomes more than three, and the decoder may hold a few from before.
            output.resize(output.len().max(filled + 3 * rest.len() + 32), 0);
            let (result, read, written) = self.decoder.decode_to_utf8_without_replacement(
                rest,
                &mut output[filled..],
                count == 0,
            );
            rest = &rest[read..];
            filled += written;
            match result {
                DecoderResult::InputEmpty => break,
                DecoderResult::OutputFull => {}
                DecoderResult::Malformed(..) => {
                    output[filled] = MALFORMED;
                    filled += 1;
                }
            }
        }
        output.truncate(filled);
        Ok(())
    }
}

impl<R: Read> Read for Transcoder<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        loop {
            match self.output.read(buffer)? {
                0 if !self.is_ended && !buffer.is_empty() => self.refill()?,
                count => return Ok(count),
            }
        }
    }
}
