//! Cutting CSV into rows and cells, in bounded memory.

use csv_core::{ReadRecordResult, ReaderBuilder};

use super::limits::{MAX_COLUMNS, MAX_FIELD, MAX_ROW, MAX_SKIPPED};
use crate::cli::input::row::Cells;

/// The delimiter of a file of one column. UTF-8 never has this byte.
const NO_DELIMITER: u8 = 0xFE;

/// What is wrong with a row.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Flaw {
    OpenQuote,
    AfterQuote,
    NotUtf8,
    TooLong,
    /// It is too long and has no end, so that nothing after it can be read.
    Endless,
}

/// Takes CSV in chunks of any size, and gives it back row by row.
pub struct CsvSplitter {
    parser: csv_core::Reader,
    has_quoting: bool,
    delimiter: u8,
    /// The state for dropping the space after each delimiter, if the file has such spaces.
    padding: Option<Padding>,
    buffer: Vec<u8>,
    /// Where in `buffer` the current row starts, and how far it is parsed.
    start: usize,
    parsed: usize,
    line: u64,
    follows_cr: bool,
    is_ended: bool,
    /// The cells so far, and how much of each buffer they take.
    text: Vec<u8>,
    ends: Vec<usize>,
    filled: Filled,
    /// How much has been skipped of a row that is too long.
    skipped: usize,
}

/// How much the parser has written to each of its two buffers.
#[derive(Default)]
struct Filled {
    text: usize,
    ends: usize,
}

/// Where in a field the last byte was.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Padding {
    AfterDelimiter,
    /// Where a quote would open the field, or after a quote that may close it.
    BeforeQuote,
    InQuotes,
    InText,
}

impl CsvSplitter {
    pub fn new(delimiter: Option<u8>, is_padded: bool, has_quoting: bool) -> Self {
        let delimiter = delimiter.unwrap_or(NO_DELIMITER);
        Self {
            parser: ReaderBuilder::new().delimiter(delimiter).quoting(has_quoting).build(),
            has_quoting,
            delimiter,
            padding: is_padded.then_some(Padding::BeforeQuote),
            buffer: Vec::new(),
            start: 0,
            parsed: 0,
            line: 1,
            follows_cr: false,
            is_ended: false,
            text: vec![0; 1024],
            ends: vec![0; 32],
            filled: Filled::default(),
            skipped: 0,
        }
    }

    pub fn push(&mut self, bytes: &[u8]) {
        self.buffer.drain(..self.start);
        self.parsed -= self.start;
        self.start = 0;
        let Some(padding) = &mut self.padding else { return self.buffer.extend_from_slice(bytes) };
        self.buffer.extend(bytes.iter().filter(|&&byte| {
            let is_padding = *padding == Padding::AfterDelimiter && byte == b' ';
            *padding = match (*padding, byte) {
                (Padding::InQuotes, b'"') => Padding::BeforeQuote,
                (Padding::InQuotes, _) => Padding::InQuotes,
                (Padding::AfterDelimiter | Padding::BeforeQuote, b'"') if self.has_quoting => {
                    Padding::InQuotes
                }
                (_, b'\r' | b'\n') => Padding::BeforeQuote,
                _ if is_padding => Padding::BeforeQuote,
                _ if byte == self.delimiter => Padding::AfterDelimiter,
                _ => Padding::InText,
            };
            !is_padding
        }));
    }

    pub fn finish(&mut self) {
        // End the last line. A row that is still open after that has a quote that is never closed.
        if self.buffer[self.start..].last().is_some_and(|last| !b"\r\n".contains(last))
            || self.skipped > 0
        {
            self.buffer.push(b'\n');
        }
        self.is_ended = true;
    }

    /// Puts the next row into `cells` and gives its line, or `None` if that needs more input.
    pub fn next(&mut self, cells: &mut Cells) -> Option<(u64, Option<Flaw>)> {
        cells.clear();
        // The parser would skip empty lines, which have to be counted.
        while self.start == self.parsed && self.skipped == 0 {
            match *self.buffer.get(self.start)? {
                b'\n' if self.follows_cr => self.consume(1),
                b'\n' | b'\r' => {
                    let line = self.line;
                    self.consume(1);
                    return Some((line, None));
                }
                _ => break,
            };
        }
        let line = self.line;
        if self.start == self.parsed && self.skipped == 0 && self.take_plain_row(cells) {
            return Some((line, None));
        }
        while self.parsed < self.buffer.len() {
            let text = &mut self.text[self.filled.text..];
            let ends = &mut self.ends[self.filled.ends..];
            let (result, read, bytes, count) =
                self.parser.read_record(&self.buffer[self.parsed..], text, ends);
            self.parsed += read;
            self.filled.text += bytes;
            self.filled.ends += count;
            if self.skipped > 0
                || self.parsed - self.start > MAX_ROW
                || self.filled.ends > MAX_COLUMNS
            {
                let first_end =
                    || memchr::memchr2(b'\n', b'\r', &self.buffer[self.start..self.parsed]);
                if self.delimiter == b'\t'
                    && self.skipped == 0
                    && self.filled.ends < MAX_COLUMNS
                    && first_end().is_some_and(|end| end < MAX_FIELD)
                {
                    return Some((line, self.take_line(cells)));
                }
                let (is_first, length) = (self.skipped == 0, self.parsed - self.start);
                self.consume(length);
                self.skipped = if result == ReadRecordResult::Record {
                    0
                } else {
                    self.skipped + length.max(1)
                };
                match (is_first, self.skipped) {
                    (true, _) => return Some((line, Some(Flaw::TooLong))),
                    (_, 0) => return self.next(cells),
                    (_, MAX_SKIPPED..) => return Some((line, Some(Flaw::Endless))),
                    _ => continue,
                }
            }
            match result {
                ReadRecordResult::Record => return Some((line, self.take_row(cells))),
                ReadRecordResult::OutputFull => self.text.resize(2 * self.text.len(), 0),
                ReadRecordResult::OutputEndsFull => self.ends.resize(2 * self.ends.len(), 0),
                ReadRecordResult::InputEmpty | ReadRecordResult::End => {}
            }
        }
        if self.is_ended && std::mem::take(&mut self.skipped) > 0 {
            return Some((line, Some(Flaw::Endless)));
        }
        (self.is_ended && self.start < self.parsed).then(|| (line, self.take_line(cells)))
    }

    /// Takes the next row if it is a whole line of UTF-8 without quotes, which needs no parser.
    #[inline]
    fn take_plain_row(&mut self, cells: &mut Cells) -> bool {
        let rest = &self.buffer[self.start..];
        let end = memchr::memchr3(b'\n', b'\r', b'"', rest)
            .filter(|&end| rest[end] != b'"' && end < MAX_COLUMNS);
        let Some(text) = end.and_then(|end| simdutf8::basic::from_utf8(&rest[..end]).ok()) else {
            return false;
        };
        let mut start = 0;
        for end in memchr::memchr_iter(self.delimiter, text.as_bytes())
            .filter(|_| self.delimiter.is_ascii())
        {
            cells.push(&text[start..end]);
            start = end + 1;
        }
        cells.push(&text[start..]);
        self.line += 1;
        self.follows_cr = rest[text.len()] == b'\r';
        self.start += text.len() + 1;
        self.parsed = self.start;
        true
    }

    fn take_row(&mut self, cells: &mut Cells) -> Option<Flaw> {
        let raw = &self.buffer[self.start..self.parsed];
        let (mut text, mut ends) = (&self.text[..self.filled.text], &self.ends[..self.filled.ends]);
        let unparsed = &raw[..raw.len() - 1];
        let one_cell = [unparsed.len()];
        let mut flaw = None;
        if self.has_quoting && has_text_after_quote(raw, self.delimiter) {
            if self.delimiter == b'\t' || memchr::memchr2(b'\n', b'\r', unparsed).is_some() {
                return self.take_line(cells);
            } else if self.delimiter == NO_DELIMITER {
                text = unparsed;
                ends = &one_cell;
            } else {
                flaw = Some(Flaw::AfterQuote);
            }
        }
        match simdutf8::basic::from_utf8(text) {
            Ok(text) if ends.iter().all(|&end| text.is_char_boundary(end)) => {
                cells.text.push_str(text);
                cells.ends.extend(ends);
            }
            _ => {
                let mut start = 0;
                for &end in ends {
                    cells.push(&String::from_utf8_lossy(&text[start..end]));
                    start = end;
                }
                flaw = Some(Flaw::NotUtf8);
            }
        }
        if text.len() > MAX_FIELD && cells.iter().any(|cell| cell.len() > MAX_FIELD) {
            cells.clear();
            flaw = Some(Flaw::TooLong);
        }
        self.consume(self.parsed - self.start);
        flaw
    }

    /// Takes one line as a row, since a quote in it opens no well-formed field. With tabs as
    /// delimiters that quote is text, and otherwise it is a flaw.
    fn take_line(&mut self, cells: &mut Cells) -> Option<Flaw> {
        let rest = &self.buffer[self.start..];
        let length = memchr::memchr2(b'\n', b'\r', rest).unwrap_or(rest.len() - 1);
        for field in
            rest[..length].split(|&byte| byte == self.delimiter).map(String::from_utf8_lossy)
        {
            let inside = field.strip_prefix('"').and_then(|it| it.strip_suffix('"'));
            match inside.filter(|it| !it.replace("\"\"", "").contains('"')) {
                Some(inside) => cells.push(&inside.replace("\"\"", "\"")),
                None => cells.push(&field),
            }
        }
        let flaw = match self.delimiter {
            b'\t' => str::from_utf8(&rest[..length]).err().map(|_| Flaw::NotUtf8),
            _ => Some(Flaw::OpenQuote),
        };
        self.parser.reset();
        self.consume(length + 1);
        flaw
    }

    /// Consumes the next `length` bytes, and counts their lines.
    fn consume(&mut self, length: usize) {
        let bytes = &self.buffer[self.start..self.start + length];
        for at in memchr::memchr2_iter(b'\n', b'\r', bytes) {
            let follows_cr =
                at.checked_sub(1).map_or(self.follows_cr, |before| bytes[before] == b'\r');
            self.line += u64::from(bytes[at] == b'\r' || !follows_cr);
        }
        self.follows_cr = bytes.last().map_or(self.follows_cr, |&last| last == b'\r');
        self.start += length;
        self.parsed = self.start;
        self.filled = Filled::default();
    }
}

/// Whether a cell goes on after its closing quote. The parser lets that pass, and so a stray quote
/// would join two rows.
fn has_text_after_quote(row: &[u8], delimiter: u8) -> bool {
    let (mut is_in_quotes, mut escaped) = (false, None);
    memchr::memchr_iter(b'"', row).any(|at| {
        match (is_in_quotes, row.get(at + 1)) {
            _ if escaped == Some(at) => {}
            (false, _) => is_in_quotes = at == 0 || row[at - 1] == delimiter,
            (true, Some(b'"')) => escaped = Some(at + 1),
            (true, _) => {
                is_in_quotes = false;
                let next = row[at + 1..].iter().find(|&&byte| byte != b' ');
                return next.is_some_and(|&next| next != delimiter && !b"\r\n".contains(&next));
            }
        }
        false
    })
}
