//! One run: its output, its messages, and how it ends.

use std::path::Path;

use anyhow::Result;

use super::read::{Input, InputError, Source};
use super::write::{Output, OutputError, Report};

pub struct Session {
    pub out: Output,
    pub report: Report,
    lost_input: bool,
}

impl Session {
    /// Runs `work` with output to `path` or standard output, and says whether all went well.
    pub fn run(path: Option<&Path>, work: impl FnOnce(&mut Self) -> Result<()>) -> Result<bool> {
        let mut session =
            Self { out: Output::open(path)?, report: Report::default(), lost_input: false };
        let result = work(&mut session).and_then(|()| Ok(session.out.flush()?));
        let Self { out, mut report, lost_input } = session;
        if result
            .as_ref()
            .is_err_and(|error| error.downcast_ref().is_some_and(OutputError::is_closed_pipe))
        {
            report.stop_progress();
            return Ok(!report.has_errors());
        }
        report.summarize();
        result?;
        if lost_input || report.has_errors() && out.is_empty() {
            if let Some(path) = out.discard() {
                report.note(format_args!("{} is left as it was", path.display()));
            }
        } else {
            out.commit()?;
        }
        Ok(!report.has_errors())
    }

    /// Calls `read` on each input. One that cannot be read is reported, and the rest go on.
    pub fn each_input(
        &mut self,
        inputs: &[Input],
        mut read: impl FnMut(Source, &mut Self) -> Result<()>,
    ) -> Result<()> {
        for input in inputs {
            let result = input.open().map_err(Into::into).and_then(|source| {
                // A line of progress would overwrite text on the same screen.
                if !self.out.is_terminal() {
                    self.report.start_progress(&source);
                }
                read(source, self)
            });
            self.report.stop_progress();
            if let Err(error) = result {
                self.report.general_error(error.downcast::<InputError>()?);
                self.lost_input = true;
            }
        }
        Ok(())
    }
}
