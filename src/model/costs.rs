//! Reading `costs.txt`, the table that `count.rs` writes.
//!
//! A cost is one ASCII character: `0` is nothing, and each later character is a quarter of a bit
//! more. A script has a section of rows, each a label and then costs. The first cost of a row is
//! that of ending the word, and the others are those of the letters, in the order of their own
//! rows.
//!
//! | row | its costs hold |
//! |---|---|
//! | `*` | after a letter that has no row |
//! | `^` | at the start of a word |
//! | a letter | after that letter. The row is empty in a script with too many letters for pairs |
//!
//! The section `[singles]` has rows of a cost and then characters. It gives the cost of each
//! Chinese, Japanese and Korean character, and what an accented letter costs beyond its base
//! letter.

use std::f32::consts::FRAC_1_SQRT_2;
use std::sync::OnceLock;

use super::BIT;
use super::script::SCRIPTS;
use crate::char_map::CharMap;

static TABLE: &str = include_str!("costs.txt");

/// The costs of what may follow one letter.
#[derive(Clone, Copy, Debug)]
pub(super) struct CostRow(&'static [u8]);

impl CostRow {
    pub const EMPTY: Self = Self(&[]);
    /// The column for the end of a word.
    pub const END: u8 = 0;

    #[inline]
    pub fn get(self, column: u8) -> Option<u8> {
        self.0.get(usize::from(column)).map(|cost| cost - b'0')
    }
}

/// The rows of one script.
pub(super) struct Pairs {
    pub alone: CostRow,
    pub start: CostRow,
    /// Sorted by the letter.
    letters: Vec<(char, CostRow)>,
}

impl Pairs {
    /// `None` for a script of which too little text was counted.
    pub fn of(script: usize) -> Option<&'static Self> {
        static PARSED: [OnceLock<Option<Pairs>>; SCRIPTS.len()] = [const { OnceLock::new() }; _];
        let parse = || {
            let mut rows =
                section(SCRIPTS[script].0).map(|(label, row)| (label, CostRow(row.as_bytes())));
            Some(Self { alone: rows.next()?.1, start: rows.next()?.1, letters: rows.collect() })
        };
        PARSED[script].get_or_init(parse).as_ref()
    }

    /// The mean cost of a letter whose neighbour is not known.
    pub fn mean_cost(&self) -> i32 {
        // The chance of each cost below one bit. `exp2` would make every run load the maths library.
        const CHANCES: [f32; BIT as usize] = [1.0, 0.840_896_4, FRAC_1_SQRT_2, 0.594_603_55];
        let chance = |cost: i32| CHANCES[(cost % BIT) as usize] / (1_u64 << (cost / BIT)) as f32;
        let costs = self.alone.0.iter().map(|cost| i32::from(cost - b'0'));
        costs.map(|cost| cost as f32 * chance(cost)).sum::<f32>().round() as i32
    }

    /// The column and the row of `letter`, unless it is too rare to have them.
    pub fn find(&self, letter: char) -> Option<(u8, CostRow)> {
        let index = self.letters.binary_search_by_key(&letter, |&(letter, _)| letter).ok()?;
        Some((index as u8 + 1, self.letters[index].1))
    }
}

/// What the section `[singles]` says of a letter with an accent.
pub(super) fn of_accent(letter: char) -> Option<u8> {
    // Accented letters lead each row. Stopping after them keeps start-up short.
    let has = |letters: &str| letters.chars().take_while(|&c| c < '\u{3000}').any(|c| c == letter);
    singles().iter().find(|(_, letters)| has(letters)).map(|&(cost, _)| cost)
}

/// What the section `[singles]` says of a Chinese, Japanese or Korean character.
pub(super) fn of_east_asian(c: char) -> Option<u8> {
    static COSTS: OnceLock<CharMap<Option<u8>>> = OnceLock::new();
    let parse = || {
        let mut costs = CharMap::new(None);
        for &(cost, letters) in singles() {
            for c in letters.chars() {
                *costs.entry(c) = Some(cost);
            }
        }
        costs
    };
    COSTS.get_or_init(parse).get(c)
}

fn singles() -> &'static [(u8, &'static str)] {
    static ROWS: OnceLock<Vec<(u8, &str)>> = OnceLock::new();
    ROWS.get_or_init(|| section("singles").map(|(cost, row)| (cost as u8 - b'0', row)).collect())
}

/// The label and the rest of each row in a section.
fn section(name: &str) -> impl Iterator<Item = (char, &'static str)> + use<> {
    let heading = format!("\n[{name}]\n");
    let start = memchr::memmem::find(TABLE.as_bytes(), heading.as_bytes());
    let rows = start.map_or("", |start| &TABLE[start + heading.len()..]).lines();
    let is_heading = |row: &str| row.starts_with('[') && row.ends_with(']');
    rows.take_while(move |row| !is_heading(row)).filter_map(|row| {
        let label = row.chars().next()?;
        Some((label, row[label.len_utf8()..].trim_start_matches(' ')))
    })
}
