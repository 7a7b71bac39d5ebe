//! `sms7 count`.

mod object;
mod view;

use anyhow::Result;

use super::planner::Planner;
use crate::alphabet::Id;
use crate::cli::flags::{CountFlags, Purpose, Sending};
use crate::cli::read::{Flow, Gathered, Gatherer, read_messages};
use crate::cli::session::Session;
use crate::cli::write::{Place, json};
use crate::frame::Frame;
use crate::message::{Advisor, Alternative, Chooser, Costly, costly};
use object::CostObject;
use view::Rows;

pub fn run(flags: CountFlags) -> Result<bool> {
    let Sending { inputs, syntax, composer, json, .. } = flags.send.resolve(Purpose::Count)?;
    let names_files = inputs.len() > 1;
    Session::run(flags.output.path.as_deref(), |session| {
        let mut advisor = Advisor::new(&composer.chooser);
        let mut planner = Planner::new(composer);
        let mut gatherer = Gatherer::default();
        let mut rows = Rows::new(names_files);
        let mut count = |text: &str, place: &Place, session: &mut Session| {
            if !planner.plan(text, place, &mut session.report) {
                return Ok(());
            }
            let cost = Cost::new(text, place, &planner.composer.chooser, &mut advisor);
            if json {
                json::write_line(&mut session.out, &CostObject::new(&cost))
            } else if syntax.division.is_batch() {
                rows.write(&cost, place, &mut session.out)
            } else {
                view::write_summary(&cost, names_files.then_some(place), &mut session.out)
            }
        };
        session.each_input(&inputs, |source, session| {
            read_messages(source, syntax, session, |piece, place, session| {
                match gatherer.push(piece, place, &mut session.report) {
                    Gathered::Nothing => {}
                    Gathered::Whole(text) => count(text, place, session)?,
                    Gathered::TooLong(_) => {
                        Gatherer::report_too_long(place, &mut session.report);
                        return Ok(Flow::Skip);
                    }
                }
                Ok(Flow::Continue)
            })
        })?;
        rows.write_total(&mut session.out)?;
        planner.summarize(&mut session.report);
        Ok(())
    })
}

struct Cost<'a> {
    alphabet: Id,
    characters: usize,
    units: usize,
    parts: usize,
    /// A bare record has no end to its room.
    remaining: Option<usize>,
    /// With positions in the file.
    costly: Vec<Costly<'a>>,
    alternatives: Vec<Alternative>,
}

impl<'a> Cost<'a> {
    /// `chooser` has just chosen for `text`.
    fn new(text: &'a str, place: &Place, chooser: &Chooser, advisor: &mut Advisor) -> Self {
        let (chosen, framing) = (chooser.chosen(), chooser.framing());
        let mut costly = costly(chooser, text);
        costly.iter_mut().for_each(|costly| costly.first = costly.first.within(place.position));
        // CR LF is one character, as it is in what is sent.
        let is_folded = |&cr: &usize| !chooser.options().exact && text[cr..].starts_with("\r\n");
        let folded = memchr::memchr_iter(b'\r', text.as_bytes()).filter(is_folded).count();
        Self {
            alphabet: chosen.alphabet.identity(),
            characters: text.chars().count() - folded,
            units: chosen.length(),
            parts: chosen.parts,
            remaining: (!matches!(framing.frame, Frame::Bare)).then(|| chosen.remaining(framing)),
            costly,
            alternatives: advisor.cheaper_than(chosen.parts, text),
        }
    }
}
