//! Writing rows as an xlsx workbook with one sheet, in constant memory.

use std::fmt::Write as _;
use std::fs::File;
use std::io::{self, BufWriter, Read, Seek, Write};

use anyhow::{Result, anyhow, bail};
use zip::ZipWriter;
use zip::write::SimpleFileOptions;

use super::sink::Output;
use super::table::CellKind;
use crate::cli::input::column_letters;

const MAX_ROWS: u32 = 1 << 20;
const MAX_COLUMNS: usize = 1 << 14;
/// The most UTF-16 units in a cell.
const MAX_CELL: usize = 32_767;
/// XML is compressed in pieces of this many bytes.
const BUFFER: usize = 64 << 10;

const DECLARATION: &str = r#"<?xml version="1.0" encoding="UTF-8" standalone="yes"?>"#;
const SHEET_PATH: &str = "xl/worksheets/sheet1.xml";
const SHEET_START: &str =
    r#"<worksheet xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"><sheetData>"#;
const SHEET_END: &str = "</sheetData></worksheet>";
/// The parts that are the same in every workbook, with their paths.
const FIXED_PARTS: [(&str, &str); 5] = [
    ("[Content_Types].xml", include_str!("content_types.xml")),
    ("_rels/.rels", include_str!("package_links.xml")),
    ("xl/workbook.xml", include_str!("workbook.xml")),
    ("xl/_rels/workbook.xml.rels", include_str!("workbook_links.xml")),
    ("xl/styles.xml", include_str!("styles.xml")),
];

/// Whether a cell of a workbook can hold `text`.
pub(super) fn fits_cell(text: &str) -> bool {
    text.len() <= MAX_CELL || text.encode_utf16().count() <= MAX_CELL
}

/// Collects a workbook in a temporary file, so that a run that fails writes none of it.
pub(super) struct WorkbookWriter {
    zip: Option<ZipWriter<BufWriter<File>>>,
    /// The XML that is not yet in `zip`.
    xml: String,
    rows: u32,
    /// The letters of each column so far.
    letters: Vec<String>,
}

impl WorkbookWriter {
    pub fn new() -> Result<Self> {
        let file = tempfile::tempfile().map_err(temporary_file_error)?;
        let mut writer = Self {
            zip: Some(ZipWriter::new(BufWriter::new(file))),
            xml: format!("{DECLARATION}{SHEET_START}"),
            rows: 0,
            letters: Vec::new(),
        };
        writer.with_zip(|zip| {
            for (path, xml) in FIXED_PARTS {
                zip.start_file(path, SimpleFileOptions::DEFAULT)?;
                write!(zip, "{DECLARATION}{xml}")?;
            }
            Ok(zip.start_file(SHEET_PATH, SimpleFileOptions::DEFAULT)?)
        })?;
        Ok(writer)
    }

    pub fn write_row<'a>(
        &mut self,
        cells: impl Iterator<Item = (&'a str, CellKind)>,
    ) -> Result<()> {
        if self.rows == MAX_ROWS {
            bail!("a sheet holds at most 1,048,576 rows; use --csv");
        }
        self.rows += 1;
        let mut digits = itoa::Buffer::new();
        let row = digits.format(self.rows);
        self.xml.extend(["<row r=\"", row, "\">"]);
        let mut cells = cells.enumerate().peekable();
        while let Some((column, (text, kind))) = cells.next() {
            if column == MAX_COLUMNS {
                bail!("a sheet holds at most 16,384 columns; use --csv");
            } else if !fits_cell(text) {
                bail!("a cell of a workbook holds at most 32,767 characters; use --csv");
            } else if column == self.letters.len() {
                self.letters.push(column_letters(column));
            }
            if !text.is_empty() {
                self.xml.extend(["<c r=\"", &self.letters[column], row]);
                push_value(text, kind, &mut self.xml);
            } else if cells.peek().is_none() {
                // The sheet does not state its size, so a streaming reader such as openpyxl's ends
                // each row at its last cell.
                self.xml.extend(["<c r=\"", &self.letters[column], row, "\"/>"]);
            }
        }
        self.xml.push_str("</row>");
        if self.xml.len() >= BUFFER { self.flush() } else { Ok(()) }
    }

    /// Ends the workbook and copies it to `out`.
    pub fn finish(mut self, out: &mut Output) -> Result<()> {
        self.xml.push_str(SHEET_END);
        self.flush()?;
        let Some(zip) = self.zip.take() else { return Ok(()) };
        let copy = || -> io::Result<()> {
            let mut file = zip.finish()?.into_inner()?;
            file.rewind()?;
            let mut buffer = vec![0; BUFFER];
            while let count @ 1.. = file.read(&mut buffer)? {
                out.write(&buffer[..count]);
            }
            Ok(())
        };
        copy().map_err(temporary_file_error)
    }

    fn flush(&mut self) -> Result<()> {
        let mut xml = std::mem::take(&mut self.xml);
        self.with_zip(|zip| zip.write_all(xml.as_bytes()))?;
        xml.clear();
        self.xml = xml;
        Ok(())
    }

    fn with_zip(
        &mut self,
        write: impl FnOnce(&mut ZipWriter<BufWriter<File>>) -> io::Result<()>,
    ) -> Result<()> {
        let result = self.zip.as_mut().map_or(Ok(()), write);
        if result.is_err() {
            // Dropping the writer would try to end the archive, and print a second error.
            std::mem::forget(self.zip.take());
        }
        result.map_err(temporary_file_error)
    }
}

fn temporary_file_error(cause: io::Error) -> anyhow::Error {
    anyhow!(
        "cannot write the workbook's temporary file in {}: {cause}; make room there, or set TMPDIR",
        std::env::temp_dir().display()
    )
}

/// Appends the rest of a cell's element, from the end of its name on.
fn push_value(text: &str, kind: CellKind, xml: &mut String) {
    match kind {
        CellKind::Number => xml.extend(["\"><v>", text, "</v></c>"]),
        CellKind::Boolean => {
            xml.extend(["\" t=\"b\"><v>", if text == "true" { "1" } else { "0" }, "</v></c>"])
        }
        CellKind::Text => {
            let has_edge_spaces = text.trim_ascii().len() < text.len();
            let space = if has_edge_spaces { " xml:space=\"preserve\"" } else { "" };
            xml.extend(["\" t=\"inlineStr\"><is><t", space, ">"]);
            push_escaped(text, xml);
            xml.push_str("</t></is></c>");
        }
    }
}

/// Appends `text` with XML's escapes, and with a workbook's own for what XML cannot hold.
fn push_escaped(text: &str, xml: &mut String) {
    for (at, c) in text.char_indices() {
        match c {
            '&' => xml.push_str("&amp;"),
            '<' => xml.push_str("&lt;"),
            '>' => xml.push_str("&gt;"),
            '_' if !looks_escaped(&text[at..]) => xml.push(c),
            '\t' | '\n' => xml.push(c),
            '_' | ..' ' | '\u{FFFE}' | '\u{FFFF}' => {
                let _ = write!(xml, "_x{:04X}_", u32::from(c));
            }
            _ => xml.push(c),
        }
    }
}

/// Whether `text` starts like an escape such as `_x000D_`.
fn looks_escaped(text: &str) -> bool {
    let digits = text.strip_prefix("_x").and_then(|rest| rest.get(..4));
    digits.is_some_and(|digits| digits.bytes().all(|it| it.is_ascii_hexdigit()))
}
