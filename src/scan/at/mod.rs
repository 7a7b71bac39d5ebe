//! The second stage of scanning: AT commands and their results (TS 27.005, TS 27.007).
//!
//! Each line is a command or a result, a part of a message, hex for [`Pasted`] to read, or else an
//! error or noise. [`table`] says what each command and result does, and each modem has a
//! [`Dialogue`](dialogue::Dialogue) with its settings and its state. The first stage has taken off
//! the loggers' wrappers, and left each line a source and a time stamp.

mod announcement;
mod body;
mod command;
mod dialogue;
mod header;
mod held;
mod modems;
mod other;
mod pdu;
mod result;
mod settings;
mod table;
mod token;
mod ussd;
mod values;
mod writers;

pub(super) use modems::Modems;

use super::fault::Cause;
use super::hex::pasted::Pasted;
use super::hex::runs;
use super::line::{Block, Line, Listener, SourceId};
use super::sink::Sink;
use crate::frame::NoticeKind;

/// The second stage, as the first stage's [`Listener`].
pub(super) struct AtParser<'a, 'b> {
    pub modems: &'a mut Modems,
    pub pasted: &'a mut Pasted,
    pub sink: &'a mut Sink<'b>,
}

impl Listener for AtParser<'_, '_> {
    fn line(&mut self, line: Line) {
        let dialogue = self.modems.select(&line.origin, self.pasted, self.sink);
        dialogue.line(&line, self.pasted, self.sink);
    }

    fn block(&mut self, block: Block) -> bool {
        // A block alone does not show that its tag names a modem.
        let is_known = self.modems.of(block.origin.source).is_some();
        let dialogue = if is_known {
            self.modems.select(&block.origin, self.pasted, self.sink)
        } else {
            &mut self.modems.current
        };
        dialogue.block(block, self.pasted, self.sink)
    }

    fn error(&mut self, line: u64, cause: Cause) {
        self.sink.error(line, None, cause);
        self.modems.current.end_pdu(self.sink);
    }

    fn warn(&mut self, line: u64, notice: NoticeKind) {
        self.sink.notice(line, notice);
    }

    fn end_entry(&mut self, source: SourceId) {
        if self.open_text() == Some(source) {
            self.modems.current.pause(self.pasted, self.sink);
        }
    }

    fn starts_dialogue(&self, text: &[u8]) -> bool {
        token::at_start(text, true).is_some()
    }

    fn starts_line(&self, text: &[u8]) -> bool {
        token::starts_line(text)
    }

    fn find_dialogue(&self, text: &[u8]) -> Option<usize> {
        token::find(text)
    }

    fn has_record(&mut self, text: &[u8]) -> bool {
        runs::has_frame(text, self.sink) || runs::has_text(text, self.sink)
    }

    fn is_record(&mut self, text: &[u8]) -> bool {
        text.len().is_multiple_of(2) && body::is_record(text, self.sink)
    }

    fn is_in_text(&self, source: SourceId) -> bool {
        self.modems.of(source).is_some_and(|dialogue| {
            dialogue.open_text() == Some(source)
                || dialogue
                    .unmarked_end
                    .is_some_and(|end| end.source == source && source.is_wrapper())
        })
    }

    fn open_text(&self) -> Option<SourceId> {
        self.modems.current.open_text()
    }

    fn awaits_ctrl_z(&self, source: SourceId) -> bool {
        self.modems.of(source).is_some_and(|dialogue| dialogue.awaits_ctrl_z())
    }
}
