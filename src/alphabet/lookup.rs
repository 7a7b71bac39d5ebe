//! The tables of the fast path, which handles *plain* characters: those that are one base or SS2
//! cell and need no context.

#[cfg(all(target_arch = "x86_64", not(feature = "portable")))]
use super::keys::{DecodeKeys, EncodeKeys};
use super::{Code, NOT_PLAIN, SHIFT};
use crate::char_map::CharMap;

/// The fast path's table for encoding. A character's entry is its septet, with the high bit set if
/// SS2 comes first.
pub(crate) struct EncodeLookup {
    pub all: CharMap<u8>,
    #[cfg(all(target_arch = "x86_64", not(feature = "portable")))]
    pub keys: EncodeKeys,
}

impl EncodeLookup {
    /// Builds the table from `plain`, which must have only base and SS2 cells.
    pub(super) fn new(plain: &[(char, Code)]) -> Self {
        let mut all = CharMap::new(NOT_PLAIN);
        for &(c, code) in plain {
            *all.entry(c) = code.index() as u8;
        }
        Self {
            all,
            #[cfg(all(target_arch = "x86_64", not(feature = "portable")))]
            keys: EncodeKeys::new(plain),
        }
    }
}

/// The fast path's table for decoding, from septets to characters.
///
/// The fields are private because the vector kernel trusts them to give whole characters.
pub(crate) struct DecodeLookup {
    /// The base table, then the SS2 table.
    chars: [Option<char>; 256],
    /// The same cells as three bytes of UTF-8 and the number of those that count. That number is
    /// [`NOT_PLAIN`] for a cell that needs the full rules.
    utf8: [[u8; 4]; 256],
    #[cfg(all(target_arch = "x86_64", not(feature = "portable")))]
    keys: DecodeKeys,
}

impl DecodeLookup {
    /// Builds the table from `plain`, which must have only base and SS2 cells, of characters up to
    /// U+FFFF.
    pub(super) fn new(plain: &[(char, Code)]) -> Self {
        let mut chars = [None; 256];
        let mut utf8 = [[0, 0, 0, NOT_PLAIN]; 256];
        utf8[usize::from(SHIFT)] = [0; 4];
        for &(c, code) in plain {
            chars[code.index()] = Some(c);
            let entry = &mut utf8[code.index()];
            entry[3] = c.encode_utf8(entry).len() as u8;
        }
        Self {
            chars,
            utf8,
            #[cfg(all(target_arch = "x86_64", not(feature = "portable")))]
            keys: DecodeKeys::new(plain),
        }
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

    #[cfg(all(target_arch = "x86_64", not(feature = "portable")))]
    pub fn keys(&self) -> &DecodeKeys {
        &self.keys
    }
}
