//! A message's cost as JSON.

use serde::Serialize;

use super::Cost;
use crate::cli::write::code_points;
use crate::cli::write::json::{self, AlphabetKeys};

#[derive(Serialize)]
pub struct CostObject<'a> {
    #[serde(flatten)]
    alphabet: AlphabetKeys,
    characters: usize,
    units: usize,
    parts: usize,
    #[serde(skip_serializing_if = "Option::is_none")]
    remaining: Option<usize>,
    costly: Vec<CostlyObject<'a>>,
    alternatives: Vec<AlternativeObject>,
}

#[derive(Serialize)]
struct CostlyObject<'a> {
    character: &'a str,
    code_point: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    septets: Option<usize>,
    count: u64,
    line: u64,
    column: u64,
}

#[derive(Serialize)]
struct AlternativeObject {
    #[serde(flatten)]
    alphabet: AlphabetKeys,
    status: &'static str,
    smart: bool,
    units: usize,
    parts: usize,
}

impl<'a> CostObject<'a> {
    pub(super) fn new(cost: &Cost<'a>) -> Self {
        let costly = cost.costly.iter().map(|costly| CostlyObject {
            character: costly.text,
            code_point: code_points(costly.text),
            septets: costly.septets,
            count: costly.count,
            line: costly.first.line,
            column: costly.first.column,
        });
        let alternatives = cost.alternatives.iter().map(|alternative| AlternativeObject {
            alphabet: alternative.alphabet.into(),
            status: json::status(alternative.alphabet),
            smart: alternative.needs_smart,
            units: alternative.units,
            parts: alternative.parts,
        });
        Self {
            alphabet: cost.alphabet.into(),
            characters: cost.characters,
            units: cost.units,
            parts: cost.parts,
            remaining: cost.remaining,
            costly: costly.collect(),
            alternatives: alternatives.collect(),
        }
    }
}
