//! Why a text costs what it does, and what would cost less.

use std::collections::HashMap;

use super::Chooser;
use crate::alphabet::{Catalog, Id, SHIFT};
use crate::codec::{EncodeOptions, Encoder, Position, Unmappable, lookalike};

/// A character, or the few that make one cell, that costs more than a septet.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Costly<'a> {
    pub text: &'a str,
    /// What it takes each time. `None` if it forces UCS-2.
    pub septets: Option<usize>,
    pub count: u64,
    pub first: Position,
}

/// The costly characters of `text`, which `chooser` has just chosen for, by first occurrence.
pub(crate) fn costly<'a>(chooser: &Chooser, text: &'a str) -> Vec<Costly<'a>> {
    let chosen = chooser.chosen();
    let is_ucs2 = chosen.alphabet.identity() == Id::Ucs2;
    let bill = if is_ucs2 {
        // What forces UCS-2 is what the first 7-bit candidate would have to leave out.
        let first = chooser.candidates().iter().find(|&&id| id != Id::Ucs2);
        let alphabet = first.and_then(|&id| chooser.catalog().get(id).ok()).unwrap_or_default();
        let options =
            EncodeOptions { unmappable: Unmappable::Skip, ..chooser.options().lossless() };
        Encoder::new(alphabet, options).itemize(text)
    } else if chosen.units.contains(&SHIFT) || !text.is_ascii() {
        Encoder::new(chosen.alphabet.clone(), chooser.options()).itemize(text)
    } else {
        Vec::new()
    };

    let mut found: Vec<Costly> = Vec::new();
    let mut places = HashMap::new();
    let (mut offset, mut position) = (0, Position::START);
    for spent in bill.iter().filter(|spent| if is_ucs2 { spent.is_lost } else { spent.septets > 1 })
    {
        let source = &text[spent.source.clone()];
        let place = *places.entry(source).or_insert_with(|| {
            position = position.after(&text[offset..spent.source.start]);
            offset = spent.source.start;
            let septets = (!is_ucs2).then_some(spent.septets);
            found.push(Costly { text: source, septets, count: 0, first: position });
            found.len() - 1
        });
        found[place].count += 1;
    }
    found
}

/// Another way to send a text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Alternative {
    pub alphabet: Id,
    pub needs_smart: bool,
    pub units: usize,
    pub parts: usize,
}

/// Looks beyond a chooser's own candidates and options.
#[derive(Debug)]
pub(crate) struct Advisor {
    smart: Chooser,
    deployed: Chooser,
    drafts: Chooser,
}

impl Advisor {
    pub fn new(chooser: &Chooser) -> Self {
        let (catalog, options, framing) = (chooser.catalog(), chooser.options(), chooser.framing());
        let built_in =
            |ids| Chooser::new(Catalog::new(catalog.edition), ids, options, framing.clone());
        let smart = EncodeOptions { smart: true, ..options };
        Self {
            smart: Chooser::new(
                catalog.clone(),
                chooser.candidates().into(),
                smart,
                framing.clone(),
            ),
            deployed: built_in(Id::deployed()),
            drafts: built_in(Id::drafts(catalog.edition)),
        }
    }

    /// The best with look-alikes, the best that networks carry, and the best of the draft, each
    /// if it holds `text` in fewer than `parts`.
    pub fn cheaper_than(&mut self, parts: usize, text: &str) -> Vec<Alternative> {
        if parts == 1 {
            return Vec::new();
        }
        let has_lookalikes = (!text.is_ascii() || text.contains('`'))
            && text.chars().any(|c| lookalike(c).is_some());
        let choosers = [
            has_lookalikes.then_some((&mut self.smart, true)),
            Some((&mut self.deployed, false)),
            Some((&mut self.drafts, false)),
        ];
        let alternatives = choosers.into_iter().flatten().filter_map(|(chooser, needs_smart)| {
            let encoded = chooser.cheaper_than(parts, text)?;
            let (alphabet, units) = (encoded.alphabet.identity(), encoded.length());
            Some(Alternative { alphabet, needs_smart, units, parts: encoded.parts })
        });
        alternatives.collect()
    }
}
