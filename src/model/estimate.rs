//! Quick estimates of what septets cost, from tables of pairs.

use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering};

use super::score::least_cost;
use super::septets::cells;
use super::traits::{Class, GEORGIAN_CAPITALS, Traits};
use super::{BIT, Profile, Score};
use crate::alphabet::SHIFT;

/// What an estimate adds for a Latin letter in the alphabet of another script, so that a text with
/// mostly Latin letters is scored in full. It may be English that was sent in the default alphabet.
const FOREIGN_LETTER: i32 = 4 * BIT;
/// The row of a [`FloorTable`] for the first septet of a text.
const START: u8 = 0x80;

/// The least that a septet (the column) can cost after another (the row). It has a row for every
/// byte, so that a lookup needs no check.
type FloorTable = [[u8; 0x80]; 0x100];

/// The tables of one alphabet. Each is built when it is needed.
#[derive(Default)]
pub(super) struct PairTables {
    /// [`Profile::pair`] for every two bytes, by the `u16` that they make. It is built once as many
    /// `pairs` have been worked out without it as it has.
    estimates: OnceLock<Box<[u8; 1 << 16]>>,
    pairs: AtomicUsize,
    floors: OnceLock<Box<FloorTable>>,
}

impl Profile {
    /// A quick estimate of what `septets` cost as prose, at one lookup each. An odd character is
    /// charged so much that the text is then scored in full.
    #[inline]
    pub fn estimate(&self, septets: &[u8]) -> Estimate {
        let Some(table) = self.tables.estimates.get() else {
            return self.estimate_without_table(septets);
        };
        let cost = |pair: &[u8; 2]| i32::from(table[usize::from(u16::from_le_bytes(*pair))]);
        let sum = |septets: &[u8]| septets.array_windows().map(cost).sum::<i32>();
        let total = septets.first().map_or(0, |&first| cost(&[b' ', first]));
        let mut estimate = Estimate { total, start: 0, head: 0 };
        // The compiler unrolls the loop over a block of fixed size. Each starts with the last septet
        // of the one before.
        let mut rest = septets;
        if let Some(block) = rest.first_chunk::<{ Estimate::START }>() {
            estimate.total += sum(block);
            estimate.start = estimate.total;
            rest = &rest[Estimate::START - 1..];
        }
        if let Some(block) = rest.first_chunk::<{ Estimate::HEAD - Estimate::START + 1 }>() {
            estimate.total += sum(block);
            estimate.head = estimate.total;
            rest = &rest[Estimate::HEAD - Estimate::START..];
        }
        while let Some(block) = rest.first_chunk::<9>() {
            estimate.total += sum(block);
            rest = &rest[8..];
        }
        if let Some(block) = rest.first_chunk::<5>() {
            estimate.total += sum(block);
            rest = &rest[4..];
        }
        if let Some(block) = rest.first_chunk::<3>() {
            estimate.total += sum(block);
            rest = &rest[2..];
        }
        estimate.total += rest.first_chunk().map_or(0, cost);
        estimate
    }

    #[cold]
    fn estimate_without_table(&self, septets: &[u8]) -> Estimate {
        const PAIRS_IN_TABLE: usize = 0x80 * 0x80;
        if self.tables.pairs.fetch_add(septets.len(), Ordering::Relaxed) >= PAIRS_IN_TABLE {
            self.tables.estimates.get_or_init(|| self.pair_table());
        }
        let sum = |septets: &[u8]| {
            let before = [b' '].iter().chain(septets);
            before.zip(septets).map(|(&last, &next)| i32::from(self.pair(last, next))).sum()
        };
        let sum_of_first = |count| septets.get(..count).map_or(0, sum);
        Estimate {
            total: sum(septets),
            start: sum_of_first(Estimate::START),
            head: sum_of_first(Estimate::HEAD),
        }
    }

    fn pair_table(&self) -> Box<[u8; 1 << 16]> {
        let mut table = Box::new([u8::MAX; _]);
        for next in 0..0x80 {
            for last in 0..0x80 {
                table[usize::from(u16::from_le_bytes([last, next]))] = self.pair(last, next);
            }
        }
        table
    }

    /// What the estimate of `septets` has added for Latin letters, if they are so few beside the
    /// alphabet's own that the text cannot be English.
    pub fn needless_surcharge(&self, septets: &[u8]) -> i32 {
        const FEWEST_OWN: usize = 8;
        if self.is_latin {
            return 0;
        }
        let cells = || cells(septets).map(|index| &self.cells()[index]);
        let foreign = cells().filter(|cell| self.is_foreign(cell)).count();
        let own = cells().filter(|cell| cell.is_letter() && !cell.character.is_ascii()).count();
        if own >= foreign.max(FEWEST_OWN) { FOREIGN_LETTER * foreign as i32 } else { 0 }
    }

    /// What the ASCII in `septets` costs as prose, and what the rest does. A change of script inside
    /// a word counts for the rest. `None` if the alphabet is Latin, or a character is odd.
    pub fn estimate_by_script(&self, septets: &[u8]) -> Option<ByScript> {
        if self.is_latin || !septets.is_ascii() {
            return None;
        }
        let mut sums = ByScript::default();
        let mut last = &Traits::START;
        for cell in cells(septets).map(|index| &self.cells()[index]) {
            if needs_full_score(cell) {
                return None;
            }
            let cost = cell.after(last);
            let follows_own = last.class != Class::Start && !last.character.is_ascii();
            if !cell.character.is_ascii() {
                sums.own.cost += cost;
                sums.own.characters += 1;
                sums.own_words += i32::from(!follows_own);
            } else {
                let is_same_word = follows_own && cell.is_letter() && last.is_letter();
                let payer = if is_same_word { &mut sums.own } else { &mut sums.latin };
                payer.cost += cost;
                sums.latin.characters += 1;
            }
            last = cell;
        }
        Some(sums)
    }

    fn is_foreign(&self, cell: &Traits) -> bool {
        !self.is_latin && cell.character.is_ascii_lowercase()
    }

    /// A cost that [`score`](Self::score) never goes below for `septets`, at one lookup each. They
    /// have no high bits.
    pub fn floor(&self, septets: &[u8]) -> i32 {
        if self.greek_cells_for(septets).is_some() {
            return 0;
        }
        let table = self.tables.floors.get_or_init(|| self.floor_table());
        let cost =
            |last: u8, next: u8| i32::from(table[usize::from(last)][usize::from(next & 0x7F)]);
        let first = septets.first().map_or(0, |&first| cost(START, first));
        let second = septets.first_chunk().map_or(0, |&[first, second]| cost(first, second));
        // A repetition may cost nothing, and the table knows no shifted cell.
        let later = septets.array_windows().map(|&[before, last, next]| {
            cost(last, next) * i32::from((before != next) & (before != SHIFT))
        });
        first + second + later.sum::<i32>()
    }

    fn floor_table(&self) -> Box<FloorTable> {
        let floor = |last: u8, next: u8| {
            let cell = |septet: u8| &self.cells()[usize::from(septet)];
            match (last, next) {
                (SHIFT | 0x81.., _) | (_, SHIFT) => 0,
                (START, _) => least_cost(&Traits::START, cell(next)),
                _ => least_cost(cell(last), cell(next)),
            }
        };
        let row = |last| std::array::from_fn(|next| floor(last as u8, next as u8).min(255) as u8);
        Box::new(std::array::from_fn(row))
    }

    /// The estimate for one septet after another. It is rough around SS2: a shifted cell is taken
    /// to stand apart, and the next septet to follow the base cell of the same code.
    fn pair(&self, last: u8, next: u8) -> u8 {
        let cell = &self.cells()[usize::from(next | if last == SHIFT { 0x80 } else { 0 })];
        match (last, next) {
            (0x80.., _) | (_, 0x80..) => u8::MAX,
            (_, SHIFT) => 0,
            _ if needs_full_score(cell) => u8::MAX,
            (SHIFT, _) => cell.anywhere() + BIT as u8,
            _ => {
                let surcharge = if self.is_foreign(cell) { FOREIGN_LETTER } else { 0 };
                let cost = cell.after(&self.cells()[usize::from(last)]) + surcharge;
                u8::try_from(cost).unwrap_or(u8::MAX)
            }
        }
    }
}

/// Whether no estimate should pass a text with this character.
fn needs_full_score(cell: &Traits) -> bool {
    // Whether a Georgian capital is odd depends on the letter after it, which a pair cannot see.
    cell.is_odd() || GEORGIAN_CAPITALS.contains(&cell.character)
}

/// What [`Profile::estimate_by_script`] gives.
#[derive(Default)]
pub(crate) struct ByScript {
    pub latin: Score,
    pub own: Score,
    /// How many runs the characters of `own` stand in.
    pub own_words: i32,
}

/// What [`Profile::estimate`] gives.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Estimate {
    pub total: i32,
    /// The cost of the first [`Self::START`] septets, or 0 if there are fewer.
    pub start: i32,
    /// The same for the first [`Self::HEAD`].
    pub head: i32,
}

impl Estimate {
    pub const START: usize = 9;
    pub const HEAD: usize = 25;
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::testing::{alphabets, seeded};

    proptest! {
        #![proptest_config(seeded(32))]

        /// A record must be judged the same at the start of a file and further on.
        #[test]
        fn the_table_of_pairs_changes_no_estimate(
            alphabet in alphabets(),
            septets in prop::collection::vec(0_u8..0x84, 0..40),
        ) {
            let profile = Profile::new(alphabet.table().unwrap());
            let without_table = profile.estimate(&septets);
            profile.tables.estimates.get_or_init(|| profile.pair_table());
            prop_assert_eq!(profile.estimate(&septets), without_table);
        }

        #[test]
        fn no_score_is_below_the_floor(
            alphabet in alphabets(),
            // Few different septets make repetitions.
            texts in prop::collection::vec(prop_oneof![
                prop::collection::vec(0_u8..0x80, 0..20),
                prop::collection::vec(prop::sample::select(&b"\x1B@Aa1,"[..]), 0..20),
            ], 50),
        ) {
            let profile = Profile::of(alphabet.table().unwrap()).unwrap();
            for septets in &texts {
                let cost = profile.score(septets, i32::MAX).unwrap().cost;
                prop_assert!(profile.floor(septets) <= cost, "{septets:02X?}");
            }
        }
    }
}
