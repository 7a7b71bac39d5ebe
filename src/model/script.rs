//! Which script a letter belongs to, and the form in which the model counts it.
//!
//! The generator in `tools/model.rs` includes this file too, so that counting and weighing agree.

use unicode_normalization::char::decompose_canonical;
use unicode_properties::{GeneralCategoryGroup, UnicodeGeneralCategory};

/// Each script with its first code point. Han, kana and Hangul count as one.
pub const SCRIPTS: [(&str, u32); 32] = [
    ("latin", 0),
    ("greek", 0x370),
    ("cyrillic", 0x400),
    ("armenian", 0x530),
    ("hebrew", 0x590),
    ("arabic", 0x600),
    ("syriac", 0x700),
    ("thaana", 0x780),
    ("nko", 0x7C0),
    ("devanagari", 0x900),
    ("bengali", 0x980),
    ("gurmukhi", 0xA00),
    ("gujarati", 0xA80),
    ("oriya", 0xB00),
    ("tamil", 0xB80),
    ("telugu", 0xC00),
    ("kannada", 0xC80),
    ("malayalam", 0xD00),
    ("sinhala", 0xD80),
    ("thai", 0xE00),
    ("lao", 0xE80),
    ("tibetan", 0xF00),
    ("myanmar", 0x1000),
    ("georgian", 0x10A0),
    ("jamo", 0x1100),
    ("ethiopic", 0x1200),
    ("cherokee", 0x13A0),
    ("khmer", 0x1780),
    ("mongolian", 0x1800),
    ("ol-chiki", 0x1C50),
    ("other", 0x1C80),
    ("east-asian", 0x3000),
];
pub const LATIN: usize = 0;
const GREEK: usize = 1;
pub const EAST_ASIAN: usize = SCRIPTS.len() - 1;
const OTHER: usize = EAST_ASIAN - 1;

/// The accents that Latin, Greek and Cyrillic share. The marks of other scripts count as letters.
pub fn is_accent(c: char) -> bool {
    matches!(c, '\u{300}'..='\u{36F}' | '\u{200C}' | '\u{200D}' | '\u{FE00}'..='\u{FE0F}')
}

/// The index in [`SCRIPTS`] of a letter, and that letter in lower case. A Latin or Greek letter
/// also loses its accents. `None` if `c` is no letter.
pub fn fold(c: char) -> Option<(usize, char)> {
    use GeneralCategoryGroup::{Letter, Mark};
    if !matches!(c.general_category_group(), Letter | Mark) || is_accent(c) {
        return None;
    }
    let lower = c.to_lowercase().next().unwrap_or(c);
    let mut base = None;
    decompose_canonical(lower, |part| base = base.or(Some(part)));
    Some(match base.map(|base| (script_of(base), base)) {
        Some(plain @ (LATIN | GREEK, _)) => plain,
        _ => (script_of(lower), lower),
    })
}

fn script_of(letter: char) -> usize {
    match letter {
        '\u{3000}'..='\u{9FFF}' | '\u{AC00}'..='\u{D7AF}' | '\u{FF00}'..='\u{FFEF}' => EAST_ASIAN,
        '\u{3000}'.. => OTHER,
        _ => SCRIPTS.partition_point(|&(_, start)| start <= letter.into()) - 1,
    }
}
