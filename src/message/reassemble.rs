//! Collecting parts until their message is whole.
//!
//! References are few and get used again, so a key alone does not identify a message. Three rules
//! keep texts from being spliced:
//!
//! - A different part in a filled place starts a new message.
//! - A part that equals one of a message just finished is an *echo*. It may be a late copy, so it
//!   counts only while it could be the start of a message that is sent again.
//! - A message of echoes and new parts waits for one more record, which may replace an echo.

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
    /// If it is an echo, when it arrived.
    echo: Option<u64>,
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
    /// The digests of the parts of recent messages, with the time at which each was finished.
    finished: HashMap<Key, (u64, Vec<u64>)>,
    finished_order: VecDeque<(u64, Key)>,
    /// Counts the parts that have arrived.
    now: u64,
    /// A message that is whole only if its echoes belong to it.
    doubtful: Option<Key>,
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
        let is_new = !self.is_echo(key, number, digest);
        if self.doubtful == Some(key) && is_new && self.holds_echo(key, number) {
            self.doubtful = None;
        }
        self.settle();
        self.now += 1;
        let echo = self.is_echo(key, number, digest).then_some(self.now);
        self.hold(key, Held { part, origin, digest, echo });

        while self.waiting.len() > MAX_WAITING || self.bytes > MAX_BYTES {
            self.give_up_oldest();
        }
    }

    /// Stops waiting for a record that might replace an echo.
    #[inline]
    pub fn settle(&mut self) {
        if let Some(key) = self.doubtful.take() {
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
            .is_some_and(|(_, digests)| digests[usize::from(place) - 1] == digest)
    }

    fn holds_echo(&self, key: Key, place: u8) -> bool {
        self.held(key, place).is_some_and(|held| held.echo.is_some())
    }

    fn held(&self, key: Key, place: u8) -> Option<&Held<T>> {
        self.waiting.get(&key)?.1.iter().find(|held| number(&held.part) == place)
    }

    fn hold(&mut self, key: Key, new: Held<T>) {
        let place = number(&new.part);
        match self.held(key, place).filter(|held| held.echo.is_none()) {
            Some(rival) if rival.digest == new.digest || new.echo.is_some() => return,
            Some(_) => self.give_up(key),
            None => {}
        }

        let now = self.now;
        let (_, parts) = self.waiting.entry(key).or_insert_with(|| {
            self.by_age.insert(now, key);
            (now, Vec::with_capacity(1))
        });
        // Senders go in order, so echoes can start a new message only from just before its first
        // new part.
        let starts_anew = new.echo.is_none() && only_echoes(parts);
        let is_stale =
            parts.iter().all(|held| held.echo.is_some_and(|arrived| now - arrived > ECHO_LIFE));
        let is_displaced = |held: &mut Held<T>| {
            number(&held.part) == place || starts_anew && (is_stale || number(&held.part) > place)
        };
        self.bytes -= parts.extract_if(.., is_displaced).map(|held| held.size()).sum::<usize>();
        self.bytes += new.size();
        parts.insert(parts.partition_point(|held| number(&held.part) < place), new);

        if parts.len() < usize::from(key.total) {
            return;
        }
        if parts.iter().any(|held| held.echo.is_some()) && !only_echoes(parts) {
            self.doubtful = Some(key);
        } else {
            self.complete(key);
        }
    }

    fn complete(&mut self, key: Key) {
        let parts = self.take(key);
        self.remember(key, parts.iter().map(|held| held.digest).collect());
        self.deliver(parts);
    }

    fn remember(&mut self, key: Key, digests: Vec<u64>) {
        self.finished.insert(key, (self.now, digests));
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
    parts.iter().all(|held| held.echo.is_some())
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
