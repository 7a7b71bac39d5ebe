//! The 16 octets that start every PDU of SMPP: its length, command, status and sequence number.

use std::ops::RangeInclusive;

pub(crate) const HEADER: usize = 16;
/// The lengths that a PDU can have: its largest field, the payload, has at most 65,535 octets.
pub(super) const LENGTHS: RangeInclusive<usize> = HEADER..=70_000;

pub(super) const BIND_RECEIVER: u32 = 0x001;
pub(super) const BIND_TRANSMITTER: u32 = 0x002;
pub(super) const SUBMIT_SM: u32 = 0x004;
pub(super) const DELIVER_SM: u32 = 0x005;
pub(super) const REPLACE_SM: u32 = 0x007;
pub(super) const BIND_TRANSCEIVER: u32 = 0x009;
pub(super) const ENQUIRE_LINK: u32 = 0x015;
pub(super) const SUBMIT_MULTI: u32 = 0x021;
pub(super) const DATA_SM: u32 = 0x103;
pub(super) const BROADCAST_SM: u32 = 0x111;
pub(super) const GENERIC_NACK: u32 = RESPONSE;
/// Set in the id of a response.
pub(super) const RESPONSE: u32 = 1 << 31;
/// The bit of `esm_class` that says that the text starts with a header.
pub(crate) const HAS_HEADER: u8 = 0x40;

pub(super) fn command_name(id: u32) -> Option<&'static str> {
    Some(match id & !RESPONSE {
        0 if id == GENERIC_NACK => "generic_nack",
        BIND_RECEIVER => "bind_receiver",
        BIND_TRANSMITTER => "bind_transmitter",
        0x003 => "query_sm",
        SUBMIT_SM => "submit_sm",
        DELIVER_SM => "deliver_sm",
        0x006 => "unbind",
        REPLACE_SM => "replace_sm",
        0x008 => "cancel_sm",
        BIND_TRANSCEIVER => "bind_transceiver",
        0x00B => "outbind",
        ENQUIRE_LINK => "enquire_link",
        SUBMIT_MULTI => "submit_multi",
        0x102 => "alert_notification",
        DATA_SM => "data_sm",
        BROADCAST_SM => "broadcast_sm",
        0x112 => "query_broadcast_sm",
        0x113 => "cancel_broadcast_sm",
        _ => return None,
    })
}

pub(super) fn carries_message(id: u32) -> bool {
    matches!(id, SUBMIT_SM | SUBMIT_MULTI | DELIVER_SM | DATA_SM)
}

/// The length that the PDU at the start of `octets` states, if a PDU can have it.
#[inline]
pub(crate) fn stated_length(octets: &[u8]) -> Option<usize> {
    let &[0, a, b, c, ..] = octets else { return None };
    Some(u32::from_be_bytes([0, a, b, c]) as usize).filter(|n| LENGTHS.contains(n))
}

/// Whether `octets` start with a valid header: a length, a known command, and in a request no
/// status.
#[inline(always)]
pub(crate) fn has_valid_header(octets: &[u8]) -> bool {
    let word = |at: usize| u32::from_be_bytes([0, 1, 2, 3].map(|index| octets[at + index]));
    stated_length(octets).is_some()
        && octets.len() >= HEADER
        && command_name(word(4)).is_some()
        && (word(8) == 0 || word(4) & RESPONSE != 0 && word(8) <= 0xFFFF)
}
