//! Where a cut leaves every grapheme cluster and control sequence whole.

use unicode_segmentation::GraphemeCursor;

use super::{cells, csi};
use crate::alphabet::{Alphabet, Table};
use crate::unicode::CSI;

/// Marks a unit before which there is no break at all.
const INSIDE: u32 = u32::MAX;

/// The text that some units stand for, as a reader's segmentation sees it.
pub(super) struct Breaks {
    text: String,
    /// For each unit, where its character starts in `text`.
    starts: Vec<u32>,
}

impl Breaks {
    pub fn new(alphabet: &Alphabet, units: &[u8]) -> Self {
        let text = String::with_capacity(units.len() * 3);
        let mut breaks = Self { text, starts: vec![INSIDE; units.len()] };
        match alphabet.table() {
            Some(table) => breaks.read_septets(table, units),
            None => breaks.read_utf16(units),
        }
        breaks
    }

    pub fn allows(&self, cut: usize) -> bool {
        let start = self.starts[cut];
        start != INSIDE
            && GraphemeCursor::new(start as usize, self.text.len(), true)
                .is_boundary(&self.text, 0)
                .unwrap_or(true)
    }

    fn read_septets(&mut self, table: &Table, septets: &[u8]) {
        // An open control sequence: where its CSI stands in the text.
        let mut open: Option<usize> = None;
        for (range, code) in cells(table, septets) {
            let cell = code.and_then(|code| table.cell(code)).unwrap_or("\u{FFFD}");
            let start = self.text.len();
            self.text.push_str(cell);
            if let Some(introducer) = open {
                if cell.chars().all(csi::is_parameter) {
                    continue;
                }
                open = None;
                if let Some(end) = csi::split(&self.text[introducer + CSI.len_utf8()..]) {
                    // A reference joins its neighbours as its character would, and so a family of
                    // emoji stays together. Styling stands alone, as a control does.
                    let meant = csi::referenced(end.0).filter(|_| end.1 == csi::REFERENCE);
                    self.text.truncate(introducer);
                    self.text.push(meant.unwrap_or(CSI));
                    continue;
                }
            }
            self.starts[range.start] = start as u32;
            if cell.ends_with(CSI) {
                open = Some(self.text.len() - CSI.len_utf8());
            }
        }
    }

    fn read_utf16(&mut self, octets: &[u8]) {
        let units = octets.as_chunks().0.iter().map(|&pair| u16::from_be_bytes(pair));
        let mut at = 0;
        for c in char::decode_utf16(units) {
            let c = c.unwrap_or(char::REPLACEMENT_CHARACTER);
            self.starts[at] = self.text.len() as u32;
            self.text.push(c);
            at += 2 * c.len_utf16();
        }
    }
}
