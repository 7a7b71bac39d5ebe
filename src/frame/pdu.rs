//! SMS-DELIVER, SMS-SUBMIT and SMS-STATUS-REPORT (TS 23.040, 9.2.2).

use super::cursor::Cursor;
use super::dcs::{self, Coding};
use super::fault::Damage;
use super::user_data::{self, Shape};
use super::{Address, Envelope, FrameError, Kind, Reader, Submessage, Timestamp, Validity};
use crate::codec::octets_for;
use crate::wording::plural;

// The first octet.
const TYPE: u8 = 0x03;
const SUBMIT: u8 = 0x01;
const STATUS_REPORT: u8 = 0x02;
const NO_MORE_MESSAGES: u8 = 0x04;
const VALIDITY_FORMAT: u8 = 0x18;
const ENHANCED_VALIDITY: u8 = 0x08;
const RELATIVE_VALIDITY: u8 = 0x10;
const WANTS_REPORT: u8 = 0x20;
const HAS_HEADER: u8 = 0x40;
const REPLY_PATH: u8 = 0x80;

/// What a SIM fills the rest of a record with.
const PADDING: u8 = 0xFF;

/// The signs, as far as reading got, that a record is a PDU and not text that starts like one.
#[derive(Debug, Default)]
pub(super) struct Evidence {
    has_sound_time: bool,
    /// The lengths add up to the record's.
    is_whole: bool,
}

impl Evidence {
    pub fn is_convincing(&self, envelope: &Envelope) -> bool {
        let Some(address) = &envelope.address else { return false };
        let smsc_is = |test: fn(&Address) -> bool| envelope.smsc.as_ref().is_none_or(test);
        // The fewer signs there are, the more everyday the addresses have to be.
        match (self.is_whole, self.has_sound_time) {
            (true, true) => smsc_is(Address::is_well_typed),
            (false, true) => smsc_is(Address::is_sound) && address.is_sound(),
            (true, false) => smsc_is(Address::is_everyday) && address.is_sound(),
            (false, false) => {
                smsc_is(Address::is_everyday) && address.is_everyday() && address.is_long()
            }
        }
    }
}

/// Fills `submessage` as far as reading gets.
pub(super) fn read(
    cursor: &mut Cursor,
    reader: &Reader,
    has_smsc: bool,
    submessage: &mut Submessage,
    evidence: &mut Evidence,
) -> Result<(), FrameError> {
    let envelope = &mut submessage.envelope;
    if has_smsc {
        envelope.smsc = Address::read_smsc(cursor)?;
    }
    let first = cursor.octet("first octet")?;
    cursor.explain(|| describe_first(first));

    let coding = match first & TYPE {
        SUBMIT => {
            read_reference(cursor)?;
            envelope.address = Some(Address::read(cursor, "recipient")?);
            read_protocol(cursor)?;
            let coding = read_coding(cursor)?;
            read_validity(cursor, first)?;
            envelope.kind = Some(Kind::Submit);
            coding
        }
        STATUS_REPORT => return read_report(cursor, envelope, evidence),
        // The fourth type is reserved, and to be read as SMS-DELIVER (9.2.3.1).
        _ => {
            envelope.address = Some(Address::read(cursor, "sender")?);
            read_protocol(cursor)?;
            let coding = read_coding(cursor)?;
            envelope.time = read_time(cursor, evidence)?;
            envelope.kind = Some(Kind::Deliver);
            coding
        }
    };

    let (length, octets) = read_length(cursor, coding)?;
    let record_end = cursor.offset() + cursor.rest().len();
    let is_padded = check_end(cursor, "user data", octets, evidence);
    cursor.limit(octets);
    let data_end = cursor.offset() + cursor.rest().len();
    let shape = Shape::of_pdu(coding, first & HAS_HEADER != 0, length);
    user_data::read(cursor, reader, shape, submessage)?;
    if data_end < record_end {
        cursor.mark(if is_padded { "padding" } else { "surplus" }, data_end..record_end);
    }
    Ok(())
}

fn read_report(
    cursor: &mut Cursor,
    envelope: &mut Envelope,
    evidence: &mut Evidence,
) -> Result<(), FrameError> {
    let reference = read_reference(cursor)?;
    envelope.address = Some(Address::read(cursor, "recipient")?);
    envelope.time = read_time(cursor, evidence)?;
    Timestamp::read(cursor, "discharge time")?;
    let status = cursor.octet("status")?;
    cursor.explain(|| describe_status(status));
    envelope.kind = Some(Kind::StatusReport { reference, status });

    if !is_padding(cursor.rest()) {
        let present = cursor.octet("parameters")?;
        cursor.explain(|| "which optional fields follow");
        let mut extension = present;
        while extension & 0x80 != 0 {
            extension = cursor.octet("parameters")?;
        }
        if present & 1 != 0 {
            read_protocol(cursor)?;
        }
        let coding = if present & 2 != 0 { read_coding(cursor)? } else { Coding::Septets };
        if present & 4 != 0 {
            let (_, octets) = read_length(cursor, coding)?;
            cursor.take("user data", octets)?;
        }
    }
    let is_padded = check_end(cursor, "status report", 0, evidence);
    if !cursor.rest().is_empty() {
        cursor.take(if is_padded { "padding" } else { "surplus" }, cursor.rest().len())?;
    }
    Ok(())
}

/// Notes whether the record ends, but for padding, after `needed` more octets.
fn check_end(
    cursor: &mut Cursor,
    field: &'static str,
    needed: usize,
    evidence: &mut Evidence,
) -> bool {
    let left = cursor.rest().len();
    evidence.is_whole = cursor.rest().get(needed..).is_some_and(is_padding);
    if !evidence.is_whole && left > needed {
        *cursor.damage = Some(cursor.error(field, Damage::Surplus { needed, left }));
    }
    evidence.is_whole
}

fn is_padding(octets: &[u8]) -> bool {
    octets.iter().all(|&octet| octet == PADDING)
}

fn read_reference(cursor: &mut Cursor) -> Result<u8, FrameError> {
    let reference = cursor.octet("message reference")?;
    cursor.explain(|| reference);
    Ok(reference)
}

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
    Ok(())
}

fn read_coding(cursor: &mut Cursor) -> Result<Coding, FrameError> {
    let dcs = cursor.octet("coding scheme")?;
    cursor.explain(|| dcs::describe_sms(dcs));
    Ok(Coding::of_sms(dcs))
}

fn read_time(
    cursor: &mut Cursor,
    evidence: &mut Evidence,
) -> Result<Option<Timestamp>, FrameError> {
    let octets = cursor.rest();
    let time = Timestamp::read(cursor, "time stamp");
    evidence.has_sound_time = matches!(time, Ok(Some(_))) || Timestamp::is_sound(octets);
    time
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
fn read_length(cursor: &mut Cursor, coding: Coding) -> Result<(usize, usize), FrameError> {
    let length = usize::from(cursor.octet("user data length")?);
    cursor.explain(|| plural(length, coding.unit()));
    Ok((length, if coding == Coding::Septets { octets_for(length) } else { length }))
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

fn describe_status(status: u8) -> String {
    let outcome = match status {
        0x00 => "delivered",
        0x01..=0x1F => "completed",
        0x20..=0x3F => "temporary error, still trying",
        0x40..=0x5F => "permanent error",
        0x60..=0x7F => "temporary error, given up",
        _ => "reserved",
    };
    format!("{status}: {outcome}")
}

/// Everything of a PDU that comes before its user data.
#[derive(Clone, Debug)]
pub(crate) struct PduHead {
    /// Whether the SMSC prefix is there at all, as a modem wants it.
    pub has_smsc: bool,
    pub smsc: Option<Address>,
    pub route: Route,
    pub status_report: bool,
    pub class: Option<u8>,
}

#[derive(Clone, Debug)]
pub(crate) enum Route {
    Submit { to: Address, validity: Option<Validity> },
    Deliver { from: Address, time: Timestamp },
}

impl PduHead {
    /// Writes up to the user data length, and says where in `out` the TPDU starts.
    pub(super) fn write(&self, dcs: u8, has_header: bool, out: &mut Vec<u8>) -> usize {
        match self.smsc {
            Some(smsc) if self.has_smsc => smsc.write_smsc(out),
            _ => out.extend(self.has_smsc.then_some(0)),
        }
        let start = out.len();
        let flag = |is_set, flag| if is_set { flag } else { 0 };
        let flags = flag(has_header, HAS_HEADER) | flag(self.status_report, WANTS_REPORT);
        match &self.route {
            Route::Submit { to, validity } => {
                // The modem replaces a message reference of 0 with its own.
                out.extend([SUBMIT | flags | flag(validity.is_some(), RELATIVE_VALIDITY), 0]);
                to.write(out);
                out.extend([0, dcs]);
                out.extend(validity.map(|period| period.0));
            }
            Route::Deliver { from, time } => {
                out.push(NO_MORE_MESSAGES | flags);
                from.write(out);
                out.extend([0, dcs]);
                time.write(out);
            }
        }
        start
    }
}
