//! Writing one record, and how much text it has room for.

use std::borrow::Cow;

use super::bare::closing_septet;
use super::user_data::write_packed;
use super::{Concat, Fill, Notice, PageHead, PduHead, cbs, dcs, header};
use crate::alphabet::{Alphabet, CR, Id};
use crate::codec::{FinalCr, Room, septets_for, septets_in};

/// The octets of user data in one SMS.
const SMS: usize = 140;

#[derive(Clone, Debug)]
pub(crate) enum Frame {
    /// Bare if the message fits one SMS, else with a header.
    Auto,
    Bare,
    /// User data that always has a header, if only an empty one.
    Udh,
    /// User data as a PDU would hold it, for a caller who keeps its length and header flag.
    UserData,
    Pdu(PduHead),
    Cbs(PageHead),
}

#[derive(Clone, Debug)]
pub(crate) struct Framing {
    pub frame: Frame,
    /// Whether septets are packed. In PDUs and pages they must be.
    pub is_packed: bool,
    pub fill: Fill,
    pub has_wide_reference: bool,
}

/// What a sender needs to know of a record.
#[derive(Clone, Debug, Default)]
pub(crate) struct Written {
    pub dcs: u8,
    pub has_header: bool,
    /// TP-UDL. A page has none.
    pub length: Option<usize>,
    /// A PDU's length without the SMSC prefix.
    pub tpdu_length: Option<usize>,
    pub notices: Vec<Notice>,
}

impl Framing {
    pub fn new(frame: Frame) -> Self {
        Self { frame, is_packed: true, fill: Fill::Cr, has_wide_reference: false }
    }

    /// The room in the only record of a message, or in each of a message that `is_split`.
    pub fn room(&self, id: Id, is_split: bool) -> Room {
        let concat =
            is_split.then(|| Concat { is_wide: self.has_wide_reference, ..Concat::default() });
        let written = self.header_length(id, concat);
        let (octets, header) = match self.frame {
            Frame::Bare => return Room { capacity: usize::MAX, final_cr: FinalCr::Text },
            // Whoever sends the bare text will have to add the language elements.
            Frame::Auto => (SMS, header::length(concat, id)),
            Frame::Cbs(_) => (cbs::CONTENT, written),
            _ => (SMS, written),
        };
        let capacity = match id {
            Id::Ucs2 => (octets - header) & !1,
            _ => septets_in(octets) - septets_for(header),
        };
        let final_cr = match self.frame {
            Frame::Cbs(_) => FinalCr::Filler,
            _ if self.fills(id) => FinalCr::FillerOnBoundary(septets_for(written)),
            _ => FinalCr::Text,
        };
        Room { capacity, final_cr }
    }

    /// Appends the record for `units`, which must fit the [`room`](Self::room).
    pub fn write(
        &self,
        alphabet: &Alphabet,
        units: &[u8],
        concat: Option<Concat>,
        out: &mut Vec<u8>,
    ) -> Written {
        let id = alphabet.identity();
        let mut header = Vec::new();
        if self.header_length(id, concat) > 0 {
            header::write(self.concat_element(concat), id, &mut header);
        }
        let header_units = if id == Id::Ucs2 { header.len() } else { septets_for(header.len()) };
        let mut length = header_units + units.len();
        let mut written = Written {
            dcs: dcs::for_sms(id, None),
            has_header: !header.is_empty(),
            ..Written::default()
        };

        let mut units = Cow::from(units);
        let mut tpdu_start = None;
        match &self.frame {
            Frame::Pdu(head) => {
                written.dcs = dcs::for_sms(id, head.class);
                tpdu_start = Some(head.write(written.dcs, written.has_header, out));
                out.push(length as u8);
            }
            Frame::Cbs(head) => {
                written.dcs = dcs::for_broadcast(id);
                head.write(written.dcs, concat, out);
                let cr = &[0, CR][2 - id.unit_size()..];
                if !id.is_draft() && units.ends_with(cr) {
                    written.notices.push(Notice::CrReadAsFiller);
                }
                let spare = self.room(id, false).capacity - units.len();
                units.to_mut().extend(cr.iter().cycle().take(spare));
            }
            _ => {
                let table = alphabet.table().filter(|_| self.fills(id));
                let notices = &mut written.notices;
                let closing = |table| closing_septet(table, &units, length, self.fill, notices);
                if let Some(septet) = table.and_then(closing) {
                    units.to_mut().push(septet);
                    // A doubled CR takes an octet of its own, so a length has to count it.
                    length += usize::from(length.is_multiple_of(8));
                }
            }
        }

        if self.is_packed && id != Id::Ucs2 {
            write_packed(&header, &units, out);
        } else {
            out.extend(header);
            out.extend_from_slice(&units);
        }
        written.length = (!matches!(self.frame, Frame::Cbs(_))).then_some(length);
        written.tpdu_length = tpdu_start.map(|start| out.len() - start);
        written
    }

    /// Whether records are packed septets without a length, whose spare bits need filling.
    fn fills(&self, id: Id) -> bool {
        self.is_packed
            && id != Id::Ucs2
            && matches!(self.frame, Frame::Auto | Frame::Bare | Frame::Udh)
    }

    /// A page is numbered in its head, and needs no element for that.
    fn concat_element(&self, concat: Option<Concat>) -> Option<Concat> {
        concat.filter(|_| !matches!(self.frame, Frame::Cbs(_)))
    }

    /// The octets of the header that is written.
    fn header_length(&self, id: Id, concat: Option<Concat>) -> usize {
        let length = header::length(self.concat_element(concat), id);
        match self.frame {
            Frame::Bare => 0,
            Frame::Auto if concat.is_none() => 0,
            Frame::Udh => length.max(1),
            _ => length,
        }
    }
}
