//! RP-DATA (TS 24.011, 7.3.1), which carries a TPDU between a handset and the network.

use super::cursor::Cursor;
use super::damage::Damage;
use super::tpdu::{self, Evidence};
use super::{Address, FrameError};
use crate::wording::plural;

const FROM_HANDSET: u8 = 0;
const TO_HANDSET: u8 = 1;

/// Whether `octets` start as RP-DATA does: of its two addresses, only the centre's is there.
#[inline]
pub(crate) fn may_start(octets: &[u8]) -> bool {
    match *octets {
        [FROM_HANDSET, _, 0, 2..=11, 0x80..=0xFF, ..] => true,
        [TO_HANDSET, _, length @ 2..=11, 0x80..=0xFF, ..] => {
            octets.get(3 + usize::from(length)) == Some(&0)
        }
        _ => false,
    }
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
    if kind > TO_HANDSET.into() {
        cursor.seek(0);
        return Err(cursor.error("message type", Damage::NoMessage));
    }
    let reference = cursor.octet("RP reference")?;
    cursor.explain(|| reference);
    let originator = Address::read_smsc(cursor, "originator length", "originator")?;
    let destination = Address::read_smsc(cursor, "destination length", "destination")?;
    cursor.record.envelope.smsc = originator.or(destination);

    let length = usize::from(cursor.octet("TPDU length")?);
    cursor.explain(|| plural(length, "octet"));
    let left = cursor.rest().len();
    cursor.within(length, |cursor| tpdu::read(cursor, evidence))?;
    if left != length && cursor.record.error().is_none() {
        evidence.is_whole = false;
        cursor.damaged("TPDU", Damage::mismatch(length, left));
    }
    cursor.take_rest("surplus");
    Ok(())
}
