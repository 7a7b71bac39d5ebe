//! Parsing an AT command, which sets what lines are expected next.

use super::announcement::Announcement;
use super::body::Body;
use super::dialogue::{Dialogue, State};
use super::pdu::{Content, Pdu};
use super::settings::Settings;
use super::table::{self, HeaderKind, Role, Setting};
use super::values::{self, number_at};
use super::{header, token};
use crate::frame::Frame;
use crate::reader::ModemTpdu;
use crate::scan::line::Line;
use crate::scan::sink::Sink;

/// The most lines that are taken for the answer to a command.
const MAX_ANSWER: u8 = 32;

impl Dialogue {
    /// Takes a command line. Returns whether it may have a record in it too.
    pub(super) fn on_command(&mut self, line: &Line, sink: &mut Sink) -> bool {
        if self.is_waiting() {
            self.close(sink);
        }
        // A logger that joins lines may have put the final result here too.
        let command = line.text.trim_ascii_end();
        self.awaits_answer = !command.ends_with(b" OK");
        let before = self.settings;
        let (mut sets, mut has_free_answer) = (false, false);
        match command[2..].to_ascii_uppercase()[..] {
            [b'Z'] | [b'Z', b'0'..=b'9' | b' ', ..] | [b'&', b'F', ..] => {
                self.settings = Settings::default();
                sets = true;
            }
            [b'I', ..] => has_free_answer = true,
            _ => {}
        }
        self.store_index = None;
        self.last_ussd = None;
        for (name, rest) in token::commands(command) {
            let is_test = rest.starts_with(b"=?");
            let values = rest.strip_prefix(b"=").filter(|_| !is_test);
            match (table::role_of(&name).filter(|_| !is_test), values) {
                (Some(Role::Set(setting)), _)
                    if values.is_some() || setting == Setting::Restore =>
                {
                    self.set(setting, values.unwrap_or_default(), line);
                    sets = true;
                }
                (Some(Role::Header(HeaderKind::Read)), Some(values)) => {
                    self.store_index = values::leading_number(values);
                }
                (
                    Some(role @ (Role::Send | Role::Write | Role::SendCommand | Role::Acknowledge)),
                    _,
                ) if values.is_some() || role == Role::Write && rest.is_empty() => {
                    if let Some(state) = self.typed_input(role, values.unwrap_or_default(), line) {
                        let is_pdu = matches!(state, State::Pdu(_));
                        self.open(state, sink);
                        return is_pdu;
                    }
                }
                // A query may be answered in free text, such as a serial number. A command that
                // sets something is answered by a result or by nothing.
                (None | Some(Role::Other | Role::Set(_)), _) => {
                    has_free_answer |= values.is_none() || name.ends_with(b"GSN");
                }
                _ => {}
            }
        }
        // The echo of a command changes nothing, and the settings from before the command stay.
        if self.settings != before {
            self.earlier_settings = Some(before);
        } else if !sets {
            self.earlier_settings = None;
        }
        if self.state.announcement().is_none() {
            self.typed_line = None;
            let is_answered = has_free_answer && self.awaits_answer;
            self.state = if is_answered { State::Answer(MAX_ANSWER) } else { State::Idle };
        }
        true
    }

    /// The state for what the host types after a command with this `role` and these values, if it
    /// types anything.
    fn typed_input(&self, role: Role, text: &[u8], line: &Line) -> Option<State> {
        let (text, _) = values::split_off_rest(text);
        let (announcement, values) = (Announcement::new(line, text, None), values::split(text));
        let pdu = |content, length: Option<u16>| {
            let length = length.filter(|&length| length > 0)?;
            Some(State::Pdu(Pdu::new(announcement, content, length.into())))
        };
        match role {
            Role::Acknowledge => {
                let has_failed = number_at(&values, 0) == Some(2);
                pdu(Content::Tpdu(ModemTpdu::DeliverReport { has_failed }), number_at(&values, 1))
            }
            Role::SendCommand if values.len() == 1 => {
                pdu(Content::Tpdu(ModemTpdu::Command { has_smsc: true }), values[0].number())
            }
            Role::SendCommand => {
                let fields = header::of_command(&values, &self.settings)?;
                Some(State::Body(Body::new(fields, announcement)))
            }
            _ => {
                // A length has at most three digits. Anything else is an address, or is left out.
                let first = values[0];
                let is_length = first.text.len() <= 3 && first.number::<u16>().is_some();
                let is_address = first.is_quoted
                    || first.text.iter().all(|byte| byte.is_ascii_digit() || *byte == b'+')
                        && (role == Role::Write || !first.text.is_empty());
                if is_length && !self.settings.is_text_mode {
                    return pdu(Content::Frame(Frame::Pdu), first.number());
                }
                let fields = is_address.then(|| header::of_submit(&values, &self.settings))?;
                Some(State::Body(Body::new(fields, announcement)))
            }
        }
    }
}
