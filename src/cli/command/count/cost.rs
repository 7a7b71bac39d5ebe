//! All that `count` shows of one message.

use sms7::send::PlannedPart;
use sms7::{Alphabet, Alternative, Coding, Costly, Plan};

use crate::cli::command::cheaper::GivenAlphabets;
use crate::cli::input::Origin;
use crate::cli::values::Price;

/// What the flags add to a [`Cost`].
pub struct Settings {
    pub price: Option<Price>,
    pub alphabets: GivenAlphabets,
    pub shows_parts: bool,
}

/// What one message takes, why, and what would be cheaper.
pub struct Cost<'a> {
    pub origin: Origin<'a>,
    pub coding: Coding,
    /// The number of characters. Data has none.
    pub characters: Option<usize>,
    pub units: usize,
    pub parts: usize,
    pub parts_as_typed: Option<usize>,
    pub remaining: Option<usize>,
    /// The first costly characters, and how many more there are.
    pub costly: Vec<Costly<'a>>,
    pub more_costly: usize,
    /// Each cheaper way, with the flags to add for it.
    pub alternatives: Vec<(Alternative, String)>,
    /// The price of all its parts.
    pub amount: Option<Price>,
    /// Its parts, if `--show-parts` asks for them.
    pub split: Vec<PlannedPart>,
}

impl<'a> Cost<'a> {
    /// The cost of `plan`, with at most `max_costly` of its costly characters.
    #[inline(always)]
    pub fn new<'p: 'a>(
        plan: &mut Plan<'p>,
        origin: Origin<'a>,
        settings: &Settings,
        max_costly: usize,
    ) -> Self {
        let coding = plan.coding();
        let (costly, more_costly) = plan.first_costly(max_costly);
        Self {
            origin,
            characters: (coding != Coding::Data).then(|| plan.characters()),
            coding,
            units: plan.units(),
            parts: plan.parts(),
            parts_as_typed: plan.parts_as_typed(),
            remaining: plan.remaining(),
            costly,
            more_costly,
            alternatives: settings.alphabets.cheaper(plan),
            amount: settings.price.map(|price| price.times(plan.parts() as u64)),
            split: if settings.shows_parts { plan.split() } else { Vec::new() },
        }
    }

    pub fn is_draft(&self) -> bool {
        self.coding.alphabet().is_some_and(Alphabet::is_draft)
    }
}
