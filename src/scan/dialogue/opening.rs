//! The line that announces a message, and what a later line is to that message.

use super::header::Bringer;
use crate::scan::line::{Line, Voice};
use crate::scan::repeats::Sighting;

/// The line that announced a message.
#[derive(Clone, Copy, Debug)]
pub(super) struct Opening {
    pub line: u64,
    pub voice: Voice,
    pub is_from_port: bool,
    /// Stands for its text, to know the same announcement again.
    pub digest: u64,
    /// The kind of result line, unless it was a command.
    pub bringer: Option<Bringer>,
}

impl Opening {
    pub fn new(line: Line, values: &[u8]) -> Self {
        let digest = values
            .iter()
            .fold(0, |digest: u64, &byte| digest.wrapping_mul(257).wrapping_add(byte.into()));
        Self {
            line: line.number,
            voice: line.voice,
            is_from_port: line.is_from_port,
            digest,
            bringer: None,
        }
    }

    /// The sighting of the message that this announced, which starts in `line`.
    pub fn sighting(self, line: u64) -> Sighting {
        // A program that lists the stored messages and then reads each has got each of them once.
        let voice = Voice(self.voice.0 ^ self.bringer.map_or(0, |it| (it as u64 + 1) << 4));
        Sighting { line, voice, is_announced: true }
    }
}

/// What a line is to an open message.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Taken {
    Part,
    LastPart,
    /// The message ended before this line.
    Not,
}
