//! What one character costs after another.
//!
//! The costs of letters are counted from real text. Those of spaces, digits and signs, and of going
//! from one class of characters to another, are estimates.

use std::sync::OnceLock;

use unicode_properties::{GeneralCategory, UnicodeGeneralCategory};

use super::BIT;
use super::costs::{self, CostRow, Pairs};
use super::script::{EAST_ASIAN, LATIN, fold, is_accent};
use crate::unicode::CSI;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Class {
    /// A letter or a vowel sign that is no capital.
    Letter,
    Capital,
    Space,
    Digit,
    /// Punctuation that ends a clause.
    Stop,
    /// Other punctuation, and symbols.
    Sign,
    Accent,
    /// Control characters, and unassigned cells and code points.
    Junk,
}

/// What it costs for a class (the column) to follow another (the row), in quarters of a bit. After
/// a letter, the cost of going on or of ending the word comes on top.
#[rustfmt::skip]
const STEPS: [[u8; 8]; 8] = [
    // letter capital space digit stop sign accent junk
    [   0,     28,      1,   24,   10,  19,   16,   40], // letter
    [   4,      4,      2,   14,   12,  15,   18,   40], // capital
    [   2,      9,     22,   15,   24,  18,   48,   40], // space
    [  15,     17,      9,    3,   14,  14,   40,   40], // digit
    [  11,     15,      4,   14,    9,  19,   48,   40], // stop
    [   7,     11,      8,    9,   17,  11,   20,   40], // sign
    [   0,     20,      9,   32,   18,  20,   10,   40], // accent
    [  12,     16,     14,   16,   20,  16,   28,   24], // junk
];

/// What it costs for a word to go on in another script, as where Thai chat names a brand.
const GLUED: u8 = bits(6);
/// The cost of a letter that real text all but never has.
const ODD_LETTER: u8 = bits(16);
/// Far more than any character costs.
const NEVER: u8 = u8::MAX;

const fn bits(count: u8) -> u8 {
    count * BIT as u8
}

/// All that the model knows of a character. Costs are in quarters of a bit.
#[derive(Clone, Copy, Debug)]
pub(super) struct Traits {
    pub class: Class,
    /// Of a letter, its index in [`SCRIPTS`](super::script::SCRIPTS).
    pub script: u8,
    /// The cost of picking this character among those of its class, or of the accent on a letter.
    own: u8,
    /// A letter's cost where the letter before it is not known, and its cost at the start of a
    /// word.
    alone: u8,
    start: u8,
    /// What it costs to end the word after a letter.
    end: u8,
    /// A letter's column in the cost table of its script, and its row of costs for the letters
    /// after it.
    column: u8,
    row: CostRow,
    /// What the character costs in a password or a link, and in a code of capitals and digits.
    pub in_token: u8,
    pub in_code: u8,
}

impl Traits {
    pub const SPACE: Self = Self::plain(Class::Space, 0);
    pub const JUNK: Self = Self::plain(Class::Junk, 10);

    const fn plain(class: Class, cost_in_bits: u8) -> Self {
        let (own, row) = (bits(cost_in_bits), CostRow::EMPTY);
        Self {
            class,
            script: 0,
            own,
            alone: 0,
            start: 0,
            end: 0,
            column: u8::MAX,
            row,
            in_token: NEVER,
            in_code: NEVER,
        }
    }

    /// The traits of `c`. They are worked out when they are first asked for, and then kept.
    #[inline]
    pub fn of(c: char) -> &'static Self {
        const PAGE: usize = 128;
        type Page = [OnceLock<Traits>; PAGE];
        static PAGES: [OnceLock<Box<Page>>; 1024] = [const { OnceLock::new() }; _];
        let Some(page) = PAGES.get(c as usize / PAGE) else { return &Self::JUNK };
        let page = page.get_or_init(|| Box::new([const { OnceLock::new() }; _]));
        page[c as usize % PAGE].get_or_init(|| Self::new(c))
    }

    /// The traits of an alphabet's cell, which are those of its first character.
    pub fn of_cell(cell: Option<&str>) -> Self {
        match cell.and_then(|cell| cell.chars().next()) {
            None => Self::JUNK,
            // The default alphabet writes Greek with these and the Latin capitals that look Greek.
            Some('Δ' | 'Φ' | 'Γ' | 'Λ' | 'Ω' | 'Π' | 'Ψ' | 'Σ' | 'Θ' | 'Ξ') => {
                Self::uncounted(Class::Capital, LATIN, bits(9))
            }
            Some(CSI) => *Self::of('#'),
            Some(c) => *Self::of(c),
        }
    }

    fn new(c: char) -> Self {
        let (in_token, in_code) = match c {
            '0'..='9' | 'A'..='Z' => (bits(6), 21),
            'a'..='z' | '-' | '_' => (bits(6) + 1, NEVER),
            '!'..='~' => (bits(7) + 2, NEVER),
            _ => (NEVER, NEVER),
        };
        let traits =
            fold(c).map_or_else(|| Self::other(c), |(script, base)| Self::letter(c, script, base));
        Self { in_token, in_code, ..traits }
    }

    fn letter(c: char, script: usize, base: char) -> Self {
        let class = if c.is_uppercase() { Class::Capital } else { Class::Letter };
        if script == EAST_ASIAN {
            return Self::uncounted(class, script, costs::of_east_asian(c).unwrap_or(bits(17)));
        }
        let Some(pairs) = Pairs::of(script) else {
            // The alphabets of Santali and Manipuri have about 50 letters. Other scripts may have
            // more.
            let is_small = matches!(c, '\u{1C50}'..='\u{1C7F}' | '\u{ABC0}'..='\u{ABFF}');
            return Self::uncounted(class, script, bits(if is_small { 6 } else { 9 }) + 1);
        };
        let lower = c.to_lowercase().next().unwrap_or(c);
        let own = if lower == base { 0 } else { costs::of_accent(lower).unwrap_or(bits(9)) };
        let (column, row) = pairs.find(base).unwrap_or((u8::MAX, pairs.alone));
        let [alone, start] =
            [pairs.alone, pairs.start].map(|row| row.get(column).unwrap_or(ODD_LETTER));
        let end = row.get(CostRow::END).unwrap_or(0);
        Self { own, start, end, column, row, ..Self::uncounted(class, script, alone) }
    }

    /// A letter that costs the same after any other.
    fn uncounted(class: Class, script: usize, cost: u8) -> Self {
        Self {
            script: script as u8,
            alone: cost,
            start: cost,
            end: bits(2),
            ..Self::plain(class, 0)
        }
    }

    fn other(c: char) -> Self {
        use GeneralCategory::{Control, DecimalNumber, PrivateUse, Surrogate, Unassigned};
        let (class, cost) = match c {
            ' ' => (Class::Space, 0),
            '\n' => (Class::Space, 4),
            '\r' | '\t' | '\u{A0}' | '\u{3000}' => (Class::Space, 7),
            '0'..='9' => return Self { own: 13, ..Self::plain(Class::Digit, 0) },
            '.' | '。' | '，' => (Class::Stop, 1),
            ',' | '、' | '।' | '։' => (Class::Stop, 2),
            '!' | '?' | ':' | '！' | '？' | '：' | '۔' | '។' => (Class::Stop, 3),
            ';' | '…' | '،' | '؟' => (Class::Stop, 5),
            '-' | '\'' | '/' => (Class::Sign, 3),
            '(' | ')' | '"' | '*' | '&' | '#' | '+' | '’' | '՝' | '՞' | '՛' | '՜' => {
                (Class::Sign, 4)
            }
            '%' | '=' | '_' | '@' | '$' | '£' | '€' | '<' | '>' | '“' | '”' | '«' | '»' => {
                (Class::Sign, 6)
            }
            '\u{200B}' | '\u{200E}' | '\u{200F}' | '\u{FEFF}' => (Class::Sign, 6),
            '\u{1F300}'..='\u{1FAFF}' => (Class::Sign, 8),
            '\u{300}' | '\u{301}' | '\u{200C}' | '\u{200D}' | '\u{FE0F}' => (Class::Accent, 1),
            _ if is_accent(c) => (Class::Accent, 3),
            '\u{2C00}'..='\u{2FFF}' | '\u{3100}'..='\u{FDFF}' | '\u{FFFD}' => (Class::Junk, 14),
            _ => match c.general_category() {
                DecimalNumber => (Class::Digit, 7),
                Control => return Self::JUNK,
                Unassigned | PrivateUse | Surrogate => (Class::Junk, 14),
                _ => (Class::Sign, if c < 'Ā' { 8 } else { 11 }),
            },
        };
        Self::plain(class, cost)
    }

    pub fn is_letter(&self) -> bool {
        matches!(self.class, Class::Letter | Class::Capital)
    }

    /// Whether real text all but never has this character.
    pub fn is_odd(&self) -> bool {
        self.class == Class::Junk || self.alone >= ODD_LETTER
    }

    /// What this character costs in prose, after `last`.
    #[inline]
    pub fn after(&self, last: &Self) -> i32 {
        let letters = match (last.class, self.class) {
            _ if last.is_letter() && self.is_letter() => match last.script == self.script {
                true => last.row.get(self.column).unwrap_or(self.alone),
                false => last.end + GLUED + self.start,
            },
            (Class::Accent, _) | (_, Class::Accent) => self.alone,
            _ => last.end + self.start,
        };
        i32::from(STEPS[last.class as usize][self.class as usize] + self.own) + i32::from(letters)
    }

    /// What this character costs in prose, whatever stands before it.
    pub fn anywhere(&self) -> u8 {
        /// By class, as in [`STEPS`].
        const SHARES: [u8; 8] = [0, 5, 10, 10, 16, 20, 16, 40];
        SHARES[self.class as usize] + self.own + self.alone
    }
}
