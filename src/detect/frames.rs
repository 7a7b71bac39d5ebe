//! Which frame a record is in.
//!
//! Each frame whose quick test the octets pass is parsed. Its evidence is that of its structure,
//! from the frame table, and the bits that its text saves against noise. The frame with the most
//! wins, unless bare text has more. Most records clearly fit one frame, and need no scoring.

use super::cost::{cost_as_noise, cost_of, text_units};
use super::{SAMPLE, Subject};
use crate::alphabet::Alphabet;
use crate::frame::kinds::{Candidates, Fit, Strength};
use crate::frame::{Basis, Coding, Frame, ReadOptions, Record};
use crate::model::{BIT, rough_costs};

/// A record whose structure is not enough needs this many bits of evidence with those of its text.
const ENOUGH: i32 = 32;
/// A frame with this many bits of structure can be replaced only by another that is certain.
const DECISIVE: i32 = 40;

/// The frame that a record fits best.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Match {
    pub frame: Frame,
    pub fit: Fit,
}

impl Subject<'_> {
    /// Reads the octets into `record` in the frame that they fit best, if there is one. A record
    /// that is plainly a frame but damaged counts, so that its damage is reported.
    #[inline(always)]
    pub fn find_frame(&self, record: &mut Record) -> Option<Match> {
        match Frame::candidates(self.octets) {
            Candidates::NONE => None,
            frames => self.compare_frames(frames, record),
        }
    }

    #[inline(never)]
    fn compare_frames(&self, mut frames: Candidates, record: &mut Record) -> Option<Match> {
        let mut best = loop {
            let found = match frames.next()? {
                // With the commonest frame as a constant, its row's functions are inlined.
                Frame::Pdu => self.try_frame(Frame::Pdu, record),
                frame => self.try_any_frame(frame, record),
            };
            if let Some(found) = found.filter(|&found| self.is_enough(found, record)) {
                break found;
            }
        };
        for frame in frames {
            self.try_next_frame(frame, &mut best, record);
        }
        let is_certain = best.fit.strength == Strength::Certain;
        (is_certain || !self.is_better_bare(best, record)).then_some(best)
    }

    /// Parses the octets as `frame`, and says how well their structure fits it.
    #[inline(always)]
    fn try_frame(&self, frame: Frame, record: &mut Record) -> Option<Match> {
        let signs = self.parse_inline(frame, record);
        Some(Match { frame, fit: frame.fit(self.octets, record, &signs)? })
    }

    #[inline(never)]
    fn try_any_frame(&self, frame: Frame, record: &mut Record) -> Option<Match> {
        self.try_frame(frame, record)
    }

    /// Replaces the `best` match and its `record` if the octets have more evidence as `frame`.
    #[inline(never)]
    fn try_next_frame(&self, frame: Frame, best: &mut Match, record: &mut Record) {
        let is_decisive = best.fit.strength == Strength::Certain && best.fit.bits >= DECISIVE;
        let mut other = Record::default();
        if let Some(found) = self.try_any_frame(frame, &mut other)
            && (!is_decisive || found.fit.strength == Strength::Certain)
            && self.is_enough(found, &other)
            && self.evidence(found, &other) > self.evidence(*best, record)
        {
            *best = found;
            *record = other;
        }
    }

    #[inline]
    fn is_enough(&self, found: Match, record: &Record) -> bool {
        matches!(found.fit.strength, Strength::Certain | Strength::Valid)
            || self.evidence(found, record) >= ENOUGH
    }

    /// All the bits of evidence for a match, whose `record` this is.
    #[inline(never)]
    pub fn evidence(&self, found: Match, record: &Record) -> i32 {
        let mut text = bits_of_text(record);
        // Pages that do not say how they are coded may as well be UCS-2.
        if record.source.basis == Basis::Open && found.frame == Frame::Cbs {
            let (coding, mut trial) = (Some(Alphabet::ucs2().into()), Record::default());
            let options = &ReadOptions { coding, overrides: true, ..self.options.clone() };
            Subject { options, traces: false, ..*self }.parse(found.frame, &mut trial);
            text = text.max(bits_of_text(&trial));
        }
        found.fit.bits + text
    }

    /// Whether the octets have more evidence as bare text than as the frame that gave `record`.
    /// Bare text names no alphabet, so the likeliest one and UCS-2 are tried too.
    #[inline(never)]
    fn is_better_bare(&self, found: Match, record: &Record) -> bool {
        let mut bare = Record::default();
        Subject { traces: false, ..*self }.parse(Frame::Bare, &mut bare);
        let (units, for_frame) = (text_units(&bare), self.evidence(found, record));
        let is_septets = |record: &Record| record.coding().is_some_and(Coding::is_septets);
        let likeliest = rough_costs(units, 1).next().filter(|_| is_septets(&bare));
        let text_octets = self.octets.get(record.source.range.clone()).unwrap_or_default();
        let bare_readings = [
            (bare.coding.clone(), units),
            (likeliest.map(|(alphabet, _)| alphabet.clone().into()), units),
            (Some(Alphabet::ucs2().into()), self.octets),
        ];
        bare_readings.into_iter().any(|(coding, units)| {
            let Some(coding) = coding else { return false };
            // The text inside the frame may be in that coding too, without saying so.
            let inside = if coding.is_septets() { text_units(record) } else { text_octets };
            let for_bare = bits_saved(&coding, units);
            for_bare > for_frame && for_bare > found.fit.bits + bits_saved(&coding, inside)
        })
    }
}

/// How many bits the text of `record` saves against noise.
pub(crate) fn bits_of_text(record: &Record) -> i32 {
    record.coding().map_or(0, |coding| bits_saved(coding, text_units(record)))
}

/// How many bits `units` save against noise as text in `coding`, or 0 if they are none.
fn bits_saved(coding: &Coding, units: &[u8]) -> i32 {
    // A run of one character is cheap as text, but is as likely to be padding, so only two count.
    let width = if coding.is_ucs2() { 2 } else { 1 };
    let mut kept = Vec::with_capacity(units.len().min(SAMPLE));
    for (index, character) in units[..units.len().min(SAMPLE)].chunks(width).enumerate() {
        let before = |count| &units[(index - count) * width..][..width];
        if index < 2 || character != before(1) || character != before(2) {
            kept.extend_from_slice(character);
        }
    }
    cost_of(coding, &kept).map_or(0, |cost| (cost_as_noise(coding, &kept) - cost).max(0) / BIT)
}
