//! Recognising the TPDUs that carry no message. Each has the same type bits as one that does, and
//! differs only in the direction in which it travels. A bare TPDU does not say its direction.

use super::{DELIVER, HAS_HEADER, STATUS_REPORT, SUBMIT, TYPE};
use crate::frame::Timestamp;

/// The kind that `tpdu` may be, by the fields that it would have.
pub(super) fn kind(tpdu: &[u8]) -> Option<&'static str> {
    let first = tpdu.first()? & !HAS_HEADER;
    match (first & TYPE, parameters(tpdu)) {
        (DELIVER, Some(_)) if first == DELIVER => Some("SMS-DELIVER-REPORT"),
        (SUBMIT, Some((_, rest))) if Timestamp::starts_with_date(rest) => Some("SMS-SUBMIT-REPORT"),
        (STATUS_REPORT, _) if command_data(tpdu).is_some() => Some("SMS-COMMAND"),
        _ => None,
    }
}

/// Whether every octet of `tpdu` fits a report or a command. Text does not do that by chance.
#[inline(always)]
pub(crate) fn is_report_or_command(tpdu: &[u8]) -> bool {
    // Nearly every record fails on its first octet, which spares it a call.
    match tpdu.first() {
        Some(&SUBMIT) => is_submit_report(tpdu),
        Some(0x02 | 0x22) => is_command(tpdu),
        _ => false,
    }
}

#[inline(never)]
fn is_submit_report(tpdu: &[u8]) -> bool {
    matches!(parameters(tpdu), Some((0, time)) if time.len() == 7 && Timestamp::starts_with_date(time))
}

#[inline(never)]
fn is_command(tpdu: &[u8]) -> bool {
    tpdu.get(2) == Some(&0) && command_data(tpdu) == Some(&[0])
}

/// A report's TP-PI, which a failure cause may come before, and what follows it.
fn parameters(tpdu: &[u8]) -> Option<(u8, &[u8])> {
    match tpdu {
        [_, 0x80..=0xFF, present @ 0..=7, rest @ ..] | [_, present @ 0..=7, rest @ ..] => {
            Some((*present, rest))
        }
        _ => None,
    }
}

/// What follows the address of an SMS-COMMAND.
fn command_data(tpdu: &[u8]) -> Option<&[u8]> {
    match tpdu {
        [_, _, _, 0..=3 | 0xE0..=0xFF, _, digits @ 0..=20, 0x80..=0xA9, rest @ ..] => {
            rest.get(usize::from(digits.div_ceil(2))..)
        }
        _ => None,
    }
}
