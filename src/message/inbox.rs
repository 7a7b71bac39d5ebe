//! Collecting parts until their message is whole.
//!
//! References are few and get used again, so a key alone does not identify a message. Three rules
//! keep texts from being spliced:
//!
//! - A different part in a filled place starts a new message.
//! - A part that equals one of a message just finished is an *echo*. It may be a late copy, so it
//!   counts only while it could be the start of a message that is sent again.
//! - A message that an echo completes waits for one more record, which may replace that echo.

use std::collections::{BTreeMap, HashMap, VecDeque};
use std::hash::{DefaultHasher, Hash, Hasher};
use std::mem;
use std::sync::Arc;

use super::join::{Message, number};
use crate::alphabet::Alphabet;
use crate::frame::{Address, Coding, Concat, Kind, PageId, Record};

/// How many finished messages are remembered, to know late copies of their parts.
const REMEMBERED: usize = 1024;
/// How many parts may arrive between an echo and a new part that it belongs with.
const ECHO_LIFE: u64 = 64;

/// What the parts of a message share.
#[derive(Debug, PartialEq, Eq, Hash)]
struct Shared<K> {
    callers: K,
    kind: Option<Kind>,
    from: Option<Address>,
    to: Option<Address>,
    page: Option<PageId>,
    reference: u16,
    is_wide: bool,
    total: u8,
}

/// Several maps hold each key.
type Key<K> = Arc<Shared<K>>;
/// When a message began to wait: by the caller's clock, and then by the count of parts.
type Age = (u64, u64);

#[derive(Debug)]
struct Held<T> {
    part: Record,
    tag: T,
    digest: u64,
    arrived: u64,
    is_echo: bool,
}

/// What is remembered of a part whose message was finished.
#[derive(Clone, Copy, Debug)]
struct Past {
    digest: u64,
    arrived: u64,
}

impl<T> Held<T> {
    fn size(&self) -> usize {
        size_of::<Self>() + self.part.units.len()
    }
}

/// Takes records in any order, and gives back messages.
///
/// Parts are joined by their addresses, reference and total, and by a key `K` of the caller's, for
/// what a record does not say: the sender of bare user data, or the connection. Each part may have
/// a tag `T`, which comes back with it. Copies of a part are dropped.
///
/// The caller owns the clock, which counts in any unit.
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
    /// The parts of each waiting message, in order.
    waiting: HashMap<Key<K>, (Age, Vec<Held<T>>)>,
    by_age: BTreeMap<Age, Key<K>>,
    bytes: usize,
    max_waiting: usize,
    max_bytes: usize,
    /// The parts of recent messages, with the count at which each was finished.
    finished: HashMap<Key<K>, (u64, Vec<Past>)>,
    finished_order: VecDeque<(u64, Key<K>)>,
    /// Counts the parts that have arrived.
    count: u64,
    /// A message that is whole only if the echo in this place belongs to it.
    doubtful: Option<(Key<K>, u8)>,
    ready: VecDeque<Message<T>>,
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
            waiting: HashMap::new(),
            by_age: BTreeMap::new(),
            bytes: 0,
            max_waiting: 100_000,
            max_bytes: 64 << 20,
            finished: HashMap::new(),
            finished_order: VecDeque::new(),
            count: 0,
            doubtful: None,
            ready: VecDeque::new(),
        }
    }

    /// Sets how many messages, and how many bytes of parts, may wait. Past either, the oldest
    /// message is given up.
    pub fn limits(self, max_waiting: usize, max_bytes: usize) -> Self {
        Self { max_waiting, max_bytes, ..self }
    }

    /// How many messages wait for parts.
    pub fn waiting(&self) -> usize {
        self.waiting.len()
    }

    /// Like [`push`](Inbox::push), with the caller's key and tag.
    pub fn push_with(&mut self, mut part: Record, key: K, tag: T, now: u64) {
        if !part.is_message() {
            return;
        }
        let Some(Concat { reference, is_wide, total, number }) =
            part.concat.filter(|_| part.needs_others())
        else {
            self.settle();
            return self.ready.push_back(Message { parts: vec![(part, tag)] });
        };
        let envelope = &part.envelope;
        let (kind, from, to, page) =
            (envelope.kind, envelope.from.clone(), envelope.to.clone(), envelope.page);
        let key =
            Arc::new(Shared { callers: key, kind, from, to, page, reference, is_wide, total });
        let digest = digest(&part);
        let replaces = |(doubtful, place): &(Key<K>, u8)| *doubtful == key && *place == number;
        if self.doubtful.as_ref().is_some_and(replaces) && !self.is_echo(&key, number, digest) {
            self.doubtful = None;
        }
        self.settle();
        self.count += 1;
        let is_echo = self.is_echo(&key, number, digest);
        part.units = part.units[..].into();
        self.hold(key, Held { part, tag, digest, arrived: self.count, is_echo }, now);

        while self.waiting.len() > self.max_waiting || self.bytes > self.max_bytes {
            self.give_up_oldest();
        }
    }

    /// Gives up each message whose first part came before `time`. They come out of
    /// [`pop`](Self::pop), with their [`missing`](Message::missing) parts.
    pub fn give_up_before(&mut self, time: u64) {
        self.settle();
        while self.by_age.first_key_value().is_some_and(|(&(since, _), _)| since < time) {
            self.give_up_oldest();
        }
    }

    /// Gives up the message that has waited longest, if any waits.
    pub fn give_up_oldest(&mut self) {
        self.settle();
        if let Some(key) = self.by_age.first_key_value().map(|(_, key)| key.clone()) {
            self.give_up(&key);
        }
    }

    /// The next message that is whole or was given up.
    #[inline]
    pub fn pop(&mut self) -> Option<Message<T>> {
        self.settle();
        self.pop_certain()
    }

    /// Like [`pop`](Self::pop), for a caller who has the next record at hand.
    ///
    /// A message whose last part equals one of an earlier message is held back for that record,
    /// which may show the part to have been a late copy.
    #[inline]
    pub fn pop_certain(&mut self) -> Option<Message<T>> {
        self.ready.pop_front()
    }

    /// All messages that are left, with those that still lack parts.
    pub fn finish(mut self) -> impl Iterator<Item = Message<T>> {
        std::iter::from_fn(move || {
            self.settle();
            while self.ready.is_empty() && !self.waiting.is_empty() {
                self.give_up_oldest();
            }
            self.pop()
        })
    }

    /// Stops waiting for a record that might replace an echo.
    #[inline]
    fn settle(&mut self) {
        if let Some((key, _)) = self.doubtful.take() {
            self.complete(key);
        }
    }

    fn is_echo(&self, key: &Key<K>, place: u8, digest: u64) -> bool {
        self.finished
            .get(key)
            .is_some_and(|(_, past)| past[usize::from(place) - 1].digest == digest)
    }

    fn hold(&mut self, key: Key<K>, new: Held<T>, now: u64) {
        let (place, is_echo, count) = (number(&new.part), new.is_echo, self.count);
        let mut present = self.waiting.get(&key).into_iter().flat_map(|(_, parts)| parts);
        match present.find(|held| number(&held.part) == place && !held.is_echo) {
            Some(rival) if rival.digest == new.digest || is_echo => return,
            Some(_) => self.give_up(&key),
            None => {}
        }

        let (age, parts) = self.waiting.entry(key.clone()).or_insert(((now, count), Vec::new()));
        // A sender keeps its order. So echoes are the start of this message only if they came
        // just now, and came before this place in the last message too.
        let starts_anew = !is_echo && only_echoes(parts);
        if starts_anew || parts.is_empty() {
            self.by_age.remove(&mem::replace(age, (now, count)));
            self.by_age.insert(*age, key.clone());
        }
        let is_stale = parts.iter().all(|held| count - held.arrived > ECHO_LIFE);
        let past = self.finished.get(&key).map(|(_, past)| past);
        let came = |place: u8| past.map(|past| past[usize::from(place) - 1].arrived);
        let is_displaced = |held: &mut Held<T>| {
            let other = number(&held.part);
            other == place || starts_anew && (is_stale || came(other) > came(place))
        };
        self.bytes -= parts.extract_if(.., is_displaced).map(|held| held.size()).sum::<usize>();
        self.bytes += new.size();
        parts.reserve_exact(1);
        parts.insert(parts.partition_point(|held| number(&held.part) < place), new);

        if parts.len() < usize::from(key.total) {
            return;
        }
        if is_echo && !only_echoes(parts) {
            self.doubtful = Some((key, place));
        } else {
            self.complete(key);
        }
    }

    fn complete(&mut self, key: Key<K>) {
        let parts = self.take(&key);
        let past = parts.iter().map(|&Held { digest, arrived, .. }| Past { digest, arrived });
        self.remember(key, past.collect());
        self.deliver(parts);
    }

    fn remember(&mut self, key: Key<K>, past: Vec<Past>) {
        self.finished.insert(key.clone(), (self.count, past));
        self.finished_order.push_back((self.count, key));
        if self.finished_order.len() > REMEMBERED
            && let Some((count, oldest)) = self.finished_order.pop_front()
            && self.finished.get(&oldest).is_some_and(|&(latest, _)| latest == count)
        {
            self.finished.remove(&oldest);
            if self.waiting.get(&oldest).is_some_and(|(_, parts)| only_echoes(parts)) {
                self.take(&oldest);
            }
        }
    }

    fn give_up(&mut self, key: &Key<K>) {
        let parts = self.take(key);
        if !only_echoes(&parts) {
            self.deliver(parts);
        }
    }

    fn take(&mut self, key: &Key<K>) -> Vec<Held<T>> {
        let Some((age, parts)) = self.waiting.remove(key) else { return Vec::new() };
        self.by_age.remove(&age);
        self.bytes -= parts.iter().map(Held::size).sum::<usize>();
        parts
    }

    fn deliver(&mut self, parts: Vec<Held<T>>) {
        let parts = parts.into_iter().map(|held| (held.part, held.tag)).collect();
        self.ready.push_back(Message { parts });
    }
}

fn only_echoes<T>(parts: &[Held<T>]) -> bool {
    parts.iter().all(|held| held.is_echo)
}

/// Stands for a part's content. A copy may have another time stamp, so the envelope is left out.
fn digest(part: &Record) -> u64 {
    let mut hasher = DefaultHasher::new();
    part.units.hash(&mut hasher);
    part.coding().and_then(Coding::alphabet).map(Alphabet::identity).hash(&mut hasher);
    hasher.finish()
}
