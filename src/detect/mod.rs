//! Which frame a record proves itself to be, and which reading of bare octets is text.
//!
//! The parsers in `frame` know nothing of this.

mod doubt;
mod proof;
mod ways;

pub(crate) use doubt::{Verdict, cost_of};
pub(crate) use proof::may_be_framed;

use crate::frame::tpdu::{self, Evidence};
use crate::frame::user_data::{self, Shape};
use crate::frame::{Assumed, Coding, Cursor, Frame, Packing, Record, cbs, rp, smpp};

/// Some octets, and what was said about them.
#[derive(Clone, Copy)]
pub(crate) struct Subject<'a> {
    pub octets: &'a [u8],
    pub assumed: &'a Assumed,
    pub traces: bool,
}

impl Subject<'_> {
    /// Reads the octets as `frame`, whether or not they are that.
    #[inline]
    pub fn parse(&self, frame: Frame, record: &mut Record) -> Evidence {
        record.reset(Some(frame), self.traces);
        let cursor = &mut Cursor::new(self.octets, self.assumed, record);
        let mut evidence = Evidence::default();
        let result = match frame {
            Frame::Bare | Frame::Udh | Frame::UserData => self.parse_user_data(frame, cursor),
            Frame::Pdu => {
                cursor.title("PDU");
                tpdu::read_with_smsc(cursor, &mut evidence)
            }
            Frame::Tpdu => {
                cursor.title("TPDU");
                tpdu::read(cursor, &mut evidence)
            }
            Frame::Rp => rp::read(cursor, &mut evidence),
            Frame::Smpp => smpp::read(cursor),
            Frame::Cbs => cbs::read(cursor, cbs::Form::of(self.octets)),
        };
        if let Err(error) = result {
            record.fail(error);
        }
        evidence
    }

    /// Like [`parse`](Self::parse) as bare text, with a short cut for the commonest record of all.
    #[inline]
    pub fn parse_bare(&self, record: &mut Record) {
        match self.assumed {
            Assumed {
                coding: Some(Coding::Alphabet(alphabet)),
                packing: None | Some(Packing::Packed),
                fill_bits: 0,
                scheme: None,
                length: None,
                ..
            } if !self.traces
                && let Some(table) = alphabet.table() =>
            {
                record.reset(Some(Frame::Bare), false);
                user_data::read_packed(table, self.octets, self.assumed.fill, record);
                record.coding = Some(Coding::Alphabet(alphabet.clone()));
            }
            _ => drop(self.parse(Frame::Bare, record)),
        }
    }

    #[inline]
    fn parse_user_data(&self, frame: Frame, cursor: &mut Cursor) -> Result<(), crate::FrameError> {
        let has_header = frame == Frame::Udh
            || frame == Frame::UserData && self.assumed.has_header == Some(true);
        cursor.title(match frame {
            _ if has_header => "user data with a header",
            Frame::Bare => "bare text",
            _ => "user data",
        });
        cursor.record.envelope.class = self.assumed.scheme.and_then(|scheme| scheme.class());
        user_data::read(cursor, Shape::assumed(self.assumed, has_header, self.octets.len()))
    }
}
