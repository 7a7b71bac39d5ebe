//! The flags that would make a message cheaper.

use sms7::{Alphabet, Alphabets, Alternative, Plan, Way};

use crate::cli::advice::flags_for;
use crate::cli::flags::{Naming, Sending};

/// The flags for transliteration. They name the alphabet, since with UCS-2 in the list nothing
/// would be transliterated.
pub const TRANSLITERATION: &str = "-a default --unmappable translit";
pub const DRAFT: &str = "a draft, which handsets do not read";

/// The alphabets that the flags name, and how they name them.
pub struct GivenAlphabets {
    alphabets: Alphabets,
    naming: Naming,
}

impl GivenAlphabets {
    pub fn new(sending: &Sending) -> Self {
        Self { alphabets: sending.alphabets[0].clone(), naming: sending.naming.clone() }
    }

    /// Each way to send the text of `plan` in fewer parts, with the flags to add for it.
    #[inline]
    pub fn cheaper(&self, plan: &mut Plan) -> Vec<(Alternative, String)> {
        if plan.parts() == 1 {
            return Vec::new();
        }
        // A way that no added flag can choose is of no use to the user.
        let with_flags = |it: Alternative| self.flags_of(&it).map(|flags| (it, flags));
        plan.cheaper().into_iter().filter_map(with_flags).collect()
    }

    /// The flags to add to the given ones to get `alphabet`, if any can be added.
    fn flags_for(&self, alphabet: &Alphabet) -> Option<String> {
        let flags = flags_for(alphabet);
        let (locking, single) = (alphabet.id(), alphabet.single_shift_id().or(alphabet.id()));
        match (&self.naming, locking.zip(single).filter(|_| !alphabet.is_draft())) {
            (Naming::List(Some(_)), _) if !flags.starts_with("-a") => {
                Some(format!("-a default {flags}"))
            }
            (Naming::List(_), _) => Some(flags),
            (Naming::Pair, Some((locking, single))) => {
                Some(format!("--locking 0x{locking:02X} --single 0x{single:02X}"))
            }
            (Naming::Pair | Naming::File, _) => None,
        }
    }

    fn flags_of(&self, alternative: &Alternative) -> Option<String> {
        let alphabet = alternative.alphabet();
        match alternative.way() {
            Way::Smart => Some("--smart".into()),
            Way::Reference if self.alphabets.contains(alphabet) => {
                Some("--unmappable reference".into())
            }
            Way::Reference => Some(self.flags_for(alphabet)? + " --unmappable reference"),
            Way::Transliteration => {
                matches!(self.naming, Naming::List(_)).then(|| TRANSLITERATION.into())
            }
            _ => self.flags_for(alphabet),
        }
    }
}
