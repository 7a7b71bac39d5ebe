//! The last whole messages, remembered to recognise late copies of their parts.

use std::collections::{HashMap, VecDeque};

use foldhash::fast::RandomState;

use super::group::Group;
use super::index::{NEIGHBOURS, Position, SlotId};
use super::part::Fingerprint;

/// How many whole messages are remembered.
const REMEMBERED: usize = 1024;

/// A message that was handed over whole.
#[derive(Debug)]
pub(super) struct Completed {
    /// How many parts had arrived when it became whole.
    pub finished_at: u64,
    position: Position,
    pub source: Option<u64>,
    parts: Vec<Fingerprint>,
}

impl Completed {
    /// The part with this number, which is from 1 to the total.
    pub fn part(&self, number: u8) -> Fingerprint {
        self.parts[usize::from(number) - 1]
    }

    /// The seconds from a part to the nearest one of this message.
    pub fn distance(&self, part: Fingerprint) -> u64 {
        self.parts.iter().map(|own| own.distance(part)).min().unwrap_or(0)
    }
}

#[derive(Debug, Default)]
pub(super) struct History {
    /// The messages of each slot, in the order of their times. No list is empty.
    by_slot: HashMap<SlotId, Vec<Completed>, RandomState>,
    /// The position of each message, oldest first.
    in_order: VecDeque<Position>,
}

impl History {
    /// Remembers a whole group. It replaces one with the same source and time, or with no time.
    pub fn add<T>(&mut self, group: &Group<T>, finished_at: u64) {
        let (position, source) = (group.position(), group.source);
        let parts = group.parts().iter().map(|held| held.fingerprint).collect();
        let wholes = self.by_slot.entry(group.slot).or_default();
        let start = wholes.partition_point(|whole| whole.position.time < position.time);
        let mut same_time =
            wholes[start..].iter().take_while(|it| it.position.time == position.time);
        if let Some(offset) = same_time.position(|whole| whole.source == source) {
            wholes.remove(start + offset);
        }
        let index = wholes.partition_point(|whole| whole.position < position);
        wholes.insert(index, Completed { position, finished_at, source, parts });
        self.in_order.push_back(position);
    }

    pub fn is_overfull(&self) -> bool {
        self.in_order.len() > REMEMBERED
    }

    /// Forgets the oldest message, and returns where it was unless another had replaced it.
    pub fn forget_oldest(&mut self) -> Option<Position> {
        let position = self.in_order.pop_front()?;
        let wholes = self.by_slot.get_mut(&position.slot)?;
        wholes.remove(wholes.binary_search_by_key(&position, |whole| whole.position).ok()?);
        if wholes.is_empty() {
            self.by_slot.remove(&position.slot);
        }
        Some(position)
    }

    pub fn has_slot(&self, slot: SlotId) -> bool {
        self.by_slot.contains_key(&slot)
    }

    /// The messages that are nearest in time.
    pub fn around(&self, position: Position) -> impl Iterator<Item = &Completed> {
        let (before, after) = self.split_at(position);
        before.iter().rev().take(NEIGHBOURS).chain(after.iter().take(NEIGHBOURS))
    }

    /// The time of the last message before `position`.
    pub fn time_before(&self, position: Position) -> Option<i64> {
        let (before, _) = self.split_at(position);
        before.last()?.position.time
    }

    /// The messages of a slot before `position`, and those after it.
    fn split_at(&self, position: Position) -> (&[Completed], &[Completed]) {
        let wholes = self.by_slot.get(&position.slot).map_or(&[][..], Vec::as_slice);
        wholes.split_at(wholes.partition_point(|whole| whole.position < position))
    }
}
