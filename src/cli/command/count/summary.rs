//! One report for a whole batch.

use std::cmp::Reverse;
use std::collections::{BTreeMap, HashMap};

use anyhow::Result;
use serde::Serialize;
use sms7::{Coding, Plan};

use super::totals::{AlternativeTotals, Saving};
use super::view::{LabelledLines, with_code_points};
use crate::cli::advice::flags_for;
use crate::cli::command::cheaper::DRAFT;
use crate::cli::command::planner::Job;
use crate::cli::flags::Sending;
use crate::cli::output::{Fields, Objects, Output};
use crate::cli::show::{code_points, plural};
use crate::cli::values::{Label, Price};

/// How many of the characters that force UCS-2 are shown in plain output.
const MAX_COSTLY: usize = 5;

/// Adds up the messages of a batch for `--summary`.
pub struct Summary {
    totals: Totals,
    price: Option<Price>,
    objects: Option<Objects>,
    /// How many messages take each alphabet.
    codings: Vec<(Coding, u64)>,
    /// In how many messages each character forces UCS-2.
    costly: HashMap<char, u64, foldhash::fast::FixedState>,
    alternatives: AlternativeTotals,
}

#[derive(Clone, Copy, Default)]
struct Totals {
    messages: u64,
    failed: u64,
    parts: u64,
    parts_as_typed: u64,
}

impl Totals {
    fn as_typed(self) -> Option<u64> {
        Some(self.parts_as_typed).filter(|&parts| parts > self.parts)
    }

    /// Puts the keys whose values are not lists.
    fn fill(self, price: Option<Price>, fields: &mut Fields) {
        fields.put("messages", self.messages);
        fields.put("failed", self.failed);
        fields.put("parts", self.parts);
        fields.some("parts_as_typed", self.as_typed());
        fields.some("cost", price.map(|price| price.times(self.parts)));
    }
}

/// A character that forces UCS-2, and in how many messages it does.
#[derive(Serialize)]
struct ForcingCharacter {
    character: char,
    code_point: String,
    messages: u64,
}

impl Summary {
    pub fn new(sending: &Sending, price: Option<Price>, out: &Output) -> Result<Self> {
        let totals = Totals::default();
        let objects = sending.objects.writer(out, |fields| totals.fill(price, fields))?;
        Ok(Self {
            totals,
            price,
            objects,
            codings: Vec::new(),
            costly: HashMap::default(),
            alternatives: AlternativeTotals::new(sending),
        })
    }

    /// Adds a message. One that has failed has no `plan`.
    pub fn add(&mut self, job: Job, mut plan: Option<Plan>) {
        self.alternatives.add(job, plan.as_mut());
        let Some(mut plan) = plan else { return };
        let (parts, coding) = (plan.parts(), plan.coding());
        self.totals.messages += 1;
        self.totals.parts += parts as u64;
        self.totals.parts_as_typed += plan.parts_as_typed().unwrap_or(parts) as u64;
        if plan.alphabet().is_ucs2() {
            for c in plan.costly().iter().filter_map(|costly| costly.text().chars().next()) {
                *self.costly.entry(c).or_default() += 1;
            }
        }
        match self.codings.iter_mut().find(|(known, _)| *known == coding) {
            Some((_, messages)) => *messages += 1,
            None => self.codings.push((coding, 1)),
        }
    }

    pub fn write(mut self, failed: u64, out: &mut Output) -> Result<()> {
        self.totals.failed = failed;
        self.codings.sort_by_key(|&(_, messages)| Reverse(messages));
        let forcing = |(&character, &messages): (&char, &u64)| ForcingCharacter {
            character,
            code_point: code_points(&character.to_string()),
            messages,
        };
        let mut costly: Vec<_> = self.costly.iter().map(forcing).collect();
        costly.sort_by_key(|it| (Reverse(it.messages), it.character));
        let savings = self.alternatives.savings(self.totals.parts, self.price);
        let Some(mut objects) = self.objects.take() else {
            self.show(&costly, &savings, out);
            return Ok(());
        };
        let mut alphabets = BTreeMap::<_, u64>::new();
        for (coding, messages) in &self.codings {
            *alphabets.entry(Label::of_coding(coding)).or_default() += messages;
        }
        objects.write(out, None, |fields| {
            self.totals.fill(self.price, fields);
            fields.list("alphabets", &alphabets);
            fields.list("costly", &costly);
            fields.list("alternatives", &savings);
        });
        objects.finish(out)
    }

    fn show(&self, costly: &[ForcingCharacter], savings: &[Saving], out: &mut Output) {
        let Totals { messages, failed, parts, .. } = self.totals;
        let mut form = LabelledLines { width: out.width(), out };
        form.field("messages", messages);
        if failed > 0 {
            form.field("failed", format_args!("{failed} more, which are not counted"));
        }
        form.field("parts", parts);
        if let Some(parts) = self.totals.as_typed() {
            form.field(
                "as typed",
                format_args!(
                    "{parts} parts, which a provider bills if it gets the texts unnormalised"
                ),
            );
        }
        if let Some(price) = self.price {
            form.field("cost", price.times(parts));
        }
        let name = |coding: &Coding| match coding.alphabet() {
            Some(alphabet) if alphabet.single_shift_id().is_some() => flags_for(alphabet),
            Some(alphabet) if alphabet.is_draft() => format!("{alphabet}: {DRAFT}"),
            Some(alphabet) => alphabet.to_string(),
            None => "8-bit data".into(),
        };
        form.list(
            "alphabets",
            self.codings.iter().map(|(coding, messages)| format!("{messages} in {}", name(coding))),
        );
        let named = costly.iter().take(MAX_COSTLY).map(|it| {
            format!(
                "{} in {}",
                with_code_points(&it.character.to_string()),
                plural(it.messages, "message")
            )
        });
        let more = costly.len().checked_sub(MAX_COSTLY).filter(|&more| more > 0);
        form.list(
            "UCS-2 for",
            named.chain(more.map(|more| format!("and {more} more; --json lists them all"))),
        );
        form.list("cheaper", savings.iter().map(|it| describe(it, parts, self.price)));
    }
}

fn describe(saving: &Saving, parts: u64, price: Option<Price>) -> String {
    let saved = parts - saving.parts;
    let money = price.map_or(String::new(), |price| format!(" and {}", price.times(saved)));
    let remark = match (saving.lossy, saving.status) {
        (true, _) => "; lossy, since it drops accents",
        (_, "draft") => "; handsets do not read the draft",
        _ => "",
    };
    let rounded_percent = (200 * saved + parts) / (2 * parts);
    let (left, saved) = (plural(saving.parts, "part"), plural(saved, "part"));
    format!("{left} with {}, which saves {saved}{money} ({rounded_percent}%){remark}", saving.flags)
}
