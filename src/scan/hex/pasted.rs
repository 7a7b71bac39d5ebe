//! Records of hex that nothing announces: a line each, wrapped over lines, or of any length.

use super::digits::{Digits, HexFault};
use super::runs;
use super::wrapping::WrapDetector;
use crate::bulk_hex::HexBuffer;
use crate::frame::{Frame, Warning};
use crate::scan::assembly::Assembly;
use crate::scan::bytes::has_time_stamp;
use crate::scan::fault::{self, Cause, Looks, Unexpected};
use crate::scan::line::{Line, Origin, SourceId};
use crate::scan::lines::Piece;
use crate::scan::repeats::Sighting;
use crate::scan::sink::Sink;

/// How much of a faulty line is skipped in search of its end.
const MAX_SKIPPED: u64 = 1 << 30;

/// Reads hex as people paste it.
#[derive(Debug, Default)]
pub(in crate::scan) struct Pasted {
    pub is_wrapped: bool,
    /// The last line that had hex.
    line: u64,
    digits: Digits,
    record: Assembly,
    /// The first line of the open record, unless that was too long to have a prefix.
    origin: Option<Origin>,
    detector: WrapDetector,
    skipped: u64,
    /// The buffer for the octets of one line.
    octets: HexBuffer,
}

impl Pasted {
    /// Whether a wrapped record is open.
    pub fn is_open(&self) -> bool {
        self.record.is_open()
    }

    pub fn has_given_up(&self) -> bool {
        self.skipped > MAX_SKIPPED
    }

    /// Reads the octets of a record that stands alone in its line, or in a block.
    #[inline]
    pub fn read(&mut self, octets: &[u8], origin: &Origin, sink: &mut Sink) {
        read(&mut self.detector, self.is_wrapped, octets, origin, sink);
    }

    /// Takes `line` if it is a record of hex digits and nothing else. Most lines of most inputs are.
    #[inline(always)]
    pub fn take_plain(&mut self, line: &Line, sink: &mut Sink) -> bool {
        if !line.is_alone || self.is_wrapped {
            return false;
        }
        let Some(octets) = self.octets.decode(line.text) else { return false };
        read(&mut self.detector, false, octets, &line.origin, sink);
        true
    }

    /// Takes `line` if it is all hex.
    pub fn take(&mut self, line: Line, sink: &mut Sink) -> Result<(), HexFault> {
        // The digits of a time stamp are hex too.
        let before_comment = line.text.split(|&byte| byte == b'#').next().unwrap_or_default();
        if has_time_stamp(before_comment) {
            return Err(HexFault { column: 1, cause: Cause::NoRecord });
        }
        // So are those of a row's id. Before a frame it does no harm, since that is read apart.
        if let Some(at) = runs::separator_after_id(before_comment)
            && !runs::has_frame(before_comment, sink)
        {
            let cause =
                Cause::NotHex(Unexpected::Character(line.text[at].into()), Some(Looks::Csv));
            return Err(HexFault { column: (line.indent + at + 1) as u64, cause });
        }
        let (mut digits, mut octets) = (self.digits.clone(), Vec::new());
        digits.start_line(line.indent);
        digits.scan(line.text, &mut octets)?;
        digits.end_line()?;
        if !self.is_wrapped {
            digits.end_record()?;
            // A number before a record is all hex too, and so are two records with a comma between
            // them. If the whole line is no frame but a run in it is, the runs are read apart.
            if runs::has_run_among_others(before_comment)
                && !sink.is_whole_frame(&octets)
                && runs::has_whole_frame(before_comment, sink)
            {
                runs::read_frames(Line { text: before_comment, ..line }, None, sink);
                return Ok(());
            }
        }
        self.digits = digits;
        self.origin.get_or_insert(Origin {
            source: SourceId { style: SourceId::BARE.style, ..line.source() },
            ..line.origin
        });
        self.line = line.number();
        self.record.open(line.number()).extend(octets);
        self.record.grew(sink);
        if !self.is_wrapped {
            self.end(sink);
        }
        Ok(())
    }

    /// Takes a piece of a line that is too long to be anything but hex.
    pub fn take_long(&mut self, piece: Piece, sink: &mut Sink) {
        match piece {
            Piece::Start(line, text) => {
                self.line = line;
                self.digits.start_line(0);
                self.scan_long(text, true, sink);
            }
            Piece::More(text) => self.scan_long(text, false, sink),
            Piece::End | Piece::Line(..) => {
                let result = self.digits.end_line();
                self.check(result, sink);
                self.skipped = 0;
                if !self.is_wrapped {
                    self.end(sink);
                }
            }
        }
    }

    fn scan_long(&mut self, text: &[u8], is_start: bool, sink: &mut Sink) {
        if self.record.has_failed() {
            self.skipped += text.len() as u64;
            if self.has_given_up() {
                sink.error(self.line, None, Cause::EndlessLine);
            }
            return;
        }
        let result =
            self.digits.scan(text, self.record.open(self.line)).map_err(|fault| match fault {
                HexFault { cause: Cause::NotHex(..), .. } if is_start => {
                    match fault::looks(&text[..1024]) {
                        None | Some(Looks::Binary) => with_looks(fault, &text[..1024]),
                        Some(_) => HexFault { cause: Cause::LongLine, ..fault },
                    }
                }
                _ => fault,
            });
        self.record.grew(sink);
        self.check(result, sink);
    }

    /// Reports a fault in a line of the open record, and skips the rest of that record.
    pub fn fail(&mut self, line: u64, fault: HexFault, sink: &mut Sink) {
        self.line = line;
        self.check(Err(fault), sink);
    }

    fn check(&mut self, result: Result<(), HexFault>, sink: &mut Sink) {
        if let Err(HexFault { column, cause }) = result
            && !self.record.has_failed()
        {
            sink.error(self.line, Some(column), cause);
            self.record.fail(sink);
        }
    }

    /// Ends the open record, if there is one.
    #[inline]
    pub fn end(&mut self, sink: &mut Sink) {
        if self.record.is_open() {
            let result = self.digits.end_record();
            self.check(result, sink);
            let (detector, is_wrapped) = (&mut self.detector, self.is_wrapped);
            let origin = self.origin.take().unwrap_or(Origin::bare(0));
            self.record.close(sink, |octets, line, sink| {
                read(detector, is_wrapped, octets, &Origin { line, ..origin }, sink)
            });
        }
    }

    pub fn finish(&mut self, sink: &mut Sink) {
        self.end(sink);
        if let Some(line) = self.detector.finish() {
            sink.warn(line, Warning::LooksWrapped);
        }
    }
}

#[inline(always)]
fn read(
    detector: &mut WrapDetector,
    is_wrapped: bool,
    octets: &[u8],
    origin: &Origin,
    sink: &mut Sink,
) {
    if sink.skips_noise() && !matches!(sink.reader.frame, Some(Frame::Bare | Frame::Udh)) {
        return read_among_noise(octets, Sighting::new(*origin), sink);
    }
    let is_frame = sink.read_at(octets, origin);
    if let Some(first) = detector
        .check(origin.line, octets.len(), is_frame)
        .filter(|_| !is_wrapped && origin.source.is_bare())
    {
        sink.warn(first, Warning::LooksWrapped);
    }
}

/// Adds to `fault` a guess at what `line` is instead of hex, such as CSV or base64.
pub(in crate::scan) fn with_looks(fault: HexFault, line: &[u8]) -> HexFault {
    let cause = match (fault.cause, fault::looks(line)) {
        (Cause::NoRecord, _) | (_, Some(Looks::Log)) => Cause::NoRecord,
        (Cause::NotHex(found, _), looks) => Cause::NotHex(found, looks),
        (Cause::Odd, looks @ Some(Looks::Prose | Looks::Csv | Looks::Base64)) => {
            let is_unexpected = |c: &char| !c.is_ascii_hexdigit() && !" \t:-,".contains(*c);
            match String::from_utf8_lossy(line).chars().find(is_unexpected) {
                Some(c) => Cause::NotHex(Unexpected::Character(c), looks),
                None => Cause::Odd,
            }
        }
        (cause, _) => cause,
    };
    HexFault { cause, ..fault }
}

/// Reads `octets` if they are a frame or text. The caller has asked for other hex to be skipped.
#[inline(never)]
fn read_among_noise(octets: &[u8], sighting: Sighting, sink: &mut Sink) {
    let is_read = sink.read_if_framed(octets, || sighting)
        || !runs::is_number(octets) && sink.read_if_text(octets, true, &sighting);
    if !is_read {
        sink.skip_hex(sighting.origin.line);
    }
}
