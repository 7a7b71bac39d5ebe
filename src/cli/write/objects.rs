//! Objects, as JSON Lines or as the rows of a CSV file.

use std::fmt::Display;
use std::io::{self, Write};

use serde::Serialize;
use serde_json::ser::Formatter;
use sms7::{Alphabet, steers_terminal};

use super::sheet::Sheet;
use super::{Label, Output};
use crate::cli::read::{Header, Origin};

pub struct Objects {
    /// `None` for JSON.
    sheet: Option<Sheet>,
    /// Whether input that gives nothing still has its object.
    pub keeps_rows: bool,
}

impl Objects {
    pub fn json(keeps_rows: bool) -> Self {
        Self { sheet: None, keeps_rows }
    }

    /// `keys` are the columns: all that an object can have, but for lists, `line`, `file` and `error`.
    pub fn csv(keys: Vec<&'static str>, keeps_rows: bool) -> Self {
        Self { sheet: Some(Sheet::new(keys)), keeps_rows }
    }

    pub fn is_csv(&self) -> bool {
        self.sheet.is_some()
    }

    pub fn shows_errors(&self) -> bool {
        self.keeps_rows || self.is_csv()
    }

    /// Takes the header of the next CSV input, and says whether its columns all have a place.
    pub fn set_columns(&mut self, header: &Header) -> bool {
        self.sheet.as_mut().is_none_or(|sheet| sheet.set_columns(header))
    }

    pub fn write(
        &mut self,
        out: &mut Output,
        origin: Option<Origin>,
        fill: impl FnOnce(&mut Fields),
    ) {
        self.write_fields(out, origin, true, fill);
    }

    /// Goes on with a JSON object whose first member the caller has written.
    pub fn finish_json(
        &mut self,
        out: &mut Output,
        origin: Origin,
        fill: impl FnOnce(&mut Fields),
    ) {
        self.write_fields(out, Some(origin), false, fill);
    }

    fn write_fields(
        &mut self,
        out: &mut Output,
        origin: Option<Origin>,
        is_first: bool,
        fill: impl FnOnce(&mut Fields),
    ) {
        let (is_terminal, shows_errors) = (out.is_terminal(), self.shows_errors());
        out.fill(|buffer| {
            let to = self.sheet.as_mut().map_or(To::Json { is_first }, To::Sheet);
            let mut fields = Fields { to, buffer, is_terminal, shows_errors };
            fill(&mut fields);
            if let Some(origin) = origin {
                fields.put("line", origin.place.position.line);
                fields.some("file", origin.place.path());
            }
            let Fields { to, buffer, .. } = fields;
            match to {
                To::Json { is_first } => {
                    buffer.extend(if is_first { &b"{}\n"[..] } else { b"}\n" })
                }
                To::Sheet(sheet) => {
                    sheet.write_row(origin.and_then(|it| it.row), is_terminal, buffer)
                }
            }
        });
    }

    /// Writes the header of a CSV file that got no row.
    pub fn finish(self, out: &mut Output) {
        if let Some(mut sheet) = self.sheet {
            out.fill(|buffer| sheet.write_header(false, buffer));
        }
    }
}

enum To<'a> {
    Json { is_first: bool },
    Sheet(&'a mut Sheet),
}

/// One object, as it is filled.
pub struct Fields<'a> {
    to: To<'a>,
    buffer: &'a mut Vec<u8>,
    is_terminal: bool,
    shows_errors: bool,
}

impl Fields<'_> {
    /// Adds a string, a number or a truth value.
    pub fn put(&mut self, key: &'static str, value: impl Serialize + Display) {
        match &mut self.to {
            To::Json { .. } => self.list(key, &value),
            To::Sheet(sheet) => sheet.set(key, &value),
        }
    }

    pub fn some(&mut self, key: &'static str, value: Option<impl Serialize + Display>) {
        value.into_iter().for_each(|value| self.put(key, value));
    }

    pub fn has_lists(&self) -> bool {
        matches!(self.to, To::Json { .. })
    }

    /// Adds what only JSON has room for.
    pub fn list(&mut self, key: &'static str, value: &impl Serialize) {
        if let To::Json { is_first } = &mut self.to {
            self.buffer.extend_from_slice(if std::mem::take(is_first) { b"{\"" } else { b",\"" });
            self.buffer.extend_from_slice(key.as_bytes());
            self.buffer.extend_from_slice(b"\":");
            append_json(self.buffer, value, self.is_terminal);
        }
    }

    pub fn alphabet(&mut self, alphabet: &Alphabet) {
        self.put("alphabet", Label::of(alphabet));
        self.some("single", Label::single(alphabet));
    }

    pub fn error(&mut self, cause: &str) {
        self.some("error", Some(cause).filter(|_| self.shows_errors));
    }
}

pub fn append_json(buffer: &mut Vec<u8>, value: &(impl Serialize + ?Sized), is_terminal: bool) {
    // Writing to memory cannot fail, and every key is a string.
    let _ = match is_terminal {
        true => value.serialize(&mut serde_json::Serializer::with_formatter(buffer, NoControls)),
        false => serde_json::to_writer(buffer, value),
    };
}

/// JSON has to escape only the controls below U+0020, but a terminal obeys others too.
struct NoControls;

impl Formatter for NoControls {
    fn write_string_fragment<W: Write + ?Sized>(
        &mut self,
        writer: &mut W,
        text: &str,
    ) -> io::Result<()> {
        text.chars().try_for_each(|c| match steers_terminal(c) {
            true => write!(writer, "\\u{:04x}", u32::from(c)),
            false => write!(writer, "{c}"),
        })
    }
}
