//! Reading CSV as people save it.

use anyhow::Result;

use super::csv_split::{CsvSplitter, Flaw};
use super::header::{self, Layout};
use super::limits::TOO_LONG;
use super::table::{self, Take};
use crate::cli::input::charset::{InputEncoding, malformed};
use crate::cli::input::event::{Event, ReadNotice};
use crate::cli::input::place::Origin;
use crate::cli::input::role::RowSyntax;
use crate::cli::input::row::{Cells, needs_guard};
use crate::cli::input::source::Source;

/// The header is within this many bytes.
const SAMPLE: usize = 64 << 10;

pub fn read(
    mut source: Source,
    charset: InputEncoding,
    syntax: &RowSyntax,
    take: Take,
) -> Result<()> {
    let mut place = source.place.clone();
    let advance = |source: &mut Source, take: Take| {
        source.advance(0, &mut |notice| take(Event::Notice(notice)))
    };

    let (mut sample, mut is_ended) = (Vec::new(), false);
    let layout = loop {
        is_ended = is_ended || !advance(&mut source, take)?;
        sample.extend(source.chunk());
        let layout = header::find(&sample, is_ended, syntax);
        if is_ended
            || sample.len() >= SAMPLE
            || layout.as_ref().is_some_and(|layout| layout.is_certain)
        {
            break layout;
        }
    };
    let Some(Layout { mut header, line: header_line, data_above, is_padded, .. }) = layout else {
        let cause = "no row ends in the first 64 KiB; is a quote never closed?";
        // A file without any row gets its warning from the caller.
        return if is_ended {
            Ok(())
        } else {
            take(Event::Notice(ReadNotice::Unreadable(&place, cause)))
        };
    };
    place.position.line = header_line.max(1);
    header.has_bom = charset.has_bom;

    let (width, is_tabbed) = (header.names.len(), header.delimiter == Some(b'\t'));
    let mut splitter = CsvSplitter::new(header.delimiter, is_padded, syntax.has_quoting);
    let mut row = table::start(header, &place, syntax, take)?;
    if let Some(line) = data_above {
        table::warn_of_row_above(line, &place, take)?;
    }
    splitter.push(&sample);
    loop {
        if is_ended {
            splitter.finish();
        }
        while let Some((line, flaw)) = splitter.next(&mut row.cells) {
            place.position.line = line;
            if row.schema.columns.is_own && row.cells.text.contains('\'') {
                row.cells = without_guards(&row.cells);
            }
            if is_tabbed && flaw.is_none() && has_rows_inside(&row.cells) {
                let text = "a quoted field here holds lines that look like rows; if its quotes are text, add --no-quoting";
                take(Event::Notice(ReadNotice::Warning(&place, "rows inside quotes", text)))?;
            }
            let origin = Origin::of_row(&place, &row);
            let cause = match flaw {
                // The header and its title. A row there that looks like data has had its warning.
                _ if line <= header_line => continue,
                Some(Flaw::Endless) => {
                    let cause = "that row has no end, so the rest of the file is not read";
                    return take(Event::Notice(ReadNotice::Unreadable(&place, cause)));
                }
                Some(Flaw::TooLong) => format!("{TOO_LONG}; is a quote never closed?"),
                Some(Flaw::OpenQuote) => "a quote in this row is never closed".into(),
                Some(Flaw::AfterQuote) => {
                    "a field goes on after its closing quote; put it all in quotes, \
                     and double those inside it"
                        .into()
                }
                Some(Flaw::NotUtf8) => malformed(charset.encoding),
                None if row.cells.is_blank() => {
                    take(Event::Notice(ReadNotice::Blank(origin)))?;
                    continue;
                }
                // Surplus fields that are empty, as after a trailing delimiter, lose nothing.
                None if row.cells.ends.len() > width
                    && row.cells.iter().skip(width).any(|it| !it.is_empty()) =>
                {
                    format!(
                        "the row has {} fields, and the file has {width} columns; put quotes around a text \
                         that has the delimiter in it",
                        row.cells.ends.len()
                    )
                }
                None => {
                    take(Event::Item((&place, &row)))?;
                    continue;
                }
            };
            take(Event::Notice(ReadNotice::Fault(origin, &cause)))?;
        }
        if is_ended {
            return Ok(());
        }
        is_ended = !advance(&mut source, take)?;
        splitter.push(source.chunk());
    }
}

/// The cells of a row that sms7 wrote, without the `'` that it put before a formula.
fn without_guards(cells: &Cells) -> Cells {
    let mut plain = Cells::default();
    for cell in cells.iter() {
        plain.push(cell.strip_prefix('\'').filter(|_| needs_guard(cell)).unwrap_or(cell));
    }
    plain
}

/// Whether a cell of tab-separated text has a later line with a tab in it.
fn has_rows_inside(cells: &Cells) -> bool {
    cells.text.contains('\t')
        && cells
            .iter()
            .any(|cell| cell.split_once('\n').is_some_and(|(_, later)| later.contains('\t')))
}
