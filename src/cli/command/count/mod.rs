//! `sms7 count`.

mod cost;
mod object;
mod parts;
mod rows;
mod summary;
mod totals;
mod view;

use anyhow::Result;
use sms7::{Content, Plan};

use super::cheaper::GivenAlphabets;
use super::planner::{Job, Outcome, Planner};
use crate::cli::flags::{CountFlags, Purpose, Sending};
use crate::cli::input::{Division, Event, Input, MessageItem, Origin, Role, read_messages};
use crate::cli::run;
use crate::cli::session::Session;
use cost::{Cost, Settings};
use rows::CostTable;
use summary::Summary;

pub fn run(flags: CountFlags) -> Result<bool> {
    let mut sending =
        flags.send.resolve(Purpose::Count { as_files: flags.output_dir.is_some() })?;
    let inputs = std::mem::take(&mut sending.inputs);
    let syntax = sending.syntax.clone();
    run::together(&flags.run, inputs, |inputs, session| {
        let settings = Settings {
            price: flags.price,
            alphabets: GivenAlphabets::new(&sending),
            shows_parts: flags.show_parts,
        };
        let mut printer = Printer::new(&sending, flags.summary, settings, inputs, session)?;
        let mut planner = Planner::new(sending, false, &mut session.report);
        let mut count = 0;
        session.each_input(inputs, |source, session| {
            read_messages(source, &syntax, &mut count, |event| match event {
                Event::Item(MessageItem::Whole(text, origin)) => {
                    planner.plan(text, origin, session, |job, outcome, session| {
                        printer.print(job, outcome, origin, session);
                        Ok(())
                    })
                }
                // `count` never asks for pieces. A message that is too long to hold is an error.
                Event::Item(MessageItem::Piece(..)) => Ok(()),
                Event::Notice(notice) => session.notice(notice),
            })
        })?;
        printer.finish(session)?;
        planner.summarize(&mut session.report);
        Ok(())
    })
}

/// The forms in which `count` can show costs.
enum Form {
    Summary(Box<Summary>),
    Objects {
        has_template: bool,
    },
    Table(Box<CostTable>),
    /// Each message in full, under its file's name if `names_files`.
    Full {
        names_files: bool,
    },
}

/// Shows the cost of each message in the form that the flags ask for.
struct Printer {
    form: Form,
    settings: Settings,
}

impl Printer {
    fn new(
        sending: &Sending,
        is_summary: bool,
        settings: Settings,
        inputs: &[Input],
        session: &mut Session,
    ) -> Result<Self> {
        let price = settings.price;
        let names_files = inputs.len() > 1;
        let form = if is_summary {
            Form::Summary(Box::new(Summary::new(sending, price, &session.out)?))
        } else if sending.objects.are_on() {
            session.objects = sending
                .objects
                .writer(&session.out, |fields| object::fill(None, None, price.is_some(), fields))?;
            Form::Objects { has_template: sending.syntax.rows.template.is_some() }
        } else if sending.syntax.is_batch() {
            let is_numbered = sending.syntax.division == Division::Null;
            let table = CostTable::new(names_files, is_numbered, price, session.out.width());
            Form::Table(Box::new(table))
        } else {
            Form::Full { names_files }
        };
        Ok(Self { form, settings })
    }

    #[inline]
    fn print(&mut self, job: Job, outcome: Outcome, origin: Origin, session: &mut Session) {
        let Self { form, settings } = self;
        let mut write_object = |mut plan: Plan, has_template, error: Option<&str>| {
            let sent = sent_text(job, &plan, origin, has_template);
            let cost = Cost::new(&mut plan, origin, settings, usize::MAX);
            session.object(origin, |fields| {
                object::fill(Some(&cost), sent.as_deref(), settings.price.is_some(), fields);
                fields.error(error);
            });
        };
        match (form, outcome) {
            (Form::Summary(summary), outcome) => summary.add(job, outcome.into_plan()),
            (Form::Objects { has_template }, Outcome::Planned(plan)) => {
                write_object(plan, *has_template, None)
            }
            (Form::Objects { has_template }, Outcome::OverLimit { plan, error }) => {
                write_object(plan, *has_template, Some(error))
            }
            (Form::Table(table), Outcome::Planned(mut plan)) => {
                let cost = Cost::new(&mut plan, origin, settings, rows::MAX_COSTLY);
                table.write(&cost, &mut session.out);
                if settings.shows_parts {
                    parts::write(&cost.split, &cost.coding, rows::INDENT, &mut session.out);
                }
            }
            (Form::Full { names_files }, Outcome::Planned(mut plan)) => {
                let cost = Cost::new(&mut plan, origin, settings, view::MAX_COSTLY);
                view::write(&cost, *names_files, &mut session.out)
            }
            // The planner reports the error.
            (_, Outcome::OverLimit { .. } | Outcome::Failed) => {}
        }
    }

    fn finish(self, session: &mut Session) -> Result<()> {
        match self.form {
            Form::Summary(summary) => return summary.write(session.failed, &mut session.out),
            Form::Table(mut table) => table.write_total(&mut session.out),
            Form::Objects { .. } | Form::Full { .. } => {}
        }
        Ok(())
    }
}

/// The text as it would arrive, if a template or a substitution makes that differ from the input.
fn sent_text(job: Job, plan: &Plan, origin: Origin, has_template: bool) -> Option<String> {
    let Content::Text(text) = job.content else { return None };
    let changes = plan.changes();
    if !has_template && changes.lookalikes == 0 && changes.lost == 0 {
        return None;
    }
    let original = origin.row.map_or(Some(text), |row| row.get(Role::Text));
    plan.received_text().filter(|sent| Some(&sent[..]) != original)
}
