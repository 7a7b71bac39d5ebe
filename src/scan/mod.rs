//! Records out of what people have: hex as they paste it, dumps, logs, a modem's dialogue, or a
//! binary stream.

mod assembly;
mod chatter;
mod digits;
mod dump;
mod fault;
mod lines;
mod literal;
mod log;
mod modem;
mod sink;
mod text;
mod wrapping;

pub use fault::{Looks, ScanError};

use crate::frame::{Reading, Record, Warning};
use crate::reader::{Reader, Series};
use assembly::Assembly;
use lines::Lines;
use sink::Sink;
use text::Text;

/// The most octets that are held as one record. Anything longer can only be a stream.
const MAX_RECORD: usize = 64 << 10;

/// What a [`Scanner`] finds. Lines count from 1, and binary input is all line 1.
#[derive(Debug)]
#[non_exhaustive]
pub enum Found<'a> {
    /// A record, which may have an error of its own. To keep it, [`take`](std::mem::take) it.
    #[non_exhaustive]
    Record {
        /// Where it starts.
        line: u64,
        /// What was read.
        record: &'a mut Record,
    },
    /// The next octets of bare text that is too long to hold, for a
    /// [`StreamDecoder`](crate::StreamDecoder).
    #[non_exhaustive]
    Piece {
        /// Where the text starts.
        line: u64,
        /// The octets.
        octets: &'a [u8],
        /// The alphabet and the packing to decode them in, if the reader has guessed others than
        /// it was told.
        guess: Option<&'a Reading>,
    },
    /// The end of the text that came in pieces.
    #[non_exhaustive]
    End {
        /// False if an error cut it short.
        is_whole: bool,
    },
    /// Something is in doubt that belongs to no one record.
    #[non_exhaustive]
    Warning {
        /// Where it starts.
        line: u64,
        /// What is in doubt.
        warning: Warning,
    },
    /// A line is no record and no chatter, or a record is damaged as text.
    Error(ScanError),
}

/// Finds the records in text, in pieces of any size and in bounded memory.
///
/// It takes hex in the ways that people paste it, dumps with offsets, C arrays and Python's bytes,
/// records that stand anywhere in a log's lines, and what a modem says in PDU mode, in text mode and
/// of USSD.
///
/// ```
/// use sms7::{DecodeOptions, Found, Reader, Scanner};
///
/// let log = "12:00:01 +CMT: ,21\n12:00:01 00040B912120550501F000004210512100000002EF35\n";
/// let mut texts = Vec::new();
/// let mut take = |found: Found| {
///     if let Found::Record { line, record, .. } = found {
///         texts.push((line, record.text(DecodeOptions::default()).unwrap()));
///     }
/// };
/// let mut scanner = Scanner::new(Reader::new());
/// scanner.feed(log.as_bytes(), &mut take);
/// scanner.finish(&mut take);
/// assert_eq!(texts, [(2, "ok".to_owned())]);
/// ```
#[derive(Debug)]
pub struct Scanner {
    reader: Reader,
    series: Series,
    input: Input,
}

#[derive(Debug)]
enum Input {
    Text(Lines, Box<Text>),
    Binary(Assembly),
}

impl Scanner {
    /// A scanner of text in ASCII or UTF-8.
    pub fn new(reader: Reader) -> Self {
        let input = Input::Text(Lines::default(), Box::default());
        Self { reader, series: Series::new(), input }
    }

    /// A scanner of binary input, which is one record, or with [`Frame::Smpp`](crate::Frame::Smpp)
    /// a stream of PDUs. Unless the reader is told a frame or may guess, it is bare text.
    ///
    /// If it `streams`, bare text comes in pieces from its first octet, and else only when it is
    /// over 65,536 octets.
    pub fn binary(reader: Reader, streams: bool) -> Self {
        Self { reader, series: Series::new(), input: Input::Binary(Assembly::binary(streams)) }
    }

    /// Joins lines of hex up to an empty line or chatter, as `xxd -p` wraps them.
    pub fn wrapped(mut self, is_wrapped: bool) -> Self {
        if let Input::Text(_, text) = &mut self.input {
            text.is_wrapped = is_wrapped;
        }
        self
    }

    /// Passes over lines in which no record proves itself, as a system log has them.
    pub fn skip_noise(mut self, skips_noise: bool) -> Self {
        if let Input::Text(_, text) = &mut self.input {
            text.skips_noise = skips_noise;
        }
        self
    }

    /// Scans the next piece of input, and hands `take` what that completes.
    pub fn feed(&mut self, bytes: &[u8], mut take: impl FnMut(Found)) {
        let sink = &mut Sink { reader: &self.reader, series: &mut self.series, take: &mut take };
        match &mut self.input {
            Input::Text(lines, text) => lines.feed(bytes, |piece| text.piece(piece, sink)),
            Input::Binary(assembly) => assembly.feed(bytes, sink),
        }
    }

    /// Ends the input, and says how many lines it had.
    pub fn finish(mut self, mut take: impl FnMut(Found)) -> u64 {
        let sink = &mut Sink { reader: &self.reader, series: &mut self.series, take: &mut take };
        match &mut self.input {
            Input::Text(lines, text) => {
                let count = lines.finish(|piece| text.piece(piece, sink));
                text.finish(sink);
                count
            }
            Input::Binary(assembly) => {
                assembly.close(sink, |octets, line, sink| sink.read_binary(line, octets));
                1
            }
        }
    }

    /// Whether an error has made the rest of the input unreadable, so that there is no use in
    /// feeding it.
    pub fn has_given_up(&self) -> bool {
        match &self.input {
            Input::Text(_, text) => text.has_given_up(),
            Input::Binary(assembly) => assembly.is_spoiled(),
        }
    }
}
