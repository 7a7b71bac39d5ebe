//! Recognising one reception that a program has logged several times.
//!
//! A program that logs each record in three ways also logs a second, equal record in three ways. So
//! the sightings are counted for each way, and a record is new when one way has shown it more often
//! than it has been handed to the caller. It is also new if it is a minute later, comes from another
//! modem, or has another place in the modem's store.

use std::collections::HashMap;
use std::hash::{BuildHasher, Hash};

use foldhash::fast::RandomState;

use super::limits::MAX_MODEMS;
use super::line::{Origin, Stamp, Tag};

/// At least this many records are remembered, and at most twice as many. A modem lists up to 255
/// messages at once, which a program may then go through one by one.
const REMEMBERED: usize = 1024;
/// After this many lines, an equal record is a new one.
const FORGOTTEN_AFTER: u64 = 20_000;
/// After this many seconds by the log's stamps, an equal record is a new one.
const MAX_SECONDS: i64 = 60;
/// Within this many lines, an equal record without an announcement is a repeat in any source.
const SOON: u64 = 100;

/// How many bits of a way say what announces the record. The others are for the prefix.
const KIND_BITS: u32 = 3;

/// Where and how a record stands in the log.
#[derive(Clone, Copy, Debug)]
pub(super) struct Sighting {
    pub origin: Origin,
    /// If a command or a result announces the record, a number for the kind of that line. A message
    /// that a program first lists and then reads is thus shown in two ways.
    pub announced_by: Option<u8>,
    pub store_index: Option<u32>,
}

impl Sighting {
    /// The sighting of a record that nothing announces.
    #[inline]
    pub fn new(origin: Origin) -> Self {
        Self { origin, announced_by: None, store_index: None }
    }

    /// A number for the way in which the record is shown. It is never 0.
    fn way(&self) -> u16 {
        let kind = self.announced_by.map_or(0, |kind| u16::from(kind) + 1);
        ((self.origin.source.style >> 12) as u16) << KIND_BITS | kind | 0x8000
    }
}

/// What is remembered of one record.
#[derive(Debug, Default)]
struct Seen {
    last_line: u64,
    /// How often it was handed to the caller, and its stamp and store index the last time.
    handed_on: u16,
    stamp: Option<Stamp>,
    store_index: Option<u32>,
    /// Each way, and how often it has shown the record. Way 0 is a free place.
    ways: [(u16, u16); 6],
    tags: Vec<Tag>,
}

impl Seen {
    fn is_outdated(&self, sighting: &Sighting) -> bool {
        let seconds = Stamp::between(self.stamp, sighting.origin.stamp);
        sighting.origin.line.saturating_sub(self.last_line) > FORGOTTEN_AFTER
            || seconds.is_some_and(|seconds| seconds.abs() > MAX_SECONDS)
            || self.handed_on == u16::MAX
    }

    /// Notes the tag of `sighting`, and says whether it names a modem that has not had the record.
    fn is_from_other_modem(&mut self, sighting: &Sighting) -> bool {
        let tag = sighting.origin.source.tag;
        if tag == Tag::NONE || self.tags.contains(&tag) {
            return false;
        }
        // A tag that is no port names a modem only if the rest of the prefix is the same.
        let is_other = tag.is_port() && self.tags.iter().any(|known| known.is_port())
            || !self.tags.is_empty()
                && self
                    .ways
                    .iter()
                    .any(|&(way, _)| way >> KIND_BITS == sighting.way() >> KIND_BITS);
        self.tags.truncate(MAX_MODEMS - 1);
        self.tags.push(tag);
        is_other
    }

    fn is_repeat(&mut self, sighting: &Sighting) -> bool {
        let is_elsewhere = self.store_index.zip(sighting.store_index).is_some_and(|(a, b)| a != b);
        let is_other_modem = self.is_from_other_modem(sighting);
        let is_soon = sighting.announced_by.is_none()
            && sighting.origin.line.saturating_sub(self.last_line) <= SOON;
        let way = sighting.way();
        let place = self.ways.iter().position(|&(known, _)| known == way || known == 0);
        let place = place.unwrap_or(self.ways.len() - 1);
        let (_, count) = self.ways[place];
        // A listing of the same message in two places is followed by a reading of each.
        let is_first_way = place == 0;
        let is_repeat = !is_other_modem
            && !(is_elsewhere && (is_first_way || self.handed_on == 1))
            && (count < self.handed_on || is_soon && self.handed_on > 0);
        if !is_repeat {
            self.handed_on += 1;
            self.stamp = sighting.origin.stamp;
            self.store_index = sighting.store_index;
        }
        self.stamp = self.stamp.or(sighting.origin.stamp);
        self.last_line = sighting.origin.line;
        self.ways[place] = (way, self.handed_on.min(count + 1));
        is_repeat
    }
}

/// The recent records, by a hash of their content. When `recent` is full, it becomes `older`.
#[derive(Debug, Default)]
pub(super) struct Repeats {
    hasher: RandomState,
    recent: HashMap<u64, Seen, RandomState>,
    older: HashMap<u64, Seen, RandomState>,
}

impl Repeats {
    /// Notes a record with this content, and says whether it is a repeat.
    pub fn is_repeat(&mut self, content: impl Hash, sighting: &Sighting) -> bool {
        let digest = self.hasher.hash_one(content);
        if self.recent.len() >= REMEMBERED {
            std::mem::swap(&mut self.recent, &mut self.older);
            self.recent.clear();
        }
        let seen = self
            .recent
            .entry(digest)
            .or_insert_with(|| self.older.remove(&digest).unwrap_or_default());
        if seen.is_outdated(sighting) {
            *seen = Seen::default();
        }
        seen.is_repeat(sighting)
    }
}
