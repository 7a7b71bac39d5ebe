//! Writing the fields before the user data of a PDU.

use super::{HAS_HEADER, NO_MORE_MESSAGES, RELATIVE_VALIDITY, SUBMIT, WANTS_REPORT};
use crate::frame::{Address, Frame, Timestamp, Validity, rp};

/// The fields of an SMS-SUBMIT or an SMS-DELIVER that do not depend on the text.
///
/// The message reference is the [`Sender`](crate::Sender::message_ref)'s, and the protocol id is
/// one of the [`Extras`](crate::Extras).
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PduHead {
    address: Address,
    /// Only SMS-DELIVER has one.
    time: Option<Timestamp>,
    validity: Option<Validity>,
    prefix: Prefix,
    status_report: bool,
    pub(in crate::frame) class: Option<u8>,
}

/// What comes before the TPDU.
#[derive(Clone, Debug, PartialEq, Eq)]
enum Prefix {
    None,
    /// The SMSC prefix of a modem. Without an address, it stands for the modem's own centre.
    Smsc(Option<Address>),
    /// The fields of RP-DATA, with the centre's address.
    Rp(Address),
}

impl PduHead {
    /// SMS-SUBMIT, after the SMSC prefix that a modem wants. That names the modem's own centre.
    pub fn submit(to: Address) -> Self {
        Self {
            address: to,
            time: None,
            validity: None,
            prefix: Prefix::Smsc(None),
            status_report: false,
            class: None,
        }
    }

    /// SMS-DELIVER, after an empty SMSC prefix.
    pub fn deliver(from: Address, time: Timestamp) -> Self {
        Self { time: Some(time), ..Self::submit(from) }
    }

    /// Names the service centre in the prefix.
    pub fn smsc(self, smsc: Address) -> Self {
        Self { prefix: Prefix::Smsc(Some(smsc)), ..self }
    }

    /// Leaves the SMSC prefix out, so that the records are TPDUs.
    pub fn without_smsc(self) -> Self {
        Self { prefix: Prefix::None, ..self }
    }

    /// Puts each TPDU into RP-DATA, as the body of a SIP message has it: an SMS-SUBMIT from the
    /// handset to `smsc`, and an SMS-DELIVER the other way. Its reference is the
    /// [`Sender`](crate::Sender::message_ref)'s.
    pub fn in_rp_data(self, smsc: Address) -> Self {
        Self { prefix: Prefix::Rp(smsc), ..self }
    }

    /// How long the network tries to deliver an SMS-SUBMIT.
    pub fn validity(self, validity: Validity) -> Self {
        Self { validity: Some(validity), ..self }
    }

    /// Asks for a status report, or in SMS-DELIVER says that the sender gets one.
    pub fn status_report(self, status_report: bool) -> Self {
        Self { status_report, ..self }
    }

    /// The message class, from 0 (flash) to 3. Higher bits are ignored.
    pub fn class(self, class: u8) -> Self {
        Self { class: Some(class & 3), ..self }
    }

    pub(in crate::frame) fn frame(&self) -> Frame {
        match self.prefix {
            Prefix::None => Frame::Tpdu,
            Prefix::Smsc(_) => Frame::Pdu,
            Prefix::Rp(_) => Frame::Rp,
        }
    }

    fn is_submit(&self) -> bool {
        self.time.is_none()
    }

    /// Whether each record takes a message reference.
    pub(in crate::frame) fn has_reference(&self) -> bool {
        self.is_submit() || matches!(self.prefix, Prefix::Rp(_))
    }

    /// Whether a PDU has room for the addresses. One that was read may be longer than that.
    pub(in crate::frame) fn is_writable(&self) -> bool {
        self.address.is_writable()
            && match &self.prefix {
                Prefix::Smsc(Some(smsc)) | Prefix::Rp(smsc) => smsc.is_writable(),
                Prefix::Smsc(None) | Prefix::None => true,
            }
    }

    /// Writes up to the user data length, and says where in `out` the TPDU starts.
    pub(in crate::frame) fn write(
        &self,
        reference: u8,
        protocol_id: u8,
        dcs: u8,
        has_header: bool,
        out: &mut Vec<u8>,
    ) -> usize {
        match &self.prefix {
            Prefix::None => {}
            Prefix::Smsc(None) => out.push(0),
            Prefix::Smsc(Some(smsc)) => smsc.write_smsc(out),
            Prefix::Rp(smsc) => rp::start_data(self.is_submit(), reference, smsc, out),
        }
        let start = out.len();
        let flag = |is_set, flag| if is_set { flag } else { 0 };
        let flags = flag(has_header, HAS_HEADER) | flag(self.status_report, WANTS_REPORT);
        match self.time {
            Some(_) => out.push(NO_MORE_MESSAGES | flags),
            None => out.extend([
                SUBMIT | flags | flag(self.validity.is_some(), RELATIVE_VALIDITY),
                reference,
            ]),
        }
        self.address.write(out);
        out.extend([protocol_id, dcs]);
        match self.time {
            Some(time) => time.write(out),
            None => out.extend(self.validity.map(|period| period.0)),
        }
        start
    }
}
