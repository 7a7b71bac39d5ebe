//! The parts that seem to be of one message.

use super::index::{Age, Position, SlotId};
use super::part::{CopyStatus, Fingerprint, HeldPart};

/// Parts with one sender, reference and total, no two of which have the same number.
#[derive(Debug)]
pub(super) struct Group<T> {
    pub slot: SlotId,
    /// How many parts had arrived when the group began. No two groups have the same.
    pub serial: u64,
    pub age: Age,
    /// The connection that its first part came over.
    pub source: Option<u64>,
    /// The parts in the order of their numbers.
    parts: Vec<HeldPart<T>>,
    /// The earliest and the latest time of a part.
    span: Option<(i64, i64)>,
    /// The time after which to check whether the group has waited long enough.
    pub deadline: Option<i64>,
    /// How many parts had arrived when a later message with this reference became whole.
    pub overtaken_at: Option<u64>,
    /// The time of the last whole message with this reference before the group.
    pub previous_whole: Option<i64>,
    /// Whether one of its parts fitted another message about as well.
    pub is_ambiguous: bool,
}

impl<T> Group<T> {
    pub fn new(slot: SlotId, age: Age, source: Option<u64>, previous_whole: Option<i64>) -> Self {
        Self {
            slot,
            serial: age.arrived,
            age,
            source,
            parts: Vec::new(),
            span: None,
            deadline: None,
            overtaken_at: None,
            previous_whole,
            is_ambiguous: false,
        }
    }

    pub fn position(&self) -> Position {
        Position { slot: self.slot, time: self.latest(), serial: self.serial }
    }

    pub fn latest(&self) -> Option<i64> {
        self.span.map(|(_, latest)| latest)
    }

    pub fn parts(&self) -> &[HeldPart<T>] {
        &self.parts
    }

    pub fn into_parts(self) -> Vec<HeldPart<T>> {
        self.parts
    }

    pub fn get(&self, number: u8) -> Option<&HeldPart<T>> {
        let index = self.parts.binary_search_by_key(&number, |held| held.number).ok()?;
        Some(&self.parts[index])
    }

    pub fn has_original(&self) -> bool {
        self.parts.iter().any(HeldPart::is_original)
    }

    pub fn has_only_likely_copies(&self) -> bool {
        self.parts.iter().all(|held| held.copy_status == CopyStatus::LikelyCopy)
    }

    /// Adds a part whose number the group lacks.
    pub fn insert(&mut self, new: HeldPart<T>) {
        self.span = widened(self.span, new.fingerprint.time);
        // Most messages have two or three parts, and a `Vec` would start with room for four.
        if self.parts.len() < 4 {
            self.parts.reserve_exact(1);
        }
        self.parts.insert(self.parts.partition_point(|held| held.number < new.number), new);
    }

    /// Removes and returns the parts that `is_chosen` picks.
    pub fn remove_if(&mut self, is_chosen: impl Fn(&HeldPart<T>) -> bool) -> Vec<HeldPart<T>> {
        let removed = self.parts.extract_if(.., |held| is_chosen(held)).collect();
        self.span = self.parts.iter().fold(None, |span, held| widened(span, held.fingerprint.time));
        removed
    }

    /// Marks each original that equals its counterpart in a whole message as a possible copy.
    pub fn mark_copies_of(&mut self, whole: &Self, seconds: u64) {
        for held in self.parts.iter_mut().filter(|held| held.is_original()) {
            if whole.has_equal(held, seconds) {
                held.copy_status = CopyStatus::PossibleCopy;
            }
        }
    }

    /// Whether the group has a part with the number and the text of `part`, within `seconds` of it.
    pub fn has_equal(&self, part: &HeldPart<T>, seconds: u64) -> bool {
        self.get(part.number)
            .is_some_and(|own| own.fingerprint.equals_within(part.fingerprint, seconds))
    }

    /// The seconds from a part to the nearest one of the group, or 0 where times are lacking.
    /// `None` if some part of the group is more than `within` from it.
    pub fn distance(&self, part: Fingerprint, within: u64) -> Option<u64> {
        let (Some(time), Some((earliest, latest))) = (part.time, self.span) else { return Some(0) };
        let (to_earliest, to_latest) = (time.abs_diff(earliest), time.abs_diff(latest));
        if to_earliest.max(to_latest) > within {
            None
        } else if earliest < time && time < latest {
            self.parts.iter().filter_map(|held| Some(held.fingerprint.time?.abs_diff(time))).min()
        } else {
            Some(to_earliest.min(to_latest))
        }
    }

    /// The seconds from a part to the nearest original of the group, if it has one.
    pub fn distance_to_original(&self, part: Fingerprint) -> Option<u64> {
        let originals = self.parts.iter().filter(|held| held.is_original());
        originals.map(|held| held.fingerprint.distance(part)).min()
    }

    /// The seconds between two groups, if they could be one message: no number is in both, and all
    /// parts are at most `within` apart.
    pub fn gap(&self, other: &Self, within: u64) -> Option<u64> {
        let (fewer, more) =
            if self.parts.len() < other.parts.len() { (self, other) } else { (other, self) };
        if fewer.parts.iter().any(|held| more.get(held.number).is_some()) {
            return None;
        }
        let (Some((start, end)), Some((other_start, other_end))) = (self.span, other.span) else {
            return Some(0);
        };
        let length = end.max(other_end).abs_diff(start.min(other_start));
        let (first_end, second_start) = (end.min(other_end), start.max(other_start));
        (length <= within).then(|| second_start.max(first_end).abs_diff(first_end))
    }

    /// Whether a whole message with their reference stands between this group and a `later` one:
    /// by its time, or since it overtook one of them before the other arrived.
    pub fn is_separated_from(&self, later: &Self) -> bool {
        later.previous_whole > self.latest()
            || self.overtaken_at.is_some_and(|count| count < later.serial)
            || later.overtaken_at.is_some_and(|count| count < self.serial)
    }

    /// Takes in a group for which [`gap`](Self::gap) has a value.
    pub fn merge(&mut self, mut other: Self) {
        self.serial = self.serial.min(other.serial);
        self.age = self.age.min(other.age);
        self.previous_whole = self.previous_whole.min(other.previous_whole);
        self.overtaken_at = self.overtaken_at.into_iter().chain(other.overtaken_at).min();
        self.is_ambiguous |= other.is_ambiguous;
        if self.parts.len() < other.parts.len() {
            std::mem::swap(&mut self.parts, &mut other.parts);
            self.span = other.span;
        }
        for held in other.parts {
            self.insert(held);
        }
    }
}

fn widened(span: Option<(i64, i64)>, time: Option<i64>) -> Option<(i64, i64)> {
    let Some(time) = time else { return span };
    let (earliest, latest) = span.unwrap_or((time, time));
    Some((earliest.min(time), latest.max(time)))
}
