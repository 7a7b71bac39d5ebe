//! Collecting parts until their message is whole.
//!
//! A reference has only 256 values, so it soon stands for another message. Parts with one sender,
//! reference and total therefore form groups by their times, and each group becomes a message.
//!
//! | file | job |
//! |---|---|
//! | `arrival` | puts a new part into the nearest group, or finds it to be a copy |
//! | `far` | joins groups that are far apart, once no nearer part can be expected |
//! | `departure` | hands messages over, and drops copies |
//! | `timing` | the limits on time that these use |
//! | `part`, `group`, `index`, `slots`, `history` | what is kept, and how it is found |
//! | `stored` | waiting parts as bytes, for a restart |

mod arrival;
mod departure;
mod far;
mod group;
mod history;
mod index;
mod part;
mod slots;
mod stored;
mod timing;

use std::collections::VecDeque;
use std::hash::Hash;
use std::time::Duration;

use super::Message;
use crate::frame::Record;
use history::History;
use index::{Groups, Position};
use part::{CopyStatus, Fingerprint, HeldPart};
use slots::{SharedFields, Slots};
pub use stored::{StoredPartError, WaitingPart};
use timing::Timing;
pub(super) use timing::WINDOW;

/// Takes records in any order, and gives back messages.
///
/// Parts are joined by their addresses, reference and total, and by a key `K` of the caller's, for
/// what a record does not say: the sender of bare user data, or the connection. Each part may have
/// a tag `T`, which comes back with it. Copies of a part are dropped: see
/// [`report_copies`](Self::report_copies).
///
/// Where parts have [times](Record::set_time), those more than ten minutes apart are joined only if
/// no nearer one comes, and never if they are further apart than [`within`](Self::within) allows.
/// That suits live traffic. For logs and exports, and for senders that use one reference for every
/// message, see [`in_any_order`](Self::in_any_order).
///
/// Parts from different [sources](Record::source) are never copies of each other. Those of two
/// modems are never joined, and those of two connections only where no message on a part's own
/// connection is near.
///
/// The caller owns the clock by which messages are given up, and it counts in any unit.
///
/// ```
/// use sms7::{DecodeOptions, Inbox, Packing, Reader};
///
/// let reader = Reader::new().packing(Packing::Unpacked);
/// let mut inbox = Inbox::new();
/// inbox.push_with(reader.read(b"\x05\x00\x03\x07\x02\x01Hi "), "0100", (), 1_000);
/// assert!(inbox.pop().is_none());
///
/// inbox.give_up_before(2_000);
/// let message = inbox.pop().unwrap();
/// assert_eq!(message.missing(), [2]);
/// assert_eq!(message.text(DecodeOptions::default())?, "Hi \u{FFFD}");
/// # Ok::<(), sms7::DecodeError>(())
/// ```
#[derive(Debug)]
pub struct Inbox<K = (), T = ()> {
    timing: Timing,
    max_waiting: usize,
    max_bytes: usize,
    slots: Slots<K, T>,
    groups: Groups<T>,
    history: History,
    /// The size of the waiting parts and the spare copies.
    bytes: usize,
    /// How many parts have arrived.
    arrivals: u64,
    /// The time of the last record that had one.
    input_time: Option<i64>,
    /// A whole group with a part that may be a late copy. It waits for one more record, which may
    /// take that part's place.
    pending: Option<Position>,
    ready: VecDeque<Message<T>>,
    /// The copies that were dropped, if the caller has asked for them.
    copies: Option<VecDeque<(Record, T)>>,
}

impl<K: Hash + Eq, T> Default for Inbox<K, T> {
    fn default() -> Self {
        Self::new()
    }
}

impl Inbox {
    /// Takes a record that came at the time `now`. One that [is no message](Record::is_message) is
    /// dropped, so look at its [`error`](Record::error) first.
    pub fn push(&mut self, record: Record, now: u64) {
        self.push_with(record, (), (), now);
    }
}

impl<K: Hash + Eq, T> Inbox<K, T> {
    /// An empty inbox, in which at most 100,000 messages and 64 MiB of parts wait.
    pub fn new() -> Self {
        Self {
            timing: Timing { is_any_order: false, within: 24 * 3600 },
            max_waiting: 100_000,
            max_bytes: 64 << 20,
            slots: Slots::new(),
            groups: Groups::new(),
            history: History::default(),
            bytes: 0,
            arrivals: 0,
            input_time: None,
            pending: None,
            ready: VecDeque::new(),
            copies: None,
        }
    }

    /// Sets how many messages, and how many bytes of parts, may wait. Past either, the oldest
    /// message is given up. A part counts with its text and a few hundred bytes for its fields.
    pub fn limits(self, max_waiting: usize, max_bytes: usize) -> Self {
        Self { max_waiting, max_bytes, ..self }
    }

    /// Never joins parts whose times are further apart than this. The default is 24 hours.
    pub fn within(mut self, limit: Duration) -> Self {
        self.timing.within = limit.as_secs();
        self
    }

    /// Expects parts in any order of their times, as in files that are not sorted.
    ///
    /// A part is then joined at once only to parts within a minute of it. One that is further away
    /// waits for a nearer one until its message is given up, or until a [pause](Self::note_pause).
    /// If every part comes, each message's parts are within a minute, and messages that share a
    /// reference are over two minutes apart, then all messages come out whole.
    ///
    /// ```
    /// use sms7::{DecodeOptions, Inbox, Packing, Reader};
    ///
    /// let (reader, mut inbox) = (Reader::new().packing(Packing::Unpacked), Inbox::new().in_any_order());
    /// for (part, time) in [("\x01Ann: ", 0), ("\x0299", 300), ("\x01Bob: ", 300), ("\x0210", 0)] {
    ///     let mut record = reader.read(format!("\x05\x00\x03\x07\x02{part}").as_bytes());
    ///     record.set_time(time);
    ///     inbox.push(record, 0);
    /// }
    /// let texts: Result<Vec<_>, _> = inbox.finish().map(|it| it.text(DecodeOptions::default())).collect();
    /// assert_eq!(texts?, ["Bob: 99", "Ann: 10"]);
    /// # Ok::<(), sms7::DecodeError>(())
    /// ```
    pub fn in_any_order(mut self) -> Self {
        self.timing.is_any_order = true;
        self
    }

    /// Keeps each copy of a part that is dropped, until [`pop_copy`](Self::pop_copy) takes it.
    pub fn report_copies(self) -> Self {
        Self { copies: Some(VecDeque::new()), ..self }
    }

    /// How many messages wait for parts.
    pub fn waiting(&self) -> usize {
        self.groups.len()
    }

    /// The parts that wait, in the order in which they came. To survive a restart, store these
    /// after [`pop`](Self::pop) has given all it has, and push them into a new inbox.
    /// [`WaitingPart`] has an example.
    pub fn waiting_parts(&self) -> impl Iterator<Item = WaitingPart<'_, K, T>> {
        let mut parts = Vec::new();
        // A new inbox would not recognise late copies, so those are left out.
        for group in self.groups.iter().filter(|group| !group.has_only_likely_copies()) {
            let Some(slot) = self.slots.get(group.slot) else { continue };
            for held in group.parts() {
                let (record, tag) = &*held.content;
                let part =
                    WaitingPart { record, key: &slot.fields.key, tag, since: group.age.since };
                parts.push((held.fingerprint.arrived, part));
            }
        }
        parts.sort_by_key(|&(arrived, _)| arrived);
        parts.into_iter().map(|(_, part)| part)
    }

    /// Like [`push`](Inbox::push), with the caller's key and tag.
    pub fn push_with(&mut self, mut part: Record, key: K, tag: T, now: u64) {
        // Such a record has no text to lose, and its error says what is wrong with it.
        if !part.is_message() {
            return;
        }
        let Some(concat) = part.concat.filter(|_| part.needs_others()) else {
            self.note_time(&part);
            self.release_pending();
            return self.ready.push_back(Message::single(part, tag));
        };
        let fields = SharedFields::new(key, &part, concat);
        let fingerprint = Fingerprint::new(&part, self.arrivals + 1);
        // The reader's buffer may be far larger than this text.
        part.units = part.units[..].into();
        let content = Box::new((part, tag));
        let new = HeldPart {
            number: concat.number,
            fingerprint,
            copy_status: CopyStatus::Original,
            content,
        };
        self.place(fields, new, now);
        self.trim_history();
        self.advance_to(fingerprint.time);
        while self.waiting() > self.max_waiting || self.bytes > self.max_bytes && self.waiting() > 0
        {
            self.give_up_oldest();
        }
    }

    /// Notes the time of a record that is not pushed, since it needs no others. Parts that wait for
    /// a nearer one stop waiting when the times of later records are ten minutes on: at once, or
    /// under [`in_any_order`](Self::in_any_order) at the next pause.
    #[inline]
    pub fn note_time(&mut self, record: &Record) {
        if self.waiting() > 0 {
            self.advance_to(record.unix_seconds());
        }
    }

    /// Notes that a live input has paused, so that no record is at hand.
    ///
    /// Under [`in_any_order`](Self::in_any_order) this joins the parts that are within ten minutes
    /// of each other, and those that the last record's time has left ten minutes behind. A message
    /// that is left so far behind is given up if a later one with its reference is whole.
    pub fn note_pause(&mut self) {
        self.release_pending();
        if let Some(time) = self.input_time {
            self.settle_overdue(time);
        }
    }

    /// Gives up each message whose first part came before `time`. They come out of
    /// [`pop`](Self::pop), with their [`missing`](Message::missing) parts.
    pub fn give_up_before(&mut self, time: u64) {
        self.release_pending();
        while self.groups.oldest().is_some_and(|(age, _)| age.since < time) {
            self.give_up_oldest();
        }
    }

    /// Gives up the message that has waited longest, if any waits. If parts that are far away in
    /// time fit it, they are joined instead.
    pub fn give_up_oldest(&mut self) {
        self.release_pending();
        if let Some((_, position)) = self.groups.oldest()
            && !self.join_far(position)
        {
            self.give_up(position);
        }
    }

    /// Gives up every message that waits, and drops the copies that were kept for them.
    pub fn give_up_all(&mut self) {
        while self.waiting() > 0 {
            self.give_up_oldest();
        }
        let spares = self.slots.take_spares();
        self.drop_copies(spares);
    }

    /// The next message that is whole or was given up.
    #[inline]
    pub fn pop(&mut self) -> Option<Message<T>> {
        self.release_pending();
        self.pop_certain()
    }

    /// Like [`pop`](Self::pop), for a caller who has the next record at hand.
    ///
    /// A message with a part that equals one of an earlier message may be held back for that
    /// record, which may show the part to have been a late copy.
    #[inline]
    pub fn pop_certain(&mut self) -> Option<Message<T>> {
        self.ready.pop_front()
    }

    /// The next copy of a part that was dropped, with its tag. There are none without
    /// [`report_copies`](Self::report_copies).
    ///
    /// A later message may need a copy, so it is kept for a while before it comes out here.
    /// [`give_up_all`](Self::give_up_all) drops the last ones.
    pub fn pop_copy(&mut self) -> Option<(Record, T)> {
        self.copies.as_mut()?.pop_front()
    }

    /// All messages that are left, with those that still lack parts.
    pub fn finish(mut self) -> impl Iterator<Item = Message<T>> {
        std::iter::from_fn(move || {
            self.release_pending();
            while self.ready.is_empty() && self.waiting() > 0 {
                self.give_up_oldest();
            }
            self.pop()
        })
    }

    #[inline]
    fn advance_to(&mut self, time: Option<i64>) {
        let Some(time) = time else { return };
        self.input_time = Some(time);
        if !self.timing.is_any_order {
            self.settle_overdue(time);
        }
    }
}
