//! The alphabets that headers can name.

use super::{Alphabet, AlphabetError, Edition, Id, builtin, files};

/// One edition of the built-in alphabets, with at most one of them replaced by a mapping file.
#[derive(Clone, Debug, Default)]
pub(crate) struct Catalog {
    pub edition: Edition,
    pub custom: Option<Alphabet>,
}

impl Catalog {
    /// The alphabet that a header means by `id`.
    pub fn get(&self, id: Id) -> Result<Alphabet, AlphabetError> {
        match &self.custom {
            Some(custom) if custom.identity() == id => Ok(custom.clone()),
            _ => {
                builtin::check(id, self.edition)?;
                self.half_custom(id).map_or_else(|| Alphabet::built_in(id, self.edition), Ok)
            }
        }
    }

    /// The alphabet for a pair of standard tables, if the mapping file replaces one of the two.
    fn half_custom(&self, id: Id) -> Option<Alphabet> {
        let custom = self.custom.as_ref()?.table()?;
        let (Id::Standard { locking, single }, Id::Standard { single: replaced, .. }) =
            (id, custom.id())
        else {
            return None;
        };
        let mapping = if locking == replaced {
            custom.mapping().with_shifts_of(&files::standard(single))
        } else if single == replaced {
            files::standard(locking).with_shifts_of(custom.mapping())
        } else {
            return None;
        };
        Some(Alphabet::build(id, mapping))
    }
}
