//! The tables of the fast path, which handles *plain* characters: those that are one base or SS2
//! cell and need no context.

use std::array::from_fn;

use super::{Code, SHIFT};
use crate::char_map::CharMap;

/// The entry of a character that is not plain. No cell has this code, and as a character it is
/// ESC, which is never plain.
pub(crate) const NOT_PLAIN: u8 = SHIFT;

/// A table of 128 bytes, cut into the 16-byte rows that a vector shuffle can index.
///
/// Each row is XORed with the one before. An entry is then the XOR of its column from row 0 down
/// to its own row, which needs no comparison to pick the row.
pub(crate) struct Rows(pub [[u8; 16]; 8]);

impl Rows {
    fn new(entries: [u8; 128]) -> Self {
        let above = |index: usize| index.checked_sub(16).map_or(0, |above| entries[above]);
        Self(from_fn(|row| from_fn(|column| entries[row * 16 + column] ^ above(row * 16 + column))))
    }
}

/// The 128 code points in a row that hold most of an alphabet's script. With ASCII, that lets one
/// byte stand for nearly every character of a text.
#[derive(Clone, Copy)]
pub(crate) struct Script {
    first: char,
    /// The UTF-8 of the first character: a lead byte if there are three, then two more.
    pub lead: Option<u8>,
    pub high: u8,
    pub low: u8,
}

impl Script {
    fn of(plain: &[(char, Code)]) -> Self {
        let mut chars: Vec<_> =
            plain.iter().filter(|(c, _)| matches!(c.len_utf8(), 2 | 3)).collect();
        chars.sort_unstable();
        // Base cells count double: they are the common characters.
        let (mut best, mut weight, mut end) = ((0, '\u{80}'), 0, 0);
        for &&(first, code) in &chars {
            while let Some((_, code)) =
                chars.get(end).filter(|(c, _)| (*c as u32) < first as u32 + 128)
            {
                weight += 2 - code.shifts();
                end += 1;
            }
            best = best.max((weight, first));
            weight -= 2 - code.shifts();
        }
        let (lead, high, low) = Self::utf8(best.1).unwrap_or_default();
        Self { first: best.1, lead, high, low }
    }

    /// Where `c` stands in the script, if its UTF-8 has the length and the lead of the first's.
    fn offset(self, c: char) -> Option<u8> {
        let offset = u32::from(c).checked_sub(self.first.into()).filter(|&offset| offset < 128)?;
        (Self::utf8(c)?.0 == self.lead).then_some(offset as u8)
    }

    fn utf8(c: char) -> Option<(Option<u8>, u8, u8)> {
        match *c.encode_utf8(&mut [0; 4]).as_bytes() {
            [high, low] => Some((None, high, low)),
            [lead, high, low] => Some((Some(lead), high, low)),
            _ => None,
        }
    }
}

/// From characters to entries: the septet, with the high bit set if SS2 comes first.
pub(crate) struct EncodeLookup {
    pub all: CharMap<u8>,
    pub ascii: Rows,
    pub script: Script,
    /// By offset in the script.
    pub in_script: Rows,
}

impl EncodeLookup {
    /// Takes base and SS2 cells only.
    pub(super) fn new(plain: &[(char, Code)]) -> Self {
        let script = Script::of(plain);
        let mut all = CharMap::new(NOT_PLAIN);
        let (mut ascii, mut in_script) = ([NOT_PLAIN; 128], [NOT_PLAIN; 128]);
        for &(c, code) in plain {
            let entry = code.index() as u8;
            *all.entry(c) = entry;
            match script.offset(c) {
                Some(offset) => in_script[usize::from(offset)] = entry,
                None if c.is_ascii() => ascii[c as usize] = entry,
                None => {}
            }
        }
        Self { all, ascii: Rows::new(ascii), script, in_script: Rows::new(in_script) }
    }
}

/// From septets to characters.
///
/// The fields are private because the vector kernel trusts them to give whole characters.
pub(crate) struct DecodeLookup {
    /// The base table, then the SS2 table.
    chars: [Option<char>; 256],
    /// Likewise: three bytes of UTF-8, and how many of them count, or else [`NOT_PLAIN`].
    utf8: [[u8; 4]; 256],
    script: Script,
    keys: [Rows; 2],
}

impl DecodeLookup {
    /// Takes base and SS2 cells only, of characters up to U+FFFF.
    pub(super) fn new(plain: &[(char, Code)]) -> Self {
        let script = Script::of(plain);
        let (mut chars, mut keys) = ([None; 256], [[NOT_PLAIN; 128]; 2]);
        let mut utf8 = [[0, 0, 0, NOT_PLAIN]; 256];
        utf8[usize::from(SHIFT)] = [0; 4];
        for &(c, code) in plain {
            chars[code.index()] = Some(c);
            let entry = &mut utf8[code.index()];
            entry[3] = c.encode_utf8(entry).len() as u8;
            let key = if c.is_ascii() {
                Some(c as u8)
            } else {
                script.offset(c).map(|offset| 0x80 | offset)
            };
            keys[code.shifts()][usize::from(code.septet())] = key.unwrap_or(NOT_PLAIN);
        }
        Self { chars, utf8, script, keys: keys.map(Rows::new) }
    }

    /// Four bytes that start with the UTF-8 of a plain cell, and its length. SS2 has length 0.
    #[inline]
    pub fn utf8(&self, is_shifted: bool, septet: u8) -> Option<([u8; 4], usize)> {
        let entry = self.utf8[usize::from(u8::from(is_shifted) << 7 | septet)];
        (septet < 0x80 && entry[3] < 4).then_some((entry, entry[3].into()))
    }

    /// The plain character that `septets` start with, and how many of them it takes.
    #[inline]
    pub fn first(&self, septets: &[u8]) -> Option<(char, usize)> {
        match *septets {
            [SHIFT, septet @ ..0x80, ..] => Some((self.chars[usize::from(septet | 0x80)]?, 2)),
            [septet @ ..0x80, ..] => Some((self.chars[usize::from(septet)]?, 1)),
            _ => None,
        }
    }

    pub fn script(&self) -> Script {
        self.script
    }

    /// For each base cell, and each SS2 cell: its ASCII, or 0x80 and its offset in the script, or
    /// else [`NOT_PLAIN`].
    pub fn keys(&self) -> &[Rows; 2] {
        &self.keys
    }
}
