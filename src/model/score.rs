//! The cost of a run of characters.

use super::BIT;
use super::script::{EAST_ASIAN, LATIN};
use super::traits::{Class, Traits};

/// The cost of going from prose into machine text, and of starting with it. A lower cost would let
/// more garbage pass, and a higher one would warn of more one-time codes.
const INTO_MACHINE_TEXT: i32 = 7 * BIT;
const START_WITH_MACHINE_TEXT: i32 = 3 * BIT;
/// The cost of starting to repeat the last one or two characters. Going on costs nothing, since
/// each reading of such octets has another number of characters, and the shortest must not win.
const INTO_REPETITION: i32 = 6 * BIT;
/// The cost of a word in another script than the word before it.
const SWITCH: i32 = 3 * BIT;
/// The cost of a single letter of another script among Latin ones. That is what a capital becomes
/// when English is read in a draft alphabet. Two such letters cost half as much.
const LONE_LETTER: i32 = 7 * BIT;
/// The cost of a second script beside Latin. Garbage that is read as UCS-2 has many.
const THIRD_SCRIPT: i32 = 14 * BIT;
/// More than any text costs, and small enough to add to.
const IMPOSSIBLE: i32 = i32::MAX / 4;

/// The cost of some characters, in quarters of a bit, and how many they are.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Score {
    pub cost: i32,
    pub characters: i32,
}

impl Score {
    /// The score of `text`, or `None` as soon as its cost has reached `limit`.
    pub fn of_text(text: impl Iterator<Item = char>, limit: i32) -> Option<Self> {
        Self::of_traits(text.map(Traits::of), limit)
    }

    #[inline]
    pub(super) fn of_traits<'a>(
        text: impl Iterator<Item = &'a Traits>,
        limit: i32,
    ) -> Option<Self> {
        let mut scorer = Scorer::new();
        let mut characters = 0;
        for next in text {
            characters += 1;
            // No character has a negative cost, so the rest cannot bring the cost down again.
            if scorer.push(next) >= limit {
                return None;
            }
        }
        let cost = scorer.finish();
        (cost < limit).then_some(Self { cost, characters })
    }
}

/// Adds up the cost of a text, a character at a time.
///
/// Each stretch of the text is charged in the way that is cheapest for it. Each of the first five
/// fields is the cost so far if the last character is charged in that way.
pub(super) struct Scorer<'a> {
    prose: i32,
    /// Any printable ASCII in any order: a password, base64, the end of a link.
    token: i32,
    /// Capitals and digits in any order: a one-time code.
    code: i32,
    /// Runs of digits or letters between punctuation: JSON, a tracker's command.
    fields: i32,
    /// One or two characters over and over: a rule of asterisks, laughter.
    repetition: i32,
    /// The least of `token`, `code` and `fields`.
    machine: i32,
    last: &'a Traits,
    before_last: char,
    scripts: ScriptChanges,
}

impl<'a> Scorer<'a> {
    pub fn new() -> Self {
        Self {
            prose: 0,
            token: START_WITH_MACHINE_TEXT,
            code: START_WITH_MACHINE_TEXT,
            fields: START_WITH_MACHINE_TEXT,
            repetition: IMPOSSIBLE,
            machine: IMPOSSIBLE,
            last: &Traits::START,
            before_last: Traits::START.character,
            scripts: ScriptChanges::default(),
        }
    }

    /// Adds a character, and returns the cost so far.
    #[inline(always)]
    pub fn push(&mut self, next: &'a Traits) -> i32 {
        let last = self.last;
        if next.is_letter() {
            self.scripts.push(next.script, last.class);
        }
        let words = self.prose.min(self.repetition);

        let repeats = next.character == last.character || next.character == self.before_last;
        self.repetition = if repeats && next.may_repeat {
            self.repetition.min(words.min(self.machine) + INTO_REPETITION)
        } else {
            IMPOSSIBLE
        };

        // Machine text ends at no cost at a space or a stop, and seldom elsewhere.
        let is_break = matches!(next.class, Class::Space | Class::Stop);
        let leaving = if is_break { 0 } else { INTO_MACHINE_TEXT };
        self.prose = words.min(self.machine + leaving) + next.after(last);

        if next.character.is_ascii_graphic() {
            let entering = words + INTO_MACHINE_TEXT;
            self.token = self.token.min(entering) + i32::from(next.in_token);
            self.code = self.code.min(entering) + i32::from(next.in_code);
            self.fields = self.fields.min(entering) + next.in_fields_after(last);
            self.machine = self.token.min(self.code).min(self.fields);
        } else {
            self.token = IMPOSSIBLE;
            self.code = IMPOSSIBLE;
            self.fields = IMPOSSIBLE;
            self.machine = IMPOSSIBLE;
        }
        self.before_last = last.character;
        self.last = next;
        self.cost()
    }

    #[inline]
    fn cost(&self) -> i32 {
        self.prose.min(self.repetition).min(self.machine) + self.scripts.cost
    }

    /// The cost of the whole text.
    #[inline]
    fn finish(self) -> i32 {
        let has_two_scripts = self.scripts.cost > 0;
        self.cost() + if has_two_scripts { self.scripts.cost_of_ending_run() } else { 0 }
    }
}

/// The least that [`Scorer`] can charge for `next` after `last`, unless it repeats the character
/// before `last`.
pub(super) fn least_cost(last: &Traits, next: &Traits) -> i32 {
    if next.character == last.character {
        return 0;
    } else if !next.character.is_ascii_graphic() {
        return next.after(last);
    }
    let entering = match last.class {
        Class::Start => START_WITH_MACHINE_TEXT,
        _ if last.character.is_ascii_graphic() => 0,
        _ => INTO_MACHINE_TEXT,
    };
    let as_machine_text = next.in_fields_after(last).min(next.in_token.min(next.in_code).into());
    next.after(last).min(entering + as_machine_text)
}

/// What a text is charged for changing between scripts.
#[derive(Clone, Copy, Default)]
struct ScriptChanges {
    cost: i32,
    /// The script of the last letter, and how many letters in a row were in it.
    current: Option<u8>,
    run: u32,
    beside_latin: Option<u8>,
}

impl ScriptChanges {
    /// Adds a letter of `script`, which follows a character of class `before`.
    #[inline]
    fn push(&mut self, script: u8, before: Class) {
        if self.current == Some(script) {
            self.run += 1;
            return;
        }
        if self.current.is_some() {
            // Inside a word, the cost of the pair of letters has the change in it.
            self.cost += if before == Class::Space { SWITCH } else { 1 };
            self.cost += self.cost_of_ending_run();
        }
        if usize::from(script) != LATIN {
            let earlier = self.beside_latin.replace(script);
            if earlier.is_some_and(|earlier| earlier != script) {
                self.cost += THIRD_SCRIPT;
            }
        }
        self.current = Some(script);
        self.run = 1;
    }

    #[inline]
    fn cost_of_ending_run(&self) -> i32 {
        match self.current.map(usize::from) {
            None | Some(LATIN | EAST_ASIAN) => 0,
            Some(_) if self.run == 1 => LONE_LETTER,
            Some(_) if self.run == 2 => LONE_LETTER / 2,
            Some(_) => 0,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn bits(text: &str) -> i32 {
        Score::of_text(text.chars(), i32::MAX).unwrap().cost / BIT
    }

    /// A search that gives up early must find the same readings as one that does not.
    #[test]
    fn a_limit_refuses_only_text_whose_whole_cost_reaches_it() {
        let texts =
            ["Your code is 7XM6.", "x9Q_k2/ZZ ok", "ได้ครับ ok 555 น", "Δ¡\u{1}䉂ԱᎠe\u{301} 好"];
        for text in texts {
            let cost = |limit| Score::of_text(text.chars(), limit).map(|it| it.cost);
            let whole = cost(i32::MAX).unwrap();
            assert_eq!([cost(whole), cost(whole + 1)], [None, Some(whole)], "{text}");
        }
    }

    #[test]
    fn a_repetition_costs_the_same_at_any_length() {
        for unit in ["*", "-=", "ㅋ"] {
            assert_eq!(bits(&unit.repeat(8)), bits(&unit.repeat(80)), "{unit}");
        }
    }

    #[test]
    fn machine_text_costs_less_than_its_septets() {
        for text in [r#"{"id":4711,"lat":52.51,"ok":true}"#, "SET,APN,iot.example#", "aGk+/9Zq0Xw="]
        {
            assert!(bits(text) < 7 * text.len() as i32, "{text}: {}", bits(text));
        }
    }
}
