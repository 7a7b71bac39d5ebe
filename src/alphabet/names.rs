//! The name of each id.

/// Ids from here on belong to the draft.
pub(crate) const FIRST_DRAFT: u8 = 0x10;

/// In id order from 0x00. A language that the draft has too carries a suffix.
const STANDARD: [&str; 14] = [
    "default",
    "turkish",
    "spanish",
    "portuguese",
    "bengali-standard",
    "gujarati-standard",
    "hindi-standard",
    "kannada-standard",
    "malayalam-standard",
    "oriya-standard",
    "punjabi-standard",
    "tamil-standard",
    "telugu-standard",
    "urdu-standard",
];

/// In id order from 0x10, over all editions.
const DRAFT: [&str; 22] = [
    "european",
    "greek",
    "hebrew",
    "urdu-draft",
    "bengali-draft",
    "gujarati-draft",
    "hindi-draft",
    "kannada-draft",
    "malayalam-draft",
    "oriya-draft",
    "punjabi-draft",
    "tamil-draft",
    "telugu-draft",
    "thai",
    "lao",
    "khmer",
    "manipuri",
    "sinhala",
    "armenian",
    "georgian",
    "ukrainian",
    "santali",
];

/// Every id of every edition, with the name that stands for it alone.
pub(super) fn listing() -> impl Iterator<Item = (u8, &'static str)> {
    (0..).zip(STANDARD).chain((FIRST_DRAFT..).zip(DRAFT))
}

/// The name of an id. One that is not listed can only come from a mapping file.
pub(crate) fn name(code: u8) -> &'static str {
    listing().find(|&(listed, _)| listed == code).map_or("custom", |(_, name)| name)
}
