//! What a frame says about its message.

use super::{Address, Timestamp};

/// What kind of message a frame holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Kind {
    /// A message on its way to its recipient.
    Deliver,
    /// A message on its way from its sender.
    Submit,
    /// What became of a message that was submitted: see [`Envelope::report`].
    StatusReport,
    /// A cell broadcast message.
    Broadcast,
    /// The primary notification of the Earthquake and Tsunami Warning System. It has no text.
    Etws(Hazard),
}

/// What an ETWS primary notification warns of (TS 23.041, 9.3.24).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
#[allow(missing_docs, reason = "the names say it all")]
pub enum Hazard {
    Earthquake,
    Tsunami,
    EarthquakeAndTsunami,
    Test,
    Other,
}

impl Hazard {
    /// `earthquake`, `tsunami`, `earthquake-and-tsunami`, `test` or `other`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Earthquake => "earthquake",
            Self::Tsunami => "tsunami",
            Self::EarthquakeAndTsunami => "earthquake-and-tsunami",
            Self::Test => "test",
            Self::Other => "other",
        }
    }
}

/// The fields around a text. Each is `None` where the frame does not have it, and bare text has
/// none at all.
#[derive(Clone, Debug, Default)]
pub struct Envelope {
    pub(crate) kind: Option<Kind>,
    pub(crate) from: Option<Address>,
    pub(crate) to: Option<Address>,
    pub(crate) smsc: Option<Address>,
    pub(crate) time: Option<Timestamp>,
    pub(crate) class: Option<u8>,
    pub(crate) protocol_id: Option<u8>,
    pub(crate) ports: Option<[u16; 2]>,
    pub(crate) language: Option<Language>,
    pub(crate) page: Option<PageId>,
    pub(crate) report: Option<Box<Report>>,
}

/// What the pages of one broadcast message share.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct PageId {
    pub serial: u16,
    pub message_id: u16,
    pub dcs: u8,
}

impl Envelope {
    /// The kind of message.
    pub fn kind(&self) -> Option<Kind> {
        self.kind
    }

    /// The sender.
    pub fn from(&self) -> Option<&Address> {
        self.from.as_ref()
    }

    /// The recipient. In a status report, that of the message which it is about.
    pub fn to(&self) -> Option<&Address> {
        self.to.as_ref()
    }

    /// The service centre.
    pub fn smsc(&self) -> Option<&Address> {
        self.smsc.as_ref()
    }

    /// When the service centre got the message.
    pub fn time(&self) -> Option<Timestamp> {
        self.time
    }

    /// The message class, from 0 (flash) to 3.
    pub fn class(&self) -> Option<u8> {
        self.class
    }

    /// TP-PID.
    pub fn protocol_id(&self) -> Option<u8> {
        self.protocol_id
    }

    /// The destination port and the source port.
    pub fn ports(&self) -> Option<[u16; 2]> {
        self.ports
    }

    /// The language of a page or a USSD string.
    pub fn language(&self) -> Option<Language> {
        self.language
    }

    /// The serial number of a broadcast.
    pub fn serial(&self) -> Option<u16> {
        self.page.map(|page| page.serial)
    }

    /// The message identifier of a broadcast.
    pub fn message_id(&self) -> Option<u16> {
        self.page.map(|page| page.message_id)
    }

    /// What a status report says.
    pub fn report(&self) -> Option<&Report> {
        self.report.as_deref()
    }
}

/// An ISO 639 code of two or three letters.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Language([u8; 3]);

impl Language {
    /// `None` unless `code` is two or three ASCII letters.
    pub fn new(code: &str) -> Option<Self> {
        Self::from_letters(code.as_bytes())
    }

    pub(super) fn from_letters(letters: &[u8]) -> Option<Self> {
        let code = match *letters {
            [a, b] => [a, b, 0],
            [a, b, c] => [a, b, c],
            _ => return None,
        };
        letters.iter().all(u8::is_ascii_alphabetic).then_some(Self(code))
    }

    /// The letters.
    pub fn as_str(&self) -> &str {
        str::from_utf8(&self.0).unwrap_or_default().trim_end_matches('\0')
    }
}

/// What became of a submitted message (TS 23.040, 9.2.2.3).
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Report {
    pub(crate) reference: u8,
    pub(crate) status: u8,
    pub(crate) discharged: Option<Timestamp>,
    pub(crate) text: Option<String>,
}

/// What a TP-Status comes to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Outcome {
    /// The recipient has the message.
    Delivered,
    /// The service centre is done with it, but cannot confirm that it arrived.
    Completed,
    /// The service centre is still trying.
    Pending,
    /// The service centre has given up.
    Failed,
}

impl Report {
    /// TP-MR of the SMS-SUBMIT that this answers.
    pub fn reference(&self) -> u8 {
        self.reference
    }

    /// TP-Status, as it came.
    pub fn status(&self) -> u8 {
        self.status
    }

    /// What the status comes to. A reserved one counts as "service rejected" (9.2.3.15).
    pub fn outcome(&self) -> Outcome {
        match self.status {
            0x00 => Outcome::Delivered,
            0x01 | 0x02 | 0x10..=0x1F => Outcome::Completed,
            0x20..=0x25 | 0x30..=0x3F => Outcome::Pending,
            _ => Outcome::Failed,
        }
    }

    /// When that happened.
    pub fn discharged(&self) -> Option<Timestamp> {
        self.discharged
    }

    /// What the service centre wrote about it.
    pub fn text(&self) -> Option<&str> {
        self.text.as_deref()
    }
}
