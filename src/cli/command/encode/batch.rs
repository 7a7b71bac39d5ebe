//! Writing the records of a message that is held whole.

use anyhow::Result;
use sms7::{Outgoing, Plan, Warning};

use crate::cli::flags::Format;
use crate::cli::read::Origin;
use crate::cli::session::Session;
use crate::cli::write::{Directory, Output};

pub const KEYS: &[&str] = &[
    "message",
    "part",
    "parts",
    "alphabet",
    "single",
    "dcs",
    "udhi",
    "udl",
    "hex",
    "tpdu_length",
    "frame",
    "format",
    "edition",
];

pub struct Writer {
    pub format: Format,
    pub at: bool,
    pub directory: Option<Directory>,
}

impl Writer {
    #[inline]
    pub fn write(&self, plan: Plan, origin: Origin, session: &mut Session) -> Result<()> {
        if session.objects.is_some() {
            self.write_objects(plan, origin, session);
            return Ok(());
        }
        let parts = plan.parts();
        if parts > 1 && !self.format.is_hex() && self.directory.is_none() {
            let advice = "a binary stream has no record ends; use --output-dir DIR or a hex format";
            session.fail(origin, format_args!("the message needs {parts} parts, and {advice}"));
            return Ok(());
        }
        let Some(directory) = &self.directory else {
            plan.for_each_record(|record| {
                session.warn(origin.place, record.warnings());
                self.write_record(record, &mut session.out);
            });
            return Ok(());
        };
        for record in plan.records() {
            // Binary input is bare text unless it is said to be more.
            if self.format.is_hex() || record.warnings() != [Warning::LooksFramed] {
                session.warn(origin.place, record.warnings());
            }
            let mut file = directory.open(origin.number.unwrap_or(1), record.number())?;
            self.write_record(&record, &mut file);
            file.commit()?;
        }
        Ok(())
    }

    #[inline]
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
        let (alphabet, parts) = (plan.alphabet().clone(), plan.parts());
        for record in plan.records() {
            // An object names its frame.
            for warning in
                record.warnings().iter().filter(|&warning| *warning != Warning::LooksFramed)
            {
                session.warn(origin.place, std::slice::from_ref(warning));
            }
            session.object(origin, |fields| {
                fields.some("message", origin.number);
                fields.put("part", record.number());
                fields.put("parts", parts);
                fields.alphabet(&alphabet);
                fields.put("dcs", record.dcs());
                fields.put("udhi", record.udhi());
                fields.some("udl", record.udl());
                fields.put("hex", const_hex::encode_upper(record.octets()));
                fields.some("tpdu_length", record.tpdu_length());
                fields.put("frame", record.frame().name());
                fields.put("format", self.format.name());
                fields.some("edition", alphabet.edition().map(|edition| edition.name()));
            });
        }
    }
}
