//! Handing the octets that were found to the reader, and its records to the caller.

use std::hash::Hash;

use super::fault::Cause;
use super::line::Origin;
use super::repeats::{Repeats, Sighting};
use super::{Found, ScanError};
use crate::frame::{Frame, NoticeKind, Warning, cbs};
use crate::reader::{Candidate, Hints, Reader, Series, Unframed};

/// The state of a [`Sink`] that lasts from one piece of input to the next.
#[derive(Debug, Default)]
pub(super) struct SinkState {
    pub series: Series,
    /// The records that were seen lately. Only a scan that skips noise has this, and drops repeats.
    pub repeats: Option<Box<Repeats>>,
    /// Whether there has been a record or an error.
    pub has_output: bool,
    /// Whether a dump has been a packet with a frame inside it.
    has_packets: bool,
    /// Whether a scan has found bare text alone in a line.
    has_bare_lines: bool,
    /// The first line of hex alone that a scan has skipped, and how many there have been.
    skipped_hex: Option<(u64, u64)>,
}

/// Gives candidates to the reader, and hands records, warnings and errors to the caller's `take`.
pub(super) struct Sink<'a> {
    pub reader: &'a Reader,
    pub state: &'a mut SinkState,
    pub take: &'a mut dyn FnMut(Found),
}

impl Sink<'_> {
    pub fn skips_noise(&self) -> bool {
        self.state.repeats.is_some()
    }

    pub fn error(&mut self, line: u64, column: Option<u64>, cause: Cause) {
        self.fail(ScanError::new(line, column, cause));
    }

    pub fn fail(&mut self, error: ScanError) {
        self.state.has_output = true;
        (self.take)(Found::Error(error));
    }

    pub fn warn(&mut self, line: u64, warning: Warning) {
        (self.take)(Found::Warning { line, warning });
    }

    pub fn notice(&mut self, line: u64, notice: NoticeKind) {
        self.warn(line, notice.into());
    }

    /// Whether the scan has just seen something with this content.
    #[inline]
    pub fn has_seen(&mut self, content: impl Hash, sighting: &Sighting) -> bool {
        self.state.repeats.as_mut().is_some_and(|repeats| repeats.is_repeat(content, sighting))
    }

    /// Whether a record with this content is to be dropped as a repeat. If so, that is reported to
    /// the scanner's caller.
    #[inline]
    #[must_use]
    pub fn drops_repeat(&mut self, content: impl Hash, sighting: &Sighting) -> bool {
        let is_repeat = self.has_seen(content, sighting);
        if is_repeat {
            (self.take)(Found::Repeat { line: sighting.origin.line });
        }
        is_repeat
    }

    /// The frame that `octets` are valid in, perhaps with damage.
    pub fn frame_of(&mut self, octets: &[u8]) -> Option<Frame> {
        self.reader.valid_frame(octets, &mut self.state.series).map(|valid| valid.frame)
    }

    /// Whether `octets` are a frame with nothing missing.
    pub fn is_whole_frame(&mut self, octets: &[u8]) -> bool {
        self.reader.valid_frame(octets, &mut self.state.series).is_some_and(|valid| valid.is_whole)
    }

    /// Reads `candidate`, and says whether it is a frame with nothing missing.
    #[inline(never)]
    pub fn read(&mut self, candidate: Candidate) -> bool {
        self.read_inline(candidate)
    }

    /// The body of [`read`](Self::read). Inlined for plain hex, it loses all that hints need.
    #[inline(always)]
    fn read_inline(&mut self, candidate: Candidate) -> bool {
        let mut is_whole = true;
        self.state.has_output = true;
        self.reader.read_candidate(
            candidate,
            &mut self.state.series,
            #[inline(always)]
            |record| {
                is_whole &=
                    record.frame().is_some_and(Frame::describes_itself) && record.error().is_none();
                (self.take)(Found::Record { line: candidate.line, record });
            },
        );
        is_whole
    }

    /// Reads `octets` that start in `line`, with these `hints`.
    pub fn read_with(&mut self, line: u64, octets: &[u8], hints: &Hints) {
        self.read(Candidate::new(octets).at_line(line).with_hints(hints));
    }

    /// Reads `octets` with `hints` and with what the log says of them. Says whether they are a frame
    /// with nothing missing.
    #[inline]
    pub fn read_sighted(&mut self, octets: &[u8], sighting: &Sighting, mut hints: Hints) -> bool {
        let Origin { line, source, stamp } = sighting.origin;
        // Parts from two modems are not joined, so a tag that may name a thread is left out.
        let is_modem = source.tag.is_port() || sighting.announced_by.is_some();
        hints.set_log_entry(
            stamp.map(|stamp| (stamp.seconds, stamp.zone())),
            source.tag.number().filter(|_| is_modem),
            sighting.store_index,
        );
        self.read(Candidate::new(octets).at_line(line).with_hints(&hints))
    }

    /// Like [`read_sighted`](Self::read_sighted), for octets that nothing announces.
    #[inline(always)]
    pub fn read_at(&mut self, octets: &[u8], origin: &Origin) -> bool {
        if origin.stamp.is_none() && !origin.source.tag.is_port() {
            return self.read_inline(Candidate::new(octets).at_line(origin.line));
        }
        self.read_sighted(octets, &Sighting::new(*origin), Hints::new())
    }

    /// Reads what a modem announced as `frame`, so that it is never bare text.
    #[inline]
    pub fn read_announced(&mut self, octets: &[u8], frame: Frame, sighting: &Sighting) {
        if self.skips_noise() {
            let actual = self.frame_of(octets).unwrap_or(frame);
            if self.drops_repeat(without_smsc(octets, actual), sighting) {
                return;
            }
        }
        self.read_sighted(octets, sighting, Hints::new().frame(frame));
    }

    /// Reads `octets` if they are valid in a frame, and says whether they are.
    pub fn read_if_framed(&mut self, octets: &[u8], sighting: impl FnOnce() -> Sighting) -> bool {
        // A page that is full of data can be known only by its length.
        let is_page =
            self.reader.frame == Some(Frame::Cbs) && octets.len() == cbs::HEAD + cbs::CONTENT;
        let Some(frame) = is_page.then_some(Frame::Cbs).or_else(|| self.frame_of(octets)) else {
            return false;
        };
        let sighting = &sighting();
        // Hashes and order numbers are sometimes valid frames by chance, and are noise.
        if self.skips_noise()
            && !is_page
            && sighting.announced_by.is_none()
            && self.reader.sure_frame(octets, &mut self.state.series).is_none()
        {
            return false;
        }
        if !self.drops_repeat(without_smsc(octets, frame), sighting) {
            self.read_sighted(octets, sighting, Hints::new());
        }
        true
    }

    /// Notes a line of hex alone that a scan takes for noise.
    pub fn skip_hex(&mut self, line: u64) {
        let (_, count) = self.state.skipped_hex.get_or_insert((line, 0));
        *count += 1;
    }

    /// Warns of the lines of hex that were skipped, if others like them were bare text. They are
    /// then likelier to be short messages than ids.
    pub fn warn_of_skipped_hex(&mut self) {
        if let Some((line, count)) = self.state.skipped_hex.filter(|_| self.state.has_bare_lines) {
            self.notice(line, NoticeKind::HexLinesSkipped(count));
        }
    }

    /// Deals with octets in a log that are valid in no frame. If they are clearly text and
    /// `is_alone` in their line, they are read. Other text, and a frame inside a packet, get a
    /// warning unless the reader may guess. Returns false if the octets are noise.
    pub fn read_if_text(&mut self, octets: &[u8], is_alone: bool, sighting: &Sighting) -> bool {
        let (other, is_sure) = match self.reader.classify_unframed(octets) {
            Unframed::Noise => return false,
            Unframed::Text => (None, true),
            Unframed::Short => (None, false),
            Unframed::Other(other) => (Some(other), false),
        };
        let (line, skip) = (sighting.origin.line, other.as_ref().map_or(0, |other| other.skip));
        // After a packet, Wireshark also dumps the text that it has taken out of it.
        if skip == 0 && self.state.has_packets && is_alone && !sighting.origin.source.is_bare() {
            (self.take)(Found::Repeat { line });
            return true;
        }
        self.state.has_packets |= skip > 0 && is_alone;
        self.state.has_bare_lines |= skip == 0 && is_alone;
        let octets = &octets[skip..];
        if self.drops_repeat(octets, sighting) {
            return true;
        }
        if is_alone && is_sure {
            self.read_at(octets, &sighting.origin);
        } else if self.reader.guesses {
            self.read_sighted(octets, sighting, Hints::new().guessed());
        } else {
            let other = other.filter(|_| is_alone && skip == 0);
            self.warn(line, other.map_or(Warning::LeftOut, Warning::OtherReading));
        }
        true
    }
}

/// `octets` without a PDU's SMSC prefix. Programs log one PDU both with and without that.
fn without_smsc(octets: &[u8], frame: Frame) -> &[u8] {
    let prefix =
        octets.first().filter(|_| frame == Frame::Pdu).map_or(0, |&length| 1 + usize::from(length));
    octets.get(prefix..).unwrap_or(octets)
}
