//! Reading SMS-DELIVER, SMS-SUBMIT and SMS-STATUS-REPORT.

use super::{
    ENHANCED_VALIDITY, HAS_HEADER, RELATIVE_VALIDITY, REPLY_PATH, STATUS_REPORT, SUBMIT, TYPE,
    VALIDITY_FORMAT, WANTS_REPORT, other,
};
use crate::codec::{DecodeOptions, octets_for};
use crate::frame::cursor::Cursor;
use crate::frame::damage::Damage;
use crate::frame::dcs::{CharacterSet, Scheme};
use crate::frame::user_data::{self, Extent, Shape};
use crate::frame::{Address, Coding, FrameError, Kind, Report, Timestamp, Validity};
use crate::wording::plural;

/// What a SIM fills the rest of a record with.
const PADDING: u8 = 0xFF;

/// The signs, as far as reading got, that a record is a TPDU and not text that starts like one.
#[derive(Debug, Default)]
pub(crate) struct Evidence {
    pub has_sound_time: bool,
    /// The lengths add up to the record's.
    pub is_whole: bool,
    pub dcs: Option<u8>,
}

#[inline]
pub(crate) fn read_with_smsc(
    cursor: &mut Cursor,
    evidence: &mut Evidence,
) -> Result<(), FrameError> {
    cursor.record.envelope.smsc = Address::read_smsc(cursor, "SMSC length", "SMSC")?;
    read(cursor, evidence)
}

/// Fills the record as far as reading gets.
#[inline]
pub(crate) fn read(cursor: &mut Cursor, evidence: &mut Evidence) -> Result<(), FrameError> {
    let tpdu = cursor.rest();
    let mut result = match other::is_plainly_other(tpdu) {
        true => Err(cursor.error("first octet", Damage::NoMessage)),
        false => read_fields(cursor, evidence),
    };
    if let Err(error) = &mut result {
        error.set_may_be(other::kind(tpdu));
    } else if cursor.record.error().is_some()
        && let Some(error) = &mut cursor.record.findings().error
    {
        error.set_may_be(other::kind(tpdu));
    }
    result
}

fn read_fields(cursor: &mut Cursor, evidence: &mut Evidence) -> Result<(), FrameError> {
    let first = cursor.octet("first octet")?;
    cursor.explain(|| describe_first(first));

    let (kind, set) = match first & TYPE {
        SUBMIT => {
            read_reference(cursor)?;
            cursor.record.envelope.to = Some(Address::read(cursor, "recipient")?);
            read_protocol(cursor)?;
            let set = read_coding(cursor, evidence)?;
            read_validity(cursor, first)?;
            (Kind::Submit, set)
        }
        STATUS_REPORT => return read_report(cursor, first, evidence),
        // The fourth type is reserved, and to be read as SMS-DELIVER (9.2.3.1).
        _ => {
            cursor.record.envelope.from = Some(Address::read(cursor, "sender")?);
            read_protocol(cursor)?;
            let set = read_coding(cursor, evidence)?;
            read_time(cursor, evidence)?;
            (Kind::Deliver, set)
        }
    };
    cursor.record.envelope.kind = Some(kind);

    let (length, octets) = read_length(cursor, set)?;
    let is_padded = check_end(cursor, "user data", octets, evidence);
    let shape = Shape::packed(set, first & HAS_HEADER != 0, Extent::Counted(length));
    cursor.within(octets, |cursor| user_data::read(cursor, shape))?;
    cursor.take_rest(if is_padded { "padding" } else { "surplus" });
    Ok(())
}

fn read_report(cursor: &mut Cursor, first: u8, evidence: &mut Evidence) -> Result<(), FrameError> {
    const RESERVED: u8 = 0x78;
    const EXTENDED: u8 = 0x80;
    let reference = read_reference(cursor)?;
    cursor.record.envelope.to = Some(Address::read(cursor, "recipient")?);
    read_time(cursor, evidence)?;
    let discharged = Timestamp::read(cursor, "discharge time")?;
    let status = cursor.octet("status")?;
    cursor.explain(|| format!("{status}: {}", describe_status(status)));

    let mut text = None;
    if !is_padding(cursor.rest()) {
        let present = cursor.octet("parameters")?;
        cursor.explain(|| "which optional fields follow");
        let (mut last, mut has_reserved) = (present, present & RESERVED != 0);
        while last & EXTENDED != 0 {
            last = cursor.octet("parameters")?;
            has_reserved |= last & !EXTENDED != 0;
        }
        if present & 1 != 0 {
            read_protocol(cursor)?;
        }
        let set =
            if present & 2 != 0 { read_coding(cursor, evidence)? } else { CharacterSet::Septets };
        if present & 4 != 0 {
            text = read_remark(cursor, set, first & HAS_HEADER != 0)?;
        }
        // A reserved bit says that more follows, which a reader is to discard (9.2.3.27).
        if has_reserved {
            cursor.take_rest("discarded");
        }
    }
    let is_padded = check_end(cursor, "status report", 0, evidence);
    cursor.take_rest(if is_padded { "padding" } else { "surplus" });
    let envelope = &mut cursor.record.envelope;
    envelope.report = Some(Box::new(Report { reference, status, discharged, text }));
    envelope.kind = Some(Kind::StatusReport);
    Ok(())
}

/// The text in a status report. User data that is no text does not spoil the report.
fn read_remark(
    cursor: &mut Cursor,
    set: CharacterSet,
    has_header: bool,
) -> Result<Option<String>, FrameError> {
    let (length, needed) = read_length(cursor, set)?;
    let left = cursor.rest().len();
    if left < needed {
        return Err(cursor.error("user data", Damage::CutShort { needed, left }));
    }
    let shape = Shape::packed(set, has_header, Extent::Counted(length));
    cursor.within(needed, |cursor| {
        if user_data::read(cursor, shape).is_err() {
            cursor.take_rest("user data");
        }
    });
    let record = &mut *cursor.record;
    let is_text = record.coding.as_ref().is_some_and(|coding| *coding != Coding::Data);
    let text =
        record.text(DecodeOptions::default()).ok().filter(|text| is_text && !text.is_empty());
    (record.coding, record.concat) = (None, None);
    record.units.clear();
    Ok(text)
}

/// Notes whether the record ends, but for padding, after `needed` more octets.
#[inline]
fn check_end(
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

fn is_padding(octets: &[u8]) -> bool {
    octets.iter().all(|&octet| octet == PADDING)
}

#[inline]
fn read_reference(cursor: &mut Cursor) -> Result<u8, FrameError> {
    let reference = cursor.octet("message reference")?;
    cursor.explain(|| reference);
    Ok(reference)
}

#[inline]
fn read_protocol(cursor: &mut Cursor) -> Result<(), FrameError> {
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

#[inline]
fn read_coding(cursor: &mut Cursor, evidence: &mut Evidence) -> Result<CharacterSet, FrameError> {
    let dcs = cursor.octet("coding scheme")?;
    let scheme = Scheme::Sms(dcs);
    cursor.explain(|| scheme);
    (evidence.dcs, cursor.record.envelope.class) = (Some(dcs), scheme.class());
    Ok(scheme.set())
}

#[inline]
fn read_time(cursor: &mut Cursor, evidence: &mut Evidence) -> Result<(), FrameError> {
    let octets = cursor.rest();
    let time = Timestamp::read(cursor, "time stamp");
    evidence.has_sound_time = matches!(time, Ok(Some(_))) || Timestamp::is_sound(octets);
    cursor.record.envelope.time = time?;
    Ok(())
}

fn read_validity(cursor: &mut Cursor, first: u8) -> Result<(), FrameError> {
    match first & VALIDITY_FORMAT {
        0 => {}
        RELATIVE_VALIDITY => {
            let period = Validity(cursor.octet("validity")?);
            cursor.explain(|| period);
        }
        ENHANCED_VALIDITY => {
            let [format, value, ..] = cursor.array::<7>("validity")?;
            cursor.explain(|| match format & 0x87 {
                1 => format!("enhanced format, {}", Validity(value)),
                2 => format!("enhanced format, {value} seconds"),
                _ => "enhanced format".into(),
            });
        }
        _ => drop(Timestamp::read(cursor, "validity")?),
    }
    Ok(())
}

/// The user data's length as stated, and in octets.
#[inline]
fn read_length(cursor: &mut Cursor, set: CharacterSet) -> Result<(usize, usize), FrameError> {
    let length = usize::from(cursor.octet("user data length")?);
    cursor.explain(|| plural(length, set.unit()));
    Ok((length, if set == CharacterSet::Septets { octets_for(length) } else { length }))
}

fn describe_first(first: u8) -> String {
    let (kind, report) = match first & TYPE {
        SUBMIT => ("SMS-SUBMIT", "asks for a status report"),
        STATUS_REPORT => ("SMS-STATUS-REPORT", "answers a command"),
        _ => ("SMS-DELIVER", "the sender gets a status report"),
    };
    let flags = [(HAS_HEADER, "with a header"), (WANTS_REPORT, report), (REPLY_PATH, "reply path")];
    let set = flags.into_iter().filter(|(flag, _)| first & flag != 0).map(|(_, meaning)| meaning);
    [kind].into_iter().chain(set).collect::<Vec<_>>().join(", ")
}

fn describe_status(status: u8) -> &'static str {
    match status {
        0x00 => "delivered",
        0x01 | 0x02 | 0x10..=0x1F => "completed",
        0x20..=0x25 | 0x30..=0x3F => "temporary error, still trying",
        0x40..=0x49 | 0x50..=0x5F => "permanent error",
        0x60..=0x65 | 0x70..=0x7F => "temporary error, given up",
        _ => "reserved, read as service rejected",
    }
}
