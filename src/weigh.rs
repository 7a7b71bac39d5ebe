//! How much a run of characters looks like text.
//!
//! A small model charges each character the bits that it would take to write it down, given its
//! class and its neighbour's. Text is cheap, and noise costs more than its own length. So of two
//! readings of the same octets the cheaper is the likelier, by a factor of two for each bit.

use crate::alphabet::{Alphabet, SHIFT, Table};
use crate::traits::{BIT, Class, Traits};

/// What it costs for a class (the column) to follow another (the row), in quarters of a bit.
#[rustfmt::skip]
const STEPS: [[u8; 10]; 10] = [
    // space lower upper digit stop sign letter capital mark junk
    [  22,    5,    9,   14,   26,  18,    5,   12,   48,  48], // space
    [   9,    2,   28,   28,   17,  22,   32,   44,   56,  48], // Latin lower
    [  13,    5,    5,   19,   20,  21,   30,   36,   56,  48], // Latin upper
    [  10,   17,   17,    3,   14,  15,   18,   32,   56,  48], // digit
    [   4,   13,   16,   13,   10,  19,   11,   28,   56,  48], // stop
    [   9,    7,   10,    9,   17,  13,    9,   20,   40,  48], // sign
    [  13,   34,   32,   32,   21,  24,    3,   36,    6,  48], // letter
    [  13,   32,   28,   26,   22,  24,    3,    8,   28,  48], // capital
    [  10,   34,   32,   32,   21,  26,    2,   36,   12,  48], // mark
    [  16,   16,   16,   16,   20,  16,   16,   20,   28,  32], // junk
];
/// What the first script beside Latin costs, and each change to another.
const FIRST_SCRIPT: i32 = 2 * BIT;
const OTHER_SCRIPT: i32 = 12 * BIT;

/// By how much text has to be cheaper than noise to be text beyond doubt.
const CLEARLY: i32 = 14 * BIT;

/// The costs of some characters, in quarters of a bit.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Weight {
    /// As prose.
    pub cost: i32,
    /// As a code or a token.
    pub loose_cost: i32,
    pub characters: i32,
    last: Class,
    script: u8,
}

impl Weight {
    const NONE: Self =
        Self { cost: 0, loose_cost: 0, characters: 0, last: Class::Space, script: 0 };
    /// More than this is not weighed. It is the most that one SMS or page has, with room to spare.
    pub const MAX_BYTES: usize = 1024;

    #[inline]
    fn and(self, next: Traits) -> Self {
        let mut cost = i32::from(STEPS[self.last as usize][next.class as usize] + next.cost);
        let mut script = self.script;
        if (next.script != 0) & (next.script != script) {
            cost += if script == 0 { FIRST_SCRIPT } else { OTHER_SCRIPT };
            script = next.script;
        }
        Self {
            cost: self.cost + cost,
            loose_cost: self.loose_cost + i32::from(next.loose_cost),
            characters: self.characters + 1,
            last: next.class,
            script,
        }
    }

    pub fn of_text(text: impl Iterator<Item = char>) -> Self {
        text.take(Self::MAX_BYTES).map(Traits::of).fold(Self::NONE, Self::and)
    }

    /// Of septets, or of the octets of UCS-2.
    pub fn of_units(alphabet: &Alphabet, units: &[u8]) -> Self {
        let units = &units[..units.len().min(Self::MAX_BYTES)];
        let Some(table) = alphabet.table() else {
            let (pairs, odd) = units.as_chunks();
            let chars = char::decode_utf16(pairs.iter().map(|&pair| u16::from_be_bytes(pair)));
            let chars = chars.map(Result::ok).chain(odd.first().map(|_| None));
            return Self::of_text(chars.map(|c| c.unwrap_or(char::REPLACEMENT_CHARACTER)));
        };
        cells(table, units).fold(Self::NONE, Self::and)
    }
}

/// Whether the start of `septets` is already so much like text that no other reading can be.
/// That is when it is [`CLEARLY`] cheaper than `each` for a character.
///
/// This settles nearly every record that is read rightly, after a dozen septets or so.
#[inline]
pub(crate) fn starts_as_text(table: &Table, septets: &[u8], each: i32) -> bool {
    let mut weight = Weight::NONE;
    cells(table, &septets[..septets.len().min(Weight::MAX_BYTES)]).any(|traits| {
        weight = weight.and(traits);
        weight.characters * each - weight.cost >= CLEARLY
    })
}

#[inline]
fn cells<'a>(table: &'a Table, septets: &'a [u8]) -> impl Iterator<Item = Traits> + 'a {
    let (traits, mut septets) = (table.traits(), septets.iter());
    std::iter::from_fn(move || {
        // A shift on its own has the traits of an unassigned cell.
        let index = match *septets.next()? {
            SHIFT => septets.next().map_or(SHIFT, |&septet| septet | 0x80),
            0x80.. => SHIFT,
            septet => septet,
        };
        Some(traits[usize::from(index)])
    })
}
