//! The checks that an input can run on octets before it offers them as a record.

use super::{Reader, Series};
use crate::detect::{Subject, bits_of_text, is_decimal};
use crate::frame::{Frame, Reading, Record, Warning};

/// The bits of evidence that a frame needs where it stands among hashes and ids.
const SURE_FRAME: i32 = 32;
/// Decimal digits look like an address or a time stamp much more easily, and so need more.
const SURE_FRAME_IN_DIGITS: i32 = 48;
/// The bits that hex in a log has to save against noise to be taken for text.
const SURE_TEXT: i32 = 24;
/// The same in another reading than the reader's. Many of those are tried.
const SURE_OTHER_TEXT: i32 = 36;
/// From this many bits, hex that does not look like an id is worth a warning.
const LIKELY_TEXT: i32 = 14;
/// The lengths of common hashes, ids and hardware addresses, in octets.
const ID_LENGTHS: [usize; 12] = [4, 5, 6, 7, 8, 10, 12, 16, 20, 28, 32, 64];

/// The frame that some octets are valid in.
#[derive(Clone, Copy)]
pub(crate) struct ValidFrame {
    pub frame: Frame,
    /// Whether the frame has a length of its own, and nothing is missing or left over.
    pub is_whole: bool,
}

/// How octets that are not valid in any frame read as text.
pub(crate) enum Unframed {
    /// Clearly text, as the reader is set to read them.
    Text,
    /// Clearly text, or a frame with a message, in this other reading.
    Other(Box<Reading>),
    /// Likely text as the reader is set to read them, but too short to be sure of.
    Short,
    Noise,
}

impl Reader {
    /// The frame that `octets` are valid in, whatever frame is set. A header without a text is
    /// none. The record of `series` is overwritten.
    pub(crate) fn valid_frame(&self, octets: &[u8], series: &mut Series) -> Option<ValidFrame> {
        let subject = Subject { traces: false, ..self.subject(octets.get(self.skip..)?) };
        let record = &mut series.record;
        let frame = subject.find_frame(record)?.frame;
        let is_whole = frame.describes_itself() && record.error().is_none();
        (frame != Frame::Udh || !record.units.is_empty()).then_some(ValidFrame { frame, is_whole })
    }

    /// The frame that `octets` are valid in, if they are so with far more evidence than a hash, an
    /// id or a number in a log has by chance.
    pub(crate) fn sure_frame(&self, octets: &[u8], series: &mut Series) -> Option<Frame> {
        let subject = Subject { traces: false, ..self.subject(octets.get(self.skip..)?) };
        let record = &mut series.record;
        let found = subject.find_frame(record)?;
        let needed = if is_decimal(octets) { SURE_FRAME_IN_DIGITS } else { SURE_FRAME };
        let is_sure = found.fit.bits >= needed || subject.evidence(found, record) >= needed;
        (is_sure && (found.frame != Frame::Udh || !record.units.is_empty())).then_some(found.frame)
    }

    /// Scores `octets` that are valid in no frame.
    pub(crate) fn classify_unframed(&self, octets: &[u8]) -> Unframed {
        let reader = Self { frame: None, guesses: false, traces: false, ..self.clone() };
        let record = reader.read(octets);
        let other = record.warnings().iter().find_map(|warning| match warning {
            Warning::OtherReading(reading) => Some(reading.clone()),
            _ => None,
        });
        let is_like_id = ID_LENGTHS.contains(&octets.len()) || is_decimal(octets);
        let Some(other) = other else {
            return match evidence_of_text(&record, &octets[self.skip.min(octets.len())..]) {
                SURE_TEXT.. if record.frame == Some(Frame::Bare) => Unframed::Text,
                LIKELY_TEXT.. if !is_like_id => Unframed::Short,
                _ => Unframed::Noise,
            };
        };
        let has_message = if other.skip > 0 {
            let inner = &octets[other.skip..];
            !other.start().is_empty() && reader.sure_frame(inner, &mut Series::new()).is_some()
        } else {
            let needed = if is_like_id { SURE_OTHER_TEXT } else { LIKELY_TEXT };
            bits_of_text(&reader.guess(true).read(octets)) >= needed
        };
        if has_message { Unframed::Other(other) } else { Unframed::Noise }
    }
}

/// The bits of evidence that `octets`, which gave `record`, are text. An encoder leaves the spare
/// bits after packed septets zero.
fn evidence_of_text(record: &Record, octets: &[u8]) -> i32 {
    let spare = if record.source.is_packed { 8 * octets.len() % 7 } else { 0 };
    let are_zero = octets.last().is_some_and(|last| last.leading_zeros() as usize >= spare);
    bits_of_text(record) + if are_zero { spare as i32 } else { -8 }
}

impl Frame {
    /// The frame that `octets` are a whole and valid record of, if there is one. Text, with or
    /// without a header, is none, and neither is a frame that is damaged.
    ///
    /// ```
    /// use sms7::Frame;
    ///
    /// let tpdu = hex::decode("040B912120550501F000004210512100000002EF35")?;
    /// assert_eq!(Frame::of(&tpdu), Some(Frame::Tpdu));
    /// assert_eq!(Frame::of(&tpdu[..20]), None);
    /// # Ok::<(), hex::FromHexError>(())
    /// ```
    pub fn of(octets: &[u8]) -> Option<Self> {
        let valid = Reader::new().valid_frame(octets, &mut Series::new())?;
        valid.is_whole.then_some(valid.frame)
    }
}
