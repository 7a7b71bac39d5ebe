//! The search for the cheapest other reading of a record.

use super::alternatives::{self, InnerFrame, Layouts};
use super::cost::{cost_as_noise, sample, score_below};
use super::quick::LayoutHint;
use super::way::Way;
use super::{Subject, quick};
use crate::alphabet::Alphabet;
use crate::frame::{Basis, Coding, Frame, Record};
use crate::model::{BIT, Profile, rough_costs};

/// Another reading wins if it is cheaper by this much than both the given reading and random noise.
/// Chance makes a reading that much cheaper less than once in two to the power of the margin. A
/// lower margin catches more short records that are wrong, and warns of more that are right.
pub(super) const MARGIN: i32 = 9 * BIT;
/// Readings within this of the cheapest are kept too.
pub(super) const CLOSE: i32 = 3 * BIT;
/// The cost of a reading that cannot be decoded. It is small enough to add to.
pub(super) const UNREADABLE: i32 = i32::MAX / 2;
/// Added to the price of a reading that contradicts a coding scheme or a header, which are seldom
/// wrong.
const CONTRADICTION: i32 = 3 * BIT;
/// Added where both the layout and the alphabet would be wrong, so that one odd letter does not
/// decide the alphabet.
const SECOND_MISTAKE: i32 = 8 * BIT;
/// How many alphabets are scored in full, of those that are cheapest by a rough count, and how
/// many Latin ones at least.
const SHORTLIST: usize = 5;
const LATIN_SHORTLIST: usize = 3;

/// A way to read the record, and what its text costs together with its price.
#[derive(Clone, Debug)]
pub(crate) struct Scored {
    pub way: Way,
    pub cost: i32,
}

/// Scores other readings of one record, and keeps those that cost less than a limit.
pub(super) struct Search<'a> {
    pub subject: &'a Subject<'a>,
    pub record: &'a Record,
    /// The way in which the record was read, and the units that this gave.
    pub given: &'a Way,
    pub units: &'a [u8],
    /// The cost of those units as random noise.
    pub noise: i32,
    limit: i32,
    found: Vec<Scored>,
    /// A buffer for the other readings.
    trial: &'a mut Record,
}

impl<'a> Search<'a> {
    pub fn new(
        subject: &'a Subject<'a>,
        record: &'a Record,
        given: &'a Way,
        trial: &'a mut Record,
    ) -> Self {
        let units = sample(record, record);
        let noise = cost_as_noise(&given.coding, units);
        Self { subject, record, given, units, noise, limit: UNREADABLE, found: Vec::new(), trial }
    }

    /// What the text costs as it was read, or `limit` if that is less.
    pub fn given_cost(&self, limit: i32) -> i32 {
        score_below(&self.given.coding, self.units, limit).map_or(limit, |score| score.cost)
    }

    /// From now on keeps only the readings that cost less than `limit`.
    pub fn lower_limit(&mut self, limit: i32) {
        self.limit = self.limit.min(limit);
    }

    /// Keeps a reading that the caller has scored.
    pub fn add(&mut self, reading: Scored) {
        self.found.push(reading);
    }

    /// Removes the cheapest reading from those that were found. A tie goes to the earlier.
    pub fn take_best(&mut self) -> Option<Scored> {
        let best = (0..self.found.len()).min_by_key(|&index| self.found[index].cost)?;
        Some(self.found.remove(best))
    }

    /// The reading that is cheaper than both noise and the given one, which has this `cost`, by the
    /// margin.
    pub fn better_reading(&mut self, cost: i32) -> Option<Scored> {
        self.lower_limit(cost.min(self.noise) - MARGIN);
        self.try_alphabets(self.given, self.units, 0);
        let best = self.found.iter().min_by_key(|found| found.cost);
        if best.is_some_and(|best| self.estimate_if_plain(&best.way).is_some()) {
            return self.take_best();
        }
        let is_good = self.given.coding.is_septets()
            && best.map_or(cost, |best| best.cost) < self.noise * 3 / 4;

        if alternatives::is_unframed(self.subject, self.record) {
            match alternatives::inner_frame(self.subject, self.given, self.trial) {
                Some(InnerFrame::Certain(way)) => return Some(Scored { way, cost: 0 }),
                Some(InnerFrame::Page(way, price)) => self.try_layout(&way, price),
                None => {}
            }
        }
        // Septets that are this good are in no other layout, unless their octets hint at one.
        if !is_good {
            self.try_layouts(LayoutHint::Any);
        } else if let Some(hint) = quick::layout_hint(self.subject.octets, self.record) {
            self.try_layouts(hint);
        }
        self.take_best()
    }

    /// The record in the alphabet of `usual`, if that passes the quick test and wins by the margin.
    /// [`better_reading`](Self::better_reading) would then find it too, unless a third alphabet is
    /// cheaper still.
    pub fn plainly_better(&self, usual: &Way) -> Option<Way> {
        /// What an estimate can be too low by, since it knows no changes of script.
        const ALLOWANCE: i32 = 8 * BIT;
        let own = self.given.coding.alphabet()?;
        let other = usual.coding.alphabet()?;
        // The Latin alphabets are so alike that the quick test passes one for another.
        if own == other
            || own.is_ucs2()
            || is_latin(other)
            || self.record.source.basis == Basis::Header
        {
            return None;
        }
        let way = self.given.in_alphabet(other);
        let estimate = self.estimate_if_plain(&way)?;
        let price = alternatives::price_of_alphabet(other, own, self.subject.options);
        // Most records win by so much that neither reading has to be scored.
        let floor = own.table().and_then(Profile::of).map_or(0, |it| it.floor(self.units));
        if estimate + ALLOWANCE + price + MARGIN < floor.min(self.noise) {
            return Some(way);
        }
        let cost = self.cost_below(&way, &way.coding, self.units, price, self.noise - MARGIN)?;
        let needed = cost + MARGIN + 1;
        (floor >= needed || self.given_cost(needed) == needed).then_some(way)
    }

    /// The estimated cost in the alphabet of `way`, if the record passes the quick test in it, as it
    /// would if the reader had been given that. Such a reading ends the search.
    fn estimate_if_plain(&self, way: &Way) -> Option<i32> {
        let estimate = quick::estimate_if_plain(way.coding.alphabet()?, self.units)?;
        quick::layout_hint(self.subject.octets, self.record).is_none().then_some(estimate)
    }

    /// Scores every reading, for a record that states no coding.
    pub fn try_all(&mut self) {
        self.try_alphabets(self.given, self.units, 0);
        self.try_layouts(LayoutHint::Any);
    }

    /// Scores the record as the earlier records of its file were read, without a price. `None` if
    /// the record states something else, or was read so already.
    pub fn follow(&mut self, usual: &Way) -> Option<Scored> {
        let is_bare = alternatives::is_unframed(self.subject, self.record);
        // A header with elements would have been found, so only an empty one can be usual.
        let has_header = usual.frame == Frame::Udh
            && alternatives::may_have_empty_header(self.subject, self.record);
        let frame = if has_header { Frame::Udh } else { self.given.frame };
        let way = Way { frame, skip: 0, forces_header: false, ..usual.clone() };
        let is_free = !way.contradicts(self.given, self.record) && (is_bare || way.fill_bits == 0);
        if !is_free || way == *self.given {
            return None;
        }
        way.read(&Subject { traces: false, ..*self.subject }, self.given.frame, self.trial);
        let coding = self.trial.coding.as_ref().filter(|_| self.trial.error().is_none())?;
        let score = score_below(coding, sample(self.trial, self.record), UNREADABLE)?;
        Some(Scored { way, cost: score.cost })
    }

    fn try_layouts(&mut self, which: LayoutHint) {
        let alphabet = match &self.given.coding {
            Coding::Alphabet(alphabet) if !alphabet.is_ucs2() => alphabet.clone(),
            _ => self.subject.options.septets(),
        };
        let Self { subject, record, given, .. } = *self;
        let take = |way, price| self.try_layout(&way, price);
        Layouts { subject, record, given, alphabet, take }.list(which);
    }

    /// Reads the record in `way` and scores that, also in other alphabets if it is septets.
    fn try_layout(&mut self, way: &Way, price: i32) {
        // No text takes less than a bit and a half for an octet, which is what UCS-2 digits do.
        if price + self.noise / 6 >= self.limit {
            return;
        }
        let mut trial = std::mem::take(self.trial);
        way.read(&Subject { traces: false, ..*self.subject }, self.given.frame, &mut trial);
        let has_new_error = trial.error().is_some() && self.record.error().is_none();
        if let Some(coding) = trial.coding.as_ref().filter(|_| !has_new_error) {
            let units = sample(&trial, self.record);
            self.try_units(way, coding, units, price);
            if *coding == way.coding && way.skip == 0 {
                self.try_alphabets(way, units, price + SECOND_MISTAKE);
            }
        }
        *self.trial = trial;
    }

    /// Scores `septets` in the other alphabets that are likeliest by a rough count. `way` is how
    /// the septets were got from the record.
    fn try_alphabets(&mut self, way: &Way, septets: &[u8], price: i32) {
        let Some(own) = way.coding.alphabet().filter(|it| !it.is_ucs2()) else { return };
        // A draft alphabet is never the usual reading, even where no coding is stated.
        let price = price + if self.record.source.basis == Basis::Open { MARGIN } else { 0 };
        // No text takes less than three bits a septet, so a high price leaves no alphabet a chance.
        let length = septets.len() as i32;
        if price + 3 * BIT * length >= self.limit || !septets.is_ascii() {
            return;
        }
        // The rough count ignores the order of letters, which saves text about a bit each.
        let saved = BIT * (length + 6);
        let mut shortlist = Vec::new();
        for (alphabet, rough) in rough_costs(septets, saved + MARGIN) {
            if rough + price < self.limit + saved && alphabet != own {
                let options = self.subject.options;
                let price = price + alternatives::price_of_alphabet(alphabet, own, options);
                if rough + price < self.limit + saved {
                    shortlist.push(Shortlisted { alphabet, price, rough });
                }
            }
        }
        shortlist.sort_by_key(|it| it.rough + it.price);
        // The rough count does not see that a letter of another script is odd in a Latin word, so
        // it ranks the Latin alphabets too low.
        let mut rank = 0;
        let mut latin_rank = 0;
        shortlist.retain(|it| {
            let is_latin = is_latin(it.alphabet);
            rank += 1;
            latin_rank += usize::from(is_latin);
            rank <= SHORTLIST || is_latin && latin_rank <= LATIN_SHORTLIST
        });
        for (index, it) in shortlist.iter().enumerate() {
            // Two editions that cost the same have the same cells for this text.
            let is_twin = |earlier: &Shortlisted| {
                earlier.rough == it.rough && earlier.alphabet.identity() == it.alphabet.identity()
            };
            if it.rough + it.price < self.limit + saved
                && !shortlist[..index].iter().any(is_twin)
                && !reads_alike(it.alphabet, own, septets)
            {
                let other = way.in_alphabet(it.alphabet);
                self.try_units(&other, &other.coding, septets, it.price);
            }
        }
    }

    /// Keeps the reading that gives these `units`, if it is text and cheap enough.
    fn try_units(&mut self, way: &Way, coding: &Coding, units: &[u8], price: i32) {
        if let Some(cost) = self.cost_below(way, coding, units, price, self.limit) {
            self.lower_limit(cost + CLOSE);
            self.found.push(Scored { way: way.clone(), cost });
        }
    }

    /// The cost and price of the reading that gives these `units`, if it is text and below `limit`.
    fn cost_below(
        &self,
        way: &Way,
        coding: &Coding,
        units: &[u8],
        price: i32,
        limit: i32,
    ) -> Option<i32> {
        let contradicts = way.contradicts(self.given, self.record);
        let price = price + if contradicts { CONTRADICTION } else { 0 };
        let score = score_below(coding, units, limit - price)?;
        // A reading has to be text by itself, however bad the others are.
        let (fewest, each) = if coding.is_septets() { (4, 8 * BIT) } else { (2, 15 * BIT) };
        let is_padding = units.iter().all(|unit| matches!(unit, 0x00 | 0x7F));
        let is_text =
            score.characters >= fewest && score.cost <= each * score.characters && !is_padding;
        let must_choose = self.record.source.basis == Basis::Open;
        Some(score.cost + price).filter(|&cost| cost < limit && (is_text || must_choose))
    }
}

fn is_latin(alphabet: &Alphabet) -> bool {
    alphabet.table().and_then(Profile::of).is_some_and(|profile| profile.is_latin)
}

/// Whether `septets` are the same text in both alphabets, so that neither can beat the other.
fn reads_alike(one: &Alphabet, other: &Alphabet, septets: &[u8]) -> bool {
    let [one, other] = [one, other].map(|it| it.table().and_then(Profile::of));
    one.zip(other).is_some_and(|(one, other)| one.reads_like(other, septets))
}

struct Shortlisted {
    alphabet: &'static Alphabet,
    price: i32,
    rough: i32,
}
