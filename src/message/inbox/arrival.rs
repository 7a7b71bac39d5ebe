//! Where a new part goes: into the group that is nearest in time, into a group of its own, or among
//! the spare copies.

use std::cmp::Reverse;
use std::hash::Hash;

use super::Inbox;
use super::group::Group;
use super::history::Completed;
use super::index::{Age, Position, SlotId};
use super::part::{CopyStatus, Fingerprint, HeldPart};
use super::slots::SharedFields;

/// How many parts may arrive between a likely copy and a new part that it belongs with.
const COPY_LIFE: u64 = 64;
/// A choice between two messages is ambiguous if one is nearer by at most this many seconds.
const AMBIGUITY_MARGIN: u64 = 10;

/// What becomes of a new part.
enum Destination {
    /// It joins this group, in the place of any part with its number.
    Join(Position),
    /// It is a copy.
    Spare,
    /// It starts a message.
    NewGroup,
    /// It starts a message. No time separates that from this group, so the group is given up.
    NewGroupAfter(Position),
}

impl<K: Hash + Eq, T> Inbox<K, T> {
    /// Takes in a part that arrived at `now`.
    pub(super) fn place(&mut self, fields: SharedFields<K>, mut new: HeldPart<T>, now: u64) {
        if !self.replaces_copy_in_pending(&fields, &new) {
            self.release_pending();
        }
        self.pending = None;
        self.arrivals += 1;
        self.bytes += new.size();
        let slot = self.slots.open(fields);
        new.copy_status = self.copy_status(slot, &new);

        let age = Age { since: now, arrived: self.arrivals };
        let destination = self.destination(slot, &new);
        let joined = match destination {
            Destination::Spare => return self.add_spare(slot, new),
            Destination::Join(position) => self.groups.take(position),
            Destination::NewGroup => None,
            Destination::NewGroupAfter(position) => {
                if let Some(ended) = self.groups.take(position) {
                    self.hand_over(*ended);
                    self.drop_spares_if_unused(slot);
                }
                None
            }
        };
        match joined {
            Some(group) => self.join(group, new, age),
            None => {
                let previous =
                    self.history.time_before(Position::of_part(slot, new.fingerprint.time));
                let mut group = Box::new(Group::new(slot, age, new.source(), previous));
                group.insert(new);
                self.keep_waiting(group);
            }
        }
    }

    /// Whether `new` shows a part of the pending message to have been only a late copy.
    fn replaces_copy_in_pending(&self, fields: &SharedFields<K>, new: &HeldPart<T>) -> bool {
        let Some(position) = self.pending else { return false };
        let Some(old) = self.groups.get(position).and_then(|it| it.get(new.number)) else {
            return false;
        };
        // A likely copy that came earlier was in the order of the last message, and so stays.
        let is_in_question = match old.copy_status {
            CopyStatus::Original => false,
            CopyStatus::LikelyCopy => old.fingerprint.arrived == self.arrivals,
            CopyStatus::PossibleCopy => true,
        };
        is_in_question
            && self.slots.find(fields) == Some(position.slot)
            && self.copy_status(position.slot, new) == CopyStatus::Original
            && matches!(self.destination(position.slot, new), Destination::Join(it) if it == position)
    }

    fn copy_status(&self, slot: SlotId, new: &HeldPart<T>) -> CopyStatus {
        let (position, window) =
            (Position::of_part(slot, new.fingerprint.time), self.timing.copy_window());
        let equals = |whole: &Completed, seconds| {
            whole.part(new.number).equals_within(new.fingerprint, seconds)
        };
        let mut copy_status = CopyStatus::Original;
        for whole in self.history.around(position) {
            if equals(whole, self.timing.near()) {
                return CopyStatus::LikelyCopy;
            } else if equals(whole, window) {
                copy_status = CopyStatus::PossibleCopy;
            }
        }
        // An equal part that is near is in the group that `new` is about to be compared with.
        let has_far_equal = |group: &Group<T>| {
            group.has_equal(new, window) && !group.has_equal(new, self.timing.near())
        };
        if new.fingerprint.time.is_some() && self.groups.around(position).any(has_far_equal) {
            copy_status = CopyStatus::PossibleCopy;
        }
        copy_status
    }

    /// The group that is nearest to a part and its distance, if it is near enough to be joined at
    /// once. Of equally near ones it is the newest. A group from another connection comes last, and
    /// only if it lacks the part: a message may be spread over connections, or be sent on each.
    fn nearest_group(&self, slot: SlotId, new: &HeldPart<T>) -> Option<(&Group<T>, u64)> {
        self.groups
            .around(Position::of_part(slot, new.fingerprint.time))
            .filter(|group| group.source == new.source() || group.get(new.number).is_none())
            .filter_map(|group| Some((group, group.distance(new.fingerprint, self.timing.within)?)))
            .filter(|&(_, distance)| distance <= self.timing.near())
            .min_by_key(|&(group, distance)| {
                (group.source != new.source(), distance, Reverse(group.serial))
            })
    }

    fn destination(&self, slot: SlotId, new: &HeldPart<T>) -> Destination {
        let Some((group, distance)) = self.nearest_group(slot, new) else {
            return Destination::NewGroup;
        };
        let Some(old) = group.get(new.number) else {
            // If a message has come and gone nearer to the part, the reference has been reused
            // since.
            let is_nearer = |whole: &Completed| {
                whole.source == group.source
                    && whole.finished_at > group.serial
                    && whole.distance(new.fingerprint) < distance
            };
            let position = Position::of_part(slot, new.fingerprint.time);
            if distance > 0 && self.history.around(position).any(is_nearer) {
                return Destination::NewGroup;
            }
            return Destination::Join(group.position());
        };
        let is_copy = new.copy_status == CopyStatus::LikelyCopy
            || old.fingerprint.equals_within(new.fingerprint, self.timing.copy_window());
        let replaces = match old.copy_status {
            CopyStatus::Original => false,
            CopyStatus::LikelyCopy => true,
            CopyStatus::PossibleCopy if is_copy => false,
            CopyStatus::PossibleCopy => {
                !group.has_original()
                    || group.distance_to_original(new.fingerprint)
                        < group.distance_to_original(old.fingerprint)
            }
        };
        if replaces {
            Destination::Join(group.position())
        } else if is_copy {
            Destination::Spare
        } else if self.timing.is_any_order && old.fingerprint.distance(new.fingerprint) > 0 {
            Destination::NewGroup
        } else {
            Destination::NewGroupAfter(group.position())
        }
    }

    /// Adds a part to a group that was taken out, and hands the group over if it is then whole.
    fn join(&mut self, mut group: Box<Group<T>>, new: HeldPart<T>, age: Age) {
        if new.is_original() && !group.has_original() {
            group.age = age;
        }
        for copy in self.remove_displaced(&mut group, &new) {
            self.add_spare(group.slot, copy);
        }
        let distance = group.distance(new.fingerprint, self.timing.within).unwrap_or(0);
        let runner_up = self
            .nearest_group(group.slot, &new)
            .filter(|(other, _)| other.source == group.source)
            .filter(|(other, _)| other.has_original() && other.get(new.number).is_none())
            .map(|(other, distance)| (other.position(), distance));
        group.is_ambiguous |= distance > AMBIGUITY_MARGIN && self.is_crowded(&group, &new);
        let ends_with_copy = new.copy_status == CopyStatus::LikelyCopy;
        group.insert(new);

        if let Some((position, other_distance)) = runner_up {
            let fits = |other: &Group<T>| other.gap(&group, self.timing.within).is_some();
            if !self.groups.get(position).is_some_and(fits) {
                group.is_ambiguous |= other_distance <= distance + AMBIGUITY_MARGIN;
            } else if let Some(other) = self.groups.take(position) {
                // The part lies between two pieces of one message.
                group.merge(*other);
            }
        }

        if !self.is_whole(&group) {
            return self.keep_waiting(group);
        }
        let has_possible_copy =
            group.parts().iter().any(|it| it.copy_status == CopyStatus::PossibleCopy);
        if group.has_original() && (ends_with_copy || has_possible_copy) {
            self.pending = Some(group.position());
            group.deadline = None;
            self.groups.put(group);
        } else {
            self.finish_group(*group);
        }
    }

    /// Whether another message with the reference of `group` is within a minute of `new`. If
    /// parts come in any order, a nearer one may then still be on its way.
    fn is_crowded(&self, group: &Group<T>, new: &HeldPart<T>) -> bool {
        let (position, reach) =
            (Position::of_part(group.slot, new.fingerprint.time), self.timing.near());
        let is_near = |fingerprint: Fingerprint| {
            fingerprint.time.is_some() && fingerprint.distance(new.fingerprint) <= reach
        };
        let competes = |other: &Group<T>| {
            other.source == group.source
                && other.gap(group, self.timing.within).is_none()
                && other.parts().iter().any(|held| held.is_original() && is_near(held.fingerprint))
        };
        let competed = |whole: &Completed| whole.source == group.source && is_near(whole.part(1));
        self.timing.is_any_order
            && new.is_original()
            && (self.groups.around(position).any(competes)
                || self.history.around(position).any(competed))
    }

    /// Removes the parts of a group that `new` replaces. That is the one with its number. If `new`
    /// starts a message among likely copies, it is also those that are only late: they came long
    /// ago, or they came after this number in the last message, and a sender keeps its order.
    fn remove_displaced(&self, group: &mut Group<T>, new: &HeldPart<T>) -> Vec<HeldPart<T>> {
        if new.copy_status == CopyStatus::LikelyCopy || !group.has_only_likely_copies() {
            if group.get(new.number).is_none() {
                return Vec::new();
            }
            return group.remove_if(|held| held.number == new.number);
        }
        let is_stale = group
            .parts()
            .iter()
            .all(|held| new.fingerprint.arrived - held.fingerprint.arrived > COPY_LIFE);
        let last = self
            .history
            .around(Position::of_part(group.slot, new.fingerprint.time))
            .min_by_key(|whole| (whole.distance(new.fingerprint), Reverse(whole.finished_at)));
        let arrival = |number| last.map(|whole| whole.part(number).arrived);
        group.remove_if(|held| {
            held.number == new.number || is_stale || arrival(held.number) > arrival(new.number)
        })
    }
}
