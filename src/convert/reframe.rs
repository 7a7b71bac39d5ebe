//! Writing the same septets or octets in another format or frame.

use super::whole::WholeMessage;
use super::{ConvertError, Converter};
use crate::alphabet::{Alphabet, CR};
use crate::codec::{DecodeError, DecodeFault};
use crate::frame::rewrite::{self, Elements, Part, UserData};
use crate::frame::{Coding, Frame, NoticeKind, Record, Target, Warning};

/// Whether `record` becomes one record in `frame`, without its message being joined or split.
pub(super) fn stands_alone(record: &Record, frame: Frame) -> bool {
    match frame {
        Frame::Bare => {
            !record.frame().is_none_or(Frame::describes_itself) && record.header.is_empty()
        }
        Frame::Udh if record.needs_others() => {
            rewrite::has_concat_element(record) && record.frame() != Some(Frame::Cbs)
        }
        // Each of several pages that were carried together has had a header of its own.
        Frame::Udh => !record.header.is_empty() && record.total() == 1,
        _ => true,
    }
}

/// Fails at the first of `units` that is not a septet. `offset` is where they start in their text.
pub(super) fn check_septets(units: &[u8], offset: u64) -> Result<(), DecodeError> {
    if units.is_ascii() {
        return Ok(());
    }
    let at = units.iter().take_while(|unit| unit.is_ascii()).count();
    Err(DecodeError::new(offset + at as u64, DecodeFault::NotSeptet(units[at])))
}

/// The warning for bare text or user data that is written in a character set.
pub(super) fn charset_warning(coding: &Coding) -> Option<Warning> {
    let notice = || NoticeKind::CodingNotStated(coding.describe(), "an SMS alphabet".into());
    coding.is_charset().then(|| notice().into())
}

impl Converter {
    /// Adds the records of `message` in `frame`, with its units unchanged.
    pub(super) fn reframe(
        &mut self,
        message: &dyn WholeMessage,
        frame: Frame,
    ) -> Result<(), ConvertError> {
        let records = message.records();
        if records.iter().all(|record| stands_alone(record, frame)) {
            return records.iter().try_for_each(|record| self.reframe_record(record, frame));
        }
        let first = records[0];
        if first.coding().is_none() {
            self.leave_out(first, "text or data");
            return Ok(());
        }
        if !message.is_complete() {
            return Err(ConvertError::Incomplete);
        }
        let (coding, units) = message.joined_units().ok_or(ConvertError::MixedCodings)?;
        if coding.is_septets() {
            check_septets(&units, 0)?;
        }
        if frame == Frame::Bare {
            self.write_user_data(first, &[], &units, coding);
            return Ok(());
        }

        let mut elements = Elements::of(&records);
        elements.add_ports(first);
        self.warn_of_dropped(&elements);
        let layout =
            self.resplitter.layout(Target::Udh(self.conversion.packing), elements.kept, first);
        let pieces = self.resplitter.units(coding, &units, &layout)?;
        for part in self.resplitter.parts(&pieces, &layout, &records) {
            let is_last = part.concat.is_none_or(|concat| concat.number == concat.total);
            // Only a run of CRs that is longer than a part forces such a cut.
            if !is_last && part.alphabet.is_draft() && part.units.ends_with(&[CR, CR]) {
                self.converted.warnings.push(NoticeKind::CrReadAsFiller.into());
            }
            self.write_with_header(first, part, coding);
        }
        Ok(())
    }

    /// Adds a record that [stands alone](stands_alone) in `frame`.
    pub(super) fn reframe_record(
        &mut self,
        record: &Record,
        frame: Frame,
    ) -> Result<(), ConvertError> {
        if frame.describes_itself() {
            let octets = record.octets().ok_or(ConvertError::NoOctets)?;
            self.write_framed(record, octets, frame);
            return Ok(());
        }
        let Some(coding) = record.coding() else {
            self.leave_out(record, "text or data");
            return Ok(());
        };
        let mut units = record.units();
        if coding.is_septets() {
            check_septets(units, 0)?;
        } else if coding.alphabet().is_some()
            && record.frame().is_some_and(|own| !own.describes_itself())
        {
            // The reader has swapped the octets of little-endian UCS-2, and dropped its byte order
            // mark.
            let original = record.octets().and_then(|it| it.get(record.source.range.clone()));
            units = original.filter(|it| !it.starts_with(units)).unwrap_or(units);
        }
        self.write_user_data(record, &record.header, units, coding);
        Ok(())
    }

    /// Adds `octets`, which are in the frame of `record`, as a record in `frame`.
    pub(super) fn write_framed(&mut self, record: &Record, octets: &[u8], frame: Frame) {
        let own = record.frame().unwrap_or(frame);
        match rewrite::tpdu::reframe(own, frame, octets, &mut self.converted.octets) {
            Some(()) => self.converted.end_record(),
            None => self.leave_out(record, "TPDU"),
        }
    }

    /// Adds `part` of the message of `first` as user data that has a header, if only an empty one.
    pub(super) fn write_with_header(&mut self, first: &Record, part: Part, coding: &Coding) {
        let header = part.header();
        self.write_user_data(
            first,
            if header.is_empty() { &[0] } else { &header },
            part.units,
            coding,
        );
    }

    /// Adds a record of bare text, or of user data if there is a `header`, that is made of `source`.
    pub(super) fn write_user_data(
        &mut self,
        source: &Record,
        header: &[u8],
        units: &[u8],
        coding: &Coding,
    ) {
        if header.is_empty() && units.is_empty() {
            return self.leave_out(source, "text or data");
        }
        if let Some(warning) = charset_warning(coding) {
            self.converted.warnings.push(warning);
        } else if !rewrite::has_language_element(header) {
            self.note_unstated(coding);
        }
        let (conversion, out) = (&self.conversion, &mut self.converted);
        let start = out.octets.len();
        let user_data =
            UserData { header, units, table: coding.alphabet().and_then(Alphabet::table) };
        user_data.write(conversion.packing, conversion.fill, &mut out.octets, &mut out.warnings);
        let written = &out.octets[start..];
        if header.is_empty() && source.octets() != Some(written) && Frame::of(written).is_some() {
            out.warnings.push(Warning::LooksFramed);
        }
        out.frame = if header.is_empty() { Frame::Bare } else { Frame::Udh };
        out.end_record();
    }

    /// Notes that a record is written which does not name its `coding`. A reader has to be set to
    /// that, and can be set to only one for all such records.
    pub(super) fn note_unstated(&mut self, coding: &Coding) {
        let usual = self.unstated.get_or_insert_with(|| coding.clone());
        if usual != coding {
            let warning = NoticeKind::CodingNotStated(coding.describe(), usual.describe()).into();
            if !self.converted.warnings.contains(&warning) {
                self.converted.warnings.push(warning);
            }
        }
    }

    pub(super) fn warn_of_dropped(&mut self, elements: &Elements) {
        let warnings = elements.dropped.iter().map(|&id| NoticeKind::ElementDropped(id).into());
        self.converted.warnings.extend(warnings);
    }

    /// Warns that nothing is written for `record`, since it has no `what`. A record that is no
    /// message needs no warning: it is either a command such as `enquire_link`, or has an error.
    fn leave_out(&mut self, record: &Record, what: &'static str) {
        if record.is_message() {
            self.converted.warnings.push(NoticeKind::NothingToWrite(what).into());
        }
    }
}
