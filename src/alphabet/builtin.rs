//! The mapping files under `tables/`, compiled in and parsed on first use.

use std::fmt;
use std::sync::OnceLock;

use super::id::{SPANISH, STANDARD_COUNT};
use super::{Alphabet, AlphabetError, FIRST_DRAFT, Id, Mapping, Origin, Problem, Table, Tables};

macro_rules! tables {
    ($folder:literal: $($file:literal)*) => {
        [$(include_str!(concat!("../../tables/", $folder, "/", $file, ".txt"))),*]
    };
}

static STANDARD: [&str; 14] = tables!("standard":
    "00-default" "01-turkish" "02-spanish" "03-portuguese" "04-bengali"
    "05-gujarati" "06-hindi" "07-kannada" "08-malayalam" "09-oriya"
    "0A-punjabi" "0B-tamil" "0C-telugu" "0D-urdu"
);
static DRAFT_2026_02: [&str; 21] = tables!("draft-2026-02":
    "10-european" "11-greek" "12-hebrew" "13-urdu" "14-bengali"
    "15-gujarati" "16-hindi" "17-kannada" "18-malayalam" "19-oriya"
    "1A-punjabi" "1B-tamil" "1C-telugu" "1D-thai" "1E-lao"
    "1F-khmer" "20-manipuri" "21-sinhala" "22-armenian" "23-georgian"
    "24-ukrainian"
);
static DRAFT_2026_08: [&str; 22] = tables!("draft-2026-08":
    "10-european" "11-greek" "12-hebrew" "13-urdu" "14-bengali"
    "15-gujarati" "16-hindi" "17-kannada" "18-malayalam" "19-oriya"
    "1A-punjabi" "1B-tamil" "1C-telugu" "1D-thai" "1E-lao"
    "1F-khmer" "20-manipuri" "21-sinhala" "22-armenian" "23-georgian"
    "24-ukrainian" "25-santali"
);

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
    pub(crate) fn codes(self) -> std::ops::Range<u8> {
        FIRST_DRAFT..FIRST_DRAFT + self.files().len() as u8
    }

    fn files(self) -> &'static [&'static str] {
        match self {
            Self::Draft2026_02 => &DRAFT_2026_02,
            Self::Draft2026_08 => &DRAFT_2026_08,
        }
    }
}

impl fmt::Display for Edition {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}

const STANDARD_PAIRS: usize = STANDARD.len() * STANDARD.len();
/// The most draft alphabets that an edition has.
const DRAFTS: usize = DRAFT_2026_08.len();
pub(super) const COUNT: usize = STANDARD_PAIRS + Edition::ALL.len() * DRAFTS;

/// The place among all built-in tables of an id that [`check`] has passed.
#[inline]
pub(super) fn index(id: Id, origin: Origin) -> Option<usize> {
    match (id, origin) {
        (Id::Standard { locking, single }, Origin::Standard) => {
            Some(usize::from(locking) * STANDARD.len() + usize::from(single))
        }
        (Id::Draft(code), Origin::Draft(edition)) => {
            Some(STANDARD_PAIRS + edition as usize * DRAFTS + usize::from(code - FIRST_DRAFT))
        }
        _ => None,
    }
}

/// Says why `id` has no built-in tables.
pub(super) fn check(id: Id, edition: Edition) -> Result<(), AlphabetError> {
    let problem = match id {
        Id::Standard { locking: SPANISH, .. } => Problem::NoLockingTable,
        Id::Standard { locking, single } => match locking.max(single) {
            ..STANDARD_COUNT => return Ok(()),
            code @ ..FIRST_DRAFT => Problem::UnknownId(code),
            code => Problem::NotStandard(code),
        },
        Id::Draft(code) if !edition.codes().contains(&code) => {
            match Edition::ALL.iter().find(|other| other.codes().contains(&code)) {
                Some(&other) => Problem::OtherEdition(code, edition, other),
                None => Problem::UnknownId(code),
            }
        }
        Id::Custom => Problem::UnknownName("custom".into()),
        Id::Draft(_) | Id::Ucs2 => return Ok(()),
    };
    Err(AlphabetError(problem))
}

pub(super) fn alphabet(id: Id, edition: Edition) -> Result<Alphabet, AlphabetError> {
    static TABLES: [OnceLock<Box<Table>>; COUNT] = [const { OnceLock::new() }; _];
    check(id, edition)?;
    let origin = if id.is_draft() { Origin::Draft(edition) } else { Origin::Standard };
    let Some(cached) = index(id, origin).map(|index| &TABLES[index]) else {
        return Ok(Alphabet::ucs2());
    };
    Ok(Alphabet(Tables::BuiltIn(cached.get_or_init(|| Box::new(Table::built_in(id, origin))))))
}

/// The cells of an id that [`check`] has passed.
pub(super) fn mapping(id: Id, origin: Origin) -> Mapping {
    match (id, origin) {
        (Id::Draft(code), Origin::Draft(edition)) => {
            parse(edition.files()[usize::from(code - FIRST_DRAFT)], id)
        }
        (Id::Standard { locking, single }, _) if locking != single => {
            standard(locking).with_shifts_of(&standard(single))
        }
        _ => standard(id.code().unwrap_or(0)),
    }
}

/// The tables of a standard id that [`check`] has passed.
pub(super) fn standard(code: u8) -> Mapping {
    parse(STANDARD[usize::from(code)], Id::DEFAULT)
}

fn parse(file: &str, id: Id) -> Mapping {
    Mapping::parse(file, id).expect("the tests parse every built-in table")
}
