//! What CSV and workbooks share: a header that gives the roles, and rows below it.

use std::sync::Arc;

use anyhow::Result;

use crate::cli::input::columns::{Columns, quoted};
use crate::cli::input::event::{Event, ReadNotice};
use crate::cli::input::place::Place;
use crate::cli::input::role::RowSyntax;
use crate::cli::input::row::{Row, Schema, TableHeader, is_phone_number};
use crate::cli::usage::usage;

/// The callback that gets the rows and notices.
pub type Take<'a> = &'a mut dyn FnMut(Event<(&Place, &Row)>) -> Result<()>;

/// Whether `cell` is a phone number or hex, which no header or title would be.
pub fn is_value(cell: &str) -> bool {
    is_phone_number(cell) || cell.len() >= 16 && cell.bytes().all(|it| it.is_ascii_hexdigit())
}

/// Warns that the row in `line` is skipped as a title, though it looks like data.
pub fn warn_of_row_above(line: u64, header: &Place, take: Take) -> Result<()> {
    let text = format!(
        "this row is skipped, because the header is in line {}; if it is data, move it below that",
        header.position.line
    );
    take(Event::Notice(ReadNotice::Warning(&header.on_line(line), "rows above the header", &text)))
}

/// Finds the roles in `header`, which stands at `place`, and returns an empty row with them.
pub fn start(header: TableHeader, place: &Place, syntax: &RowSyntax, take: Take) -> Result<Row> {
    let value = header.names.iter().find(|name| is_value(name)).filter(|_| syntax.has_header);
    let hint = value.map(|it| {
        format!(
            "the header has {}, so it looks like a row; if it is one, add --no-header",
            quoted(it)
        )
    });
    let columns = Columns::find(&header.names, syntax, true).map_err(|mismatch| {
        let hint = hint.as_ref().map(|hint| format!("\n{place}: {hint}")).unwrap_or_default();
        usage(format_args!("{place}: {}{hint}", mismatch.explain(&header.names, syntax, "column")))
    })?;
    if let Some(hint) = hint {
        take(Event::Notice(ReadNotice::Warning(place, "header that looks like a row", &hint)))?;
    }
    take(Event::Notice(ReadNotice::Columns(place, &header)))?;
    Ok(Row {
        schema: Arc::new(Schema { header, columns, has_names: syntax.has_header }),
        ..Row::default()
    })
}
