//! Rows of a spreadsheet or a database: CSV, a workbook, JSON Lines, or one JSON array.

mod csv;
mod csv_split;
mod header;
mod json;
mod json_split;
mod limits;
mod table;
mod weak;
mod xlsx;

use anyhow::Result;

pub use json::starts_as_json;
pub use xlsx::column_letters;

use super::charset::InputEncoding;
use super::event::{Event, Notify, ReadNotice};
use super::place::Place;
use super::role::{Role, RowFormat, RowSyntax};
use super::row::Row;
use super::source::Source;
use table::Take;

pub(super) fn read(
    source: Source,
    format: RowFormat,
    charset: InputEncoding,
    syntax: &RowSyntax,
    mut take: impl FnMut(Event<(&Place, &Row)>) -> Result<()>,
) -> Result<()> {
    let place = source.place.clone();
    let mut is_empty = true;
    let mut is_first_row = true;
    let watch: Take = &mut |event| {
        if let Event::Item((place, row)) = event
            && std::mem::take(&mut is_first_row)
        {
            for (topic, text) in weak::warnings(row, syntax) {
                take(Event::Notice(ReadNotice::Warning(place, topic, &text)))?;
            }
        }
        is_empty &= !matches!(
            event,
            Event::Item(_) | Event::Notice(ReadNotice::Fault(..) | ReadNotice::Unreadable(..))
        );
        take(event)
    };
    match format {
        RowFormat::Csv => csv::read(source, charset, syntax, watch)?,
        RowFormat::Xlsx => xlsx::read(source, syntax, watch)?,
        RowFormat::Json => json::read(source, charset, syntax, watch)?,
    }
    if is_empty {
        take(Event::Notice(ReadNotice::Warning(&place, "file without rows", "there are no rows")))?;
    }
    Ok(())
}

/// Warns if a file's name or its first line says that it has rows, and it is not read as that.
pub(super) fn warn_of_unread_rows(
    source: &Source,
    syntax: &RowSyntax,
    notify: Notify,
) -> Result<()> {
    if syntax.format.is_some() {
        return Ok(());
    }
    let extension = source
        .place
        .path()
        .and_then(|path| path.rsplit_once('.'))
        .map(|(_, it)| it.to_ascii_lowercase());
    let format = match extension.as_deref() {
        Some("csv" | "tsv") => "csv",
        Some("xlsx") => "xlsx",
        // A reader of records knows JSON by itself.
        Some("json" | "jsonl" | "ndjson") if !syntax.reads_records() => "json",
        _ if !syntax.reads_records() && starts_with_header(source.chunk()) => "csv",
        _ => return Ok(()),
    };
    let text = format!("this input is not read as rows; if it has them, add --input {format}");
    notify(ReadNotice::Warning(&source.place, "rows read as plain text", &text))
}

/// Whether the first of several lines names a column of texts, and another column with a role.
fn starts_with_header(start: &[u8]) -> bool {
    const LONGEST: usize = 1024;
    let start = &start[..start.len().min(LONGEST)];
    let Some(end) = start.trim_ascii_end().iter().position(|&byte| byte == b'\n') else {
        return false;
    };
    let line = String::from_utf8_lossy(&start[..end]).replace('"', "");
    let roles: Vec<_> =
        line.split(header::DELIMITERS.map(char::from)).filter_map(Role::of).collect();
    roles.contains(&Role::Text) && roles.iter().any(|&role| role != Role::Text)
}
