//! The kernels for x86-64 with AVX2. This is the crate's only `unsafe`.
//!
//! It is needed to call functions that are compiled for AVX2, to load and store vectors, to write
//! whole vectors past the end of a `Vec`'s content, and to append UTF-8 without validating it
//! again. docs/performance.md has the gain. Property tests hold each kernel to its twin in
//! `portable`.
//!
//! Text passes through *keys*, a byte for each character: ASCII stands for itself, and a character
//! of the alphabet's [`Script`] is 0x80 and its offset. Other characters go to the twin.

use std::arch::x86_64::*;

use super::portable;
use crate::alphabet::{DecodeLookup, EncodeLookup, NOT_PLAIN, Rows, SHIFT, Script};
use crate::codec::{octets_for, septets_in};

const LANES: usize = 32;
/// A block of UTF-8, and the rest of a character that starts in its last lane.
const WINDOW: usize = LANES + 2;
/// The most keys that are made before they are looked up.
const BATCH: usize = 1024;

/// Proof that the processor has the features.
#[derive(Clone, Copy)]
pub struct Avx2(());

impl Avx2 {
    #[inline]
    pub fn detect() -> Option<Self> {
        (is_x86_feature_detected!("avx2") && is_x86_feature_detected!("popcnt")).then_some(Self(()))
    }

    pub fn encode(self, lookup: &EncodeLookup, text: &str, out: &mut Vec<u8>) -> usize {
        // SAFETY: `self` proves the features.
        unsafe { encode(lookup, text, out) }
    }

    pub fn decode(self, lookup: &DecodeLookup, septets: &[u8], out: &mut String) -> usize {
        // SAFETY: `self` proves the features.
        unsafe { decode(lookup, septets, out) }
    }

    pub fn pack(self, septets: &[u8], out: &mut Vec<u8>) {
        // SAFETY: `self` proves the features.
        unsafe { pack(septets, out) }
    }

    pub fn unpack(self, octets: &[u8], out: &mut Vec<u8>) {
        // SAFETY: `self` proves the features.
        unsafe { unpack(octets, out) }
    }
}

#[target_feature(enable = "avx2,popcnt")]
fn encode(lookup: &EncodeLookup, text: &str, out: &mut Vec<u8>) -> usize {
    let mut buffer = None;
    let mut at = 0;
    while at < text.len() {
        let rest = &text[at..];
        // ASCII is its own keys.
        let (read, keys) = match rest.as_bytes().get(..BATCH).unwrap_or(rest.as_bytes()) {
            batch if batch.is_ascii() => (batch.len(), batch),
            _ => make_keys(lookup.script, rest, buffer.get_or_insert([0; BATCH + 2 * LANES])),
        };
        let done = write_cells(lookup, keys, out);
        if done == keys.len() {
            at += read;
            continue;
        }
        // The character may be plain, but outside the script. Others like it tend to follow.
        let offset =
            |text: &str, chars| text.char_indices().nth(chars).map_or(text.len(), |(at, _)| at);
        at += offset(rest, done);
        let stretch = &text[at..][..offset(&text[at..], LANES / 2)];
        let read = portable::encode(lookup, stretch, out);
        at += read;
        if read < stretch.len() {
            break;
        }
    }
    at
}

/// Makes keys for the start of `text`, and says how many bytes they stand for. It stops soon after
/// a character that has no key, which gets [`NOT_PLAIN`].
#[inline]
#[target_feature(enable = "avx2,popcnt")]
fn make_keys<'a>(
    script: Script,
    text: &str,
    out: &'a mut [u8; BATCH + 2 * LANES],
) -> (usize, &'a [u8]) {
    let (mut at, mut count) = (0, 0);
    while at < text.len() && count < BATCH {
        let rest = &text.as_bytes()[at..];
        let [first, second, third] = with_block::<WINDOW, _>(rest, |window| {
            [load(window, 0), load(window, 1), load(window, 2)]
        });
        let (high, low, strays) = match script.lead {
            Some(lead) => (
                second,
                third,
                _mm256_xor_si256(_mm256_cmpeq_epi8(first, splat(lead)), splat(0xFF)),
            ),
            None => (first, second, _mm256_setzero_si256()),
        };
        // The distance from the script's first character. It has the high bit set if that is 128 or more.
        let rows = _mm256_min_epu8(_mm256_sub_epi8(high, splat(script.high)), splat(3));
        let offset =
            _mm256_add_epi8(_mm256_slli_epi16(rows, 6), _mm256_sub_epi8(low, splat(script.low)));
        let outside = _mm256_or_si256(offset, strays);
        let keys =
            _mm256_blendv_epi8(_mm256_or_si256(offset, splat(0x80)), splat(NOT_PLAIN), outside);
        let keys = store(_mm256_blendv_epi8(first, keys, first));

        // As signed bytes, all but continuation bytes are above 0xBF.
        let starts = mask(_mm256_cmpgt_epi8(first, splat(0xBF))) & lanes_below(rest.len());
        let out = &mut out[count..][..2 * LANES];
        let mut kept = 0;
        for (&eight, starts) in keys.as_chunks().0.iter().zip(starts.to_le_bytes()) {
            let order = _mm_cvtsi64_si128(i64::from_le_bytes(SQUEEZE[usize::from(starts)]));
            let squeezed = _mm_shuffle_epi8(_mm_cvtsi64_si128(i64::from_le_bytes(eight)), order);
            out[kept..][..8].copy_from_slice(&_mm_cvtsi128_si64(squeezed).to_le_bytes());
            kept += starts.count_ones() as usize;
        }
        (at, count) = (at + LANES, count + kept);
        if mask(_mm256_and_si256(outside, first)) & starts != 0 {
            break;
        }
    }
    ((at..text.len()).find(|&end| text.is_char_boundary(end)).unwrap_or(text.len()), &out[..count])
}

/// For each mask of eight lanes, the numbers of its set lanes, moved to the front.
static SQUEEZE: [[u8; 8]; 256] = {
    let mut table = [[0; 8]; 256];
    let mut bit = 0;
    while bit < 256 * 8 {
        let (mask, lane) = (bit / 8, bit % 8);
        if mask >> lane & 1 == 1 {
            table[mask][(mask & ((1 << lane) - 1)).count_ones() as usize] = lane as u8;
        }
        bit += 1;
    }
    table
};

/// Writes the cells of `keys` up to the first that is not plain, and says how many those are.
#[inline]
#[target_feature(enable = "avx2,popcnt")]
fn write_cells(lookup: &EncodeLookup, keys: &[u8], out: &mut Vec<u8>) -> usize {
    for at in (0..keys.len()).step_by(LANES) {
        let block = with_block::<LANES, _>(&keys[at..], |block| load(block, 0));
        let mut entries = select(&lookup.ascii, block);
        if mask(block) != 0 {
            let in_script = select(&lookup.in_script, _mm256_xor_si256(block, splat(0x80)));
            entries = _mm256_blendv_epi8(entries, in_script, block);
        }
        let misses =
            mask(_mm256_cmpeq_epi8(entries, splat(NOT_PLAIN))) | !lanes_below(keys.len() - at);
        let good = misses.trailing_zeros() as usize;

        // Copy the septets in stretches, with a shift before each that needs one.
        let mut shifts = mask(entries) & lanes_below(good);
        let septets = store(_mm256_and_si256(entries, splat(0x7F)));
        let mut tail = Tail::new(out, 3 * LANES);
        let (mut stretch, mut start) = (septets, 0);
        while shifts != 0 {
            let end = shifts.trailing_zeros() as usize;
            // SAFETY: 32 keys keep at most 64 bytes, and no write is longer than 32.
            unsafe {
                tail.put(stretch, end - start);
                tail.put([SHIFT], 1);
            }
            (stretch, start) = (store(load([septets; 2].as_flattened(), end)), end);
            shifts &= shifts - 1;
        }
        // SAFETY: as above.
        unsafe { tail.put(stretch, good - start) };
        if good < LANES {
            return at + good;
        }
    }
    keys.len()
}

#[target_feature(enable = "avx2,popcnt")]
fn decode(lookup: &DecodeLookup, septets: &[u8], out: &mut String) -> usize {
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

/// Four words at a time. Multiplying and adding neighbours closes the gaps between septets.
#[target_feature(enable = "avx2")]
fn pack(septets: &[u8], out: &mut Vec<u8>) {
    let order = _mm_setr_epi8(0, 1, 2, 3, 4, 5, 6, 8, 9, 10, 11, 12, 13, 14, -1, -1);
    let mut tail = Tail::new(out, septets.len() + LANES);
    for block in septets.chunks(LANES) {
        let block = with_block::<LANES, _>(block, |block| load(block, 0));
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

/// Four words at a time, by the steps of the twin.
#[target_feature(enable = "avx2")]
fn unpack(octets: &[u8], out: &mut Vec<u8>) {
    let order = _mm_setr_epi8(0, 1, 2, 3, 4, 5, 6, -1, 7, 8, 9, 10, 11, 12, 13, -1);
    let part = |words, mask: u64| _mm256_and_si256(words, _mm256_set1_epi64x(mask as i64));
    let mut tail = Tail::new(out, octets.len().div_ceil(28) * LANES);
    for block in octets.chunks(28) {
        let halves = with_block::<28, _>(block, |block| {
            _mm256_set_m128i(_mm_srli_si128(load_half(&block[12..]), 2), load_half(block))
        });
        let words = _mm256_shuffle_epi8(halves, _mm256_broadcastsi128_si256(order));
        let words = _mm256_or_si256(
            part(words, 0x0FFF_FFFF),
            part(_mm256_slli_epi64(words, 4), 0x0FFF_FFFF_0000_0000),
        );
        let words = _mm256_or_si256(
            part(words, 0x3FFF_0000_3FFF),
            part(_mm256_slli_epi64(words, 2), 0x3FFF_0000_3FFF_0000),
        );
        let words = _mm256_or_si256(
            part(words, 0x007F_007F_007F_007F),
            part(_mm256_slli_epi64(words, 1), 0x7F00_7F00_7F00_7F00),
        );
        // SAFETY: each block writes and keeps 32 bytes.
        unsafe { tail.put(store(words), LANES) };
    }
    tail.truncate(septets_in(octets.len()));
}

/// Calls `read` on the first `N` of `bytes`, with zeros for those that are lacking.
#[inline(always)]
fn with_block<const N: usize, T>(bytes: &[u8], read: impl FnOnce(&[u8; N]) -> T) -> T {
    let mut padded;
    read(match bytes.first_chunk() {
        Some(block) => block,
        None => {
            padded = [0; N];
            padded[..bytes.len()].copy_from_slice(bytes);
            &padded
        }
    })
}

/// A mask of the first `count` lanes.
#[inline]
fn lanes_below(count: usize) -> u32 {
    ((1_u64 << count.min(LANES)) - 1) as u32
}

/// The spare room of a vector. What was kept of it joins the vector when this is dropped.
struct Tail<'a> {
    start: *mut u8,
    end: *mut u8,
    vector: &'a mut Vec<u8>,
}

impl<'a> Tail<'a> {
    #[inline]
    fn new(vector: &'a mut Vec<u8>, room: usize) -> Self {
        vector.reserve(room);
        let start = vector.spare_capacity_mut().as_mut_ptr().cast();
        Self { start, end: start, vector }
    }

    /// Writes `bytes` and keeps the first `length`.
    ///
    /// # Safety
    ///
    /// `length` is at most `N`, and `N` with all that was kept before is at most the room.
    #[inline]
    unsafe fn put<const N: usize>(&mut self, bytes: [u8; N], length: usize) {
        // SAFETY: the caller keeps both within the room that `new` reserved.
        unsafe {
            self.end.cast::<[u8; N]>().write(bytes);
            self.end = self.end.add(length);
        }
    }

    /// Keeps no more than `length` of what was put.
    #[inline]
    fn truncate(&mut self, length: usize) {
        self.end = self.end.min(self.start.wrapping_add(length));
    }
}

impl Drop for Tail<'_> {
    #[inline]
    fn drop(&mut self) {
        // SAFETY: `end` is within the vector's capacity, and `put` has written all before it.
        unsafe { self.vector.set_len(self.vector.len() + (self.end.addr() - self.start.addr())) };
    }
}

/// Each lane's entry in `rows`. A lane with its high bit set gets a meaningless one.
#[inline]
#[target_feature(enable = "avx2")]
fn select(rows: &Rows, mut index: __m256i) -> __m256i {
    let mut entries = _mm256_setzero_si256();
    for row in &rows.0 {
        let row = _mm256_broadcastsi128_si256(load_half(row));
        // Past its own row an index is negative, for which the shuffle gives zero.
        entries = _mm256_xor_si256(entries, _mm256_shuffle_epi8(row, index));
        index = _mm256_sub_epi8(index, splat(16));
    }
    entries
}

#[inline]
#[target_feature(enable = "avx2")]
fn load(bytes: &[u8], offset: usize) -> __m256i {
    // SAFETY: the slice is 32 bytes, and the load needs no alignment.
    unsafe { _mm256_loadu_si256(bytes[offset..][..LANES].as_ptr().cast()) }
}

#[inline]
fn load_half(bytes: &[u8]) -> __m128i {
    // SAFETY: the slice is 16 bytes, and the load needs no alignment.
    unsafe { _mm_loadu_si128(bytes[..16].as_ptr().cast()) }
}

#[inline]
fn store(vector: __m256i) -> [u8; LANES] {
    // SAFETY: both are 32 bytes of any value.
    unsafe { std::mem::transmute(vector) }
}

#[inline]
#[target_feature(enable = "avx2")]
fn splat(byte: u8) -> __m256i {
    _mm256_set1_epi8(byte as i8)
}

/// The high bit of each lane.
#[inline]
#[target_feature(enable = "avx2")]
fn mask(vector: __m256i) -> u32 {
    _mm256_movemask_epi8(vector) as u32
}
