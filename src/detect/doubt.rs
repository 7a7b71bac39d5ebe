//! Weighing the readings of octets that do not say how they are coded.
//!
//! Another reading wins if it is cheaper by [`MARGIN`] than both the given reading and noise, and
//! is good text besides. Chance makes a reading that much cheaper than noise less than once in two
//! to the power of the margin. docs/doubt.md has the rates that this comes to.

use super::Subject;
use crate::alphabet::{Alphabet, Id};
use crate::codec::DecodeOptions;
use crate::frame::{Assumed, Coding, Frame, Packing, Reading, Record, Warning, cbs, header};
use crate::traits::BIT;
use crate::weigh::{Weight, starts_as_text};

const MARGIN: i32 = 9 * BIT;
/// What it costs to name another alphabet.
const NAMING: i32 = 5 * BIT;
/// The least that text takes for each octet in any coding, and for each septet.
const CHEAPEST_OCTET: i32 = 3 * BIT / 2;
const CHEAPEST_SEPTET: i32 = 4 * BIT;
/// What it costs to say that a text is a code or a token, and not prose.
const LOOSE: i32 = 4 * BIT;
/// How many characters of another reading are shown.
const SHOWN: usize = 24;

/// What came of weighing a record.
pub(crate) enum Verdict {
    Stands,
    /// This other reading is clearly text.
    Other(Box<Reading>, Box<Record>),
    /// No reading is text, unless in this other alphabet.
    NoText(Option<Alphabet>),
}

/// One way to read octets.
#[derive(Clone)]
struct Way {
    frame: Frame,
    coding: Coding,
    packing: Packing,
    fill_bits: u8,
    /// What it costs to name this way, and the octets that it takes for a header.
    price: i32,
}

fn weight_of(record: &Record) -> Option<Weight> {
    let is_fill = record.warnings().contains(&Warning::MaybeFill);
    record.coding()?.weigh(&record.units[..record.units.len() - usize::from(is_fill)])
}

fn cheapest(weight: Weight) -> i32 {
    weight.cost.min(weight.loose_cost + LOOSE)
}

/// What the text of `record` costs. `None` if it has none, or that cannot be decoded.
pub(crate) fn cost_of(record: &Record) -> Option<i32> {
    weight_of(record).map(cheapest)
}

/// Whether the text is better than noise of its kind by itself, whatever its rivals are.
fn is_good(record: &Record, weight: Weight) -> bool {
    let is_septets = record.coding().is_some_and(Coding::is_septets);
    let (fewest, each) = if is_septets { (4, 7) } else { (2, 15) };
    weight.characters >= fewest && cheapest(weight) <= each * BIT * weight.characters
}

/// What it costs that the low bits of `octet` are fill. Nearly every encoder leaves them zero.
fn fill_price(octet: Option<&u8>, bits: u8) -> i32 {
    if octet.is_none_or(|octet| octet.trailing_zeros() >= bits.into()) { 0 } else { 16 * BIT }
}

impl Subject<'_> {
    /// Weighs `record`, which is these octets as bare text or user data, against other readings.
    #[inline]
    pub fn weigh(&self, record: &Record) -> Verdict {
        let table = record.coding().and_then(Coding::alphabet).and_then(Alphabet::table);
        // Some scripts lie where the default alphabet has Latin letters, and pass for a token in that.
        let each = if self.is_alphabet_told(record) { 7 * BIT } else { 6 * BIT - 1 };
        // Packed text has high bits, and unpacked text has none.
        let is_unpacked = self.assumed.packing == Some(Packing::Unpacked);
        let fits_packing = || match is_unpacked {
            true => record.units.is_ascii(),
            false => !self.octets[self.octets.len().saturating_sub(record.units.len() * 7 / 8)..]
                .is_ascii(),
        };
        match table {
            // Text after a header keeps its place, so it reads well with the header taken for text.
            _ if record.frame == Some(Frame::Bare) && header::at_start(self.octets).is_some() => {
                self.weigh_fully(record)
            }
            Some(table) if starts_as_text(table, &record.units, each) && fits_packing() => {
                Verdict::Stands
            }
            _ => self.weigh_fully(record),
        }
    }

    /// Whether the reader was told the alphabet of `record`, or a header names it.
    #[inline]
    fn is_alphabet_told(&self, record: &Record) -> bool {
        let alphabet = record.coding().and_then(Coding::alphabet);
        self.assumed.coding.is_some() || alphabet.is_some_and(|it| it.identity() != Id::DEFAULT)
    }

    fn weigh_fully(&self, record: &Record) -> Verdict {
        if self.octets.len() > Weight::MAX_BYTES * 7 / 8 {
            return self.weigh_start(record);
        }
        let header = header::at_start(self.octets).map(|elements| 1 + elements.len());
        let has_header = record.frame == Some(Frame::Udh)
            || record.frame == Some(Frame::UserData) && self.assumed.has_header == Some(true);
        let text_octets = (self.octets.len() - header.filter(|_| has_header).unwrap_or(0)) as i32;
        let is_septets = record.coding().is_some_and(Coding::is_septets);
        let is_unpacked = is_septets
            && self.assumed.packing == Some(Packing::Unpacked)
            && record.units.is_ascii();
        let noise = if is_unpacked { 7 } else { 8 } * BIT * text_octets;
        let given = cost_of(record);

        let bar = given.map_or(noise, |cost| cost.min(noise)) - MARGIN;
        if bar > CHEAPEST_OCTET * text_octets
            && let Some((way, other)) = self.best(self.ways(has_header, header), bar)
        {
            return Verdict::Other(Box::new(way.into_reading(&other)), Box::new(other));
        }

        let Some(cost) = given.filter(|_| is_septets) else { return Verdict::Stands };
        let (is_told, septets) = (self.is_alphabet_told(record), record.units.len() as i32);
        let own = 7 * BIT * septets;
        let bar = cost.min(own) - MARGIN - NAMING;
        if bar < CHEAPEST_SEPTET * septets || is_told && cost < own + MARGIN {
            return Verdict::Stands;
        }
        match self.other_alphabet(&record.units, bar) {
            None if is_told || cost < own + own / 16 + 3 * MARGIN / 2 => Verdict::Stands,
            alphabet => Verdict::NoText(alphabet),
        }
    }

    /// A long record is judged by its start.
    fn weigh_start(&self, record: &Record) -> Verdict {
        let assumed = Assumed { length: None, ..self.assumed.clone() };
        let octets = &self.octets[..Weight::MAX_BYTES / 4 * 7 / 2];
        // A piece of UTF-8 must not end inside a character.
        let whole = str::from_utf8(octets).err().filter(|error| error.error_len().is_none());
        let octets = &octets[..whole.map_or(octets.len(), |error| error.valid_up_to())];
        let (start, mut piece) =
            (Subject { octets, assumed: &assumed, traces: false }, Record::default());
        start.parse(record.frame.unwrap_or(Frame::Bare), &mut piece);
        match start.weigh_fully(&piece) {
            Verdict::Other(reading, _) => {
                let Reading { frame, coding, packing, fill_bits, .. } = (*reading).clone();
                let way = Way { frame, coding, packing, fill_bits, price: 0 };
                Verdict::Other(reading, Box::new(self.read(&way)))
            }
            verdict => verdict,
        }
    }

    /// The other readings. `header` is the length of one that the octets may start with.
    fn ways(&self, has_header: bool, header: Option<usize>) -> Vec<Way> {
        let septets = Coding::from(self.assumed.septets());
        let way = |frame, coding: &Coding, packing, bits: i32| Way {
            frame,
            coding: coding.clone(),
            packing,
            fill_bits: 0,
            price: bits * BIT,
        };
        // Who names an alphabet means septets, though a script's letters may lie on those of ASCII.
        let is_named = self.assumed.coding.as_ref().is_some_and(Coding::is_septets);
        let as_ascii =
            if is_named && self.octets.is_ascii() { self.octets.len() as i32 } else { 0 };
        let codings = |frame, bits| {
            [
                way(frame, &septets, Packing::Packed, bits),
                way(frame, &septets, Packing::Unpacked, bits),
                way(frame, &Alphabet::ucs2().into(), Packing::Packed, bits),
                way(frame, &Coding::Utf8, Packing::Packed, bits + as_ascii + 6),
                way(frame, &Coding::Latin1, Packing::Packed, bits + as_ascii + 12),
            ]
        };
        if has_header {
            return codings(Frame::Udh, 0).into();
        }
        let mut ways = Vec::from(codings(Frame::Bare, 0));
        if let Some(length) = header {
            // Only packed text has fill bits to speak for an empty header.
            let mut codings = codings(Frame::Udh, (7 * length as i32 - 9).max(12));
            codings[0].price -= if length == 1 { 8 * BIT } else { 0 };
            codings[0].price += fill_price(self.octets.get(length), (7 - length % 7) as u8 % 7);
            ways.extend(codings);
        }
        ways.extend((1..=6).map(|fill_bits| Way {
            fill_bits,
            price: BIT + fill_price(self.octets.first(), fill_bits),
            ..way(Frame::Bare, &septets, Packing::Packed, 0)
        }));
        if let [_, _, _, _, _, page, content @ ..] = self.octets
            && content.len() <= cbs::CONTENT
            && page >> 4 <= page & 0xF
        {
            // The text of a page starts one fill bit into a septet, so that the two differ only in
            // their first six octets.
            let bits = if content.len() == cbs::CONTENT { 24 } else { 44 };
            ways.push(way(Frame::Cbs, &septets, Packing::Packed, bits));
        }
        ways
    }

    /// The cheapest good reading, if it costs less than `bar`.
    fn best(&self, ways: Vec<Way>, mut bar: i32) -> Option<(Way, Record)> {
        let mut best = None;
        for way in ways {
            let record = self.read(&way);
            let weight = weight_of(&record).filter(|&weight| is_good(&record, weight));
            if let Some(cost) = weight.map(|it| cheapest(it) + way.price + self.spare_price(&way))
                && cost < bar
                && record.error().is_none()
            {
                (bar, best) = (cost, Some((way, record)));
            }
        }
        best
    }

    /// What it costs that the last bits are spare in this way. They are zero too.
    fn spare_price(&self, way: &Way) -> i32 {
        let is_packed = way.coding.is_septets() && way.packing == Packing::Packed;
        let spare =
            (8 * self.octets.len() - usize::from(way.fill_bits).min(8 * self.octets.len())) % 7;
        let last = self.octets.last().filter(|_| is_packed && way.frame != Frame::Cbs);
        if last.is_none_or(|last| last.leading_zeros() as usize >= spare) { 0 } else { 8 * BIT }
    }

    fn read(&self, way: &Way) -> Record {
        let assumed = Assumed {
            coding: Some(way.coding.clone()),
            packing: Some(way.packing),
            fill_bits: way.fill_bits,
            scheme: None,
            ..self.assumed.clone()
        };
        let mut record = Record::default();
        Subject { assumed: &assumed, ..*self }.parse(way.frame, &mut record);
        record
    }

    /// The alphabet in which `septets` are the best prose, if that costs less than `bar`.
    fn other_alphabet(&self, septets: &[u8], bar: i32) -> Option<Alphabet> {
        let costed = Alphabet::all(self.assumed.catalog.edition)
            .map(|alphabet| (Weight::of_units(&alphabet, septets).cost, alphabet));
        costed.filter(|&(cost, _)| cost < bar).min_by_key(|&(cost, _)| cost).map(|(_, best)| best)
    }
}

impl Way {
    fn into_reading(self, record: &Record) -> Reading {
        let text = record.text(DecodeOptions::default()).unwrap_or_default();
        let Self { frame, coding, packing, fill_bits, .. } = self;
        Reading { frame, coding, packing, fill_bits, start: text.chars().take(SHOWN).collect() }
    }
}
