//! The quick tests of the frame table. Nearly all bare text fails each of them, and every valid
//! record of the frame passes.

use crate::frame::cbs::{self, BroadcastForm};
use crate::frame::{rp, tpdu};

#[inline(always)]
pub(super) fn may_be_tpdu(octets: &[u8]) -> bool {
    match tpdu::from_address(octets) {
        // The high bit of the type of address is set, and the numbering plan is 0, 1, 8 or 9.
        [..=32, kind, ..] if kind & 0x86 == 0x80 => true,
        // Any other type has to come with a full number and the usual TP-PID.
        [digits @ 7..=20, _, rest @ ..]
            if rest.get(usize::from(digits.div_ceil(2))) == Some(&0) =>
        {
            true
        }
        _ => tpdu::is_report_or_command(octets),
    }
}

#[inline(always)]
pub(super) fn may_be_pdu(octets: &[u8]) -> bool {
    let [length @ ..=11, rest @ ..] = octets else { return false };
    let Some((smsc, tpdu)) = rest.split_at_checked((*length).into()) else { return false };
    match (smsc, tpdu::from_address(tpdu)) {
        ([] | [_] | [0x80..=0xFF, ..], [..=32, _, ..]) => true,
        // A centre whose type lacks its high bit has to have a full number, as has the other party.
        (_, [7..=20, 0x80..=0xFF, ..]) => *length >= 5,
        ([] | [_] | [0x80..=0xFF, ..], _) => tpdu::is_report_or_command(tpdu),
        _ => false,
    }
}

#[inline(always)]
pub(super) fn may_be_rp(octets: &[u8]) -> bool {
    match octets {
        [0 | 1, ..] => rp::may_be_data(octets),
        [2..=5, ..] => rp::is_ack_or_error(octets),
        _ => false,
    }
}

#[inline(always)]
pub(super) fn may_be_cbs(octets: &[u8]) -> bool {
    octets.len() == cbs::HEAD + cbs::CONTENT || BroadcastForm::of(octets) != BroadcastForm::Page
}
