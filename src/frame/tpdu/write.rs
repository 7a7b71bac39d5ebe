//! What comes before the user data of a PDU.

use super::{HAS_HEADER, NO_MORE_MESSAGES, RELATIVE_VALIDITY, SUBMIT, WANTS_REPORT};
use crate::frame::{Address, Timestamp, Validity};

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
    has_prefix: bool,
    smsc: Option<Address>,
    status_report: bool,
    pub(in crate::frame) class: Option<u8>,
}

impl PduHead {
    /// SMS-SUBMIT, after the SMSC prefix that a modem wants. That names the modem's own centre.
    pub fn submit(to: Address) -> Self {
        Self {
            address: to,
            time: None,
            validity: None,
            has_prefix: true,
            smsc: None,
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
        Self { has_prefix: true, smsc: Some(smsc), ..self }
    }

    /// Leaves the SMSC prefix out, so that the records are TPDUs.
    pub fn without_smsc(self) -> Self {
        Self { has_prefix: false, smsc: None, ..self }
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

    pub(in crate::frame) fn has_prefix(&self) -> bool {
        self.has_prefix
    }

    pub(in crate::frame) fn is_submit(&self) -> bool {
        self.time.is_none()
    }

    /// Whether a PDU has room for the addresses. One that was read may be longer than that.
    pub(in crate::frame) fn is_writable(&self) -> bool {
        self.address.is_writable() && self.smsc.as_ref().is_none_or(Address::is_writable)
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
        match &self.smsc {
            Some(smsc) => smsc.write_smsc(out),
            None => out.extend(self.has_prefix.then_some(0)),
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
