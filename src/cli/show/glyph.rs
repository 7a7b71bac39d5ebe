//! Showing characters to people.

use sms7::steers_terminal;
use unicode_normalization::char::is_combining_mark;
use unicode_properties::{GeneralCategory, UnicodeGeneralCategory};
use unicode_width::UnicodeWidthStr;

const CSI: char = '\u{9B}';

/// A cell as something visible: a name for what has no shape, a dotted circle under a mark.
pub fn glyph(cell: &str) -> String {
    let mut shown = String::new();
    let mut has_base = false;
    for c in cell.chars() {
        if let Some(name) = name_of(c) {
            shown.extend((!shown.is_empty()).then_some('+'));
            shown.push_str(&name);
            has_base = false;
            continue;
        }
        if !has_base {
            shown.extend((!shown.is_empty()).then_some(if cell.starts_with(CSI) {
                ' '
            } else {
                '+'
            }));
            shown.extend(is_combining_mark(c).then_some('\u{25CC}'));
        }
        shown.push(c);
        has_base = true;
    }
    shown
}

fn name_of(c: char) -> Option<String> {
    use GeneralCategory::{Control, Format, LineSeparator, ParagraphSeparator, SpaceSeparator};
    let name = match c {
        '\n' => "LF",
        '\u{C}' => "FF",
        '\r' => "CR",
        ' ' => "SP",
        CSI => "CSI",
        '\u{A0}' => "NBSP",
        '\u{200C}' => "ZWNJ",
        '\u{200D}' => "ZWJ",
        '\u{202F}' => "NNBSP",
        _ => {
            let category = c.general_category();
            let is_unseen = matches!(
                category,
                Control | Format | LineSeparator | ParagraphSeparator | SpaceSeparator
            );
            return is_unseen.then(|| format!("<{:04X}>", u32::from(c)));
        }
    };
    Some(name.into())
}

/// `U+0E51 U+2044 U+0E54`.
pub fn code_points(text: &str) -> String {
    text.chars().map(|c| format!("U+{:04X}", u32::from(c))).collect::<Vec<_>>().join(" ")
}

/// A stranger's text with its control characters as escapes.
pub fn escaped(text: &str) -> String {
    let escape = |c: char| {
        if c.is_control() || steers_terminal(c) {
            c.escape_default().collect()
        } else {
            String::from(c)
        }
    };
    text.chars().map(escape).collect()
}

/// `text` and the spaces that make it `columns` wide on a terminal.
pub fn padded(text: &str, columns: usize) -> String {
    format!("{text}{:1$}", "", columns.saturating_sub(text.width()))
}
