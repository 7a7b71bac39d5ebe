//! The mapping files under `tables/`, which are compiled in.
//!
//! The functions here take only ids that have such a file. `builtin::check` says which do.

use super::{Edition, FIRST_DRAFT, Id, Mapping};

/// Where a table's cells come from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Provenance {
    Standard,
    Draft(Edition),
    File,
}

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

const STANDARD_PAIRS: usize = STANDARD.len() * STANDARD.len();
/// The most draft alphabets that an edition has.
const DRAFTS: usize = DRAFT_2026_08.len();
pub(super) const COUNT: usize = STANDARD_PAIRS + Edition::ALL.len() * DRAFTS;

/// The index of a built-in id among all built-in tables.
pub(super) fn index(id: Id, provenance: Provenance) -> Option<usize> {
    match (id, provenance) {
        (Id::Standard { locking, single }, Provenance::Standard) => {
            Some(usize::from(locking) * STANDARD.len() + usize::from(single))
        }
        (Id::Draft(code), Provenance::Draft(edition)) => {
            Some(STANDARD_PAIRS + edition as usize * DRAFTS + usize::from(code - FIRST_DRAFT))
        }
        _ => None,
    }
}

/// The cells of a built-in id.
pub(super) fn mapping(id: Id, provenance: Provenance) -> Mapping {
    match (id, provenance) {
        (Id::Draft(code), Provenance::Draft(edition)) => {
            let files: &[&str] = match edition {
                Edition::Draft2026_02 => &DRAFT_2026_02,
                Edition::Draft2026_08 => &DRAFT_2026_08,
            };
            parse(files[usize::from(code - FIRST_DRAFT)], id)
        }
        (Id::Standard { locking, single }, _) if locking != single => {
            standard(locking).with_shifts_of(&standard(single))
        }
        _ => standard(id.code().unwrap_or(0)),
    }
}

/// The tables of a standard id.
pub(super) fn standard(code: u8) -> Mapping {
    parse(STANDARD[usize::from(code)], Id::DEFAULT)
}

fn parse(file: &str, id: Id) -> Mapping {
    Mapping::parse(file, id).expect("the tests parse every built-in table")
}
