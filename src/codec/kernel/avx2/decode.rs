//! Septets to keys, and keys to UTF-8.

use std::arch::x86_64::*;

use super::vector::{
    LANES, Tail, lanes_below, load, load_some, mask, select, splat, squeeze, store,
};
use crate::alphabet::{DecodeKeys, DecodeLookup, NOT_PLAIN, SHIFT, Script};

/// The most septets that room is made for at once.
const BATCH: usize = 2048;

/// # Safety
///
/// The processor has the features that [`write_keyed`] is compiled for.
#[inline(always)]
pub unsafe fn decode(lookup: &DecodeLookup, septets: &[u8], out: &mut String) -> usize {
    // SAFETY: the caller has checked the features.
    unsafe {
        let read = write_keyed(lookup.keys(), septets, out);
        if read == septets.len() { read } else { decode_from(read, lookup, septets, out) }
    }
}

/// Goes on at a cell that has no key, or where `out` had no room.
#[inline(never)]
#[target_feature(enable = "avx2,bmi1,bmi2,popcnt")]
fn decode_from(mut at: usize, lookup: &DecodeLookup, septets: &[u8], out: &mut String) -> usize {
    while let Some((c, width)) = lookup.first(&septets[at..]) {
        out.push(c);
        at += width;
        let batch = &septets[at..septets.len().min(at + BATCH)];
        out.reserve(room_for(batch));
        at += write_keyed(lookup.keys(), batch, out);
    }
    at
}

fn room_for(septets: &[u8]) -> usize {
    3 * septets.len() + 4 * LANES
}

/// Writes the cells of `septets` up to the first that has no key, and says how many septets that
/// is. It writes none unless `out` has room for all.
#[inline(never)]
#[target_feature(enable = "avx2,bmi1,bmi2,popcnt")]
fn write_keyed(tables: &DecodeKeys, septets: &[u8], out: &mut String) -> usize {
    // SAFETY: only whole characters of `tables` are kept, so the string stays UTF-8.
    let Some(mut utf8) = Tail::if_room(unsafe { out.as_mut_vec() }, room_for(septets)) else {
        return 0;
    };
    let mut rest = septets;
    loop {
        let block = load_some(rest);
        let misses_in =
            |keys| mask(_mm256_or_si256(block, _mm256_cmpeq_epi8(keys, splat(NOT_PLAIN))));
        let keys = select(&tables.base, block);
        let present = lanes_below(rest.len());
        // Text in one script is nearly all blocks of base cells.
        if misses_in(keys) & present == 0 {
            // SAFETY: each septet so far has kept at most three bytes, so 128 are left.
            unsafe { write_first(&tables.script, keys, present, &mut utf8) };
            if rest.len() <= LANES {
                return septets.len();
            }
            rest = &rest[LANES..];
            continue;
        }
        let is_shift = _mm256_cmpeq_epi8(block, splat(SHIFT));
        let shifts = mask(is_shift);
        let before = _mm256_permute2x128_si256(is_shift, is_shift, 0x08);
        let follows_shift = _mm256_alignr_epi8(is_shift, before, 15);
        let keys = _mm256_blendv_epi8(keys, select(&tables.shifted, block), follows_shift);
        let misses = misses_in(keys) & !(shifts & !(shifts << 1)) | !present;
        // A shift goes with the septet after it, which may be a miss or in the next block.
        let good = misses.trailing_zeros() as usize;
        let good = good - (u64::from(shifts) << 1 >> good & 1) as usize;
        // SAFETY: as above.
        unsafe { write_kept(&tables.script, keys, lanes_below(good) & !shifts, &mut utf8) };
        if misses != 0 {
            return septets.len() - rest.len() + good;
        }
        // This equals `good`, but the next block need not wait for this one to know it.
        rest = &rest[LANES - usize::from(rest[LANES - 1] == SHIFT)..];
    }
}

/// Writes the UTF-8 of the `kept` lanes of `keys`, which are its first.
///
/// # Safety
///
/// `utf8` has room for 128 bytes.
#[inline]
#[target_feature(enable = "avx2,bmi1,bmi2,popcnt")]
unsafe fn write_first(script: &Script, keys: __m256i, kept: u32, utf8: &mut Tail) {
    let wide = mask(keys) & kept;
    // SAFETY: at most four times 32 bytes are written, and of each 32 at most 24 are kept if more
    // follow.
    unsafe {
        if wide == 0 {
            utf8.put(store(keys), LANES);
        } else {
            spread(script, keys, wide, |_, bytes, length| utf8.put(bytes, length));
        }
    }
    // The lanes that are not wanted are the last, and have a byte each.
    utf8.truncate(utf8.len() - kept.count_zeros() as usize);
}

/// Writes the UTF-8 of any `kept` lanes of `keys`.
///
/// # Safety
///
/// `utf8` has room for 128 bytes.
#[inline]
#[target_feature(enable = "avx2,bmi1,bmi2,popcnt")]
unsafe fn write_kept(script: &Script, keys: __m256i, kept: u32, utf8: &mut Tail) {
    let keys = squeeze(keys, kept);
    spread(script, keys, mask(keys), |index, bytes, length| {
        // The lanes that were squeezed out are zeros at the end, of a byte each.
        let dropped = kept.to_le_bytes()[index].count_zeros() as usize;
        // SAFETY: four times 32 bytes, of which at most 24 are kept.
        unsafe { utf8.put(bytes, length - dropped) };
    });
}

/// Hands `take` the index, the UTF-8 and the length of each eight `keys`. The `wide` ones are in
/// the script, and the others take one byte.
#[inline]
#[target_feature(enable = "avx2,bmi1,bmi2,popcnt")]
fn spread(
    script: &Script,
    keys: __m256i,
    wide: u32,
    mut take: impl FnMut(usize, [u8; LANES], usize),
) {
    // Taking 0x80 from the key and from the continuation byte cancels out.
    let sum = _mm256_add_epi8(keys, splat(script.low));
    let high =
        _mm256_add_epi8(_mm256_and_si256(_mm256_srli_epi16(sum, 6), splat(3)), splat(script.high));
    let low = _mm256_or_si256(_mm256_and_si256(sum, splat(0x3F)), splat(0x80));
    let low = _mm256_blendv_epi8(keys, low, keys);
    let [even, odd] = [_mm256_unpacklo_epi64(low, high), _mm256_unpackhi_epi64(low, high)];
    let eights = [
        _mm256_permute4x64_epi64(even, 0x44),
        _mm256_permute4x64_epi64(odd, 0x44),
        _mm256_permute4x64_epi64(even, 0xEE),
        _mm256_permute4x64_epi64(odd, 0xEE),
    ];
    let layouts = &LAYOUTS[usize::from(script.lead.is_some())];
    let lead = splat(script.lead.unwrap_or(0));
    for (index, eight) in eights.into_iter().enumerate() {
        let wide = usize::from(wide.to_le_bytes()[index]);
        let order = load(&layouts.orders[wide], 0);
        let bytes = _mm256_blendv_epi8(_mm256_shuffle_epi8(eight, order), lead, order);
        take(index, store(bytes), layouts.lengths[wide].into());
    }
}

/// The UTF-8 of eight characters, for each mask of which among them are in the script.
struct Layouts {
    /// Where each byte comes from. 0 to 7 are last bytes, 8 to 15 those before, 0x80 the lead.
    orders: [[u8; LANES]; 256],
    lengths: [u8; 256],
}

/// For scripts of two bytes a character, and of three.
static LAYOUTS: [Layouts; 2] = [Layouts::new(2), Layouts::new(3)];

impl Layouts {
    const fn new(width: u8) -> Self {
        let (mut orders, mut lengths) = ([[0x80; LANES]; 256], [0; 256]);
        let mut bit = 0;
        while bit < 256 * 8 {
            let (mask, lane) = (bit / 8, (bit % 8) as u8);
            let is_wide = mask >> lane & 1 == 1;
            lengths[mask] += if is_wide { width } else { 1 };
            let last = lengths[mask] as usize - 1;
            orders[mask][last] = lane;
            if is_wide {
                orders[mask][last - 1] = 8 + lane;
            }
            bit += 1;
        }
        Self { orders, lengths }
    }
}
