//! What a whole batch would take under other flags.
//!
//! Each total comes from planning every message as those flags would, so it holds when they are
//! added.

use serde::Serialize;
use sms7::{Alphabet, Alphabets, Plan, Sender, Unmappable, Way};

use crate::cli::command::cheaper::TRANSLITERATION;
use crate::cli::command::planner::Job;
use crate::cli::flags::{Naming, Sending};
use crate::cli::values::{Label, Price};

/// One other set of flags, and the totals of the batch so far under it.
struct AlternativeTotal {
    way: Way,
    sender: Sender,
    parts: u64,
    /// How many messages take fewer parts.
    messages: u64,
    /// The draft alphabets that it takes.
    drafts: Vec<Alphabet>,
    /// Whether it fails on a message that the given flags can send.
    has_failed: bool,
}

/// A way that saves parts.
#[derive(Serialize)]
pub struct Saving {
    pub flags: String,
    pub parts: u64,
    #[serde(skip_serializing_if = "Option::is_none")]
    cost: Option<Price>,
    /// How many messages take fewer parts.
    messages: u64,
    pub status: &'static str,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub lossy: bool,
}

/// The other sets of flags that a batch is tried under.
pub struct AlternativeTotals {
    listed: Alphabets,
    /// The value of `-a` for those alphabets, if more can be added to it.
    list: Option<String>,
    alternatives: Vec<AlternativeTotal>,
    /// Whether transliteration would touch only accents.
    is_all_latin: bool,
}

impl AlternativeTotals {
    pub fn new(sending: &Sending) -> Self {
        let listed = sending.alphabets[0].clone();
        let list = match &sending.naming {
            Naming::List(list) if !sending.is_data => {
                Some(list.as_deref().unwrap_or("default,ucs2").to_owned())
            }
            _ => None,
        };
        let max_parts = sending.max_parts.unwrap_or(u8::MAX);
        let start = |way: Way| {
            let mut options = sending.options;
            options.smart |= way == Way::Smart;
            options.unmappable = match way {
                Way::Reference => Unmappable::Reference,
                Way::Transliteration => Unmappable::Translit,
                _ => options.unmappable,
            };
            let alphabets = match way {
                Way::Smart => listed.clone(),
                Way::Reference if list.is_none() => listed.filter(Alphabet::is_draft)?,
                _ if list.is_none() => return None,
                Way::Deployed => listed.clone().or(Alphabets::deployed()),
                Way::Transliteration => Alphabet::default().into(),
                _ => listed.clone().or(Alphabets::draft(sending.edition)),
            };
            Some(AlternativeTotal {
                way,
                sender: sending.sender(alphabets, options).max_parts(max_parts),
                parts: 0,
                messages: 0,
                drafts: Vec::new(),
                has_failed: false,
            })
        };
        let alternatives =
            [Way::Smart, Way::Deployed, Way::Draft, Way::Reference, Way::Transliteration]
                .into_iter()
                .filter_map(start)
                .collect();
        Self { listed, list, alternatives, is_all_latin: true }
    }

    /// Adds a message. `plan` is what the given flags make of it, unless they fail.
    pub fn add(&mut self, job: Job, plan: Option<&mut Plan>) {
        let own_parts = plan.as_ref().map(|plan| plan.parts());
        let lossless = plan.as_ref().filter(|plan| plan.changes().lost == 0);
        let is_default = lossless.is_some_and(|plan| plan.alphabet().name() == "default");
        let is_cheapest = lossless.is_some_and(|plan| plan.parts() == 1);
        if self.is_all_latin
            && !is_default
            && let Some(plan) = plan
        {
            self.is_all_latin = plan.alternative(Way::Transliteration).is_some();
        }
        for alternative in &mut self.alternatives {
            let transliterates = alternative.way == Way::Transliteration;
            if transliterates && !self.is_all_latin {
                continue;
            } else if is_cheapest && (is_default || !transliterates) {
                alternative.parts += 1;
                continue;
            }
            let Ok(other) = alternative.sender.plan_with(job.content, job.target, job.extras)
            else {
                alternative.has_failed |= own_parts.is_some();
                continue;
            };
            alternative.parts += other.parts() as u64;
            alternative.messages += u64::from(Some(other.parts()) < own_parts);
            if other.alphabet().is_draft() && !alternative.drafts.contains(other.alphabet()) {
                alternative.drafts.push(other.alphabet().clone());
            }
        }
    }

    /// Each way that takes fewer than `parts`.
    pub fn savings(&self, parts: u64, price: Option<Price>) -> Vec<Saving> {
        let total = |way: Way| {
            self.alternatives
                .iter()
                .find(|it| it.way == way)
                .map_or(parts, |it| it.parts.min(parts))
        };
        let saving = |alternative: &AlternativeTotal| {
            // A way that builds on another is shown only if it saves more than that one.
            let (flags, limit) = match alternative.way {
                Way::Smart => ("--smart".into(), parts),
                Way::Deployed if self.listed.iter().all(|it| !it.is_draft()) => {
                    ("-a auto".into(), parts)
                }
                Way::Deployed => (format!("-a {},auto", self.list.as_ref()?), parts),
                Way::Draft => (self.with_drafts(&alternative.drafts)?, parts),
                Way::Reference => (
                    (self.with_drafts(&alternative.drafts)? + " --unmappable reference")
                        .trim_start()
                        .into(),
                    total(Way::Draft),
                ),
                _ => {
                    (TRANSLITERATION.into(), if self.is_all_latin { total(Way::Smart) } else { 0 })
                }
            };
            (alternative.parts < limit && !alternative.has_failed).then(|| Saving {
                flags,
                parts: alternative.parts,
                cost: price.map(|price| price.times(alternative.parts)),
                messages: alternative.messages,
                status: if alternative.drafts.is_empty() { "standard" } else { "draft" },
                lossy: alternative.way == Way::Transliteration,
            })
        };
        self.alternatives.iter().filter_map(saving).collect()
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
}
