//! A parsed record: its fields, its text, and any error and warnings.

use std::ops::Range;
use std::time::Duration;

use super::header::{self, Element};
use super::{Basis, CharacterSet, Coding, Concat, Envelope, Frame, FrameError, Trace, Warning};
use crate::codec::{DecodeError, DecodeOptions};

/// One submessage, page or report, as far as it could be read.
///
/// A damaged record may have both an [`error`](Self::error) and some text. To join parts, give the
/// record to an [`Inbox`](crate::Inbox).
#[derive(Clone, Debug, Default)]
pub struct Record {
    pub(crate) frame: Option<Frame>,
    pub(crate) envelope: Envelope,
    pub(crate) concat: Option<Concat>,
    /// How many pages were carried together, or 0.
    pub(crate) pages: u8,
    /// The user data header with its length octet, even if it is malformed. Empty if there is none.
    pub(crate) header: Vec<u8>,
    pub(crate) coding: Option<Coding>,
    pub(crate) units: Vec<u8>,
    pub(crate) source: TextSource,
    pub(crate) is_guessed: bool,
    pub(crate) is_default_instead: bool,
    findings: Option<Box<Findings>>,
}

/// Where a record's text stands in its octets, and what decided its coding.
#[derive(Clone, Debug, Default)]
pub(crate) struct TextSource {
    /// The octets of the text, without a header. Of several pages, those of the last.
    pub range: Range<usize>,
    pub is_packed: bool,
    /// The character set that the frame states.
    pub set: Option<CharacterSet>,
    pub basis: Basis,
}

/// The error, warnings, trace and hints, boxed to keep [`Record`] small.
#[derive(Clone, Debug, Default)]
pub(crate) struct Findings {
    pub error: Option<FrameError>,
    pub warnings: Vec<Warning>,
    /// The fields that were read. Parsers add to it only if the reader has put an empty one here.
    pub trace: Option<Trace>,
    /// The record's octets, if it needs others or the reader was asked to keep them.
    pub octets: Option<Box<[u8]>>,
    /// The time that the input has given it, in seconds since 1970.
    pub time: Option<i64>,
    pub captured: Option<Duration>,
    /// The modem or connection that it came from, and its place in a modem's store.
    pub source: Option<u64>,
    pub store_index: Option<u32>,
}

impl Record {
    /// The frame that it was read in. A message that a modem gave as text has none.
    pub fn frame(&self) -> Option<Frame> {
        self.frame
    }

    /// What the frame says about the message.
    pub fn envelope(&self) -> &Envelope {
        &self.envelope
    }

    /// Which part of which message it is, if it says.
    pub fn part(&self) -> Option<Concat> {
        self.concat
    }

    /// The elements of its user data header in order, also those that sms7 does not know.
    ///
    /// ```
    /// let record = sms7::Reader::new().read(&hex::decode("0A00030702010A030005100803")?);
    /// let elements: Vec<_> = record.header_elements().map(|it| (it.id(), it.value())).collect();
    /// assert_eq!(elements, [(0x00, &[7, 2, 1][..]), (0x0A, &[0, 5, 0x10][..])]);
    /// # Ok::<(), hex::FromHexError>(())
    /// ```
    pub fn header_elements(&self) -> impl Iterator<Item = Element<'_>> {
        header::elements(header::at_start(&self.header).unwrap_or_default())
            .map(|(id, value)| Element { id, value })
    }

    /// How many parts or pages its message has.
    pub fn total(&self) -> u8 {
        self.concat.map_or(self.pages.max(1), |concat| concat.total)
    }

    /// Whether it is one of several records that make a message.
    pub fn needs_others(&self) -> bool {
        self.concat.is_some_and(|concat| concat.total > 1)
    }

    /// Whether it has text, data, a report or a warning to the public. An SMPP command such as
    /// `enquire_link` has none, and neither has a record that is damaged before its text.
    pub fn is_message(&self) -> bool {
        self.coding.is_some() || self.envelope.kind.is_some()
    }

    /// The coding of [`units`](Self::units). A record without text or data has none.
    pub fn coding(&self) -> Option<&Coding> {
        self.coding.as_ref()
    }

    /// The text or data without header and filler: a septet per byte, or else octets.
    pub fn units(&self) -> &[u8] {
        &self.units
    }

    /// Appends the text of this record alone, with 8-bit data as hex. Says how many U+FFFD the
    /// decoder put in, for half a UTF-16 character, an unassigned cell or a broken control
    /// sequence.
    ///
    /// # Errors
    ///
    /// Fails at a byte that is not valid in the record's coding, and at what
    /// [`strict`](DecodeOptions::strict) names.
    #[inline(always)]
    pub fn write_text(&self, options: DecodeOptions, out: &mut String) -> Result<u64, DecodeError> {
        match &self.coding {
            Some(coding) => coding.decode(&self.units, options, out),
            None => Ok(0),
        }
    }

    /// The text of this record alone, with 8-bit data as hex.
    ///
    /// # Errors
    ///
    /// Fails as [`write_text`](Self::write_text) does.
    pub fn text(&self, options: DecodeOptions) -> Result<String, DecodeError> {
        let mut text = String::new();
        self.write_text(options, &mut text).map(|_| text)
    }

    /// Whether its coding was chosen by how the text looks: either nothing states it, or the reader
    /// may [`guess`](crate::Reader::guess) and found a better one.
    pub fn is_guessed(&self) -> bool {
        self.is_guessed
    }

    /// Whether it was read in the default alphabet instead of the one that the reader was given.
    /// That happens where a PDU, an RP message, SMPP or a page names no alphabet, and is clearly
    /// better in the default one. [`Reader::overrides`](crate::Reader::overrides) prevents it.
    ///
    /// ```
    /// use sms7::{Alphabet, DecodeOptions, Edition, Reader};
    ///
    /// let reader = Reader::new().coding(Alphabet::named("thai", Edition::default())?);
    /// let pdu = "040B912120550501F000004210512100000010D9775D0E7A52A1A0F41C1493CD68";
    /// let record = reader.read(&hex::decode(pdu)?);
    /// assert_eq!(record.text(DecodeOptions::default())?, "Your OTP is 1234");
    /// assert!(record.is_in_default_alphabet_instead() && record.is_guessed());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn is_in_default_alphabet_instead(&self) -> bool {
        self.is_default_instead
    }

    /// The error that made some or all of the text unreadable.
    pub fn error(&self) -> Option<&FrameError> {
        self.findings.as_ref()?.error.as_ref()
    }

    /// What was ignored or assumed while reading it.
    pub fn warnings(&self) -> &[Warning] {
        self.findings.as_ref().map_or(&[], |findings| &findings.warnings)
    }

    /// Every field that was read, if the reader was asked to [`trace`](crate::Reader::trace).
    pub fn trace(&self) -> Option<&Trace> {
        self.findings.as_ref()?.trace.as_ref()
    }

    /// The octets that were read, without any that were skipped. A record that
    /// [needs others](Self::needs_others) keeps them, so that it can be stored and read again. Any
    /// other does so only if the reader is asked to [`keep_octets`](crate::Reader::keep_octets).
    pub fn octets(&self) -> Option<&[u8]> {
        self.findings.as_ref()?.octets.as_deref()
    }

    /// Says when the record was sent or received, in seconds since 1970. An [`Inbox`](crate::Inbox)
    /// uses this where the frame has no time stamp.
    pub fn set_time(&mut self, unix_seconds: i64) {
        self.findings().time = Some(unix_seconds);
    }

    /// The time that [`set_time`](Self::set_time) or a [hint](crate::receive::Hints::time) gave it,
    /// in seconds since 1970.
    pub fn input_time(&self) -> Option<i64> {
        self.findings.as_ref()?.time
    }

    /// When the packet that it came in was captured, since 1970.
    pub fn captured(&self) -> Option<Duration> {
        self.findings.as_ref()?.captured
    }

    /// The number of the modem or connection that it came from, if the input distinguishes those.
    pub fn source(&self) -> Option<u64> {
        self.findings.as_ref()?.source
    }

    /// Where the message is in a modem's store, if the input says.
    pub fn store_index(&self) -> Option<u32> {
        self.findings.as_ref()?.store_index
    }

    /// The time by which an inbox joins it: its time stamp, or else the input's.
    pub(crate) fn unix_seconds(&self) -> Option<i64> {
        self.envelope.time.map(|time| time.unix_seconds()).or(self.input_time())
    }

    /// Makes this an empty record, but keeps its buffers.
    #[inline(always)]
    pub(crate) fn reset(&mut self, frame: Option<Frame>, traces: bool) {
        let Self {
            frame: own,
            envelope,
            concat,
            pages,
            header,
            coding,
            units,
            source,
            is_guessed,
            is_default_instead,
            findings,
        } = self;
        *own = frame;
        envelope.clear();
        *concat = None;
        *pages = 0;
        header.clear();
        *coding = None;
        units.clear();
        *source = TextSource::default();
        *is_guessed = false;
        *is_default_instead = false;
        if findings.is_some() {
            clear_findings(findings);
        }
        if traces {
            self.findings().trace = Some(Trace::default());
        }
    }

    pub(crate) fn findings(&mut self) -> &mut Findings {
        self.findings.get_or_insert_default()
    }

    #[inline]
    pub(crate) fn trace_mut(&mut self) -> Option<&mut Trace> {
        self.findings.as_mut()?.trace.as_mut()
    }

    pub(crate) fn warn(&mut self, warning: Warning) {
        self.findings().warnings.push(warning);
    }

    /// Sets an error that leaves no text to show.
    pub(crate) fn fail(&mut self, error: FrameError) {
        self.coding = None;
        self.envelope.kind = None;
        self.findings().error = Some(error);
    }
}

/// Empties `findings`. After a warning or a time more are likely, so their memory is then kept.
#[inline(never)]
fn clear_findings(findings: &mut Option<Box<Findings>>) {
    match findings.as_deref_mut().filter(|old| !old.warnings.is_empty() || old.time.is_some()) {
        Some(old) => {
            let mut warnings = std::mem::take(&mut old.warnings);
            warnings.clear();
            *old = Findings { warnings, ..Findings::default() };
        }
        None => *findings = None,
    }
}
