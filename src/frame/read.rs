//! Reading one record, and telling which frame it has.

use super::cursor::{Cursor, Trace};
use super::dcs::BroadcastScheme;
use super::pdu::{self, Evidence};
use super::user_data::{self, Extent, Shape};
use super::{Fill, FrameError, Notice, Submessage, cbs, header};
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
    pub error: Option<FrameError>,
    pub notices: Vec<Notice>,
    pub trace: Option<Trace>,
}

impl Reading {
    pub fn is_sound_pdu(&self) -> bool {
        matches!(self.layout, Layout::Pdu | Layout::Tpdu) && self.error.is_none()
    }
}

impl Reader {
    pub fn new(catalog: Catalog, alphabet: Alphabet) -> Self {
        Self { catalog, alphabet, is_packed: true, fill: None, length: None, traces: false }
    }

    /// Reads `record` as `layout`. Without one it is a PDU if it convinces as one, else user data
    /// if it starts with a header, else bare text.
    pub fn read(&self, record: &[u8], layout: Option<Layout>) -> Reading {
        let mut evidence = Evidence::default();
        let reading = self.read_as(record, layout.unwrap_or(Layout::Pdu), &mut evidence);
        if layout.is_some() || evidence.is_convincing() {
            return reading;
        }
        let layout = if header::is_at_start(record) { Layout::Udh } else { Layout::Bare };
        self.read_as(record, layout, &mut evidence)
    }

    /// Whether [`read`](Self::read), left to itself, takes `record` for bare text.
    pub fn finds_bare(&self, record: &[u8]) -> bool {
        let mut evidence = Evidence::default();
        self.read_as(record, Layout::Pdu, &mut evidence);
        !evidence.is_convincing() && !header::is_at_start(record)
    }

    fn read_as(&self, record: &[u8], layout: Layout, evidence: &mut Evidence) -> Reading {
        let mut cursor = Cursor::new(record, self.traces);
        let extent = self.length.map_or(Extent::Record, Extent::Counted);
        let result = match layout {
            Layout::Pdu | Layout::Tpdu => {
                pdu::read(&mut cursor, self, layout == Layout::Pdu, evidence)
            }
            Layout::Cbs => cbs::read_page(&mut cursor, self),
            Layout::Ussd(dcs) => cbs::read_content(
                &mut cursor,
                self,
                BroadcastScheme::new(dcs),
                self.is_packed,
                extent,
            ),
            Layout::Bare | Layout::Udh => {
                let has_header = layout == Layout::Udh;
                let shape = Shape { coding: None, has_header, is_packed: self.is_packed, extent };
                user_data::read(&mut cursor, self, shape).map(|(concat, body)| Submessage {
                    concat,
                    body,
                    ..Submessage::default()
                })
            }
        };
        let (submessage, error) = match result {
            Ok(submessage) => (Some(submessage), cursor.damage),
            Err(error) => (None, Some(error)),
        };
        Reading { layout, submessage, error, notices: cursor.notices, trace: cursor.trace }
    }
}
