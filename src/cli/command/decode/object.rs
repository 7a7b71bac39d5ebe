//! A decoded message as an object.

use sms7::{Coding, Frame, Kind, Record};

use crate::cli::read::{Role, Row};
use crate::cli::write::{Fields, Label};

/// The keys that are no lists. Only parts that are not joined have a number of their own.
pub fn keys(has_parts: bool) -> Vec<&'static str> {
    let keys = [
        "text",
        "data",
        "alphabet",
        "single",
        "part",
        "parts",
        "ref",
        "type",
        "from",
        "to",
        "smsc",
        "time",
        "status",
        "discharged",
        "class",
        "protocol_id",
        "language",
        "message_id",
        "serial",
        "warning",
        "frame",
        "guessed",
    ];
    keys.into_iter().filter(|&key| has_parts || key != "part").collect()
}

/// The concatenation reference. Pages are joined by their serial number instead.
pub fn reference(record: &Record) -> Option<u16> {
    record.part().filter(|_| record.envelope().serial().is_none()).map(|part| part.reference())
}

pub struct MessageObject<'a> {
    /// The lowest part that came, which speaks for the message.
    pub first: &'a Record,
    pub missing: Vec<u8>,
    pub is_guessed: bool,
    /// Whether that is shown without the others.
    pub is_alone: bool,
    pub error: Option<String>,
}

impl MessageObject<'_> {
    pub fn fill(&self, text: &str, row: Option<&Row>, fields: &mut Fields) {
        let (record, envelope) = (self.first, self.first.envelope());
        let report = envelope.report();
        fields.some("text", report.and_then(|report| report.text()));
        if let Some(coding) = record.coding() {
            fields.put(if *coding == Coding::Data { "data" } else { "text" }, text);
            fields.put("alphabet", Label::of_coding(coding));
            fields.some("single", coding.alphabet().and_then(Label::single));
            fields.some(
                "part",
                record
                    .part()
                    .filter(|_| self.is_alone && record.needs_others())
                    .map(|it| it.number()),
            );
            fields.put("parts", record.total());
        }
        if !self.missing.is_empty() {
            fields.list("missing", &self.missing);
        }
        fields.some("ref", reference(record).or(report.map(|report| report.reference().into())));
        let (kind, hazard) = match envelope.kind() {
            Some(Kind::Deliver) => (Some("deliver"), None),
            Some(Kind::Submit) => (Some("submit"), None),
            Some(Kind::StatusReport) => (Some("status-report"), None),
            Some(Kind::Broadcast) => (Some("cbs"), None),
            Some(Kind::Etws(hazard)) => (Some("etws"), Some(hazard.name())),
            _ => (None, None),
        };
        fields.some("type", kind);

        // What the record does not say, its row may.
        let or_row = |own: Option<String>, role| own.or_else(|| Some(row?.value(role)?.to_owned()));
        fields.some("from", or_row(envelope.from().map(ToString::to_string), Role::From));
        fields.some("to", or_row(envelope.to().map(ToString::to_string), Role::To));
        fields.some("smsc", envelope.smsc().map(ToString::to_string));
        fields.some("time", or_row(envelope.time().map(|time| time.to_string()), Role::Time));
        fields.some("status", report.map(|report| report.status()));
        fields.some(
            "discharged",
            report.and_then(|report| report.discharged()).map(|time| time.to_string()),
        );
        fields.some("class", envelope.class());
        fields.some("protocol_id", envelope.protocol_id().filter(|&id| id != 0));
        envelope.ports().iter().for_each(|ports| fields.list("ports", ports));
        fields.some("language", envelope.language().as_ref().map(|language| language.as_str()));
        fields.some("message_id", envelope.message_id());
        fields.some("serial", envelope.serial());
        fields.some("warning", hazard);
        fields.some("frame", record.frame().map(Frame::name));
        fields.some("guessed", self.is_guessed.then_some(true));
        self.error.iter().for_each(|error| fields.error(error));
    }
}
