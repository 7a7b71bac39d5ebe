//! The relay layer (TS 24.011, 7.3), which carries a TPDU between a handset and the network.
//! RP-DATA has a message or a command, and RP-ACK or RP-ERROR has the report that answers it.

use super::cursor::Cursor;
use super::damage::Damage;
use super::tpdu::{self, Evidence};
use super::{Address, FrameError, Kind};
use crate::wording::plural;

const FROM_HANDSET: u8 = 0;
const TO_HANDSET: u8 = 1;
/// The id of the element that holds a report.
pub(super) const USER_DATA: u8 = 0x41;

/// Whether `octets` are exactly one RP-ACK or RP-ERROR, with user data that is empty or a report
/// that fits its direction.
#[inline]
pub(crate) fn is_ack_or_error(octets: &[u8]) -> bool {
    let (kind, rest) = match *octets {
        [kind @ (2 | 3), _, ref rest @ ..] => (kind, rest),
        [kind @ (4 | 5), _, 1, _, ref rest @ ..] | [kind @ (4 | 5), _, 2, _, _, ref rest @ ..] => {
            (kind, rest)
        }
        _ => return false,
    };
    match *rest {
        [USER_DATA, 0] => true,
        [USER_DATA, length @ 2..=255, first, ..] => {
            usize::from(length) + 2 == rest.len() && first & !0x40 == kind & 1
        }
        _ => false,
    }
}

/// Whether `octets` start as RP-DATA does: of its two addresses, only the centre's is there.
#[inline]
pub(crate) fn may_be_data(octets: &[u8]) -> bool {
    let (smsc_type, after_addresses) = match *octets {
        [FROM_HANDSET, _, 0, length @ 2..=11, kind, ..] => (kind, 4 + usize::from(length)),
        [TO_HANDSET, _, length @ 2..=11, kind, ..]
            if octets.get(3 + usize::from(length)) == Some(&0) =>
        {
            (kind, 4 + usize::from(length))
        }
        _ => return false,
    };
    let Some([length, tpdu @ ..]) = octets.get(after_addresses..) else { return false };
    // Where the length is wrong, the two addresses have to look right.
    usize::from(*length) == tpdu.len()
        || smsc_type >= 0x80 && matches!(tpdu::from_address(tpdu), [..=32, 0x80..=0xFF, ..])
}

pub(crate) fn read(cursor: &mut Cursor, evidence: &mut Evidence) -> Result<(), FrameError> {
    const TYPES: [&str; 7] = [
        "RP-DATA from the handset",
        "RP-DATA to the handset",
        "RP-ACK from the handset",
        "RP-ACK to the handset",
        "RP-ERROR from the handset",
        "RP-ERROR to the handset",
        "RP-SMMA",
    ];
    cursor.title("RP message");
    let kind = cursor.length("message type", TYPES.len() - 1)?;
    cursor.explain(|| TYPES[kind]);
    let reference = cursor.octet("RP reference")?;
    cursor.explain(|| reference);
    match kind {
        0 | 1 => read_data(cursor, kind == usize::from(FROM_HANDSET), evidence)?,
        2..=5 => {
            let report = if kind % 2 == 0 { Kind::DeliverReport } else { Kind::SubmitReport };
            read_answer(cursor, report, kind >= 4, evidence)?;
        }
        _ => {}
    }
    let left = cursor.rest().len();
    if left > 0 && cursor.record.error().is_none() {
        evidence.is_whole = false;
        cursor.damaged("RP message", Damage::Surplus { needed: 0, left });
    }
    cursor.take_rest("surplus");
    Ok(())
}

fn read_answer(
    cursor: &mut Cursor,
    report: Kind,
    has_failed: bool,
    evidence: &mut Evidence,
) -> Result<(), FrameError> {
    if has_failed {
        let length = cursor.length("cause length", 2)?;
        cursor.explain(|| plural(length, "octet"));
        let cause = cursor.take("RP cause", length)?.first().map(|cause| cause & 0x7F);
        cursor.explain(|| cause.unwrap_or_default());
        cursor.record.envelope.report_fields().rp_cause = cause;
    }
    if cursor.rest().first() == Some(&USER_DATA) {
        cursor.octet("element")?;
        cursor.explain(|| "user data");
        read_tpdu(cursor, evidence, |cursor, evidence| {
            if cursor.rest().is_empty() {
                evidence.is_whole = true;
                return Ok(());
            }
            tpdu::read_report(cursor, report, has_failed, evidence)
        })?;
    }
    cursor.record.envelope.kind = Some(report);
    Ok(())
}

fn read_data(
    cursor: &mut Cursor,
    is_from_handset: bool,
    evidence: &mut Evidence,
) -> Result<(), FrameError> {
    let originator = Address::read_smsc(cursor, "originator length", "originator")?;
    let destination = Address::read_smsc(cursor, "destination length", "destination")?;
    cursor.record.envelope.smsc = originator.or(destination);

    read_tpdu(cursor, evidence, |cursor, evidence| {
        // From a handset, the type of a status report means a command.
        if is_from_handset && tpdu::is_status_report(cursor.rest()) {
            tpdu::read_command(cursor, evidence)
        } else {
            tpdu::read(cursor, evidence)
        }
    })
}

/// Reads a length, and lets `read` have that many octets.
fn read_tpdu(
    cursor: &mut Cursor,
    evidence: &mut Evidence,
    read: impl FnOnce(&mut Cursor, &mut Evidence) -> Result<(), FrameError>,
) -> Result<(), FrameError> {
    let length = usize::from(cursor.octet("TPDU length")?);
    cursor.explain(|| plural(length, "octet"));
    let left = cursor.rest().len();
    cursor.within(length, |cursor| read(cursor, evidence))?;
    if left != length && cursor.record.error().is_none() {
        evidence.is_whole = false;
        cursor.damaged("TPDU", Damage::mismatch(length, left));
    }
    Ok(())
}

/// Writes the fields of RP-DATA before its TPDU (7.3.1). [`finish_data`] fills in the last one,
/// which is the TPDU's length.
pub(super) fn start_data(is_from_handset: bool, reference: u8, smsc: &Address, out: &mut Vec<u8>) {
    // Of the originator and the destination, the one that stands for the handset is empty.
    if is_from_handset {
        out.extend([FROM_HANDSET, reference, 0]);
        smsc.write_smsc(out);
    } else {
        out.extend([TO_HANDSET, reference]);
        smsc.write_smsc(out);
        out.push(0);
    }
    out.push(0);
}

/// Fills in the length of the TPDU that starts at `tpdu_start` and ends the `message`.
pub(super) fn finish_data(message: &mut [u8], tpdu_start: usize) {
    message[tpdu_start - 1] = (message.len() - tpdu_start) as u8;
}
