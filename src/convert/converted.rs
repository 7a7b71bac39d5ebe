//! The result of converting one record or message.

use crate::codec::Changes;
use crate::frame::{Frame, Warning};

/// The records that a record or a message has become.
#[derive(Clone, Debug)]
#[must_use = "its warnings say what was dropped"]
pub struct Converted {
    pub(super) frame: Frame,
    /// The records, end to end.
    pub(super) octets: Vec<u8>,
    /// Where each record ends in `octets`.
    ends: Vec<usize>,
    pub(super) warnings: Vec<Warning>,
    pub(super) recoding: Option<Recoding>,
}

/// How a message changed when it was encoded in a new alphabet.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Recoding {
    /// How many parts or pages it had.
    pub parts_before: usize,
    /// How many it has now.
    pub parts_after: usize,
    /// The characters that were respelled or lost.
    pub changes: Changes,
}

impl Converted {
    pub(super) fn new() -> Self {
        Self {
            frame: Frame::Bare,
            octets: Vec::new(),
            ends: Vec::new(),
            warnings: Vec::new(),
            recoding: None,
        }
    }

    /// The octets of each record. There is none if the frame that was asked for has no place for
    /// what the record holds, and then a warning says so.
    pub fn records(&self) -> impl ExactSizeIterator<Item = &[u8]> {
        let start = |index: usize| index.checked_sub(1).map_or(0, |before| self.ends[before]);
        (0..self.ends.len()).map(move |index| &self.octets[start(index)..self.ends[index]])
    }

    /// The frame that they are in. User data is [`Frame::Udh`] if it has a header, and else
    /// [`Frame::Bare`].
    pub fn frame(&self) -> Frame {
        self.frame
    }

    /// What was dropped, and how a reader may get the records wrong.
    pub fn warnings(&self) -> &[Warning] {
        &self.warnings
    }

    /// The parts before and after, if the text was decoded and encoded again.
    pub fn recoding(&self) -> Option<Recoding> {
        self.recoding
    }

    /// Empties it for records in `frame`, but keeps its buffers.
    pub(super) fn reset(&mut self, frame: Frame) {
        self.frame = frame;
        self.octets.clear();
        self.ends.clear();
        self.warnings.clear();
        self.recoding = None;
    }

    /// Makes a record of what has been added to `octets` since the last one.
    pub(super) fn end_record(&mut self) {
        self.ends.push(self.octets.len());
    }

    pub(super) fn push(&mut self, record: &[u8]) {
        self.octets.extend_from_slice(record);
        self.end_record();
    }
}
