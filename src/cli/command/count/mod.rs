//! `sms7 count`.

mod object;
mod rows;
mod summary;
mod view;

use anyhow::Result;
use sms7::{Alphabet, Alphabets, Alternative, Costly, Plan, Way};

use super::planner::Planner;
use crate::cli::advice::flags_for;
use crate::cli::flags::{CountFlags, Price, Purpose};
use crate::cli::read::{Division, Event, Message, Origin, read_messages};
use crate::cli::session::Session;
use rows::Rows;
use summary::Summary;

pub fn run(flags: CountFlags) -> Result<bool> {
    let mut sending = flags.send.resolve(Purpose::Count)?;
    let (inputs, syntax) = (std::mem::take(&mut sending.inputs), sending.syntax.clone());
    let (names_files, price) = (inputs.len() > 1, flags.price);
    Session::run(flags.output.path.as_deref(), |session| {
        let mut summary = flags.summary.then(|| Summary::new(&sending));
        let (objects, listed) = (sending.objects, sending.alphabets[0].clone());
        session.objects = objects.writer(&object::keys(price.is_some())).filter(|_| !flags.summary);
        let width = session.out.width();
        let mut rows = Rows::new(names_files, syntax.division == Division::Null, price, width);
        let mut show = |mut plan: Plan, origin: Origin, session: &mut Session| {
            if let Some(summary) = &mut summary {
                return summary.add(plan);
            }
            let cost = Cost::new(&mut plan, origin, price, &listed);
            if session.objects.is_some() {
                session.object(origin, |fields| object::fill(&cost, fields));
            } else if syntax.is_batch() {
                rows.write(&cost, &mut session.out);
            } else {
                view::write(&cost, names_files, width, &mut session.out);
            }
        };

        let (mut planner, mut count) = (Planner::new(sending, false, &mut session.report), 0);
        session.each_input(&inputs, |source, session| {
            read_messages(source, &syntax, &mut count, |event| match event {
                Event::Item(Message::Whole(text, origin)) => {
                    planner.plan(text, origin, session, |plan, session| {
                        show(plan, origin, session);
                        Ok(())
                    })
                }
                Event::Item(Message::Piece(..)) => Ok(()),
                Event::Notice(notice) => session.notice(notice),
            })
        })?;
        rows.write_total(&mut session.out);
        if let Some(summary) = summary {
            summary.write(session.failed, price, objects, &mut session.out);
        }
        planner.summarize(&mut session.report);
        Ok(())
    })
}

/// All that is shown of one message.
struct Cost<'a> {
    origin: Origin<'a>,
    alphabet: Alphabet,
    characters: usize,
    units: usize,
    parts: usize,
    parts_as_typed: Option<usize>,
    remaining: Option<usize>,
    costly: Vec<Costly<'a>>,
    alternatives: Vec<Alternative>,
    /// That of one part.
    price: Option<Price>,
    /// The alphabets that the flags name.
    listed: &'a Alphabets,
}

impl<'a> Cost<'a> {
    #[inline]
    fn new<'p: 'a>(
        plan: &mut Plan<'p>,
        origin: Origin<'a>,
        price: Option<Price>,
        listed: &'a Alphabets,
    ) -> Self {
        Self {
            origin,
            alphabet: plan.alphabet().clone(),
            characters: plan.characters(),
            units: plan.units(),
            parts: plan.parts(),
            parts_as_typed: plan.parts_as_typed(),
            remaining: plan.remaining(),
            costly: plan.costly(),
            alternatives: plan.cheaper(),
            price,
            listed,
        }
    }

    fn amount(&self) -> Option<Price> {
        self.price.map(|price| price.times(self.parts as u64))
    }

    /// What to add or change to get `alternative`.
    fn flags_of(&self, alternative: &Alternative) -> String {
        let alphabet = alternative.alphabet();
        match alternative.way() {
            Way::Smart => "--smart".into(),
            Way::Reference if self.listed.contains(alphabet) => "--unmappable reference".into(),
            Way::Reference => flags_for(alphabet) + " --unmappable reference",
            Way::Transliteration => TRANSLITERATION.into(),
            _ => flags_for(alphabet),
        }
    }
}

/// With UCS-2 in the list, nothing would be transliterated.
const TRANSLITERATION: &str = "-a default --unmappable translit";
const DRAFT: &str = "a draft, which handsets do not read";
