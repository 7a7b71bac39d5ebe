//! The pipeline of the commands that receive: input, reader, report, output.

use anyhow::{Error, Result};
use sms7::receive::Candidate;
use sms7::{DecodeOptions, Found, Frame, Position, Reader, Record, Series, Warning};

use super::advice;
use super::input::{
    Input, Origin, Place, ReadNotice, Receiver, RecordSyntax, is_capture, read_records,
};
use super::output::Tally;
use super::session::Session;

const REPEATS: Tally = Tally {
    one: "record was dropped as a repeat",
    many: "records were dropped as repeats",
    advice: "",
};
const IN_DEFAULT_ALPHABET: Tally = Tally {
    one: "record names no alphabet and was read in the default one, where it reads much better",
    many: "records name no alphabet and were read in the default one, where they read much better",
    advice: "use --override to force the alphabet that you named",
};

/// The next octets of bare text that is too long to hold.
#[derive(Clone, Copy)]
pub struct Piece<'a> {
    pub octets: &'a [u8],
    /// A reader that is set to the way in which the text is to be read. See [`Reader::stream`].
    pub reader: &'a Reader,
    pub is_guessed: bool,
    /// The warning about the start of the text, which has been reported.
    pub warning: Option<&'a Warning>,
    pub place: &'a Place,
}

/// An output of the pipeline. It has no say in how the input is read.
pub trait Sink {
    /// Says how the next input is read. A capture differs in that from what the flags say.
    fn start(&mut self, _: &RecordSyntax) {}

    /// Takes a record, whose error and warnings have been reported. It may be damaged, or hold no
    /// message.
    fn record(&mut self, record: &mut Record, origin: Origin, session: &mut Session) -> Result<()>;

    /// Takes the next piece of a long text.
    fn piece(&mut self, piece: Piece, session: &mut Session) -> Result<()>;

    /// Ends the text that came in pieces. Unless it `is_whole`, an error has cut it short.
    fn end_of_pieces(&mut self, is_whole: bool, session: &mut Session) -> Result<()>;

    /// Says that a live input has been quiet for a second.
    fn pause(&mut self, _: &mut Session) -> Result<()> {
        Ok(())
    }

    /// Says that all inputs have ended.
    fn finish(&mut self, _: &mut Session) -> Result<()> {
        Ok(())
    }
}

/// Reads `inputs`, reports what is wrong with them, and hands their records to `sink`.
pub fn run(
    inputs: &[Input],
    syntax: &RecordSyntax,
    sink: &mut impl Sink,
    session: &mut Session,
) -> Result<()> {
    let (capture_syntax, mut has_found) = (syntax.of_capture(), false);
    session.each_input(inputs, |mut source, session| {
        let syntax = if is_capture(&mut source)? { &capture_syntax } else { syntax };
        session.options = syntax.options.clone();
        sink.start(syntax);
        let reader = syntax.options.reader();
        let mut pipeline = Pipeline {
            reader: &reader,
            series: Series::new(),
            output: Delivery { sink, session, has_found: false, is_in_stream: false, error: None },
        };
        let result = read_records(source, syntax, &mut pipeline);
        let mut output = pipeline.output;
        has_found |= output.has_found;
        output.end_stream(false);
        output.error.map_or(result, Err)
    })?;
    sink.finish(session)?;
    // A scan skips unknown lines silently, so finding no record at all has to be an error.
    if syntax.options.skips_noise && !has_found {
        session.report.general_error(
            "--scan found no record; it cannot recognise short bare text, so read that without --scan",
        );
    }
    Ok(())
}

/// The pipeline for one input.
struct Pipeline<'a, S> {
    reader: &'a Reader,
    series: Series,
    output: Delivery<'a, S>,
}

/// The part of the pipeline after the reader.
struct Delivery<'a, S> {
    sink: &'a mut S,
    session: &'a mut Session,
    has_found: bool,
    is_in_stream: bool,
    /// The first failure of the output. Nothing is delivered after it.
    error: Option<Error>,
}

impl<S: Sink> Receiver for Pipeline<'_, S> {
    fn reader(&self) -> &Reader {
        self.reader
    }

    #[inline]
    fn candidate(&mut self, candidate: Candidate, origin: Origin) {
        let output = &mut self.output;
        self.reader.read_candidate(candidate, &mut self.series, |it| output.record(it, origin));
    }

    #[inline(always)]
    fn record(&mut self, record: &mut Record, origin: Origin) {
        self.output.record(record, origin);
    }

    fn found(&mut self, found: Found, place: &Place) {
        self.output.found(found, place);
    }

    fn notice(&mut self, notice: ReadNotice) -> Result<()> {
        let output = &mut self.output;
        match notice {
            ReadNotice::Paused => output.deliver(|sink, session| sink.pause(session)),
            // This cannot fail, so it leaves an earlier failure for the next notice to return.
            ReadNotice::Blank(_) => return output.session.notice(notice),
            _ => {}
        }
        output.error.take().map_or_else(|| output.session.notice(notice), Err)
    }

    fn wants_blank_lines(&self) -> bool {
        self.output.session.keeps_rows()
    }
}

impl<S: Sink> Delivery<'_, S> {
    #[inline(always)]
    fn deliver(&mut self, call: impl FnOnce(&mut S, &mut Session) -> Result<()>) {
        if self.error.is_none()
            && let Err(error) = call(self.sink, self.session)
        {
            self.error = Some(error);
        }
    }

    #[inline(always)]
    fn record(&mut self, record: &mut Record, origin: Origin) {
        self.has_found = true;
        if record.is_in_default_alphabet_instead() {
            self.session.report.count(&IN_DEFAULT_ALPHABET, origin.place);
        }
        let is_ordinary = record.error().is_none() && record.warnings().is_empty();
        if is_ordinary || report_findings(record, origin, self.session) {
            self.deliver(
                #[inline(always)]
                |sink, session| sink.record(record, origin, session),
            );
        }
    }

    fn found(&mut self, found: Found, place: &Place) {
        match found {
            Found::Record { record, .. } => self.record(record, Origin::new(place)),
            Found::Piece { octets, reader, guess, warning, .. } => {
                self.has_found = true;
                self.is_in_stream = true;
                let piece = Piece { octets, reader, is_guessed: guess.is_some(), warning, place };
                self.deliver(|sink, session| sink.piece(piece, session));
            }
            Found::End { is_whole, .. } => self.end_stream(is_whole),
            Found::Warning { line, warning, .. } => {
                let place = &place.on_line(line);
                if self.session.options.is_strict && matches!(warning, Warning::OtherReading(_)) {
                    let cause = advice::on_warning(&warning, &self.session.options);
                    self.session.fail(Origin::new(place), cause);
                } else {
                    self.session.warn(place, &[warning]);
                }
            }
            Found::Error(error) => {
                let exact = error.column().map(|column| place.at(Position::new(1, column)));
                let cause = advice::on_garbled_text(&error, self.session.failed)
                    .unwrap_or_else(|| advice::on_scan_error(&error, &self.session.options));
                self.session.fail(Origin::new(exact.as_ref().unwrap_or(place)), cause);
            }
            Found::Repeat { line, .. } => self.session.report.count(&REPEATS, place.on_line(line)),
            // `+CMGS: 42` only confirms a message that the log has shown already.
            _ => {}
        }
    }

    fn end_stream(&mut self, is_whole: bool) {
        if std::mem::take(&mut self.is_in_stream) {
            self.deliver(|sink, session| sink.end_of_pieces(is_whole, session));
        }
    }
}

/// Reports the error and the warnings of `record`. Returns false if the record is refused, since
/// it reads better in another way and must not or cannot be read as it is.
#[cold]
#[must_use]
fn report_findings(record: &Record, origin: Origin, session: &mut Session) -> bool {
    let options = &session.options;
    let better = record.warnings().iter().find(|it| matches!(it, Warning::OtherReading(_)));
    if let Some(better) = better.filter(|_| options.needs_text) {
        let is_bare = matches!(record.frame(), Some(Frame::Bare | Frame::Udh | Frame::UserData));
        let mut decoding = DecodeOptions::default();
        decoding.strict = options.is_strict;
        // Decoding is the larger part of this check, and without --strict septets cannot fail.
        let may_fail = options.is_strict || !record.units().is_ascii();
        if options.is_strict && is_bare || may_fail && record.text(decoding).is_err() {
            session.fail(origin, advice::on_warning(better, options));
            return false;
        }
    }
    session.warn(origin.place, record.warnings());
    if let Some(error) = record.error() {
        session.report.error(origin.place, advice::on_frame_error(error, &session.options));
    }
    true
}
