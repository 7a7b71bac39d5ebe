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

use super::join::{Joined, number};
use crate::frame::{Address, Body, Concat, Kind, Submessage};

/// The most messages that wait for parts, and the most memory that their parts take.
const MAX_WAITING: usize = 100_000;
const MAX_BYTES: usize = 64 << 20;
/// How many finished messages are remembered, to know late copies of their parts.
const REMEMBERED: usize = 1024;
/// How many parts may arrive between an echo and a new part that it belongs with.
const ECHO_LIFE: u64 = 64;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
struct Key {
    kind: Option<Kind>,
    address: Option<Address>,
    reference: u16,
    is_wide: bool,
    total: u8,
}

#[derive(Debug)]
struct Held<T> {
    part: Submessage,
    origin: T,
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
        // Twice the struct, since the vector that holds it grows by doubling.
        2 * size_of::<Self>() + content(&self.part).len()
    }
}

#[derive(Debug)]
pub(crate) struct Reassembly<T> {
    /// The parts of each waiting message in order, with the time at which it began to wait.
    waiting: HashMap<Key, (u64, Vec<Held<T>>)>,
    by_age: BTreeMap<u64, Key>,
    bytes: usize,
    /// The parts of recent messages, with the time at which each was finished.
    finished: HashMap<Key, (u64, Vec<Past>)>,
    finished_order: VecDeque<(u64, Key)>,
    /// Counts the parts that have arrived.
    now: u64,
    /// A message that is whole only if the echo in this place belongs to it.
    doubtful: Option<(Key, u8)>,
    ready: VecDeque<Joined<T>>,
}

impl<T> Reassembly<T> {
    pub fn new() -> Self {
        Self {
            waiting: HashMap::new(),
            by_age: BTreeMap::new(),
            bytes: 0,
            finished: HashMap::new(),
            finished_order: VecDeque::new(),
            now: 0,
            doubtful: None,
            ready: VecDeque::new(),
        }
    }

    pub fn push(&mut self, part: Submessage, origin: T) {
        let Some(Concat { reference, is_wide, total, number }) =
            part.concat.filter(|c| c.total > 1)
        else {
            self.settle();
            return self.ready.push_back(Joined { parts: vec![(part, origin)] });
        };
        let key = Key {
            kind: part.envelope.kind,
            address: part.envelope.address,
            reference,
            is_wide,
            total,
        };
        let digest = digest(&part);
        if self.doubtful == Some((key, number)) && !self.is_echo(key, number, digest) {
            self.doubtful = None;
        }
        self.settle();
        self.now += 1;
        let is_echo = self.is_echo(key, number, digest);
        self.hold(key, Held { part, origin, digest, arrived: self.now, is_echo });

        while self.waiting.len() > MAX_WAITING || self.bytes > MAX_BYTES {
            self.give_up_oldest();
        }
    }

    /// Stops waiting for a record that might replace an echo.
    #[inline]
    pub fn settle(&mut self) {
        if let Some((key, _)) = self.doubtful.take() {
            self.complete(key);
        }
    }

    /// The next message that is whole or was given up.
    pub fn pop(&mut self) -> Option<Joined<T>> {
        self.ready.pop_front()
    }

    /// Like [`pop`](Self::pop), once no more parts will come: all that wait are given up.
    pub fn pop_at_end(&mut self) -> Option<Joined<T>> {
        self.settle();
        while self.ready.is_empty() && !self.waiting.is_empty() {
            self.give_up_oldest();
        }
        self.pop()
    }

    fn is_echo(&self, key: Key, place: u8, digest: u64) -> bool {
        self.finished
            .get(&key)
            .is_some_and(|(_, past)| past[usize::from(place) - 1].digest == digest)
    }

    fn hold(&mut self, key: Key, new: Held<T>) {
        let (place, is_echo, now) = (number(&new.part), new.is_echo, self.now);
        let mut present = self.waiting.get(&key).into_iter().flat_map(|(_, parts)| parts);
        match present.find(|held| number(&held.part) == place && !held.is_echo) {
            Some(rival) if rival.digest == new.digest || is_echo => return,
            Some(_) => self.give_up(key),
            None => {}
        }

        let (_, parts) = self.waiting.entry(key).or_insert_with(|| {
            self.by_age.insert(now, key);
            (now, Vec::with_capacity(1))
        });
        // A sender keeps its order. So echoes are the start of this message only if they came
        // just now, and came before this place in the last message too.
        let starts_anew = !is_echo && only_echoes(parts);
        let is_stale = parts.iter().all(|held| now - held.arrived > ECHO_LIFE);
        let past = self.finished.get(&key).map(|(_, past)| past);
        let came = |place: u8| past.map(|past| past[usize::from(place) - 1].arrived);
        let is_displaced = |held: &mut Held<T>| {
            let other = number(&held.part);
            other == place || starts_anew && (is_stale || came(other) > came(place))
        };
        self.bytes -= parts.extract_if(.., is_displaced).map(|held| held.size()).sum::<usize>();
        self.bytes += new.size();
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

    fn complete(&mut self, key: Key) {
        let parts = self.take(key);
        let past = parts.iter().map(|&Held { digest, arrived, .. }| Past { digest, arrived });
        self.remember(key, past.collect());
        self.deliver(parts);
    }

    fn remember(&mut self, key: Key, past: Vec<Past>) {
        self.finished.insert(key, (self.now, past));
        self.finished_order.push_back((self.now, key));
        if self.finished_order.len() > REMEMBERED
            && let Some((time, oldest)) = self.finished_order.pop_front()
            && self.finished.get(&oldest).is_some_and(|&(latest, _)| latest == time)
        {
            self.finished.remove(&oldest);
            if self.waiting.get(&oldest).is_some_and(|(_, parts)| only_echoes(parts)) {
                self.take(oldest);
            }
        }
    }

    fn give_up_oldest(&mut self) {
        self.settle();
        if let Some((_, &key)) = self.by_age.first_key_value() {
            self.give_up(key);
        }
    }

    fn give_up(&mut self, key: Key) {
        let parts = self.take(key);
        if !only_echoes(&parts) {
            self.deliver(parts);
        }
    }

    fn take(&mut self, key: Key) -> Vec<Held<T>> {
        let Some((since, parts)) = self.waiting.remove(&key) else { return Vec::new() };
        self.by_age.remove(&since);
        self.bytes -= parts.iter().map(Held::size).sum::<usize>();
        parts
    }

    fn deliver(&mut self, parts: Vec<Held<T>>) {
        let parts = parts.into_iter().map(|held| (held.part, held.origin)).collect();
        self.ready.push_back(Joined { parts });
    }
}

fn only_echoes<T>(parts: &[Held<T>]) -> bool {
    parts.iter().all(|held| held.is_echo)
}

fn content(part: &Submessage) -> &[u8] {
    match &part.body {
        Body::Text(_, bytes) | Body::Data(bytes) => bytes,
        Body::None => &[],
    }
}

/// Stands for a part's content. A copy may have another time stamp, so the envelope is left out.
fn digest(part: &Submessage) -> u64 {
    let mut hasher = DefaultHasher::new();
    content(part).hash(&mut hasher);
    if let Body::Text(alphabet, _) = &part.body {
        alphabet.identity().hash(&mut hasher);
    }
    hasher.finish()
}
