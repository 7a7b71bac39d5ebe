//! Joining the segments of SCCP's XUDT (Q.713, 4.18), in which MAP sends a long short message.
//!
//! The layers around SCCP are read only to get at those. Any other message is searched as it is.

use super::fragments::{Fragments, Piece};
use super::octets::{array, be16};
use super::sink::{Origin, Sink, hash};
use super::stream;

const SCCP: u8 = 3;
const XUDT: u8 = 0x11;

/// The segments that wait for others.
#[derive(Debug, Default)]
pub(super) struct Segments {
    fragments: Fragments,
}

impl Segments {
    /// Reads a message that SCTP has carried.
    pub fn read(&mut self, message: &[u8], origin: Origin, sink: &mut Sink) {
        const M3UA_DATA: u16 = 0x0210;
        const M2UA_DATA: u16 = 0x0300;
        // The version, a spare octet, the class and the type say which adaptation layer this is.
        let segment = match message {
            [1, 0, 1, 1, ..] => parameter(message, M3UA_DATA).and_then(in_m3ua),
            [1, 0, 6, 1, ..] => parameter(message, M2UA_DATA).and_then(in_mtp3),
            // M2PA has two sequence numbers and a priority.
            [1, 0, 11, 1, ..] => message.get(17..).and_then(in_mtp3),
            _ => None,
        };
        self.add(segment, message, origin, sink);
    }

    pub fn read_mtp3(&mut self, message: &[u8], origin: Origin, sink: &mut Sink) {
        self.add(in_mtp3(message), message, origin, sink);
    }

    fn add(&mut self, segment: Option<Segment>, message: &[u8], origin: Origin, sink: &mut Sink) {
        let Some(Segment { key, piece }) = segment else {
            return stream::read_whole(message, origin, sink);
        };
        if let Some(whole) = self.fragments.add(hash((key, origin.hop)), piece, origin, sink) {
            stream::read_whole(&whole, origin, sink);
        }
    }

    pub fn finish(&mut self, sink: &mut Sink) {
        self.fragments.finish(sink);
    }
}

struct Segment {
    /// A hash of the calling party and the local reference.
    key: u64,
    piece: Piece,
}

/// The value of a parameter in a message of M3UA or M2UA.
fn parameter(message: &[u8], tag: u16) -> Option<&[u8]> {
    let mut rest = message.get(8..)?;
    loop {
        let length = usize::from(be16(rest, 2).ok()?);
        let value = rest.get(4..length)?;
        if be16(rest, 0).ok()? == tag {
            return Some(value);
        }
        rest = rest.get(length.next_multiple_of(4)..)?;
    }
}

fn in_m3ua(data: &[u8]) -> Option<Segment> {
    if *data.get(8)? == SCCP { in_sccp(data.get(12..)?) } else { None }
}

fn in_mtp3(message: &[u8]) -> Option<Segment> {
    if message.first()? & 0x0F != SCCP {
        return None;
    }
    // The routing label has four octets in ITU's networks, and seven in ANSI's.
    [5, 8].into_iter().find_map(|start| in_sccp(message.get(start..)?))
}

fn in_sccp(message: &[u8]) -> Option<Segment> {
    const SEGMENTATION: u8 = 0x10;
    let [XUDT, _class, _hops, _called, _calling, _data, 1..=u8::MAX] = array(message, 0).ok()?
    else {
        return None;
    };
    // A pointer counts from its own place.
    let pointed = |at: usize| message.get(at + usize::from(message[at])..);
    let (calling, data) = (value(pointed(4)?)?, value(pointed(5)?)?);
    let mut optional = pointed(6)?;
    loop {
        let (&name, rest) = optional.split_first().filter(|(name, _)| **name != 0)?;
        let value = value(rest)?;
        if let (SEGMENTATION, &[flags, ref reference @ ..]) = (name, value) {
            let remaining = u64::from(flags & 0x0F);
            let piece = Piece {
                span: 15 - remaining..16 - remaining,
                is_first: flags & 0x80 != 0,
                is_last: remaining == 0,
                data: data.to_vec(),
            };
            return Some(Segment { key: hash((calling, reference)), piece });
        }
        optional = &rest[1 + value.len()..];
    }
}

/// The octets that the length at the start of `field` counts.
fn value(field: &[u8]) -> Option<&[u8]> {
    let (&length, rest) = field.split_first()?;
    rest.get(..length.into())
}
