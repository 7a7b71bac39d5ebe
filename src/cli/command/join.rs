//! Joining parts into messages, and reporting what went wrong in that.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::time::Duration;

use anyhow::Result;
use sms7::{Inbox, Message, Record};

use super::column_lint;
use crate::cli::advice;
use crate::cli::input::{Origin, Place, Role, Row};
use crate::cli::output::Tally;
use crate::cli::session::Session;
use crate::cli::show::{escaped, plural};
use crate::cli::values::Moment;

/// The most memory that the rows of waiting parts take.
const MAX_ROW_BYTES: usize = 64 << 20;

const COPIES: Tally = Tally {
    one: "second copy of a part was dropped",
    many: "second copies of parts were dropped",
    advice: "",
};
const MENDED: Tally = Tally {
    one: "part ends inside a character, which was mended",
    many: "parts end inside a character, which was mended",
    advice: "a handset may show it wrongly",
};

/// The sender and the recipient in a part's row.
type RowAddresses = Option<Box<[Option<String>; 2]>>;

/// Where a waiting part came from.
pub struct PartOrigin {
    place: Place,
    row: Option<Box<KeptRow>>,
}

/// The row of a waiting part. It takes its size off the total when it is dropped.
struct KeptRow {
    row: Row,
    /// The size of all rows that are kept.
    total: Arc<AtomicUsize>,
}

impl Drop for KeptRow {
    fn drop(&mut self) {
        self.total.fetch_sub(self.row.size(), Relaxed);
    }
}

impl PartOrigin {
    pub fn origin(&self) -> Origin<'_> {
        Origin { row: self.row.as_ref().map(|kept| &kept.row), ..Origin::new(&self.place) }
    }
}

/// A message that is ready. What is wrong with it has been reported.
pub struct Joined {
    pub message: Message<PartOrigin>,
    /// Why some of its text is missing.
    pub error: Option<String>,
    /// The names of the warnings about how it was joined.
    pub warnings: Vec<&'static str>,
    /// Whether `--strict` refuses it, for the reason in `error`.
    pub is_refused: bool,
}

impl Joined {
    /// Where its lowest part came from.
    pub fn origin(&self) -> Origin<'_> {
        self.message.tag().origin()
    }

    /// Where the part with this number came from.
    pub fn origin_of(&self, number: u8) -> Origin<'_> {
        let has_number = |part: &Record| part.part().is_some_and(|it| it.number() == number);
        let part = self.message.parts().find(|(part, _)| has_number(part));
        part.map_or(self.origin(), |(_, tag)| tag.origin())
    }
}

/// Takes each message that is ready.
pub type Take<'a> = &'a mut dyn FnMut(&Joined, &mut Session) -> Result<()>;

/// Holds the parts of a run until their messages are whole.
pub struct Joiner {
    inbox: Inbox<RowAddresses, PartOrigin>,
    /// How many parts in rows have been held.
    rows: u64,
    row_bytes: Arc<AtomicUsize>,
}

impl Joiner {
    /// Parts whose times are further apart than `within` are never joined.
    pub fn new(within: Option<Duration>) -> Self {
        let mut inbox = Inbox::new().in_any_order().report_copies();
        if let Some(limit) = within {
            inbox = inbox.within(limit);
        }
        Self { inbox, rows: 0, row_bytes: Arc::default() }
    }

    /// Takes a record that needs others.
    #[inline(never)]
    pub fn push(
        &mut self,
        part: &mut Record,
        origin: Origin,
        session: &mut Session,
        take: Take,
    ) -> Result<()> {
        let mut part = std::mem::take(part);
        let mut tag = PartOrigin { place: origin.place.clone(), row: None };
        let mut key = None;
        if let Some(row) = origin.row {
            self.read_row(&mut part, row, origin, session);
            key = Some(Box::new([Role::From, Role::To].map(|it| row.value(it).map(String::from))));
            self.row_bytes.fetch_add(row.size(), Relaxed);
            tag.row = Some(Box::new(KeptRow { row: row.clone(), total: self.row_bytes.clone() }));
        }
        self.inbox.push_with(part, key, tag, 0);
        self.drain(Inbox::pop_certain, session, take)?;
        while self.row_bytes.load(Relaxed) > MAX_ROW_BYTES && self.inbox.waiting() > 0 {
            self.inbox.give_up_oldest();
            self.drain(Inbox::pop_certain, session, take)?;
        }
        if self.row_bytes.load(Relaxed) > MAX_ROW_BYTES {
            // No message is waiting, so the memory is all taken by copies.
            return self.finish(session, take);
        }
        Ok(())
    }

    /// Notes a record that needs no others. Call this before the record is written, since its time
    /// may end the wait for an earlier message.
    #[inline]
    pub fn note(&mut self, record: &Record, session: &mut Session, take: Take) -> Result<()> {
        if self.inbox.waiting() == 0 {
            return Ok(());
        }
        self.inbox.note_time(record);
        self.drain(Inbox::pop, session, take)
    }

    /// Hands over the messages that are ready now that a live input has paused. Called at any other
    /// moment, this would make the output depend on how the input was cut into reads.
    pub fn pause(&mut self, session: &mut Session, take: Take) -> Result<()> {
        self.inbox.note_pause();
        self.drain(Inbox::pop, session, take)
    }

    /// Hands over all that is left, whole or not.
    pub fn finish(&mut self, session: &mut Session, take: Take) -> Result<()> {
        // One at a time, so that the messages are not all held a second time.
        while self.inbox.waiting() > 0 {
            self.inbox.give_up_oldest();
            self.drain(Inbox::pop, session, take)?;
        }
        self.inbox.give_up_all();
        self.drain(Inbox::pop, session, take)
    }

    fn drain(
        &mut self,
        pop: fn(&mut Inbox<RowAddresses, PartOrigin>) -> Option<Message<PartOrigin>>,
        session: &mut Session,
        take: Take,
    ) -> Result<()> {
        while let Some(message) = pop(&mut self.inbox) {
            take(&report(message, session), session)?;
        }
        while let Some((_, tag)) = self.inbox.pop_copy() {
            session.report.count(&COPIES, &tag.place);
        }
        Ok(())
    }

    /// Gives `part` the time in its row, and checks that the row's other columns are understood.
    fn read_row(&mut self, part: &mut Record, row: &Row, origin: Origin, session: &mut Session) {
        self.rows += 1;
        if self.rows <= column_lint::MAX_CHECKED_ROWS {
            column_lint::check_part(part, row, origin, &mut session.report);
        }
        let time = row.value(Role::Time).filter(|_| part.envelope().time().is_none());
        match time.map(str::parse::<Moment>) {
            Some(Ok(time)) => part.set_time(time.unix_seconds()),
            Some(Err(cause)) => session.report.warn(
                origin.place,
                "time not understood",
                format_args!("this part is joined whatever its time: {cause}"),
            ),
            None => {}
        }
    }
}

/// Reports the errors and warnings about how the parts of `message` were joined.
fn report(message: Message<PartOrigin>, session: &mut Session) -> Joined {
    let mut joined = Joined { message, error: None, warnings: Vec::new(), is_refused: false };
    let message = &joined.message;
    let place = &message.tag().place;
    let missing = message.missing();
    if missing.is_empty() {
        let damage = message.parts().find_map(|(part, _)| part.error());
        joined.error = damage.map(|error| advice::on_frame_error(error, &session.options));
    } else {
        let mut gaps = describe_gaps(message, &missing);
        // A command that writes records prints no text to mark them in.
        if !session.options.keeps_octets {
            gaps += "; U+FFFD marks each gap";
        }
        session.report.error(place, &gaps);
        joined.error = Some(gaps);
    }
    if let Some(apart) = message.time_apart() {
        let text = format!(
            "joined parts that are {} apart, and so may be of two messages; --within sets the limit",
            describe_period(apart)
        );
        session.report.warn(place, "parts joined that are far apart", text);
        joined.warnings.push("far-apart");
    }
    if message.uses_copy() {
        let text = "this message lacked a part, and was completed with one that equals a part of \
            an earlier message; check that the text makes sense";
        session.report.warn(place, "message completed with a copy", text);
        joined.warnings.push("completed-with-copy");
    }
    if message.is_ambiguous() {
        let text = "another message has the same reference and nearly the same time, so their \
            parts may be mixed up; check that the text makes sense";
        session.report.warn(place, "parts that fit two messages", text);
        joined.warnings.push("ambiguous-parts");
    }
    let guessed = message.parts().filter(|(part, _)| part.is_guessed()).count();
    if (1..message.parts().len()).contains(&guessed) {
        let text = "the encoding was guessed for only some parts of this message; name it with --alphabet and --format";
        session.report.warn(place, "message guessed in part", text);
        joined.warnings.push("guessed-in-part");
    }
    report_cuts(&mut joined, session);
    joined
}

/// Reports the parts that end inside a character.
fn report_cuts(joined: &mut Joined, session: &mut Session) {
    for cut in joined.message.bad_cuts() {
        let place = joined.origin_of(cut.part()).place.clone();
        if session.options.is_strict {
            let cause = format!("{cut}, which the standard forbids; leave out --strict to mend it");
            session.report.error(&place, &cause);
            joined.error = Some(cause);
            joined.is_refused = true;
        } else {
            session.report.count(&MENDED, format_args!("{place}, {cut}"));
            joined.warnings.push("mended-cut");
        }
    }
}

/// `2 days 3 hours`, `1 hour`, `11 minutes`.
fn describe_period(period: Duration) -> String {
    let minutes = period.as_secs() / 60;
    let units = [(minutes / 1440, "day"), (minutes / 60 % 24, "hour"), (minutes % 60, "minute")];
    let named = units.into_iter().filter(|&(count, _)| count > 0).take(2);
    named.map(|(count, unit)| plural(count, unit)).collect::<Vec<_>>().join(" ")
}

/// The concatenation reference. Pages are joined by their serial number instead.
pub fn reference(record: &Record) -> Option<u16> {
    record.part().filter(|_| record.envelope().serial().is_none()).map(|part| part.reference())
}

fn describe_gaps(message: &Message<PartOrigin>, missing: &[u8]) -> String {
    let runs = missing.chunk_by(|before, after| before + 1 == *after).map(|run| match run {
        [first, _, .., last] => format!("{first}-{last}"),
        _ => run.iter().map(u8::to_string).collect::<Vec<_>>().join(", "),
    });
    let parts = if missing.len() == 1 { "part" } else { "parts" };
    let (runs, total) = (runs.collect::<Vec<_>>().join(", "), message.first().total());
    let mut text = format!("missing {parts} {runs} of {total}");
    if let Some(reference) = reference(message.first()) {
        text += &format!(", reference {reference}");
    }
    let of_row = || message.tag().origin().row?.value(Role::From).map(String::from);
    let envelope = message.envelope();
    if let Some(address) =
        envelope.from().or(envelope.to()).map(ToString::to_string).or_else(of_row)
    {
        text += &format!(", address {}", escaped(&address));
    }
    text
}
