//! Writing one record, and how much text it has room for.

use std::borrow::Cow;

use super::bare::closing_septet;
use super::user_data::write_packed;
use super::warning::Oddity;
use super::{Concat, Fill, Frame, Packing, PageHead, PduHead, Warning, cbs, dcs, header};
use crate::alphabet::{Alphabet, CR, Id};
use crate::codec::{FinalCr, Room, encode_hex, septets_for, septets_in};

/// The octets of user data in one SMS.
const SMS: usize = 140;

/// The records that a text is to become.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Target {
    /// SMS-SUBMIT or SMS-DELIVER.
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
}

/// One record to send.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Outgoing {
    octets: Vec<u8>,
    frame: Frame,
    number: u8,
    dcs: u8,
    udhi: bool,
    udl: Option<usize>,
    tpdu_start: Option<u8>,
    pub(crate) warnings: Vec<Warning>,
}

impl Outgoing {
    pub(crate) fn empty() -> Self {
        let (octets, warnings) = (Vec::new(), Vec::new());
        Self {
            octets,
            frame: Frame::Bare,
            number: 1,
            dcs: 0,
            udhi: false,
            udl: None,
            tpdu_start: None,
            warnings,
        }
    }

    /// The record.
    pub fn octets(&self) -> &[u8] {
        &self.octets
    }

    /// Appends the record as upper-case hex, as a modem wants it.
    #[inline]
    pub fn write_hex(&self, out: &mut Vec<u8>) {
        encode_hex(&self.octets, out);
    }

    /// The frame that it is in.
    pub fn frame(&self) -> Frame {
        self.frame
    }

    /// Its number among the parts, from 1.
    pub fn number(&self) -> u8 {
        self.number
    }

    /// The data coding scheme. Outside a PDU or a page, it serves as SMPP's `data_coding` too.
    pub fn dcs(&self) -> u8 {
        self.dcs
    }

    /// Whether the user data starts with a header.
    pub fn udhi(&self) -> bool {
        self.udhi
    }

    /// TP-UDL: the septets or the octets of the user data. A page has none.
    pub fn udl(&self) -> Option<usize> {
        self.udl
    }

    /// A PDU's length without the SMSC prefix, as `AT+CMGS` wants it.
    pub fn tpdu_length(&self) -> Option<usize> {
        self.tpdu_start.map(|start| self.octets.len() - usize::from(start))
    }

    /// How a reader may get the record wrong.
    pub fn warnings(&self) -> &[Warning] {
        &self.warnings
    }

    pub(crate) fn into_octets(self) -> Vec<u8> {
        self.octets
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Framing<'a> {
    pub target: &'a Target,
    pub fill: Fill,
    pub has_wide_reference: bool,
}

impl Framing<'_> {
    /// No record has room for fewer bytes of units than a page of UCS-2 that names its language.
    pub const LEAST_ROOM: usize = cbs::CONTENT - 2;

    /// Why the target cannot carry any text in `alphabets`, if it cannot.
    #[inline]
    pub fn obstacle(&self, alphabets: &[Alphabet]) -> Option<&'static str> {
        match self.target {
            Target::Pdu(head) if !head.is_writable() => Some("a PDU has no room for this address"),
            Target::Cbs(_) if !alphabets.iter().any(|it| self.allows(it.identity())) => Some(
                "a page can name a language of two letters in the default alphabet or UCS-2, \
                 and one of three in UCS-2 only",
            ),
            _ => None,
        }
    }

    /// Whether a record can say that its text is in `id`.
    pub fn allows(&self, id: Id) -> bool {
        match self.target {
            Target::Cbs(head) => head.scheme(id).is_some(),
            _ => true,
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
            // Whoever sends the bare text will have to add the language elements.
            Target::BareOrUdh(_) => (SMS, header::length(concat, id), 0),
            Target::Cbs(head) => (cbs::CONTENT, written, head.prefix(id).len()),
            _ => (SMS, written, 0),
        };
        let capacity = match id {
            Id::Ucs2 => (octets - header) & !1,
            _ => septets_in(octets) - septets_for(header),
        };
        let final_cr = match self.target {
            Target::Cbs(_) => FinalCr::Filler,
            _ if self.fills(id) => FinalCr::FillerOnBoundary(septets_for(written)),
            _ => FinalCr::Text,
        };
        Room { capacity: capacity - prefix, final_cr }
    }

    /// Makes `record` the one for `units`, which must fit the [`room`](Self::room).
    #[inline]
    pub fn write(
        &self,
        alphabet: &Alphabet,
        units: &[u8],
        concat: Option<Concat>,
        record: &mut Outgoing,
    ) {
        let id = alphabet.identity();
        let header_octets = self.header_length(id, concat);
        let header_units = if id == Id::Ucs2 { header_octets } else { septets_for(header_octets) };
        let length = header_units + units.len();
        record.octets.clear();
        record.warnings.clear();
        record.frame = if header_octets > 0 { Frame::Udh } else { Frame::Bare };
        record.number = concat.map_or(1, |concat| concat.number);
        (record.dcs, record.udhi) = (dcs::for_sms(id, None), header_octets > 0);
        (record.udl, record.tpdu_start) = (Some(length), None);

        let mut units = Cow::from(units);
        match self.target {
            Target::Pdu(head) => {
                record.frame = if head.has_prefix() { Frame::Pdu } else { Frame::Tpdu };
                record.dcs = dcs::for_sms(id, head.class);
                record.tpdu_start =
                    Some(head.write(record.dcs, record.udhi, &mut record.octets) as u8);
                record.octets.push(length as u8);
            }
            Target::Cbs(head) => units = self.start_page(*head, id, &units, concat, record).into(),
            Target::UserData(_) => record.frame = Frame::UserData,
            _ => {
                let table = alphabet.table().filter(|_| self.fills(id));
                let warnings = &mut record.warnings;
                let closing = |table| closing_septet(table, &units, length, self.fill, warnings);
                if let Some(septet) = table.and_then(closing) {
                    units = [&units[..], &[septet]].concat().into();
                    // A doubled CR takes an octet of its own, so a length has to count it.
                    record.udl = Some(length + usize::from(length.is_multiple_of(8)));
                }
            }
        }

        if record.udhi {
            header::write(self.concat_element(concat), id, &mut record.octets);
        }
        if self.is_packed() && id != Id::Ucs2 {
            write_packed(header_octets, &units, &mut record.octets);
        } else {
            record.octets.extend_from_slice(&units);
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
        let scheme = head.scheme(id).unwrap_or(dcs::BroadcastScheme::SEPTETS);
        (record.frame, record.dcs, record.udl) = (Frame::Cbs, scheme.0, None);
        head.write(scheme.0, concat, &mut record.octets);

        let cr = &[0, CR][2 - id.unit_size()..];
        let oddities = [
            (!id.is_draft() && text.ends_with(cr), Oddity::CrReadAsFiller),
            (!id.is_draft() && scheme.has_header(), Oddity::AndroidRefusesHeader),
            (scheme.is_ambiguous(), Oddity::AndroidReadsUcs2),
        ];
        record.warnings.extend(oddities.into_iter().filter(|(is, _)| *is).map(|(_, it)| it.into()));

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
            Target::Pdu(_) | Target::Cbs(_) => true,
        }
    }

    /// Whether records are packed septets without a length, whose spare bits need filling.
    fn fills(&self, id: Id) -> bool {
        self.is_packed()
            && id != Id::Ucs2
            && matches!(self.target, Target::BareOrUdh(_) | Target::Bare(_) | Target::Udh(_))
    }

    /// A page is numbered in its head, and needs no element for that.
    fn concat_element(&self, concat: Option<Concat>) -> Option<Concat> {
        concat.filter(|_| !matches!(self.target, Target::Cbs(_)))
    }

    /// The octets of the header that is written.
    #[inline]
    fn header_length(&self, id: Id, concat: Option<Concat>) -> usize {
        let length = || header::length(self.concat_element(concat), id);
        match self.target {
            Target::Bare(_) => 0,
            Target::BareOrUdh(_) if concat.is_none() => 0,
            Target::Udh(_) => length().max(1),
            _ => length(),
        }
    }
}
