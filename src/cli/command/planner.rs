//! What `encode` and `count` both do with a message, and say about it.

use crate::alphabet::{Catalog, Id};
use crate::cli::flags::flags_for;
use crate::cli::write::{Place, Report};
use crate::codec::{Changes, EncodeError, EncodeOptions, Encoder, Unmappable, lookalike};
use crate::frame::{Frame, Framing};
use crate::message::{Chooser, Composer, SplitError};
use crate::wording::plural;

pub struct Planner {
    pub composer: Composer,
    /// What was changed in the messages that were sent.
    changes: Changes,
    /// Searches of the deployed 7-bit alphabets and of the draft, for advice after an error.
    others: Option<[Chooser; 2]>,
}

impl Planner {
    pub fn new(composer: Composer) -> Self {
        Self { composer, changes: Changes::default(), others: None }
    }

    /// Plans `text` and says whether it can be sent. If not, that is reported.
    pub fn plan(&mut self, text: &str, place: &Place, report: &mut Report) -> bool {
        match self.composer.plan(text).map(|encoded| encoded.changes) {
            Ok(changes) => {
                self.add_changes(changes);
                return true;
            }
            Err(SplitError::Unmappable(error)) => {
                self.report_unmappable(&error, text, place, report)
            }
            Err(error @ SplitError::TooManyParts { .. }) => report.error(
                place,
                format_args!(
                    "{error}; use --lines for a message a line, or --frame bare for no splitting"
                ),
            ),
        }
        false
    }

    pub fn add_changes(&mut self, changes: Changes) {
        self.changes.lookalikes += changes.lookalikes;
        self.changes.lost += changes.lost;
    }

    /// `text` is as much of the message as is at hand.
    pub fn report_unmappable(
        &mut self,
        error: &EncodeError,
        text: &str,
        place: &Place,
        report: &mut Report,
    ) {
        let c = error.character();
        let holder = self.holder(text).map_or(flags_for(Id::Ucs2), |id| {
            let draft = if id.is_draft() { ", a draft" } else { "" };
            format!("{} ({}{draft}) or -a ucs2", flags_for(id), id.language())
        });
        let smart = match lookalike(c) {
            Some(ascii) => format!("--smart writes {ascii:?} for it"),
            None => "--smart is for look-alike punctuation only".into(),
        };
        let reference = if self.can_refer(c, error.alphabet) {
            "--unmappable reference carries it, and"
        } else if error.alphabet.is_draft() {
            "no reference can be written for it, but --unmappable"
        } else {
            "--unmappable"
        };
        report.error(
            &place.at(error.position),
            format_args!(
                "{c:?} (U+{:04X}) is not in {}. {holder} holds the text; {smart}; \
                 {reference} translit, replace or skip gives it up",
                u32::from(c),
                error.alphabet
            ),
        );
    }

    /// Says how many characters were not sent as they are.
    pub fn summarize(&self, report: &mut Report) {
        let Changes { lookalikes, lost } = self.changes;
        if lookalikes > 0 {
            report
                .note(format_args!("{} replaced by look-alikes", plural(lookalikes, "character")));
        }
        if lost > 0 {
            let fate = match self.composer.chooser.options().unmappable {
                Unmappable::Skip => "left out",
                Unmappable::Translit => "transliterated",
                _ => "replaced by ?",
            };
            report.note(format_args!("{} {fate}", plural(lost, "unmappable character")));
        }
    }

    fn can_refer(&self, c: char, id: Id) -> bool {
        let options =
            EncodeOptions { unmappable: Unmappable::Reference, ..EncodeOptions::default() };
        self.composer.chooser.catalog().get(id).is_ok_and(|alphabet| {
            Encoder::new(alphabet, options).encode(&c.to_string(), &mut Vec::new(), true).is_ok()
        })
    }

    /// A 7-bit alphabet that holds `text`, a deployed one if there is one.
    fn holder(&mut self, text: &str) -> Option<Id> {
        let chooser = &self.composer.chooser;
        let others = self.others.get_or_insert_with(|| {
            let edition = chooser.catalog().edition;
            let deployed = Id::deployed().into_iter().filter(|&id| id != Id::Ucs2).collect();
            [deployed, Id::drafts(edition)].map(|ids| {
                Chooser::new(
                    Catalog::new(edition),
                    ids,
                    chooser.options(),
                    Framing::new(Frame::UserData),
                )
            })
        });
        others
            .iter_mut()
            .find_map(|others| Some(others.cheaper_than(usize::MAX, text)?.alphabet.identity()))
    }
}
