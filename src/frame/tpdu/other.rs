//! Reading SMS-COMMAND, SMS-DELIVER-REPORT and SMS-SUBMIT-REPORT (TS 23.040, 9.2.2).
//!
//! Each has the type bits of another TPDU, so only a frame that knows the direction can call these.

use super::HAS_HEADER;
use super::fields::{self, Evidence};
use crate::frame::cursor::Cursor;
use crate::frame::{Address, Command, FrameError, Kind};
use crate::wording::plural;

/// Reads an SMS-COMMAND behind an SMSC prefix, as a host gives it to a modem.
pub(crate) fn read_command_with_smsc(
    cursor: &mut Cursor,
    evidence: &mut Evidence,
) -> Result<(), FrameError> {
    cursor.record.envelope.smsc = Address::read_smsc(cursor, "SMSC length", "SMSC")?;
    read_command(cursor, evidence)
}

pub(crate) fn read_command(cursor: &mut Cursor, evidence: &mut Evidence) -> Result<(), FrameError> {
    cursor.octet("first octet")?;
    cursor.explain(|| "SMS-COMMAND");
    cursor.record.envelope.message_ref = Some(fields::read_reference(cursor)?);
    fields::read_protocol(cursor)?;
    let code = cursor.octet("command")?;
    let meanings =
        ["enquire", "cancel the status report", "delete the message", "ask for a status report"];
    cursor.explain(|| meanings.get(usize::from(code)).unwrap_or(&"the centre's own, or reserved"));
    let reference = cursor.octet("message number")?;
    cursor.explain(|| reference);
    cursor.record.envelope.to = Some(Address::read(cursor, "recipient")?);
    let length = cursor.octet("data length")?;
    cursor.explain(|| plural(length, "octet"));
    // TP-CD is a parameter for the service centre and no message, so only the trace shows it.
    if length > 0 {
        cursor.take("command data", length.into())?;
    }
    fields::read_end(cursor, "command", evidence);
    cursor.record.envelope.report_fields().command = Some(Command { code, reference });
    cursor.record.envelope.kind = Some(Kind::Command);
    Ok(())
}

/// Reads a report of this `kind`. One in an RP-ERROR `has_failed`, and starts with the cause.
pub(crate) fn read_report(
    cursor: &mut Cursor,
    kind: Kind,
    has_failed: bool,
    evidence: &mut Evidence,
) -> Result<(), FrameError> {
    let first = cursor.octet("first octet")?;
    cursor.explain(|| format!("SMS-{}", kind.name().to_uppercase()));
    if has_failed {
        let cause = cursor.octet("failure cause")?;
        cursor.explain(|| cause);
        cursor.record.envelope.report_fields().failure_cause = Some(cause);
    }
    // Before release 1998, a report ended here.
    if !cursor.rest().is_empty() {
        let indicator = fields::read_indicator(cursor)?;
        if kind == Kind::SubmitReport {
            fields::read_time(cursor, evidence)?;
        }
        fields::read_optional(cursor, indicator, first & HAS_HEADER != 0, evidence)?;
    }
    fields::read_end(cursor, "report", evidence);
    Ok(())
}
