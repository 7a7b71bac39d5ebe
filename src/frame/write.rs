//! Writing one record, and how much text it has room for.

use std::borrow::Cow;

use super::bare::closing_for_encoded;
use super::user_data::write_packed;
use super::warning::NoticeKind;
use super::{
    BroadcastScheme, CharacterSet, Concat, Extras, Fill, Frame, Outgoing, Packing, PageHead,
    PduHead, Scheme, SmppHead, cbs, dcs, header, rp,
};
use crate::alphabet::{Alphabet, CR, Id};
use crate::codec::{FinalCr, Room, septets_for, septets_in};

/// The octets of user data in one SMS.
const SMS: usize = 140;

/// The records that a text is to become.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Target {
    /// SMS-SUBMIT or SMS-DELIVER, also [in RP-DATA](PduHead::in_rp_data).
    Pdu(PduHead),
    /// User data as a PDU would hold it, with a header exactly when one is needed. This is what
    /// SMPP wants, with [`Outgoing::dcs`] and [`Outgoing::udhi`] in fields of their own.
    UserData(Packing),
    /// Cell broadcast pages.
    Cbs(PageHead),
    /// Text alone, which is never split.
    Bare(Packing),
    /// User data that always has a header, if only an empty one.
    Udh(Packing),
    /// Bare text if it fits one SMS, and else user data with a header.
    BareOrUdh(Packing),
    /// Whole `submit_sm` PDUs of SMPP 3.4.
    Smpp(SmppHead),
}

/// The numbers that count up from one record to the next.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Counters {
    /// The next TP-MR. Without one, each is 0.
    pub message_ref: Option<u8>,
    /// The next sequence number of SMPP, from 1 to 0x7FFFFFFF.
    pub sequence: u32,
}

/// The settings that decide how encoded text becomes records.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Framing<'a> {
    pub target: &'a Target,
    pub extras: &'a Extras,
    /// Whether the units are 8-bit data. They are then framed as UCS-2 is, but may be odd in
    /// number.
    pub is_data: bool,
    pub fill: Fill,
    pub has_wide_reference: bool,
}

impl Framing<'_> {
    /// How many bytes of units always fit one record, in any alphabet.
    #[inline]
    pub fn least_room(&self) -> usize {
        // The least of all is on a page of UCS-2 that names its language.
        if self.extras.elements.is_empty() { cbs::CONTENT - 2 } else { 0 }
    }

    /// Why the target cannot carry any message in `alphabets`, if it cannot.
    #[inline]
    pub fn why_unfit(&self, alphabets: &[Alphabet]) -> Option<&'static str> {
        let has_elements = !self.extras.elements.is_empty();
        let allows_none = || !alphabets.iter().any(|it| self.allows(it.identity()));
        Some(match self.target {
            Target::Pdu(head) if !head.is_writable() => {
                "this address does not fit in a PDU, which holds 20 digits or a name of 11 septets"
            }
            Target::Smpp(head) if !head.is_writable() => {
                "an address in SMPP is at most 20 characters of ASCII"
            }
            Target::Bare(_) if has_elements => "a bare record has no header for ports or elements",
            Target::Cbs(_) if has_elements || self.is_data => {
                "pages carry only text, without ports or elements"
            }
            _ if self.extras.dcs.is_some() && allows_none() => {
                "the coding scheme does not match any of these alphabets"
            }
            Target::Cbs(_) if allows_none() => {
                "a page can name a language of two letters in the default alphabet or UCS-2, \
                 and one of three in UCS-2 only"
            }
            _ => return None,
        })
    }

    /// Whether a record can say that its units are in `id`.
    #[inline]
    pub fn allows(&self, id: Id) -> bool {
        match (self.target, self.extras.dcs) {
            (Target::Cbs(head), None) => head.scheme(id).is_some(),
            (Target::Cbs(head), Some(dcs)) => {
                let scheme = BroadcastScheme(dcs);
                let needs_prefix = matches!(dcs, 0x10..=0x12) || !head.prefix(id).is_empty();
                scheme.set() == self.set(id)
                    && scheme.has_header() == (id.element_count() > 0)
                    && !needs_prefix
            }
            (Target::Smpp(_), Some(0)) => self.set(id) == CharacterSet::Septets,
            (Target::Smpp(_), Some(dcs)) => Scheme::Smpp(dcs).set() == self.set(id),
            (_, dcs) => dcs.is_none_or(|dcs| Scheme::Sms(dcs).set() == self.set(id)),
        }
    }

    fn set(&self, id: Id) -> CharacterSet {
        match id {
            _ if self.is_data => CharacterSet::Octets,
            Id::Ucs2 => CharacterSet::Ucs2,
            _ => CharacterSet::Septets,
        }
    }

    pub fn max_parts(&self) -> u8 {
        if matches!(self.target, Target::Cbs(_)) { cbs::MAX_PAGES } else { u8::MAX }
    }

    /// The room in the only record of a message, or in each of a message that `is_split`.
    #[inline]
    pub fn room(&self, id: Id, is_split: bool) -> Room {
        let concat =
            is_split.then(|| Concat { is_wide: self.has_wide_reference, ..Concat::default() });
        let written = self.header_length(id, concat);
        let (octets, header, prefix) = match self.target {
            Target::Bare(_) => return Room { capacity: usize::MAX, final_cr: FinalCr::Text },
            // Bare text has no header, but whoever sends it will have to add the language elements.
            // So room is left for them.
            Target::BareOrUdh(_) => (SMS, header::length(concat, &self.extras.elements, id), 0),
            Target::Cbs(head) => (cbs::CONTENT, written, head.prefix(id).len()),
            _ => (SMS, written, 0),
        };
        let capacity = match id {
            // Text is rounded down to whole units, and data is not.
            Id::Ucs2 => octets.saturating_sub(header) & !usize::from(!self.is_data),
            _ => septets_in(octets).saturating_sub(septets_for(header)),
        };
        let final_cr = match self.target {
            Target::Cbs(_) => FinalCr::Filler,
            _ if self.fills(id) => FinalCr::FillerOnBoundary(septets_for(written)),
            _ => FinalCr::Text,
        };
        Room { capacity: capacity - prefix, final_cr }
    }

    /// Writes `units` into `record`, with the fields of the target around them. They must fit the
    /// [`room`](Self::room).
    #[inline]
    pub fn write(
        &self,
        alphabet: &Alphabet,
        units: &[u8],
        concat: Option<Concat>,
        counters: &mut Counters,
        record: &mut Outgoing,
    ) {
        let id = alphabet.identity();
        let dcs = |class| self.extras.dcs.unwrap_or_else(|| dcs::for_sms(self.set(id), class));
        let header_octets = self.header_length(id, concat);
        let header_units = match header_octets {
            0 => 0,
            _ if id == Id::Ucs2 => header_octets,
            _ => septets_for(header_octets),
        };
        let length = header_units + units.len();
        record.octets.clear();
        record.warnings.clear();
        record.frame = if header_octets > 0 { Frame::Udh } else { Frame::Bare };
        record.number = concat.map_or(1, |concat| concat.number);
        record.dcs = dcs(None);
        record.udhi = header_octets > 0;
        record.udl = Some(length);
        record.tpdu_start = None;
        record.message_ref = None;
        record.sequence = None;

        let (mut units, protocol_id) = (Cow::from(units), self.extras.protocol_id);
        match self.target {
            Target::Pdu(head) => {
                record.frame = head.frame();
                record.dcs = dcs(head.class);
                let reference = counters.message_ref.unwrap_or(0);
                if head.has_reference() {
                    record.message_ref = Some(reference);
                    counters.message_ref = counters.message_ref.map(|it| it.wrapping_add(1));
                }
                let start =
                    head.write(reference, protocol_id, record.dcs, record.udhi, &mut record.octets);
                record.tpdu_start = Some(start as u8);
                record.octets.push(length as u8);
            }
            Target::Smpp(head) => {
                record.frame = Frame::Smpp;
                record.dcs = self.extras.dcs.unwrap_or_else(|| head.data_coding(self.set(id)));
                record.sequence = Some(counters.sequence);
                head.write(
                    counters.sequence,
                    protocol_id,
                    record.dcs,
                    record.udhi,
                    &mut record.octets,
                );
                counters.sequence = counters.sequence % 0x7FFF_FFFF + 1;
            }
            Target::Cbs(head) => units = self.start_page(*head, id, &units, concat, record).into(),
            Target::UserData(_) => record.frame = Frame::UserData,
            Target::Bare(_) | Target::Udh(_) | Target::BareOrUdh(_) => {}
        }

        let start = record.octets.len();
        if record.udhi {
            header::write(
                self.concat_element(concat),
                &self.extras.elements,
                id,
                &mut record.octets,
            );
        }
        if self.is_packed() && id != Id::Ucs2 {
            write_packed(header_octets, &units, &mut record.octets);
        } else {
            record.octets.extend_from_slice(&units);
        }
        if let Some(table) = alphabet.table().filter(|_| self.fills(id))
            && let Some(septet) =
                closing_for_encoded(table, &units, length, self.fill, &mut record.warnings)
        {
            match record.octets.last_mut() {
                Some(last) if !length.is_multiple_of(8) => *last |= septet << 1,
                // A doubled CR takes an octet of its own, so a length has to count it.
                _ => {
                    record.octets.push(septet);
                    record.udl = Some(length + 1);
                }
            }
        }
        if let Target::Smpp(head) = self.target {
            let needs_class = self.extras.dcs.is_none() && self.set(id) == CharacterSet::Ucs2;
            head.finish(&mut record.octets, start, needs_class);
        } else if let (Frame::Rp, Some(tpdu_start)) = (record.frame, record.tpdu_start) {
            rp::finish_data(&mut record.octets, tpdu_start.into());
        }
    }

    /// Writes the head of a page, and returns its units: the language, the text and the filler.
    fn start_page(
        &self,
        head: PageHead,
        id: Id,
        text: &[u8],
        concat: Option<Concat>,
        record: &mut Outgoing,
    ) -> Vec<u8> {
        let scheme = self
            .extras
            .dcs
            .map(BroadcastScheme)
            .or(head.scheme(id))
            .unwrap_or(BroadcastScheme::SEPTETS);
        record.frame = Frame::Cbs;
        record.dcs = scheme.0;
        record.udl = None;
        head.write(scheme.0, concat, &mut record.octets);

        let cr = &[0, CR][2 - id.unit_size()..];
        if !id.is_draft() && text.ends_with(cr) {
            record.warnings.push(NoticeKind::CrReadAsFiller.into());
        }
        if !id.is_draft() && scheme.has_header() {
            record.warnings.push(NoticeKind::AndroidRefusesHeader.into());
        }
        if scheme.is_ambiguous() {
            record.warnings.push(NoticeKind::AndroidReadsUcs2.into());
        }

        let mut units = head.prefix(id);
        units.extend(text);
        units.extend(cr.iter().cycle().take(self.room(id, false).capacity - text.len()));
        units
    }

    fn is_packed(&self) -> bool {
        use Target::{Bare, BareOrUdh, Udh, UserData};
        match self.target {
            UserData(packing) | Bare(packing) | Udh(packing) | BareOrUdh(packing) => {
                *packing == Packing::Packed
            }
            Target::Smpp(head) => head.packing == Packing::Packed,
            Target::Pdu(_) | Target::Cbs(_) => true,
        }
    }

    /// Whether records are packed septets without a length, whose spare bits need filling.
    fn fills(&self, id: Id) -> bool {
        let has_length =
            matches!(self.target, Target::UserData(_) | Target::Pdu(_) | Target::Cbs(_));
        !has_length && id != Id::Ucs2 && self.is_packed()
    }

    /// The concatenation element to write. A page has none, since its head has its number.
    fn concat_element(&self, concat: Option<Concat>) -> Option<Concat> {
        concat.filter(|_| !matches!(self.target, Target::Cbs(_)))
    }

    /// The octets of the header that is written.
    #[inline]
    fn header_length(&self, id: Id, concat: Option<Concat>) -> usize {
        let length = || header::length(self.concat_element(concat), &self.extras.elements, id);
        match self.target {
            Target::Bare(_) => 0,
            Target::BareOrUdh(_) if concat.is_none() && self.extras.elements.is_empty() => 0,
            Target::Udh(_) => length().max(1),
            _ => length(),
        }
    }
}
