//! The quick test that nearly all correct text passes, so that it is never scored in full.

use super::SAMPLE;
use crate::alphabet::{Alphabet, Id};
use crate::frame::{Coding, Frame, Record, header};
use crate::model::{BIT, ByScript, Estimate, Profile};

/// Added to an alphabet's limit, since a short text cannot be shown to be wrong anyway.
const SLACK: i32 = 4 * BIT;
/// The start of a text has limits of its own, since junk or the fields of an unnoticed frame can
/// stand before a long text that reads well. Junk can be short, and fields can be cheap.
const START_LIMIT: i32 = 10 * BIT * Estimate::START as i32;
const ODD_START: i32 = 8 * BIT * Estimate::START as i32;
const HEAD_LIMIT: i32 = 8 * BIT * Estimate::HEAD as i32;
/// The most that ordinary ASCII costs for a character, among the words of another script.
const LATIN_LIMIT: i32 = 6 * BIT;

/// Whether `record`, which was read from `octets`, is text with no sign against it.
#[inline]
pub(super) fn is_plainly_text(octets: &[u8], record: &Record) -> bool {
    let Some(Coding::Alphabet(alphabet)) = &record.coding else { return false };
    if alphabet.is_ucs2() {
        return is_plainly_ucs2(&record.units) && !may_start_with_header(&record.units);
    }
    estimate_if_plain(alphabet, &record.units).is_some() && layout_hint(octets, record).is_none()
}

/// The estimated cost of `septets`, if they are ordinary text in `alphabet` from their start.
#[inline]
pub(super) fn estimate_if_plain(alphabet: &Alphabet, septets: &[u8]) -> Option<i32> {
    let profile = Profile::of(alphabet.table()?)?;
    let septets = &septets[..septets.len().min(SAMPLE)];
    let Estimate { total, start, head } = profile.estimate(septets);
    let excess = total - (profile.usual_limit * septets.len() as i32 + SLACK);
    let is_plain = start < START_LIMIT
        && head < HEAD_LIMIT
        && (excess < 0 || is_plain_with_latin(excess, profile, septets));
    is_plain.then_some(total)
}

/// Whether the `excess` of an estimate over its limit is only what it adds for Latin letters.
#[cold]
fn is_plain_with_latin(excess: i32, profile: &Profile, septets: &[u8]) -> bool {
    let is_for_brand_names =
        excess < 2 * BIT * septets.len() as i32 && excess < profile.needless_surcharge(septets);
    is_for_brand_names || is_plain_by_script(profile, septets)
}

/// Whether the Latin words of `septets` and the others are each ordinary text, however many of them
/// are Latin.
fn is_plain_by_script(profile: &Profile, septets: &[u8]) -> bool {
    /// Shorter words, on average, may be the capitals of English in the default alphabet.
    const SHORTEST_WORDS: i32 = 3;
    profile.estimate_by_script(septets).is_some_and(|ByScript { latin, own, own_words }| {
        latin.cost <= LATIN_LIMIT * latin.characters
            && own.cost <= profile.usual_limit * own.characters
            && own.characters >= SHORTEST_WORDS * own_words
    })
}

/// Whether the first few of `septets` are odd enough in `alphabet` to be junk.
pub(super) fn has_odd_start(alphabet: &Alphabet, septets: &[u8]) -> bool {
    let profile = alphabet.table().and_then(Profile::of);
    let start = septets.get(..Estimate::START);
    profile.zip(start).is_some_and(|(profile, start)| profile.estimate(start).total >= ODD_START)
}

/// The other layouts that the octets of a record hint at, however well its septets read.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum LayoutHint {
    /// The text may start with a header.
    Header,
    /// The octets are odd for such septets, so any other layout may be right.
    Any,
}

#[inline]
pub(super) fn layout_hint(octets: &[u8], record: &Record) -> Option<LayoutHint> {
    let text = octets.get(record.source.range.clone()).unwrap_or_default();
    // Packed text has high bits, nearly always in its first eight octets. Unpacked text has none.
    let is_ascii = text.first_chunk::<8>().is_none_or(|start| start.is_ascii()) && text.is_ascii();
    let is_odd = if record.source.is_packed {
        is_ascii && text.len() > 3
    } else {
        !is_ascii || is_unpacked_default(record) && text.iter().any(differs_in_ascii)
    };
    // Fill bits keep the text after a header on septet boundaries. So it reads well even if the
    // header is taken for text.
    let may_have_header = if record.source.range.start == 0 {
        record.frame != Some(Frame::Udh) && header::at_start(octets).is_some()
    } else {
        may_start_with_header(text)
    };
    // An empty header is a zero, which is also how UCS-2 and padding start.
    if is_odd || matches!((text, may_have_header), ([0, 0, ..], _) | ([0, ..], true)) {
        return Some(LayoutHint::Any);
    }
    may_have_header.then_some(LayoutHint::Header)
}

/// Whether `record` is in the default alphabet, a septet per octet, and so much like ASCII.
pub(super) fn is_unpacked_default(record: &Record) -> bool {
    let alphabet = record.coding().and_then(Coding::alphabet);
    !record.source.is_packed && alphabet.is_some_and(|it| it.identity() == Id::DEFAULT)
}

/// Whether a printable ASCII character has this code, and the default alphabet another.
fn differs_in_ascii(code: &u8) -> bool {
    matches!(code, b'$' | b'@' | b'['..=b'`' | b'{'..=b'~')
}

/// Whether `text` starts like a header whose first element is for concatenation, ports or a
/// language.
#[inline]
fn may_start_with_header(text: &[u8]) -> bool {
    matches!(text, [3..=32, 0x00 | 0x04 | 0x05 | 0x08 | 0x24 | 0x25, 1..=4, ..])
}

/// Whether UCS-2 starts with Latin and at most one other alphabetic script. No other coding has so
/// many equal octets below 0x20 at even offsets.
#[inline]
fn is_plainly_ucs2(octets: &[u8]) -> bool {
    let (units, odd) = octets.as_chunks::<2>();
    // With a fixed length, the compiler tests all units at once.
    odd.is_empty()
        && match units.first_chunk::<8>() {
            Some(start) => is_mostly_one_script(start),
            None => is_mostly_one_script(units),
        }
}

#[inline(always)]
fn is_mostly_one_script(units: &[[u8; 2]]) -> bool {
    let halves =
        || units.iter().map(|&unit| i16::from_le_bytes(unit)).map(|it| (it & 0xFF, it >> 8 & 0xFF));
    let script = halves().fold(0, |script, (high, _)| script | if high < 0x20 { high } else { 0 });
    let is_plain = |(high, low)| (high == 0) & (low >= 0x20) | (high != 0) & (high == script);
    4 * halves().map(|unit| u16::from(is_plain(unit))).sum::<u16>() >= 3 * units.len() as u16
}
