//! The step that `encode` and `count` share: planning each message, and reporting those that cannot
//! be sent.

use anyhow::Result;
use sms7::{
    Changes, Content, EncodeError, Extras, Packing, Plan, Sender, SplitError, Target, Unmappable,
};

use super::column_lint::{self, ColumnLint};
use super::limit;
use super::remedy::Remedies;
use super::unwritten::UnwrittenFields;
use crate::cli::flags::{Addressing, Sending, Unaddressed};
use crate::cli::input::{Origin, Role, Row};
use crate::cli::output::Reporter;
use crate::cli::session::Session;
use crate::cli::show::plural;
use crate::cli::usage::usage;
use crate::cli::values;

/// All that a sender needs to plan one message.
#[derive(Clone, Copy)]
pub struct Job<'a> {
    pub content: Content<'a>,
    pub target: &'a Target,
    pub extras: &'a Extras,
}

/// What became of one message.
pub enum Outcome<'a> {
    Planned(Plan<'a>),
    /// It needs more parts than `--max-parts` allows. This comes only if the output has a row for a
    /// message that failed, and the receiver has to write that row.
    OverLimit {
        plan: Plan<'a>,
        error: &'a str,
    },
    /// It cannot be sent. The planner reports why.
    Failed,
}

impl<'a> Outcome<'a> {
    /// The plan, if the message is to be sent.
    pub fn into_plan(self) -> Option<Plan<'a>> {
        match self {
            Self::Planned(plan) => Some(plan),
            Self::OverLimit { .. } | Self::Failed => None,
        }
    }
}

/// What a row says of its message, besides the text.
struct RowSettings {
    /// The target, if the row has an address.
    target: Option<Target>,
    /// The extras, if the row has ports.
    extras: Option<Extras>,
}

/// Plans the messages of one run, by the flags and by each message's row.
pub struct Planner {
    pub sending: Sending,
    /// A sender for each list of [`Sending::alphabets`].
    senders: Vec<Sender>,
    /// Whether records are written. `count` writes none, so there a bad address is only a warning.
    writes: bool,
    /// What was changed in the messages that were sent.
    pub changes: Changes,
    remedies: Remedies,
    lint: ColumnLint,
    /// Made at the first row that `encode` reads.
    unwritten: Option<UnwrittenFields>,
    data: Vec<u8>,
}

impl Planner {
    pub fn new(sending: Sending, writes: bool, report: &mut Reporter) -> Self {
        if sending.addressing.recipients() > 1 {
            report.note("warning: only the last --to is used; for several recipients, give --input csv a `to` column");
        }
        Self {
            senders: sending
                .alphabets
                .iter()
                .map(|list| sending.sender(list.clone(), sending.options))
                .collect(),
            remedies: Remedies::new(sending.options, sending.edition),
            sending,
            writes,
            changes: Changes::default(),
            lint: ColumnLint::default(),
            unwritten: None,
            data: Vec::new(),
        }
    }

    /// Plans `text`, and calls `take` with the job and its outcome. A row whose address or data is
    /// bad has no job, and is only reported.
    #[inline(always)]
    pub fn plan(
        &mut self,
        text: &str,
        origin: Origin,
        session: &mut Session,
        take: impl FnOnce(Job, Outcome, &mut Session) -> Result<()>,
    ) -> Result<()> {
        let is_data =
            self.sending.is_data || origin.row.is_some_and(|row| row.data(false).is_some());
        let of_row;
        let own = match origin.row.map(|row| self.of_row(row, origin, is_data, session)) {
            None => &RowSettings { target: None, extras: None },
            Some(Ok(settings)) => {
                of_row = settings;
                &of_row
            }
            Some(Err(Unaddressed::Flags(usage))) => return Err(usage.into()),
            Some(Err(Unaddressed::Row(cause))) => {
                session.fail(origin, cause);
                return Ok(());
            }
        };
        if is_data && let Err(fault) = sms7::scan::hex::decode(text.trim(), &mut self.data) {
            session.fail(origin, format_args!("8-bit data is given as hex, and this {fault}"));
            return Ok(());
        }

        static UNADDRESSED: Target = Target::UserData(Packing::Packed);
        let sending = &self.sending;
        let job = Job {
            content: if is_data { Content::Data(&self.data) } else { Content::Text(text) },
            target: own
                .target
                .as_ref()
                .or(sending.addressing.common.as_ref())
                .unwrap_or(&UNADDRESSED),
            extras: own.extras.as_ref().unwrap_or(&sending.extras),
        };
        let index = if own.target.is_some() { self.senders.len() - 1 } else { 0 };
        let sender = &mut self.senders[index];
        let plan = match plan_within(sender, job, sending.max_parts) {
            Ok(plan) => plan,
            Err(Refusal::OverLimit(limit)) => {
                let as_sms = sms_target(job.target);
                let job = Job { target: as_sms.as_ref().unwrap_or(job.target), ..job };
                let error = limit::explain(sender, job, limit, sending, &sending.alphabets[index])?;
                if self.writes || !session.objects.as_ref().is_some_and(|it| it.shows_errors) {
                    session.fail(origin, error);
                    return take(job, Outcome::Failed, session);
                }
                session.report.error(origin.place, &error);
                let plan = sender.plan_with(job.content, job.target, job.extras)?;
                return take(job, Outcome::OverLimit { plan, error: &error }, session);
            }
            Err(Refusal::Split(error)) => {
                take(job, Outcome::Failed, session)?;
                let is_own = own.target.is_some() || own.extras.is_some() || is_data;
                return self.report_failure(error, is_own, text, origin, session);
            }
        };
        self.changes += plan.changes();
        if let Some(row) = origin.row.filter(|_| self.writes) {
            let start = || UnwrittenFields::new(&sending.fields_from_flags);
            self.unwritten.get_or_insert_with(start).check(row, job.target, origin.place);
        }
        take(job, Outcome::Planned(plan), session)?;
        if let Some(Target::Cbs(head)) = &mut self.sending.addressing.common {
            *head = head.next();
        }
        Ok(())
    }

    /// Reports why `text` cannot be sent. `is_own` says that the message has settings or data of
    /// its own, so that the flags alone may not be at fault.
    fn report_failure(
        &mut self,
        error: SplitError,
        is_own: bool,
        text: &str,
        origin: Origin,
        session: &mut Session,
    ) -> Result<()> {
        match error {
            SplitError::Unmappable(error) => self.report_unmappable(&error, text, origin, session),
            SplitError::TooManyParts { needed, limit, .. } => {
                let advice = if self.sending.syntax.is_batch() {
                    "shorten it"
                } else if self.sending.max_parts.is_some() {
                    "shorten it, or use --lines to send each line as a message"
                } else {
                    "use --lines to send each line as a message, or --frame bare for no splitting"
                };
                let limit = self.sending.max_parts.unwrap_or(limit).min(limit);
                session.fail(
                    origin,
                    format_args!(
                        "the message needs {needed} parts, and the limit is {limit}; {advice}"
                    ),
                );
            }
            SplitError::NoRoom => {
                session.fail(origin, format_args!("{error}; shorten it, or leave out an --element"))
            }
            _ if is_own => session.fail(origin, error),
            _ => return Err(usage(error).into()),
        }
        Ok(())
    }

    /// The target of a row that has an address, and the extras of one that has ports.
    fn of_row(
        &mut self,
        row: &Row,
        origin: Origin,
        is_data: bool,
        session: &mut Session,
    ) -> Result<RowSettings, Unaddressed> {
        let Sending { addressing, extras, has_ports, needs_address, .. } = &self.sending;
        let takes_addresses = addressing.takes_addresses();
        self.lint.check(
            row,
            origin,
            !is_data,
            self.writes && takes_addresses && !addressing.has_address(),
            &mut session.report,
        );
        let ports = row.value(Role::Ports).filter(|_| !has_ports).map(values::ports).transpose();
        let ports = ports.map_err(|cause| Unaddressed::Row(format!("ports: {cause}")))?;
        let extras = ports.map(|[to, from]| extras.clone().ports(to, from));
        if !takes_addresses {
            return Ok(RowSettings { target: None, extras });
        } else if !self.writes {
            if let Err(cause) = Addressing::recipient(row) {
                session.report.warn(
                    origin.place,
                    "bad recipient",
                    format_args!("encode would refuse this row: {cause}"),
                );
            }
            // A bad sender or time does not change the cost, so `count` goes on without them.
            return Ok(RowSettings { target: addressing.of_row(row).ok().flatten(), extras });
        }
        let own = addressing.of_row(row)?;
        match &own {
            None if *needs_address => {
                return Err(Unaddressed::Row(Sending::ALPHABET_NOT_RECORDED.into()));
            }
            None => {}
            Some(_) if addressing.has_address() && row.value(Role::To).is_some() => {
                let text = "this row's own recipient is used, and not --to or --from; --column to= turns that off";
                session.report.warn(origin.place, "address from the row", text);
            }
            Some(target) => column_lint::check_kind(row, origin, target, &mut session.report),
        }
        Ok(RowSettings { target: own, extras })
    }

    /// Reports a character that the alphabet lacks, with advice. `text` is the message, or
    /// the part of it around that character.
    pub fn report_unmappable(
        &mut self,
        error: &EncodeError,
        text: &str,
        origin: Origin,
        session: &mut Session,
    ) {
        let (place, lead) = origin.pinpoint(error.position());
        let (c, alphabet) = (error.character(), error.alphabet());
        let remedies = self.remedies.of(error, text);
        let cause =
            format!("{lead}{c:?} (U+{:04X}) is not in {alphabet}. {remedies}", u32::from(c));
        session.fail(Origin { place: &place, ..origin }, cause);
    }

    /// Says on standard error which fields were left out, and how many characters were respelled,
    /// replaced or left out.
    pub fn summarize(&self, report: &mut Reporter) {
        if let Some(unwritten) = &self.unwritten {
            unwritten.summarize(report);
        }
        report_changes(self.changes, self.sending.options.unmappable, report);
    }
}

/// Says how many characters were respelled, and what `unmappable` did with how many others.
pub fn report_changes(changes: Changes, unmappable: Unmappable, report: &mut Reporter) {
    let Changes { lookalikes, lost, styles, .. } = changes;
    let fate = match unmappable {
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

/// Why a job has no plan.
enum Refusal {
    /// It needs more than this many parts.
    OverLimit(u8),
    Split(SplitError),
}

/// Plans `job`, unless it needs more than `limit` parts.
#[inline(always)]
fn plan_within<'a>(
    sender: &'a mut Sender,
    job: Job<'a>,
    limit: Option<u8>,
) -> Result<Plan<'a>, Refusal> {
    let check = |plan: &Plan| match limit {
        Some(limit) if plan.parts() > limit.into() => Err(Refusal::OverLimit(limit)),
        _ => Ok(()),
    };
    if let Some(as_sms) = limit.and_then(|_| sms_target(job.target)) {
        check(&sender.plan_with(job.content, &as_sms, job.extras).map_err(Refusal::Split)?)?;
    }
    let plan = sender.plan_with(job.content, job.target, job.extras).map_err(Refusal::Split)?;
    check(&plan)?;
    Ok(plan)
}

/// A bare record is never split, so `--max-parts` goes by the parts of this target instead.
fn sms_target(target: &Target) -> Option<Target> {
    match *target {
        Target::Bare(packing) => Some(Target::BareOrUdh(packing)),
        _ => None,
    }
}
