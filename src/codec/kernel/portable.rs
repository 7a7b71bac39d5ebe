//! The kernels in plain Rust. They define what the vector kernels must do.

use crate::alphabet::{DecodeLookup, EncodeLookup, NOT_PLAIN, SHIFT};

pub fn encode(lookup: &EncodeLookup, text: &str, out: &mut Vec<u8>) -> usize {
    for (at, c) in text.char_indices() {
        match lookup.all.get(c) {
            NOT_PLAIN => return at,
            entry @ 0x80.. => out.extend_from_slice(&[SHIFT, entry & 0x7F]),
            septet => out.push(septet),
        }
    }
    text.len()
}

/// Like [`encode`], but stops at SS2 cells too.
pub fn encode_base(lookup: &EncodeLookup, text: &str, out: &mut Vec<u8>) -> usize {
    for (at, c) in text.char_indices() {
        match lookup.all.get(c) {
            NOT_PLAIN | 0x80.. => return at,
            septet => out.push(septet),
        }
    }
    text.len()
}

pub fn decode(lookup: &DecodeLookup, septets: &[u8], out: &mut String) -> usize {
    let mut read = 0;
    while let Some((c, width)) = lookup.first(&septets[read..]) {
        out.push(c);
        read += width;
    }
    read
}
