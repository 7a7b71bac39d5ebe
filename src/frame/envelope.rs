//! A message's addresses, times and other fields, apart from its text.

use super::{Address, Command, Expiry, Receipt, Report, Response, Scheme, Timestamp, Waiting};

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
    /// A handset's answer to an SMS-DELIVER: see [`Envelope::failure_cause`].
    DeliverReport,
    /// A service centre's answer to an SMS-SUBMIT: see [`Envelope::failure_cause`].
    SubmitReport,
    /// A request about a message that was submitted: see [`Envelope::command`].
    Command,
}

impl Kind {
    /// `deliver`, `submit`, `status-report`, `cbs`, `etws`, `deliver-report`, `submit-report` or
    /// `command`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Deliver => "deliver",
            Self::Submit => "submit",
            Self::StatusReport => "status-report",
            Self::Broadcast => "cbs",
            Self::Etws(_) => "etws",
            Self::DeliverReport => "deliver-report",
            Self::SubmitReport => "submit-report",
            Self::Command => "command",
        }
    }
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
    pub(crate) validity: Option<Expiry>,
    pub(crate) scheme: Option<Scheme>,
    pub(crate) class: Option<u8>,
    pub(crate) protocol_id: Option<u8>,
    pub(crate) ports: Option<[u16; 2]>,
    pub(crate) language: Option<Language>,
    pub(crate) page: Option<PageId>,
    pub(crate) message_ref: Option<u8>,
    report_fields: Option<Box<ReportFields>>,
}

/// The fields of reports, receipts, commands and waiting indications. They are boxed since few
/// records have any.
#[derive(Clone, Debug, Default)]
pub(crate) struct ReportFields {
    pub report: Option<Report>,
    pub receipt: Option<Receipt>,
    pub response: Option<Response>,
    pub command: Option<Command>,
    pub waiting: Option<Waiting>,
    pub failure_cause: Option<u8>,
    pub rp_cause: Option<u8>,
    pub recipients: Vec<Address>,
}

/// The fields that all pages of one broadcast message share.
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

    /// The recipients of SMPP's `submit_multi`, which has no [`to`](Self::to). A distribution list
    /// is given by its name.
    pub fn recipients(&self) -> &[Address] {
        self.report_fields.as_ref().map_or(&[], |fields| &fields.recipients)
    }

    /// The service centre.
    pub fn smsc(&self) -> Option<&Address> {
        self.smsc.as_ref()
    }

    /// When the service centre got the message.
    pub fn time(&self) -> Option<Timestamp> {
        self.time
    }

    /// How long the network tries to deliver the message.
    pub fn validity(&self) -> Option<Expiry> {
        self.validity
    }

    /// The coding scheme as it was written: TP-DCS, SMPP's `data_coding`, or the scheme of a
    /// broadcast page or a USSD string. [`Record::frame`](crate::Record::frame) says which.
    pub fn coding_scheme(&self) -> Option<u8> {
        match self.kind {
            Some(Kind::Broadcast) => self.page.map(|page| page.dcs),
            _ => self.scheme.map(Scheme::octet),
        }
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
        self.report_fields.as_ref()?.report.as_ref()
    }

    /// TP-MR of an SMS-SUBMIT or an SMS-COMMAND.
    pub fn message_ref(&self) -> Option<u8> {
        self.message_ref
    }

    /// What an SMPP delivery receipt says.
    pub fn receipt(&self) -> Option<&Receipt> {
        self.report_fields.as_ref()?.receipt.as_ref()
    }

    /// What the response to a submission in SMPP says. Such a record is no message.
    pub fn response(&self) -> Option<&Response> {
        self.report_fields.as_ref()?.response.as_ref()
    }

    /// What an SMS-COMMAND asks.
    pub fn command(&self) -> Option<Command> {
        self.report_fields.as_ref()?.command
    }

    /// The voicemail or the like that the message says is waiting.
    pub fn waiting(&self) -> Option<Waiting> {
        self.report_fields.as_ref()?.waiting
    }

    /// TP-FCS of a DELIVER-REPORT or a SUBMIT-REPORT that reports a failure (TS 23.040, 9.2.3.22).
    pub fn failure_cause(&self) -> Option<u8> {
        self.report_fields.as_ref()?.failure_cause
    }

    /// The cause in an RP-ERROR (TS 24.011, 8.2.5.4).
    pub fn rp_cause(&self) -> Option<u8> {
        self.report_fields.as_ref()?.rp_cause
    }

    /// Makes every field `None`.
    #[inline(always)]
    pub(crate) fn clear(&mut self) {
        // Dropping the whole takes a call, which costs more than these few tests.
        self.from = None;
        self.to = None;
        self.smsc = None;
        if self.report_fields.is_some() {
            self.report_fields = None;
        }
        // No other field owns memory.
        std::mem::forget(std::mem::take(self));
    }

    pub(crate) fn report_fields(&mut self) -> &mut ReportFields {
        self.report_fields.get_or_insert_default()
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
