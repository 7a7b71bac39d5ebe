//! Handing messages over, whole or not, and dropping copies.

use std::hash::Hash;

use super::Inbox;
use super::group::Group;
use super::index::{Position, SlotId};
use super::part::HeldPart;
use crate::message::Message;

impl<K: Hash + Eq, T> Inbox<K, T> {
    pub(super) fn is_whole(&self, group: &Group<T>) -> bool {
        self.slots.get(group.slot).is_some_and(|slot| slot.is_whole(group))
    }

    /// Whether spare copies are all that a group lacks.
    pub(super) fn can_complete(&self, group: &Group<T>) -> bool {
        self.slots.get(group.slot).is_some_and(|slot| slot.can_complete(group, self.timing))
    }

    /// Hands over the pending message, since no record has come to replace one of its parts.
    #[inline]
    pub(super) fn release_pending(&mut self) {
        if let Some(position) = self.pending.take() {
            self.give_up(position);
        }
    }

    /// Stops a group's wait, and hands it over as it is.
    pub(super) fn give_up(&mut self, position: Position) {
        if let Some(group) = self.groups.take(position) {
            self.finish_group(*group);
        }
    }

    /// Hands over a group that was taken out, and frees what is no longer needed.
    pub(super) fn finish_group(&mut self, group: Group<T>) {
        let slot = group.slot;
        self.hand_over(group);
        self.close_if_unused(slot);
        self.trim_history();
    }

    /// Forgets the whole messages past the limit. This may close slots, so no group may be out.
    pub(super) fn trim_history(&mut self) {
        while self.history.is_overfull() {
            if let Some(forgotten) = self.history.forget_oldest() {
                self.drop_late_copies(forgotten);
                self.close_if_unused(forgotten.slot);
            }
        }
    }

    /// Makes a message of a group that was taken out, with spares if they make it whole. A group
    /// that lacks parts and has only copies is no message.
    pub(super) fn hand_over(&mut self, mut group: Group<T>) {
        let Some(slot) = self.slots.get_mut(group.slot) else { return };
        let uses_copy = slot.can_complete(&group, self.timing);
        if uses_copy {
            slot.complete(&mut group, self.timing);
        }
        if slot.is_whole(&group) {
            self.note_whole(&group);
        } else if !group.has_original() {
            let slot = group.slot;
            for copy in group.into_parts() {
                self.add_spare(slot, copy);
            }
            return;
        }
        self.bytes -= group.parts().iter().map(HeldPart::size).sum::<usize>();
        let is_ambiguous = group.is_ambiguous;
        let parts = group.into_parts().into_iter().map(|held| *held.content).collect();
        self.ready.push_back(Message { parts, uses_copy, is_ambiguous });
    }

    /// Notes what a whole message means for the others with its reference.
    fn note_whole(&mut self, whole: &Group<T>) {
        let position = whole.position();
        let has_its_source = |group: &&Group<T>| group.source == whole.source;
        // If parts come in the order of their times, the rest of an earlier message will not come.
        while !self.timing.is_any_order {
            let before = self.groups.before(position).filter(has_its_source).map(Group::position);
            let earliest = before.last().filter(|it| it.time < position.time);
            let Some(earlier) = earliest.and_then(|it| self.groups.take(it)) else { break };
            self.hand_over(*earlier);
        }
        // Where one reference is in constant use, most neighbours have nothing new to learn.
        let is_affected = |group: &&Group<T>| {
            let has_changed = match (group.latest(), whole.latest()) {
                (Some(a), Some(b)) if a < b => {
                    group.overtaken_at.is_none() || self.can_complete(group)
                }
                (Some(_), Some(b)) => group.previous_whole < Some(b),
                _ => true,
            };
            has_changed
                || group.parts().iter().any(|it| whole.has_equal(it, self.timing.copy_window()))
        };
        let neighbours = self.groups.around(position).filter(has_its_source).filter(is_affected);
        let neighbours: Vec<_> = neighbours.map(Group::position).collect();
        for neighbour in neighbours {
            let Some(mut group) = self.groups.take(neighbour) else { continue };
            let is_earlier = neighbour.time < position.time;
            if is_earlier && self.can_complete(&group) {
                // Its spares are about to be dropped.
                self.hand_over(*group);
                continue;
            }
            if is_earlier {
                group.overtaken_at.get_or_insert(self.arrivals);
            } else {
                group.previous_whole = group.previous_whole.max(position.time);
            }
            group.mark_copies_of(whole, self.timing.copy_window());
            self.keep_waiting(group);
        }
        if let Some(slot) = self.slots.get_mut(whole.slot) {
            let older = slot.take_older_spares(whole, self.timing);
            self.drop_copies(older);
        }
        self.history.add(whole, self.arrivals);
    }

    /// Drops the groups that have only late copies of a message which is no longer remembered.
    fn drop_late_copies(&mut self, forgotten: Position) {
        let is_near = |group: &Group<T>| match (group.latest(), forgotten.time) {
            (Some(a), Some(b)) => a.abs_diff(b) <= self.timing.near(),
            _ => true,
        };
        let late: Vec<_> = (self.groups.around(Position::of_part(forgotten.slot, forgotten.time)))
            .filter(|group| group.has_only_likely_copies() && is_near(group))
            .map(Group::position)
            .collect();
        for position in late {
            if let Some(group) = self.groups.take(position) {
                self.drop_copies(group.into_parts());
            }
        }
    }

    fn close_if_unused(&mut self, slot: SlotId) {
        if self.drop_spares_if_unused(slot) {
            self.slots.close(slot);
        }
    }

    /// Drops the spares of a slot if no message with it waits or is remembered, since they are then
    /// copies from a message that is gone. Returns whether that is so.
    pub(super) fn drop_spares_if_unused(&mut self, slot: SlotId) -> bool {
        let is_unused = !self.history.has_slot(slot) && !self.groups.has_slot(slot);
        if is_unused && let Some(slot) = self.slots.get_mut(slot) {
            let spares = slot.take_spares();
            self.drop_copies(spares);
        }
        is_unused
    }

    /// Keeps a copy for a later message, if that leaves room for the parts that wait.
    pub(super) fn add_spare(&mut self, slot: SlotId, copy: HeldPart<T>) {
        let has_room = self.bytes <= self.max_bytes / 2;
        let dropped = match self.slots.get_mut(slot) {
            Some(slot) if has_room => slot.add_spare(copy),
            _ => Some(copy),
        };
        self.drop_copies(dropped);
    }

    /// The only way in which a part leaves the inbox outside a message.
    pub(super) fn drop_copies(&mut self, copies: impl IntoIterator<Item = HeldPart<T>>) {
        for copy in copies {
            self.bytes -= copy.size();
            if let Some(reported) = &mut self.copies {
                reported.push_back(*copy.content);
            }
        }
    }
}
