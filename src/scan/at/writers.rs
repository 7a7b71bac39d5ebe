//! Keeping modems apart that share a dialogue, because no tag in their prefixes names them.

use std::collections::VecDeque;

use super::announcement::Announcement;
use super::token::{self, Likeness};
use crate::scan::limits::MAX_MODEMS;
use crate::scan::line::{Line, SourceId, Writer};

/// The processes and threads that log one dialogue.
#[derive(Debug, Default)]
pub(super) struct Writers {
    /// The last processes and threads that wrote a command or a result.
    threads: VecDeque<u32>,
    /// Who last named the character set, and the source of the modem's answer to that.
    charset_writer: Writer,
    charset_source: Option<SourceId>,
}

impl Writers {
    /// Notes who wrote a command or a result.
    #[inline]
    pub fn note(&mut self, writer: Writer) {
        if let Some(thread) = writer.thread.filter(|it| !self.threads.contains(it)) {
            self.threads.truncate(MAX_MODEMS - 1);
            self.threads.push_front(thread);
        }
    }

    pub fn note_charset(&mut self, writer: Writer) {
        self.charset_writer = writer;
        self.charset_source = None;
    }

    pub fn note_final_result(&mut self, source: SourceId) {
        self.charset_source.get_or_insert(source);
    }

    /// Whether the character set may have been chosen for another modem than that of `header`.
    pub fn may_have_other_charset(&self, header: &Announcement) -> bool {
        let is_other = |source: SourceId| source.is_wrapper() && source != header.source();
        self.charset_writer.differs_in_thread(header.writer)
            || !header.is_typed() && self.charset_source.is_some_and(is_other)
    }

    /// Whether `line` is no part of the text after `header`, though it has its source. It is then a
    /// remark at another level, or a command or a result from another process or thread. That one
    /// must have written before, since a script that runs `logger` has a new process for each line.
    pub fn is_foreign(&self, line: &Line, header: &Announcement) -> bool {
        !header.is_typed()
            && match token::likeness(line.text) {
                Likeness::None => header.writer.differs_in_level(line.writer),
                _ => {
                    header.writer.differs_in_thread(line.writer)
                        && line.writer.thread.is_some_and(|it| self.threads.contains(&it))
                }
            }
    }
}
