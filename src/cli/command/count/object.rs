//! A message's cost as an object.

use serde::Serialize;
use sms7::Way;

use super::Cost;
use crate::cli::write::{Fields, Label, code_points, status};

/// The keys that are no lists.
pub fn keys(has_price: bool) -> Vec<&'static str> {
    let keys = [
        "alphabet",
        "single",
        "characters",
        "units",
        "parts",
        "parts_as_typed",
        "remaining",
        "cost",
        "message",
    ];
    keys.into_iter().filter(|&key| has_price || key != "cost").collect()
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
    alphabet: Label,
    #[serde(skip_serializing_if = "Option::is_none")]
    single: Option<Label>,
    status: &'static str,
    smart: bool,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    reference: bool,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    lossy: bool,
    units: usize,
    parts: usize,
    flags: String,
}

pub(super) fn fill(cost: &Cost, fields: &mut Fields) {
    fields.alphabet(&cost.alphabet);
    fields.put("characters", cost.characters);
    fields.put("units", cost.units);
    fields.put("parts", cost.parts);
    fields.some("parts_as_typed", cost.parts_as_typed);
    fields.some("remaining", cost.remaining);
    fields.some("cost", cost.amount());
    if fields.has_lists() {
        let costly = cost.costly.iter().map(|costly| {
            let first = cost.origin.locate(costly.first());
            CostlyObject {
                character: costly.text(),
                code_point: code_points(costly.text()),
                septets: costly.septets(),
                count: costly.count(),
                line: first.line,
                column: first.column,
            }
        });
        fields.list("costly", &costly.collect::<Vec<_>>());
        let alternatives = cost.alternatives.iter().map(|alternative| AlternativeObject {
            alphabet: Label::of(alternative.alphabet()),
            single: Label::single(alternative.alphabet()),
            status: status(alternative.alphabet()),
            smart: alternative.way() == Way::Smart,
            reference: alternative.way() == Way::Reference,
            lossy: alternative.way() == Way::Transliteration,
            units: alternative.units(),
            parts: alternative.parts(),
            flags: cost.flags_of(alternative),
        });
        fields.list("alternatives", &alternatives.collect::<Vec<_>>());
    }
    fields.some("message", cost.origin.number);
}
