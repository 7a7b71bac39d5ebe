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
    pub fn of_text(text: impl Iterator<Item = char>) -> Self {
        Self::of_traits(text.map(Traits::of))
    }

    pub(super) fn of_traits<'a>(text: impl Iterator<Item = &'a Traits>) -> Self {
        let (mut prose, mut token, mut code) = (0, START_WITH_TOKEN, START_WITH_TOKEN);
        let (mut last, mut characters, mut for_scripts) = (&Traits::SPACE, 0, 0);
        let (mut script, mut beside_latin) = (None, None);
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
        }
        Self { cost: prose.min(token).min(code) + for_scripts, characters }
    }
}
