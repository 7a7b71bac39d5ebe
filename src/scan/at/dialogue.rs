//! One modem's dialogue: what is expected next, and ending the message that is open.

use std::collections::VecDeque;
use std::mem;

use super::announcement::{Announcement, Step};
use super::body::{self, Body};
use super::pdu::Pdu;
use super::settings::Settings;
use super::table::Setting;
use super::token::{self, Likeness, Token};
use super::ussd::Ussd;
use super::writers::Writers;
use crate::bulk_hex::HexBuffer;
use crate::frame::NoticeKind;
use crate::reader::ModemCharset;
use crate::scan::bytes::CTRL_Z;
use crate::scan::fault::Cause;
use crate::scan::hex::pasted::Pasted;
use crate::scan::line::{Block, ESC, Line, Origin, SourceId, Stamp, Tag};
use crate::scan::repeats::Sighting;
use crate::scan::sink::Sink;

/// How many announcements are remembered after their message came. A modem lists at most 255
/// messages.
const MAX_ANSWERED: usize = 256;

/// Parser state: the kind of line expected next.
#[derive(Debug, Default)]
pub(super) enum State {
    /// Nothing is expected.
    #[default]
    Idle,
    /// A command was given whose answer is free text. The answer may have this many more lines.
    Answer(u8),
    /// The last result has an unknown name, so it is not known what hex after it is.
    AfterUnknownResult,
    /// The host, which is this source, has typed a message, and the modem may echo it.
    Echo(SourceId),
    /// A line such as `+CMT` has announced a PDU, which has not all come yet.
    Pdu(Pdu),
    /// The lines of a message in text mode are being read.
    Body(Box<Body>),
    /// The lines of a USSD string are being read.
    Ussd(Box<Ussd>),
}

impl State {
    /// The line that announced the open message, if one is open.
    #[inline]
    pub fn announcement(&self) -> Option<&Announcement> {
        match self {
            Self::Pdu(pdu) => Some(&pdu.announcement),
            Self::Body(body) => Some(&body.announcement),
            Self::Ussd(ussd) => Some(&ussd.announcement),
            _ => None,
        }
    }

    /// The same, if no line of the message has come yet.
    fn unanswered(&self) -> Option<&Announcement> {
        match self {
            Self::Pdu(pdu) if !pdu.has_begun() => Some(&pdu.announcement),
            Self::Body(body) if !body.has_begun() => Some(&body.announcement),
            _ => None,
        }
    }
}

/// Follows one modem's dialogue line by line.
#[derive(Debug, Default)]
pub(super) struct Dialogue {
    pub tag: Tag,
    pub state: State,
    pub settings: Settings,
    /// The settings to go back to if the modem refuses the command that has just changed them.
    pub earlier_settings: Option<Settings>,
    pub writers: Writers,
    /// The last `+CUSD` line, until the next command.
    pub last_ussd: Option<Announcement>,
    /// Whether a command has been given whose final result has not come.
    pub awaits_answer: bool,
    /// The index that the last command asked for.
    pub store_index: Option<u32>,
    /// The line of the command whose message the host has typed, until the modem answers.
    pub typed_line: Option<u64>,
    /// The last line of a text whose end was not marked, until its source writes again.
    pub unmarked_end: Option<Origin>,
    /// The digests and sources of recent announcements whose message came. Another source may
    /// mention one again, and no message is missing then.
    answered: VecDeque<(u32, SourceId)>,
    /// The buffer for the octets of one line.
    octets: HexBuffer,
}

impl Dialogue {
    pub fn new(tag: Tag) -> Self {
        Self { tag, ..Self::default() }
    }

    /// Takes `line` if it is plain hex, and a record of its own or all of the announced PDU. Most
    /// lines with a record are.
    #[inline(always)]
    pub fn take_plain(&mut self, line: &Line, pasted: &mut Pasted, sink: &mut Sink) -> bool {
        match self.state {
            State::Idle => pasted.take_plain(line, sink),
            State::Pdu(_) => self.take_whole_pdu(line.number(), line.source(), line.text, sink),
            _ => false,
        }
    }

    #[inline(never)]
    fn take_whole_pdu(
        &mut self,
        line: u64,
        source: SourceId,
        text: &[u8],
        sink: &mut Sink,
    ) -> bool {
        let State::Pdu(pdu) = &mut self.state else { return false };
        if pdu.has_begun() || pdu.announcement.source() != source && sink.skips_noise() {
            return false;
        }
        let Some(octets) = self.octets.decode(text).filter(|it| pdu.is_met_by(it)) else {
            return false;
        };
        pdu.read(octets, line, sink);
        self.end_pdu(sink);
        true
    }

    #[inline]
    pub fn line(&mut self, line: &Line, pasted: &mut Pasted, sink: &mut Sink) {
        // An echo is dropped safely, since the host's own lines have the same text.
        let is_taken = self.take_plain(line, pasted, sink)
            || !matches!(self.state, State::Idle)
                && (self.is_echo(line) || self.continue_text(line, pasted, sink));
        if !is_taken {
            self.line_outside_text(*line, pasted, sink);
        }
    }

    /// Whether `line` is the modem's echo of the message that the host is typing or has typed.
    fn is_echo(&self, line: &Line) -> bool {
        let host = match &self.state {
            State::Echo(source) => *source,
            State::Body(body) if body.announcement.is_typed() && body.announcement.is_from_port => {
                body.announcement.source()
            }
            _ => return false,
        };
        line.is_from_port
            && line.source() != host
            && matches!(token::likeness(line.text), Likeness::None | Likeness::Possible)
    }

    /// Gives `line` to the open text, and says whether that has dealt with it.
    fn continue_text(&mut self, line: &Line, pasted: &mut Pasted, sink: &mut Sink) -> bool {
        // No line end follows Ctrl-Z, so the modem's answer may stand behind it.
        if self.awaits_ctrl_z()
            && self.open_text() == Some(line.source())
            && let Some(at) =
                memchr::memchr(CTRL_Z, line.text).filter(|at| at + 1 < line.text.len())
        {
            let (typed, rest) = line.text.split_at(at + 1);
            self.line(&Line { text: typed, ..*line }, pasted, sink);
            self.line(&Line { text: rest, indent: line.indent + at + 1, ..*line }, pasted, sink);
            return true;
        }
        let step = match &mut self.state {
            State::Ussd(ussd) if ussd.announcement.source() == line.source() => {
                ussd.take(line.text, sink)
            }
            State::Body(body) if body.announcement.source() == line.source() => {
                if self.writers.is_foreign(line, &body.announcement) {
                    if !body.has_begun() && token::likeness(line.text) == Likeness::None {
                        sink.notice(line.number(), NoticeKind::UnclearLine { is_kept: false });
                    }
                    return false;
                }
                // The modem's echo of the command may have the same source as the command.
                let is_echo = body.announcement.is_typed()
                    && !body.has_begun()
                    && token::at_start(line.text, false).is_some()
                    && line.text.splitn(2, |&byte| byte == b'=').nth(1).is_some_and(|values| {
                        Announcement::new(line, values.trim_ascii(), None).digest
                            == body.announcement.digest
                    });
                if is_echo { Step::Continues } else { body.take(line, sink) }
            }
            State::Body(body) => {
                // Others may write to the log before a text begins, and between the reads of a port.
                let announcement = body.announcement;
                if body.has_begun() && !announcement.is_from_port && !announcement.is_typed() {
                    self.end(pasted, sink);
                } else if announcement.is_typed() && token::at_start(line.text, false).is_some() {
                    self.release(pasted, sink);
                }
                return false;
            }
            _ => return false,
        };
        match step {
            Step::Continues => {}
            Step::Completes | Step::EndedBefore => self.close(sink),
            Step::Releases => self.release(pasted, sink),
            Step::Cancels => self.cancel(line, sink),
        }
        step != Step::EndedBefore
    }

    /// Reads the lines that the open text has held back.
    fn release(&mut self, pasted: &mut Pasted, sink: &mut Sink) {
        if let State::Body(body) = &mut self.state {
            for line in body.release().lines() {
                self.line(&line, pasted, sink);
            }
        }
    }

    /// Takes a line that is no part of a text.
    #[inline]
    fn line_outside_text(&mut self, mut line: Line, pasted: &mut Pasted, sink: &mut Sink) {
        if line.text.ends_with(&[ESC]) && self.awaits_ctrl_z() {
            return self.cancel(&line, sink);
        }
        let is_prompt = |byte: &&u8| matches!(**byte, b'>' | b' ' | b'\t' | CTRL_Z | ESC);
        let prompt = line.text.iter().take_while(is_prompt).count();
        let has_ctrl_z = line.text[..prompt].contains(&CTRL_Z);
        line.text = &line.text[prompt..];
        line.indent += prompt;
        if line.text.is_empty() {
            if has_ctrl_z && matches!(&self.state, State::Pdu(pdu) if pdu.has_begun()) {
                self.close(sink);
            }
            return pasted.end(sink);
        }
        let unmarked_end = self.unmarked_end.take_if(|end| end.source == line.source());
        let Some(token) = token::at_start(line.text, true) else {
            let may_be_text =
                unmarked_end.is_some_and(|end| !body::is_late(end.stamp, line.origin.stamp));
            return self.other_line(line, may_be_text, pasted, sink);
        };
        pasted.end(sink);
        self.writers.note(line.writer);
        if matches!(self.state, State::AfterUnknownResult) {
            self.state = State::Idle;
        }
        let may_have_record = match token {
            Token::Word => true,
            Token::Final { is_ok } => {
                self.on_final(is_ok, &line, sink);
                false
            }
            Token::Command => self.on_command(&line, sink),
            Token::Result(name, values) => self.on_result(name, values, &line, sink),
        };
        // No shorter line has room for a record after its first word.
        if may_have_record && line.text.len() >= 16 {
            self.read_joined_records(line, sink);
        }
    }

    /// Ends what is open and goes into `state`, unless that repeats the open announcement, as an
    /// echo or a second logger does.
    #[inline]
    pub fn open(&mut self, state: State, sink: &mut Sink) {
        if !matches!(self.state, State::Idle) {
            let repeated =
                self.state.unanswered().zip(state.announcement()).filter(|(open, new)| {
                    open.digest == new.digest
                        && (sink.skips_noise() || open.is_typed() || open.source() != new.source())
                });
            match repeated.map(|(open, _)| *open) {
                // The message will come from the host, so the first announcement stays.
                Some(open) if open.is_typed() => return,
                Some(_) => {}
                None => self.close(sink),
            }
        }
        self.state = state;
    }

    /// Drops the message that the host was typing, since it has cancelled that in `line`.
    fn cancel(&mut self, line: &Line, sink: &mut Sink) {
        if let Some(&announcement) = self.state.announcement() {
            sink.notice(line.number(), NoticeKind::Cancelled);
            self.after_message(announcement, sink);
            self.typed_line = None;
        }
    }

    /// Notes that the announced PDU has been read, or has had its error.
    #[inline]
    pub fn end_pdu(&mut self, sink: &Sink) {
        if let State::Pdu(pdu) = &self.state {
            self.after_message(pdu.announcement, sink);
        }
    }

    /// Goes back to expecting nothing, now that the announced message has come.
    #[inline]
    fn after_message(&mut self, announcement: Announcement, sink: &Sink) {
        self.state = State::Idle;
        if announcement.is_typed() {
            self.typed_line = Some(announcement.origin.line);
            if announcement.is_from_port {
                self.state = State::Echo(announcement.source());
            }
        }
        if sink.skips_noise() {
            self.answered.truncate(MAX_ANSWERED - 1);
            self.answered.push_front((announcement.digest, announcement.source()));
        }
    }

    /// Ends the open message, since no more lines will come for it.
    pub fn end(&mut self, pasted: &mut Pasted, sink: &mut Sink) {
        // Lines that were held may open another message, which may hold lines again.
        while matches!(&self.state, State::Body(body) if body.is_holding()) {
            self.release(pasted, sink);
        }
        self.close(sink);
    }

    /// Ends the open message if nothing else would mark its end.
    pub fn pause(&mut self, pasted: &mut Pasted, sink: &mut Sink) {
        self.release(pasted, sink);
        if self.is_waiting() {
            self.end(pasted, sink);
        }
    }

    /// Ends the open message, which is read with the lines that it has. An announcement without any
    /// is an error.
    pub fn close(&mut self, sink: &mut Sink) {
        let (announcement, cause) = match mem::take(&mut self.state) {
            State::Idle | State::Answer(_) | State::AfterUnknownResult | State::Echo(_) => return,
            State::Pdu(pdu) if !pdu.has_begun() => (pdu.announcement, Cause::NoPdu),
            State::Body(body) if body.is_missing() => (body.announcement, Cause::NoBody),
            State::Pdu(pdu) => {
                self.after_message(pdu.announcement, sink);
                return pdu.read_digits(sink);
            }
            State::Body(body) => {
                let (announcement, awaits_answer) = (body.announcement, self.awaits_answer);
                self.after_message(announcement, sink);
                if body.has_final_result() {
                    self.awaits_answer = false;
                    self.store_index = None;
                } else if body.has_begun() && !body.has_clear_end && !announcement.is_typed() {
                    self.unmarked_end =
                        Some(Origin { stamp: body.last_stamp, ..announcement.origin });
                }
                let charset = self.charset_of(&body);
                return body.read(charset, awaits_answer, sink);
            }
            State::Ussd(ussd) => {
                if ussd.may_go_on() {
                    self.unmarked_end = Some(ussd.announcement.origin);
                }
                return ussd.read(self.settings.charset, sink);
            }
        };
        // The message is not missing if this only mentions what another source has had in full.
        let latest = self.answered.iter().find(|(digest, _)| *digest == announcement.digest);
        if latest.is_none_or(|&(_, source)| source == announcement.source()) {
            sink.error(announcement.origin.line, None, cause);
        }
    }

    /// The character set of a text. If no tag names the modem, another writer chose UCS-2, and the
    /// text's address is not in that, the choice was for another modem.
    fn charset_of(&self, body: &Body) -> ModemCharset {
        let is_for_other_modem = self.settings.charset == ModemCharset::Ucs2
            && self.tag == Tag::NONE
            && self.writers.may_have_other_charset(&body.announcement)
            && body.has_plain_address();
        if is_for_other_modem { ModemCharset::Other } else { self.settings.charset }
    }

    /// Takes the `values` with which `line` makes or shows a setting.
    pub fn set(&mut self, setting: Setting, values: &[u8], line: &Line) {
        self.settings.set(setting, values);
        if setting == Setting::Charset {
            self.writers.note_charset(line.writer);
        }
    }

    /// Whether a pause would end a message.
    pub fn is_waiting(&self) -> bool {
        matches!(&self.state, State::Body(body) if body.ends_at_pause())
    }

    /// Whether the log's stamps show such a pause, if it is `now`.
    pub fn is_overdue(&self, now: Option<Stamp>) -> bool {
        matches!(&self.state, State::Body(body)
            if body.ends_at_pause() && !body.announcement.is_typed() && body::is_late(body.last_stamp, now))
    }

    /// The source that is in the middle of a text, if one is.
    #[inline]
    pub fn open_text(&self) -> Option<SourceId> {
        match &self.state {
            State::Body(body) => Some(body.announcement.source()),
            State::Ussd(ussd) => Some(ussd.announcement.source()),
            _ => None,
        }
    }

    pub fn awaits_ctrl_z(&self) -> bool {
        self.state.announcement().is_some_and(Announcement::is_typed)
    }

    /// Takes the octets of a dump or a literal, and says whether they were used.
    pub fn block(&mut self, block: Block, pasted: &mut Pasted, sink: &mut Sink) -> bool {
        pasted.end(sink);
        let is_used = match &self.state {
            State::Pdu(pdu) if block.is_alone && !pdu.has_begun() => {
                pdu.read(block.octets, block.origin.line, sink);
                true
            }
            _ if block.is_alone => {
                pasted.read(block.octets, &block.origin, sink);
                true
            }
            _ => {
                let sighting = Sighting::new(block.origin);
                let looks_for_text = sink.skips_noise() || sink.reader.guesses;
                sink.read_if_framed(block.octets, || sighting)
                    || looks_for_text && sink.read_if_text(block.octets, false, &sighting)
            }
        };
        if is_used {
            self.end_pdu(sink);
            if block.is_cut {
                sink.error(block.origin.line, None, Cause::CutLiteral);
            }
        }
        is_used
    }
}
