//! `sms7 decode`.

mod object;
mod print;
mod stream;

use anyhow::Result;
use sms7::{Csi, DecodeOptions, Record};

use super::join::Joiner;
use crate::cli::flags::{DecodeFlags, Receiving};
use crate::cli::input::{Origin, RecordSyntax};
use crate::cli::output::Fields;
use crate::cli::pipeline::{self, Piece, Sink};
use crate::cli::run;
use crate::cli::session::Session;
use object::MessageObject;
use print::{Ending, Printer};
use stream::TextStream;

/// The keys that `decode` writes of a message.
pub(super) fn keys() -> Vec<&'static str> {
    Fields::keys(|fields| MessageObject::of(&Record::default(), true).fill("", None, fields))
}

pub fn run(flags: DecodeFlags) -> Result<bool> {
    let Receiving { inputs, mut syntax } = flags.receive.resolve()?;
    syntax.streams = !flags.objects.are_on();
    syntax.options.is_strict = flags.strict;
    syntax.options.needs_text = true;
    let binary_ending =
        if flags.null { Some(Ending::Null) } else { flags.lines.then_some(Ending::Newline) };
    let text_ending = binary_ending.or((!flags.exact).then_some(Ending::Newline));
    let extension = flags.objects.extension().unwrap_or("txt");
    run::together_or_each(&flags.run, &flags.folder, extension, inputs, |inputs, session| {
        let keeps_parts = flags.objects.keep_rows;
        session.objects = flags.objects.writer(&session.out, |fields| {
            MessageObject::of(&Record::default(), keeps_parts).fill("", None, fields)
        })?;
        let mut options = DecodeOptions::default();
        options.strict = flags.strict;
        options.exact = flags.exact;
        options.no_pagination = flags.no_pagination;
        options.csi = flags.csi;
        options.escape_controls = session.out.is_terminal() && !flags.objects.are_on();
        if flags.csi == Csi::Ansi {
            session.out.enable_styles();
        }
        let mut output = TextOutput {
            printer: Printer::new(options, keeps_parts),
            joiner: Joiner::new(flags.join.within),
            stream: None,
            binary_ending,
            text_ending,
        };
        pipeline::run(inputs, &syntax, &mut output, session)
    })
}

/// Joins parts, and prints each message as text or as an object.
struct TextOutput {
    printer: Printer,
    joiner: Joiner,
    stream: Option<TextStream>,
    /// What follows each text of a binary input, and of any other.
    binary_ending: Option<Ending>,
    text_ending: Option<Ending>,
}

impl Sink for TextOutput {
    fn start(&mut self, syntax: &RecordSyntax) {
        self.printer.ending = if syntax.is_binary { self.binary_ending } else { self.text_ending };
    }

    #[inline(always)]
    fn record(&mut self, record: &mut Record, origin: Origin, session: &mut Session) -> Result<()> {
        let Self { printer, joiner, .. } = self;
        if !record.is_message() {
            print::no_message(record, origin, session);
        } else if record.needs_others() && !printer.keeps_parts {
            joiner
                .push(record, origin, session, &mut |it, session| printer.message(it, session))?;
        } else {
            joiner.note(record, session, &mut |it, session| printer.message(it, session))?;
            printer.record(record, origin, session);
        }
        Ok(())
    }

    fn piece(&mut self, piece: Piece, session: &mut Session) -> Result<()> {
        self.pause(session)?;
        let open = || TextStream::open(piece, &self.printer, session);
        self.stream.get_or_insert_with(open).push(piece.octets, session);
        Ok(())
    }

    fn end_of_pieces(&mut self, is_whole: bool, session: &mut Session) -> Result<()> {
        if let Some(stream) = self.stream.take() {
            stream.close(is_whole, session);
        }
        Ok(())
    }

    fn pause(&mut self, session: &mut Session) -> Result<()> {
        self.joiner.pause(session, &mut |it, session| self.printer.message(it, session))
    }

    fn finish(&mut self, session: &mut Session) -> Result<()> {
        self.joiner.finish(session, &mut |it, session| self.printer.message(it, session))
    }
}
