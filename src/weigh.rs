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
/// What it costs to say that a text is a code or a token, and not prose.
const LOOSE: i32 = 4 * BIT;
/// How far a text may fall behind noise and still catch up.
const HOPELESS: i32 = 40 * BIT;

/// More than this is not weighed. It is the most that one SMS or page has, with room to spare.
pub(crate) const MAX_BYTES: usize = 1024;

/// The costs of some characters, in quarters of a bit.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Weight {
    pub as_prose: i32,
    as_token: i32,
    pub characters: i32,
}

impl Weight {
    pub fn cost(self) -> i32 {
        self.as_prose.min(self.as_token + LOOSE)
    }

    /// Each character comes with the bits that it takes. Weighing stops if the text is hopeless,
    /// and charges the rest as noise.
    pub fn of_text(text: impl Iterator<Item = (char, i32)>, bits: i32) -> Self {
        let (mut weight, mut last, mut script, mut read) = (Self::default(), Class::Space, 0, 0);
        for (c, width) in text {
            let next = Traits::of(c);
            if next.script != 0 && next.script != script {
                weight.as_prose += if script == 0 { FIRST_SCRIPT } else { OTHER_SCRIPT };
                weight.as_token += if script == 0 { 0 } else { OTHER_SCRIPT };
                script = next.script;
            }
            weight.add(std::mem::replace(&mut last, next.class), next);
            read += width;
            if weight.cost() > read * BIT + HOPELESS {
                weight.as_prose += (bits - read) * BIT;
                weight.as_token += (bits - read) * BIT;
                break;
            }
        }
        weight
    }

    /// Of septets, or of the octets of UCS-2.
    pub fn of_units(alphabet: &Alphabet, units: &[u8]) -> Self {
        let units = &units[..units.len().min(MAX_BYTES)];
        let Some(table) = alphabet.table() else {
            let (pairs, odd) = units.as_chunks();
            let chars = char::decode_utf16(pairs.iter().map(|&pair| u16::from_be_bytes(pair)));
            let chars = chars.map(Result::ok).chain(odd.first().map(|_| None));
            let chars = chars.map(|c| c.unwrap_or(char::REPLACEMENT_CHARACTER));
            return Self::of_text(
                chars.map(|c| (c, 16 * c.len_utf16() as i32)),
                8 * units.len() as i32,
            );
        };
        Self::of_septets(table, units)
    }

    /// A table has one script, which is not charged for.
    fn of_septets(table: &Table, septets: &[u8]) -> Self {
        let (traits, mut weight) = (table.traits(), Self::default());
        let (mut last, mut page) = (Class::Space, 0);
        for &septet in &septets[..septets.len().min(MAX_BYTES)] {
            let next = traits[usize::from(septet | page)];
            let is_shift = septet | page == SHIFT;
            let mut with = weight;
            with.add(last, next);
            (weight, last) =
                std::hint::select_unpredictable(is_shift, (weight, last), (with, next.class));
            page = u8::from(is_shift) << 7;
        }
        weight
    }

    #[inline]
    fn add(&mut self, last: Class, next: Traits) {
        self.as_prose += i32::from(STEPS[last as usize][next.class as usize] + next.cost);
        self.as_token += i32::from(next.loose_cost);
        self.characters += 1;
    }
}

/// What each septet costs as prose after each other, in one table.
///
/// Every bare record is weighed by this first, at one lookup a septet. It is rough around SS2: a
/// shifted cell is taken to stand apart, and what follows it to follow the base cell of its code.
pub(crate) struct Pairs([[u8; 128]; 128]);

impl Pairs {
    pub fn new(traits: &[Traits; 256]) -> Box<Self> {
        const APART: u8 = 3 * BIT as u8;
        let mut pairs = Box::new(Self([[0; 128]; 128]));
        for (before, row) in pairs.0.iter_mut().enumerate() {
            for (septet, cost) in row.iter_mut().enumerate() {
                let (next, shifted) = (traits[septet], traits[0x80 | septet]);
                *cost = match (before as u8, septet as u8) {
                    (SHIFT, _) if shifted.class == Class::Junk => 20 * BIT as u8,
                    (SHIFT, _) => APART + shifted.cost,
                    (_, SHIFT) => 0,
                    _ => STEPS[traits[before].class as usize][next.class as usize] + next.cost,
                };
            }
        }
        pairs
    }

    /// The high bit of each byte is ignored.
    #[inline]
    pub fn cost(&self, septets: &[u8]) -> i32 {
        let mut row = &self.0[usize::from(b' ')];
        let cost = |&septet: &u8| {
            let septet = usize::from(septet & 0x7F);
            i32::from(std::mem::replace(&mut row, &self.0[septet])[septet])
        };
        septets.iter().map(cost).sum()
    }
}
