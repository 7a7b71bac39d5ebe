//! Checking a record's text after it is parsed.

use super::{Reader, Series};
use crate::detect::{Subject, check_text};
use crate::frame::{Basis, Frame, Warning};

impl Reader {
    /// Scores the record that was just parsed from `subject`, and warns of a better reading or
    /// takes it. `is_stated` says that the caller has stated how the text is laid out, so that it
    /// is scored only for a guess. Returns how many octets at the start a guess has skipped.
    #[inline]
    pub(crate) fn score(&self, subject: &Subject, is_stated: bool, series: &mut Series) -> usize {
        let Series { record, history } = series;
        if self.options.has_header == Some(false)
            && record.frame == Some(Frame::Udh)
            && self.options.header.is_none()
            && !is_stated
            && !self.guesses
        {
            record.warn(Warning::UnannouncedHeader(Frame::Udh));
        }
        let is_settled = (is_stated || self.options.overrides)
            && !self.guesses
            && record.source.basis != Basis::Open;
        let skip = if is_settled { 0 } else { check_text(subject, record, history, self.guesses) };
        if skip > 0 {
            self.score_inner_frame(subject, skip, series);
        }
        if series.record.needs_others() || self.keeps_octets {
            series.record.findings().octets = Some(subject.octets[skip..].into());
        }
        skip
    }

    /// Scores the record that a guess has found after `skip` octets.
    #[cold]
    fn score_inner_frame(&self, subject: &Subject, skip: usize, series: &mut Series) {
        self.score(&Subject { octets: &subject.octets[skip..], ..*subject }, false, series);
        series.record.is_guessed = true;
    }
}
