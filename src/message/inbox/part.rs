//! A part that waits, and how to recognise a copy of it.

use std::hash::BuildHasher;

use foldhash::quality::FixedState;

use crate::alphabet::Alphabet;
use crate::frame::{Coding, Record};

/// What identifies a part. It is kept after the part's message has been handed over.
#[derive(Clone, Copy, Debug)]
pub(super) struct Fingerprint {
    /// A hash of the text, its alphabet and its source: a part that is passed on over another
    /// connection is no copy. The envelope is left out, since a copy may have another time stamp.
    digest: u64,
    /// How many parts had arrived, this one included.
    pub arrived: u64,
    pub time: Option<i64>,
}

impl Fingerprint {
    pub fn new(part: &Record, arrived: u64) -> Self {
        let id = part.coding().and_then(Coding::alphabet).map(Alphabet::identity);
        Self {
            digest: FixedState::default().hash_one((part.units(), id, part.source())),
            arrived,
            time: part.unix_seconds(),
        }
    }

    /// The seconds between two parts, or 0 if either has no time.
    pub fn distance(self, other: Self) -> u64 {
        self.time.zip(other.time).map_or(0, |(a, b)| a.abs_diff(b))
    }

    /// Whether two parts have the same text, and are at most `seconds` apart.
    pub fn equals_within(self, other: Self, seconds: u64) -> bool {
        self.digest == other.digest && self.distance(other) <= seconds
    }
}

/// Whether a part may be a copy of another one with its reference and number.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum CopyStatus {
    /// It equals no other part.
    Original,
    /// It equals a part of a whole message, and is near that in time or has no time. Only the order
    /// of arrival can tell a late copy from the start of a new message.
    LikelyCopy,
    /// It equals a part of another message, but the times put it into a message of its own. It is
    /// dropped as a copy only if no original joins it.
    PossibleCopy,
}

/// A part that waits.
#[derive(Debug)]
pub(super) struct HeldPart<T> {
    /// The part's number, from 1.
    pub number: u8,
    pub fingerprint: Fingerprint,
    pub copy_status: CopyStatus,
    /// The record and the caller's tag, boxed so that inserting into a long message moves little.
    pub content: Box<(Record, T)>,
}

impl<T> HeldPart<T> {
    pub fn source(&self) -> Option<u64> {
        let (record, _) = &*self.content;
        record.source()
    }

    pub fn is_original(&self) -> bool {
        self.copy_status == CopyStatus::Original
    }

    /// What the part counts towards the limit on bytes: its fields, and its text once.
    pub fn size(&self) -> usize {
        let (record, _) = &*self.content;
        size_of::<Self>() + size_of::<(Record, T)>() + record.units.len()
    }
}
