//! Writing the records of a message that is held whole.

use anyhow::Result;
use sms7::{Coding, Outgoing, Plan, Warning};

use crate::cli::input::Origin;
use crate::cli::output::{Fields, Hex, Output};
use crate::cli::session::Session;
use crate::cli::values::Format;

/// One record as an object.
#[derive(Clone, Copy)]
pub struct PartObject<'a> {
    message: Option<u64>,
    record: &'a Outgoing,
    parts: usize,
    coding: &'a Coding,
    format: Format,
}

/// Puts the keys of `encode`.
pub fn fill(part: Option<PartObject>, fields: &mut Fields) {
    let (record, coding) = (part.map(|it| it.record), part.map(|it| it.coding));
    fields.some("message", part.and_then(|it| it.message));
    fields.some("part", record.map(Outgoing::number));
    fields.some("parts", part.map(|it| it.parts));
    fields.coding(coding);
    fields.some("dcs", record.map(Outgoing::dcs));
    fields.some("udhi", record.map(Outgoing::udhi));
    fields.some("udl", record.and_then(Outgoing::udl));
    fields.some("hex", record.map(|it| Hex(it.octets())));
    fields.some("tpdu_length", record.and_then(Outgoing::tpdu_length));
    fields.some("frame", record.map(|it| it.frame().name()));
    fields.some("format", part.map(|it| it.format.name()));
    fields.some("edition", coding.and_then(|it| Some(it.alphabet()?.edition()?.name())));
}

/// Writes the records of each planned message in the format that the flags ask for.
pub struct Writer {
    /// Whether each record says how long it is, so that several can share a binary stream.
    pub has_lengths: bool,
    pub format: Format,
    pub at: bool,
}

impl Writer {
    #[inline(always)]
    pub fn write(&self, plan: Plan, origin: Origin, session: &mut Session) -> Result<()> {
        if session.objects.is_some() {
            self.write_objects(plan, origin, session);
            return Ok(());
        }
        let parts = plan.parts();
        if parts > 1 && !self.format.is_hex() && session.files.is_none() && !self.has_lengths {
            let advice = "binary output does not mark where a part ends; \
                          use --output-dir DIR or a hex format";
            session.fail(origin, format_args!("the message needs {parts} parts, and {advice}"));
            return Ok(());
        }
        if session.files.is_none() {
            plan.for_each_record(
                #[inline(always)]
                |record| {
                    session.warn(origin.place, record.warnings());
                    self.write_record(record, &mut session.out);
                },
            );
            return Ok(());
        }
        for record in plan.records() {
            // `decode` takes a binary file for bare text, so it does no harm if one looks like a
            // frame.
            if self.format.is_hex() || record.warnings() != [Warning::LooksFramed] {
                session.warn(origin.place, record.warnings());
            }
            session.start_record(origin.number.unwrap_or(1), record.number())?;
            self.write_record(&record, &mut session.out);
        }
        Ok(())
    }

    #[inline(always)]
    fn write_record(&self, record: &Outgoing, out: &mut Output) {
        if let Some(length) = record.tpdu_length().filter(|_| self.at) {
            writeln!(out, "AT+CMGS={length}");
        }
        if self.format.is_hex() && !record.octets().is_empty() {
            out.fill(|buffer| {
                record.write_hex(buffer);
                buffer.push(b'\n');
            });
        } else {
            out.write(record.octets());
        }
    }

    fn write_objects(&self, plan: Plan, origin: Origin, session: &mut Session) {
        let (coding, parts) = (&plan.coding(), plan.parts());
        for record in plan.records() {
            // An object names its frame, so no reader will mistake it.
            for warning in
                record.warnings().iter().filter(|&warning| *warning != Warning::LooksFramed)
            {
                session.warn(origin.place, std::slice::from_ref(warning));
            }
            let part = PartObject {
                message: origin.number,
                record: &record,
                parts,
                coding,
                format: self.format,
            };
            session.object(origin, |fields| fill(Some(part), fields));
        }
    }
}
