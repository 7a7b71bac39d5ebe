//! Joining the fragments of IP datagrams, SCTP messages and SCCP messages.

use std::ops::Range;
use std::time::Duration;

use hashlink::LinkedHashMap;

use super::limits;
use super::loss::LossKind;
use super::sink::{Origin, Sink, hash};

/// One fragment. Its `span` counts octets in IP, and else fragments.
#[derive(Debug)]
pub(super) struct Piece {
    pub span: Range<u64>,
    pub is_first: bool,
    pub is_last: bool,
    pub data: Vec<u8>,
}

impl Piece {
    fn identity(&self, key: u64) -> u64 {
        hash((key, self.span.start, &self.data))
    }
}

/// The fragments that share a key, in the order of their spans.
#[derive(Debug)]
struct FragmentSet {
    pieces: Vec<Piece>,
    first_packet: u64,
    since: Option<Duration>,
    /// Whether each piece is one that a whole was made of already. A capture has such copies where
    /// it sees a packet on two interfaces or in two tunnels, and they are no loss.
    has_only_copies: bool,
}

impl FragmentSet {
    fn size(&self) -> usize {
        self.pieces.iter().map(|piece| piece.data.len() + limits::OVERHEAD).sum()
    }

    /// The pieces that lead from a first to a last one without a hole.
    fn whole(&self) -> Option<Range<usize>> {
        let mut run: Option<(usize, u64)> = None;
        for (index, piece) in self.pieces.iter().enumerate() {
            run = match run {
                Some((first, end)) if piece.span.start <= end && !piece.is_first => {
                    Some((first, end.max(piece.span.end)))
                }
                _ => piece.is_first.then_some((index, piece.span.end)),
            };
            if let Some((first, _)) = run.filter(|_| piece.is_last) {
                return Some(first..index + 1);
            }
        }
        None
    }

    fn join(&mut self, pieces: Range<usize>) -> Vec<u8> {
        let (mut whole, mut end) = (Vec::new(), 0_u64);
        for piece in self.pieces.drain(pieces) {
            let overlap = end.saturating_sub(piece.span.start) as usize;
            whole.extend(piece.data.get(overlap..).unwrap_or_default());
            end = end.max(piece.span.end);
        }
        whole
    }
}

/// The fragments of one protocol that wait for others, by a hash of what they share.
#[derive(Debug, Default)]
pub(super) struct Fragments {
    /// Oldest first.
    sets: LinkedHashMap<u64, FragmentSet>,
    size: usize,
}

impl Fragments {
    /// Adds a piece, and returns the whole if that completes one.
    pub fn add(
        &mut self,
        key: u64,
        piece: Piece,
        origin: Origin,
        sink: &mut Sink,
    ) -> Option<Vec<u8>> {
        // An id is used again after a while, so old fragments must not be joined to new ones.
        while self
            .sets
            .front()
            .is_some_and(|(_, set)| origin.is_later_than(set.since, limits::FRAGMENT_WAIT))
        {
            self.give_up_oldest(LossKind::Fragments, sink);
        }
        if !self.sets.contains_key(&key) {
            self.sets.insert(
                key,
                FragmentSet {
                    pieces: Vec::new(),
                    first_packet: origin.packet,
                    since: origin.time,
                    has_only_copies: true,
                },
            );
        }
        let set = self.sets.get_mut(&key)?;
        self.size -= set.size();
        set.has_only_copies &= sink.is_recent(piece.identity(key), origin);
        let order = |piece: &Piece| (piece.span.start, piece.span.end);
        // A piece that is there already is a copy.
        if let Err(index) = set.pieces.binary_search_by_key(&order(&piece), order) {
            set.pieces.insert(index, piece);
        }
        let whole = set.whole().map(|pieces| {
            for piece in &set.pieces[pieces.clone()] {
                sink.remember(piece.identity(key), origin);
            }
            set.join(pieces)
        });
        if set.pieces.len() > limits::FRAGMENTS {
            sink.lost(LossKind::FragmentLimit, set.first_packet);
            set.pieces.clear();
        }
        self.size += set.size();
        if set.pieces.is_empty() {
            self.sets.remove(&key);
        }
        while self.sets.len() > limits::FRAGMENTED || self.size > limits::FRAGMENT_MEMORY {
            self.give_up_oldest(LossKind::FragmentLimit, sink);
        }
        whole
    }

    pub fn finish(&mut self, sink: &mut Sink) {
        while !self.sets.is_empty() {
            self.give_up_oldest(LossKind::Fragments, sink);
        }
    }

    fn give_up_oldest(&mut self, reason: LossKind, sink: &mut Sink) {
        if let Some((_, set)) = self.sets.pop_front() {
            self.size -= set.size();
            if !set.has_only_copies {
                sink.lost(reason, set.first_packet);
            }
        }
    }
}
