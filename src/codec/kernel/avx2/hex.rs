//! Hex digits to octets and back. A library does this as fast on long input, but most records are short.

use std::arch::x86_64::*;

use super::vector::{
    LANES, Tail, lanes_below, load, load_half, load_some, mask, splat, store, store_half,
};

#[target_feature(enable = "avx2")]
pub fn decode(digits: &[u8], out: &mut Vec<u8>) -> bool {
    let mut tail = Tail::new(out, digits.len() / 2 + LANES);
    // Writes the octets of a block, and gives the mask of its lanes that are no digits.
    let mut convert = |block| {
        let decimal = _mm256_sub_epi8(block, splat(b'0'));
        let letter = _mm256_sub_epi8(_mm256_or_si256(block, splat(0x20)), splat(b'a'));
        let is_at_most =
            |lanes, limit| _mm256_cmpeq_epi8(_mm256_min_epu8(lanes, splat(limit)), lanes);
        let (is_decimal, is_letter) = (is_at_most(decimal, 9), is_at_most(letter, 5));

        let values = _mm256_blendv_epi8(_mm256_add_epi8(letter, splat(10)), decimal, is_decimal);
        let octets = _mm256_maddubs_epi16(values, _mm256_set1_epi16(0x0110));
        let octets =
            _mm_packus_epi16(_mm256_castsi256_si128(octets), _mm256_extracti128_si256(octets, 1));
        // SAFETY: 32 digits, or the last few, write 16 bytes.
        unsafe { tail.put(store_half(octets), LANES / 2) };
        !mask(_mm256_or_si256(is_decimal, is_letter))
    };
    let (blocks, rest) = digits.as_chunks::<LANES>();
    let mut faults = digits.len() as u32 & 1;
    for block in blocks {
        faults |= convert(load(block, 0));
    }
    faults |= convert(load_some(rest)) & lanes_below(rest.len());
    tail.truncate(if faults == 0 { digits.len() / 2 } else { 0 });
    faults == 0
}

#[target_feature(enable = "avx2")]
pub fn encode(octets: &[u8], out: &mut Vec<u8>) {
    let digits = _mm256_broadcastsi128_si256(load_half(b"0123456789ABCDEF"));
    let mut tail = Tail::new(out, 2 * (octets.len() + LANES));
    for start in (0..octets.len()).step_by(LANES) {
        let block = _mm256_permute4x64_epi64(load_some(&octets[start..]), 0xD8);
        let digit = |halves| _mm256_shuffle_epi8(digits, _mm256_and_si256(halves, splat(0xF)));
        let (high, low) = (digit(_mm256_srli_epi16(block, 4)), digit(block));
        for pairs in [_mm256_unpacklo_epi8(high, low), _mm256_unpackhi_epi8(high, low)] {
            // SAFETY: 32 octets, or the last few, write 64 bytes.
            unsafe { tail.put(store(pairs), LANES) };
        }
    }
    tail.truncate(2 * octets.len());
}
