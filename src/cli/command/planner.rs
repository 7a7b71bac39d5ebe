//! What `encode` and `count` both do with a message, and say about it.

use anyhow::Result;
use sms7::{Changes, EncodeError, Plan, SplitError, Target, Unmappable};

use super::remedy::Remedies;
use crate::cli::flags::{Addressing, Sending, Unaddressed, usage};
use crate::cli::read::{Origin, Role};
use crate::cli::session::Session;
use crate::cli::write::{Report, plural};

pub struct Planner {
    pub sending: Sending,
    /// Whether a row's address is used, and not only checked.
    writes: bool,
    /// What was changed in the messages that were sent.
    pub changes: Changes,
    remedies: Remedies,
}

impl Planner {
    pub fn new(sending: Sending, writes: bool, report: &mut Report) -> Self {
        if sending.addressing.given().1 > 1 {
            report.note(
                "warning: only the last --to counts; for several recipients, give --input csv a `to` column",
            );
        }
        let remedies = Remedies::new(sending.options, sending.edition);
        Self { sending, writes, changes: Changes::default(), remedies }
    }

    /// Plans `text` and hands the plan to `take`. If it cannot be sent, that is reported.
    #[inline]
    pub fn plan(
        &mut self,
        text: &str,
        origin: Origin,
        session: &mut Session,
        take: impl FnOnce(Plan, &mut Session) -> Result<()>,
    ) -> Result<()> {
        let own = match self.own_target(origin, session) {
            Ok(own) => own,
            Err(Unaddressed::Flags(usage)) => return Err(usage.into()),
            Err(Unaddressed::Row(cause)) => {
                session.fail(origin, cause);
                return Ok(());
            }
        };
        let Sending { senders, addressing, .. } = &mut self.sending;
        let index = if own.is_some() { senders.len() - 1 } else { 0 };
        let uncounted = Target::UserData(sms7::Packing::Packed);
        let target = own.as_ref().or(addressing.common.as_ref()).unwrap_or(&uncounted);
        match senders[index].plan(text, target) {
            Ok(plan) => {
                self.changes += plan.changes();
                take(plan, session)?;
                if let Some(Target::Cbs(head)) = &mut addressing.common {
                    *head = head.next();
                }
            }
            Err(SplitError::Unmappable(error)) => {
                self.report_unmappable(&error, text, origin, session)
            }
            Err(error @ SplitError::TooManyParts { .. }) => {
                let advice = match origin.row {
                    Some(_) => "shorten it, or raise --max-parts",
                    None => "use --lines for a message a line, or --frame bare for no splitting",
                };
                session.fail(origin, format_args!("{error}; {advice}"));
            }
            Err(error) => return Err(usage(error).into()),
        }
        Ok(())
    }

    /// The target of a row that has an address.
    #[inline]
    fn own_target(
        &self,
        origin: Origin,
        session: &mut Session,
    ) -> Result<Option<Target>, Unaddressed> {
        let addressing = &self.sending.addressing;
        let Some(row) = origin.row.filter(|_| addressing.takes_addresses()) else {
            return Ok(None);
        };
        if !self.writes {
            if let Err(cause) = Addressing::recipient(row) {
                session.report.warn(
                    origin.place,
                    "bad recipient",
                    format_args!("encode would refuse this row: {cause}"),
                );
            }
            return Ok(None);
        }
        let own = addressing.of_row(row)?;
        if own.is_none() && self.sending.needs_address {
            return Err(Unaddressed::Row(Sending::UNSAID.into()));
        } else if own.is_some() && addressing.given().0 && row.value(Role::To).is_some() {
            let text = "this row's own recipient is used, and not --to or --from; --column to= turns that off";
            session.report.warn(origin.place, "address from the row", text);
        }
        Ok(own)
    }

    /// `text` is as much of the message as is at hand.
    pub fn report_unmappable(
        &mut self,
        error: &EncodeError,
        text: &str,
        origin: Origin,
        session: &mut Session,
    ) {
        let (place, lead) = origin.pinpoint(error.position());
        let (c, alphabet, remedies) =
            (error.character(), error.alphabet(), self.remedies.of(error, text));
        let cause =
            format!("{lead}{c:?} (U+{:04X}) is not in {alphabet}. {remedies}", u32::from(c));
        session.fail(Origin { place: &place, ..origin }, cause);
    }

    /// Says how much was not sent as it is.
    pub fn summarize(&self, report: &mut Report) {
        let Changes { lookalikes, lost, styles, .. } = self.changes;
        let fate = match self.sending.options.unmappable {
            Unmappable::Skip => "left out",
            Unmappable::Translit => "transliterated",
            _ => "replaced by ?",
        };
        let changes = [
            (lookalikes, "character", "replaced by look-alikes"),
            (lost, "unmappable character", fate),
            (styles, "escape sequence", "left out, since only a draft alphabet has styling"),
        ];
        for (count, noun, fate) in changes.into_iter().filter(|&(count, ..)| count > 0) {
            report.note(format_args!("{} {fate}", plural(count, noun)));
        }
    }
}
