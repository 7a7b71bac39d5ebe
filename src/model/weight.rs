//! The cost of a run of characters.

use super::BIT;
use super::script::LATIN;
use super::traits::{Class, Traits};

/// What it costs to go from prose into a token or a code, and to start with one. A lower price
/// would excuse more noise, and a higher one would doubt more one-time codes.
const INTO_TOKEN: i32 = 7 * BIT;
const START_WITH_TOKEN: i32 = 3 * BIT;
/// What it costs for a word to be Latin after another script, or the other way round.
const SWITCH: i32 = 3 * BIT;
/// What it costs to have a second script beside Latin. Noise read as UCS-2 has many.
const THIRD_SCRIPT: i32 = 14 * BIT;

/// The cost of some characters, in quarters of a bit.
///
/// Each stretch is charged in the cheapest of three ways: as prose, as a token such as a password
/// or a link, or as a code of capitals and digits. So neither of those is taken for noise.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Weight {
    pub cost: i32,
    pub characters: i32,
}

impl Weight {
    /// The weight of `text`, or `None` as soon as its cost has reached `limit`.
    pub fn of_text(text: impl Iterator<Item = char>, limit: i32) -> Option<Self> {
        Self::of_traits(text.map(Traits::of), limit)
    }

    pub(super) fn of_traits<'a>(
        text: impl Iterator<Item = &'a Traits>,
        limit: i32,
    ) -> Option<Self> {
        let (mut prose, mut token, mut code) = (0, START_WITH_TOKEN, START_WITH_TOKEN);
        let (mut last, mut characters, mut for_scripts) = (&Traits::SPACE, 0, 0);
        let (mut script, mut beside_latin, mut cost) = (None, None, 0);
        for next in text {
            if next.is_letter() && script != Some(next.script) {
                if script.replace(next.script).is_some() && last.class == Class::Space {
                    for_scripts += SWITCH;
                }
                let is_third = usize::from(next.script) != LATIN
                    && beside_latin.replace(next.script).is_some_and(|it| it != next.script);
                for_scripts += if is_third { THIRD_SCRIPT } else { 0 };
            }
            // A token ends for nothing at a space or a stop, and seldom elsewhere.
            let leaving =
                if matches!(next.class, Class::Space | Class::Stop) { 0 } else { INTO_TOKEN };
            (prose, token, code) = (
                prose.min(token.min(code) + leaving) + next.after(last),
                token.min(prose + INTO_TOKEN) + i32::from(next.in_token),
                code.min(prose + INTO_TOKEN) + i32::from(next.in_code),
            );
            (last, characters) = (next, characters + 1);
            // No character costs less than nothing, so the rest cannot bring the cost down again.
            cost = prose.min(token).min(code) + for_scripts;
            if cost >= limit {
                return None;
            }
        }
        Some(Self { cost, characters })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// A search that gives up early must find the same readings as one that does not.
    #[test]
    fn a_limit_refuses_only_text_whose_whole_cost_reaches_it() {
        let texts =
            ["Your code is 7XM6.", "x9Q_k2/ZZ ok", "ได้ครับ ok 555", "Δ¡\u{1}䉂ԱᎠe\u{301} 好"];
        for text in texts {
            let cost = |limit| Weight::of_text(text.chars(), limit).map(|it| it.cost);
            let whole = cost(i32::MAX).unwrap();
            assert_eq!([cost(whole), cost(whole + 1)], [None, Some(whole)], "{text}");
        }
    }
}
