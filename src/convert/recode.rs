//! Encoding a message in another alphabet, and putting it back into its frame.

use super::settings::Recipe;
use super::split::{Layout, Pieces};
use super::whole::WholeMessage;
use super::{ConvertError, Converter, Recoding};
use crate::frame::rewrite::{self, Elements, Part, cbs};
use crate::frame::smpp::rewrite::Pdu;
use crate::frame::{Coding, Extras, Frame, NoticeKind, Packing, Record, Target, Warning, dcs};
use crate::message::SplitError;

impl Converter {
    /// Adds the records of `message` in `frame`, with its text encoded as `recipe` says.
    pub(super) fn recode(
        &mut self,
        message: &dyn WholeMessage,
        recipe: &Recipe,
        frame: Frame,
    ) -> Result<(), ConvertError> {
        let records = message.records();
        let first = records[0];
        if !message.is_complete() {
            return Err(ConvertError::Incomplete);
        }
        if records.iter().any(|record| record.error().is_some()) {
            return Err(ConvertError::Damaged);
        }
        let mut text = String::new();
        if message.decode(recipe.decoding, &mut text)? > 0 {
            self.converted.warnings.extend(first.coding().map(Warning::of_substitution));
        }

        let (pieces, layout) = match frame {
            Frame::Cbs => self.split_pages(&text, recipe, &records)?,
            Frame::Bare
            | Frame::Udh
            | Frame::UserData
            | Frame::Pdu
            | Frame::Tpdu
            | Frame::Rp
            | Frame::Smpp => {
                let layout = self.layout(&records, frame)?;
                (self.resplitter.text(&text, recipe, &layout)?, layout)
            }
        };
        let parts = self.resplitter.parts(&pieces, &layout, &records);
        let coding = Coding::from(pieces.alphabet.clone());
        if let Target::Cbs(head) = layout.target {
            let octets = octets_of(first)?;
            if !cbs::has_scheme(octets) {
                self.note_unstated(&coding);
            }
            let (class, warnings) = (first.envelope().class(), &mut self.converted.warnings);
            for record in cbs::rewrite(octets, head, class, &parts, warnings) {
                self.converted.push(&record);
            }
        } else {
            for (index, &part) in parts.iter().enumerate() {
                // Each part takes the fields of the old one with its number, such as its time stamp.
                let old = records[index.min(records.len() - 1)];
                let old = if old.frame() == first.frame() { old } else { first };
                self.write_part(old, part, &coding, frame)?;
            }
        }
        self.converted.recoding = Some(Recoding {
            parts_before: first.total().into(),
            parts_after: parts.len(),
            changes: pieces.changes,
        });
        Ok(())
    }

    /// The target and the room for the message of `records` in `frame`, which is not CBS.
    fn layout(&mut self, records: &[&Record], frame: Frame) -> Result<Layout, ConvertError> {
        let (first, packing) = (records[0], self.conversion.packing);
        if frame == Frame::Bare && !self.stays_user_data(first) {
            // Bare text was asked for, and so the header goes.
            let layout = self.resplitter.layout(Target::UserData(packing), Extras::new(), first);
            return Ok(Layout { is_unlimited: true, ..layout });
        }
        let mut elements = Elements::of(records);
        if frame == Frame::Udh {
            elements.add_ports(first);
        }
        self.warn_of_dropped(&elements);
        let mut layout = self.resplitter.layout(Target::UserData(packing), elements.kept, first);
        if frame == Frame::Udh {
            layout.target = Target::Udh(packing);
        }
        if let Some(scheme) = first.envelope().coding_scheme()
            && frame.describes_itself()
            && dcs::is_only_for_septets(scheme)
        {
            layout.extras = layout.extras.dcs(scheme);
        }
        if frame == Frame::Smpp {
            let pdu = Pdu::parse(octets_of(first)?).ok_or(ConvertError::Unwritable)?;
            layout.has_wide_reference |= pdu.has_sar() && !rewrite::has_concat_element(first);
            layout.is_unlimited = pdu.uses_payload() && records.len() == 1;
        }
        Ok(layout)
    }

    /// Whether `record` is user data that gets a header exactly when it needs one.
    fn stays_user_data(&self, record: &Record) -> bool {
        record.frame() == Some(Frame::UserData) && self.conversion.frame.is_none()
    }

    /// Cuts `text` into pages. They name its language as before, if the new alphabet lets them.
    fn split_pages(
        &mut self,
        text: &str,
        recipe: &Recipe,
        records: &[&Record],
    ) -> Result<(Pieces, Layout), ConvertError> {
        let mut elements = Elements::of(records);
        elements.drop_all();
        self.warn_of_dropped(&elements);

        let envelope = records[0].envelope();
        let mut split = |with_language| {
            let target = Target::Cbs(cbs::head(envelope, with_language));
            let layout = self.resplitter.layout(target, Extras::new(), records[0]);
            Ok((self.resplitter.text(text, recipe, &layout)?, layout))
        };
        match (split(true), envelope.language()) {
            (
                Err(ConvertError::Split(SplitError::Unfit { .. } | SplitError::Unmappable(_))),
                Some(language),
            ) => {
                let result = split(false);
                self.converted.warnings.push(NoticeKind::LanguageDropped(language).into());
                result
            }
            (result, _) => result,
        }
    }

    /// Adds `part` as a record in `frame`, with the other fields of the record `old`.
    fn write_part(
        &mut self,
        old: &Record,
        part: Part,
        coding: &Coding,
        frame: Frame,
    ) -> Result<(), ConvertError> {
        match frame {
            Frame::Bare | Frame::UserData if self.stays_user_data(old) => {
                self.write_user_data(old, &part.header(), part.units, coding);
            }
            Frame::Bare | Frame::UserData => self.write_user_data(old, &[], part.units, coding),
            Frame::Udh => self.write_with_header(old, part, coding),
            Frame::Smpp => {
                let had_septets = old.coding().is_some_and(Coding::is_septets);
                let packing = match self.conversion.smpp_packing {
                    _ if old.source.is_packed => Packing::Packed,
                    Some(packing) if !had_septets => packing,
                    _ => Packing::Unpacked,
                };
                let (fill, warnings) = (self.conversion.fill, &mut self.converted.warnings);
                let pdu = Pdu::parse(octets_of(old)?).and_then(|pdu| {
                    pdu.rewrite(part, rewrite::has_concat_element(old), packing, fill, warnings)
                });
                self.converted.push(&pdu.ok_or(ConvertError::Unwritable)?);
            }
            Frame::Pdu | Frame::Tpdu | Frame::Rp => {
                let own = old.frame().unwrap_or(frame);
                let octets = rewrite::tpdu::rewrite(own, octets_of(old)?, part);
                self.write_framed(old, &octets.ok_or(ConvertError::Damaged)?, frame);
            }
            // `recode` writes all pages of a message together, and never comes here with one.
            Frame::Cbs => return Err(ConvertError::Damaged),
        }
        Ok(())
    }
}

fn octets_of(record: &Record) -> Result<&[u8], ConvertError> {
    record.octets().ok_or(ConvertError::NoOctets)
}
