//! One record whose octets come in pieces: held if it is short, and else passed on as a stream.

use std::mem;

use super::Found;
use super::fault::Cause;
use super::limits::MAX_RECORD;
use super::sink::Sink;
use crate::frame::{Frame, Reading, Warning, smpp};
use crate::reader::{Candidate, Reader};

/// What becomes of the octets of the open record.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
enum Mode {
    /// They are collected until the record ends.
    #[default]
    Holding,
    /// They are bare text that is too long to hold, and are passed on as they come.
    Bare,
    /// SMPP PDUs, each read as soon as it is whole.
    Smpp,
    /// An error was reported, and the rest of the record is skipped.
    Failed,
}

/// Collects the octets of one record.
#[derive(Debug, Default)]
pub(super) struct Assembly {
    is_binary: bool,
    streams_early: bool,
    /// The line in which the open record starts, if one is open.
    line: Option<u64>,
    mode: Mode,
    octets: Vec<u8>,
    /// The start of a stream, until it has been scored.
    sample: Option<Vec<u8>>,
    /// The better reading of a stream, if the reader may guess, and a reader that is set to it.
    guess: Option<Box<(Reading, Reader)>>,
    /// The warning that the start of a stream has had.
    warning: Option<Warning>,
    /// How many octets of a stream have still to be skipped.
    to_skip: usize,
}

impl Assembly {
    pub fn binary(streams_early: bool) -> Self {
        Self { is_binary: true, streams_early, ..Self::default() }
    }

    pub fn is_open(&self) -> bool {
        self.line.is_some()
    }

    pub fn has_failed(&self) -> bool {
        self.mode == Mode::Failed
    }

    /// The buffer to append to. If no record is open, one starts in `line`.
    #[inline]
    pub fn open(&mut self, line: u64) -> &mut Vec<u8> {
        self.line.get_or_insert(line);
        &mut self.octets
    }

    /// Passes on what has been appended, if the record is a stream or too long to hold.
    #[inline]
    pub fn grew(&mut self, sink: &mut Sink) {
        if self.mode != Mode::Holding || self.octets.len() > MAX_RECORD {
            self.pass_on(sink);
        }
    }

    /// Takes the next octets of a binary input. Those of a stream pass without a copy.
    pub fn feed(&mut self, octets: &[u8], sink: &mut Sink) {
        if self.mode == Mode::Bare && self.sample.is_none() && self.to_skip == 0 {
            return self.hand_over(1, octets, sink);
        }
        self.open(1).extend(octets);
        self.pass_on(sink);
    }

    fn pass_on(&mut self, sink: &mut Sink) {
        let line = self.line.unwrap_or(1);
        if self.mode == Mode::Holding && self.octets.len() > sink.reader.skip.min(MAX_RECORD) {
            self.choose_mode(line, sink);
        }
        match self.mode {
            Mode::Holding => return,
            Mode::Smpp => {
                self.skip();
                return self.read_pdus(line, sink);
            }
            Mode::Bare => {
                if let Some((sample, length)) = self.sample.as_mut().zip(sink.reader.start_length())
                {
                    sample.extend(self.octets.iter().take(length - sample.len()));
                    if sample.len() == length {
                        self.check_sample(line, sink);
                    }
                }
                self.skip();
                self.hand_over(line, &self.octets, sink);
            }
            // The error that was reported covers the remaining octets too.
            Mode::Failed => {}
        }
        self.octets.clear();
    }

    /// Stops holding the record if it is a stream, or too long.
    fn choose_mode(&mut self, line: u64, sink: &mut Sink) {
        let (reader, is_long) = (sink.reader, self.octets.len() > MAX_RECORD);
        self.guess = None;
        self.warning = None;
        self.to_skip = reader.skip;
        let finds_frames = !self.is_binary || reader.guesses;
        if reader.frame == Some(Frame::Smpp)
            || is_long && finds_frames && reader.finds_smpp(&self.octets, None)
        {
            self.mode = Mode::Smpp;
        } else if is_long && reader.can_stream()
            || self.streams_early && reader.can_stream_at_once()
        {
            self.mode = Mode::Bare;
            self.sample = reader.start_length().map(|_| Vec::new());
        } else if is_long {
            sink.error(line, None, Cause::LongRecord);
            self.mode = Mode::Failed;
        }
    }

    /// Hands over the next octets of bare text.
    fn hand_over(&self, line: u64, octets: &[u8], sink: &mut Sink) {
        let (guess, reader) = match self.guess.as_deref() {
            Some((reading, reader)) => (Some(reading), reader),
            None => (None, sink.reader),
        };
        sink.state.has_output = true;
        (sink.take)(Found::Piece { line, octets, reader, guess, warning: self.warning.as_ref() });
    }

    fn skip(&mut self) {
        let count = self.to_skip.min(self.octets.len());
        self.octets.drain(..count);
        self.to_skip -= count;
    }

    /// Has the start of a stream scored, and warns of a better reading or takes it.
    fn check_sample(&mut self, line: u64, sink: &mut Sink) {
        let Some(sample) = self.sample.take() else { return };
        match sink.reader.check_start(&sample, &mut sink.state.series) {
            // A reader that may guess has held the stream back so far, so all of it is read anew.
            Some(Warning::OtherReading(reading))
                if sink.reader.guesses
                    && let Some(reader) = sink.reader.for_stream_in(&reading) =>
            {
                self.guess = Some(Box::new((*reading, reader)));
            }
            Some(warning) => sink.warn(line, self.warning.insert(warning).clone()),
            None => {}
        }
    }

    fn read_pdus(&mut self, line: u64, sink: &mut Sink) {
        let mut rest = &self.octets[..];
        while let Some(&length) = rest.first_chunk() {
            let Some(length) = smpp::stated_length(&length) else {
                sink.error(line, None, Cause::SmppLength(u32::from_be_bytes(length)));
                self.mode = Mode::Failed;
                rest = &[];
                break;
            };
            let Some((pdu, after)) = rest.split_at_checked(length) else { break };
            read_smpp(pdu, line, sink);
            rest = after;
        }
        self.octets.drain(..self.octets.len() - rest.len());
    }

    /// Skips the rest of the record, after an error in it.
    pub fn fail(&mut self, sink: &mut Sink) {
        if self.mode == Mode::Bare {
            (sink.take)(Found::End { is_whole: false });
        }
        self.mode = Mode::Failed;
        self.sample = None;
        self.octets.clear();
    }

    /// Ends the record. If it was held whole, `read` is called with its octets and its line.
    #[inline]
    pub fn close(&mut self, sink: &mut Sink, read: impl FnOnce(&[u8], u64, &mut Sink)) {
        let Some(line) = self.line.take() else { return };
        match mem::take(&mut self.mode) {
            mode @ (Mode::Bare | Mode::Smpp) if self.to_skip > 0 => {
                sink.error(line, None, Cause::AllSkipped(sink.reader.skip));
                if mode == Mode::Bare {
                    (sink.take)(Found::End { is_whole: false });
                }
            }
            Mode::Bare => {
                self.check_sample(line, sink);
                (sink.take)(Found::End { is_whole: true });
            }
            _ if self.octets.is_empty() => {}
            Mode::Holding => read(&self.octets, line, sink),
            // A PDU that is cut short gets its error from the reader.
            Mode::Smpp => read_smpp(&self.octets, line, sink),
            Mode::Failed => {}
        }
        self.octets.clear();
    }
}

/// Reads one PDU of a stream of SMPP.
fn read_smpp(pdu: &[u8], line: u64, sink: &mut Sink) {
    // The octets to skip stand before the stream, and not before each PDU.
    let reader = sink.reader.clone().skip(0).frame(Frame::Smpp);
    let mut sink = Sink { reader: &reader, state: sink.state, take: sink.take };
    sink.read(Candidate::new(pdu).at_line(line));
}
