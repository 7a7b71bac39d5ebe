//! Where the text of a message in text mode ends.
//!
//! A message can say anything, so its lines may look like commands and results. If a line could be
//! either, it gets a warning.

use std::mem;

use super::announcement::{Announcement, Step};
use super::header;
use super::held::Held;
use super::settings::Settings;
use super::table::{self, HeaderKind, Role};
use super::token::{self, Likeness, Token};
use super::values::leading_number;
use crate::frame::{Frame, NoticeKind};
use crate::reader::{Hints, ModemCharset, ModemText, TextModeFields};
use crate::scan::bytes::{CTRL_Z, is_all_hex, octets_of};
use crate::scan::fault::Cause;
use crate::scan::limits::MAX_RECORD;
use crate::scan::line::{ESC, Line, LineEnds, Stamp};
use crate::scan::sink::Sink;

/// The most bytes of a text. A modem that joins parts gives at most 255 of them, and UCS-2 takes
/// four digits a character.
const MAX_TEXT: usize = 2 * MAX_RECORD;
/// A modem writes a message at once. A line that is logged more than this many seconds after the
/// one before is no part of it.
const MAX_GAP: i64 = 5;

/// Whether a line stamped `now` is too late to go on with a text whose last line was stamped `last`.
pub(super) fn is_late(last: Option<Stamp>, now: Option<Stamp>) -> bool {
    Stamp::between(last, now).is_some_and(|seconds| seconds > MAX_GAP)
}

/// A message in text mode whose lines are being read.
#[derive(Debug)]
pub(super) struct Body {
    pub announcement: Announcement,
    fields: Box<TextModeFields>,
    /// The lines so far, with LF between them.
    text: Vec<u8>,
    lines: usize,
    follows_empty: bool,
    pub last_stamp: Option<Stamp>,
    /// How many characters the lines have, and how many of those take SS2, so that a modem may
    /// count them as two.
    characters: usize,
    shifted: usize,
    /// How many CRs the line end after the header had. A later line end with fewer is part of the
    /// text.
    crs: u8,
    held: Held,
    may_hold: bool,
    /// The last line, if it is `OK` or `ERROR`: its start in `text`, and its number. It is the
    /// modem's final result unless more text follows.
    final_result: Option<(usize, u64)>,
    /// The first line of the text that may be a command or a result. The end of the answer to a
    /// command shows that it was not.
    unclear: Option<u64>,
    /// The first line of the text that very likely is one.
    suspect: Option<u64>,
    /// What stands behind the header in its line. It is the text if no other comes, since some
    /// loggers join lines. Else it is the logger's remark.
    pub joined: Vec<u8>,
    /// Whether the length, Ctrl-Z or the next header has marked the end.
    pub has_clear_end: bool,
}

impl Body {
    pub fn new(mut fields: Box<TextModeFields>, announcement: Announcement) -> Box<Self> {
        fields.is_short = !fields.has_no_body && fields.length.is_some_and(|length| length > 0);
        Box::new(Self {
            announcement,
            fields,
            text: Vec::new(),
            lines: 0,
            follows_empty: false,
            last_stamp: None,
            characters: 0,
            shifted: 0,
            crs: 0,
            held: Held::default(),
            may_hold: true,
            final_result: None,
            unclear: None,
            suspect: None,
            joined: Vec::new(),
            has_clear_end: false,
        })
    }

    pub fn has_begun(&self) -> bool {
        self.lines > 0
    }

    /// Whether the header has an address that is not in UCS-2.
    pub fn has_plain_address(&self) -> bool {
        let envelope = &self.fields.envelope;
        (envelope.from.is_some() || envelope.to.is_some()) && !self.fields.has_ucs2_address
    }

    /// Whether the header promises a text, and no line of that has come.
    pub fn is_missing(&self) -> bool {
        self.lines == 0
            && self.joined.is_empty()
            && !self.fields.has_no_body
            && self.fields.length != Some(0)
    }

    /// Whether the message is unsolicited, so that no final result follows it.
    fn is_unsolicited(&self) -> bool {
        self.announcement.kind.is_some_and(|kind| !kind.is_stored())
    }

    /// Whether the text ends with the modem's final result.
    pub fn has_final_result(&self) -> bool {
        self.final_result.is_some()
    }

    /// Whether the text is over if nothing more comes for a while.
    pub fn ends_at_pause(&self) -> bool {
        self.final_result.is_some()
            || !self.held.is_empty()
            || self.is_unsolicited() && self.fields.length.is_none() && self.lines > 0
            || self.lines == 0 && !self.joined.is_empty()
    }

    pub fn is_holding(&self) -> bool {
        !self.held.is_empty()
    }

    /// Gives back the lines that were held, since they are no text. They are to be read again.
    pub fn release(&mut self) -> Held {
        if !self.held.is_empty() {
            self.may_hold = false;
            self.crs = 0;
        }
        mem::take(&mut self.held)
    }

    /// Takes a line from the source of the header.
    pub fn take(&mut self, line: &Line, sink: &mut Sink) -> Step {
        if self.announcement.is_typed() {
            self.take_typed(line)
        } else {
            self.take_shown(line, sink)
        }
    }

    /// Takes a line that the host has typed. All up to Ctrl-Z is text, but some logs do not show
    /// that key. So a line that looks like the modem's answer is held until Ctrl-Z comes.
    fn take_typed(&mut self, line: &Line) -> Step {
        let likeness =
            if line.text.starts_with(b">") { Likeness::None } else { token::likeness(line.text) };
        match (line.text.last(), likeness) {
            (Some(&CTRL_Z), _) => {
                self.accept_held();
                self.add(line);
                self.has_clear_end = true;
                Step::Completes
            }
            (Some(&ESC), _) if self.held.is_empty() => Step::Cancels,
            (_, Likeness::None | Likeness::Possible) if self.held.is_empty() => self.add(line),
            _ if !self.may_hold => Step::EndedBefore,
            (last, _) => {
                self.held.push(line);
                // A Ctrl-Z after another such command would be that one's.
                let starts_another = matches!(
                    likeness,
                    Likeness::Known(
                        Role::Send | Role::Write | Role::SendCommand | Role::Acknowledge
                    )
                ) && !line.text.starts_with(b"+");
                let is_over = starts_another || last == Some(&ESC) || self.held.is_full();
                if is_over { Step::Releases } else { Step::Continues }
            }
        }
    }

    /// Takes a line that the modem has written.
    fn take_shown(&mut self, line: &Line, sink: &mut Sink) -> Step {
        if self.lines == 0 {
            self.crs = line.ends.crs_before;
            let follows_joined = !self.joined.is_empty()
                && (token::likeness(line.text) != Likeness::None
                    || is_late(self.announcement.origin.stamp, line.origin.stamp));
            let is_absent =
                self.fields.length == Some(0) || follows_joined || self.is_next_header(line.text);
            return if is_absent && !line.text.is_empty() {
                Step::EndedBefore
            } else {
                self.add(line)
            };
        }
        let is_late = is_late(self.last_stamp, line.origin.stamp);
        if !self.held.is_empty() || !is_late && line.ends.crs_before < self.crs {
            return self.take_after_lf(line, is_late, sink);
        }
        if self.fits_length(line.text) {
            self.final_result = None;
            return self.add(line);
        }
        if is_late || line.text.is_empty() && self.is_unsolicited() && !self.text.is_empty() {
            return Step::EndedBefore;
        }
        if line.text.is_empty() {
            return self.add(line);
        }
        self.take_by_likeness(line, sink)
    }

    /// Takes a line that follows LF alone, where the modem ends its lines with CR LF. Such a line is
    /// text, unless the log has mixed line ends. So one that looks like the modem's is held until
    /// the CR LF comes that must end the text.
    fn take_after_lf(&mut self, line: &Line, is_late: bool, sink: &mut Sink) -> Step {
        let looks_like_dialogue =
            !matches!(likeness(line.text, sink), Likeness::None | Likeness::Possible);
        if self.held.is_empty()
            && (!looks_like_dialogue || !line.ends.is_lf_after || self.fits_length(line.text))
        {
            self.final_result = None;
            return self.add(line);
        }
        self.held.push(line);
        if is_late || self.held.is_full() {
            return Step::Releases;
        }
        if line.ends.is_lf_after {
            return Step::Continues;
        }
        let first = self.held.lines().next().map_or(0, |first| first.number());
        if looks_like_dialogue || line.text.is_empty() {
            sink.notice(first, NoticeKind::UnclearLine { is_kept: false });
            return Step::Releases;
        }
        if self.held.lines().any(|line| is_record(line.text, sink)) {
            self.suspect.get_or_insert(first);
        }
        self.accept_held()
    }

    /// Takes a line about which neither a length nor a line end says anything.
    fn take_by_likeness(&mut self, line: &Line, sink: &mut Sink) -> Step {
        let number = line.number();
        let may_be_over = self.final_result.is_some() || self.text.is_empty();
        let earlier_final = self.final_result.map(|(_, number)| number);
        match likeness(line.text, sink) {
            Likeness::Final if self.follows_empty => {
                // A modem gives one final result, so an `OK` before this one was text.
                self.final_result = None;
                self.has_clear_end = true;
                return Step::EndedBefore;
            }
            Likeness::Final => {
                self.suspect = self.suspect.or(earlier_final);
                self.final_result = Some((self.text.len(), number));
                return self.add(line);
            }
            Likeness::Error => {
                self.has_clear_end = true;
                return Step::EndedBefore;
            }
            Likeness::Known(Role::Header(_)) if self.is_next_header(line.text) => {
                // A list has its final result at its end.
                if self.continues_list(line.text) {
                    self.final_result = None;
                }
                self.has_clear_end = true;
                return Step::EndedBefore;
            }
            Likeness::Known(Role::Header(_)) if is_header(line.text) => return Step::EndedBefore,
            Likeness::Known(_) if may_be_over || self.is_unsolicited() => return Step::EndedBefore,
            Likeness::Possible if may_be_over => return Step::EndedBefore,
            Likeness::Known(_) => self.suspect = self.suspect.or(Some(number)),
            Likeness::Possible => self.unclear = self.unclear.or(Some(number)),
            // These are `OK` and `ERROR` after `ATV0`.
            Likeness::None if matches!(line.text, b"0" | b"4") && !self.is_unsolicited() => {
                self.unclear = self.unclear.or(Some(number));
            }
            Likeness::None => self.unclear = self.unclear.or(earlier_final),
        }
        self.final_result = None;
        self.add(line)
    }

    /// Whether `line` is a header of the same kind as this message's.
    fn is_next_header(&self, line: &[u8]) -> bool {
        let Some(Token::Result(name, values)) = token::at_start(line, false) else { return false };
        self.announcement.kind.is_some_and(|kind| {
            table::role_of(name) == Some(Role::Header(kind))
                && header::of_result(kind, values, &Settings::default()).is_some()
        })
    }

    /// Whether the header in `line` is a later one of the same list, and does not start a new list.
    fn continues_list(&self, line: &[u8]) -> bool {
        let index = line.split(|&byte| byte == b':').nth(1).and_then(leading_number);
        self.announcement.kind == Some(HeaderKind::List) && index > self.announcement.store_index
    }

    /// Whether the length in the header still has room for all of `line`.
    fn fits_length(&self, line: &[u8]) -> bool {
        self.fields.length.is_some_and(|length| {
            let (least, most) = (self.characters, self.characters + self.shifted + self.lines);
            let characters = String::from_utf8_lossy(line).chars().count();
            most <= length && least + usize::from(self.lines > 0) + characters <= length
        })
    }

    /// Adds the held lines to the text.
    fn accept_held(&mut self) -> Step {
        self.final_result = None;
        let mut step = Step::Continues;
        for line in mem::take(&mut self.held).lines() {
            step = self.add(&line);
        }
        step
    }

    fn add(&mut self, line: &Line) -> Step {
        let mut text = line.text;
        if self.announcement.is_typed() {
            text = text.strip_prefix(b"> ").or(text.strip_prefix(b">")).unwrap_or(text);
            text = text.strip_suffix(&[CTRL_Z]).unwrap_or(text);
        }
        // Logs that have two line ends for each of the modem's have an empty line before the text.
        if !self.text.is_empty() {
            self.text.push(b'\n');
            self.characters += 1;
        }
        if self.announcement.is_typed() {
            extend_typed(&mut self.text, text);
        } else {
            self.text.extend(text);
        }
        self.lines += 1;
        self.follows_empty = text.is_empty();
        self.last_stamp = line.origin.stamp.or(self.last_stamp).or(self.announcement.origin.stamp);
        if let Some(length) = self.fields.length {
            let text = String::from_utf8_lossy(text);
            self.characters += text.chars().count();
            self.shifted += text.matches(|c| "€[]{}\\^~|".contains(c)).count();
            // A modem counts a line end as one or as two, and some count septets or bytes.
            let (line_ends, counted) = (self.lines - 1, self.characters + self.shifted);
            let counts =
                [counted, counted + line_ends, self.characters + line_ends, self.text.len()];
            if self.characters >= length || counts.contains(&length) {
                self.fields.is_short = false;
                self.final_result = None;
                self.has_clear_end = true;
                return Step::Completes;
            }
        }
        if self.is_too_long() { Step::Completes } else { Step::Continues }
    }

    fn is_too_long(&self) -> bool {
        self.text.len() + self.lines > MAX_TEXT
    }

    /// Hands the message to the reader, now that all its lines have come. `awaits_answer` says that
    /// the host has given a command whose final result has not come.
    pub fn read(mut self, charset: ModemCharset, awaits_answer: bool, sink: &mut Sink) {
        let line = self.announcement.origin.line;
        if self.is_too_long() {
            return sink.error(line, None, Cause::EndlessBody);
        }
        if self.lines == 0 && !self.joined.is_empty() {
            let joined = mem::take(&mut self.joined);
            self.add(&Line::new(self.announcement.origin, &joined, LineEnds::default()));
        }
        // Only another source's record ends a text while lines are held, and that settles nothing.
        let first_held = self.held.lines().next().map(|first| first.number());
        if first_held.is_some() {
            self.accept_held();
        }
        self.warn_of_unclear_lines(first_held, awaits_answer, sink);
        self.trim();
        let sighting = self.announcement.sighting(line);
        let envelope = &self.fields.envelope;
        // The log may not show that the host went back to PDU mode. The 15 of `AT+CMGS=15` is then a
        // length after all.
        if self.announcement.is_typed()
            && envelope.to.as_ref().is_some_and(|to| to.to_string().len() <= 3)
            && is_record(&self.text, sink)
        {
            return sink.read_announced(&octets_of(&self.text), Frame::Pdu, &sighting);
        }
        let time = envelope.time.map(|time| time.unix_seconds());
        let report = envelope.report().map(|it| (it.reference, it.status));
        let part = self.fields.concat.map(|concat| (concat.reference, concat.number));
        let content = (&self.text, &envelope.from, &envelope.to, time, envelope.page, report, part);
        if !sink.drops_repeat(content, &sighting) {
            let hints = Hints::new().modem_text(ModemText::Message(charset, *self.fields));
            sink.read_sighted(&self.text, &sighting, hints);
        }
    }

    /// Warns of the first line that was kept but may be a command or a result, and of a final result
    /// that no command explains, which may be text.
    fn warn_of_unclear_lines(&self, first_held: Option<u64>, awaits_answer: bool, sink: &mut Sink) {
        let is_settled = if self.is_unsolicited() {
            self.fields.length.is_some() && self.has_clear_end
        } else {
            self.has_clear_end || self.final_result.is_some()
        };
        if let Some(line) = self.suspect.or(first_held).or(self.unclear.filter(|_| !is_settled)) {
            sink.notice(line, NoticeKind::UnclearLine { is_kept: true });
        }
        if let Some((_, line)) =
            self.final_result.filter(|_| self.is_unsolicited() && !awaits_answer)
        {
            sink.notice(line, NoticeKind::UnclearLine { is_kept: false });
        }
    }

    /// Removes the modem's final result and empty lines from the end of the text.
    fn trim(&mut self) {
        if let Some((start, _)) = self.final_result {
            self.text.truncate(start);
        }
        // A length that was too large has made the modem's own `OK` a part of the text.
        if self.fields.is_short && self.text.trim_ascii_end().ends_with(b"\nOK") {
            self.text.truncate(self.text.trim_ascii_end().len() - b"OK".len());
        }
        let end = self.text.iter().rposition(|&byte| byte != b'\n').map_or(0, |last| last + 1);
        self.text.truncate(end);
    }
}

/// Appends a line that was typed, in which a backspace deletes the last character (TS 27.005, 3.5.1).
fn extend_typed(text: &mut Vec<u8>, line: &[u8]) {
    const BACKSPACE: u8 = 0x08;
    for &byte in line {
        if byte != BACKSPACE {
            text.push(byte);
            continue;
        }
        let is_utf8_tail = |last: &mut u8| *last & 0xC0 == 0x80;
        while text.pop_if(is_utf8_tail).is_some() {}
        text.pop();
    }
}

/// Whether `line` is the hex of a valid frame with nothing missing.
pub(super) fn is_record(line: &[u8], sink: &mut Sink) -> bool {
    is_all_hex(line) && sink.is_whole_frame(&octets_of(line))
}

/// Whether `line` announces a message, in either mode.
fn is_header(line: &[u8]) -> bool {
    matches!(token::at_start(line, false), Some(Token::Result(_, values))
        if header::announced_length(values).is_some() || header::kind_by_shape(values).is_some())
}

/// Like [`token::likeness`]. A valid record, and a vendor's header, count as known results.
fn likeness(line: &[u8], sink: &mut Sink) -> Likeness {
    match (token::likeness(line), token::at_start(line, false)) {
        (Likeness::None, _) if is_record(line, sink) => Likeness::Known(Role::Other),
        (Likeness::Possible, Some(Token::Result(_, values))) => header::kind_by_shape(values)
            .map_or(Likeness::Possible, |kind| Likeness::Known(Role::Header(kind))),
        (likeness, _) => likeness,
    }
}
