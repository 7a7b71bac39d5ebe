//! One record as aligned rows.

use anstyle::{AnsiColor, Style};

use crate::alphabet::{CR, Code, Table};
use crate::cli::read::Record;
use crate::cli::write::{Output, OutputError, code_points, escaped, glyph, padded};
use crate::codec::cells;
use crate::frame::{Body, Layout, Reading};
use crate::wording::plural;

const OCTETS_PER_ROW: usize = 8;

#[derive(Clone, Copy, Default)]
pub struct Palette {
    heading: Style,
    octets: Style,
    /// Shifts and filler.
    mark: Style,
    fault: Style,
}

impl Palette {
    pub const COLOUR: Self = Self {
        heading: Style::new().bold(),
        octets: AnsiColor::Cyan.on_default(),
        mark: AnsiColor::Yellow.on_default(),
        fault: AnsiColor::Red.on_default().bold(),
    };
}

pub struct View<'a> {
    pub out: &'a mut Output,
    pub palette: Palette,
}

impl View<'_> {
    pub fn record(&mut self, record: &Record, reading: &Reading) -> Result<(), OutputError> {
        let Palette { heading, fault, .. } = self.palette;
        let frame = match reading.layout {
            Layout::Bare => "bare text",
            Layout::Udh => "user data with a header",
            Layout::UserData { .. } => "user data",
            Layout::Pdu => "PDU",
            Layout::Tpdu => "TPDU",
            Layout::Cbs => "CBS page",
            Layout::Ussd(_) => "USSD string",
        };
        let length = plural(record.octets.len(), "octet");
        writeln!(self.out, "{heading}{}: {frame}, {length}{heading:#}", record.place)?;
        writeln!(self.out, "{heading}offset  {:23}  {:17}  meaning{heading:#}", "octets", "field")?;

        let Some(trace) = &reading.findings.trace else { return Ok(()) };
        for field in &trace.fields {
            let octets = &record.octets[field.octets.clone()];
            self.field(field.octets.start, octets, field.name, &escaped(&field.meaning))?;
        }
        if let Some(error) = &reading.findings.error {
            let read = trace.fields.last().map_or(0, |field| field.octets.end);
            if reading.submessage.is_none() {
                self.field(read, &record.octets[read..], "not read", "")?;
                writeln!(self.out, "{:8}{fault}^ reading stopped here: {error}{fault:#}", "")?;
            } else {
                writeln!(self.out, "{:8}{fault}^ {error}{fault:#}", "")?;
            }
        }

        match reading.submessage.as_ref().map(|submessage| &submessage.body) {
            Some(Body::Text(alphabet, units)) if !units.is_empty() || !trace.filler.is_empty() => {
                let unit = if alphabet.table().is_some() { "septet" } else { "unit" };
                writeln!(self.out, "{heading}{unit:>6}  {:9}  character{heading:#}", "code")?;
                match alphabet.table() {
                    Some(table) => self.septets(table, units)?,
                    None => self.utf16(units)?,
                }
                self.filler(units.len(), &trace.filler, alphabet.identity().unit_size())
            }
            _ => Ok(()),
        }
    }

    fn field(
        &mut self,
        offset: usize,
        octets: &[u8],
        name: &str,
        meaning: &str,
    ) -> Result<(), OutputError> {
        let style = self.palette.octets;
        let mut rows = octets.chunks(OCTETS_PER_ROW);
        let first = spaced_hex(rows.next().unwrap_or_default(), 1);
        let label = format!("{name:17}  {meaning}");
        writeln!(self.out, "{offset:6}  {style}{first:23}{style:#}  {}", label.trim_end())?;
        for (row, offset) in rows.zip((offset + OCTETS_PER_ROW..).step_by(OCTETS_PER_ROW)) {
            writeln!(self.out, "{offset:6}  {style}{}{style:#}", spaced_hex(row, 1))?;
        }
        Ok(())
    }

    fn septets(&mut self, table: &Table, septets: &[u8]) -> Result<(), OutputError> {
        // In a draft alphabet it is the decoder that drops the last CRs, not the frame.
        let is_text = |code| !table.id().is_draft() || code != Some(Code::new(0, CR));
        let text = cells(table, septets).filter(|&(_, code)| is_text(code)).last();
        let end = text.map_or(0, |(range, _)| range.end);
        for (range, code) in cells(table, &septets[..end]) {
            let is_septet = septets[range.clone()].is_ascii();
            let cell = code.and_then(|code| table.cell(code)).filter(|_| is_septet);
            let note = match (code, cell) {
                _ if !is_septet => "not a septet",
                (None, _) => "a shift with nothing after it",
                (Some(_), None) => {
                    ["unassigned", "SS2, unassigned", "SS3, unassigned"][range.len() - 1]
                }
                (Some(_), Some(_)) => ["", "SS2", "SS3"][range.len() - 1],
            };
            self.unit(range.start, &spaced_hex(&septets[range], 1), cell, note)?;
        }
        self.filler(end, &septets[end..], 1)
    }

    fn utf16(&mut self, octets: &[u8]) -> Result<(), OutputError> {
        let (pairs, odd) = octets.as_chunks();
        let mut at = 0;
        for c in char::decode_utf16(pairs.iter().map(|&pair| u16::from_be_bytes(pair))) {
            let (width, note) = match c {
                Ok(c) if c.len_utf16() == 2 => (2, "surrogate pair"),
                Ok(_) => (1, ""),
                Err(_) => (1, "half of a surrogate pair"),
            };
            let code = spaced_hex(pairs[at..at + width].as_flattened(), 2);
            self.unit(at, &code, c.ok().map(String::from).as_deref(), note)?;
            at += width;
        }
        if odd.is_empty() {
            Ok(())
        } else {
            self.unit(at, &spaced_hex(odd, 1), None, "half of a unit")
        }
    }

    /// The filler after `start` bytes of text, a row for each run of like units.
    fn filler(&mut self, start: usize, filler: &[u8], unit_size: usize) -> Result<(), OutputError> {
        let units: Vec<_> = filler.chunks(unit_size).collect();
        let mut at = start / unit_size;
        for run in units.chunk_by(|a, b| a == b) {
            let note = if run.len() > 1 {
                format!("filler, {} times", run.len())
            } else {
                "filler".into()
            };
            self.unit(at, &spaced_hex(run[0], unit_size), None, &note)?;
            at += run.len();
        }
        Ok(())
    }

    fn unit(
        &mut self,
        index: usize,
        code: &str,
        cell: Option<&str>,
        note: &str,
    ) -> Result<(), OutputError> {
        let Palette { octets, mark, .. } = self.palette;
        let mut row = format!("{index:6}  {octets}{code:9}{octets:#}");
        if let Some(cell) = cell {
            row += &format!("  {} {}", padded(&glyph(cell), 3), code_points(cell));
        }
        if !note.is_empty() {
            row += &format!("  {mark}{note}{mark:#}");
        }
        writeln!(self.out, "{row}")
    }
}

/// Hex with a space after every `group` octets.
fn spaced_hex(octets: &[u8], group: usize) -> String {
    octets.chunks(group).map(hex::encode_upper).collect::<Vec<_>>().join(" ")
}
