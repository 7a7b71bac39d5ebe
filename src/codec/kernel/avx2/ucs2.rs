//! UTF-16BE to UTF-8.

use std::arch::x86_64::*;

use super::vector::{LANES, Tail, lanes_below, load_half, load_some, mask, splat, store_half};

/// In a mask of lanes, the first of each unit's two.
const EVEN: u32 = 0x5555_5555;

#[target_feature(enable = "avx2,popcnt")]
pub fn decode(octets: &[u8], out: &mut String) -> usize {
    // SAFETY: only the whole UTF-8 of units that are no surrogates is kept.
    let out = unsafe { out.as_mut_vec() };
    let mut at = 0;
    loop {
        let block = load_some(&octets[at..]);
        let surrogates = _mm256_cmpeq_epi8(_mm256_and_si256(block, splat(0xF8)), splat(0xD8));
        let misses = mask(surrogates) & EVEN | !lanes_below((octets.len() - at) & !1);
        let good = misses.trailing_zeros() as usize;
        let units = _mm256_or_si256(_mm256_slli_epi16(block, 8), _mm256_srli_epi16(block, 8));
        write_units(units, good, out);
        if misses != 0 {
            return at + good;
        }
        at += LANES;
    }
}

/// Writes the units in the first `lanes`.
#[inline]
#[target_feature(enable = "avx2,popcnt")]
fn write_units(units: __m256i, lanes: usize, out: &mut Vec<u8>) {
    let each = |value: u16| _mm256_set1_epi16(value as i16);
    let is_at_least = |limit| _mm256_cmpeq_epi16(_mm256_max_epu16(units, each(limit)), units);
    let (has_two, has_three) = (is_at_least(0x80), is_at_least(0x800));
    // Each unit becomes its last byte, the one before, and the one before that.
    let sixes = _mm256_or_si256(
        _mm256_and_si256(units, each(0x3F)),
        _mm256_and_si256(_mm256_slli_epi16(units, 2), each(0x3F00)),
    );
    let marks = _mm256_blendv_epi8(each(0xC080), each(0x8080), has_three);
    let ends = _mm256_blendv_epi8(units, _mm256_or_si256(sixes, marks), has_two);
    let leads = _mm256_or_si256(_mm256_srli_epi16(units, 12), each(0xE0));
    let [even, odd] = [_mm256_unpacklo_epi16(ends, leads), _mm256_unpackhi_epi16(ends, leads)];
    let fours = [
        _mm256_castsi256_si128(even),
        _mm256_castsi256_si128(odd),
        _mm256_extracti128_si256(even, 1),
        _mm256_extracti128_si256(odd, 1),
    ];

    let extras = (mask(has_two) & EVEN | mask(has_three) & !EVEN) & lanes_below(lanes);
    let mut utf8 = Tail::new(out, 2 * LANES);
    for (four, extras) in fours.into_iter().zip(extras.to_le_bytes()) {
        let bytes = _mm_shuffle_epi8(four, load_half(&GATHER[usize::from(extras)]));
        // SAFETY: four times 16 bytes.
        unsafe { utf8.put(store_half(bytes), 4 + extras.count_ones() as usize) };
    }
    utf8.truncate(lanes / 2 + extras.count_ones() as usize);
}

/// For a mask that has, for each of four units, a bit for a second byte and one for a third: where
/// each byte of their UTF-8 comes from.
static GATHER: [[u8; 16]; 256] = {
    let mut table = [[0; 16]; 256];
    let mut mask: usize = 0;
    while mask < 256 {
        let (mut unit, mut at) = (0, 0);
        while unit < 4 {
            let mut left = 1 + (mask >> (2 * unit) & 3).count_ones();
            while left > 0 {
                left -= 1;
                table[mask][at] = (4 * unit + left) as u8;
                at += 1;
            }
            unit += 1;
        }
        mask += 1;
    }
    table
};
