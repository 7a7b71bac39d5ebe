//! One way to read a record.

use super::Subject;
use crate::alphabet::Alphabet;
use crate::frame::{
    Basis, CharacterSet, Coding, Frame, Packing, ReadOptions, Reading, Record, TextStart, smpp,
};

/// The settings that a reader needs to read a record in one way.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Way {
    pub frame: Frame,
    pub coding: Coding,
    pub packing: Packing,
    pub fill_bits: u8,
    /// The octets before the frame.
    pub skip: usize,
    /// Whether the text starts with a header, though its frame says that there is none.
    pub forces_header: bool,
}

impl Way {
    /// Text that starts with the first bit that `frame` has for it.
    pub fn new(frame: Frame, coding: Coding, packing: Packing) -> Self {
        Self { frame, coding, packing, fill_bits: 0, skip: 0, forces_header: false }
    }

    /// The way in which `record` was read.
    pub fn of(record: &Record, options: &ReadOptions) -> Option<Self> {
        let coding = record.coding.clone()?;
        let is_unpacked = coding.is_septets() && !record.source.is_packed;
        let packing = if is_unpacked { Packing::Unpacked } else { Packing::Packed };
        Some(Self { fill_bits: options.fill_bits, ..Self::new(record.frame?, coding, packing) })
    }

    /// This way, with its septets in another alphabet.
    pub fn in_alphabet(&self, alphabet: &Alphabet) -> Self {
        Self { coding: alphabet.clone().into(), ..*self }
    }

    /// Fills `record` by reading the subject in this way. At first it was read as `given`.
    pub fn read(&self, subject: &Subject, given: Frame, record: &mut Record) {
        if self.skip > 0 {
            let octets = record_after(subject.octets, self.skip);
            Subject { octets, ..*subject }.parse(self.frame, record);
            return;
        }
        let options = &ReadOptions {
            coding: Some(self.coding.clone()),
            packing: Some(self.packing),
            overrides: !self.has_new_fields(given),
            fill_bits: self.fill_bits,
            has_header: if self.forces_header { Some(true) } else { subject.options.has_header },
            ..subject.options.clone()
        };
        Subject { options, ..*subject }.parse(self.frame, record);
    }

    /// Whether this is another frame than `given`, and one that says for itself how its text is coded.
    fn has_new_fields(&self, given: Frame) -> bool {
        self.frame != given && self.frame.describes_itself()
    }

    /// Whether the two ways get the same units from the same text, whatever their alphabets.
    pub fn has_layout_of(&self, other: &Self) -> bool {
        let is_same_kind = if self.coding.is_septets() {
            other.coding.is_septets() && self.packing == other.packing
        } else {
            self.coding == other.coding
        };
        is_same_kind && self.fill_bits == other.fill_bits
    }

    /// Whether the two ways differ in nothing but their alphabets, if at all.
    pub fn has_units_of(&self, other: &Self) -> bool {
        self.frame == other.frame
            && self.skip == other.skip
            && self.forces_header == other.forces_header
            && self.has_layout_of(other)
    }

    /// Whether this way contradicts what `record`, which was read as `given`, says of itself.
    pub fn contradicts(&self, given: &Self, record: &Record) -> bool {
        let id = |way: &Self| way.coding.alphabet().map(Alphabet::identity);
        // SMPP leaves `data_coding` 0 to the SMSC, and many take it for ASCII.
        let is_left_open =
            self.coding == Coding::Ascii && record.source.set == Some(CharacterSet::CentreDefault);
        match record.source.basis {
            _ if self.has_new_fields(given.frame) => false,
            Basis::Header => {
                id(self) != id(given)
                    || !self.has_layout_of(given) && given.frame.describes_itself()
            }
            Basis::Scheme => !self.has_layout_of(given) && !is_left_open,
            Basis::Assumed | Basis::Open | Basis::Settled => false,
        }
    }

    /// Describes this way for a warning on `record`, which was read as `given`. `other` is the
    /// record that this way gives, or `record` itself if they have the same units.
    pub fn describe(
        &self,
        given: &Self,
        options: &ReadOptions,
        record: &Record,
        other: &Record,
    ) -> Reading {
        let has_same_units = self.has_units_of(given);
        let coding = if has_same_units { Some(&self.coding) } else { other.coding() };
        let is_assumed_alphabet = if given.coding.is_septets() {
            self.coding == given.coding
        } else {
            self.coding == options.septets().into()
        };
        let is_same_record = self.skip == 0;
        let edition = |way: &Self| way.coding.alphabet().and_then(Alphabet::edition);
        Reading {
            frame: self.frame,
            coding: self.coding.clone(),
            packing: self.packing,
            fill_bits: self.fill_bits,
            skip: self.skip,
            overrides: self.contradicts(given, record),
            changes_frame: self.frame != given.frame,
            changes_alphabet: is_same_record && self.coding.is_septets() && !is_assumed_alphabet,
            changes_edition: edition(given).is_some_and(|it| Some(it) != edition(self)),
            changes_layout: is_same_record && !has_same_units && !self.has_layout_of(given),
            has_unannounced_header: self.has_unannounced_header(options),
            start: TextStart::new(coding, &other.units),
        }
    }

    /// Whether this way reads a header where a frame or a row says that there is none.
    pub fn has_unannounced_header(&self, options: &ReadOptions) -> bool {
        self.forces_header || self.frame == Frame::Udh && options.has_header == Some(false)
    }
}

/// The octets after the first `skip`, without any SMPP PDUs after the first.
pub(super) fn record_after(octets: &[u8], skip: usize) -> &[u8] {
    let rest = octets.get(skip..).unwrap_or_default();
    let length = smpp::stated_length(rest).filter(|_| smpp::has_valid_header(rest));
    length.and_then(|length| rest.get(..length)).unwrap_or(rest)
}
