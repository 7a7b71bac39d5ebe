//! The tables of the fast path, which handles *plain* characters: those that are one base or SS2
//! cell and need no context.

use super::{CharMap, Code, SHIFT};

/// The entry of a character that is not plain. No cell has this code.
pub(crate) const NOT_PLAIN: u8 = SHIFT;

/// A table of bytes, cut into the 16-byte rows that a vector shuffle can index.
///
/// Each row is XORed with the one before. An entry is then the XOR of its column from row 0 down
/// to its own row, which needs no comparison to pick the row.
pub(crate) struct Rows<const N: usize>(pub [[u8; 16]; N]);

impl<const N: usize> Rows<N> {
    fn new(entry: impl Fn(u8) -> u8) -> Self {
        let mut rows = [[0; 16]; N];
        let mut above = [0; 16];
        for (row, first) in rows.iter_mut().zip((0..).step_by(16)) {
            for column in 0..16 {
                let value = entry(first + column as u8);
                row[column] = value ^ std::mem::replace(&mut above[column], value);
            }
        }
        Self(rows)
    }
}

/// 64 code points whose UTF-8 differs in the last byte alone.
pub(crate) struct Page {
    /// The first byte.
    pub lead: u8,
    /// The second byte, if there are three.
    pub middle: Option<u8>,
    pub entries: Rows<4>,
}

/// From characters to entries: the septet, with the high bit set if SS2 comes first.
pub(crate) struct EncodeLookup {
    pub all: CharMap<u8>,
    pub ascii: Rows<8>,
    /// The few pages that hold the alphabet's own script.
    pub pages: Vec<Page>,
}

impl EncodeLookup {
    const MAX_PAGES: usize = 3;
    /// A page with fewer letters than this is not worth a vector lookup in every block.
    const MIN_LETTERS: usize = 8;

    pub(super) fn new(plain: &[(char, Code)]) -> Self {
        let mut all = CharMap::new(NOT_PLAIN);
        let mut letters = Vec::new();
        for &(c, code) in plain.iter().filter(|(_, code)| code.shifts() < 2) {
            *all.entry(c) = code.index() as u8;
            if matches!(c.len_utf8(), 2 | 3) && c.is_alphabetic() {
                letters.push(u32::from(c) & !63);
            }
        }
        letters.sort_unstable();
        let mut runs: Vec<_> = letters.chunk_by(u32::eq).collect();
        runs.retain(|run| run.len() >= Self::MIN_LETTERS);
        runs.sort_by_key(|run| std::cmp::Reverse(run.len()));

        let entry = |point| char::from_u32(point).map_or(NOT_PLAIN, |c| all.get(c));
        let page = |first: u32| {
            let mut utf8 = [0; 4];
            let length = char::from_u32(first)?.encode_utf8(&mut utf8).len();
            let entries = Rows::new(|low| entry(first + u32::from(low)));
            Some(Page { lead: utf8[0], middle: (length == 3).then_some(utf8[1]), entries })
        };
        let pages = runs.iter().take(Self::MAX_PAGES).filter_map(|run| page(run[0])).collect();
        Self { ascii: Rows::new(|byte| entry(byte.into())), pages, all }
    }
}

/// From septets to characters. An index is the septet, with the high bit set after SS2.
///
/// The fields are private because the vector kernel trusts them to hold whole characters.
pub(crate) struct DecodeLookup {
    chars: [Option<char>; 256],
    utf8: [u32; 256],
    ascii: Rows<8>,
}

impl DecodeLookup {
    pub(super) fn new(plain: impl Iterator<Item = (Code, char)>) -> Self {
        let mut chars = [None; 256];
        let mut utf8 = [0; 256];
        for (code, c) in plain.filter(|(code, c)| code.shifts() < 2 && c.len_utf8() < 4) {
            let mut bytes = [0, 0, 0, c.len_utf8() as u8];
            c.encode_utf8(&mut bytes);
            chars[code.index()] = Some(c);
            utf8[code.index()] = u32::from_le_bytes(bytes);
        }
        let ascii = Rows::new(|septet| {
            chars[usize::from(septet)].filter(char::is_ascii).map_or(0x80, |c| c as u8)
        });
        Self { chars, utf8, ascii }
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

    /// A character's UTF-8 in the three low bytes and its length in the top one; 0 if not plain.
    #[inline]
    pub fn utf8(&self, index: u8) -> u32 {
        self.utf8[usize::from(index)]
    }

    /// For each base cell its character if that is plain and ASCII, else 0x80.
    pub fn ascii(&self) -> &Rows<8> {
        &self.ascii
    }
}
