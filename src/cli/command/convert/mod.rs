//! `sms7 convert`.

mod advice;
mod stream;
mod write;

use anyhow::Result;
use sms7::Record;

use super::join::Joiner;
use crate::cli::flags::ConvertFlags;
use crate::cli::input::{Origin, RecordSyntax};
use crate::cli::pipeline::{self, Piece, Sink};
use crate::cli::run;
use crate::cli::session::Session;
use stream::RecordStream;
use write::RecordWriter;

pub fn run(flags: ConvertFlags) -> Result<bool> {
    let mut receiving = flags.receive.resolve()?;
    let converting = flags.target.resolve(&mut receiving)?;
    let (syntax, extension) = (&receiving.syntax, converting.format.extension());
    run::together_or_each(
        &flags.run,
        &flags.folder,
        extension,
        receiving.inputs,
        |inputs, session| {
            let mut output = RecordOutput {
                writer: RecordWriter::new(&converting),
                joiner: Joiner::new(flags.join.within),
                stream: None,
            };
            pipeline::run(inputs, syntax, &mut output, session)
        },
    )
}

/// Converts each record, after joining the parts that cannot be converted alone.
struct RecordOutput<'a> {
    writer: RecordWriter<'a>,
    joiner: Joiner,
    stream: Option<RecordStream>,
}

impl Sink for RecordOutput<'_> {
    fn start(&mut self, syntax: &RecordSyntax) {
        // A capture is binary whatever `-f` says, so that flag is no default for its many records.
        let settings = self.writer.settings;
        self.writer.written.is_hex =
            settings.format.is_hex() || syntax.is_capture && !settings.has_format;
    }

    fn record(&mut self, record: &mut Record, origin: Origin, session: &mut Session) -> Result<()> {
        let Self { writer, joiner, .. } = self;
        if writer.converter.needs_whole_message(record) {
            return joiner
                .push(record, origin, session, &mut |it, session| writer.message(it, session));
        }
        joiner.note(record, session, &mut |it, session| writer.message(it, session))?;
        writer.record(record, origin, session)
    }

    fn piece(&mut self, piece: Piece, session: &mut Session) -> Result<()> {
        if self.stream.is_none() {
            self.pause(session)?;
            self.stream =
                Some(RecordStream::open(piece.reader, piece.place, &mut self.writer, session)?);
        }
        if let Some(stream) = &mut self.stream {
            stream.push(piece.octets, &self.writer, session);
        }
        Ok(())
    }

    fn end_of_pieces(&mut self, is_whole: bool, session: &mut Session) -> Result<()> {
        if let Some(stream) = self.stream.take() {
            stream.close(is_whole, &mut self.writer, session);
        }
        Ok(())
    }

    fn pause(&mut self, session: &mut Session) -> Result<()> {
        self.joiner.pause(session, &mut |it, session| self.writer.message(it, session))
    }

    fn finish(&mut self, session: &mut Session) -> Result<()> {
        self.joiner.finish(session, &mut |it, session| self.writer.message(it, session))?;
        self.writer.summarize(&mut session.report);
        Ok(())
    }
}
