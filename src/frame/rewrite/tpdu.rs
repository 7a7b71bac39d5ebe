//! Finding the TPDU in a PDU or an RP message, and replacing its user data.

use std::ops::Range;

use super::Part;
use crate::frame::tpdu::{HAS_HEADER, RELATIVE_VALIDITY, SUBMIT, TYPE, VALIDITY_FORMAT};
use crate::frame::{Frame, dcs, rp};

/// Where the TPDU is in a record of `frame`. An RP message need not have one.
pub(crate) fn find(frame: Frame, octets: &[u8]) -> Option<Range<usize>> {
    let after_field = |length_at: usize| Some(length_at + 1 + usize::from(*octets.get(length_at)?));
    let after_id = |at: usize| (octets.get(at) == Some(&rp::USER_DATA)).then_some(at + 1);
    let range = match frame {
        Frame::Tpdu => 0..octets.len(),
        Frame::Pdu => after_field(0)?..octets.len(),
        Frame::Rp => {
            // After the type and the reference, RP-DATA has two addresses and RP-ERROR a cause.
            let length_at = match octets.first()? {
                0 | 1 => after_field(after_field(2)?)?,
                2 | 3 => after_id(2)?,
                4 | 5 => after_id(after_field(2)?)?,
                _ => return None,
            };
            length_at + 1..after_field(length_at)?.min(octets.len())
        }
        _ => return None,
    };
    (!range.is_empty()).then_some(range)
}

/// Writes the record `octets` in the frame `to`, which is its own, a PDU or a TPDU.
pub(crate) fn reframe(from: Frame, to: Frame, octets: &[u8], out: &mut Vec<u8>) -> Option<()> {
    let range = if from == to { 0..octets.len() } else { find(from, octets)? };
    if to == Frame::Pdu && from != Frame::Pdu {
        out.push(0);
    }
    out.extend_from_slice(&octets[range]);
    Some(())
}

/// The SMS-SUBMIT or SMS-DELIVER in `octets`, still in its `frame`, with the user data of `part`.
/// The padding of a SIM record holds nothing, and is left out.
pub(crate) fn rewrite(frame: Frame, octets: &[u8], part: Part) -> Option<Vec<u8>> {
    const TIME_STAMP: usize = 7;
    let start = find(frame, octets)?.start;
    let first = octets[start];
    let is_submit = first & TYPE == SUBMIT;
    let address_at = start + 1 + usize::from(is_submit);
    let protocol_at = address_at + 2 + usize::from(*octets.get(address_at)?).div_ceil(2);
    let dcs_at = protocol_at + 1;
    let time_length = match first & VALIDITY_FORMAT {
        0 if is_submit => 0,
        RELATIVE_VALIDITY if is_submit => 1,
        _ => TIME_STAMP,
    };
    let mut out = octets.get(..dcs_at + 1 + time_length)?.to_vec();

    let header = part.header();
    out[start] = if header.is_empty() { first & !HAS_HEADER } else { first | HAS_HEADER };
    out[dcs_at] = dcs::with_set(out[dcs_at], part.set());
    // A TP-MR of 0 leaves the numbering to the modem.
    if is_submit && out[start + 1] != 0 {
        out[start + 1] = out[start + 1].wrapping_add(part.step);
    }
    let user_data = part.user_data(&header);
    out.push(user_data.length() as u8);
    user_data.write_counted(&mut out);
    if frame == Frame::Rp {
        rp::finish_data(&mut out, start);
    }
    Some(out)
}
