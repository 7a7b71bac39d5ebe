//! A record that was written, and what a caller needs to send it.

use super::{Frame, Warning};
use crate::bulk_hex::encode_hex;

/// One record to send.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Outgoing {
    pub(super) octets: Vec<u8>,
    pub(super) frame: Frame,
    pub(super) number: u8,
    pub(super) dcs: u8,
    pub(super) udhi: bool,
    pub(super) udl: Option<usize>,
    pub(super) tpdu_start: Option<u8>,
    pub(super) message_ref: Option<u8>,
    pub(super) sequence: Option<u32>,
    pub(crate) warnings: Vec<Warning>,
}

impl Outgoing {
    pub(crate) fn empty() -> Self {
        Self {
            octets: Vec::new(),
            frame: Frame::Bare,
            number: 1,
            dcs: 0,
            udhi: false,
            udl: None,
            tpdu_start: None,
            message_ref: None,
            sequence: None,
            warnings: Vec::new(),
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

    /// TP-MR of an SMS-SUBMIT. A modem puts its own in the place of 0: see
    /// [`Found::Sent`](crate::Found::Sent).
    pub fn message_ref(&self) -> Option<u8> {
        self.message_ref
    }

    /// The sequence number of a `submit_sm`, which its [`Response`](crate::Response) has too.
    pub fn sequence(&self) -> Option<u32> {
        self.sequence
    }

    /// Warnings about ways in which a receiver may misread the record.
    pub fn warnings(&self) -> &[Warning] {
        &self.warnings
    }

    pub(crate) fn into_octets(self) -> Vec<u8> {
        self.octets
    }
}
