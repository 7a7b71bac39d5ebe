//! The other ways to read a record, each with its price.
//!
//! A price is added to the cost of the text. It stands for how seldom that way is the right one,
//! and for octets that the way does not take for text. Prices are in bits inside this file, and in
//! the model's unit where they leave it.

use super::ascii::evidence_for_ascii;
use super::quick::LayoutHint;
use super::way::{Way, record_after};
use super::{Subject, quick};
use crate::alphabet::{Alphabet, Id};
use crate::codec::DecodeOptions;
use crate::frame::{Coding, Frame, Packing, ReadOptions, Record, cbs, header};
use crate::model::{BIT, Score};

/// A coding that every text is also scored in.
struct OtherCoding {
    /// Makes the coding. `None` stands for septets in the alphabet that is assumed.
    coding: Option<fn() -> Coding>,
    packing: Packing,
    price: i32,
    /// A quick test that the octets of a text pass if they can be in this coding.
    may_be: fn(&[u8]) -> bool,
}

const CODINGS: [OtherCoding; 6] = [
    OtherCoding { coding: None, packing: Packing::Packed, price: 0, may_be: |_| true },
    OtherCoding { coding: None, packing: Packing::Unpacked, price: 1, may_be: <[u8]>::is_ascii },
    OtherCoding {
        coding: Some(|| Alphabet::ucs2().into()),
        packing: Packing::Packed,
        price: 2,
        may_be: |_| true,
    },
    OtherCoding {
        coding: Some(|| Coding::Ucs2Le),
        packing: Packing::Packed,
        price: 7,
        may_be: |text| text.len() % 2 == 0,
    },
    OtherCoding {
        coding: Some(|| Coding::Utf8),
        packing: Packing::Packed,
        price: 6,
        may_be: may_start_utf8,
    },
    OtherCoding {
        coding: Some(|| Coding::Latin1),
        packing: Packing::Packed,
        price: 10,
        may_be: is_mostly_ascii,
    },
];

/// The price of ASCII for the default alphabet, or the other way round. These are the commonest
/// faults of SMPP and change only a few characters, so they need less than the usual margin.
const COMMON_FAULT: i32 = -3;
/// The price of a header with an element that sms7 knows. Text hardly ever starts like one.
const KNOWN_HEADER: i32 = 12;
/// Added where the given reading may be a Chinese name. The model finds the characters of names
/// rare, and the two octets of one are often letters of ASCII.
const NAME: i32 = 14;
/// How far into a record a frame is looked for. That is past the headers of Ethernet, IP and TCP.
const MAX_SKIP: usize = 128;
/// No frame that can be found inside a record has fewer octets.
const SHORTEST_FRAME: usize = 10;

fn may_start_utf8(text: &[u8]) -> bool {
    str::from_utf8(&text[..text.len().min(16)]).map_or_else(|it| it.error_len().is_none(), |_| true)
}

fn is_mostly_ascii(text: &[u8]) -> bool {
    (1..=text.len() / 2).contains(&text.iter().filter(|octet| !octet.is_ascii()).count())
}

/// Whether `record` was read as text that starts with the first octet, so that it may have a frame.
pub(super) fn is_unframed(subject: &Subject, record: &Record) -> bool {
    record.frame == Some(Frame::Bare) && subject.options.scheme.is_none()
}

/// Whether `record` was read as bare text that may start with an empty header.
pub(super) fn may_have_empty_header(subject: &Subject, record: &Record) -> bool {
    is_unframed(subject, record)
        && subject.octets.starts_with(&[0])
        && !is_command(subject.octets, record)
}

/// Whether `record` is a command that starts with `@@`, as those of some trackers do. Its `octets`
/// are those of the rest after an empty header.
fn is_command(octets: &[u8], record: &Record) -> bool {
    if !octets.starts_with(&[0]) {
        return false;
    }
    let text = record.text(DecodeOptions::default()).unwrap_or_default();
    let Some(rest) = text.strip_prefix("@@").filter(|rest| rest.is_ascii()) else { return false };
    let has_fields = rest.contains([',', ';', '|', '*', '#', '_']) || rest.matches(':').count() > 1;
    let has_words = rest.split(' ').any(|word| word.bytes().all(|it| it.is_ascii_lowercase()));
    // Prose and one-time codes cost less than this.
    let each = if rest.contains(|c: char| c.is_ascii_digit()) { 5 * BIT - 1 } else { 5 * BIT + 2 };
    let is_dense = Score::of_text(rest.chars(), each * rest.len() as i32 + 4 * BIT).is_none();
    has_fields && !has_words || is_dense
}

fn is_chinese_name(record: &Record) -> bool {
    record.coding().is_some_and(Coding::is_ucs2)
        && record.units.len() <= 8
        && record.units.chunks(2).all(|unit| matches!(unit, [0x4E..=0x9F, _]))
}

/// Lists the other layouts of one record: codings, packings, headers and fill bits.
pub(super) struct Layouts<'a, F> {
    pub subject: &'a Subject<'a>,
    pub record: &'a Record,
    /// The way in which the record was read.
    pub given: &'a Way,
    /// The alphabet for the layouts that are septets.
    pub alphabet: Alphabet,
    /// Takes each layout and its price.
    pub take: F,
}

impl<F: FnMut(Way, i32)> Layouts<'_, F> {
    pub fn list(mut self, which: LayoutHint) {
        let (octets, given) = (self.subject.octets, self.given);
        let text = octets.get(self.record.source.range.clone()).unwrap_or_default();
        if which == LayoutHint::Any {
            self.ascii_or_default(text);
            let for_name = if is_chinese_name(self.record) { NAME } else { 0 };
            self.codings(given.frame, false, text, |_| for_name);
        }

        let is_bare = is_unframed(self.subject, self.record);
        if is_bare || given.frame == Frame::UserData && self.record.source.range.start == 0 {
            if !is_command(octets, self.record) {
                self.after_header(Frame::Udh, octets);
                if which == LayoutHint::Any {
                    self.after_fill_bits();
                }
            }
        } else if given.frame.describes_itself()
            && given.frame != Frame::Cbs
            && self.record.header.is_empty()
            && header::is_known_at_start(text)
        {
            self.after_header(given.frame, text);
        }
        if is_bare {
            self.page();
        }
    }

    fn offer(&mut self, way: Way, price: i32) {
        (self.take)(way, price * BIT);
    }

    fn packed(&self, frame: Frame) -> Way {
        Way::new(frame, self.alphabet.clone().into(), Packing::Packed)
    }

    /// ASCII where a septet per octet was read in the default alphabet, and the other way round.
    fn ascii_or_default(&mut self, text: &[u8]) {
        let frame = self.given.frame;
        if !text.is_ascii() {
            return;
        }
        if quick::is_unpacked_default(self.record) {
            let way = Way::new(frame, Coding::Ascii, Packing::Packed);
            self.offer(way, COMMON_FAULT - evidence_for_ascii(text));
        } else if self.given.coding.is_charset() && evidence_for_ascii(text) < 0 {
            // A coding scheme is contradicted, and the search adds a price for that.
            let way = Way::new(frame, Alphabet::default().into(), Packing::Unpacked);
            self.offer(way, evidence_for_ascii(text).max(2 * COMMON_FAULT));
        }
    }

    /// Each of [`CODINGS`] that `text` can be in. `price` is added to the coding's own.
    fn codings(
        &mut self,
        frame: Frame,
        forces_header: bool,
        text: &[u8],
        price: impl Fn(&OtherCoding) -> i32,
    ) {
        for row in CODINGS.iter().filter(|row| (row.may_be)(text)) {
            let coding = row.coding.map_or_else(|| self.alphabet.clone().into(), |make| make());
            let own_price = match coding {
                // Octets above 0x7F in Latin-1 text are hardly ever valid UTF-8.
                Coding::Utf8 if self.given.coding == Coding::Latin1 => 0,
                // A caller who names an alphabet means septets, even where its letters have the
                // codes of ASCII letters.
                Coding::Utf8 if self.alphabet.identity() != Id::DEFAULT && text.is_ascii() => {
                    row.price + text.len() as i32
                }
                _ if row.packing == Packing::Unpacked
                    && self.alphabet.identity() == Id::DEFAULT =>
                {
                    row.price + evidence_for_ascii(text).max(0)
                }
                _ => row.price,
            };
            let way = Way { forces_header, ..Way::new(frame, coding, row.packing) };
            if !way.has_units_of(self.given) {
                self.offer(way, price(row) + own_price);
            }
        }
    }

    /// The codings of what follows a header, if `octets` start with one.
    fn after_header(&mut self, frame: Frame, octets: &[u8]) {
        let Some(elements) = header::at_start(octets) else { return };
        let length = 1 + elements.len();
        let text = &octets[length..];
        let price = if header::is_known_at_start(octets) {
            KNOWN_HEADER
        } else {
            KNOWN_HEADER.max(7 * length as i32 - 9)
        };
        let for_bits = price_of_stray_bits(text, (7 - length % 7) as u8 % 7);
        self.codings(frame, frame != Frame::Udh, text, |row| match (row.coding, row.packing) {
            // Only the fill bits of packed text speak for an empty header.
            (None, Packing::Packed) if length == 1 => price / 3 + for_bits,
            (None, Packing::Packed) => price + for_bits,
            _ => price,
        });
    }

    /// Packed text whose header was taken away, so that it starts with fill bits.
    fn after_fill_bits(&mut self) {
        let (octets, given) = (self.subject.octets, self.given);
        let zeros = octets.first().map_or(0, |first| first.trailing_zeros());
        for fill_bits in (1..=6).filter(|&bits| bits != given.fill_bits) {
            // Only a longer text can make up for the price of fill bits that are not zero.
            if zeros >= fill_bits.into() || octets.len() > 12 {
                let way = Way { fill_bits, ..self.packed(given.frame) };
                self.offer(way, 1 + price_of_stray_bits(octets, fill_bits));
            }
        }
    }

    /// A CBS page. Read as bare text, it differs only in its first six octets and one fill bit.
    fn page(&mut self) {
        if let [_, _, _, _, _, page, content @ ..] = self.subject.octets
            && (12..=cbs::CONTENT).contains(&content.len())
            && page >> 4 <= page & 0xF
        {
            let price = if content.len() == cbs::CONTENT { 24 } else { 44 };
            self.offer(self.packed(Frame::Cbs), price);
        }
    }
}

/// The price of packed `text` whose fill bits or spare bits are not zero, as nearly all are.
fn price_of_stray_bits(text: &[u8], fill_bits: u8) -> i32 {
    let (Some(first), Some(last)) = (text.first(), text.last()) else { return 0 };
    let spare = (8 * text.len() - usize::from(fill_bits)) % 7;
    16 * i32::from(first.trailing_zeros() < fill_bits.into())
        + 8 * i32::from((last.leading_zeros() as usize) < spare)
}

/// The price of reading septets in `other` where `given` was assumed.
#[inline]
pub(super) fn price_of_alphabet(other: &Alphabet, given: &Alphabet, options: &ReadOptions) -> i32 {
    /// The draft alphabets that sms7 was made for.
    const USUAL: [u8; 4] = [0x1C, 0x1D, 0x22, 0x23];
    let edition = given.edition().unwrap_or(options.catalog.edition);
    let for_edition = if other.edition().is_some_and(|it| it != edition) { 3 } else { 0 };
    let for_id = match other.identity() {
        id if id == given.identity() => 0,
        Id::DEFAULT => 0,
        Id::Draft(code) if USUAL.contains(&code) => 4,
        _ => 8,
    };
    (for_id + for_edition) * BIT
}

/// A valid frame some octets into a record.
pub(super) enum InnerFrame {
    /// Its fields cannot be valid by chance.
    Certain(Way),
    /// A CBS page, which has too few fields for that. It has to win by its text, at this price.
    Page(Way, i32),
}

/// The first valid frame that starts some octets into the subject.
pub(super) fn inner_frame(
    subject: &Subject,
    given: &Way,
    trial: &mut Record,
) -> Option<InnerFrame> {
    let last = MAX_SKIP.min(subject.octets.len().saturating_sub(SHORTEST_FRAME));
    let mut page = None;
    for skip in 1..=last {
        let octets = record_after(subject.octets, skip);
        let inner = Subject { octets, traces: false, ..*subject };
        let Some(frame) = inner.find_frame(trial).map(|found| found.frame) else { continue };
        let way = Way { frame, skip, ..given.clone() };
        if is_certain(frame, trial) {
            return Some(InnerFrame::Certain(way));
        } else if frame == Frame::Cbs && page.is_none() {
            page = Some(InnerFrame::Page(way, (30 + 7 * skip as i32) * BIT));
        }
    }
    page
}

/// Whether `record` is certainly in `frame`. So many places are tried that a frame which is
/// merely valid turns up by chance.
fn is_certain(frame: Frame, record: &Record) -> bool {
    match frame {
        Frame::Smpp => record.error().is_none() || record.is_message(),
        Frame::Pdu | Frame::Tpdu | Frame::Rp => {
            let address = record.envelope.from().or(record.envelope.to());
            let Some(address) = address.and_then(|it| it.wire()) else { return false };
            let is_usual =
                record.error().is_none() && address.is_ordinary_number() && address.is_long();
            record.is_message()
                && address.is_plausible()
                && (record.envelope.time.is_some() || is_usual)
        }
        _ => false,
    }
}
