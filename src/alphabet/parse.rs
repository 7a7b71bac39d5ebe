//! Reading ids and names as people write them.

use super::error::AlphabetProblem;
use super::names::listing;
use super::{AlphabetError, Edition, FIRST_DRAFT, Id};

/// Reads `0x1D`, `1d`, `29` or `thai`. Whether the id has tables is left to the caller.
pub(super) fn parse_code(word: &str) -> Result<u8, AlphabetError> {
    let lower = word.trim().to_ascii_lowercase();
    let number = |digits: &str, radix| {
        u8::from_str_radix(digits, radix).ok().filter(|_| !digits.starts_with('+'))
    };
    if let Some(code) = lower.strip_prefix("0x").and_then(|digits| number(digits, 16)) {
        return Ok(code);
    }
    let numbers = [number(&lower, 10), number(&lower, 16)];
    let mut meanings = listing()
        .filter(|&(code, name)| numbers.contains(&Some(code)) || is_called(&lower, code, name))
        .map(|(code, _)| code);
    match (meanings.next(), meanings.next()) {
        (Some(first), Some(second)) => {
            Err(AlphabetError(AlphabetProblem::Ambiguous(word.into(), first, second)))
        }
        (Some(code), _) => Ok(code),
        (None, _) => Err(AlphabetError(AlphabetProblem::UnknownName(word.into()))),
    }
}

fn is_called(word: &str, code: u8, name: &str) -> bool {
    let language = name.split('-').next().unwrap_or(name);
    let suffix = if code < FIRST_DRAFT { "-standard" } else { "-draft" };
    word.strip_prefix(language).is_some_and(|rest| rest.is_empty() || rest == suffix)
}

pub(super) fn parse_id(word: &str) -> Result<Id, AlphabetError> {
    match word.trim().to_ascii_lowercase().as_str() {
        "ucs2" | "ucs-2" => Ok(Id::Ucs2),
        _ => parse_code(word).map(Id::from_code),
    }
}

/// Reads a comma-separated list, in which `auto` and `draft` stand for many. Repeats are left out.
pub(super) fn parse_list(list: &str, edition: Edition) -> Result<Vec<Id>, AlphabetError> {
    let mut ids = Vec::new();
    for word in list.split(',') {
        let meant = match word.trim().to_ascii_lowercase().as_str() {
            "auto" => Id::deployed(),
            "draft" => Id::drafts(edition),
            _ => vec![parse_id(word)?],
        };
        for id in meant {
            if !ids.contains(&id) {
                ids.push(id);
            }
        }
    }
    Ok(ids)
}
