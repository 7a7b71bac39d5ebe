//! Putting the segments of one direction of a TCP connection in order.

use std::collections::BTreeMap;
use std::ops::Range;

use super::limits;
use super::sink::{Origin, Sink};
use super::stream::{self, Stream};

/// A segment that is this far behind belongs to a new connection between the same ports.
const NEW_CONNECTION: u64 = 16 << 20;
/// How many holes are remembered, in case their octets come after all.
const MAX_MISSED: usize = 16;
/// How many segments are put together to see whether a message starts a flow.
const MAX_OPENING: usize = 64;

#[derive(Clone, Copy)]
pub(super) struct Segment<'a> {
    pub sequence: u32,
    pub data: &'a [u8],
    /// How many octets after `data` were not captured.
    pub missing: usize,
    pub origin: Origin,
}

/// The octets that came after their hole was given up.
#[derive(Debug, Default)]
struct LateStream {
    stream: Stream,
    /// The position of the next octet for the stream.
    next: u64,
}

/// A segment that waits for an earlier one.
#[derive(Debug)]
struct EarlySegment {
    data: Box<[u8]>,
    missing: usize,
    origin: Origin,
}

impl EarlySegment {
    fn length(&self) -> u64 {
        (self.data.len() + self.missing) as u64
    }
}

/// One direction of a connection. A position is a sequence number that does not wrap.
#[derive(Debug)]
pub(super) struct Flow {
    stream: Stream,
    /// The position of the next octet for the stream.
    next: u64,
    /// Whether `next` is known. Without a SYN, the first segment in the capture need not be the
    /// earliest, so it waits unless a message starts in it.
    has_started: bool,
    /// The sequence number after the SYN.
    initial: Option<u32>,
    /// Whether a FIN or a reset has been seen.
    pub has_ended: bool,
    early: BTreeMap<u64, EarlySegment>,
    early_memory: usize,
    /// The positions before `next` that the stream never had.
    missed: Vec<Range<u64>>,
    late: Option<Box<LateStream>>,
    /// The sequence number and the first octets of the last segment.
    last: Option<(u32, [u8; 16])>,
}

impl Flow {
    /// A flow whose first segment has this `sequence`. With `has_syn`, nothing comes before it.
    pub fn new(sequence: u32, has_syn: bool) -> Self {
        Self {
            stream: Stream::default(),
            next: 1 << 40 | u64::from(sequence),
            has_started: has_syn,
            initial: has_syn.then_some(sequence),
            has_ended: false,
            early: BTreeMap::new(),
            early_memory: 0,
            missed: Vec::new(),
            late: None,
            last: None,
        }
    }

    pub fn memory(&self) -> usize {
        let late = self.late.as_ref().map_or(0, |late| late.stream.memory() + limits::OVERHEAD);
        self.early_memory + self.stream.memory() + late
    }

    /// The position of the first octet that is waited for, if segments wait for it.
    pub fn awaited(&self) -> Option<u64> {
        (!self.early.is_empty()).then_some(self.next)
    }

    pub fn is_inside_message(&self) -> bool {
        self.stream.is_inside_message()
    }

    fn position(&self, sequence: u32) -> u64 {
        let ahead = sequence.wrapping_sub(self.next as u32).cast_signed();
        self.next.saturating_add_signed(ahead.into())
    }

    /// Whether a SYN before this `sequence` is a copy of the one that opened this flow. Test tools
    /// start every connection at the same number, so after the end it is not.
    pub fn was_opened_by(&self, sequence: u32) -> bool {
        self.initial == Some(sequence) && !self.has_ended
    }

    /// Whether `segment` looks like a retransmission, but cannot be one. That happens where the
    /// capture lacks the SYN of a new connection, or a tool has made the sequence numbers up.
    pub fn is_contradicted_by(&self, segment: &Segment) -> bool {
        let differs = |(sequence, start): (u32, [u8; 16])| {
            sequence == segment.sequence
                && segment.data.first_chunk().is_some_and(|it| *it != start)
        };
        self.position(segment.sequence) + NEW_CONNECTION < self.next
            || self.last.is_some_and(differs)
    }

    pub fn add(&mut self, segment: Segment, sink: &mut Sink) {
        let position = self.position(segment.sequence);
        self.last = segment.data.first_chunk().map(|start| (segment.sequence, *start));
        if self.has_started && position <= self.next {
            self.deliver(position, segment, sink);
        } else {
            self.hold(position, segment);
        }
        if !self.has_started {
            self.next = self.next.min(position);
            if self.early.len() <= MAX_OPENING && stream::can_start(&self.opening()) {
                self.start();
            }
        }
        self.deliver_early(sink);
        while self.early_memory > limits::WAITING {
            self.skip_hole(sink);
        }
    }

    /// Stops waiting for octets before `sequence`. The peer has them, so the capture missed them.
    pub fn acknowledge(&mut self, sequence: u32, sink: &mut Sink) {
        let position = self.position(sequence);
        let Some((start, last)) = self.early.last_key_value() else { return };
        // A number beyond all that was seen says nothing about these segments. FIN takes one.
        if position > start + last.length() + 1 {
            return;
        }
        while self
            .early
            .first_key_value()
            .is_some_and(|(&first, _)| first < position || first == position && self.has_started)
        {
            self.skip_hole(sink);
        }
    }

    pub fn stop_waiting(&mut self, sink: &mut Sink) {
        while !self.early.is_empty() {
            self.skip_hole(sink);
        }
    }

    pub fn finish(mut self, sink: &mut Sink) {
        self.stop_waiting(sink);
        self.stream.finish(sink);
        if let Some(late) = self.late {
            late.stream.finish(sink);
        }
    }

    fn hold(&mut self, position: u64, Segment { data, missing, origin, .. }: Segment) {
        // Of two segments at one position, one is a retransmission, and the longer has it all.
        if self.early.get(&position).is_some_and(|held| held.data.len() >= data.len()) {
            return;
        }
        self.early_memory += data.len() + limits::OVERHEAD;
        if let Some(held) =
            self.early.insert(position, EarlySegment { data: data.into(), missing, origin })
        {
            self.early_memory -= held.data.len() + limits::OVERHEAD;
        }
    }

    /// The first octets that wait, up to a hole.
    fn opening(&self) -> Vec<u8> {
        let mut opening = Vec::new();
        for (&position, early) in &self.early {
            if position != self.next + opening.len() as u64 || opening.len() >= 1024 {
                break;
            }
            opening.extend(&early.data);
        }
        opening
    }

    fn start(&mut self) {
        self.has_started = true;
        self.missed.push(0..self.next);
    }

    /// Goes on with the first segment that waits.
    fn skip_hole(&mut self, sink: &mut Sink) {
        let Some((&position, early)) = self.early.first_key_value() else { return };
        if self.has_started {
            self.miss(position, early.origin.packet, sink);
        } else {
            self.start();
        }
        self.deliver_early(sink);
    }

    /// Moves on to `position`, past octets that the capture lacks.
    fn miss(&mut self, position: u64, packet: u64, sink: &mut Sink) {
        self.stream.gap(packet, sink);
        self.missed.push(self.next..position);
        self.next = position;
        self.forget_old_holes();
    }

    /// Each hole has been reported to the stream, so forgetting one hides nothing.
    fn forget_old_holes(&mut self) {
        self.missed.drain(..self.missed.len().saturating_sub(MAX_MISSED));
    }

    fn deliver_early(&mut self, sink: &mut Sink) {
        while self.has_started
            && let Some(entry) = self.early.first_entry().filter(|it| *it.key() <= self.next)
        {
            let (position, EarlySegment { data, missing, origin }) = entry.remove_entry();
            self.early_memory -= data.len() + limits::OVERHEAD;
            self.deliver(
                position,
                Segment { sequence: position as u32, data: &data, missing, origin },
                sink,
            );
        }
    }

    /// Reads a segment at or before the next position. What was read before is a retransmission.
    fn deliver(&mut self, position: u64, segment: Segment, sink: &mut Sink) {
        let Segment { data, origin, .. } = segment;
        let (old, new) = data.split_at(data.len().min((self.next - position) as usize));
        if !old.is_empty() {
            self.deliver_late(position, old, origin, sink);
        }
        if !new.is_empty() {
            self.stream.feed(new, origin, sink);
            self.next += new.len() as u64;
        }
        let end = position + (data.len() + segment.missing) as u64;
        if end > self.next {
            self.miss(end, origin.packet, sink);
        }
    }

    /// Reads the parts of `data` that fall into holes.
    fn deliver_late(&mut self, position: u64, data: &[u8], origin: Origin, sink: &mut Sink) {
        let end = position + data.len() as u64;
        for hole in std::mem::take(&mut self.missed) {
            let filled = hole.start.max(position)..hole.end.min(end);
            if filled.is_empty() {
                self.missed.push(hole);
                continue;
            }
            let LateStream { stream, next } = &mut **self.late.get_or_insert_default();
            if *next != filled.start {
                std::mem::take(stream).finish(sink);
            }
            let part = (filled.start - position) as usize..(filled.end - position) as usize;
            stream.feed(&data[part], origin, sink);
            *next = filled.end;
            let left = [hole.start..filled.start, filled.end..hole.end];
            self.missed.extend(left.into_iter().filter(|range| !range.is_empty()));
        }
        self.forget_old_holes();
    }
}
