//! The syntax of the draft's control sequences: CSI, parameters, and a final `_` or `m`.

/// The longest run of parameters that is read as a sequence. It bounds what a decoder holds.
pub(super) const MAX_PARAMETERS: usize = 256;

/// Ends a character reference.
pub(super) const REFERENCE: char = '_';
/// Ends styling.
pub(super) const STYLE: char = 'm';

/// Code points below this are ASCII or controls, and cannot be referenced.
pub(super) const FIRST_REFERENCE: char = '\u{A0}';

pub(super) fn is_parameter(c: char) -> bool {
    matches!(c, '0'..='9' | ':' | ';' | '=' | '?')
}

/// The parameters and the final character of the sequence whose introducer `text` follows.
pub(super) fn split(text: &str) -> Option<(&str, char)> {
    let length = text.chars().take(MAX_PARAMETERS).take_while(|&c| is_parameter(c)).count();
    let (parameters, rest) = text.split_at(length);
    Some((parameters, rest.chars().next().filter(|&c| c == REFERENCE || c == STYLE)?))
}

/// The character that `CSI parameters _` refers to.
pub(super) fn referenced(parameters: &str) -> Option<char> {
    if parameters.starts_with('0') {
        return None;
    }
    char::from_u32(parameters.parse().ok()?).filter(|&c| c >= FIRST_REFERENCE)
}
