//! Reading one record, and telling which frame it has.

use super::cursor::{Cursor, Findings, Trace};
use super::dcs::{BroadcastScheme, Coding};
use super::pdu::{self, Evidence};
use super::user_data::{self, Extent, Shape};
use super::{Fill, Submessage, cbs, header};
use crate::alphabet::{Alphabet, Catalog};

/// What surrounds the text of a record.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Layout {
    Bare,
    Udh,
    Pdu,
    Tpdu,
    Cbs,
    /// Bare text with the coding scheme that the modem reported.
    Ussd(u8),
    /// User data with the fields of the PDU that it was in.
    UserData {
        dcs: u8,
        udhi: bool,
        udl: u8,
    },
}

/// What is assumed where a record does not say.
#[derive(Clone, Debug)]
pub(crate) struct Reader {
    pub catalog: Catalog,
    pub alphabet: Alphabet,
    /// Whether bare text and user data are packed. PDUs and pages always are.
    pub is_packed: bool,
    pub fill: Option<Fill>,
    /// The TP-UDL of bare text and user data.
    pub length: Option<usize>,
    /// Whether to keep a [`Trace`].
    pub traces: bool,
}

/// The outcome of reading a record. A damaged one may have both a submessage and an error.
#[derive(Debug)]
pub(crate) struct Reading {
    pub layout: Layout,
    pub submessage: Option<Submessage>,
    pub findings: Findings,
}

impl Reading {
    pub fn is_sound_pdu(&self) -> bool {
        matches!(self.layout, Layout::Pdu | Layout::Tpdu) && self.findings.error.is_none()
    }
}

impl Reader {
    pub fn new(catalog: Catalog, alphabet: Alphabet) -> Self {
        Self { catalog, alphabet, is_packed: true, fill: None, length: None, traces: false }
    }

    /// Reads `record` as `layout`. Without one it is a PDU if it convinces as one, else user data
    /// if it starts with a header, else bare text.
    pub fn read(&self, record: &[u8], layout: Option<Layout>) -> Reading {
        let mut reading = self.blank(layout.unwrap_or(Layout::Pdu));
        if !self.fill(record, &mut reading) && layout.is_none() {
            reading =
                self.blank(if header::is_at_start(record) { Layout::Udh } else { Layout::Bare });
            self.fill(record, &mut reading);
        }
        reading
    }

    /// Whether [`read`](Self::read), left to itself, takes `record` for bare text.
    pub fn finds_bare(&self, record: &[u8]) -> bool {
        !self.fill(record, &mut self.blank(Layout::Pdu)) && !header::is_at_start(record)
    }

    fn blank(&self, layout: Layout) -> Reading {
        let findings = Findings { trace: self.traces.then(Trace::default), ..Findings::default() };
        Reading { layout, submessage: None, findings }
    }

    /// Reads `record` in the layout of `reading`, and says whether it convinces as a PDU.
    fn fill(&self, record: &[u8], reading: &mut Reading) -> bool {
        let cursor = &mut Cursor::new(record, &mut reading.findings);
        let submessage = reading.submessage.insert(Submessage::default());
        let mut evidence = Evidence::default();
        let extent = self.length.map_or(Extent::Record, Extent::Counted);
        let result = match reading.layout {
            Layout::Pdu => pdu::read(cursor, self, true, submessage, &mut evidence),
            Layout::Tpdu => pdu::read(cursor, self, false, submessage, &mut evidence),
            Layout::Cbs => cbs::read_page(cursor, self, submessage),
            Layout::Ussd(dcs) => cbs::read_content(
                cursor,
                self,
                BroadcastScheme::new(dcs),
                self.is_packed,
                extent,
                submessage,
            ),
            Layout::UserData { dcs, udhi, udl } => {
                let shape = Shape::of_pdu(Coding::of_sms(dcs), udhi, udl.into());
                user_data::read(cursor, self, shape, submessage)
            }
            Layout::Bare | Layout::Udh => {
                let has_header = reading.layout == Layout::Udh;
                let shape = Shape { coding: None, has_header, is_packed: self.is_packed, extent };
                user_data::read(cursor, self, shape, submessage)
            }
        };
        let is_pdu = evidence.is_convincing(&submessage.envelope);
        if let Err(error) = result {
            (reading.submessage, reading.findings.error) = (None, Some(error));
        }
        is_pdu
    }
}
