//! Joining the frames of GSM's radio link (LAPDm, TS 44.006), as GSMTAP carries them.
//!
//! A frame has room for 20 octets, so every short message takes several.

use hashlink::LinkedHashMap;

use super::limits;
use super::loss::LossKind;
use super::sink::{Origin, Sink, hash};
use super::stream;

/// The service access point of short messages. USSD shares 0 with call control.
const SMS: u8 = 3;
/// The most octets of a message of layer 3.
const MAX_MESSAGE: usize = 251;

/// A numbered frame with a message or a part of one.
pub(super) struct InformationFrame<'a> {
    /// A hash of the carrier with its direction, the slot, the channel and the access point.
    channel: u64,
    is_uplink: bool,
    is_sms: bool,
    /// N(S), which counts modulo 8.
    number: u8,
    has_more: bool,
    data: &'a [u8],
}

impl<'a> InformationFrame<'a> {
    pub fn read(payload: &'a [u8]) -> Option<Self> {
        const ASSOCIATED: u8 = 0x80;
        // Version 2, with a header of four words, for the air interface.
        let (header @ [2, 4, 1, ..], frame) = payload.split_first_chunk::<16>()? else {
            return None;
        };
        let [_, _, _, slot, high, low, .., kind, _, subslot, _] = *header;
        // SDCCH and the traffic channels.
        if !matches!(kind & !ASSOCIATED, 6..=10) {
            return None;
        }
        // The slow associated channel starts with the power level and the timing advance.
        let frame = if kind & ASSOCIATED == 0 { frame } else { frame.get(2..)? };
        let (&[address, control, length], rest) = frame.split_first_chunk()?;
        let access_point = address >> 2 & 7;
        let is_valid = address & length & 1 == 1 && control & 1 == 0;
        (is_valid && matches!(access_point, 0 | SMS)).then_some(Self {
            channel: hash((high, low, slot, kind, subslot, access_point)),
            is_uplink: high & 0x40 != 0,
            is_sms: access_point == SMS,
            number: control >> 1 & 7,
            has_more: length & 2 != 0,
            data: rest.get(..usize::from(length >> 2))?,
        })
    }
}

#[derive(Debug, Default)]
struct Channel {
    message: Vec<u8>,
    /// The packet that started a short message which is not whole yet.
    sms_packet: Option<u64>,
    /// The number and a hash of the last frame.
    last: Option<(u8, u64)>,
}

impl Channel {
    fn give_up(&mut self, reason: LossKind, sink: &mut Sink) {
        // Other signalling is lost all the time on a radio link, and is not worth a warning.
        if let Some(packet) = self.sms_packet.take() {
            sink.lost(reason, packet);
        }
        self.message.clear();
    }
}

/// The channels, with the one that was used longest ago first.
#[derive(Debug, Default)]
pub(super) struct Channels {
    by_key: LinkedHashMap<u64, Channel>,
}

impl Channels {
    pub fn add(&mut self, frame: &InformationFrame, origin: Origin, sink: &mut Sink) {
        let origin = Origin { hop: hash((origin.hop, frame.is_uplink)), ..origin };
        let key = hash((origin.hop, frame.channel));
        let channel = self.by_key.entry(key).or_insert_with(Channel::default);
        let this = (frame.number, hash(frame.data));
        match channel.last.replace(this) {
            // The sender repeats a frame until it is acknowledged.
            Some(last) if last == this => return,
            Some((number, _)) if (number + 1) % 8 == frame.number => {}
            _ => channel.give_up(LossKind::Fragments, sink),
        }
        if channel.message.len() > MAX_MESSAGE {
            channel.give_up(LossKind::Fragments, sink);
        }
        if channel.message.is_empty() && frame.is_sms {
            channel.sms_packet = Some(origin.packet);
        }
        channel.message.extend(frame.data);
        if !frame.has_more {
            stream::read_whole(&channel.message, origin, sink);
            channel.sms_packet = None;
            channel.message.clear();
        }
        if self.by_key.len() > limits::FRAGMENTED
            && let Some((_, mut oldest)) = self.by_key.pop_front()
        {
            oldest.give_up(LossKind::FragmentLimit, sink);
        }
    }

    pub fn finish(&mut self, sink: &mut Sink) {
        for (_, mut channel) in self.by_key.drain() {
            channel.give_up(LossKind::Fragments, sink);
        }
    }
}
