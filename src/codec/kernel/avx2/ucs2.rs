//! UTF-16BE to UTF-8.

use std::arch::x86_64::*;

use super::vector::{LANES, Tail, lanes_below, load_half, load_some, mask, splat, store_half};

#[target_feature(enable = "avx2,popcnt")]
pub fn decode(octets: &[u8], out: &mut String) -> usize {
    let swap = _mm_setr_epi8(1, 0, 3, 2, 5, 4, 7, 6, 9, 8, 11, 10, 13, 12, 15, 14);
    // SAFETY: only the whole UTF-8 of units that are no surrogates is kept.
    let out = unsafe { out.as_mut_vec() };
    let mut at = 0;
    loop {
        let block = load_some(&octets[at..]);
        let surrogates = _mm256_cmpeq_epi8(_mm256_and_si256(block, splat(0xF8)), splat(0xD8));
        let misses = mask(surrogates) & 0x5555_5555 | !lanes_below((octets.len() - at) & !1);
        let good = misses.trailing_zeros() as usize;
        let units = _mm256_shuffle_epi8(block, _mm256_broadcastsi128_si256(swap));
        let halves = [_mm256_castsi256_si128(units), _mm256_extracti128_si256(units, 1)];

        let mut utf8 = Tail::new(out, 2 * LANES);
        let mut length = good / 2;
        for (half, wanted) in halves.into_iter().zip((lanes_below(good / 2) as u16).to_le_bytes()) {
            // SAFETY: twice 32 bytes.
            length += unsafe { write_eight(_mm256_cvtepu16_epi32(half), wanted, &mut utf8) };
        }
        utf8.truncate(length);
        at += good;
        if misses != 0 {
            return at;
        }
    }
}

/// Writes eight units. Says how many bytes the `wanted` ones, which come first, take beyond one each.
///
/// # Safety
///
/// `utf8` has room for 32 more bytes.
#[inline]
#[target_feature(enable = "avx2,popcnt")]
unsafe fn write_eight(units: __m256i, wanted: u8, utf8: &mut Tail) -> usize {
    let each = |value| _mm256_set1_epi32(value);
    let [has_two, has_three] = [0x7F, 0x7FF].map(|limit| _mm256_cmpgt_epi32(units, each(limit)));
    // Each lane becomes its last byte, the one before, and the one before that.
    let spread = _mm256_or_si256(
        _mm256_or_si256(
            _mm256_and_si256(units, each(0x3F)),
            _mm256_and_si256(_mm256_slli_epi32(units, 2), each(0x3F00)),
        ),
        _mm256_and_si256(_mm256_slli_epi32(units, 4), each(0x0F_0000)),
    );
    let marks = _mm256_blendv_epi8(each(0xC080), each(0xE0_8080), has_three);
    let bytes = _mm256_blendv_epi8(units, _mm256_or_si256(spread, marks), has_two);

    let lanes = |vector| _mm256_movemask_ps(_mm256_castsi256_ps(vector)) as u8 & wanted;
    let (two, three) = (lanes(has_two), lanes(has_three));
    let fours = [
        (_mm256_castsi256_si128(bytes), two & 0xF | three << 4),
        (_mm256_extracti128_si256(bytes, 1), two >> 4 | three & 0xF0),
    ];
    for (four, lengths) in fours {
        let utf8_of_four = _mm_shuffle_epi8(four, load_half(&GATHER[usize::from(lengths)]));
        // SAFETY: twice 16 bytes.
        unsafe { utf8.put(store_half(utf8_of_four), 4 + lengths.count_ones() as usize) };
    }
    (two.count_ones() + three.count_ones()) as usize
}

/// For a mask of which among four units have a second byte, and above it of which have a third:
/// where each byte of their UTF-8 comes from.
static GATHER: [[u8; 16]; 256] = {
    let mut table = [[0; 16]; 256];
    let mut mask = 0;
    while mask < 256 {
        let (mut lane, mut at) = (0, 0);
        while lane < 4 {
            let mut left = 1 + (mask >> lane & 1) + (mask >> (4 + lane) & 1);
            while left > 0 {
                left -= 1;
                table[mask][at] = (4 * lane + left) as u8;
                at += 1;
            }
            lane += 1;
        }
        mask += 1;
    }
    table
};
