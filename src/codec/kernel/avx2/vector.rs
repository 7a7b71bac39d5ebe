//! What the kernels share: loads, stores, table lookups, and writing past the end of a `Vec`.

use std::arch::x86_64::*;

use crate::alphabet::Rows;

pub const LANES: usize = 32;

/// Calls `read` on the first `N` of `bytes`, with zeros for those that are lacking.
#[inline(always)]
pub fn with_block<const N: usize, T>(bytes: &[u8], read: impl FnOnce(&[u8; N]) -> T) -> T {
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
