//! `sms7 repair`.

use anyhow::Result;
use sms7::repair::{Outcome, Repair, Repairer};
use sms7::{Found, Reader, Scanner};

use crate::cli::flags::RepairFlags;
use crate::cli::input::{Event, MessageItem, Origin, read_messages};
use crate::cli::output::Fields;
use crate::cli::run;
use crate::cli::session::Session;
use crate::cli::show::escaped_for_terminal;

const LOST: &str = "this text is garbled, and what was sent cannot be recovered from it; \
    ask for the PDU or its hex, and give that to `sms7 decode`";
const INCOMPLETE: &str = "some characters were lost on the way, so the text may be wrong around them; \
    ask for the PDU or its hex to be sure";
const HEX: &str =
    "this is not garbled text but the hex of a message; `sms7 decode --guess` reads it";

pub fn run(flags: RepairFlags) -> Result<bool> {
    let (repairer, syntax) = (flags.repairer()?, flags.syntax()?);
    let ending = if flags.null { b'\0' } else { b'\n' };
    let extension = flags.objects.extension().unwrap_or("txt");
    run::together_or_each(
        &flags.run,
        &flags.folder,
        extension,
        flags.inputs(),
        |inputs, session| {
            session.objects =
                flags.objects.writer(&session.out, |fields| fill("", &Outcome::Fine, fields))?;
            let mut count = 0;
            session.each_input(inputs, |source, session| {
                read_messages(source, &syntax, &mut count, |event| match event {
                    Event::Item(MessageItem::Whole(text, origin)) => {
                        repair(&repairer, text, ending, origin, session);
                        Ok(())
                    }
                    // `repair` never asks for pieces. A message that is too long to hold is an error.
                    Event::Item(MessageItem::Piece(..)) => Ok(()),
                    Event::Notice(notice) => session.notice(notice),
                })
            })
        },
    )
}

fn repair(repairer: &Repairer, text: &str, ending: u8, origin: Origin, session: &mut Session) {
    let outcome = repairer.repair(text);
    let report = &mut session.report;
    if let Some(repair) = repair_of(&outcome) {
        let cause = repair.cause();
        report.warn(origin.place, cause.name(), format_args!("{repair}; {}", cause.remedy()));
        if !repair.is_complete() {
            report.warn(origin.place, "text repaired in part", INCOMPLETE);
        }
    } else if is_hex_of_message(text) {
        report.warn(origin.place, "hex of a message", HEX);
    } else if outcome == Outcome::Lost {
        report.warn(origin.place, "text that cannot be recovered", LOST);
    }

    let text = repair_of(&outcome).map_or(text, Repair::text);
    if session.objects.is_some() {
        session.object(origin, |fields| fill(text, &outcome, fields));
    } else {
        if session.out.is_terminal() {
            session.out.write(escaped_for_terminal(text).as_bytes());
        } else {
            session.out.write(text.as_bytes());
        }
        session.out.write(&[ending]);
    }
}

/// Whether `text` is hex that `decode --scan --guess` takes for a message, and not for a hash or an id.
fn is_hex_of_message(text: &str) -> bool {
    if !text.trim().bytes().all(|it| it.is_ascii_hexdigit()) {
        return false;
    }
    let mut is_message = false;
    let mut take = |found: Found| is_message |= matches!(found, Found::Record { .. });
    let mut scanner = Scanner::new(Reader::new().guess(true)).skip_noise(true);
    scanner.feed(text.as_bytes(), &mut take);
    scanner.finish(&mut take);
    is_message
}

fn repair_of(outcome: &Outcome) -> Option<&Repair> {
    match outcome {
        Outcome::Repaired(repair) => Some(repair),
        _ => None,
    }
}

fn fill(text: &str, outcome: &Outcome, fields: &mut Fields) {
    let repair = repair_of(outcome);
    let part = repair.and_then(Repair::part);
    let is_lost = *outcome == Outcome::Lost || repair.is_some_and(|it| !it.is_complete());
    fields.put("text", text);
    fields.put("changed", repair.is_some());
    fields.some("cause", repair.map(|it| it.cause().name()));
    fields.coding(repair.map(Repair::sent));
    fields.some("part", part.map(|(number, _)| number));
    fields.some("parts", part.map(|(_, total)| total));
    fields.some("lost", is_lost.then_some(true));
}
