//! The kernels for x86-64 with AVX2. This module is the crate's only `unsafe`.
//!
//! It is needed to call functions that are compiled for AVX2, to load and store vectors, to write
//! whole vectors past the end of a `Vec`'s content, and to append UTF-8 without validating it
//! again. docs/performance.md has the gain. Property tests compare each kernel with its equivalent
//! in `portable`.
//!
//! Text passes through *keys*, a byte for each character: ASCII stands for itself, and a character
//! of the alphabet's script is 0x80 and its offset. Other characters go to `portable`.

mod decode;
mod encode;
mod lines;
mod pack;
mod ucs2;
mod vector;

use std::sync::atomic::{AtomicBool, Ordering};

use crate::alphabet::{DecodeLookup, EncodeLookup};

/// A token that exists only if the processor has the features.
#[derive(Clone, Copy)]
pub struct Avx2(());

impl Avx2 {
    #[inline]
    pub fn detect() -> Option<Self> {
        // This is asked several times for each record, and one flag is quicker to test than four.
        static HAS_FEATURES: AtomicBool = AtomicBool::new(false);
        #[cold]
        fn ask() -> bool {
            let has_all = is_x86_feature_detected!("avx2")
                && is_x86_feature_detected!("bmi1")
                && is_x86_feature_detected!("bmi2")
                && is_x86_feature_detected!("popcnt");
            if has_all {
                HAS_FEATURES.store(true, Ordering::Relaxed);
            }
            has_all
        }
        (HAS_FEATURES.load(Ordering::Relaxed) || ask()).then_some(Self(()))
    }

    pub fn encode(self, lookup: &EncodeLookup, text: &str, out: &mut Vec<u8>) -> usize {
        // SAFETY: `self` exists only if the processor has the features.
        unsafe { encode::encode(lookup, text, out) }
    }

    #[inline(always)]
    pub fn decode(self, lookup: &DecodeLookup, septets: &[u8], out: &mut String) -> usize {
        // SAFETY: `self` exists only if the processor has the features.
        unsafe { decode::decode(lookup, septets, out) }
    }

    pub fn decode_ucs2(self, octets: &[u8], out: &mut String) -> usize {
        // SAFETY: `self` exists only if the processor has the features.
        unsafe { ucs2::decode(octets, out) }
    }

    pub fn find_line_ends(self, bytes: &[u8], out: &mut Vec<u16>) {
        // SAFETY: `self` exists only if the processor has the features.
        unsafe { lines::find_line_ends(bytes, out) }
    }

    pub fn pack(self, septets: &[u8], out: &mut Vec<u8>) {
        // SAFETY: `self` exists only if the processor has the features.
        unsafe { pack::pack(septets, out) }
    }

    pub fn unpack(self, octets: &[u8], out: &mut Vec<u8>) {
        // SAFETY: `self` exists only if the processor has the features.
        unsafe { pack::unpack(octets, out) }
    }
}
