//! What each line of text is, and who is to read it.

use super::assembly::Assembly;
use super::digits::{Digits, Fault};
use super::dump::Dump;
use super::fault::{self, Cause, Looks};
use super::lines::Piece;
use super::literal::{self, Array, Bytes, Step};
use super::modem::Modem;
use super::wrapping::WrapWatch;
use super::{Sink, chatter, log};
use crate::frame::{Frame, Warning};

/// How much of a faulty line is passed over in search of its end.
const MAX_SKIPPED: u64 = 1 << 30;

#[derive(Debug, Default)]
pub(super) struct Text {
    pub is_wrapped: bool,
    pub skips_noise: bool,
    /// The last line that had hex.
    line: u64,
    digits: Digits,
    hex: Assembly,
    watch: WrapWatch,
    /// What takes several lines, and is open.
    dump: Option<Dump>,
    array: Option<Array>,
    modem: Modem,
    skipped: u64,
}

impl Text {
    #[inline]
    pub fn piece(&mut self, piece: Piece, sink: &mut Sink) {
        match piece {
            Piece::Line(line, text) => {
                let is_idle =
                    self.dump.is_none() && self.array.is_none() && !self.modem.is_in_message();
                if is_idle && !self.is_wrapped && Digits::scan_whole(text, self.hex.open(line)) {
                    self.end_hex(sink);
                } else if !self.has_given_up() {
                    self.line(line, text, sink);
                }
            }
            _ if self.has_given_up() => {}
            Piece::Start(line, text) => {
                self.close_blocks(sink);
                self.line = line;
                self.digits.start_line(0);
                self.long_line(text, true, sink);
            }
            Piece::More(text) => self.long_line(text, false, sink),
            Piece::End => {
                let result = self.digits.end_line();
                self.check(result, sink);
                self.skipped = 0;
                if !self.is_wrapped {
                    self.end_hex(sink);
                }
            }
        }
    }

    pub fn finish(&mut self, sink: &mut Sink) {
        self.close_blocks(sink);
        self.end_hex(sink);
        self.modem.finish(sink);
        if let Some(line) = self.watch.finish() {
            sink.warn(line, Warning::LooksWrapped);
        }
    }

    pub fn has_given_up(&self) -> bool {
        self.skipped > MAX_SKIPPED
    }

    fn close_blocks(&mut self, sink: &mut Sink) {
        self.dump.take().iter_mut().for_each(|dump| dump.close(sink));
        self.array.take().iter_mut().for_each(|array| array.abandon(sink));
        self.modem.end_message(sink);
    }

    /// A piece of a line that is too long to be anything but hex.
    fn long_line(&mut self, text: &[u8], is_start: bool, sink: &mut Sink) {
        if self.hex.is_spoiled() {
            self.skipped += text.len() as u64;
            if self.has_given_up() {
                sink.error(self.line, None, Cause::EndlessLine);
            }
            return;
        }
        let result =
            self.digits.scan(text, self.hex.open(self.line)).map_err(|fault| match fault {
                Fault { cause: Cause::NotHex(..), .. } if is_start => {
                    match fault::looks(&text[..1024]) {
                        None | Some(Looks::Binary) => with_looks(fault, &text[..1024]),
                        Some(_) => Fault { cause: Cause::LongLine, ..fault },
                    }
                }
                _ => fault,
            });
        self.hex.grew(sink);
        self.check(result, sink);
    }

    /// Reports the first fault of the open record.
    fn check(&mut self, result: Result<(), Fault>, sink: &mut Sink) {
        if let Err(Fault { column, cause }) = result
            && !self.hex.is_spoiled()
        {
            sink.error(self.line, Some(column), cause);
            self.hex.spoil(sink);
            self.modem.take_announced();
        }
    }

    /// Ends the record of plain hex, if one is open.
    #[inline]
    fn end_hex(&mut self, sink: &mut Sink) {
        let result = self.digits.end_record();
        if result.is_err() {
            self.check(result, sink);
        }
        self.hex.close(sink, |octets, line, sink| match self.modem.take_announced() {
            Some(frame) => sink.read_announced(line, octets, frame),
            None if self.skips_noise
                && !matches!(sink.reader.frame, Some(Frame::Bare | Frame::Udh)) =>
            {
                sink.read_if_proved(line, octets);
            }
            None => {
                let is_sound = sink.read(line, octets);
                if let Some(first) =
                    self.watch.see(line, octets.len(), is_sound).filter(|_| !self.is_wrapped)
                {
                    sink.warn(first, Warning::LooksWrapped);
                }
            }
        });
    }

    fn line(&mut self, line: u64, text: &[u8], sink: &mut Sink) {
        if !self.is_wrapped {
            self.end_hex(sink);
        }
        // A mark may start any line of files that were joined.
        let marked = text.len();
        let text = text.strip_prefix("\u{FEFF}".as_bytes()).unwrap_or(text);
        if self.continues_block(line, text, sink) {
            return;
        }
        let prompt = text.iter().take_while(|byte| b"> \t\x1A".contains(byte)).count();
        let (indent, rest) = (marked - text.len() + prompt, &text[prompt..]);
        if rest.is_empty() {
            return self.end_hex(sink);
        }
        if rest.starts_with(b"#") && !log::starts_with_line_end(rest) || Array::is_trimming(rest) {
            return;
        }
        if !self.hex.is_open() && self.starts_block(line, rest, sink) {
            return;
        }
        let Err(fault) = self.hex_line(line, indent, rest, sink) else { return };
        if self.hex.is_open() && chatter::find(rest).is_none() {
            self.line = line;
            return self.check(Err(with_looks(fault, rest)), sink);
        }
        self.end_hex(sink);
        if self.log_line(line, text, sink) {
            return;
        }
        // Where a PDU was due, this is what became of it.
        let was_announced = self.modem.take_announced().is_some();
        if was_announced || !self.skips_noise {
            let Fault { column, cause } = with_looks(fault, rest);
            sink.error(line, (cause != Cause::NoRecord).then_some(column), cause);
        }
    }

    /// Gives `text` to what is open, and says whether that took it.
    fn continues_block(&mut self, line: u64, text: &[u8], sink: &mut Sink) -> bool {
        if let Some(dump) = &mut self.dump {
            if dump.take(text, line, sink) {
                return true;
            }
            dump.close(sink);
            self.dump = None;
        }
        if let Some(array) = &mut self.array {
            let step = array.take(text, line, sink);
            self.array.take_if(|_| step != Step::Continues);
            return step != Step::Leaves;
        }
        match self.modem.is_in_message() {
            true if self.modem.is_escaped => self.log_line(line, text, sink),
            true => self.modem.continue_message(text, sink),
            false => false,
        }
    }

    /// Reads a dump or a literal that starts in `text`, and says whether one does.
    fn starts_block(&mut self, line: u64, text: &[u8], sink: &mut Sink) -> bool {
        self.dump = Dump::start(text, line, sink);
        if self.dump.is_some() {
        } else if let Some((mut array, inside)) = Array::start(text, line) {
            self.array = (array.take(inside, line, sink) == Step::Continues).then_some(array);
        } else if let Some(octets) = literal::percent_encoded(text) {
            sink.read(line, &octets);
        } else {
            return Bytes::find(text).is_some_and(|bytes| self.bytes(line, &bytes, sink));
        }
        self.modem.take_announced();
        true
    }

    /// Reads a Python literal, unless it is only a part of a log's line.
    fn bytes(&mut self, line: u64, bytes: &Bytes, sink: &mut Sink) -> bool {
        let mut lines =
            bytes.octets.split(|byte| b"\r\n".contains(byte)).filter(|it| !it.is_empty());
        let is_hex =
            |text: &[u8]| text.len().is_multiple_of(2) && text.iter().all(u8::is_ascii_hexdigit);
        let is_dialogue =
            bytes.is_text() && lines.any(|it| is_hex(it) || chatter::at_start(it, true).is_some());
        match (bytes.is_alone, is_dialogue) {
            (true, true) => {
                for text in bytes.octets.split(|&byte| byte == b'\n') {
                    let text = text.strip_suffix(b"\r").unwrap_or(text);
                    text.split(|&byte| byte == b'\r').for_each(|text| self.line(line, text, sink));
                }
            }
            (true, false) => drop(sink.read(line, &bytes.octets)),
            (false, _) => return !is_dialogue && sink.read_if_proved(line, &bytes.octets),
        }
        true
    }

    /// Takes `text` if it is all hex. `indent` columns stand before it.
    fn hex_line(
        &mut self,
        line: u64,
        indent: usize,
        text: &[u8],
        sink: &mut Sink,
    ) -> Result<(), Fault> {
        // The digits of a time stamp are hex too.
        let comment =
            memchr::memchr(b'#', text).filter(|&at| !log::starts_with_line_end(&text[at..]));
        let before_comment = &text[..comment.unwrap_or(text.len())];
        if log::has_time_stamp(before_comment) || log::inner_lines(before_comment).nth(1).is_some()
        {
            return Err(Fault { column: 1, cause: Cause::NoRecord });
        }
        let (mut digits, mut octets) = (self.digits.clone(), Vec::new());
        digits.start_line(indent);
        digits.scan(text, &mut octets)?;
        digits.end_line()?;
        if !self.is_wrapped {
            digits.end_record()?;
            // So is a number before a record.
            if log::has_run_among_others(before_comment)
                && sink.proves(&octets).is_none()
                && log::read_runs(before_comment, line, sink)
            {
                self.modem.take_announced();
                return Ok(());
            }
        }
        (self.digits, self.line) = (digits, line);
        self.hex.open(line).extend(octets);
        self.hex.grew(sink);
        if !self.is_wrapped {
            self.end_hex(sink);
        }
        Ok(())
    }

    /// Reads the chatter and the records in a line of a log. Says whether that is all it has.
    fn log_line(&mut self, line: u64, text: &[u8], sink: &mut Sink) -> bool {
        // The string of a `+CUSD` on a line of its own is as the modem gave it, whatever it has.
        let is_whole = !self.modem.is_in_message()
            && text.starts_with(b"+CUSD:")
            && !log::starts_with_line_end(&text[text.len().saturating_sub(2)..])
            && text.last().is_some_and(u8::is_ascii_digit);
        if is_whole || log::inner_lines(text).nth(1).is_none() && !self.modem.is_in_message() {
            self.modem.is_escaped = false;
            return self.inner_line(line, text, sink);
        }
        self.modem.is_escaped = true;
        let (mut is_any_known, mut is_rest_known) = (false, true);
        for range in log::inner_lines(text) {
            let (is_first, is_last) = (range.start == 0, range.end == text.len());
            let inner = &text[range];
            // What stands before the first line end and after the last may be the logger's own.
            let is_blank = !inner.iter().any(u8::is_ascii_alphanumeric);
            if is_blank && (is_last && !is_first || !self.modem.is_in_message()) {
                continue;
            }
            let is_known =
                self.modem.continue_message(inner, sink) || self.inner_line(line, inner, sink);
            is_any_known |= is_known;
            is_rest_known &= is_known || is_first;
        }
        is_any_known && is_rest_known
    }

    fn inner_line(&mut self, line: u64, text: &[u8], sink: &mut Sink) -> bool {
        let chatter = chatter::find(text);
        if let Some((start, chatter)) = chatter
            && self.modem.hear(chatter, &text[..start], line, sink)
        {
            return true;
        }
        if log::read_runs(text, line, sink) {
            self.modem.take_announced();
            return true;
        }
        // A damaged PDU proves nothing, but the modem has said that it is one. On the result line
        // itself, a name in UCS-2 is hex too, but a comma follows that.
        let shortest = if chatter.is_some() { 16 } else { 8 };
        let last = log::runs(text).filter(|run| run.len() >= shortest).last();
        let last = last.filter(|run| !text[run.end..].starts_with(b"\","));
        if let Some(run) =
            last.filter(|run| !self.skips_noise || run.len() >= 16 || run.len() == text.len())
            && let Some(frame) = self.modem.take_announced()
        {
            sink.read_announced(line, &log::octets_of(&text[run]), frame);
            return true;
        }
        let digits = text.trim_ascii();
        if !self.skips_noise && chatter.is_none() && Digits::scan_whole(digits, self.hex.open(line))
        {
            self.end_hex(sink);
            return true;
        }
        self.end_hex(sink);
        // Other programs go on writing to a system log while a PDU is due.
        chatter.is_some() || self.skips_noise && log::has_time_stamp(text)
    }
}

/// Adds what `line` looks like to a fault that says that it is no hex.
fn with_looks(fault: Fault, line: &[u8]) -> Fault {
    let cause = match (fault.cause, fault::looks(line)) {
        (Cause::NoRecord, _) | (_, Some(Looks::Log)) => Cause::NoRecord,
        (Cause::NotHex(culprit, _), looks) => Cause::NotHex(culprit, looks),
        (Cause::Odd, looks @ Some(Looks::Prose | Looks::Csv | Looks::Base64)) => {
            let is_odd = |c: &char| !c.is_ascii_hexdigit() && !" \t:-,".contains(*c);
            match String::from_utf8_lossy(line).chars().find(is_odd) {
                Some(c) => Cause::NotHex(fault::Culprit::Character(c), looks),
                None => Cause::Odd,
            }
        }
        (cause, _) => cause,
    };
    Fault { cause, ..fault }
}
