//! The messages in SCTP's DATA chunks (RFC 9260, 3.3.1).

use super::fragments::{Fragments, Piece};
use super::ip::Datagram;
use super::loss::LossKind;
use super::octets::{Parsed, after, array, be16, be32};
use super::sink::{Origin, Sink, hash};

const DATA: u8 = 0;
const DATA_HEADER: usize = 16;
const LAST: u8 = 0x01;
const FIRST: u8 = 0x02;

/// The chunks that are fragments of a message, and wait for the others.
#[derive(Debug, Default)]
pub(super) struct Chunks {
    fragments: Fragments,
}

impl Chunks {
    /// Gives each whole message in `datagram` to `take`, unless it is a retransmission.
    pub fn read(
        &mut self,
        datagram: &Datagram,
        origin: Origin,
        sink: &mut Sink,
        mut take: impl FnMut(&[u8], &mut Sink),
    ) -> Parsed {
        let packet = datagram.payload;
        let (ports, tag) = (be32(packet, 0)?, be32(packet, 4)?);
        // A retransmission often goes to another address of the same peer, so the random tag is
        // what identifies an association. Tools that wrap a trace in SCTP write a small constant.
        let association = hash((ports, tag, (tag <= 0xFFFF).then_some(datagram.hosts)));
        let mut rest = after(packet, 12)?;
        while !rest.is_empty() {
            let ([kind, flags], length) = (array(rest, 0)?, usize::from(be16(rest, 2)?));
            let chunk = rest.get(..length).filter(|_| length >= 4).ok_or(LossKind::CutShort)?;
            rest = rest.get(length.next_multiple_of(4)..).unwrap_or_default();
            if kind != DATA {
                continue;
            }
            let (tsn, stream, data) =
                (be32(chunk, 4)?, be16(chunk, 8)?, after(chunk, DATA_HEADER)?);
            if sink.is_retransmission((association, tsn, data), origin) {
                continue;
            }
            let (is_first, is_last) = (flags & FIRST != 0, flags & LAST != 0);
            if is_first && is_last {
                take(data, sink);
                continue;
            }
            let span = u64::from(tsn)..u64::from(tsn) + 1;
            let piece = Piece { span, is_first, is_last, data: data.to_vec() };
            if let Some(whole) =
                self.fragments.add(hash((association, stream)), piece, origin, sink)
            {
                take(&whole, sink);
            }
        }
        Ok(())
    }

    pub fn finish(&mut self, sink: &mut Sink) {
        self.fragments.finish(sink);
    }
}
