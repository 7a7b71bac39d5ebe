//! The other ways to read bare octets, and the search for the best of them.

use super::Subject;
use crate::alphabet::{Alphabet, CR};
use crate::codec::DecodeOptions;
use crate::frame::user_data::unpack_filled;
use crate::frame::{Assumed, Coding, Frame, Packing, Reading, Record, cbs};
use crate::traits::BIT;

/// How many characters of another reading are shown.
const SHOWN: usize = 24;

/// One way to read octets.
pub(super) struct Way {
    frame: Frame,
    coding: Coding,
    packing: Packing,
    fill_bits: u8,
}

impl Way {
    fn new(frame: Frame, coding: Coding) -> Self {
        Self { frame, coding, packing: Packing::Packed, fill_bits: 0 }
    }

    pub fn read(&self, subject: &Subject) -> Record {
        let assumed = Assumed {
            coding: Some(self.coding.clone()),
            packing: Some(self.packing),
            fill_bits: self.fill_bits,
            scheme: None,
            ..subject.assumed.clone()
        };
        let mut record = Record::default();
        Subject { assumed: &assumed, ..*subject }.parse(self.frame, &mut record);
        record
    }

    pub fn into_reading(self, record: &Record) -> Reading {
        let mut text = String::new();
        let _ = record.write_text(DecodeOptions::default(), &mut text);
        let Self { frame, coding, packing, fill_bits } = self;
        Reading { frame, coding, packing, fill_bits, start: text.chars().take(SHOWN).collect() }
    }
}

/// Each way has a price in bits, for how seldom it is the right one and for the octets that it does
/// not take for text.
pub(super) struct Search<'a> {
    subject: Subject<'a>,
    /// What a way has to cost less than: the given bar, and then the best way so far.
    bar: i32,
    best: Option<Way>,
    septets: Vec<u8>,
}

impl<'a> Search<'a> {
    pub fn new(subject: Subject<'a>, bar: i32) -> Self {
        Self { subject, bar, best: None, septets: Vec::new() }
    }

    /// The cheapest way that is good text. `header` is the length of one that the octets may start
    /// with, and `has_header` says that they do.
    pub fn run(mut self, header: Option<usize>, has_header: bool) -> Option<Way> {
        let octets = self.subject.octets;
        // No text takes fewer bits for an octet than UCS-2 of digits.
        if self.bar <= 3 * BIT / 2 * (octets.len() - header.unwrap_or(0)) as i32 {
            return None;
        }
        let assumed = self.subject.assumed.septets();
        if let Some(length) = header {
            // Only the fill bits of packed text speak for an empty header.
            let price = if has_header { 0 } else { (7 * length as i32 - 9).max(12) };
            let packed = if length == 1 { price / 3 } else { price };
            let alphabet = self.announced().unwrap_or_else(|| assumed.clone());
            self.try_packed(Way::new(Frame::Udh, alphabet.clone().into()), length, packed);
            self.try_octets(Frame::Udh, &alphabet, &octets[length..], price);
        }
        if !has_header {
            self.try_packed(Way::new(Frame::Bare, assumed.clone().into()), 0, 0);
            self.try_octets(Frame::Bare, &assumed, octets, 0);
            for fill_bits in 1..=6 {
                self.try_packed(
                    Way { fill_bits, ..Way::new(Frame::Bare, assumed.clone().into()) },
                    0,
                    1,
                );
            }
            self.try_page(assumed);
        }
        self.best
    }

    /// The alphabet of the septets after the header.
    fn announced(&self) -> Option<Alphabet> {
        let way = Way::new(Frame::Udh, self.subject.assumed.septets().into());
        way.read(&Subject { traces: false, ..self.subject }).coding?.alphabet().cloned()
    }

    fn try_packed(&mut self, way: Way, header: usize, price: i32) {
        let text = &self.subject.octets[header..];
        let fill_bits = if header > 0 { (7 - header % 7) as u8 % 7 } else { way.fill_bits };
        let (Some(first), Some(last)) = (text.first(), text.last()) else { return };
        // Nearly every encoder leaves the fill bits and the spare bits zero.
        let spare = (8 * text.len() - usize::from(fill_bits)) % 7;
        let oddity = |is_zero: bool, bits| if is_zero { 0 } else { bits };
        let price = price
            + oddity(first.trailing_zeros() >= fill_bits.into(), 16)
            + oddity(last.leading_zeros() as usize >= spare, 8);
        // No septets take fewer bits each than digits do.
        if (price + 4 * text.len() as i32) * BIT >= self.bar + 8 * BIT {
            return;
        }
        let mut septets = std::mem::take(&mut self.septets);
        septets.clear();
        unpack_filled(fill_bits, text, &mut septets);
        septets.pop_if(|last| spare == 0 && matches!(*last, 0 | CR));
        self.try_units(way, &septets, price);
        self.septets = septets;
    }

    /// Tries each coding in which `text` is units as it stands.
    fn try_octets(&mut self, frame: Frame, alphabet: &Alphabet, text: &[u8], price: i32) {
        self.try_units(
            Way { packing: Packing::Unpacked, ..Way::new(frame, alphabet.clone().into()) },
            text,
            price,
        );
        self.try_units(Way::new(frame, Alphabet::ucs2().into()), text, price);
        // Who names an alphabet means septets, though a script's letters may lie on those of ASCII.
        let is_named = self.subject.assumed.coding.as_ref().is_some_and(Coding::is_septets);
        let price = price + if is_named && text.is_ascii() { text.len() as i32 } else { 0 };
        // A sample of UTF-8 may end inside a character.
        let whole = str::from_utf8(text).err().filter(|error| error.error_len().is_none());
        self.try_units(
            Way::new(frame, Coding::Utf8),
            &text[..whole.map_or(text.len(), |it| it.valid_up_to())],
            price + 6,
        );
        if 4 * text.iter().filter(|octet| !octet.is_ascii()).count() <= text.len() {
            self.try_units(Way::new(frame, Coding::Latin1), text, price + 12);
        }
    }

    fn try_units(&mut self, way: Way, units: &[u8], price: i32) {
        if let Some(cost) = cost_if_good(&way.coding, units) {
            self.offer(way, cost + price * BIT);
        }
    }

    fn try_page(&mut self, alphabet: Alphabet) {
        if let [_, _, _, _, _, page, content @ ..] = self.subject.octets
            && (12..=cbs::CONTENT).contains(&content.len())
            && page >> 4 <= page & 0xF
        {
            // The text of a page starts one fill bit into a septet, so that the two readings differ
            // only in their first six octets.
            let price = if content.len() == cbs::CONTENT { 24 } else { 44 };
            let way = Way::new(Frame::Cbs, alphabet.into());
            let page = way.read(&Subject { traces: false, ..self.subject });
            if let Some(cost) = page.coding().and_then(|coding| cost_if_good(coding, &page.units)) {
                self.offer(way, cost + price * BIT);
            }
        }
    }

    fn offer(&mut self, way: Way, cost: i32) {
        if cost < self.bar {
            (self.bar, self.best) = (cost, Some(way));
        }
    }
}

/// A reading has to be better than noise of its kind by itself, whatever its rivals are.
fn cost_if_good(coding: &Coding, units: &[u8]) -> Option<i32> {
    let (fewest, each) = if coding.is_septets() { (4, 7) } else { (2, 15) };
    let weight = coding.weigh(units).filter(|weight| weight.characters >= fewest)?;
    Some(weight.cost()).filter(|&cost| cost <= each * BIT * weight.characters)
}
