//! The cost of septets in a 7-bit alphabet, without decoding them.

use std::sync::OnceLock;
use std::sync::atomic::{AtomicU32, Ordering};

use super::costs::Pairs;
use super::script::LATIN;
use super::traits::Traits;
use super::{BIT, Weight};
use crate::alphabet::{Alphabet, Code, Edition, SHIFT, Table};

/// The model's costs for the cells of one alphabet.
pub(crate) struct Profile {
    /// The traits of the base cells, and then of the cells after SS2.
    cells: [Traits; 256],
    /// [`Self::pair`] for every two bytes, by the `u16` that they make. It is built once a run has
    /// had enough records to pay for it.
    pairs: OnceLock<Box<[u8; 1 << 16]>>,
    glances: AtomicU32,
    /// The most that a septet costs on average in nearly all correct text. A higher limit lets more
    /// text in a related script pass for correct, and a lower one sends more correct text down the
    /// slow path.
    pub plain_limit: i32,
}

impl Profile {
    /// The shared profile of a built-in alphabet.
    #[inline]
    pub fn of(table: &Table) -> Option<&'static Self> {
        static ALL: [OnceLock<Box<Profile>>; Table::BUILT_IN] = [const { OnceLock::new() }; _];
        Some(ALL[table.index()?].get_or_init(|| Box::new(Self::new(table))))
    }

    pub fn new(table: &Table) -> Self {
        let cell =
            |index: usize| Traits::of_cell(table.cell(Code::new(index >> 7, index as u8 & 0x7F)));
        let cells: [Traits; 256] = std::array::from_fn(cell);
        let script = cells[0x40..0x60]
            .iter()
            .find(|cell| cell.is_letter())
            .map(|cell| usize::from(cell.script));
        // Latin is written in many languages, and no other script reads well as it.
        let pairs = script.filter(|&script| script != LATIN).and_then(Pairs::of);
        let plain_limit = pairs.map_or(6 * BIT + 1, |pairs| (pairs.mean_cost() * 7 + 5) / 6);
        Self { cells, pairs: OnceLock::new(), glances: AtomicU32::new(0), plain_limit }
    }

    /// The full cost of `septets` as text in this alphabet, unless it reaches `limit`.
    pub fn weigh(&self, septets: &[u8], limit: i32) -> Option<Weight> {
        Weight::of_traits(cells(septets).map(|index| &self.cells[index]), limit)
    }

    /// A quick estimate of what `septets` cost as prose, at one lookup each. An odd character is
    /// charged so much that the text gets a closer look.
    #[inline]
    pub fn glance(&self, septets: &[u8]) -> i32 {
        let Some(&first) = septets.first() else { return 0 };
        let Some(table) = self.pairs.get() else { return self.glance_without_table(septets) };
        let cost = |pair: &[u8; 2]| i32::from(table[usize::from(u16::from_le_bytes(*pair))]);
        let sum = |septets: &[u8]| septets.array_windows().map(cost).sum::<i32>();
        // The compiler unrolls the loop over a block of fixed size: eight pairs, in nine septets.
        let (mut total, mut rest) = (cost(&[b' ', first]), septets);
        while let Some(block) = rest.first_chunk::<9>() {
            (total, rest) = (total + sum(block), &rest[8..]);
        }
        total + sum(rest)
    }

    #[cold]
    fn glance_without_table(&self, septets: &[u8]) -> i32 {
        const WORTH_A_TABLE: u32 = 200;
        if self.glances.fetch_add(1, Ordering::Relaxed) >= WORTH_A_TABLE {
            self.pairs.get_or_init(|| {
                let mut table = Box::new([u8::MAX; _]);
                for (last, next) in
                    (0..0x80).flat_map(|next| (0..0x80).map(move |last| (last, next)))
                {
                    table[usize::from(u16::from_le_bytes([last, next]))] = self.pair(last, next);
                }
                table
            });
        }
        let before = [b' '].iter().chain(septets);
        let cost = |(&last, &next): (&u8, &u8)| {
            if (last | next).is_ascii() { self.pair(last, next) } else { u8::MAX }
        };
        before.zip(septets).map(cost).map(i32::from).sum()
    }

    /// The estimate for one septet after another. It is rough around SS2: a shifted cell is taken
    /// to stand apart, and the next septet to follow the base cell of the same code.
    fn pair(&self, last: u8, next: u8) -> u8 {
        let cell = &self.cells[usize::from(next | if last == SHIFT { 0x80 } else { 0 })];
        match (last, next) {
            (_, SHIFT) => 0,
            _ if cell.is_odd() => u8::MAX,
            (SHIFT, _) => cell.anywhere() + BIT as u8,
            _ => cell.after(&self.cells[usize::from(last)]).min(u8::MAX.into()) as u8,
        }
    }
}

/// The index in [`Profile::cells`] of each cell of `septets`.
fn cells(septets: &[u8]) -> impl Iterator<Item = usize> {
    let mut rest = septets.iter().map(|septet| septet & 0x7F);
    std::iter::from_fn(move || match rest.next()? {
        SHIFT => Some(0x80 | usize::from(rest.next()?)),
        septet => Some(septet.into()),
    })
}

/// Each built-in 7-bit alphabet of each edition, with what `septets` cost in it if the order of the
/// characters is ignored. That takes one pass for all of them, and shows which are worth weighing.
pub(crate) fn rough_costs(
    septets: &[u8],
) -> impl Iterator<Item = (&'static Alphabet, i32)> + use<> {
    /// At least as many as there are alphabets.
    const LANES: usize = 64;
    /// So many cells cannot overflow a sum, and are plenty to tell alphabets apart.
    const CELLS: usize = 256;
    static ALL: OnceLock<(Vec<Alphabet>, Vec<[u8; LANES]>)> = OnceLock::new();

    let (alphabets, costs) = ALL.get_or_init(|| {
        let standard = Alphabet::all(Edition::default()).filter(|it| !it.is_draft());
        let drafts =
            Edition::ALL.iter().flat_map(|&it| Alphabet::all(it)).filter(Alphabet::is_draft);
        let (alphabets, mut costs) =
            (Vec::from_iter(standard.chain(drafts)), vec![[0; LANES]; 256]);
        let profiles = alphabets.iter().filter_map(Alphabet::table).filter_map(Profile::of);
        for (lane, profile) in profiles.enumerate() {
            costs
                .iter_mut()
                .zip(&profile.cells)
                .for_each(|(row, cell)| row[lane] = cell.anywhere());
        }
        (alphabets, costs)
    });
    let mut sums = [0_u16; LANES];
    for cell in cells(septets).take(CELLS) {
        sums.iter_mut().zip(costs[cell]).for_each(|(sum, cost)| *sum += u16::from(cost));
    }
    alphabets.iter().zip(sums.map(i32::from))
}
