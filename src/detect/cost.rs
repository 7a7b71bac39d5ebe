//! Scoring the text of a record with the language model.

use crate::alphabet::{Alphabet, CR};
use crate::frame::{Coding, Record, Warning};
use crate::model::{BIT, Profile, Score};

/// A long text is judged by this many octets.
pub(crate) const SAMPLE: usize = 4096;

/// The cost of `units` as text in `coding`: a septet per byte, or else octets. `None` if they
/// cannot be decoded.
pub(super) fn cost_of(coding: &Coding, units: &[u8]) -> Option<i32> {
    score_below(coding, units, i32::MAX).map(|score| score.cost)
}

/// Like [`cost_of`], but gives up with `None` once the characters so far have cost `limit`. A
/// character that is cut at the end is no fault, since parts and samples are cut anywhere.
pub(super) fn score_below(coding: &Coding, units: &[u8], limit: i32) -> Option<Score> {
    match coding {
        Coding::Data => None,
        Coding::Alphabet(alphabet) => match alphabet.table() {
            Some(_) if !units.is_ascii() => None,
            Some(table) => match Profile::of(table) {
                Some(profile) => profile.score(units, limit),
                None => Profile::new(table).score(units, limit),
            },
            None => {
                let (pairs, odd) = units.as_chunks();
                let text = char::decode_utf16(pairs.iter().map(|&pair| u16::from_be_bytes(pair)));
                let text = text.map(Result::ok).chain(odd.first().map(|_| None));
                Score::of_text(text.map(|c| c.unwrap_or(char::REPLACEMENT_CHARACTER)), limit)
            }
        },
        _ => {
            let (text, valid) = coding.valid_start(units);
            let is_cut =
                || *coding == Coding::Utf8 && valid > 0 && is_cut_character(&units[valid..]);
            if valid < units.len() && !is_cut() {
                return None;
            }
            let score = Score::of_text(text.chars(), limit)?;
            Some(Score { cost: score.cost + 8 * BIT * (units.len() - valid) as i32, ..score })
        }
    }
}

fn is_cut_character(octets: &[u8]) -> bool {
    str::from_utf8(octets).is_err_and(|error| error.error_len().is_none())
}

/// The units of `record` without those at its end that may be fill.
pub(super) fn text_units(record: &Record) -> &[u8] {
    let is_fill = record.warnings().contains(&Warning::MaybeFill);
    let units = &record.units[..record.units.len() - usize::from(is_fill)];
    let is_septets = record.coding().is_some_and(Coding::is_septets);
    &units[..units.len() - units.iter().rev().take_while(|&&unit| is_septets && unit == CR).count()]
}

/// The units of `record` to score. Each reading of a long text is cut to the same share as `given`.
pub(super) fn sample<'a>(record: &'a Record, given: &Record) -> &'a [u8] {
    let units = text_units(record);
    let octets = given.source.range.len();
    if octets <= SAMPLE { units } else { &units[..(units.len() * SAMPLE / octets) & !1] }
}

/// The cost of `units` as random noise, which is their own length in bits. Real text is cheaper than that.
pub(super) fn cost_as_noise(coding: &Coding, units: &[u8]) -> i32 {
    let bits = if coding.is_septets() && units.is_ascii() { 7 } else { 8 };
    bits * BIT * units.len() as i32
}

/// Whether hex digits that a modem shows are far likelier to be UCS-2, with these `octets`, than a
/// number or a token that someone typed.
pub(crate) fn is_ucs2_in_hex(octets: &[u8]) -> bool {
    /// A lower margin would turn more one-time codes into letters.
    const MARGIN: i32 = 12 * BIT;
    let octets = &octets[..octets.len().min(SAMPLE)];
    // Two decimal digits are 6.6 bits. Codes have up to 10 of them.
    let (each, fewest) = if is_decimal(octets) { (27, 6) } else { (8 * BIT, 4) };
    let as_ucs2 = cost_of(&Alphabet::ucs2().into(), octets);
    octets.len() >= fewest && as_ucs2.is_some_and(|cost| cost + MARGIN < each * octets.len() as i32)
}

/// Whether the hex of `octets` is decimal digits.
pub(crate) fn is_decimal(octets: &[u8]) -> bool {
    octets.iter().all(|octet| octet & 0xF < 10 && octet >> 4 < 10)
}
