//! Objects, as JSON Lines or as the rows of a table.

use anyhow::Result;

use super::fields::{Dest, Fields};
use super::json;
use super::sheet::Sheet;
use super::sink::Output;
use super::table::SheetKind;
use crate::cli::input::{Origin, TableHeader};

/// Writes the objects of a command in the form that the flags ask for.
pub struct Objects {
    /// The table that the objects go into. JSON has none.
    sheet: Option<Sheet>,
    /// Whether input that gives nothing still has its object.
    pub keeps_rows: bool,
    /// Whether a message that failed has an object, with `error`.
    pub shows_errors: bool,
    pub is_workbook: bool,
}

impl Objects {
    pub fn json(keeps_rows: bool) -> Self {
        Self { sheet: None, keeps_rows, shows_errors: keeps_rows, is_workbook: false }
    }

    /// A table whose columns are the keys that `fill` puts.
    pub fn sheet(kind: SheetKind, keeps_rows: bool, fill: impl FnOnce(&mut Fields)) -> Self {
        let mut columns = Vec::new();
        let fields = &mut Fields { to: Dest::Columns(&mut columns), shows_errors: false };
        fill(fields);
        put_place(fields, None);
        fields.some("error", None::<&str>);
        let is_workbook = matches!(kind, SheetKind::Workbook);
        Self { sheet: Some(Sheet::new(kind, columns)), keeps_rows, shows_errors: true, is_workbook }
    }

    pub fn is_table(&self) -> bool {
        self.sheet.is_some()
    }

    /// Whether this is a table that has got a row.
    pub fn has_rows(&self) -> bool {
        self.sheet.as_ref().is_some_and(Sheet::has_rows)
    }

    /// Takes the columns of the next input, and says whether they all have a place.
    pub fn set_columns(&mut self, header: &TableHeader) -> bool {
        self.sheet.as_mut().is_none_or(|sheet| sheet.set_columns(header))
    }

    #[inline]
    pub fn write(
        &mut self,
        out: &mut Output,
        origin: Option<Origin>,
        fill: impl FnOnce(&mut Fields),
    ) {
        self.write_members(out, origin, true, fill);
    }

    /// Starts a JSON object with a string that is too long to hold.
    pub fn start_text(out: &mut Output, key: &str) {
        write!(out, "{{\"{key}\":\"");
    }

    /// Adds to the string that [`start_text`](Self::start_text) began.
    pub fn push_text(out: &mut Output, text: &str) {
        let is_terminal = out.is_terminal();
        out.fill(|buffer| json::append_escaped(buffer, text, is_terminal));
    }

    /// Ends that string, and adds the object's other keys.
    pub fn finish_text(
        &mut self,
        out: &mut Output,
        origin: Origin,
        fill: impl FnOnce(&mut Fields),
    ) {
        out.write(b"\"");
        self.write_members(out, Some(origin), false, fill);
    }

    #[inline]
    fn write_members(
        &mut self,
        out: &mut Output,
        origin: Option<Origin>,
        is_first: bool,
        fill: impl FnOnce(&mut Fields),
    ) {
        let (is_terminal, shows_errors) = (out.is_terminal(), self.shows_errors);
        out.fill(|buffer| {
            let start = buffer.len();
            let as_json = || Dest::Json { buffer: std::mem::take(buffer), is_terminal };
            let mut fields =
                Fields { to: self.sheet.as_mut().map_or_else(as_json, Dest::Row), shows_errors };
            fill(&mut fields);
            put_place(&mut fields, origin);
            match fields.to {
                Dest::Json { buffer: filled, .. } => {
                    *buffer = filled;
                    match buffer.get_mut(start) {
                        Some(comma) if is_first => *comma = b'{',
                        None if is_first => buffer.push(b'{'),
                        _ => {}
                    }
                    buffer.extend_from_slice(b"}\n");
                }
                Dest::Row(sheet) => {
                    sheet.write_row(origin.and_then(|it| it.row), is_terminal, buffer)
                }
                Dest::Columns(_) => {}
            }
        });
    }

    /// Why the last object was not written in full, if it was not.
    #[inline]
    pub fn take_fault(&mut self) -> Option<String> {
        self.sheet.as_mut()?.take_fault()
    }

    /// Fails if a table has met something that it cannot hold.
    pub fn check(&mut self) -> Result<()> {
        self.sheet.as_mut().map_or(Ok(()), Sheet::check)
    }

    /// Writes what a table still holds: the header if it got no row, or the whole workbook.
    pub fn finish(self, out: &mut Output) -> Result<()> {
        self.sheet.map_or(Ok(()), |sheet| sheet.finish(out))
    }
}

#[inline]
fn put_place(fields: &mut Fields, origin: Option<Origin>) {
    fields.some("line", origin.map(|it| it.place.position.line));
    fields.some("file", origin.and_then(|it| it.place.path()));
}
