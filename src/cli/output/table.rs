//! Writing rows of cells, as CSV or as a workbook.

use std::borrow::Cow;
use std::cell::RefCell;
use std::io;

use anyhow::{Result, anyhow};

use super::sink::Output;
use super::workbook::WorkbookWriter;
use crate::cli::input::{TableHeader, needs_guard};
use crate::cli::show::escaped_for_terminal;

/// The format of a table.
#[derive(Clone, Copy, Debug)]
pub enum SheetKind {
    /// With `has_bom`, it has a byte order mark even if the input has none.
    Csv {
        has_bom: bool,
    },
    Workbook,
}

/// The type of a cell in a workbook. No cell is ever a formula.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CellKind {
    Text,
    Number,
    Boolean,
}

/// Writes rows of cells.
pub(super) enum TableWriter {
    Csv(Box<csv::Writer<Written>>),
    /// After an error no more rows are taken, and [`check`](Self::check) ends the run with it.
    Workbook(Box<Result<WorkbookWriter>>),
}

/// The bytes that the CSV writer has written and the caller has not yet taken. They are in a
/// `RefCell` because the writer gives only a shared reference to its output.
#[derive(Default)]
pub(super) struct Written(RefCell<Vec<u8>>);

impl io::Write for Written {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.get_mut().write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

impl TableWriter {
    /// A table in the style of `input`.
    pub fn new(kind: SheetKind, input: &TableHeader, out: &mut Vec<u8>) -> Self {
        let SheetKind::Csv { has_bom } = kind else {
            return Self::Workbook(Box::new(WorkbookWriter::new()));
        };
        out.extend(if has_bom || input.has_bom { "\u{FEFF}" } else { "" }.bytes());
        let terminator =
            if input.has_crlf { csv::Terminator::CRLF } else { csv::Terminator::Any(b'\n') };
        let mut builder = csv::WriterBuilder::new();
        builder.delimiter(input.delimiter.unwrap_or(b',')).terminator(terminator);
        Self::Csv(Box::new(builder.from_writer(Written::default())))
    }

    pub fn write_row<'a>(
        &mut self,
        cells: impl Iterator<Item = (&'a str, CellKind)>,
        is_terminal: bool,
        out: &mut Vec<u8>,
    ) {
        match self {
            Self::Csv(writer) => {
                // Writing to memory cannot fail, and every row has as many cells as the header.
                for (cell, _) in cells {
                    let _ = writer.write_field(sanitized(cell, is_terminal).as_bytes());
                }
                let _ = writer.write_record(None::<&[u8]>).map(|()| writer.flush());
                out.append(&mut writer.get_ref().0.borrow_mut());
            }
            Self::Workbook(state) => {
                if let Ok(workbook) = &mut **state
                    && let Err(error) = workbook.write_row(cells)
                {
                    **state = Err(error);
                }
            }
        }
    }

    /// Fails if a workbook could not take a row.
    pub fn check(&mut self) -> Result<()> {
        match self {
            Self::Workbook(state) if let Err(error) = &**state => Err(anyhow!("{error}")),
            _ => Ok(()),
        }
    }

    pub fn finish(self, out: &mut Output) -> Result<()> {
        match self {
            Self::Csv(_) => Ok(()),
            Self::Workbook(state) => (*state)?.finish(out),
        }
    }
}

/// `cell`, such that neither a spreadsheet nor a terminal takes it for a command.
fn sanitized(cell: &str, is_terminal: bool) -> Cow<'_, str> {
    let mut cell = Cow::from(cell);
    if needs_guard(&cell) {
        cell.to_mut().insert(0, '\'');
    }
    if is_terminal {
        cell = escaped_for_terminal(&cell).into();
    }
    cell
}
