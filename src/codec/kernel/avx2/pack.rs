//! Septets into octets and back.

use std::arch::x86_64::*;

use super::vector::{LANES, Tail, load_some, splat, store};
use crate::codec::octets_for;

/// Four words at a time. Multiplying and adding neighbours closes the gaps between septets.
#[target_feature(enable = "avx2")]
pub fn pack(septets: &[u8], out: &mut Vec<u8>) {
    let order = _mm_setr_epi8(0, 1, 2, 3, 4, 5, 6, 8, 9, 10, 11, 12, 13, 14, -1, -1);
    let mut tail = Tail::new(out, septets.len() + LANES);
    for block in septets.chunks(LANES) {
        let block = load_some(block);
        let words = _mm256_maddubs_epi16(
            _mm256_set1_epi16(i16::MIN + 1),
            _mm256_and_si256(block, splat(0x7F)),
        );
        let words = _mm256_madd_epi16(words, _mm256_set1_epi32(0x4000_0001));
        let upper = _mm256_slli_epi64(_mm256_srli_epi64(words, 32), 28);
        let words =
            _mm256_or_si256(_mm256_and_si256(words, _mm256_set1_epi64x(0x0FFF_FFFF)), upper);
        for &half in store(_mm256_shuffle_epi8(words, _mm256_broadcastsi128_si256(order)))
            .as_chunks::<16>()
            .0
        {
            // SAFETY: 32 septets, or the last few, write 30 bytes and keep 28.
            unsafe { tail.put(half, 14) };
        }
    }
    tail.truncate(octets_for(septets.len()));
}

/// Four words at a time. Each septet is shuffled into a 16-bit lane, and a multiplication shifts it
/// to the high byte. The even and the odd septets take a vector each.
#[target_feature(enable = "avx2")]
pub fn unpack(octets: &[u8], out: &mut Vec<u8>) {
    const BLOCK: usize = 28;
    let Some(mut tail) = Tail::if_room(out, room_to_unpack(octets)) else {
        return grow_and_unpack(octets, out);
    };
    // The upper half starts at octet 12, and so its 14 octets are two places further in.
    let halves = _mm256_setr_epi32(0, 1, 2, 3, 3, 4, 5, 6);
    let both = |order| _mm256_set_m128i(_mm_add_epi8(order, _mm_set1_epi8(2)), order);
    let even_order = both(_mm_setr_epi8(0, 0, 1, 2, 3, 4, 5, 6, 7, 7, 8, 9, 10, 11, 12, 13));
    let odd_order = both(_mm_setr_epi8(0, 1, 2, 3, 4, 5, 6, 6, 7, 8, 9, 10, 11, 12, 13, 13));
    let mut rest = octets;
    loop {
        let block = _mm256_permutevar8x32_epi32(load_some(rest), halves);
        // The even septets start at bits 8, 6, 4 and 2 of their lanes, and the odd at 7, 5, 3 and 1.
        let even = _mm256_shuffle_epi8(block, even_order);
        let even = _mm256_mullo_epi16(even, _mm256_set1_epi64x(0x0040_0010_0004_0001));
        let odd = _mm256_shuffle_epi8(block, odd_order);
        let odd = _mm256_mullo_epi16(odd, _mm256_set1_epi64x(0x0080_0020_0008_0002));
        let merged = _mm256_blendv_epi8(odd, _mm256_srli_epi16(even, 8), _mm256_set1_epi16(0xFF));
        let septets = store(_mm256_and_si256(merged, splat(0x7F)));
        if rest.len() <= BLOCK {
            // For so few octets this is 8/7 of them, without a division.
            let count = rest.len() * 293 / 256;
            // SAFETY: every 28 octets so far have kept 32 bytes, so 32 more are left.
            return unsafe { tail.put(septets, count) };
        }
        // SAFETY: as above.
        unsafe { tail.put(septets, LANES) };
        rest = &rest[BLOCK..];
    }
}

fn room_to_unpack(octets: &[u8]) -> usize {
    octets.len() + octets.len() / 4 + LANES
}

#[cold]
#[inline(never)]
#[target_feature(enable = "avx2")]
fn grow_and_unpack(octets: &[u8], out: &mut Vec<u8>) {
    out.reserve(room_to_unpack(octets));
    unpack(octets, out);
}
