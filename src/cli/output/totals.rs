//! What a run counts for its closing lines.

use std::fmt::Display;

use crate::cli::show::plural;

/// A kind of thing that a run leaves out or assumes. It gets one line at the end of the run.
#[derive(Debug, PartialEq, Eq)]
pub struct Tally {
    /// What follows the count, if that is 1 and if it is more.
    pub one: &'static str,
    pub many: &'static str,
    /// Advice on the flag that shows or changes it. This may be empty.
    pub advice: &'static str,
}

/// How often a [`Tally`] came up, and where it did first.
struct Count {
    tally: &'static Tally,
    times: u64,
    first: String,
}

/// How many messages `convert` encoded again, and their parts.
#[derive(Clone, Copy, Default)]
pub struct Recoded {
    pub messages: u64,
    pub parts_before: usize,
    pub parts_after: usize,
}

/// The counts of one run, or of all the runs over a folder's files.
#[derive(Default)]
pub struct Totals {
    recoded: Option<Recoded>,
    counts: Vec<Count>,
}

impl Totals {
    /// Counts something `times` more. `what` is kept if it is the first of its kind.
    pub fn count(&mut self, tally: &'static Tally, times: u64, what: impl Display) {
        match self.counts.iter_mut().find(|count| count.tally == tally) {
            Some(count) => count.times += times,
            None => self.counts.push(Count { tally, times, first: what.to_string() }),
        }
    }

    pub fn add_recoded(&mut self, more: Recoded) {
        let sum = self.recoded.get_or_insert_default();
        sum.messages += more.messages;
        sum.parts_before += more.parts_before;
        sum.parts_after += more.parts_after;
    }

    /// Adds the totals of a later run.
    pub fn add(&mut self, later: Self) {
        if let Some(recoded) = later.recoded {
            self.add_recoded(recoded);
        }
        for Count { tally, times, first } in later.counts {
            self.count(tally, times, first);
        }
    }

    pub fn into_lines(self) -> impl Iterator<Item = String> {
        self.recoded.map(Recoded::line).into_iter().chain(self.counts.into_iter().map(Count::line))
    }
}

impl Recoded {
    fn line(self) -> String {
        let messages = plural(self.messages, "message");
        let before = plural(self.parts_before, "part");
        format!("converted {messages}: {before} before, {} after", self.parts_after)
    }
}

impl Count {
    fn line(self) -> String {
        let Self { tally, times, first } = self;
        let text = match times {
            1 => format!("1 {} ({first})", tally.one),
            _ => format!("{times} {} (the first: {first})", tally.many),
        };
        if tally.advice.is_empty() { text } else { format!("{text}; {}", tally.advice) }
    }
}
