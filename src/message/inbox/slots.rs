//! The fields that parts are joined by, and the spare copies that are kept for each set of them.

use std::collections::HashMap;
use std::hash::Hash;
use std::sync::Arc;

use foldhash::fast::RandomState;

use super::group::Group;
use super::index::SlotId;
use super::part::HeldPart;
use super::timing::Timing;
use crate::frame::{Address, Concat, Frame, Kind, PageId, Record};

/// The fields that all parts of one message share.
#[derive(Debug, PartialEq, Eq, Hash)]
pub(super) struct SharedFields<K> {
    /// The caller's own key.
    pub key: K,
    kind: Option<Kind>,
    from: Option<Address>,
    to: Option<Address>,
    recipients: Box<[Address]>,
    /// The source of a modem's PDU. An SMS-DELIVER names no recipient, but each modem is one.
    modem: Option<u64>,
    page: Option<PageId>,
    reference: u16,
    is_wide: bool,
    total: u8,
}

impl<K> SharedFields<K> {
    pub fn new(key: K, part: &Record, concat: Concat) -> Self {
        let envelope = &part.envelope;
        Self {
            key,
            kind: envelope.kind,
            from: envelope.from.clone(),
            to: envelope.to.clone(),
            recipients: envelope.recipients().into(),
            modem: part.source().filter(|_| matches!(part.frame(), None | Some(Frame::Pdu))),
            page: envelope.page,
            reference: concat.reference,
            is_wide: concat.is_wide,
            total: concat.total,
        }
    }
}

/// One sender, reference and total. Many messages may have it, one after another.
#[derive(Debug)]
pub(super) struct Slot<K, T> {
    pub fields: Arc<SharedFields<K>>,
    /// Copies that are kept for a later message that lacks nothing else, at most one a part number.
    spares: Vec<HeldPart<T>>,
}

impl<K, T> Slot<K, T> {
    pub fn is_whole(&self, group: &Group<T>) -> bool {
        group.parts().len() == usize::from(self.fields.total)
    }

    /// Keeps a copy, and returns the older one that it replaces.
    pub fn add_spare(&mut self, spare: HeldPart<T>) -> Option<HeldPart<T>> {
        let older = self.spares.iter().position(|it| it.number == spare.number);
        self.spares.push(spare);
        older.map(|index| self.spares.swap_remove(index))
    }

    /// Whether `group` lacks parts, and there is a spare for each.
    pub fn can_complete(&self, group: &Group<T>, timing: Timing) -> bool {
        let lacking = usize::from(self.fields.total) - group.parts().len();
        (1..=self.spares.len()).contains(&lacking)
            && group.has_original()
            && self.spares.iter().filter(|spare| fits(spare, group, timing)).count() == lacking
    }

    /// Moves the spares that fit `group` into it.
    pub fn complete(&mut self, group: &mut Group<T>, timing: Timing) {
        let spares: Vec<_> = self.spares.extract_if(.., |it| fits(it, group, timing)).collect();
        for spare in spares {
            group.insert(spare);
        }
    }

    pub fn take_spares(&mut self) -> Vec<HeldPart<T>> {
        std::mem::take(&mut self.spares)
    }

    /// Removes the spares that are not copies of the parts of `whole`, the newest message.
    pub fn take_older_spares(&mut self, whole: &Group<T>, timing: Timing) -> Vec<HeldPart<T>> {
        self.spares.extract_if(.., |it| !whole.has_equal(it, timing.copy_window())).collect()
    }
}

fn fits<T>(spare: &HeldPart<T>, group: &Group<T>, timing: Timing) -> bool {
    let distance = group.distance(spare.fingerprint, timing.within);
    group.get(spare.number).is_none() && distance.is_some_and(|it| it <= timing.spare_window())
}

/// The slots in use. A slot lives as long as a waiting group or a remembered message has its id.
#[derive(Debug)]
pub(super) struct Slots<K, T> {
    ids: HashMap<Arc<SharedFields<K>>, SlotId, RandomState>,
    by_id: HashMap<SlotId, Slot<K, T>, RandomState>,
    next_id: SlotId,
}

impl<K: Hash + Eq, T> Slots<K, T> {
    pub fn new() -> Self {
        Self { ids: HashMap::default(), by_id: HashMap::default(), next_id: 0 }
    }

    pub fn find(&self, fields: &SharedFields<K>) -> Option<SlotId> {
        self.ids.get(fields).copied()
    }

    /// The id of the slot with these fields, which is made if there is none.
    pub fn open(&mut self, fields: SharedFields<K>) -> SlotId {
        self.find(&fields).unwrap_or_else(|| {
            let fields = Arc::new(fields);
            self.next_id += 1;
            self.ids.insert(fields.clone(), self.next_id);
            self.by_id.insert(self.next_id, Slot { fields, spares: Vec::new() });
            self.next_id
        })
    }

    pub fn get(&self, id: SlotId) -> Option<&Slot<K, T>> {
        self.by_id.get(&id)
    }

    pub fn get_mut(&mut self, id: SlotId) -> Option<&mut Slot<K, T>> {
        self.by_id.get_mut(&id)
    }

    /// Removes a slot whose spares have been taken.
    pub fn close(&mut self, id: SlotId) {
        if let Some(slot) = self.by_id.remove(&id) {
            self.ids.remove(&slot.fields);
        }
    }

    /// Removes the spares of all slots, and returns them in the order of arrival.
    pub fn take_spares(&mut self) -> Vec<HeldPart<T>> {
        let mut spares: Vec<_> = self.by_id.values_mut().flat_map(Slot::take_spares).collect();
        spares.sort_by_key(|spare| spare.fingerprint.arrived);
        spares
    }
}
