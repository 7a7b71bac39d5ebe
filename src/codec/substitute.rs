//! Stand-ins for characters that an alphabet lacks.

use unicode_normalization::char::is_combining_mark;
use unicode_properties::{GeneralCategory, UnicodeGeneralCategory};

/// The ASCII that typographic punctuation or a special space looks like.
pub(crate) fn lookalike(c: char) -> Option<&'static str> {
    Some(match c {
        '\u{2018}'..='\u{201B}' | '`' => "'",
        '\u{201C}'..='\u{201F}' => "\"",
        '\u{2010}'..='\u{2015}' | '\u{2212}' => "-",
        '\u{2024}' => ".",
        '\u{2026}' => "...",
        '\u{A0}' | '\u{2000}'..='\u{200A}' | '\u{202F}' | '\u{205F}' => " ",
        '\u{200B}' | '\u{2060}' | '\u{FEFF}' => "",
        _ => return None,
    })
}

/// The nearest Latin spelling. It is empty only for what takes no room of its own.
pub(super) fn latin(c: char) -> Option<&'static str> {
    let spelling = any_ascii::any_ascii_char(c);
    let is_spaceless = || is_combining_mark(c) || c.general_category() == GeneralCategory::Format;
    (!spelling.is_empty() || is_spaceless()).then_some(spelling)
}
