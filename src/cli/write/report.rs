//! Errors and warnings on standard error.

use std::fmt::{self, Display};
use std::io::{self, Write};
use std::rc::Rc;

use super::progress::Progress;
use crate::cli::read::Source;
use crate::codec::Position;
use crate::frame::Notice;

/// `file:line` or `file:line:column`.
#[derive(Clone, Debug)]
pub struct Place {
    pub file: Rc<str>,
    pub position: Position,
    shows_column: bool,
}

impl Place {
    pub fn new(file: Rc<str>, line: u64) -> Self {
        Self { file, position: Position { line, column: 1 }, shows_column: false }
    }

    /// The place of `position` in a text that starts here.
    pub fn at(&self, position: Position) -> Self {
        Self {
            file: self.file.clone(),
            position: position.within(self.position),
            shows_column: true,
        }
    }
}

impl Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", self.file, self.position.line)?;
        if self.shows_column { write!(f, ":{}", self.position.column) } else { Ok(()) }
    }
}

#[derive(Default)]
pub struct Report {
    has_errors: bool,
    /// How often each kind of warning came up.
    warnings: Vec<(&'static str, u64)>,
    progress: Option<Progress>,
}

impl Report {
    pub fn has_errors(&self) -> bool {
        self.has_errors
    }

    pub fn error(&mut self, place: &Place, cause: impl Display) {
        self.has_errors = true;
        self.line(format_args!("{place}: {cause}"));
    }

    pub fn general_error(&mut self, cause: impl Display) {
        self.has_errors = true;
        self.note(cause);
    }

    pub fn note(&mut self, text: impl Display) {
        self.line(format_args!("sms7: {text}"));
    }

    /// Shows the first warning on a topic at once, which matters on a live log, and counts the rest.
    pub fn warn(&mut self, place: &Place, topic: &'static str, text: impl Display) {
        if let Some((_, count)) = self.warnings.iter_mut().find(|(known, _)| *known == topic) {
            *count += 1;
        } else {
            self.warnings.push((topic, 1));
            self.line(format_args!("{place}: warning: {text}"));
        }
    }

    pub fn notices(&mut self, place: &Place, notices: &[Notice]) {
        notices.iter().for_each(|notice| self.warn(place, notice.topic(), notice));
    }

    /// Gives the count of each warning that was repeated.
    pub fn summarize(&mut self) {
        self.stop_progress();
        for (topic, count) in std::mem::take(&mut self.warnings) {
            if count > 1 {
                self.note(format_args!("{topic}: {count} times in all"));
            }
        }
    }

    pub fn start_progress(&mut self, source: &Source) {
        self.progress = Progress::start(source);
    }

    pub fn tick_progress(&mut self) {
        self.progress.iter_mut().for_each(Progress::tick);
    }

    pub fn stop_progress(&mut self) {
        self.progress.take().iter_mut().for_each(Progress::erase);
    }

    fn line(&mut self, text: fmt::Arguments) {
        self.progress.iter_mut().for_each(Progress::erase);
        // One write keeps the line whole among those of other programs. If it fails, there is
        // nowhere left to say so.
        let _ = io::stderr().write_all(format!("{text}\n").as_bytes());
    }
}
