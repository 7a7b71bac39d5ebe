//! Finding the header of a table, and the delimiter of a CSV file, from the first rows.

use std::cmp::Reverse;

use super::csv_split::CsvSplitter;
use super::table::is_value;
use crate::cli::input::role::{Group, Role, RowSyntax};
use crate::cli::input::row::{Cells, TableHeader};

pub(super) const DELIMITERS: [u8; 4] = *b",;\t|";
/// How many rows are looked at.
pub(super) const ROWS: usize = 64;

/// Where the header of a CSV file is, and how its fields are separated.
pub(super) struct Layout {
    pub header: TableHeader,
    /// The last line before the data.
    pub line: u64,
    /// The first line above the header that looks like data.
    pub data_above: Option<u64>,
    /// Whether a space follows each delimiter.
    pub is_padded: bool,
    /// Whether more rows could not change this.
    pub is_certain: bool,
}

/// One of the first rows that are not empty.
pub(super) struct SampleRow {
    pub line: u64,
    pub cells: Vec<String>,
    pub follows_blank: bool,
}

impl SampleRow {
    fn filled(&self) -> usize {
        self.cells.iter().filter(|cell| !cell.trim().is_empty()).count()
    }
}

/// The rows of `sample` that are not empty, with this delimiter, after line `skipped`.
fn rows(
    sample: &[u8],
    is_whole: bool,
    delimiter: Option<u8>,
    has_quoting: bool,
    skipped: u64,
) -> Vec<SampleRow> {
    let mut splitter = CsvSplitter::new(delimiter, false, has_quoting);
    let mut cells = Cells::default();
    splitter.push(sample);
    if is_whole {
        splitter.finish();
    }
    let (mut rows, mut follows_blank) = (Vec::new(), false);
    while let Some((line, _)) = splitter.next(&mut cells).filter(|_| rows.len() < ROWS) {
        if line > skipped && !cells.is_blank() {
            rows.push(SampleRow {
                line,
                cells: cells.iter().map(String::from).collect(),
                follows_blank,
            });
        }
        follows_blank = cells.is_blank();
    }
    rows
}

/// Finds the header and the delimiter in `sample`, the start of a file. `is_whole` says that it is
/// all of the file. `None` if it has no row.
pub(super) fn find(sample: &[u8], is_whole: bool, syntax: &RowSyntax) -> Option<Layout> {
    let first = sample.split(|byte| b"\r\n".contains(byte)).next()?;
    let stated = match first.strip_prefix(b"\"").unwrap_or(first) {
        [b's' | b'S', b'e' | b'E', b'p' | b'P', b'=', delimiter, ..] => Some(*delimiter),
        _ => None,
    };
    let skipped = u64::from(stated.is_some());
    let delimiters = stated.map_or(DELIMITERS.to_vec(), |stated| vec![stated]);
    let splits: Vec<_> = (delimiters.into_iter().map(Some).chain([None]))
        .map(|delimiter| {
            (delimiter, rows(sample, is_whole, delimiter, syntax.has_quoting, skipped))
        })
        .collect();

    let by_name = splits.iter().filter(|_| syntax.has_header).flat_map(|(delimiter, rows)| {
        (0..rows.len())
            .filter_map(move |index| Some((rank(rows, index, syntax)?, *delimiter, &rows[index])))
    });
    let by_name = by_name
        .min_by_key(|&(is_sure, _, row)| (Reverse(is_sure), row.line, Reverse(row.cells.len())));
    let (is_certain, delimiter, row) = match by_name {
        Some(found) => found,
        None => by_shape(&splits, syntax).map(|(delimiter, row)| (false, delimiter, row))?,
    };

    let (_, rows) = splits.iter().find(|(tried, _)| *tried == delimiter)?;
    let data_above = data_above(rows, row).filter(|_| syntax.has_header);
    let delimiter = delimiter.filter(|_| row.cells.len() > 1 || stated.is_some());
    let is_padded = syntax.has_header
        && row.cells.len() > 1
        && row.cells[1..].iter().all(|cell| cell.starts_with(' '));
    let name = |(index, cell): (usize, &String)| {
        if !syntax.has_header {
            format!("column_{}", index + 1)
        } else if is_padded {
            cell.trim().trim_matches('"').to_owned()
        } else {
            cell.clone()
        }
    };
    let header = TableHeader {
        names: row.cells.iter().enumerate().map(name).collect(),
        delimiter: delimiter.filter(|_| row.cells.len() > 1),
        is_json: false,
        has_bom: false,
        has_crlf: sample.get(first.len()..).is_some_and(|end| end.starts_with(b"\r\n")),
    };
    let line = if syntax.has_header { row.line } else { skipped };
    Some(Layout { header, line, data_above, is_padded, is_certain })
}

/// The line of the first of `rows` that is above `header` and looks like data, not like a title.
pub(super) fn data_above(rows: &[SampleRow], header: &SampleRow) -> Option<u64> {
    let is_data = |row: &&SampleRow| {
        row.filled() >= header.filled().min(2) && row.cells.iter().any(|cell| is_value(cell))
    };
    rows.iter().take_while(|row| row.line < header.line).find(is_data).map(|row| row.line)
}

/// The index of the header among the first `rows` of a sheet, whose cells need no delimiter.
pub(super) fn find_in_sheet(rows: &[SampleRow], syntax: &RowSyntax) -> usize {
    let ranks =
        (0..rows.len()).filter_map(|index| Some((Reverse(rank(rows, index, syntax)?), index)));
    let below_title = || rows.iter().position(|row| row.filled() > 1);
    ranks.min().map(|(_, index)| index).or_else(below_title).unwrap_or(0)
}

/// Rates the row at `index` as a header. `None` if it cannot be one, `Some(true)` if it surely is,
/// and `Some(false)` if it may be a title that happens to be a role's name.
fn rank(rows: &[SampleRow], index: usize, syntax: &RowSyntax) -> Option<bool> {
    let row = &rows[index];
    let unquoted = || row.cells.iter().map(|cell| cell.trim().trim_matches('"'));
    unquoted().find(|cell| syntax.is_main(cell))?;
    // Words such as "type" and "error" are as likely to be data.
    let names_role = |cell| Role::of(cell).is_some_and(|role| role.entry().group != Group::Decoded);
    let roles = unquoted().filter(|cell| syntax.is_main(cell) || names_role(cell)).count();
    // A cell of the data may be a role's name too. What stands above a header is a title.
    let is_title =
        |above: &SampleRow| above.filled() < row.filled() || index == 1 && above.filled() == 1;
    if roles < 2 && !row.follows_blank && !rows[..index].iter().all(is_title) {
        return None;
    }
    let is_like_next = rows.get(index + 1).is_some_and(|next| next.cells.len() == row.cells.len());
    Some(roles >= 2 || row.filled() >= 2 && is_like_next)
}

/// The delimiter that gives most rows the same number of cells, and the first such row.
fn by_shape<'a>(
    splits: &'a [(Option<u8>, Vec<SampleRow>)],
    syntax: &RowSyntax,
) -> Option<(Option<u8>, &'a SampleRow)> {
    let may_be_one =
        syntax.named_columns().all(|column| !column.parse().is_ok_and(|number: usize| number > 1));
    let shapes = splits.iter().filter_map(|(delimiter, rows)| {
        let count = |width| rows.iter().filter(|row| row.cells.len() == width).count();
        let is_wide =
            |row: &&SampleRow| row.cells.len() > 1 && (row.filled() > 1 || !syntax.has_header);
        let row = rows.iter().filter(is_wide).min_by_key(|row| Reverse(count(row.cells.len())))?;
        let agreeing = count(row.cells.len());
        // In prose a space follows each comma.
        let is_prose = rows
            .iter()
            .all(|row| row.cells[1..].iter().all(|cell| cell.starts_with(' ') || cell.is_empty()));
        let is_table = !may_be_one
            || 2 * agreeing > rows.len()
                && !(is_prose && (rows[0].cells.len() == 1 || !syntax.has_header));
        is_table.then_some((agreeing, *delimiter, row))
    });
    let widest = shapes.min_by_key(|&(agreeing, _, row)| Reverse((agreeing, row.cells.len())));
    widest
        .map(|(_, delimiter, row)| (delimiter, row))
        .or_else(|| Some((None, splits.last()?.1.first()?)))
}
