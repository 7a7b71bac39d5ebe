//! One message's cost, for people.

use sms7::{Alphabet, Way};

use super::cost::Cost;
use crate::cli::command::cheaper::DRAFT;
use crate::cli::output::Output;
use crate::cli::show::{code_points, glyph, padded, plural, wrapped};

/// How many costly characters are named. In a foreign script they all are.
pub(super) const MAX_COSTLY: usize = 10;

/// Lines of a label and a value.
pub(super) struct LabelledLines<'a> {
    pub out: &'a mut Output,
    pub width: Option<usize>,
}

impl LabelledLines<'_> {
    pub fn field(&mut self, label: &str, value: impl ToString) {
        writeln!(self.out, "{label:12}{}", wrapped(&value.to_string(), 12, 14, self.width));
    }

    /// Only the first of `values` has the label.
    pub fn list(&mut self, mut label: &str, values: impl Iterator<Item = String>) {
        for value in values {
            self.field(std::mem::take(&mut label), value);
        }
    }
}

pub(super) fn with_code_points(text: &str) -> String {
    format!("{} {}", padded(&glyph(text), 2), code_points(text))
}

/// The message in full, under the name of its file if `names_file`.
pub(super) fn write(cost: &Cost, names_file: bool, out: &mut Output) {
    if names_file {
        writeln!(out, "{}", cost.origin.place.name.shown);
    }
    let mut form = LabelledLines { width: out.width(), out };
    let draft = |alphabet: &Alphabet| {
        if alphabet.is_draft() { format!(": {DRAFT}") } else { String::new() }
    };
    let (name, unit) = match cost.coding.alphabet() {
        Some(alphabet) => (
            format!("{alphabet}{}", draft(alphabet)),
            if alphabet.is_ucs2() { "units" } else { "septets" },
        ),
        None => ("8-bit data".into(), "octets"),
    };
    form.field("alphabet", name);
    if let Some(characters) = cost.characters {
        form.field("characters", characters);
    }
    form.field(unit, cost.units);
    form.field("parts", cost.parts);
    if let Some(parts) = cost.parts_as_typed {
        form.field(
            "as typed",
            format_args!("{parts} parts, which a provider bills if it gets the text unnormalised"),
        );
    }
    if let Some(amount) = cost.amount {
        form.field("cost", amount);
    }
    if let Some(remaining) = cost.remaining {
        form.field("room left", remaining);
    }

    let costly = cost.costly.iter().map(|costly| {
        let price = costly
            .septets()
            .map_or("forces UCS-2".into(), |septets| format!("takes {septets} septets"));
        let often = if costly.count() > 1 {
            format!("{} times, first ", costly.count())
        } else {
            String::new()
        };
        let character = with_code_points(costly.text());
        let first = cost.origin.locate(costly.first());
        format!("{character} {price}, {often}at line {}, column {}", first.line, first.column)
    });
    let more = Some(cost.more_costly).filter(|&more| more > 0);
    form.list(
        "costly",
        costly.chain(more.map(|more| format!("and {more} more; --json lists them all"))),
    );

    let cheaper = cost.alternatives.iter().map(|(alternative, flags)| {
        let (parts, alphabet) = (plural(alternative.parts(), "part"), alternative.alphabet());
        match alternative.way() {
            Way::Transliteration => format!("{parts} with {flags}: lossy, since it drops accents"),
            _ => format!("{parts} with {flags} ({}){}", alphabet.name(), draft(alphabet)),
        }
    });
    form.list("cheaper", cheaper);
    super::parts::write(&cost.split, &cost.coding, 0, out);
    if names_file {
        writeln!(out);
    }
}
