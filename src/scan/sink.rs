//! Reading the octets that were found, and handing the result to the caller.

use super::fault::Cause;
use super::{Found, ScanError};
use crate::detect::Subject;
use crate::frame::{Frame, Reading, Warning, cbs};
use crate::reader::{Reader, Series};

pub(super) struct Sink<'a> {
    pub reader: &'a Reader,
    pub series: &'a mut Series,
    pub take: &'a mut dyn FnMut(Found),
}

impl Sink<'_> {
    /// Hands over the record that was just read.
    #[inline]
    pub fn give(&mut self, line: u64) {
        (self.take)(Found::Record { line, record: &mut self.series.record });
    }

    pub fn error(&mut self, line: u64, column: Option<u64>, cause: Cause) {
        (self.take)(Found::Error(ScanError::new(line, column, cause)));
    }

    pub fn warn(&mut self, line: u64, warning: Warning) {
        (self.take)(Found::Warning { line, warning });
    }

    /// Reads `octets`, and says whether they are a sound frame.
    #[inline]
    pub fn read(&mut self, line: u64, octets: &[u8]) -> bool {
        let mut is_sound = true;
        self.reader.read_next(octets, self.series, |record| {
            is_sound &=
                record.frame.is_some_and(Frame::describes_itself) && record.error().is_none();
            (self.take)(Found::Record { line, record });
        });
        is_sound
    }

    /// Reads `octets` if they prove themselves to be a record, and says whether they do.
    pub fn read_if_proved(&mut self, line: u64, octets: &[u8]) -> bool {
        // A page that is full of text has nothing but its length to prove itself by.
        let is_page =
            self.reader.frame == Some(Frame::Cbs) && octets.len() == cbs::HEAD + cbs::CONTENT;
        let is_proved = is_page || self.proves(octets).is_some();
        if is_proved {
            self.read(line, octets);
        }
        is_proved
    }

    pub fn proves(&mut self, octets: &[u8]) -> Option<Frame> {
        let subject =
            Subject { traces: false, ..self.reader.subject(octets.get(self.reader.skip..)?) };
        subject.prove(&mut self.series.record).then_some(self.series.record.frame).flatten()
    }

    /// Reads what a modem announced as `frame`, so that it is never bare text.
    pub fn read_announced(&mut self, line: u64, octets: &[u8], frame: Frame) {
        // Some modems leave the SMSC prefix out.
        let proved =
            self.proves(octets).filter(|&proved| frame == Frame::Pdu && proved == Frame::Tpdu);
        let frame = self.reader.frame.or(proved).unwrap_or(frame);
        if let Some(octets) = self.reader.after_skip(octets, &mut self.series.record) {
            self.reader.read_as(frame, octets, self.series);
        }
        self.give(line);
    }

    /// Reads a binary file. Without a frame that is bare text, and only a guess takes another.
    pub fn read_binary(&mut self, line: u64, octets: &[u8]) {
        if self.reader.frame.is_some() {
            self.read(line, octets);
        } else if self.reader.guesses {
            self.reader.read_next(octets, self.series, |record| {
                record.is_guessed |= record.frame != Some(Frame::Bare);
                (self.take)(Found::Record { line, record });
            });
        } else {
            let doubt = self.doubt_bare(octets, true);
            if let Some(octets) = self.reader.after_skip(octets, &mut self.series.record) {
                self.reader.subject(octets).parse(Frame::Bare, &mut self.series.record);
            }
            doubt.into_iter().for_each(|doubt| self.series.record.warn(doubt));
            self.give(line);
        }
    }

    /// Why `octets`, which are taken for bare text or for its start, may be something else.
    pub fn doubt_bare(&mut self, octets: &[u8], is_whole: bool) -> Option<Warning> {
        let proved = self.proves(octets).filter(|&frame| is_whole || frame == Frame::Smpp);
        proved.map(Warning::OtherFrame).or_else(|| {
            let reader = self.reader.clone().guess(false).trace(false);
            let subject = reader.subject(octets.get(reader.skip..)?);
            subject.parse(Frame::Bare, &mut self.series.record);
            reader.weigh(&subject, false, self.series);
            let is_doubt =
                |it: &&Warning| matches!(it, Warning::OtherReading(_) | Warning::NoText(_));
            self.series.record.warnings().iter().find(is_doubt).cloned()
        })
    }

    /// Hands over the next octets of a stream.
    pub fn piece(&mut self, line: u64, octets: &[u8], guess: Option<&Reading>) {
        (self.take)(Found::Piece { line, octets, guess });
    }
}
