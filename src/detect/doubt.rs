//! Weighing the readings of octets that do not say how they are coded.
//!
//! Another reading wins if it is cheaper by [`MARGIN`] than both the given reading and noise, and
//! is good text besides. Chance makes a reading that much cheaper than noise less than once in two
//! to the power of the margin. docs/doubt.md has the rates that this comes to.

use super::Subject;
use super::ways::{Search, Way};
use crate::alphabet::{Alphabet, Id};
use crate::frame::{Coding, Frame, Packing, Reading, Record, Warning, header};
use crate::traits::BIT;
use crate::weigh::{self, Weight};

const MARGIN: i32 = 9 * BIT;
/// What it costs to name another alphabet.
const NAMING: i32 = 6 * BIT;
/// The least that text takes for each septet.
const CHEAPEST_SEPTET: i32 = 4 * BIT;
/// A long record is judged by this many octets: whole septets, and whole units of UCS-2.
const SAMPLE: usize = 7 * 64;

/// What came of weighing a record.
pub(crate) enum Verdict {
    Stands,
    /// This other reading is clearly text.
    Other(Box<Reading>, Box<Record>),
    /// No reading is text, unless in this other alphabet.
    NoText(Option<Alphabet>),
}

/// What the text of `record` costs. `None` if it has none, or that cannot be decoded.
pub(crate) fn cost_of(record: &Record) -> Option<i32> {
    let is_fill = record.warnings().contains(&Warning::MaybeFill);
    let units = &record.units[..record.units.len() - usize::from(is_fill)];
    record.coding()?.weigh(units).map(Weight::cost)
}

impl Subject<'_> {
    /// Weighs `record`, which is these octets as bare text or user data, against other readings.
    #[inline]
    pub fn weigh(&self, record: &Record) -> Verdict {
        if self.is_plainly_text(record) { Verdict::Stands } else { self.weigh_fully(record) }
    }

    /// Whether `record` is prose in septets, with no sign against it. Most records are.
    #[inline]
    fn is_plainly_text(&self, record: &Record) -> bool {
        let Some(table) = record.coding().and_then(Coding::alphabet).and_then(Alphabet::table)
        else {
            return false;
        };
        // Packed text has high bits, and unpacked text has none.
        let septets = &record.units[..];
        let fits_packing = match self.assumed.packing {
            Some(Packing::Unpacked) => septets.is_ascii(),
            // With SMPP's scheme it is the text that has said whether it is packed.
            None if self.assumed.scheme.is_some() => septets.is_ascii(),
            _ => {
                let text = self.octets.len().saturating_sub(septets.len() - septets.len() / 8);
                self.octets[text..].last_chunk().is_some_and(|end: &[u8; 8]| !end.is_ascii())
                    || !self.octets[text..].is_ascii()
            }
        };
        // Text after a header keeps its place, so it reads well with the header taken for text.
        let may_have_header =
            record.frame == Some(Frame::Bare) && header::at_start(self.octets).is_some();
        // Some scripts lie where the default alphabet has Latin letters, and pass for a token in that.
        let each = if self.is_alphabet_told(record) { 7 * BIT } else { 6 * BIT - 2 };
        let sample = &septets[..septets.len().min(SAMPLE)];
        fits_packing && !may_have_header && table.pairs().cost(sample) < each * sample.len() as i32
    }

    /// Whether the reader was told the alphabet of `record`, or a header names it.
    #[inline]
    fn is_alphabet_told(&self, record: &Record) -> bool {
        let alphabet = || record.coding().and_then(Coding::alphabet);
        self.assumed.coding.is_some() || alphabet().is_some_and(|it| it.identity() != Id::DEFAULT)
    }

    fn weigh_fully(&self, record: &Record) -> Verdict {
        let has_header = record.frame == Some(Frame::Udh)
            || record.frame == Some(Frame::UserData) && self.assumed.has_header == Some(true);
        let header = header::at_start(self.octets).map(|elements| 1 + elements.len());
        let Some(text_octets) = self.octets.len().checked_sub(if has_header {
            header.unwrap_or(usize::MAX)
        } else {
            0
        }) else {
            return Verdict::Stands;
        };
        let is_septets = record.coding().is_some_and(Coding::is_septets);
        let is_unpacked = is_septets && record.units.len() == text_octets && text_octets > 6;

        // Both sides of a long record are cut to the same share.
        let cut = text_octets.saturating_sub(SAMPLE);
        let units = &record.units[..record.units.len() * (text_octets - cut) / text_octets.max(1)];
        let given = match record.coding() {
            Some(Coding::Utf8) if cut > 0 && str::from_utf8(&record.units).is_ok() => {
                return Verdict::Stands;
            }
            Some(coding) if cut > 0 => coding.weigh(units).map(Weight::cost),
            _ => cost_of(record),
        };
        let noise =
            if is_unpacked && units.is_ascii() { 7 } else { 8 } * BIT * (text_octets - cut) as i32;
        let bar = given.map_or(noise, |cost| cost.min(noise)) - MARGIN;
        let sample = Subject { octets: &self.octets[..self.octets.len() - cut], ..*self };
        if let Some(way) = Search::new(sample, bar).run(header, has_header)
            && let other = way.read(self)
            && other.error().is_none()
        {
            return Verdict::Other(Box::new(Way::into_reading(way, &other)), Box::new(other));
        }

        let Some(cost) = given.filter(|_| is_septets) else { return Verdict::Stands };
        let (is_told, septets) =
            (self.is_alphabet_told(record), units.len().min(weigh::MAX_BYTES) as i32);
        let own = 7 * BIT * septets;
        let (bar, is_noise) =
            (cost.min(own) - MARGIN - NAMING, cost >= own + own / 16 + 3 * MARGIN / 2);
        if !is_noise && (is_told || bar < CHEAPEST_SEPTET * septets) {
            return Verdict::Stands;
        }
        match self.other_alphabet(units, bar) {
            None if is_told || !is_noise => Verdict::Stands,
            alphabet => Verdict::NoText(alphabet),
        }
    }

    /// The alphabet in which `septets` are the best prose, if that costs less than `bar`.
    fn other_alphabet(&self, septets: &[u8], bar: i32) -> Option<Alphabet> {
        let costed = Alphabet::all(self.assumed.catalog.edition)
            .map(|alphabet| (Weight::of_units(&alphabet, septets).as_prose, alphabet));
        costed.filter(|&(cost, _)| cost < bar).min_by_key(|&(cost, _)| cost).map(|(_, best)| best)
    }
}
