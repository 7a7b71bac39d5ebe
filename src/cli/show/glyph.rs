//! Showing characters to people.

use std::borrow::Cow;

use sms7::steers_terminal;
use unicode_normalization::char::is_combining_mark;
use unicode_properties::{GeneralCategory, UnicodeGeneralCategory};
use unicode_width::UnicodeWidthStr;

const CSI: char = '\u{9B}';

/// A cell as something visible: a name for what has no shape, a dotted circle under a mark.
pub fn glyph(cell: &str) -> String {
    let mut shown = String::new();
    push_glyph(cell, &mut shown);
    shown
}

/// Appends the [`glyph`] of `cell`.
pub fn push_glyph(cell: &str, out: &mut String) {
    let mut has_base = false;
    for (index, c) in cell.char_indices() {
        let name = name_of(c);
        if index > 0 && (name.is_some() || !has_base) {
            out.push(if name.is_none() && cell.starts_with(CSI) { ' ' } else { '+' });
        }
        match &name {
            Some(name) => out.push_str(name),
            None if !has_base && is_combining_mark(c) => out.extend(['\u{25CC}', c]),
            None => out.push(c),
        }
        has_base = name.is_none();
    }
}

fn name_of(c: char) -> Option<Cow<'static, str>> {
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
            return is_unseen.then(|| format!("<{:04X}>", u32::from(c)).into());
        }
    };
    Some(name.into())
}

/// `U+0E51 U+2044 U+0E54`.
pub fn code_points(text: &str) -> String {
    let mut shown = String::new();
    push_code_points(text, &mut shown);
    shown
}

/// Appends the [`code_points`] of `text`.
pub fn push_code_points(text: &str, out: &mut String) {
    for (index, c) in text.char_indices() {
        out.push_str(if index > 0 { " U+" } else { "U+" });
        let digits = (u32::BITS - u32::from(c).leading_zeros()).div_ceil(4).max(4);
        push_hex(u32::from(c), digits, out);
    }
}

/// Appends the last `digits` digits of `number` in upper-case hex.
pub fn push_hex(number: u32, digits: u32, out: &mut String) {
    for place in (0..digits).rev() {
        out.push(b"0123456789ABCDEF"[(number >> (4 * place)) as usize % 16].into());
    }
}

/// Untrusted text with its control characters as escapes.
pub fn escaped(text: &str) -> String {
    escape_if(text, |c| c.is_control() || !c.is_ascii() && steers_terminal(c))
}

/// Like [`escaped`], but only for the characters that a terminal would take as commands.
pub fn escaped_for_terminal(text: &str) -> String {
    escape_if(text, steers_terminal)
}

fn escape_if(text: &str, needs_escape: impl Fn(char) -> bool) -> String {
    let mut shown = String::with_capacity(text.len());
    for c in text.chars() {
        if needs_escape(c) {
            shown.extend(c.escape_default());
        } else {
            shown.push(c);
        }
    }
    shown
}

/// `text` and the spaces that make it `columns` wide on a terminal.
pub fn padded(text: &str, columns: usize) -> String {
    format!("{text}{:1$}", "", columns.saturating_sub(text.width()))
}
