//! A CSV file: the input's columns, and then sms7's own.

use std::borrow::Cow;
use std::cell::RefCell;
use std::fmt::{Display, Write};
use std::io;

use sms7::steers_terminal;

use crate::cli::read::{Header, Row};

/// The keys that every command has, after its own.
const SHARED: [&str; 3] = ["line", "file", "error"];

pub(super) struct Sheet {
    keys: Vec<&'static str>,
    values: Vec<String>,
    /// That of the first input, which the output follows.
    header: Header,
    /// Made with the header.
    writer: Option<csv::Writer<Written>>,
}

/// What the writer has written and the caller has not yet taken. The writer lends it only shared.
#[derive(Default)]
struct Written(RefCell<Vec<u8>>);

impl io::Write for Written {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.get_mut().write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

impl Sheet {
    pub fn new(mut keys: Vec<&'static str>) -> Self {
        keys.extend(SHARED);
        Self {
            values: vec![String::new(); keys.len()],
            keys,
            header: Header::default(),
            writer: None,
        }
    }

    /// Says whether all columns of `header` have a place.
    pub fn set_columns(&mut self, header: &Header) -> bool {
        if self.writer.is_none() && self.header.names.is_empty() {
            self.header = header.clone();
        }
        header.names.iter().all(|name| self.header.names.contains(name))
    }

    /// Fills a cell of the next row, if the key is a column.
    pub fn set(&mut self, key: &str, value: &dyn Display) {
        if let Some(index) = self.keys.iter().position(|&known| known == key) {
            let _ = write!(self.values[index], "{value}");
        }
    }

    pub fn write_header(&mut self, is_terminal: bool, out: &mut Vec<u8>) {
        if self.writer.is_some() {
            return;
        }
        let Header { names, delimiter, has_mark, has_crlf } = &self.header;
        out.extend(if *has_mark { "\u{FEFF}" } else { "" }.bytes());
        let terminator =
            if *has_crlf { csv::Terminator::CRLF } else { csv::Terminator::Any(b'\n') };
        let mut builder = csv::WriterBuilder::new();
        builder.delimiter(delimiter.unwrap_or(b',')).terminator(terminator);
        let own = self.keys.iter().map(|&key| {
            let mut name = key.to_owned();
            while names.iter().any(|taken| taken.trim().eq_ignore_ascii_case(&name)) {
                name.insert_str(0, "sms7_");
            }
            name
        });
        let own: Vec<_> = own.collect();
        let writer = self.writer.insert(builder.from_writer(Written::default()));
        write_record(writer, names.iter().chain(&own).map(String::as_str), is_terminal, out);
    }

    pub fn write_row(&mut self, row: Option<&Row>, is_terminal: bool, out: &mut Vec<u8>) {
        self.write_header(is_terminal, out);
        let names = self.header.names.iter().enumerate();
        let input = names
            .map(|(index, name)| row.and_then(|row| row.cell(index, name)).unwrap_or_default());
        if let Some(writer) = &mut self.writer {
            write_record(
                writer,
                input.chain(self.values.iter().map(String::as_str)),
                is_terminal,
                out,
            );
        }
        self.values.iter_mut().for_each(String::clear);
    }
}

fn write_record<'a>(
    writer: &mut csv::Writer<Written>,
    cells: impl Iterator<Item = &'a str>,
    is_terminal: bool,
    out: &mut Vec<u8>,
) {
    // Writing to memory cannot fail, and every row has as many cells as the header.
    for cell in cells {
        let _ = writer.write_field(harmless(cell, is_terminal).as_bytes());
    }
    let _ = writer.write_record(None::<&[u8]>).map(|()| writer.flush());
    out.append(&mut writer.get_ref().0.borrow_mut());
}

/// `cell`, such that neither a spreadsheet nor a terminal takes it for a command.
fn harmless(cell: &str, is_terminal: bool) -> Cow<'_, str> {
    let is_number = || {
        cell.starts_with(['+', '-'])
            && cell.contains(|c: char| c.is_ascii_digit())
            && cell[1..].chars().all(|c| c.is_ascii_digit() || " -().,/".contains(c))
    };
    let mut cell = Cow::from(cell);
    if cell.starts_with(['=', '+', '-', '@', '\t', '\r']) && !is_number() {
        cell.to_mut().insert(0, '\'');
    }
    if is_terminal && cell.contains(steers_terminal) {
        let escape = |c: char| {
            if steers_terminal(c) { c.escape_default().collect() } else { String::from(c) }
        };
        cell = cell.chars().map(escape).collect();
    }
    cell
}
