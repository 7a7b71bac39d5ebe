//! What the kernels share: loads, stores, table lookups, and writing past the end of a `Vec`.

use std::arch::x86_64::*;

use crate::alphabet::Rows;
use crate::codec::kernel::portable::padded;

pub const LANES: usize = 32;

/// The first 32 of `bytes`, with zeros for those that are lacking.
#[inline]
#[target_feature(enable = "avx2")]
pub fn load_some(bytes: &[u8]) -> __m256i {
    match bytes.len() {
        LANES.. => load(bytes, 0),
        16.. => _mm256_set_m128i(load_tail(bytes, bytes.len() - 16), load_half(bytes)),
        _ => _mm256_zextsi128_si256(load_few(bytes)),
    }
}

/// The last `count` of at least 16 `bytes`, and zeros. Short records are the common case, and
/// overlapping loads are much quicker for them than a copy.
#[inline]
#[target_feature(enable = "avx2")]
fn load_tail(bytes: &[u8], count: usize) -> __m128i {
    const SLIDE: &[u8; 32] = b"\0\x01\x02\x03\x04\x05\x06\x07\x08\x09\x0A\x0B\x0C\x0D\x0E\x0F\
        \x80\x80\x80\x80\x80\x80\x80\x80\x80\x80\x80\x80\x80\x80\x80\x80";
    _mm_shuffle_epi8(load_half(&bytes[bytes.len() - 16..]), load_half(&SLIDE[16 - count..]))
}

/// Fewer than 16 bytes, and zeros.
#[inline]
#[target_feature(enable = "avx2")]
fn load_few(bytes: &[u8]) -> __m128i {
    let (low, high) = match (bytes.first_chunk(), bytes.last_chunk()) {
        (Some(&first), Some(&last)) => {
            let overlap = 8 * (16 - bytes.len()) as u32;
            (u64::from_le_bytes(first), u64::from_le_bytes(last).unbounded_shr(overlap))
        }
        _ => (u64::from_le_bytes(padded(bytes)), 0),
    };
    _mm_set_epi64x(high as i64, low as i64)
}

/// Within each eight lanes, moves those that are `kept` to the front, and zeros the others.
#[inline]
#[target_feature(enable = "avx2")]
pub fn squeeze(lanes: __m256i, kept: u32) -> __m256i {
    const UPPER: i64 = 0x0808_0808_0808_0808;
    let [a, b, c, d] =
        kept.to_le_bytes().map(|kept| i64::from_le_bytes(SQUEEZE[usize::from(kept)]));
    _mm256_shuffle_epi8(lanes, _mm256_setr_epi64x(a, b | UPPER, c, d | UPPER))
}

/// For each mask of eight lanes, the numbers of its set lanes, moved to the front.
static SQUEEZE: [[u8; 8]; 256] = {
    let mut table = [[0x80; 8]; 256];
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

/// A mask of the first `count` lanes.
#[inline]
pub fn lanes_below(count: usize) -> u32 {
    ((1_u64 << count.min(LANES)) - 1) as u32
}

/// The spare room of a vector. What was kept of it joins the vector when this is dropped.
pub struct Tail<'a> {
    start: *mut u8,
    end: *mut u8,
    vector: &'a mut Vec<u8>,
}

impl<'a> Tail<'a> {
    #[inline]
    pub fn new(vector: &'a mut Vec<u8>, room: usize) -> Self {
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
    pub unsafe fn put<const N: usize>(&mut self, bytes: [u8; N], length: usize) {
        // SAFETY: the caller keeps both within the room that `new` reserved.
        unsafe {
            self.end.cast::<[u8; N]>().write(bytes);
            self.end = self.end.add(length);
        }
    }

    /// Keeps no more than `length` of what was put.
    #[inline]
    pub fn truncate(&mut self, length: usize) {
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
pub fn select(rows: &Rows, mut index: __m256i) -> __m256i {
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
pub fn load(bytes: &[u8], offset: usize) -> __m256i {
    // SAFETY: the slice is 32 bytes, and the load needs no alignment.
    unsafe { _mm256_loadu_si256(bytes[offset..][..LANES].as_ptr().cast()) }
}

#[inline]
pub fn load_half(bytes: &[u8]) -> __m128i {
    // SAFETY: the slice is 16 bytes, and the load needs no alignment.
    unsafe { _mm_loadu_si128(bytes[..16].as_ptr().cast()) }
}

#[inline]
pub fn store(vector: __m256i) -> [u8; LANES] {
    // SAFETY: both are 32 bytes of any value.
    unsafe { std::mem::transmute(vector) }
}

#[inline]
pub fn store_half(vector: __m128i) -> [u8; 16] {
    // SAFETY: both are 16 bytes of any value.
    unsafe { std::mem::transmute(vector) }
}

#[inline]
#[target_feature(enable = "avx2")]
pub fn splat(byte: u8) -> __m256i {
    _mm256_set1_epi8(byte as i8)
}

/// The high bit of each lane.
#[inline]
#[target_feature(enable = "avx2")]
pub fn mask(vector: __m256i) -> u32 {
    _mm256_movemask_epi8(vector) as u32
}
