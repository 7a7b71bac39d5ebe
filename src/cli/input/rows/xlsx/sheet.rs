//! Reading the cells of one sheet, a row at a time.

use std::fmt::Write;
use std::ops::RangeInclusive;

use super::archive::{Result, damaged};
use super::book::Book;
use super::format::{self, NumberFormat};
use super::xml::{Node, Tag, Xml, is_true, unescape_from};
use crate::cli::input::row::Cells;
use crate::cli::input::rows::limits::{MAX_COLUMNS, MAX_ROW};

/// The most rows that a sheet has.
const MAX_ROWS: u64 = 1 << 20;

/// The value of a cell that is more than its plain text.
#[derive(Clone, Copy)]
pub enum Value<'a> {
    Number(f64, Option<&'a NumberFormat>),
    Boolean(bool),
    /// A text whose number format may add to it.
    Text(&'a NumberFormat),
    /// An error value, such as `#N/A`.
    Error,
}

/// One row of a sheet.
#[derive(Clone, Default)]
pub struct SheetRow<'a> {
    pub line: u64,
    pub is_hidden: bool,
    /// The plain text of each cell, without its number format.
    pub cells: Cells,
    /// The columns of the cells that are more than that, in order.
    pub values: Vec<(usize, Value<'a>)>,
    /// The columns with a formula that was never calculated.
    pub uncalculated: Vec<usize>,
}

/// A range of merged cells. The sheet shows only the first, across all of them.
pub struct Merged {
    pub columns: RangeInclusive<usize>,
    pub lines: RangeInclusive<u64>,
}

impl Merged {
    /// Parses a range such as `C2:C4`.
    fn parse(range: &str) -> Option<Self> {
        let (first, last) = range.split_once(':')?;
        let (first_column, first_line) = parse_reference(first)?;
        let (last_column, last_line) = parse_reference(last)?;
        Some(Self { columns: first_column..=last_column, lines: first_line..=last_line })
    }

    /// Whether the first cell covers another one in `column`.
    pub fn covers(&self, column: usize) -> bool {
        self.columns.contains(&column)
            && (column > *self.columns.start() || self.lines.start() < self.lines.end())
    }
}

/// The type that a cell's tag gives its value.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum CellType {
    #[default]
    Number,
    SharedString,
    String,
    Boolean,
    Error,
    Date,
}

/// What the tag of a cell says.
#[derive(Default)]
struct CellTag {
    line: Option<u64>,
    column: Option<usize>,
    kind: CellType,
    style: usize,
}

/// Reads the rows of a sheet in order.
pub struct SheetReader<'a, 'b> {
    xml: Xml<'b>,
    book: &'a Book,
    /// The number of the last row.
    line: u64,
    /// The current cell's value, as the file has it.
    raw: String,
    /// Whether the list of merged cells has started, which follows the rows.
    is_past_rows: bool,
}

impl<'a, 'b> SheetReader<'a, 'b> {
    pub fn new(xml: Xml<'b>, book: &'a Book) -> Self {
        Self { xml, book, line: 0, raw: String::new(), is_past_rows: false }
    }

    /// Reads the next row that has a value or a formula. Returns false after the last one.
    pub fn next(&mut self, row: &mut SheetRow<'a>) -> Result<bool> {
        while !self.is_past_rows
            && let Some(node) = self.xml.next_within(0)?
        {
            let Node::Start(tag) = node else { continue };
            if !tag.is("row") {
                self.is_past_rows = self.line > 0 && tag.is("mergeCells");
                continue;
            }
            row.line = self.line + 1;
            row.is_hidden = false;
            tag.for_each_attribute(|name, value| {
                match name {
                    "r" => {
                        row.line = value.parse().map_err(|_| damaged("a row has a bad number"))?
                    }
                    "hidden" => row.is_hidden = is_true(&value),
                    _ => {}
                }
                Ok(())
            })?;
            self.read_cells(row)?;
            self.line = row.line;
            if !(1..=MAX_ROWS).contains(&row.line) {
                return Err(damaged("a row lies outside the sheet"));
            }
            if !row.cells.is_blank() || !row.uncalculated.is_empty() {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Reads the next range of merged cells, once all rows have been read.
    pub fn next_merged(&mut self) -> Result<Option<Merged>> {
        while let Some(node) = self.xml.next_within(0)? {
            if let Node::Start(tag) = node
                && tag.is("mergeCell")
                && let Some(merged) = tag.attribute("ref")?.and_then(|it| Merged::parse(&it))
            {
                return Ok(Some(merged));
            }
        }
        Ok(None)
    }

    fn read_cells(&mut self, row: &mut SheetRow<'a>) -> Result<()> {
        row.cells.clear();
        row.values.clear();
        row.uncalculated.clear();
        let depth = self.xml.depth();
        let mut next_column = 0;
        while let Some(node) = self.xml.next_within(depth)? {
            let cell = match node {
                Node::Start(tag) if tag.is("c") => CellTag::parse(&tag)?,
                _ => continue,
            };
            let column = cell.column.unwrap_or(next_column);
            if column >= MAX_COLUMNS {
                return Err(damaged("a cell lies outside the sheet"));
            }
            next_column = column + 1;
            row.line = cell.line.unwrap_or(row.line);
            let has_formula = self.read_value(cell.kind)?;
            let is_new = row.uncalculated.last().is_none_or(|&last| last < column);
            if has_formula && is_new && self.is_placeholder(cell.kind) {
                row.uncalculated.push(column);
            }
            // A row that is too long is an error for the caller, so the rest need not be kept.
            if self.raw.is_empty() || row.cells.text.len() > MAX_ROW {
                continue;
            }
            if column < row.cells.ends.len() {
                return Err(damaged("the cells of a row are out of order"));
            }
            row.cells.ends.resize(column, row.cells.text.len());
            let value = self.write_plain(&cell, &mut row.cells.text)?;
            row.cells.ends.push(row.cells.text.len());
            row.values.extend(value.map(|value| (column, value)));
        }
        Ok(())
    }

    /// Reads the value of the cell that has just started. Returns whether it has a formula.
    fn read_value(&mut self, kind: CellType) -> Result<bool> {
        self.raw.clear();
        let depth = self.xml.depth();
        let mut has_formula = false;
        while let Some(node) = self.xml.next_within(depth)? {
            let Node::Start(tag) = node else { continue };
            if tag.is("v") && self.raw.is_empty() {
                self.xml.read_text(&mut self.raw)?;
                if kind == CellType::String {
                    unescape_from(0, &mut self.raw);
                }
            } else if tag.is("is") {
                self.raw.clear();
                self.xml.read_string(&mut self.raw)?;
            } else if tag.is("f") {
                has_formula = true;
            }
        }
        Ok(has_formula)
    }

    /// Whether the current value is what a program that cannot calculate saves for a formula.
    /// openpyxl saves nothing. XlsxWriter saves 0, and asks for a calculation on opening.
    fn is_placeholder(&self, kind: CellType) -> bool {
        kind != CellType::String
            && (self.raw.is_empty() || self.book.needs_calculation && self.raw == "0")
    }

    /// Appends the plain text of the current cell, and returns its value if that is more.
    fn write_plain(&self, cell: &CellTag, out: &mut String) -> Result<Option<Value<'a>>> {
        let Self { book, raw, .. } = self;
        let format = book.format(cell.style);
        let (text, value) = match cell.kind {
            CellType::Number if let Some(number) = finite(raw) => {
                format::write_plain(number, format, book.epoch, out);
                return Ok(Some(Value::Number(number, format)));
            }
            CellType::Boolean => {
                let _ = write!(out, "{}", is_true(raw));
                return Ok(Some(Value::Boolean(is_true(raw))));
            }
            CellType::SharedString => {
                let text = raw.trim().parse().ok().and_then(|index| book.strings.get(index));
                let text = text.ok_or_else(|| damaged("a cell's text is missing"))?;
                (text, format.map(Value::Text))
            }
            CellType::Date => {
                let serial = book.epoch.serial(raw).filter(|_| format.is_some());
                (&raw[..], serial.map(|serial| Value::Number(serial, format)))
            }
            CellType::Error => (&raw[..], Some(Value::Error)),
            // Some programs write a text without a type.
            CellType::Number | CellType::String => (&raw[..], format.map(Value::Text)),
        };
        out.push_str(text);
        Ok(value)
    }
}

fn finite(text: &str) -> Option<f64> {
    text.trim().parse().ok().filter(|number: &f64| number.is_finite())
}

impl CellTag {
    fn parse(tag: &Tag) -> Result<Self> {
        let mut cell = Self::default();
        tag.for_each_attribute(|name, value| {
            match name {
                "r" => {
                    let (column, line) =
                        parse_reference(&value).ok_or_else(|| damaged("a cell has a bad name"))?;
                    cell.column = Some(column);
                    cell.line = Some(line);
                }
                // Some programs leave the style empty, and a spreadsheet then uses the first one.
                "s" => cell.style = value.parse().unwrap_or(0),
                "t" => {
                    cell.kind = match &*value {
                        "n" | "" => CellType::Number,
                        "s" => CellType::SharedString,
                        "str" | "inlineStr" => CellType::String,
                        "b" => CellType::Boolean,
                        "e" => CellType::Error,
                        "d" => CellType::Date,
                        _ => return Err(damaged("a cell has an unknown type")),
                    }
                }
                _ => {}
            }
            Ok(())
        })?;
        Ok(cell)
    }
}

/// The name of a cell, such as `B7`, from its column, from 0, and its row, from 1.
pub fn cell_name(column: usize, line: u64) -> String {
    format!("{}{line}", column_letters(column))
}

/// The letters that name a column, from 0.
pub fn column_letters(column: usize) -> String {
    let mut letters = (column / 26).checked_sub(1).map(column_letters).unwrap_or_default();
    letters.push(char::from(b'A' + (column % 26) as u8));
    letters
}

/// The column, from 0, and the row, from 1, of a cell name such as `B7`.
fn parse_reference(name: &str) -> Option<(usize, u64)> {
    let (letters, digits) = name.split_at(name.bytes().take_while(u8::is_ascii_alphabetic).count());
    let column = letters.bytes().try_fold(0_usize, |column, letter| {
        column.checked_mul(26)?.checked_add(usize::from(letter.to_ascii_uppercase() - b'A') + 1)
    })?;
    Some((column.checked_sub(1)?, digits.parse().ok()?))
}
