//! Records out of what people have: hex as they paste it, dumps, logs, a modem's dialogue, or a
//! binary stream.
//!
//! Text goes through two stages. `log` takes off what loggers and dump programs have added. Then
//! `at` follows a modem's commands and responses, and [`hex`] reads the lines of hex between them.
//! So every dialogue can be read inside every wrapper. The scanner only finds octets and hints: the
//! [`Reader`] makes the records.

mod assembly;
mod at;
mod bytes;
mod capture;
mod fault;
mod found;
pub mod hex;
mod limits;
mod line;
mod lines;
mod log;
mod repeats;
mod sink;

pub use capture::{CaptureError, CaptureScanner, Loss};
pub use fault::{Looks, ScanError};
pub use found::Found;

use crate::frame::NoticeKind;
use crate::reader::{Hints, Reader};
use assembly::Assembly;
use at::{AtParser, Modems};
use hex::pasted::Pasted;
use line::{Line, LineEnds, Origin};
use lines::{Lines, Piece};
use log::Unwrapper;
use sink::{Sink, SinkState};

/// Finds the records in text, in pieces of any size and in bounded memory.
///
/// It takes hex in the ways that people paste it, dumps with offsets, C arrays and Python's bytes,
/// records that stand anywhere in a log's lines, and what a modem says in PDU mode, in text mode
/// and of USSD.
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
    state: SinkState,
    input: Pipeline,
}

/// The steps that the input goes through.
#[derive(Debug)]
enum Pipeline {
    Text(Lines, Box<Stages>),
    Binary(Assembly),
}

/// The two stages for text: `unwrapper` hands its lines to `modems` and `pasted`.
#[derive(Debug, Default)]
struct Stages {
    unwrapper: Unwrapper,
    modems: Modems,
    pasted: Pasted,
    /// Whether any line has had more than white space.
    has_text: bool,
}

impl Stages {
    #[inline(always)]
    fn take(&mut self, piece: Piece, sink: &mut Sink) {
        let Piece::Line(number, text, ends) = piece else { return self.take_long(piece, sink) };
        let line = Line::new(Origin::bare(number), text, ends);
        if !(self.unwrapper.is_idle() && self.modems.take_plain(&line, &mut self.pasted, sink)) {
            self.take_line(number, text, ends, sink);
        }
    }

    /// Takes a line that is not plain hex.
    #[inline(never)]
    fn take_line(&mut self, number: u64, text: &[u8], ends: LineEnds, sink: &mut Sink) {
        // An error has said that the rest of the input is not read.
        if self.pasted.has_given_up() {
            return;
        }
        self.has_text = self.has_text || !text.trim_ascii().is_empty();
        let Self { unwrapper, modems, pasted, .. } = self;
        let line = Line::new(Origin::bare(number), text, ends);
        unwrapper.line(line, &mut AtParser { modems, pasted, sink });
    }

    /// Takes a piece of a line that is too long to hold.
    #[inline(never)]
    fn take_long(&mut self, piece: Piece, sink: &mut Sink) {
        if self.pasted.has_given_up() {
            return;
        }
        if matches!(piece, Piece::Start(..)) {
            self.close(sink);
        }
        self.pasted.take_long(piece, sink);
    }

    fn close(&mut self, sink: &mut Sink) {
        let Self { unwrapper, modems, pasted, .. } = self;
        unwrapper.finish(&mut AtParser { modems, pasted, sink });
        modems.end(pasted, sink);
    }
}

impl Scanner {
    /// A scanner of text in ASCII or UTF-8.
    pub fn new(reader: Reader) -> Self {
        Self {
            reader,
            state: SinkState::default(),
            input: Pipeline::Text(Lines::default(), Box::default()),
        }
    }

    /// A scanner of binary input, which is one record, or with [`Frame::Smpp`](crate::Frame::Smpp)
    /// a stream of PDUs. Unless the reader has a frame set or may guess, it is bare text.
    ///
    /// If it `streams`, bare text in an alphabet comes in pieces from its first octet. Other bare
    /// text does only when it is over 65,536 octets.
    pub fn binary(reader: Reader, streams: bool) -> Self {
        Self {
            reader,
            state: SinkState::default(),
            input: Pipeline::Binary(Assembly::binary(streams)),
        }
    }

    /// Joins lines of hex up to an empty line or a modem's line, as `xxd -p` wraps them.
    pub fn wrapped(mut self, is_wrapped: bool) -> Self {
        if let Pipeline::Text(_, stages) = &mut self.input {
            stages.pasted.is_wrapped = is_wrapped;
        }
        self
    }

    /// Skips lines that hold no record, as a system log has them. A record that the log shows
    /// several times is then found once, and each further time gives [`Found::Repeat`].
    pub fn skip_noise(mut self, skips_noise: bool) -> Self {
        self.state.repeats = skips_noise.then(Box::default);
        self
    }

    /// Scans the next piece of input, and hands `take` what that completes.
    pub fn feed(&mut self, bytes: &[u8], mut take: impl FnMut(Found)) {
        let sink = &mut Sink { reader: &self.reader, state: &mut self.state, take: &mut take };
        match &mut self.input {
            Pipeline::Text(lines, stages) => lines.feed(
                bytes,
                #[inline(always)]
                |piece| stages.take(piece, sink),
            ),
            Pipeline::Binary(assembly) => assembly.feed(bytes, sink),
        }
    }

    /// Whether a message is open whose end nothing marks, such as the text after `+CMT`. If no more
    /// input comes within about a second, call [`pause`](Self::pause).
    pub fn is_waiting(&self) -> bool {
        let Pipeline::Text(lines, stages) = &self.input else { return false };
        lines.held().is_empty() && (stages.modems.is_waiting() || stages.unwrapper.is_waiting())
    }

    /// Says that a live input has been quiet for a while, and hands `take` the message that
    /// [was waiting](Self::is_waiting).
    pub fn pause(&mut self, mut take: impl FnMut(Found)) {
        let is_waiting = self.is_waiting();
        let sink = &mut Sink { reader: &self.reader, state: &mut self.state, take: &mut take };
        if is_waiting && let Pipeline::Text(_, stages) = &mut self.input {
            let Stages { unwrapper, modems, pasted, .. } = &mut **stages;
            unwrapper.pause(&mut AtParser { modems, pasted, sink });
            modems.pause(pasted, sink);
        }
    }

    /// Ends the input, and says how many lines it had.
    pub fn finish(mut self, mut take: impl FnMut(Found)) -> u64 {
        let sink = &mut Sink { reader: &self.reader, state: &mut self.state, take: &mut take };
        match &mut self.input {
            Pipeline::Text(lines, stages) => {
                let count = lines.flush(|piece| stages.take(piece, sink));
                stages.close(sink);
                stages.pasted.finish(sink);
                sink.warn_of_skipped_hex();
                if stages.has_text && !sink.state.has_output && !sink.skips_noise() {
                    sink.notice(1, NoticeKind::NoRecord);
                }
                count
            }
            Pipeline::Binary(assembly) => {
                let hints = Hints::new().binary_file();
                assembly.close(sink, |octets, line, sink| sink.read_with(line, octets, &hints));
                1
            }
        }
    }

    /// Whether an error has made the rest of the input unreadable, so that there is no use in
    /// feeding it.
    pub fn has_given_up(&self) -> bool {
        match &self.input {
            Pipeline::Text(_, stages) => stages.pasted.has_given_up(),
            Pipeline::Binary(assembly) => assembly.has_failed(),
        }
    }
}
