//! One record as aligned rows.

mod line;

use sms7::{Alphabet, Coding, DecodeOptions, Frame, Reader, Record, Trace};

use crate::cli::input::Place;
use crate::cli::output::Output;
use crate::cli::show::{escaped, plural, wrapped};
use line::Line;
pub use line::Palette;

const CR: u8 = 0x0D;
/// The columns in which the name and the meaning of a field start.
const NAME: usize = 33;
const MEANING: usize = 52;
const OCTETS_PER_ROW: usize = 8;

pub struct View<'a> {
    pub out: &'a mut Output,
    pub palette: Palette,
    pub width: Option<usize>,
}

impl View<'_> {
    pub fn record(&mut self, record: &Record, place: &Place) {
        let Some(trace) = record.trace() else { return };
        let length = plural(trace.octets().len(), "octet");
        let guessed = if record.is_guessed() { ", guessed" } else { "" };
        self.heading(&format!("{place}: {}, {length}{guessed}", trace.title()));
        self.fields(record, trace);
        self.characters(record, trace.filler());
    }

    fn fields(&mut self, record: &Record, trace: &Trace) {
        self.heading("offset  octets                   field              meaning");
        for field in trace.fields() {
            let (range, meaning) = (field.range(), escaped(field.meaning()));
            self.field(range.start, &trace.octets()[range], field.name(), &meaning);
        }
        let Some(error) = record.error() else { return };
        let mut text = format!("^ {error}");
        if !record.is_message() {
            let read = trace.fields().last().map_or(0, |field| field.range().end);
            self.field(read, &trace.octets()[read..], "not read", "");
            text = format!("^ reading stopped here: {error}");
        }
        let (text, style) = (wrapped(&text, 8, 10, self.width), self.palette.fault);
        self.line(|line| line.spaces(8).styled(style, |line| line.text(&text)));
    }

    fn characters(&mut self, record: &Record, filler: &[u8]) {
        let units = record.units();
        let has_text =
            |coding: &&Coding| **coding != Coding::Data && units.len() + filler.len() > 0;
        let Some(coding) = record.coding().filter(has_text) else { return };
        match coding.alphabet() {
            Some(alphabet) if alphabet.is_ucs2() => {
                self.heading("  unit  code       character");
                self.utf16(units);
                self.filler(units.len(), filler, 2);
            }
            Some(alphabet) => {
                self.heading("septet  code       character");
                self.septets(alphabet, units);
                self.filler(units.len(), filler, 1);
            }
            None => {
                self.heading(" octet  code       character");
                self.octets(coding, units);
                self.filler(units.len(), filler, 1);
            }
        }
    }

    /// A field's octets and its meaning go side by side, each on as many rows as it needs.
    fn field(&mut self, offset: usize, octets: &[u8], name: &str, meaning: &str) {
        let style = self.palette.octets;
        let meaning =
            wrapped(meaning, 0, 0, self.width.map(|width| width.saturating_sub(MEANING).max(20)));
        let (mut rows, mut meanings) = (octets.chunks(OCTETS_PER_ROW), meaning.lines());
        for index in 0.. {
            let (row, meaning) = (rows.next(), meanings.next());
            if index > 0 && row.is_none() && meaning.is_none() {
                return;
            }
            self.line(|line| {
                if index == 0 || row.is_some() {
                    line.number(offset + index * OCTETS_PER_ROW);
                }
                line.tab(8).styled(style, |line| line.hex(row.unwrap_or_default(), 1));
                if index == 0 {
                    line.tab(NAME).text(name);
                }
                match meaning.map(str::trim_end) {
                    None | Some("") => line,
                    Some(meaning) => line.spaces(2).tab(MEANING).text(meaning),
                }
            });
        }
    }

    fn septets(&mut self, alphabet: &Alphabet, septets: &[u8]) {
        // In a draft alphabet it is the decoder that drops the last CRs, not the frame.
        let cells: Vec<_> = alphabet.cells_in(septets).collect();
        let text = cells.iter().rposition(|cell| !alphabet.is_draft() || cell.septets() != [CR]);
        let mut at = 0;
        for cell in &cells[..text.map_or(0, |last| last + 1)] {
            let shifts = cell.septets().len() - 1;
            let note = match cell.text() {
                _ if !cell.septets().is_ascii() => "not a septet",
                _ if !cell.is_whole() => "a shift with nothing after it",
                None => ["unassigned", "SS2, unassigned", "SS3, unassigned"][shifts],
                Some(_) => ["", "SS2", "SS3"][shifts],
            };
            self.unit(at, cell.septets(), 1, cell.text(), note);
            at += shifts + 1;
        }
        self.filler(at, &septets[at..], 1);
    }

    fn octets(&mut self, coding: &Coding, octets: &[u8]) {
        let mut at = 0;
        while let Some(&first) = octets.get(at) {
            let start = &octets[at..octets.len().min(at + 4)];
            let c = match coding {
                Coding::Latin1 => Some(char::from(first)),
                Coding::Ascii => first.is_ascii().then_some(char::from(first)),
                Coding::Charset(_) => return self.legacy(coding, octets),
                _ => start.utf8_chunks().next().and_then(|chunk| chunk.valid().chars().next()),
            };
            let width = c.filter(|_| *coding == Coding::Utf8).map_or(1, char::len_utf8);
            let note = if c.is_none() { "no character" } else { "" };
            self.unit(at, &start[..width], 4, c.map(String::from).as_deref(), note);
            at += width;
        }
    }

    /// Text in a legacy character set, whose characters take one octet or two.
    fn legacy(&mut self, coding: &Coding, octets: &[u8]) {
        let reader = Reader::new().frame(Frame::Bare).coding(coding.clone());
        let decode = |code: &[u8]| reader.read(code).text(DecodeOptions::default()).ok();
        let mut at = 0;
        while at < octets.len() {
            let read = |width: usize| Some((width, decode(octets.get(at..at + width)?)?));
            let (width, text) = read(1).or_else(|| read(2)).unzip();
            let width = width.unwrap_or(1);
            let note = if text.is_none() { "no character" } else { "" };
            self.unit(at, &octets[at..at + width], 2, text.as_deref(), note);
            at += width;
        }
    }

    fn utf16(&mut self, octets: &[u8]) {
        let (pairs, odd) = octets.as_chunks();
        let mut at = 0;
        for c in char::decode_utf16(pairs.iter().map(|&pair| u16::from_be_bytes(pair))) {
            let (width, note) = match c {
                Ok(c) if c.len_utf16() == 2 => (2, "surrogate pair"),
                Ok(_) => (1, ""),
                Err(_) => (1, "half of a surrogate pair"),
            };
            let mut buffer = [0; 4];
            let text = c.ok().map(|c| &*c.encode_utf8(&mut buffer));
            self.unit(at, pairs[at..at + width].as_flattened(), 2, text, note);
            at += width;
        }
        if !odd.is_empty() {
            self.unit(at, odd, 1, None, "half of a unit");
        }
    }

    /// The filler after `start` bytes of text, a row for each run of like units.
    fn filler(&mut self, start: usize, filler: &[u8], unit_size: usize) {
        let units: Vec<_> = filler.chunks(unit_size).collect();
        let mut at = start / unit_size;
        for run in units.chunk_by(|a, b| a == b) {
            let note = if run.len() > 1 {
                format!("filler, {} times", run.len())
            } else {
                "filler".into()
            };
            self.unit(at, run[0], unit_size, None, &note);
            at += run.len();
        }
    }

    /// The row of one character. Its `code` has a space after every `group` octets.
    fn unit(&mut self, index: usize, code: &[u8], group: usize, cell: Option<&str>, note: &str) {
        let Palette { octets, mark, .. } = self.palette;
        self.line(|line| {
            line.number(index).tab(8).styled(octets, |line| line.hex(code, group).tab(17));
            if let Some(cell) = cell {
                line.spaces(2).character(cell);
            }
            if !note.is_empty() {
                line.spaces(2).styled(mark, |line| line.text(note));
            }
            line
        });
    }

    fn heading(&mut self, text: &str) {
        let style = self.palette.heading;
        self.line(|line| line.styled(style, |line| line.text(text)));
    }

    fn line(&mut self, write: impl for<'a, 'b> FnOnce(&'a mut Line<'b>) -> &'a mut Line<'b>) {
        self.out.push_text(|out| write(&mut Line::new(out)).end());
    }
}
