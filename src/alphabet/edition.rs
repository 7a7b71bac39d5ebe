//! The editions of the draft's tables.

use std::fmt;
use std::ops::RangeInclusive;

use super::FIRST_DRAFT;

/// A snapshot of the draft's tables. An edition never changes, and neither does the default.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Edition {
    /// Ids 0x10 to 0x24, as of February 2026.
    #[default]
    Draft2026_02,
    /// Ids 0x10 to 0x25, as of August 2026. It moves some cells and has SS3 tables throughout.
    Draft2026_08,
}

impl Edition {
    /// Every edition, oldest first.
    pub const ALL: &[Self] = &[Self::Draft2026_02, Self::Draft2026_08];

    /// The edition with this [`name`](Self::name).
    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|edition| edition.name() == name)
    }

    /// Its year and month: `2026-02`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Draft2026_02 => "2026-02",
            Self::Draft2026_08 => "2026-08",
        }
    }

    /// The draft ids that the edition has.
    pub(crate) fn codes(self) -> RangeInclusive<u8> {
        match self {
            Self::Draft2026_02 => FIRST_DRAFT..=0x24,
            Self::Draft2026_08 => FIRST_DRAFT..=0x25,
        }
    }
}

impl fmt::Display for Edition {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}
