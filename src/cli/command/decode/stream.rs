//! One bare record, printed as its octets come.

use sms7::{Coding, DecodeError, StreamDecoder, Warning};

use super::print::Printer;
use crate::cli::advice;
use crate::cli::input::{Origin, Place};
use crate::cli::output::{Fields, Objects, Output};
use crate::cli::pipeline::Piece;
use crate::cli::session::Session;

/// The most bytes of text in a row of a table. No longer field can be read back.
const MAX_CELL: usize = 1 << 20;

/// Decodes one bare record piece by piece, and writes its text as it comes.
pub struct TextStream {
    decoder: StreamDecoder,
    target: Target,
    place: Place,
    is_guessed: bool,
    start_warning: Option<Warning>,
    /// Whether an error has been reported. It stands for the rest of the stream too.
    has_failed: bool,
}

/// Where the text goes.
enum Target {
    /// To the output as it is, with this character after it.
    Plain(Option<char>),
    /// Into a JSON string that has been started.
    Json,
    /// Into the cell of a row, which is written at the end.
    Cell(String),
    /// Nowhere, since `--strict` has refused the text.
    Refused,
}

impl TextStream {
    /// Starts the output for a text whose first piece this is.
    pub fn open(first: Piece, printer: &Printer, session: &mut Session) -> Self {
        let is_refused =
            printer.options.strict && matches!(first.warning, Some(Warning::OtherReading(_)));
        let decoder = first.reader.stream(printer.options);
        let target = match &session.objects {
            _ if is_refused => Target::Refused,
            None => Target::Plain(printer.ending.map(char::from)),
            Some(objects) if objects.is_table() => Target::Cell(String::new()),
            Some(_) => {
                Objects::start_text(&mut session.out, text_key(&decoder));
                Target::Json
            }
        };
        Self {
            decoder,
            target,
            place: first.place.clone(),
            is_guessed: first.is_guessed,
            start_warning: first.warning.cloned(),
            has_failed: is_refused,
        }
    }

    pub fn push(&mut self, octets: &[u8], session: &mut Session) {
        if !self.has_failed {
            let result = self.decoder.push(octets, |it| self.target.write(it, &mut session.out));
            self.check(result, session);
        }
    }

    /// Ends the message. Unless it `is_whole`, a character that the fault cut is left out.
    pub fn close(mut self, is_whole: bool, session: &mut Session) {
        if !self.has_failed {
            let result =
                self.decoder.finish(is_whole, |it| self.target.write(it, &mut session.out));
            self.check(result, session);
            session.warn(&self.place, self.decoder.warnings());
        }
        let origin = Origin::new(&self.place);
        match (&self.target, &mut session.objects) {
            (Target::Plain(Some(ending)), _) => write!(session.out, "{ending}"),
            (Target::Json, Some(objects)) => {
                objects.finish_text(&mut session.out, origin, |fields| self.fill(fields));
            }
            (Target::Cell(text), _) if !self.has_failed => session.object(origin, |fields| {
                fields.put(text_key(&self.decoder), text.as_str());
                self.fill(fields);
            }),
            _ => {}
        }
    }

    /// Puts the keys that follow the text.
    fn fill(&self, fields: &mut Fields) {
        fields.coding(Some(self.decoder.coding()));
        fields.put("parts", 1_u8);
        fields.put("frame", "bare");
        fields.some("guessed", self.is_guessed.then_some(true));
        let warnings = self.start_warning.iter().chain(self.decoder.warnings());
        let names: Vec<_> = warnings.map(Warning::name).collect();
        if !names.is_empty() {
            fields.list("warnings", &names);
        }
    }

    fn check(&mut self, result: Result<(), DecodeError>, session: &mut Session) {
        let cause = match (result, &self.target) {
            (Err(error), _) => {
                advice::on_decode_error(&error, Some(self.decoder.coding()), &session.options)
            }
            (Ok(()), Target::Cell(text)) if text.len() > MAX_CELL => {
                "the text is over 1 MiB, which is too long for a field; use --json".into()
            }
            (Ok(()), _) => return,
        };
        self.has_failed = true;
        match self.target {
            Target::Cell(_) => session.fail(Origin::new(&self.place), cause),
            _ => session.report.error(&self.place, cause),
        }
    }
}

fn text_key(decoder: &StreamDecoder) -> &'static str {
    if *decoder.coding() == Coding::Data { "data" } else { "text" }
}

impl Target {
    fn write(&mut self, text: &str, out: &mut Output) {
        match self {
            Self::Plain(_) => out.write(text.as_bytes()),
            Self::Json => Objects::push_text(out, text),
            Self::Cell(cell) => cell.push_str(text),
            Self::Refused => {}
        }
    }
}
