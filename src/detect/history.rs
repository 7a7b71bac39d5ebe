//! Using the earlier records of a file to predict the reading of the next.

use super::way::Way;
use crate::frame::{Concat, Record};
use crate::model::BIT;

/// The evidence that a reading needs before short records follow it. One wrong guess by a narrow
/// margin is far from that, and one whole sentence is past it.
const ESTABLISHED: i32 = 22 * BIT;
/// The most evidence that is kept. Eight clear records against a reading always end it.
const MOST: i32 = 8 * ESTABLISHED;

/// What detection keeps between the records of a file.
#[derive(Clone, Debug, Default)]
pub(crate) struct History {
    pub(super) usual: Usual,
    /// The last part that was read in the default alphabet instead of the reader's.
    pub(super) default_part: Option<Concat>,
    /// A buffer for other readings. Most files never need it.
    pub(super) trial: Option<Box<Record>>,
}

impl History {
    /// Whether `record` is another part of the message of [`Self::default_part`].
    #[inline]
    pub(super) fn continues_default(&self, record: &Record) -> bool {
        let (Some(part), Some(earlier)) = (&record.concat, &self.default_part) else {
            return false;
        };
        earlier.reference == part.reference
            && earlier.total == part.total
            && earlier.number != part.number
    }
}

const MOST_TRIES: u8 = 16;

/// The other reading that has won for earlier records, and by how many bits in all.
#[derive(Clone, Debug, Default)]
pub(super) struct Usual {
    way: Option<Way>,
    evidence: i32,
    /// For how many more records it is tried first, unless it wins again.
    tries: u8,
}

impl Usual {
    /// The reading to try first, which only saves work. One that has won once in a correct file is
    /// soon not worth trying.
    pub fn first_try(&mut self) -> Option<&Way> {
        self.tries = self.tries.checked_sub(1)?;
        self.way.as_ref()
    }

    /// The reading, if it is so sure that a record which is too short to judge should follow it.
    #[inline]
    pub fn established(&self) -> Option<&Way> {
        self.way.as_ref().filter(|_| self.evidence >= ESTABLISHED)
    }

    /// Notes a record for which `way` was cheaper than the given reading by `lead`.
    pub fn add(&mut self, way: &Way, lead: i32) {
        let lead = lead.clamp(0, ESTABLISHED);
        if self.way.as_ref().is_some_and(|it| it.coding == way.coding && it.has_layout_of(way)) {
            self.tries = self.tries.saturating_add(2).min(MOST_TRIES);
            self.evidence = MOST.min(self.evidence + lead);
        } else if self.evidence > lead {
            self.evidence -= lead;
        } else {
            self.way = Some(way.clone());
            self.evidence = lead;
        }
    }

    /// Notes a record that was clearly right as it was given.
    pub fn weaken(&mut self) {
        self.evidence = (self.evidence - ESTABLISHED).max(0);
    }
}
