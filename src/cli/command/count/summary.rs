//! One report for a whole batch.

use std::cmp::Reverse;
use std::collections::{BTreeMap, HashMap};

use serde::Serialize;
use sms7::{Alphabet, Alphabets, Plan, Way};

use super::view::{Form, with_code_points};
use super::{DRAFT, TRANSLITERATION};
use crate::cli::advice::flags_for;
use crate::cli::flags::{ObjectFlags, Price, Sending};
use crate::cli::write::{Label, Output, code_points, plural};

/// How many of the characters that force UCS-2 people are shown.
const NAMED: usize = 5;
const WAYS: [Way; 5] =
    [Way::Smart, Way::Deployed, Way::Draft, Way::Reference, Way::Transliteration];

pub struct Summary {
    /// The alphabets that the flags name, and how they name them.
    listed: Alphabets,
    list: Option<String>,
    messages: u64,
    parts: u64,
    parts_as_typed: u64,
    alphabets: Vec<(Alphabet, u64)>,
    /// In how many messages each character forces UCS-2.
    costly: HashMap<char, u64, foldhash::fast::FixedState>,
    savings: [Saving; WAYS.len()],
    /// Whether transliteration, which applies to the whole batch, would touch only accents.
    is_all_latin: bool,
}

#[derive(Default)]
struct Saving {
    parts: u64,
    messages: u64,
    /// The draft alphabets that it takes.
    drafts: Vec<Alphabet>,
}

#[derive(Serialize)]
struct CostlyObject {
    character: char,
    code_point: String,
    messages: u64,
}

#[derive(Serialize)]
struct AlternativeObject {
    flags: String,
    parts: u64,
    #[serde(skip_serializing_if = "Option::is_none")]
    cost: Option<Price>,
    /// How many messages take fewer parts.
    messages: u64,
    status: &'static str,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    lossy: bool,
}

impl Summary {
    pub fn new(sending: &Sending) -> Self {
        let listed = sending.alphabets[0].clone();
        // A pair of tables or a mapping file cannot be part of a list.
        let is_plain =
            |list: &String| Alphabets::parse(list, sending.edition).is_ok_and(|it| it == listed);
        let default = || (listed == Alphabets::default()).then(|| "default,ucs2".into());
        Self {
            list: sending.list.clone().filter(is_plain).or_else(default),
            listed,
            messages: 0,
            parts: 0,
            parts_as_typed: 0,
            alphabets: Vec::new(),
            costly: HashMap::default(),
            savings: Default::default(),
            is_all_latin: true,
        }
    }

    pub fn add(&mut self, mut plan: Plan) {
        let parts = plan.parts();
        self.messages += 1;
        self.parts += parts as u64;
        self.parts_as_typed += plan.parts_as_typed().unwrap_or(parts) as u64;
        match self.alphabets.iter_mut().find(|(known, _)| known == plan.alphabet()) {
            Some((_, messages)) => *messages += 1,
            None => self.alphabets.push((plan.alphabet().clone(), 1)),
        }
        if plan.alphabet().is_ucs2() {
            for c in plan.costly().iter().filter_map(|costly| costly.text().chars().next()) {
                *self.costly.entry(c).or_default() += 1;
            }
        }

        let cheaper = plan.cheaper();
        let of = |way| cheaper.iter().find(|alternative| alternative.way() == way);
        let is_default = plan.alphabet().name() == "default";
        let latin =
            (self.is_all_latin && !is_default).then(|| plan.alternative(Way::Transliteration));
        self.is_all_latin &=
            latin.as_ref().is_none_or(|latin| latin.as_ref().is_some_and(|it| it.parts() <= parts));
        for (way, saving) in WAYS.into_iter().zip(&mut self.savings) {
            let best = match way {
                Way::Reference => of(way).or(of(Way::Draft)),
                Way::Transliteration => latin.as_ref().and_then(Option::as_ref),
                _ => of(way),
            };
            let Some(best) = best.filter(|best| best.parts() < parts) else { continue };
            (saving.parts, saving.messages) =
                (saving.parts + (parts - best.parts()) as u64, saving.messages + 1);
            let alphabet = best.alphabet();
            if alphabet.is_draft() && !saving.drafts.contains(alphabet) {
                saving.drafts.push(alphabet.clone());
            }
        }
    }

    /// Each way that saves a part, as flags that give its total for the same batch.
    fn alternatives(&self, price: Option<Price>) -> Vec<AlternativeObject> {
        let saved = |way: Way| {
            WAYS.iter().zip(&self.savings).find(|(it, _)| **it == way).map_or(0, |(_, it)| it.parts)
        };
        let alternative = |(way, saving): (Way, &Saving)| {
            // A way that adds to another is named only if it saves more.
            let (flags, bar) = match way {
                Way::Smart => ("--smart".into(), 0),
                Way::Deployed if self.listed.iter().all(|it| !it.is_draft()) => {
                    ("-a auto".into(), 0)
                }
                Way::Deployed => (format!("-a {},auto", self.list.as_ref()?), 0),
                Way::Draft => (self.with_drafts(&saving.drafts)?, 0),
                Way::Reference => {
                    let flags = self.with_drafts(&saving.drafts)? + " --unmappable reference";
                    (flags.trim_start().into(), saved(Way::Draft))
                }
                _ => (
                    TRANSLITERATION.into(),
                    if self.is_all_latin { saved(Way::Smart) } else { u64::MAX },
                ),
            };
            let parts = self.parts - saving.parts;
            (saving.parts > bar).then(|| AlternativeObject {
                flags,
                parts,
                cost: price.map(|price| price.times(parts)),
                messages: saving.messages,
                status: if saving.drafts.is_empty() { "standard" } else { "draft" },
                lossy: way == Way::Transliteration,
            })
        };
        WAYS.into_iter().zip(&self.savings).filter_map(alternative).collect()
    }

    /// The flag that adds `drafts` to the list, which is empty if they are in it.
    fn with_drafts(&self, drafts: &[Alphabet]) -> Option<String> {
        let more: Vec<_> = drafts
            .iter()
            .filter(|it| !self.listed.contains(it))
            .map(|it| Label::of(it).to_string())
            .collect();
        Some(match more.len() {
            0 => String::new(),
            1 | 2 => format!("-a {},{}", self.list.as_ref()?, more.join(",")),
            _ => format!("-a {},draft", self.list.as_ref()?),
        })
    }

    pub fn write(
        mut self,
        failed: u64,
        price: Option<Price>,
        flags: ObjectFlags,
        out: &mut Output,
    ) {
        self.alphabets.sort_by_key(|&(_, messages)| Reverse(messages));
        let mut costly: Vec<_> = self.costly.iter().map(|(&c, &messages)| (c, messages)).collect();
        costly.sort_by_key(|&(c, messages)| (Reverse(messages), c));
        let (alternatives, amount) =
            (self.alternatives(price), price.map(|price| price.times(self.parts)));
        let as_typed = Some(self.parts_as_typed).filter(|&parts| parts > self.parts);

        if let Some(mut objects) =
            flags.writer(&["messages", "failed", "parts", "parts_as_typed", "cost"])
        {
            let mut alphabets = BTreeMap::<_, u64>::new();
            self.alphabets.iter().for_each(|(it, messages)| {
                *alphabets.entry(Label::of(it)).or_default() += messages
            });
            let object = |(character, messages): (char, u64)| CostlyObject {
                character,
                code_point: code_points(&character.to_string()),
                messages,
            };
            return objects.write(out, None, |fields| {
                fields.put("messages", self.messages);
                fields.put("failed", failed);
                fields.put("parts", self.parts);
                fields.some("parts_as_typed", as_typed);
                fields.some("cost", amount);
                fields.list("alphabets", &alphabets);
                fields.list("costly", &costly.into_iter().map(object).collect::<Vec<_>>());
                fields.list("alternatives", &alternatives);
            });
        }

        let mut form = Form { width: out.width(), out };
        form.field("messages", self.messages);
        if failed > 0 {
            form.field("failed", format_args!("{failed} more, which are not counted"));
        }
        form.field("parts", self.parts);
        if let Some(parts) = as_typed {
            form.field(
                "as typed",
                format_args!(
                    "{parts} parts, which a provider bills if it gets the texts unnormalised"
                ),
            );
        }
        amount.into_iter().for_each(|amount| form.field("cost", amount));
        let name = |alphabet: &Alphabet| match alphabet.single_shift_id() {
            Some(_) => flags_for(alphabet),
            None if alphabet.is_draft() => format!("{alphabet}: {DRAFT}"),
            None => alphabet.to_string(),
        };
        form.list(
            "alphabets",
            self.alphabets
                .iter()
                .map(|(alphabet, messages)| format!("{messages} in {}", name(alphabet))),
        );
        let named = costly.iter().take(NAMED).map(|&(c, messages)| {
            format!("{} in {}", with_code_points(&c.to_string()), plural(messages, "message"))
        });
        let more = costly.len().checked_sub(NAMED).filter(|&more| more > 0);
        form.list(
            "UCS-2 for",
            named.chain(more.map(|more| format!("and {more} more; --json lists them all"))),
        );
        form.list("cheaper", alternatives.iter().map(|it| describe(it, self.parts, price)));
    }
}

fn describe(alternative: &AlternativeObject, parts: u64, price: Option<Price>) -> String {
    let saved = parts - alternative.parts;
    let money = price.map_or(String::new(), |price| format!(" and {}", price.times(saved)));
    let remark = match (alternative.lossy, alternative.status) {
        (true, _) => "; lossy, as accents go",
        (_, "draft") => "; handsets do not read the draft",
        _ => "",
    };
    let (flags, left, share) = (
        &alternative.flags,
        plural(alternative.parts, "part"),
        (200 * saved + parts) / (2 * parts),
    );
    format!("{left} with {flags}, which saves {}{money} ({share}%){remark}", plural(saved, "part"))
}
