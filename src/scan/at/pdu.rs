//! A PDU that a modem or its host has announced, and that may take several lines.

use super::announcement::Announcement;
use crate::frame::{Frame, NoticeKind};
use crate::reader::{Hints, ModemText, ModemTpdu};
use crate::scan::bytes::{CTRL_Z, has_time_stamp, is_all_hex, octets_of};
use crate::scan::fault::Cause;
use crate::scan::hex::digits::Digits;
use crate::scan::line::Line;
use crate::scan::repeats::Sighting;
use crate::scan::sink::Sink;

/// More hex digits than any PDU has.
const MAX_DIGITS: usize = 1024;

/// What the announced octets are.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Content {
    Frame(Frame),
    /// A TPDU whose own type bits do not say what it is.
    Tpdu(ModemTpdu),
}

impl Content {
    /// Reads `octets` as this content.
    #[inline]
    pub fn read(self, octets: &[u8], sighting: &Sighting, sink: &mut Sink) {
        match self {
            Self::Frame(frame) => sink.read_announced(octets, frame, sighting),
            Self::Tpdu(_) if sink.drops_repeat(octets, sighting) => {}
            Self::Tpdu(tpdu) => {
                sink.read_sighted(octets, sighting, Hints::new().modem_text(ModemText::Tpdu(tpdu)));
            }
        }
    }
}

/// An announced PDU, and the hex of it that has come so far.
#[derive(Debug)]
pub(super) struct Pdu {
    pub announcement: Announcement,
    pub content: Content,
    /// The announced length in octets. It does not count an SMSC prefix.
    length: usize,
    /// The hex digits so far, and the line that had the first.
    digits: Vec<u8>,
    first_line: u64,
}

/// The hex digits of `text`, if it is hex as people paste it.
pub(super) fn hex_of(text: &[u8]) -> Option<Vec<u8>> {
    let text = text.strip_suffix(&[CTRL_Z]).unwrap_or(text).trim_ascii();
    if is_all_hex(text) {
        return Some(text.into());
    }
    let octets =
        Digits::scan_line(text, 0).ok().filter(|it| !it.is_empty() && !has_time_stamp(text))?;
    Some(hex::encode(octets).into())
}

impl Pdu {
    #[inline]
    pub fn new(announcement: Announcement, content: Content, length: usize) -> Self {
        Self { announcement, content, length, digits: Vec::new(), first_line: 0 }
    }

    #[inline]
    pub fn has_begun(&self) -> bool {
        !self.digits.is_empty()
    }

    /// How many of `octets` the announced length counts.
    #[inline]
    fn counted(&self, octets: &[u8]) -> usize {
        let has_smsc = matches!(
            self.content,
            Content::Frame(Frame::Pdu) | Content::Tpdu(ModemTpdu::Command { has_smsc: true })
        );
        let smsc = octets.first().filter(|_| has_smsc).map_or(0, |&it| 1 + usize::from(it));
        octets.len().saturating_sub(smsc)
    }

    /// Whether the announced length says that `octets` are all. A host's length is often too small,
    /// so it counts only if it is met exactly.
    #[inline]
    pub fn is_met_by(&self, octets: &[u8]) -> bool {
        let counted = self.counted(octets);
        counted == self.length || counted > self.length && !self.announcement.is_typed()
    }

    /// Takes the next `digits`, from `line`. Says whether the PDU is complete.
    pub fn add(&mut self, digits: &[u8], line: &Line, sink: &mut Sink) -> bool {
        if !self.has_begun() {
            self.first_line = line.number();
            self.announcement.origin.source = line.source();
        }
        self.digits.extend(digits);
        let octets = octets_of(&self.digits);
        self.is_met_by(&octets)
            || line.text.ends_with(&[CTRL_Z])
            || self.digits.len() > MAX_DIGITS
            || sink.is_whole_frame(&octets)
    }

    /// Reads the digits that have come, however few they are.
    pub fn read_digits(&self, sink: &mut Sink) {
        let octets = octets_of(&self.digits);
        if !self.digits.len().is_multiple_of(2) && self.counted(&octets) >= self.length {
            sink.error(self.first_line, None, Cause::Odd);
        }
        self.read(&octets, self.first_line, sink);
    }

    /// Reads `octets`, which start in `line`, as the announced PDU.
    #[inline]
    pub fn read(&self, octets: &[u8], line: u64, sink: &mut Sink) {
        self.check_length(octets, sink);
        self.content.read(octets, &self.announcement.sighting(line), sink);
    }

    /// Warns if the host has given another length than `octets` have. The modem refuses that.
    #[inline]
    pub fn check_length(&self, octets: &[u8], sink: &mut Sink) {
        if !self.announcement.is_typed() || self.counted(octets) == self.length {
            return;
        }
        let actual = match (self.content, sink.frame_of(octets)) {
            (Content::Tpdu(_), _) => self.counted(octets),
            // A damaged PDU has its own error, and no right length.
            _ if !sink.is_whole_frame(octets) => return,
            (_, Some(Frame::Pdu)) => self.counted(octets),
            _ => octets.len(),
        };
        if actual != self.length {
            let notice = NoticeKind::WrongLength { stated: self.length, actual };
            sink.notice(self.announcement.origin.line, notice);
        }
    }
}
