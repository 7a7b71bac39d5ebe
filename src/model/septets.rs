//! The cost of septets in a 7-bit alphabet, without decoding them.

use std::sync::OnceLock;

use super::costs::Pairs;
use super::estimate::PairTables;
use super::score::Scorer;
use super::script::LATIN;
use super::traits::Traits;
use super::{BIT, Score};
use crate::alphabet::{Code, Id, SHIFT, Table};

/// The default alphabet writes Greek in capitals. It has ten of its own, and for the others it
/// uses the Latin capitals of the same shape.
const OWN_GREEK: &str = "ΔΦΓΛΩΠΨΣΘΞ";
const LATIN_LOOKALIKES: &str = "ABEZHIKMNOPTYX";
const GREEK_LOOKALIKES: &str = "ΑΒΕΖΗΙΚΜΝΟΡΤΥΧ";
/// What it costs for text in the default alphabet to be Greek.
const GREEK_PRICE: i32 = 5 * BIT;

/// The traits of the base cells, and then of the cells after SS2.
type Cells = [Traits; 256];

/// The model's costs for the cells of one alphabet.
pub(crate) struct Profile {
    cells: Cells,
    /// Of the default alphabet, the cells as Greek text means them.
    greek_cells: Option<OnceLock<Box<Cells>>>,
    /// Whether its base table has the Latin capitals, and no other script.
    pub is_latin: bool,
    pub(super) tables: PairTables,
    /// The most that [`Self::estimate`] gives for a septet, on average, in nearly all correct text.
    /// A higher limit lets more text in a related script pass for correct, and a lower one has more
    /// correct text scored in full.
    pub usual_limit: i32,
}

impl Profile {
    /// The shared profile of a built-in alphabet.
    #[inline]
    pub fn of(table: &Table) -> Option<&'static Self> {
        static ALL: [OnceLock<Box<Profile>>; Table::BUILT_IN] = [const { OnceLock::new() }; _];
        Some(ALL[table.index()?].get_or_init(|| Box::new(Self::new(table))))
    }

    pub fn new(table: &Table) -> Self {
        let has_greek_capitals = !table.id().is_draft();
        let mut cells: Cells = std::array::from_fn(|index| {
            let cell = table.cell(Code::new(index >> 7, index as u8 & 0x7F));
            match cell.and_then(|cell| cell.chars().next()) {
                Some(c) if has_greek_capitals && OWN_GREEK.contains(c) => Traits::odd_capital(c),
                first => Traits::of_cell(first),
            }
        });
        // Runs of these septets are padding, whatever an alphabet has in their cells.
        cells[0x00].may_repeat = false;
        cells[0x7F].may_repeat = false;
        let letter = cells[0x40..0x60].iter().find(|cell| cell.is_letter());
        let script = letter.map(|cell| usize::from(cell.script)).filter(|&script| script != LATIN);
        // Latin is written in many languages, and no other script reads well as it.
        let pairs = script.and_then(Pairs::of);
        // The scripts of India have their letters in the same places, so they get less slack.
        let is_indic = letter.is_some_and(|cell| ('\u{900}'..'\u{E00}').contains(&cell.character));
        let slack = |mean: i32| if is_indic { mean / 12 } else { (mean + 5) / 6 };
        Self {
            cells,
            greek_cells: (table.id() == Id::DEFAULT).then(OnceLock::new),
            is_latin: script.is_none(),
            tables: PairTables::default(),
            usual_limit: pairs
                .map_or(6 * BIT + 1, |pairs| pairs.mean_cost() + slack(pairs.mean_cost())),
        }
    }

    pub(super) fn cells(&self) -> &Cells {
        &self.cells
    }

    /// The score of `septets` as text in this alphabet, unless its cost reaches `limit`.
    pub fn score(&self, septets: &[u8], limit: i32) -> Option<Score> {
        let score = score_in(&self.cells, septets, limit);
        let Some(greek_cells) = self.greek_cells_for(septets) else { return score };
        let limit = score.map_or(limit, |score| score.cost);
        let as_greek = score_in(greek_cells, septets, limit - GREEK_PRICE);
        as_greek.map(|it| Score { cost: it.cost + GREEK_PRICE, ..it }).or(score)
    }

    /// Whether `septets` are the same text in `other`, and so have the same score.
    pub fn reads_like(&self, other: &Self, septets: &[u8]) -> bool {
        let is_same = |own: &Traits, other: &Traits| {
            own.character == other.character && own.script == other.script
        };
        cells(septets).all(|index| is_same(&self.cells[index], &other.cells[index]))
            && [self, other].iter().all(|it| it.greek_cells_for(septets).is_none())
    }

    /// The cells as Greek, if `septets` can be that: they have a Greek capital, and are nearly all
    /// letters of the Greek alphabet, digits and punctuation.
    pub(super) fn greek_cells_for(&self, septets: &[u8]) -> Option<&Cells> {
        let cells = self.greek_cells.as_ref()?;
        // A table is quicker than the ranges, and a file in the wrong alphabet asks for each record.
        const IS_ACCENTED: [bool; 256] = {
            let (mut table, mut septet) = ([false; _], 0);
            while septet < 0x80 {
                table[septet] = matches!(septet, 0..=0x09 | 0x1C..=0x1F | 0x5B..=0x60);
                septet += 1;
            }
            table
        };
        let is_accented = |septet: &u8| IS_ACCENTED[usize::from(*septet)];
        let is_greek = |septet: &u8| matches!(septet, 0x10 | 0x12..=0x1A);
        let start = &septets[..septets.len().min(32)];
        if start.iter().any(is_accented) || !septets.iter().any(is_greek) {
            return None;
        }
        let as_greek = |cell: Traits| {
            let mut lookalikes = LATIN_LOOKALIKES.chars().zip(GREEK_LOOKALIKES.chars());
            match lookalikes.find(|&(latin, _)| latin == cell.character) {
                Some((_, greek)) => *Traits::of(greek),
                None if OWN_GREEK.contains(cell.character) => *Traits::of(cell.character),
                None => cell,
            }
        };
        Some(cells.get_or_init(|| Box::new(self.cells.map(as_greek))))
    }

    /// The cost of the first cell of `septets`, of the first two, and so on.
    pub fn running_costs<'a>(&'a self, septets: &'a [u8]) -> impl Iterator<Item = i32> + 'a {
        let traits = self.greek_cells_for(septets).unwrap_or(&self.cells);
        let mut scorer = Scorer::new();
        cells(septets).map(move |index| scorer.push(&traits[index]))
    }
}

fn score_in(traits: &Cells, septets: &[u8], limit: i32) -> Option<Score> {
    Score::of_traits(cells(septets).map(|index| &traits[index]), limit)
}

/// The index in [`Cells`] of each cell of `septets`.
#[inline]
pub(super) fn cells(septets: &[u8]) -> impl Iterator<Item = usize> {
    let mut rest = septets.iter().map(|septet| septet & 0x7F);
    std::iter::from_fn(move || match rest.next()? {
        SHIFT => Some(0x80 | usize::from(rest.next()?)),
        septet => Some(septet.into()),
    })
}
