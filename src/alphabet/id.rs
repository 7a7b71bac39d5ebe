//! Alphabet ids, as flags and headers give them.

use std::fmt;

use super::{Edition, FIRST_DRAFT, name};

/// The standard's ids are those below this.
pub(super) const STANDARD_COUNT: u8 = 0x0E;
/// The one national language without a locking-shift table.
pub(super) const SPANISH: u8 = 0x02;

/// The identity of an alphabet: a pair of standard tables, a draft id, or UCS-2.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Id {
    Standard {
        locking: u8,
        single: u8,
    },
    Draft(u8),
    /// A mapping file that stands for no id. It follows the draft's rules.
    Custom,
    Ucs2,
}

impl Id {
    pub const DEFAULT: Self = Self::Standard { locking: 0, single: 0 };

    /// The alphabet that has all the tables with this id.
    pub fn from_code(code: u8) -> Self {
        match code {
            FIRST_DRAFT.. => Self::Draft(code),
            SPANISH => Self::Standard { locking: 0, single: code },
            _ => Self::Standard { locking: code, single: code },
        }
    }

    /// The default alphabet, UCS-2, then every other pair of standard tables, fewest header
    /// elements first.
    pub fn deployed() -> Vec<Self> {
        let mut ids = vec![Self::Ucs2];
        for locking in (0..STANDARD_COUNT).filter(|&code| code != SPANISH) {
            ids.extend((0..STANDARD_COUNT).map(|single| Self::Standard { locking, single }));
        }
        // The default alphabet goes before UCS-2, and the stable sort keeps that order.
        ids.swap(0, 1);
        ids.sort_by_key(|id| id.element_count());
        ids
    }

    pub fn drafts(edition: Edition) -> Vec<Self> {
        edition.codes().map(Self::Draft).collect()
    }

    /// The id of the base table.
    pub fn code(self) -> Option<u8> {
        match self {
            Self::Standard { locking: code, .. } | Self::Draft(code) => Some(code),
            Self::Ucs2 | Self::Custom => None,
        }
    }

    pub fn is_draft(self) -> bool {
        matches!(self, Self::Draft(_) | Self::Custom)
    }

    /// Whether decoded text is composed to NFC: these two spell many letters with separate marks.
    pub fn decodes_to_nfc(self) -> bool {
        matches!(self, Self::Draft(0x10 | 0x11))
    }

    /// The values of the single-shift and the locking-shift element that announce the alphabet.
    pub fn elements(self) -> [Option<u8>; 2] {
        match self {
            Self::Standard { locking, single } => {
                [single, locking].map(|code| Some(code).filter(|&code| code != 0))
            }
            Self::Draft(code) => [None, Some(code)],
            Self::Custom | Self::Ucs2 => [None, None],
        }
    }

    /// How many header elements it takes to announce the alphabet.
    #[inline]
    pub fn element_count(self) -> usize {
        match self {
            Self::Standard { locking, single } => {
                usize::from(locking != 0) + usize::from(single != 0)
            }
            Self::Draft(_) => 1,
            Self::Custom | Self::Ucs2 => 0,
        }
    }

    /// The name of the table that sets the alphabet apart.
    pub fn name(self) -> &'static str {
        match self {
            Self::Standard { locking: 0, single: code }
            | Self::Standard { locking: code, .. }
            | Self::Draft(code) => name(code),
            Self::Custom => "custom",
            Self::Ucs2 => "ucs2",
        }
    }

    /// How many bytes one unit of text takes before packing: 1 for a septet, and 2 for UCS-2.
    pub fn unit_size(self) -> usize {
        if self == Self::Ucs2 { 2 } else { 1 }
    }
}

impl fmt::Display for Id {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Standard { locking, single } if locking != single => write!(
                f,
                "0x{locking:02X} ({}) with single shift 0x{single:02X} ({})",
                name(locking),
                name(single)
            ),
            Self::Standard { locking: code, .. } | Self::Draft(code) => {
                write!(f, "0x{code:02X} ({})", name(code))
            }
            Self::Custom => f.write_str("the custom table"),
            Self::Ucs2 => f.write_str("UCS-2"),
        }
    }
}
