//! The fields that several kinds of TPDU have.

use crate::codec::octets_for;
use crate::frame::cursor::Cursor;
use crate::frame::damage::Damage;
use crate::frame::dcs::{CharacterSet, Scheme};
use crate::frame::user_data::{self, Extent, Shape};
use crate::frame::{FrameError, NoticeKind, Timestamp};
use crate::wording::plural;

/// What a SIM fills the rest of a record with.
const PADDING: u8 = 0xFF;

/// The signs that a record is a TPDU, and not text that happens to start like one.
#[derive(Debug, Default)]
pub(crate) struct Evidence {
    pub has_valid_time: bool,
    /// The lengths add up to the record's.
    pub is_whole: bool,
    pub dcs: Option<u8>,
}

/// Returns whether the record ends after `needed` more octets, not counting a SIM's padding. If it
/// goes on, it gets an error.
#[inline(always)]
pub(super) fn check_end(
    cursor: &mut Cursor,
    field: &'static str,
    needed: usize,
    evidence: &mut Evidence,
) -> bool {
    let left = cursor.rest().len();
    evidence.is_whole = cursor.rest().get(needed..).is_some_and(is_padding);
    if !evidence.is_whole && left > needed {
        cursor.damaged(field, Damage::Surplus { needed, left });
    }
    evidence.is_whole
}

pub(super) fn is_padding(octets: &[u8]) -> bool {
    octets.iter().all(|&octet| octet == PADDING)
}

#[inline]
pub(super) fn read_reference(cursor: &mut Cursor) -> Result<u8, FrameError> {
    let reference = cursor.octet("message reference")?;
    cursor.explain(|| reference);
    Ok(reference)
}

#[inline(always)]
pub(super) fn read_protocol(cursor: &mut Cursor) -> Result<(), FrameError> {
    let protocol = cursor.octet("protocol id")?;
    cursor.explain(|| match protocol {
        0x00 => "plain SMS",
        0x20..=0x3F => "telematic interworking",
        0x40 => "type 0: acknowledged and discarded",
        0x41..=0x47 => "replaces an earlier message",
        0x7F => "SIM data download",
        _ => "other",
    });
    cursor.record.envelope.protocol_id = Some(protocol);
    Ok(())
}

#[inline(always)]
pub(super) fn read_coding(
    cursor: &mut Cursor,
    evidence: &mut Evidence,
) -> Result<CharacterSet, FrameError> {
    let dcs = cursor.octet("coding scheme")?;
    let scheme = Scheme::Sms(dcs);
    cursor.explain(|| scheme);
    evidence.dcs = Some(dcs);
    scheme.describe(&mut cursor.record.envelope);
    Ok(scheme.set())
}

#[inline(always)]
pub(super) fn read_time(cursor: &mut Cursor, evidence: &mut Evidence) -> Result<(), FrameError> {
    let octets = cursor.rest();
    let time = Timestamp::read(cursor, "time stamp");
    evidence.has_valid_time = matches!(time, Ok(Some(_))) || Timestamp::starts_with_date(octets);
    cursor.record.envelope.time = time?;
    Ok(())
}

/// The user data's length as stated, and in octets.
#[inline(always)]
pub(super) fn read_length(
    cursor: &mut Cursor,
    set: CharacterSet,
) -> Result<(usize, usize), FrameError> {
    let length = usize::from(cursor.octet("user data length")?);
    cursor.explain(|| plural(length, set.unit()));
    Ok((length, if set == CharacterSet::Septets { octets_for(length) } else { length }))
}

/// Takes what follows the last field of a `tpdu`, which should be nothing or padding.
pub(super) fn read_end(cursor: &mut Cursor, tpdu: &'static str, evidence: &mut Evidence) {
    let is_padded = check_end(cursor, tpdu, 0, evidence);
    cursor.take_rest(if is_padded { "padding" } else { "surplus" });
}

/// Which optional fields a report has, as TP-PI says (9.2.3.27).
#[derive(Clone, Copy)]
pub(super) struct ParameterIndicator {
    bits: u8,
    has_reserved: bool,
}

pub(super) fn read_indicator(cursor: &mut Cursor) -> Result<ParameterIndicator, FrameError> {
    const RESERVED: u8 = 0x78;
    const EXTENDED: u8 = 0x80;
    let bits = cursor.octet("parameters")?;
    cursor.explain(|| "which optional fields follow");
    let (mut last, mut has_reserved) = (bits, bits & RESERVED != 0);
    while last & EXTENDED != 0 {
        last = cursor.octet("parameters")?;
        has_reserved |= last & !EXTENDED != 0;
    }
    Ok(ParameterIndicator { bits, has_reserved })
}

/// Reads the optional fields of a report. User data that cannot be read gets a warning, and the
/// rest of the report is kept.
pub(super) fn read_optional(
    cursor: &mut Cursor,
    indicator: ParameterIndicator,
    has_header: bool,
    evidence: &mut Evidence,
) -> Result<(), FrameError> {
    if indicator.bits & 1 != 0 {
        read_protocol(cursor)?;
    }
    let set = if indicator.bits & 2 != 0 {
        read_coding(cursor, evidence)?
    } else {
        CharacterSet::Septets
    };
    if indicator.bits & 4 != 0 {
        let (length, needed) = read_length(cursor, set)?;
        let left = cursor.rest().len();
        if left < needed {
            return Err(cursor.error("user data", Damage::CutShort { needed, left }));
        }
        cursor.within(needed, |cursor| {
            let shape = Shape::packed(set, has_header, Extent::Counted(length));
            if let Err(error) = user_data::read(cursor, shape) {
                cursor.record.warn(NoticeKind::BadReportData(Box::new(error)).into());
                cursor.take_rest("user data");
            }
        });
        let record = &mut *cursor.record;
        if record.units.is_empty() {
            record.coding = None;
        }
        // Each report is shown on its own, with the text that it has, so none waits for others.
        // The concatenation element is still among the record's header elements.
        record.concat = None;
    }
    // A reserved bit says that more follows, which the standard tells a reader to discard.
    if indicator.has_reserved {
        cursor.take_rest("discarded");
    }
    Ok(())
}
