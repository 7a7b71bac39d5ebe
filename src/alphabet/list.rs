//! The candidates that a sender chooses among.

use std::ops::Deref;

use super::{Alphabet, AlphabetError, Edition, Id, parse};

/// Alphabets to choose among, in order of preference. There is at least one.
///
/// The [`Default`] is what every handset reads: the default alphabet, then UCS-2.
///
/// ```
/// use sms7::{Alphabet, Alphabets, Edition};
///
/// let thai = Alphabet::new(0x1D, Edition::default())?;
/// let list = Alphabets::from(thai).or(Alphabet::ucs2());
/// assert_eq!(list, Alphabets::parse("thai,ucs2", Edition::default())?);
/// # Ok::<(), sms7::AlphabetError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Alphabets(Vec<Alphabet>);

impl Alphabets {
    /// All that networks carry: the default alphabet, UCS-2, then every pair of standard tables,
    /// fewest header elements first. Not every handset has every national table.
    pub fn deployed() -> Self {
        Self::built_in(Id::deployed(), Edition::default())
    }

    /// The draft alphabets of an edition, by id.
    pub fn draft(edition: Edition) -> Self {
        Self::built_in(Id::drafts(edition), edition)
    }

    /// Reads a comma-separated list of ids and names, in which `auto` stands for
    /// [`deployed`](Self::deployed) and `draft` for [`draft`](Self::draft).
    ///
    /// # Errors
    ///
    /// Fails if an item of the list stands for no alphabet of the edition, or for two.
    pub fn parse(list: &str, edition: Edition) -> Result<Self, AlphabetError> {
        let ids = parse::parse_list(list, edition)?.into_iter();
        ids.map(|id| Alphabet::built_in(id, edition)).collect::<Result<_, _>>().map(Self)
    }

    /// These, and then those of `more` that are not among them yet.
    pub fn or(mut self, more: impl Into<Self>) -> Self {
        for alphabet in more.into().0 {
            if !self.contains(&alphabet) {
                self.0.push(alphabet);
            }
        }
        self
    }

    /// Those that pass `test`, if any do.
    pub fn filter(&self, mut test: impl FnMut(&Alphabet) -> bool) -> Option<Self> {
        let kept: Vec<_> = self.iter().filter(|alphabet| test(alphabet)).cloned().collect();
        (!kept.is_empty()).then_some(Self(kept))
    }

    fn built_in(ids: Vec<Id>, edition: Edition) -> Self {
        Self(ids.into_iter().filter_map(|id| Alphabet::built_in(id, edition).ok()).collect())
    }
}

impl Default for Alphabets {
    fn default() -> Self {
        Self(vec![Alphabet::default(), Alphabet::ucs2()])
    }
}

impl From<Alphabet> for Alphabets {
    fn from(alphabet: Alphabet) -> Self {
        Self(vec![alphabet])
    }
}

impl Deref for Alphabets {
    type Target = [Alphabet];

    fn deref(&self) -> &[Alphabet] {
        &self.0
    }
}
