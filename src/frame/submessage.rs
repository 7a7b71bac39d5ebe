//! What one record holds.

use super::{Address, Concat, Timestamp};
use crate::alphabet::Alphabet;

#[derive(Clone, Debug, Default)]
pub(crate) struct Submessage {
    pub envelope: Envelope,
    pub concat: Option<Concat>,
    pub body: Body,
}

#[derive(Clone, Debug, Default)]
pub(crate) enum Body {
    /// A status report has no text.
    #[default]
    None,
    Text(Alphabet, Vec<u8>),
    Data(Vec<u8>),
}

/// What the frame says about the message. Bare text and user data say nothing.
#[derive(Clone, Debug, Default)]
pub(crate) struct Envelope {
    pub kind: Option<Kind>,
    pub smsc: Option<Address>,
    /// The sender of an SMS-DELIVER, else the recipient.
    pub address: Option<Address>,
    pub time: Option<Timestamp>,
    /// An ISO 639 code.
    pub language: Option<Box<str>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Kind {
    Deliver,
    Submit,
    StatusReport { reference: u8, status: u8 },
    Page { serial: u16, message_id: u16 },
}
