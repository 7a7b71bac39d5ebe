//! Telling whether two lines were written by one logger.
//!
//! Two prefixes are alike if they differ only in what changes from line to line: numbers, ids, the
//! date, the level, and the padding.

use super::clock::MONTHS;
use super::escape::is_quote;
use super::tag::TagWords;
use crate::scan::bytes::{all_pairs, has_time_stamp};
use crate::scan::line::{SourceId, Tag};

/// How many bytes of a prefix count for its source.
pub(super) const MAX_PREFIX: usize = 256;
/// Words that may take each other's place in a prefix, as the names of the months do.
const DAYS_AND_AM_PM: [&str; 9] = ["mon", "tue", "wed", "thu", "fri", "sat", "sun", "am", "pm"];
pub(super) const LEVELS: [&str; 7] =
    ["trace", "debug", "info", "notice", "warn", "warning", "error"];
/// A longer word with digits in it may be a record, and not an id.
const MAX_ID: usize = 32;

/// Whether `word` is a month, a day or a level.
pub(super) fn is_date_or_level(word: &[u8]) -> bool {
    MONTHS
        .iter()
        .chain(&DAYS_AND_AM_PM)
        .chain(&LEVELS)
        .any(|known| word.eq_ignore_ascii_case(known.as_bytes()))
}

fn is_same_kind(a: &u8, b: &u8) -> bool {
    a.is_ascii_alphanumeric() && b.is_ascii_alphanumeric()
        || a.is_ascii_whitespace() && b.is_ascii_whitespace()
}

/// Words, runs of white space, and single signs.
fn tokens(text: &[u8]) -> impl DoubleEndedIterator<Item = &[u8]> {
    text.chunk_by(is_same_kind)
}

/// A stand-in for `token` that is the same for all tokens which may take its place: `0` for any
/// number, and `a` for a month, a day or a level.
fn kind(token: &[u8]) -> &[u8] {
    match token {
        [first, ..] if first.is_ascii_whitespace() => b" ",
        [quote] if is_quote(quote) => b"'",
        _ if token.len() <= MAX_ID && token.iter().any(u8::is_ascii_digit) => b"0",
        [_, _, ..] if is_date_or_level(token) => b"a",
        _ => token,
    }
}

/// Whether `line` starts with `model`, but for other digits in the same places.
#[inline]
pub(super) fn differs_only_in_digits(line: &[u8], model: &[u8]) -> bool {
    let is_like = |a: u8, b: u8| (a == b) | (a.is_ascii_digit() & b.is_ascii_digit());
    line.get(..model.len()).is_some_and(|start| all_pairs(start, model, is_like))
}

/// The length of the prefix of `line` that is like `model`, if `line` has such a prefix.
pub(super) fn length_like(line: &[u8], model: &[u8]) -> Option<usize> {
    if differs_only_in_digits(line, model) {
        return Some(model.len());
    }
    let (mut found, mut length) = (tokens(line), 0);
    let mut wanted = tokens(model).peekable();
    while let Some(token) = wanted.next() {
        let is_last_space = wanted.peek().is_none() && kind(token) == b" ";
        length += match found.next() {
            // Further spaces are the text's own, and a logger may drop the last from an empty line.
            Some(own) if kind(own) == kind(token) && is_last_space => own.len().min(token.len()),
            Some(own) if kind(own) == kind(token) => own.len(),
            None if is_last_space => 0,
            _ => return None,
        };
    }
    Some(length)
}

/// `line` without an end like `model`, if it has one.
pub(super) fn without_suffix<'a>(line: &'a [u8], model: &[u8]) -> Option<&'a [u8]> {
    let (mut found, mut length) = (tokens(line).rev(), line.len());
    for token in tokens(model).rev() {
        // "1 byte" and "2 bytes".
        let stem = |word: &[u8]| word.len() - usize::from(word.len() > 1 && word.ends_with(b"s"));
        length -= found
            .next()
            .filter(|own| kind(own) == kind(token) || own[..stem(own)] == token[..stem(token)])?
            .len();
    }
    Some(&line[..length])
}

/// Whether `line` starts as `model` does, for its first `count` tokens.
pub(super) fn starts_alike(line: &[u8], model: &[u8], count: usize) -> bool {
    tokens(line).take(count).map(kind).eq(tokens(model).take(count).map(kind))
}

/// Whether `model` starts with a date, a time or a level, as every entry of its log then does.
pub(super) fn is_stamped(model: &[u8]) -> bool {
    let first_word = tokens(model).find(|token| token[0].is_ascii_alphanumeric());
    has_time_stamp(model) || first_word.is_some_and(|word| kind(word) == b"a")
}

/// FNV-1a.
#[inline]
pub(super) fn hash<'a>(bytes: impl Iterator<Item = &'a u8>) -> u32 {
    bytes.fold(0x811C_9DC5, |hash, &byte| (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193))
}

pub(super) fn tag_of(prefix: &[u8]) -> Tag {
    TagWords::find(prefix).tag(prefix)
}

/// The source of lines with this prefix.
pub(in crate::scan) fn source_of(prefix: &[u8]) -> SourceId {
    let prefix = &prefix[..prefix.len().min(MAX_PREFIX)];
    let words = TagWords::find(prefix);
    // The high bit keeps the style apart from those of `SourceId`'s constants.
    let style = hash(tokens(&words.remove_from(prefix)).flat_map(kind)) | 1 << 31;
    SourceId { style, tag: words.tag(prefix) }
}
