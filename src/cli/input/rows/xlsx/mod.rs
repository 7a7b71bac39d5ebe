//! Reading one sheet of an xlsx workbook as rows.

mod archive;
mod book;
mod format;
mod sheet;
mod shown;
mod xml;

use anyhow::Result;

use super::header::{self, SampleRow};
use super::limits::MAX_ROW;
use super::table::{self, Take};
use crate::cli::input::columns::quoted;
use crate::cli::input::event::{Event, ReadNotice};
use crate::cli::input::place::{Origin, Place};
use crate::cli::input::role::RowSyntax;
use crate::cli::input::row::{Row, TableHeader};
use crate::cli::input::source::Source;
use crate::cli::usage::usage;
use archive::{Archive, MAX_COMPRESSED, Unreadable, unreadable};
use book::{Book, SheetEntry};
pub use sheet::column_letters;
use sheet::{SheetReader, SheetRow};
use shown::{Presenter, RowWarning};

/// The most sheets that a message lists.
const MAX_LISTED: usize = 30;

pub fn read(source: Source, syntax: &RowSyntax, take: Take) -> Result<()> {
    let mut place = source.place.clone();
    let Err(error) = read_book(source, &mut place, syntax, take) else { return Ok(()) };
    let Unreadable(cause) = error.downcast()?;
    take(Event::Notice(ReadNotice::Unreadable(&place, &cause)))
}

fn read_book(source: Source, place: &mut Place, syntax: &RowSyntax, take: Take) -> Result<()> {
    let file = source.into_file(MAX_COMPRESSED)?;
    let file = file.ok_or_else(|| unreadable("the workbook is over 100 MB; save the sheet as CSV"));
    let mut archive = Archive::open(file?)?;
    let book = Book::read(&mut archive)?;
    let sheet = match &syntax.sheet {
        Some(name) => Some(named_sheet(&book, name, place)?),
        None => first_sheet(&book, &mut archive, place, take)?,
    };
    // A workbook without rows gets its warning from the caller.
    let Some(sheet) = sheet else { return Ok(()) };
    let reader = SheetReader::new(archive.xml(sheet.part)?, &book);
    read_sheet(reader, &book, place, syntax, take)
}

fn named_sheet<'a>(book: &'a Book, name: &str, place: &Place) -> Result<&'a SheetEntry> {
    let comparable = |name: &str| name.trim().to_lowercase();
    let sheet = book.sheets.iter().find(|sheet| comparable(&sheet.name) == comparable(name));
    Ok(sheet.ok_or_else(|| {
        usage(format_args!(
            "{}: there is no sheet {}. The sheets are: {}",
            place.name.shown,
            quoted(name),
            list(book.sheets.iter())
        ))
    })?)
}

/// The first visible sheet with rows. Warns of all other sheets with rows.
fn first_sheet<'a>(
    book: &'a Book,
    archive: &mut Archive,
    place: &Place,
    take: Take,
) -> Result<Option<&'a SheetEntry>> {
    let mut with_rows = Vec::new();
    for sheet in &book.sheets {
        if SheetReader::new(archive.xml(sheet.part)?, book).next(&mut SheetRow::default())? {
            with_rows.push(sheet);
        }
    }
    let chosen = with_rows.iter().position(|sheet| !sheet.is_hidden).map(|at| with_rows.remove(at));
    if !with_rows.is_empty() {
        let read = match chosen {
            Some(sheet) => format!("only sheet {} is read", quoted(&sheet.name)),
            None => "no sheet is read".into(),
        };
        let others = list(with_rows.into_iter());
        let text = format!("{read}, but there are rows in {others}; choose with --sheet NAME");
        take(Event::Notice(ReadNotice::Warning(place, "workbooks with other sheets", &text)))?;
    }
    Ok(chosen)
}

fn list<'a>(sheets: impl Iterator<Item = &'a SheetEntry>) -> String {
    let name =
        |sheet: &SheetEntry| quoted(&sheet.name) + if sheet.is_hidden { " (hidden)" } else { "" };
    sheets.take(MAX_LISTED).map(name).collect::<Vec<_>>().join(", ")
}

fn read_sheet<'a>(
    mut reader: SheetReader<'a, '_>,
    book: &'a Book,
    place: &mut Place,
    syntax: &RowSyntax,
    take: Take,
) -> Result<()> {
    let first_rows = read_first_rows(&mut reader)?;
    let Some((row, header_index)) = start_table(&first_rows, place, syntax, take)? else {
        return Ok(());
    };
    let presenter =
        Presenter::new(&row.schema.header.names, &row.schema.columns, syntax, book.epoch);
    let last = header_index.map_or(0, |index| first_rows[index].line);
    let mut emitter = RowEmitter { presenter, row, place, last };
    for sheet_row in &first_rows[header_index.map_or(0, |index| index + 1)..] {
        emitter.emit(sheet_row, take)?;
    }
    let mut sheet_row = SheetRow::default();
    while reader.next(&mut sheet_row)? {
        emitter.emit(&sheet_row, take)?;
    }
    while let Some(merged) = reader.next_merged()? {
        // Merged cells are usual in a title or a header, and change no message there.
        let line = *merged.lines.start();
        if (last + 1..=emitter.last).contains(&line)
            && let Some(RowWarning { topic, text }) = emitter.presenter.merge_warning(&merged)
        {
            take(Event::Notice(ReadNotice::Warning(&emitter.place.on_line(line), topic, &text)))?;
        }
    }
    Ok(())
}

/// The rows among which the header is looked for.
fn read_first_rows<'a>(reader: &mut SheetReader<'a, '_>) -> Result<Vec<SheetRow<'a>>> {
    let mut rows = Vec::new();
    let mut row = SheetRow::default();
    let mut size = 0;
    while rows.len() < header::ROWS && size < MAX_ROW && reader.next(&mut row)? {
        size += row.cells.text.len() + size_of::<String>() * row.cells.ends.len();
        rows.push(row.clone());
    }
    Ok(rows)
}

/// Finds the header among `rows`, and moves `place` to it. Returns an empty row with its columns,
/// and the header's index unless the table has none.
fn start_table(
    rows: &[SheetRow],
    place: &mut Place,
    syntax: &RowSyntax,
    take: Take,
) -> Result<Option<(Row, Option<usize>)>> {
    let mut last = 0;
    let sample = |row: &SheetRow| {
        let follows_blank = last + 1 < row.line;
        last = row.line;
        let cells = row.cells.iter().map(String::from).collect();
        SampleRow { line: row.line, cells, follows_blank }
    };
    let sample: Vec<_> = rows.iter().map(sample).collect();
    let Some(width) = sample.iter().map(|row| row.cells.len()).max() else { return Ok(None) };
    let index = syntax.has_header.then(|| header::find_in_sheet(&sample, syntax));
    let names = match index.map(|index| &sample[index]) {
        Some(header) => {
            place.position.line = header.line;
            if let Some(line) = header::data_above(&sample, header) {
                table::warn_of_row_above(line, place, take)?;
            }
            header.cells.clone()
        }
        None => (1..=width).map(|number| format!("column_{number}")).collect(),
    };
    let row = table::start(TableHeader { names, ..TableHeader::default() }, place, syntax, take)?;
    Ok(Some((row, index)))
}

/// Hands the rows below the header to the caller, with their warnings and errors.
struct RowEmitter<'a> {
    presenter: Presenter,
    row: Row,
    place: &'a mut Place,
    /// The number of the last row that was handed over.
    last: u64,
}

impl RowEmitter<'_> {
    fn emit(&mut self, sheet_row: &SheetRow, take: Take) -> Result<()> {
        let Self { presenter, row, place, last } = self;
        for empty in *last + 1..sheet_row.line {
            place.position.line = empty;
            take(Event::Notice(ReadNotice::Blank(Origin::new(place))))?;
        }
        place.position.line = sheet_row.line;
        *last = sheet_row.line.max(*last);
        // Nothing waits here, but the notice shows progress and lets a failed output end the run.
        if sheet_row.line.is_multiple_of(4096) {
            take(Event::Notice(ReadNotice::Waiting))?;
        }

        let mut warnings = presenter.warnings(sheet_row);
        presenter.show(sheet_row, &mut row.cells, &mut warnings);
        for RowWarning { topic, text } in warnings {
            take(Event::Notice(ReadNotice::Warning(place, topic, &text)))?;
        }
        let origin = Origin::of_row(place, row);
        match presenter.fault(sheet_row, &row.cells) {
            Some(cause) => take(Event::Notice(ReadNotice::Fault(origin, &cause))),
            None if sheet_row.cells.is_blank() => take(Event::Notice(ReadNotice::Blank(origin))),
            None => take(Event::Item((place, row))),
        }
    }
}
