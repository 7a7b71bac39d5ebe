//! Septets to keys, and keys to UTF-8.

use std::arch::x86_64::*;

use super::vector::{LANES, Tail, lanes_below, load, mask, select, splat, store, with_block};
use crate::alphabet::{DecodeLookup, NOT_PLAIN};

#[target_feature(enable = "avx2,popcnt")]
pub fn decode(lookup: &DecodeLookup, septets: &[u8], out: &mut String) -> usize {
    let mut at = 0;
    loop {
        // SAFETY: only whole characters of `lookup` are kept, so the string stays UTF-8.
        at += write_keyed(lookup, &septets[at..], unsafe { out.as_mut_vec() });
        // A shifted cell, or a character outside the script.
        let before = at;
        while let Some((c, width)) =
            lookup.first(&septets[at..]).filter(|&(_, width)| at == before || width > 1)
        {
            out.push(c);
            at += width;
        }
        if at == before {
            return at;
        }
    }
}

/// Writes the characters of `septets` up to the first that has no key, and says how many those are.
#[inline]
#[target_feature(enable = "avx2,popcnt")]
fn write_keyed(lookup: &DecodeLookup, septets: &[u8], out: &mut Vec<u8>) -> usize {
    let script = lookup.script();
    let extra = 1 + usize::from(script.lead.is_some());
    let mut at = 0;
    while at < septets.len() {
        let block = with_block::<LANES, _>(&septets[at..], |block| load(block, 0));
        let keys = select(lookup.keys(), block);
        let misses = mask(_mm256_or_si256(block, _mm256_cmpeq_epi8(keys, splat(NOT_PLAIN))));
        let misses = misses | !lanes_below(septets.len() - at);
        let good = misses.trailing_zeros() as usize;
        let wide = mask(keys) & lanes_below(good);

        let length = good + extra * wide.count_ones() as usize;
        let mut utf8 = Tail::new(out, 4 * LANES);
        if wide == 0 {
            // SAFETY: 32 bytes.
            unsafe { utf8.put(store(keys), good) };
        } else {
            // Taking 0x80 from the key and from the continuation byte cancels out.
            let sum = _mm256_add_epi8(keys, splat(script.low));
            let high = _mm256_add_epi8(
                _mm256_and_si256(_mm256_srli_epi16(sum, 6), splat(3)),
                splat(script.high),
            );
            let low = _mm256_or_si256(_mm256_and_si256(sum, splat(0x3F)), splat(0x80));
            let low = _mm256_blendv_epi8(keys, low, keys);
            let [even, odd] = [_mm256_unpacklo_epi64(low, high), _mm256_unpackhi_epi64(low, high)];
            let eights = [
                _mm256_permute4x64_epi64(even, 0x44),
                _mm256_permute4x64_epi64(odd, 0x44),
                _mm256_permute4x64_epi64(even, 0xEE),
                _mm256_permute4x64_epi64(odd, 0xEE),
            ];
            for (eight, wide) in eights.into_iter().zip(wide.to_le_bytes()) {
                let order = load(&SPREAD[extra - 1][usize::from(wide)], 0);
                let bytes = _mm256_blendv_epi8(
                    _mm256_shuffle_epi8(eight, order),
                    splat(script.lead.unwrap_or(0)),
                    order,
                );
                // SAFETY: four times 32 bytes, of which at most 24 are kept.
                unsafe { utf8.put(store(bytes), 8 + extra * wide.count_ones() as usize) };
            }
            utf8.truncate(length);
        }
        if misses != 0 {
            return at + good;
        }
        at += LANES;
    }
    septets.len()
}

/// For characters of two and of three bytes, and each mask of which among eight are such: where
/// each byte of their UTF-8 comes from. 0 to 7 are last bytes, 8 to 15 those before, 0x80 the lead.
static SPREAD: [[[u8; LANES]; 256]; 2] = {
    let mut table = [[[0x80; LANES]; 256]; 2];
    let mut bit = 0;
    while bit < 2 * 256 * 8 {
        let (kind, mask, lane) = (bit / (256 * 8), bit / 8 % 256, bit % 8);
        let last = lane + (kind + 1) * (mask & ((2_usize << lane) - 1)).count_ones() as usize;
        table[kind][mask][last] = lane as u8;
        if mask >> lane & 1 == 1 {
            table[kind][mask][last - 1] = 8 + lane as u8;
        }
        bit += 1;
    }
    table
};
