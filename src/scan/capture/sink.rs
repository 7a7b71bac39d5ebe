//! Where the layers put what they find, and what they cannot read.

use std::hash::{BuildHasher, Hash};
use std::mem::discriminant;
use std::time::Duration;

use foldhash::quality::FixedState;
use hashlink::LinkedHashMap;

use super::limits;
use super::loss::{Loss, LossKind};
use crate::frame::{Frame, smpp};
use crate::reader::{Candidate, Hints, ModemText, ModemTpdu};

/// The packet that some octets came in.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Origin {
    /// Its number, from 1.
    pub packet: u64,
    /// When it was captured, since 1970.
    pub time: Option<Duration>,
    /// A hash of who sent it to whom.
    pub hop: u64,
}

impl Origin {
    /// Whether more than `period` has passed between `earlier` and this packet.
    pub fn is_later_than(self, earlier: Option<Duration>, period: Duration) -> bool {
        self.time.zip(earlier).is_some_and(|(now, earlier)| now.saturating_sub(earlier) > period)
    }
}

/// What the octets that were found are.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Content {
    Frame(Frame),
    /// An SMS-COMMAND, which as a TPDU alone would be read as a status report.
    Command,
    /// A USSD string with this coding scheme.
    Ussd(u8),
}

/// The part of the [`Sink`] that lasts from one piece of the file to the next.
#[derive(Debug, Default)]
pub(super) struct Tally {
    pub losses: Vec<Loss>,
    pub has_messages: bool,
    /// The hashes of what may be retransmitted, each with its time, oldest first.
    recent: LinkedHashMap<u64, Option<Duration>>,
}

pub(super) struct Sink<'a> {
    pub tally: &'a mut Tally,
    pub take: &'a mut dyn FnMut(Candidate<'_>),
}

impl Sink<'_> {
    pub fn found(&mut self, content: Content, octets: &[u8], origin: Origin) {
        self.tally.has_messages |=
            content != Content::Frame(Frame::Smpp) || smpp::is_message(octets);
        let mut hints = match content {
            Content::Frame(frame) => Hints::new().frame(frame),
            Content::Command => {
                Hints::new().modem_text(ModemText::Tpdu(ModemTpdu::Command { has_smsc: false }))
            }
            Content::Ussd(dcs) => Hints::new().ussd(dcs),
        };
        hints = hints.source(origin.hop);
        if let Some(time) = origin.time {
            hints = hints.captured(time);
        }
        (self.take)(Candidate::new(octets).at_line(origin.packet).with_hints(&hints));
    }

    pub fn lost(&mut self, kind: LossKind, packet: u64) {
        let losses = &mut self.tally.losses;
        match losses.iter_mut().find(|loss| discriminant(&loss.kind) == discriminant(&kind)) {
            Some(loss) => {
                loss.count += 1;
                loss.first_packet = loss.first_packet.min(packet);
            }
            None => losses.push(Loss { kind, count: 1, first_packet: packet }),
        }
    }

    /// Remembers `identity`, and returns whether it was seen a short while ago.
    pub fn is_retransmission(&mut self, identity: impl Hash, origin: Origin) -> bool {
        let identity = hash(identity);
        let is_recent = self.is_recent(identity, origin);
        self.remember(identity, origin);
        is_recent
    }

    pub fn is_recent(&self, identity: u64, now: Origin) -> bool {
        let time = self.tally.recent.get(&identity);
        time.is_some_and(|&time| !now.is_later_than(time, limits::RETRANSMISSION))
    }

    /// What is forgotten at the limit would only be found twice, so that is no loss.
    pub fn remember(&mut self, identity: u64, origin: Origin) {
        let recent = &mut self.tally.recent;
        recent.insert(identity, origin.time);
        if recent.len() > limits::REMEMBERED {
            recent.pop_front();
        }
    }
}

/// A hash that is the same in every run, so that files of one capture agree on their hops.
pub(super) fn hash(value: impl Hash) -> u64 {
    FixedState::default().hash_one(value)
}
