//! The TPDUs that have the type bits of another, so that only their command or result names them
//! (TS 27.005, 4.3, 4.5 and 4.6), or in a capture their destination.

use crate::frame::tpdu::{self, Evidence};
use crate::frame::{Cursor, Frame, Kind, Record};
use crate::reader::Reader;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum ModemTpdu {
    /// What follows `AT+CNMA`. It `has_failed` if the host refuses the message.
    DeliverReport { has_failed: bool },
    /// The `<ackpdu>` of `+CMGS`.
    SubmitReport,
    /// An SMS-COMMAND. It has an SMSC prefix after `AT+CMGC`, and none in MAP.
    Command { has_smsc: bool },
}

pub(super) fn read(reader: &Reader, octets: &[u8], kind: ModemTpdu, record: &mut Record) {
    let has_smsc = kind == ModemTpdu::Command { has_smsc: true };
    record.reset(Some(if has_smsc { Frame::Pdu } else { Frame::Tpdu }), reader.traces);
    let cursor = &mut Cursor::new(octets, &reader.options, record);
    cursor.title(if has_smsc { "PDU" } else { "TPDU" });
    let evidence = &mut Evidence::default();
    let mut read_report = |cursor: &mut Cursor, kind, has_failed| {
        let result = tpdu::read_report(cursor, kind, has_failed, evidence);
        cursor.record.envelope.kind = Some(kind);
        result
    };
    let result = match kind {
        ModemTpdu::DeliverReport { has_failed } => {
            read_report(cursor, Kind::DeliverReport, has_failed)
        }
        ModemTpdu::SubmitReport => read_report(cursor, Kind::SubmitReport, false),
        ModemTpdu::Command { has_smsc: true } => tpdu::read_command_with_smsc(cursor, evidence),
        ModemTpdu::Command { has_smsc: false } => tpdu::read_command(cursor, evidence),
    };
    if let Err(error) = result {
        record.fail(error);
    }
    // A converter copies a record without text. It would rewrite one with text as if it were the
    // TPDU whose type bits it has.
    if reader.keeps_octets && record.units.is_empty() {
        record.findings().octets = Some(octets.into());
    }
}
