//! Parsing a result code, which sets what lines are expected next.

use memchr::memmem;

use super::announcement::{Announcement, Step};
use super::body::{self, Body};
use super::dialogue::{Dialogue, State};
use super::header;
use super::pdu::{Content, Pdu};
use super::table::{self, HeaderKind, Role};
use super::ussd::Ussd;
use super::values;
use crate::frame::{Frame, NoticeKind};
use crate::reader::ModemTpdu;
use crate::scan::Found;
use crate::scan::bytes::{is_all_hex, octets_of};
use crate::scan::line::Line;
use crate::scan::sink::Sink;

impl Dialogue {
    /// Takes `OK` or an error, which end the answer to a command.
    pub(super) fn on_final(&mut self, is_ok: bool, line: &Line, sink: &mut Sink) {
        // Several programs may write to one log. An `OK` ends a message that the modem writes only
        // if it has the same source.
        let is_unrelated = match &self.state {
            State::Pdu(_) if !sink.skips_noise() => false,
            State::Ussd(_) => true,
            State::Body(body) if self.writers.is_foreign(line, &body.announcement) => true,
            state => state
                .announcement()
                .is_some_and(|it| !it.is_typed() && it.source() != line.source()),
        };
        if !is_unrelated {
            self.close(sink);
        }
        self.writers.note_final_result(line.source());
        self.awaits_answer = false;
        self.store_index = None;
        let (earlier, typed_line) = (self.earlier_settings.take(), self.typed_line.take());
        if is_ok {
            return;
        }
        self.settings = earlier.unwrap_or(self.settings);
        if let Some(typed_line) = typed_line {
            let result = String::from_utf8_lossy(&line.text[..line.text.len().min(80)]);
            let result = result.trim_end().escape_debug().collect::<String>().into();
            sink.notice(line.number(), NoticeKind::NotSent { line: typed_line, result });
        }
    }

    /// Takes a result with this `name`. Returns whether the line may have a record in it too.
    #[inline]
    pub(super) fn on_result(
        &mut self,
        name: &[u8],
        values: &[u8],
        line: &Line,
        sink: &mut Sink,
    ) -> bool {
        match table::role_of(name).or_else(|| header::kind_by_shape(values).map(Role::Header)) {
            Some(Role::Header(kind)) => return self.on_header(kind, name, values, line, sink),
            Some(Role::Ussd) => return self.on_ussd(name, values, line, sink),
            Some(role @ (Role::Send | Role::SendStored | Role::SendCommand | Role::Write)) => {
                return self.on_sent(role, values, line, sink);
            }
            Some(Role::Set(setting)) => self.set(setting, values, line),
            Some(Role::Acknowledge | Role::Other) => {}
            None if self.state.announcement().is_none() => self.state = State::AfterUnknownResult,
            None => {}
        }
        true
    }

    #[inline]
    fn on_header(
        &mut self,
        kind: HeaderKind,
        name: &[u8],
        values: &[u8],
        line: &Line,
        sink: &mut Sink,
    ) -> bool {
        let (mut values, mut rest) = values::split_off_rest(values);
        if is_mention(name, rest) {
            return true;
        }
        // A logger that joins lines puts the text, and the rest of a list, behind the header.
        while let Some(fields) = header::of_result(kind, values, &self.settings) {
            let has_no_body = fields.has_no_body;
            let announcement = self.announcement(kind, values, line);
            self.open(State::Body(Body::new(fields, announcement)), sink);
            let next = memmem::find_iter(rest, name).find_map(|at| {
                let after_colon = rest[at + name.len()..].strip_prefix(b":")?;
                let (values, rest) = values::split_off_rest(after_colon);
                header::of_result(kind, values, &self.settings).map(|_| (at, values, rest))
            });
            let whole =
                next.map(|(at, ..)| rest[..at].trim_ascii_end()).or(rest.strip_suffix(b" OK"));
            if let State::Body(body) = &mut self.state
                && !has_no_body
            {
                if let Some(text) = whole {
                    body.take(&Line { text, ..*line }, sink);
                    body.has_clear_end = true;
                } else if rest.iter().any(|byte| byte.is_ascii_alphanumeric() || !byte.is_ascii()) {
                    body.joined = rest.into();
                }
            }
            if has_no_body || whole.is_some() {
                self.close(sink);
            }
            let Some((_, next_values, next_rest)) = next else { return false };
            values = next_values;
            rest = next_rest;
        }
        if let Some(length) = header::announced_length(values) {
            let is_page =
                kind == HeaderKind::Broadcast || kind.is_stored() && self.settings.reads_broadcasts;
            let content = Content::Frame(if is_page { Frame::Cbs } else { Frame::Pdu });
            let announcement = self.announcement(kind, values, line);
            self.open(State::Pdu(Pdu::new(announcement, content, length)), sink);
        } else if matches!(self.state, State::Answer(_)) {
            self.state = State::Idle;
        }
        values.len() + rest.len() >= 16
    }

    #[inline]
    fn announcement(&self, kind: HeaderKind, values: &[u8], line: &Line) -> Announcement {
        let store_index = match kind {
            HeaderKind::List => values::leading_number(values),
            HeaderKind::Read => self.store_index,
            _ => None,
        };
        Announcement { store_index, ..Announcement::new(line, values, Some(kind)) }
    }

    fn on_ussd(&mut self, name: &[u8], values: &[u8], line: &Line, sink: &mut Sink) -> bool {
        let after_string = values.rsplit(|&byte| byte == b'"').next().unwrap_or_default();
        let (_, rest) = values::split_off_rest(after_string);
        if is_mention(name, rest) {
            return false;
        }
        let announcement = Announcement::new(line, values, Some(HeaderKind::Deliver));
        let Some((mut ussd, first)) = Ussd::start(values, announcement) else { return true };
        let is_whole = ussd.take(&first, sink) != Step::Continues;
        // No command has asked for a new string, so another source is showing the last one again.
        let is_shown_again = self.last_ussd.is_some_and(|last| {
            last.digest == announcement.digest
                && last.source() != line.source()
                && !body::is_late(last.origin.stamp, line.origin.stamp)
        });
        if !is_whole && is_shown_again && sink.skips_noise() {
            return false;
        }
        self.close(sink);
        self.last_ussd = Some(announcement);
        self.state = State::Ussd(Box::new(ussd));
        if is_whole {
            self.close(sink);
        }
        false
    }

    /// Takes `<mr>[,<ackpdu>]` for a message that is sent, or `<index>` for one that is stored.
    fn on_sent(&mut self, role: Role, text: &[u8], line: &Line, sink: &mut Sink) -> bool {
        let is_over = match &self.state {
            State::Body(body) => body.announcement.is_typed(),
            State::Pdu(pdu) => pdu.has_begun(),
            State::Echo(_) => true,
            _ => false,
        };
        if is_over {
            self.close(sink);
            self.state = State::Idle;
        }
        self.typed_line = None;
        let Some(reference) = values::leading_number(text).filter(|_| role != Role::Write) else {
            return true;
        };
        let sighting = Announcement::new(line, b"", None).sighting(line.number());
        // This line has no message, so a repeat of it is not worth reporting.
        if let Ok(reference) = u8::try_from(reference)
            && !sink.has_seen(("+CMGS", reference), &sighting)
        {
            (sink.take)(Found::Sent { line: line.number(), reference });
        }
        let (text, _) = values::split_off_rest(text);
        let values = values::split(text);
        let Some(report) =
            values.get(1).filter(|value| value.text.len() > 3 && is_all_hex(value.text))
        else {
            return true;
        };
        Content::Tpdu(ModemTpdu::SubmitReport).read(&octets_of(report.text), &sighting, sink);
        false
    }
}

/// Whether `rest`, which follows the values of a result with this `name`, shows that the line only
/// mentions the result, as "Parsing +CMGL: 1,0,,75 with +CMGL: @i" does.
#[inline]
fn is_mention(name: &[u8], rest: &[u8]) -> bool {
    rest.first().is_some_and(u8::is_ascii_lowercase)
        && memmem::find(rest, name).is_some()
        && !rest.ends_with(b" OK")
}
