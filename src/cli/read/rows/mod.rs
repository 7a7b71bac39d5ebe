//! Rows of a spreadsheet or a database: CSV, JSON Lines, or one JSON array.

mod csv;
mod describe;
mod header;
mod items;
mod json;
mod roles;
mod split;

use std::rc::Rc;

use anyhow::Result;
use clap::ValueEnum;

pub use describe::Telling;
pub use header::Header;
pub use json::starts_as_json;
pub use roles::Role;

use super::charset::Charset;
use super::{Event, Notice, Notify, Place, Source};
use roles::Columns;

/// The most bytes in a field, and in a row as it is written.
const MAX_FIELD: usize = 1 << 20;
const MAX_ROW: usize = 2 * MAX_FIELD;
/// As many as a spreadsheet has.
const MAX_COLUMNS: usize = 16_384;
/// How much of a row that is too long is passed over in search of its end.
const MAX_SKIPPED: usize = 64 << 20;
const TOO_LONG: &str = "a field is at most 1 MiB, and a row at most 2 MiB and 16,384 fields";

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum RowFormat {
    /// Values between commas, semicolons, tabs or bars, under a header
    Csv,
    /// JSON Lines, or one array of objects
    Json,
}

#[derive(Clone, Debug)]
pub struct RowSyntax {
    pub format: Option<RowFormat>,
    pub has_header: bool,
    /// What `--column` says.
    pub named: Vec<(Role, String)>,
    /// The roles that are read. There has to be a column for the first.
    pub used: Vec<Role>,
    /// Those that are only looked at, so that two columns for one are no error.
    pub glanced: Vec<Role>,
}

/// The cells of a row, end to end.
#[derive(Clone, Debug, Default)]
struct Cells {
    text: String,
    ends: Vec<usize>,
}

impl Cells {
    fn clear(&mut self) {
        self.text.clear();
        self.ends.clear();
    }

    fn push(&mut self, cell: &str) {
        self.text.push_str(cell);
        self.ends.push(self.text.len());
    }

    fn get(&self, index: usize) -> Option<&str> {
        let start = index.checked_sub(1).map_or(Some(&0), |before| self.ends.get(before))?;
        self.text.get(*start..*self.ends.get(index)?)
    }

    fn iter(&self) -> impl Iterator<Item = &str> {
        (0..self.ends.len()).filter_map(|index| self.get(index))
    }

    fn is_blank(&self) -> bool {
        self.text.trim().is_empty()
    }
}

#[derive(Clone, Debug, Default)]
pub struct Row {
    cells: Cells,
    columns: Columns,
    /// The names of the columns, if the row is one of CSV.
    names: Option<Rc<[String]>>,
}

impl Row {
    /// The cell for `role`, as it is.
    pub fn get(&self, role: Role) -> Option<&str> {
        self.cells.get(self.columns.of(role)?)
    }

    /// The cell for `role` without the spaces around it, unless it is empty or a database's NULL.
    pub fn value(&self, role: Role) -> Option<&str> {
        self.get(role).map(str::trim).filter(|value| !matches!(*value, "" | "NULL" | "\\N"))
    }

    /// Whether this is a row of CSV with a column for `role`.
    pub fn has_column(&self, role: Role) -> bool {
        self.names.is_some() && self.columns.of(role).is_some()
    }

    /// The cell in the column of this name, which is likely at `index`.
    pub fn cell(&self, index: usize, name: &str) -> Option<&str> {
        let names = self.names.as_ref()?;
        let is_there = names.get(index).is_some_and(|there| there == name);
        self.cells.get(if is_there { index } else { names.iter().position(|it| it == name)? })
    }

    /// The memory that a clone takes.
    pub fn size(&self) -> usize {
        size_of::<Self>() + self.cells.text.len() + size_of_val(&self.cells.ends[..])
    }

    /// The cell for `role`, which is a phone number or hex, as it was before a spreadsheet had it.
    pub fn digits(&self, role: Role) -> Result<Option<&str>, String> {
        let Some(value) = self.value(role) else { return Ok(None) };
        let rest = value.strip_prefix('+').unwrap_or(value);
        if rest.bytes().all(|byte| byte.is_ascii_hexdigit()) {
            return Ok(Some(value));
        }
        let are_digits =
            |text: &str| !text.is_empty() && text.bytes().all(|it| it.is_ascii_digit());
        let is_float =
            |text: &str| text.trim_start_matches('+').splitn(2, ['.', ',']).all(are_digits);
        let has_exponent = value.split_once(['E', 'e']).is_some_and(|(start, end)| {
            is_float(start) && end.strip_prefix('+').is_some_and(are_digits)
        });
        let has_decimals = [".0", ",0", ".00", ",00"].into_iter().any(|zeros| {
            value.strip_suffix(zeros).is_some_and(|it| are_digits(it.trim_start_matches('+')))
        });
        if has_exponent || has_decimals {
            let name = role.name();
            return Err(format!(
                "{name} is {value}, so a spreadsheet has taken it for an amount; make the column text, \
                 enter it again and save it again"
            ));
        }
        // These are the two ways to keep a spreadsheet from doing that.
        let formula = value.strip_prefix("=\"").and_then(|value| value.strip_suffix('"'));
        Ok(Some(formula.or(value.strip_prefix('\'')).unwrap_or(value)))
    }
}

pub(super) fn read(
    source: Source,
    format: RowFormat,
    charset: Charset,
    syntax: &RowSyntax,
    mut take: impl FnMut(Event<(&Place, &Row)>) -> Result<()>,
) -> Result<()> {
    let (place, mut is_empty) = (source.place.clone(), true);
    let watch: Take = &mut |event| {
        is_empty &= !matches!(
            event,
            Event::Item(_) | Event::Notice(Notice::Fault(..) | Notice::Unreadable(..))
        );
        take(event)
    };
    match format {
        RowFormat::Csv => csv::read(source, charset, syntax, watch)?,
        RowFormat::Json => json::read(source, charset, syntax, watch)?,
    }
    if is_empty {
        take(Event::Notice(Notice::Warning(&place, "file without rows", "there are no rows")))?;
    }
    Ok(())
}

/// Who gets the rows.
type Take<'a> = &'a mut dyn FnMut(Event<(&Place, &Row)>) -> Result<()>;

/// Warns if a file's name says that it has rows, and it is not read as that.
pub(super) fn warn_of_unread_rows(
    source: &Source,
    syntax: &RowSyntax,
    notify: Notify,
) -> Result<()> {
    let extension = source
        .place
        .path()
        .and_then(|path| path.rsplit_once('.'))
        .map(|(_, it)| it.to_ascii_lowercase());
    let format = match extension.as_deref().filter(|_| syntax.format.is_none()) {
        Some("csv" | "tsv") => "csv",
        // A reader of records knows JSON by itself.
        Some("json" | "jsonl" | "ndjson") if syntax.used[0] == Role::Text => "json",
        _ => return Ok(()),
    };
    let text = format!("this file is not read as rows; if it has them, add --input {format}");
    notify(Notice::Warning(&source.place, "rows read as plain text", &text))
}
