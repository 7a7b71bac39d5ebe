//! Reading SMS-DELIVER, SMS-SUBMIT and SMS-STATUS-REPORT.

use super::fields::{
    Evidence, check_end, is_padding, read_coding, read_end, read_indicator, read_length,
    read_optional, read_protocol, read_reference, read_time,
};
use super::{
    ENHANCED_VALIDITY, HAS_HEADER, RELATIVE_VALIDITY, REPLY_PATH, STATUS_REPORT, SUBMIT, TYPE,
    VALIDITY_FORMAT, WANTS_REPORT, lookalike, status,
};
use crate::codec::DecodeOptions;
use crate::frame::cursor::Cursor;
use crate::frame::damage::Damage;
use crate::frame::user_data::{self, Extent, Shape};
use crate::frame::{Address, Coding, Expiry, FrameError, Kind, Report, Timestamp, Validity};

#[inline(always)]
pub(crate) fn read_with_smsc(
    cursor: &mut Cursor,
    evidence: &mut Evidence,
) -> Result<(), FrameError> {
    cursor.record.envelope.smsc = Address::read_smsc(cursor, "SMSC length", "SMSC")?;
    read(cursor, evidence)
}

/// Fills the record as far as reading gets.
#[inline(always)]
pub(crate) fn read(cursor: &mut Cursor, evidence: &mut Evidence) -> Result<(), FrameError> {
    let tpdu = cursor.rest();
    let mut result = if lookalike::is_report_or_command(tpdu) {
        Err(cursor.error("first octet", Damage::NoMessage))
    } else {
        read_fields(cursor, evidence)
    };
    if let Err(error) = &mut result {
        error.set_may_be(lookalike::kind(tpdu));
    } else if cursor.record.error().is_some()
        && let Some(error) = &mut cursor.record.findings().error
    {
        error.set_may_be(lookalike::kind(tpdu));
    }
    result
}

#[inline(always)]
fn read_fields(cursor: &mut Cursor, evidence: &mut Evidence) -> Result<(), FrameError> {
    let first = cursor.octet("first octet")?;
    cursor.explain(|| describe_first(first));

    let (kind, set) = match first & TYPE {
        SUBMIT => {
            cursor.record.envelope.message_ref = Some(read_reference(cursor)?);
            cursor.record.envelope.to = Some(Address::read(cursor, "recipient")?);
            read_protocol(cursor)?;
            let set = read_coding(cursor, evidence)?;
            read_validity(cursor, first)?;
            (Kind::Submit, set)
        }
        STATUS_REPORT => return read_status_report(cursor, first, evidence),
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
    let has_header = first & HAS_HEADER != 0;
    cursor.within(
        octets,
        #[inline(always)]
        |cursor| {
            if !has_header && user_data::read_plain(cursor, set, length) {
                return Ok(());
            }
            user_data::read(cursor, Shape::packed(set, has_header, Extent::Counted(length)))
        },
    )?;
    // Padding holds nothing, and `check_end` has reported any other surplus.
    cursor.take_rest(if is_padded { "padding" } else { "surplus" });
    Ok(())
}

fn read_status_report(
    cursor: &mut Cursor,
    first: u8,
    evidence: &mut Evidence,
) -> Result<(), FrameError> {
    let reference = read_reference(cursor)?;
    cursor.record.envelope.to = Some(Address::read(cursor, "recipient")?);
    read_time(cursor, evidence)?;
    let discharged = Timestamp::read(cursor, "discharge time")?;
    let status = cursor.octet("status")?;
    cursor.explain(|| format!("{status}: {}", status::describe(status)));
    if !is_padding(cursor.rest()) {
        let indicator = read_indicator(cursor)?;
        read_optional(cursor, indicator, first & HAS_HEADER != 0, evidence)?;
    }
    read_end(cursor, "status report", evidence);

    let record = &mut *cursor.record;
    let is_text = record.coding().is_some_and(|coding| *coding != Coding::Data);
    // A text that cannot be decoded is still in the record, where it gives its error.
    let text = record.text(DecodeOptions::default()).ok().filter(|_| is_text);
    record.envelope.report_fields().report = Some(Report { reference, status, discharged, text });
    record.envelope.kind = Some(Kind::StatusReport);
    Ok(())
}

/// Reads TP-VP, in the format that the `first` octet names (9.2.3.12).
fn read_validity(cursor: &mut Cursor, first: u8) -> Result<(), FrameError> {
    cursor.record.envelope.validity = match first & VALIDITY_FORMAT {
        0 => return Ok(()),
        RELATIVE_VALIDITY => {
            let period = Validity(cursor.octet("validity")?);
            cursor.explain(|| period);
            Some(Expiry::from(period))
        }
        ENHANCED_VALIDITY => {
            let expiry = Expiry::from_enhanced(cursor.array("validity")?);
            cursor.explain(|| match expiry {
                Some(expiry) => format!("enhanced format, {expiry}"),
                None => "enhanced format".into(),
            });
            expiry
        }
        _ => Timestamp::read(cursor, "validity")?.map(Expiry::at),
    };
    Ok(())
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
