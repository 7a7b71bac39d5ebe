//! What the unit tests share.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::{Alphabet, Edition};

/// The same cases on every run.
pub fn seeded(cases: u32) -> ProptestConfig {
    ProptestConfig {
        cases,
        rng_seed: RngSeed::Fixed(7),
        failure_persistence: None,
        ..ProptestConfig::default()
    }
}

/// Every 7-bit id of every edition.
pub fn all_alphabets() -> Vec<Alphabet> {
    Edition::ALL.iter().copied().flat_map(Alphabet::all).collect()
}

pub fn alphabets() -> impl Strategy<Value = Alphabet> {
    prop::sample::select(all_alphabets())
}
