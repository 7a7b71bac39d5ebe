//! Printing a message, as text or as an object.

use std::fmt;

use anyhow::Result;
use sms7::{DecodeError, DecodeOptions, Kind, Record, Warning};

use super::object::MessageObject;
use crate::cli::advice;
use crate::cli::command::join::Joined;
use crate::cli::input::Origin;
use crate::cli::output::Tally;
use crate::cli::session::Session;

const NO_TEXT: Tally = Tally {
    one: "record has no text to print",
    many: "records have no text to print",
    advice: "--json shows such records",
};

/// The character that follows a text.
#[derive(Clone, Copy)]
pub enum Ending {
    Null,
    Newline,
}

impl From<Ending> for char {
    fn from(ending: Ending) -> Self {
        match ending {
            Ending::Null => '\0',
            Ending::Newline => '\n',
        }
    }
}

/// Decodes messages and writes them to the output.
pub struct Printer {
    pub options: DecodeOptions,
    /// What follows each text.
    pub ending: Option<Ending>,
    /// Whether parts are printed without being joined.
    pub keeps_parts: bool,
    text: String,
}

impl Printer {
    pub fn new(options: DecodeOptions, keeps_parts: bool) -> Self {
        Self { options, ending: None, keeps_parts, text: String::new() }
    }

    /// Prints a record on its own.
    #[inline(always)]
    pub fn record(&mut self, record: &Record, origin: Origin, session: &mut Session) {
        if session.objects.is_some() || record.coding().is_none() {
            return self.describe(record, origin, session);
        }
        let written = session.out.fill_text(
            #[inline(always)]
            |out| {
                let substitutes = record.write_text(self.options, out)?;
                if let Some(ending) = self.ending {
                    out.push(ending.into());
                }
                Ok(substitutes)
            },
        );
        match written {
            Ok(0) => {}
            Ok(_) => drop(warn_of_substitutes(record, origin, session)),
            Err(error) => refuse(&error, record, origin, session),
        }
    }

    /// Prints a record as an object, or deals with one that has no text.
    #[inline(never)]
    fn describe(&mut self, record: &Record, origin: Origin, session: &mut Session) {
        self.text.clear();
        match record.write_text(self.options, &mut self.text) {
            Ok(substitutes) => {
                let error = record.error().map(|it| advice::on_frame_error(it, &session.options));
                let mut object = MessageObject::of(record, self.keeps_parts);
                object.error = error.as_deref();
                object.add_warnings(record.warnings().iter().map(Warning::name));
                self.write(object, substitutes, origin, session);
            }
            Err(error) => refuse(&error, record, origin, session),
        }
    }

    /// Prints a message of joined parts.
    pub fn message(&mut self, joined: &Joined, session: &mut Session) -> Result<()> {
        let message = &joined.message;
        if let Some(cause) = joined.error.as_ref().filter(|_| joined.is_refused) {
            session.write_failure(joined.origin(), cause);
            return Ok(());
        }
        self.text.clear();
        match message.write_text(self.options, &mut self.text) {
            Ok(substitutes) => {
                let missing = message.missing();
                let mut object = MessageObject::of(message.first(), false);
                object.missing = &missing;
                object.is_guessed = message.parts().any(|(part, _)| part.is_guessed());
                object.error = joined.error.as_deref();
                let of_parts = message.parts().flat_map(|(part, _)| part.warnings());
                object.add_warnings(of_parts.map(Warning::name).chain(joined.warnings.clone()));
                self.write(object, substitutes, joined.origin(), session);
            }
            Err(error) => refuse(&error, message.first(), joined.origin_of(error.part()), session),
        }
        Ok(())
    }

    #[inline]
    fn write(
        &mut self,
        mut object: MessageObject,
        substitutes: u64,
        origin: Origin,
        session: &mut Session,
    ) {
        let first = object.first;
        if substitutes > 0 {
            object.add_warnings(warn_of_substitutes(first, origin, session));
        }
        if session.objects.is_some() {
            session.object(origin, |fields| object.fill(&self.text, origin.row, fields));
        } else if first.coding().is_some() {
            self.text.extend(self.ending.map(char::from));
            session.out.push_text(|out| out.push_str(&self.text));
        } else {
            let what = fmt::from_fn(|f| describe_textless(first, f));
            session.report.count(&NO_TEXT, format_args!("{}, {what}", origin.place));
        }
    }
}

/// Deals with a record that is damaged before its text, or is no message, like `enquire_link`.
#[cold]
pub fn no_message(record: &Record, origin: Origin, session: &mut Session) {
    match record.error() {
        Some(error) => {
            session.write_failure(origin, advice::on_frame_error(error, &session.options))
        }
        None => session.blank(origin),
    }
}

fn describe_textless(record: &Record, f: &mut fmt::Formatter) -> fmt::Result {
    let envelope = record.envelope();
    match (envelope.kind(), envelope.report()) {
        (_, Some(report)) => write!(f, "a status report: {}", report.meaning()),
        (Some(Kind::Etws(hazard)), _) => write!(f, "an ETWS notification: {}", hazard.name()),
        (Some(kind), _) => write!(f, "type {}", kind.name()),
        (None, _) => Ok(()),
    }
}

/// Warns that the decoder has put in U+FFFD, and returns the name of that warning.
#[cold]
fn warn_of_substitutes(
    record: &Record,
    origin: Origin,
    session: &mut Session,
) -> Option<&'static str> {
    let warning = Warning::of_substitution(record.coding()?);
    // A warning that names a better reading has given the cause already.
    if !record.warnings().iter().any(|it| matches!(it, Warning::OtherReading(_))) {
        session.warn(origin.place, std::slice::from_ref(&warning));
    }
    Some(warning.name())
}

#[cold]
fn refuse(error: &DecodeError, record: &Record, origin: Origin, session: &mut Session) {
    session.fail(origin, advice::on_decode_error(error, record.coding(), &session.options));
}
