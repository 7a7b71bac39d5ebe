//! Warning of a column that got its role by a vague name, while another column fits better.

use crate::cli::input::role::{Role, RowContent, RowSyntax, normalized};
use crate::cli::input::row::{Row, is_phone_number};

/// The names that often mean something else: an order number, consent to SMS, a lead's source.
/// Each has the topic of its warning.
const WEAK: [(Role, &str, &str); 3] = [
    (Role::To, "number", "unlikely recipient column"),
    (Role::Text, "sms", "unlikely text column"),
    (Role::From, "source", "unlikely sender column"),
];
/// Parts of the names that people give to a column of recipients, and to one of senders.
const RECIPIENT_WORDS: [&str; 8] =
    ["cell", "tel", "phon", "mob", "handy", "gsm", "contact", "dest"];
const SENDER_WORDS: [&str; 4] = ["from", "send", "orig", "caller"];

/// A warning's topic and text for each role whose column looks wrong in an input's first `row`.
pub fn warnings(row: &Row, syntax: &RowSyntax) -> impl Iterator<Item = (&'static str, String)> {
    WEAK.into_iter().filter_map(|(role, weak_name, topic)| {
        let index = row.schema.columns.of(role).filter(|_| syntax.named(role).is_none())?;
        if normalized(&row.schema.header.names[index]) != weak_name {
            return None;
        }
        let own = row.value(role).unwrap_or_default();
        let better = match role {
            Role::Text if syntax.template.is_none() => better_text(row, own),
            Role::To => better_address(row, own, &RECIPIENT_WORDS, true),
            // A sender may be a name, so a phone number elsewhere says little if it is not used.
            Role::From => {
                let is_used = syntax.content == RowContent::Record || !row.has(Role::To);
                better_address(row, own, &SENDER_WORDS, is_used)
            }
            _ => None,
        };
        let (taken, better, role) = (row.name_at(index), row.name_at(better?), role.name());
        let text = format!(
            "column {taken} is used as `{role}`, but column {better} fits better; \
             choose with --column {role}={better} or --column {role}={taken}"
        );
        Some((topic, text))
    })
}

/// A column without a role that has a sentence, where `own` is a word or a number.
fn better_text(row: &Row, own: &str) -> Option<usize> {
    let is_short = |text: &str| text.chars().count() <= 16;
    let is_word = is_short(own) && !own.contains(' ') || is_phone_number(own);
    // Thai and Chinese have no spaces between words.
    let is_sentence = |text: &str| {
        let is_unspaced = text.chars().any(|c| c >= '\u{E00}' && c.is_alphabetic());
        !is_short(text) && (is_unspaced || text.split_whitespace().count() >= 4)
    };
    let sentences = row.spare_cells().filter(|cell| is_word && is_sentence(cell.text));
    sentences.max_by_key(|cell| cell.text.len()).map(|cell| cell.index)
}

/// A column without a role that has a phone number, and is named for it by one of `words`. With
/// `by_content` it may instead look more like a phone number than `own` does.
fn better_address(row: &Row, own: &str, words: &[&str], by_content: bool) -> Option<usize> {
    let likeness = |text: &str| (is_phone_number(text), text.trim_start().starts_with('+'));
    let better = row.spare_phone_numbers().find(|cell| {
        let is_named = words.iter().any(|word| normalized(cell.name).contains(word));
        is_named && likeness(cell.text) >= likeness(own)
            || by_content && likeness(cell.text) > likeness(own)
    });
    better.map(|cell| cell.index)
}
