//! What the kernels share: loads, stores, table lookups, and writing past the end of a `Vec`.

use std::arch::x86_64::*;

use crate::alphabet::ShuffleTable;

pub const LANES: usize = 32;

/// The first 32 of `bytes`, with zeros for those that are lacking.
#[inline]
#[target_feature(enable = "avx2")]
pub fn load_some(bytes: &[u8]) -> __m256i {
    if bytes.len() >= LANES {
        return load(bytes, 0);
    }
    let few = |bytes| _mm256_zextsi128_si256(_mm_cvtsi32_si128(i32::from_le_bytes(bytes)));
    let last = match *bytes {
        [.., a, b, c, d] => _mm256_set1_epi32(i32::from_le_bytes([a, b, c, d])),
        [a, b, c] => return few([a, b, c, 0]),
        [a, b] => return few([a, b, 0, 0]),
        [a] => return few([a, 0, 0, 0]),
        [] => return few([0; 4]),
    };
    // Short records are the common case, and their lengths cannot be predicted. So whole words come
    // by a masked load, and the last four bytes are shuffled to their lanes, without a branch.
    let [present, order] = [0, 1].map(|index| load(&WINDOWS[index], LANES - bytes.len()));
    // SAFETY: the load takes a word only if its last byte is present, and touches no others.
    let words = unsafe { _mm256_maskload_epi32(bytes.as_ptr().cast(), present) };
    _mm256_or_si256(words, _mm256_shuffle_epi8(last, order))
}

/// From offset 32 - n, the first is a mask of n lanes. The second is a shuffle that puts four bytes
/// in the last of those lanes, and zeros all others.
static WINDOWS: [[u8; 2 * LANES]; 2] = {
    let (mut present, mut order) = ([0; _], [0x80; _]);
    let mut lane = 0;
    while lane < LANES {
        present[lane] = 0xFF;
        order[LANES - 4 + lane % 4] = lane as u8 % 4;
        lane += 1;
    }
    [present, order]
};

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

    /// Like [`new`](Self::new), but `None` if `vector` would have to grow. A kernel that leaves
    /// growing to another function has no registers to save, which is much of a short record's cost.
    #[inline]
    pub fn if_room(vector: &'a mut Vec<u8>, room: usize) -> Option<Self> {
        (vector.capacity() - vector.len() >= room).then(|| Self::new(vector, room))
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

    /// How many bytes are kept so far.
    #[inline]
    pub fn len(&self) -> usize {
        self.end.addr() - self.start.addr()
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
        unsafe { self.vector.set_len(self.vector.len() + self.len()) };
    }
}

/// Each lane's entry in `rows`. A lane with its high bit set gets a meaningless one.
#[inline]
#[target_feature(enable = "avx2")]
pub fn select(rows: &ShuffleTable, mut index: __m256i) -> __m256i {
    let mut entries = _mm256_setzero_si256();
    // Otherwise the compiler copies the rows to the stack before the caller's loop, which costs a
    // short record more than the lookup does.
    for row in &std::hint::black_box(rows).0 {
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
