//! A line that is no command, result or text: hex, a line with hex in it, or none of these.

use std::ops::Range;

use super::dialogue::{Dialogue, State};
use super::pdu::{Content, hex_of};
use crate::frame::{Frame, NoticeKind};
use crate::scan::ScanError;
use crate::scan::bytes::{has_time_stamp, octets_of};
use crate::scan::fault::{self, Cause};
use crate::scan::hex::digits::{Digits, HexFault};
use crate::scan::hex::pasted::{Pasted, with_looks};
use crate::scan::hex::runs;
use crate::scan::line::Line;
use crate::scan::repeats::Sighting;
use crate::scan::sink::Sink;

impl Dialogue {
    /// Takes a line that is no command or result. It is tried as a part of an announced PDU, an
    /// answer to a command, hex alone, and a line with hex in it. Else it is an error or noise. If it
    /// `may_be_text`, it is its source's first line after a text whose end was not marked.
    pub(super) fn other_line(
        &mut self,
        line: Line,
        may_be_text: bool,
        pasted: &mut Pasted,
        sink: &mut Sink,
    ) {
        if let Some(at) = memchr::memchr(b'#', line.text)
            .filter(|&at| at == 0 || line.is_alone && hex_of(&line.text[..at]).is_some())
        {
            if runs::has_frame(&line.text[at..], sink) {
                sink.notice(line.number(), NoticeKind::RecordInComment);
            }
            if at == 0 {
                if may_be_text {
                    sink.notice(line.number(), NoticeKind::UnclearLine { is_kept: false });
                }
                return;
            }
        }
        if self.continue_pdu(line, sink) || self.is_answer(line, sink) {
            return;
        }
        if matches!(self.state, State::AfterUnknownResult)
            && hex_of(line.text).is_some_and(|digits| {
                sink.frame_of(&octets_of(&digits)).is_none_or(|frame| frame == Frame::Udh)
            })
        {
            sink.notice(line.number(), NoticeKind::AfterUnknownResult);
        }
        // The prompt may have a prefix that no other line has shown yet.
        if self.awaits_ctrl_z() && line.text.trim_ascii_end().ends_with(b" >") {
            return;
        }
        let is_due = matches!(self.state, State::Pdu(_));
        let taken = if line.is_alone && !is_due {
            pasted.take(line, sink)
        } else {
            Err(Self::fault_of(line))
        };
        let Err(fault) = taken else { return };
        if pasted.is_open() {
            return pasted.fail(line.number(), with_looks(fault, line.text), sink);
        }
        if self.read_frames(line, sink) {
            return;
        }
        if self.take_damaged_pdu(line, fault, sink) || self.take_last_word(line, sink) {
            return;
        }
        if (sink.skips_noise() || sink.reader.guesses) && runs::read_text(line, sink) {
            return;
        }
        // The caller has asked for lines without a record to be skipped.
        if sink.skips_noise() {
            if may_be_text && (line.source().is_wrapper() || line.origin.stamp.is_none()) {
                sink.notice(line.number(), NoticeKind::UnclearLine { is_kept: false });
            }
            return;
        }
        let HexFault { column, cause } = with_looks(fault, line.text);
        let cause = if cause == Cause::NoRecord && runs::has_text(line.text, sink) {
            Cause::TextInLine
        } else {
            cause
        };
        let column = (!matches!(cause, Cause::NoRecord | Cause::TextInLine)).then_some(column);
        sink.fail(ScanError::new(line.number(), column, cause).with_text(line.text));
    }

    /// Reads the valid frames in `line`, and says whether it has one. The first is the announced PDU,
    /// if one is due.
    fn read_frames(&mut self, line: Line, sink: &mut Sink) -> bool {
        let pdu = match &self.state {
            State::Pdu(pdu) if !pdu.has_begun() => Some(pdu),
            _ => None,
        };
        let announced = match pdu {
            // Only its announcement says what such a TPDU is.
            Some(pdu)
                if matches!(pdu.content, Content::Tpdu(_))
                    && pdu.announcement.source() == line.source() =>
            {
                return false;
            }
            Some(pdu) => Some(pdu.announcement.sighting(line.number())),
            // A logger that joins lines may put the answer behind the echo of the command.
            None => self
                .store_index
                .map(|index| Sighting { store_index: Some(index), ..Sighting::new(line.origin) }),
        };
        let Some(first) = runs::read_frames(line, announced, sink) else { return false };
        if let Some(pdu) = pdu {
            pdu.check_length(&first, sink);
            self.end_pdu(sink);
        }
        true
    }

    /// Reads the records behind a command or a result, where a logger has joined several lines.
    pub(super) fn read_joined_records(&mut self, line: Line, sink: &mut Sink) {
        if self.read_frames(line, sink) {
            return;
        }
        // A damaged PDU is valid in no frame, so the last long run of hex is taken for it. A quoted
        // name in UCS-2 is such a run too, and is left out.
        let is_pdu =
            |run: &Range<usize>| run.len() >= 16 && !line.text[run.end..].starts_with(b"\",");
        if let State::Pdu(pdu) = &self.state
            && !pdu.has_begun()
            && pdu.announcement.origin.line == line.number()
            && let Some(run) = runs::runs(line.text).filter(is_pdu).last()
        {
            pdu.read(&octets_of(&line.text[run]), line.number(), sink);
            self.end_pdu(sink);
        }
    }

    /// Why `line` is not hex. Behind a logger's prefix, hex alone is no record either.
    fn fault_of(line: Line) -> HexFault {
        let is_mostly_hex = fault::looks(line.text).is_none();
        Digits::scan_line(line.text, line.indent)
            .err()
            .filter(|_| line.is_alone || is_mostly_hex)
            .unwrap_or(HexFault { column: 1, cause: Cause::NoRecord })
    }

    /// Adds `line` to the announced PDU if it is hex from the right source. Returns whether it did.
    fn continue_pdu(&mut self, line: Line, sink: &mut Sink) -> bool {
        let State::Pdu(pdu) = &mut self.state else { return false };
        let is_own = pdu.announcement.source() == line.source();
        // A number that another program logs is no PDU.
        let may_be = |digits: &Vec<u8>| {
            is_own
                || !sink.skips_noise()
                || !pdu.has_begun()
                    && digits.len() >= 16
                    && (!line.source().is_bare() || digits.starts_with(b"0"))
        };
        let digits = hex_of(line.text).filter(may_be);
        // A whole record is no part of the PDU before it.
        match digits.filter(|digits| !pdu.has_begun() || !sink.is_whole_frame(&octets_of(digits))) {
            Some(digits) => {
                if pdu.add(&digits, &line, sink) {
                    self.close(sink);
                }
                return true;
            }
            _ if pdu.has_begun() && (is_own || !sink.skips_noise()) => self.close(sink),
            _ => {}
        }
        false
    }

    /// Whether `line` is what a modem answers to a command that has nothing to do with messages.
    fn is_answer(&mut self, line: Line, sink: &mut Sink) -> bool {
        let State::Answer(left) = self.state else { return false };
        self.state = if left > 1 { State::Answer(left - 1) } else { State::Idle };
        // Ids of modems and SIMs have at most 20 digits, and an F to fill the last octet.
        let digits = line.text.trim_ascii();
        let is_id = digits.len() <= 22
            && digits.strip_suffix(b"F").unwrap_or(digits).iter().all(u8::is_ascii_digit);
        let is_damaged_hex = fault::looks(line.text).is_none() && digits.len() > 22;
        let is_words = hex_of(line.text).is_none() && !is_damaged_hex;
        is_id || is_words && !runs::has_frame(line.text, sink) && !runs::has_text(line.text, sink)
    }

    /// Takes a line that should be the announced PDU, but is not hex. Reads the hex that it
    /// has, or reports it, even under a scan that skips noise. Returns false if the line is
    /// another source's.
    fn take_damaged_pdu(&mut self, line: Line, fault: HexFault, sink: &mut Sink) -> bool {
        let State::Pdu(pdu) = &self.state else { return false };
        let is_mostly_hex = fault::looks(line.text).is_none() && line.text.len() >= 8;
        let last_run = runs::runs(line.text).filter(|run| run.len() >= 8).last();
        match last_run {
            _ if pdu.has_begun() => return false,
            _ if sink.skips_noise()
                && !(is_mostly_hex && pdu.announcement.source() == line.source()) =>
            {
                return false;
            }
            Some(run) if !is_mostly_hex => {
                pdu.read(&octets_of(&line.text[run]), line.number(), sink)
            }
            _ => {
                let HexFault { column, cause } = with_looks(fault, line.text);
                sink.error(line.number(), (cause != Cause::NoRecord).then_some(column), cause);
            }
        }
        self.end_pdu(sink);
        true
    }

    /// Reads the hex that ends a line of a log, if the reader is set to read bare text.
    fn take_last_word(&mut self, line: Line, sink: &mut Sink) -> bool {
        let is_bare =
            matches!(sink.reader.frame, Some(Frame::Bare | Frame::Udh)) && !sink.skips_noise();
        let word = line
            .text
            .trim_ascii_end()
            .rsplit(|byte| b" \t=".contains(byte))
            .next()
            .unwrap_or_default();
        let is_log = !line.source().is_bare() || has_time_stamp(line.text);
        if !is_bare || !is_log || word.contains(&b':') {
            return false;
        }
        let Some(octets) = Digits::scan_line(word, 0).ok().filter(|it| !it.is_empty()) else {
            return false;
        };
        sink.read_at(&octets, &line.origin);
        true
    }
}
