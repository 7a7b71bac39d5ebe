//! `sms7 encode`.

mod stream;

use anyhow::Result;
use serde::Serialize;

use super::planner::Planner;
use crate::alphabet::Alphabet;
use crate::cli::flags::{EncodeFlags, Format, Purpose, Sending};
use crate::cli::read::{Flow, Gathered, Gatherer, Piece, read_messages};
use crate::cli::session::Session;
use crate::cli::write::json::{self, AlphabetKeys};
use crate::cli::write::{Directory, Output, OutputError, Place};
use crate::frame::{Frame, Reader, Written};
use stream::Stream;

pub fn run(flags: EncodeFlags) -> Result<bool> {
    let purpose = if flags.output_dir.is_some() { Purpose::WriteFiles } else { Purpose::Write };
    let Sending { inputs, syntax, composer, format, json, at, streams } =
        flags.send.resolve(purpose)?;
    Session::run(flags.output.path.as_deref(), |session| {
        let create = |path| Directory::create(path, format.is_hex(), &mut session.report);
        let directory = flags.output_dir.map(create).transpose()?;
        let chooser = &composer.chooser;
        let is_guessed = matches!(chooser.framing().frame, Frame::Auto) && format.is_hex() && !json;
        // The alphabet plays no part in telling frames, and this one has no tables to build.
        let detector = is_guessed.then(|| Reader::new(chooser.catalog().clone(), Alphabet::ucs2()));
        let planner = Planner::new(composer);
        let mut command = Encode {
            planner,
            format,
            json,
            at,
            streams,
            directory,
            detector,
            message: 0,
            stream: None,
        };
        let mut gatherer = Gatherer::default();
        session.each_input(&inputs, |source, session| {
            let result = read_messages(source, syntax, session, |piece, place, session| {
                command.piece(piece, &mut gatherer, place, session)
            });
            result.and(command.close_stream(session))
        })?;
        command.planner.summarize(&mut session.report);
        Ok(())
    })
}

struct Encode {
    planner: Planner,
    format: Format,
    json: bool,
    at: bool,
    streams: bool,
    directory: Option<Directory>,
    /// Reads records as `decode` will if it has to tell their frame.
    detector: Option<Reader>,
    /// The number of the current message. One that fails keeps its number.
    message: u64,
    stream: Option<Stream>,
}

#[derive(Serialize)]
struct PartObject {
    message: u64,
    part: u8,
    parts: usize,
    #[serde(flatten)]
    alphabet: AlphabetKeys,
    dcs: u8,
    udhi: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    udl: Option<usize>,
    hex: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    tpdu_length: Option<usize>,
}

impl Encode {
    fn piece(
        &mut self,
        piece: Piece,
        gatherer: &mut Gatherer,
        place: &Place,
        session: &mut Session,
    ) -> Result<Flow> {
        self.message += u64::from(piece.is_first());
        if self.streams || self.stream.is_some() {
            return self.stream(piece, place, session);
        }
        let is_bare = matches!(self.planner.composer.chooser.framing().frame, Frame::Bare);
        match gatherer.push(piece, place, &mut session.report) {
            Gathered::Nothing => {}
            Gathered::Whole(text) => self.message(text, place, session)?,
            Gathered::TooLong(text) if is_bare && !self.json => {
                let is_last = matches!(piece, Piece::Text { is_last: true, .. });
                return self.stream(Piece::Text { text, is_first: true, is_last }, place, session);
            }
            Gathered::TooLong(_) => {
                Gatherer::report_too_long(place, &mut session.report);
                return Ok(Flow::Skip);
            }
        }
        Ok(Flow::Continue)
    }

    fn message(&mut self, text: &str, place: &Place, session: &mut Session) -> Result<()> {
        if !self.planner.plan(text, place, &mut session.report) {
            return Ok(());
        }
        let parts = self.planner.composer.chooser.chosen().parts;
        if parts > 1 && !self.format.is_hex() && !self.json && self.directory.is_none() {
            let message = format_args!(
                "the message needs {parts} parts, and a binary stream has no record ends; \
                 use --output-dir DIR or a hex format"
            );
            session.report.error(place, message);
            return Ok(());
        }

        let (message, format, at) = (self.message, self.format, self.at);
        Ok(self.planner.composer.write(|encoded, part, record, written| {
            session.report.notices(place, &written.notices);
            if parts == 1 && self.detector.as_ref().is_some_and(|reader| !reader.finds_bare(record)) {
                let doubt = "this bare text happens to start like a header or a PDU; decode it with --frame bare";
                session.report.warn(place, "bare text looks framed", doubt);
            }
            if self.json {
                let Written { dcs, has_header: udhi, length: udl, tpdu_length, .. } = written;
                let (alphabet, hex) = (encoded.alphabet.identity().into(), hex::encode_upper(record));
                let object = PartObject { message, part, parts, alphabet, dcs, udhi, udl, hex, tpdu_length };
                return json::write_line(&mut session.out, &object);
            }
            let command = written.tpdu_length.filter(|_| at);
            let Some(directory) = &self.directory else {
                return write_record(record, command, format, &mut session.out);
            };
            let mut file = directory.open(message, part)?;
            write_record(record, command, format, &mut file)?;
            file.commit()
        })?)
    }

    fn stream(&mut self, piece: Piece, place: &Place, session: &mut Session) -> Result<Flow> {
        let stream = match &mut self.stream {
            Some(stream) => stream,
            None => {
                let file = self.directory.as_ref().map(|directory| directory.open(self.message, 1));
                let chooser = &self.planner.composer.chooser;
                self.stream.insert(Stream::new(
                    chooser,
                    self.format,
                    place.clone(),
                    file.transpose()?,
                )?)
            }
        };
        let flow = match piece {
            Piece::Text { text, is_last, .. } => {
                match stream.push(text, is_last, &mut session.out)? {
                    Ok(()) if !is_last => return Ok(Flow::Continue),
                    Ok(()) => Flow::Continue,
                    Err(error) => {
                        let text = format!("{}{text}", error.character());
                        self.planner.report_unmappable(&error, &text, place, &mut session.report);
                        Flow::Skip
                    }
                }
            }
            Piece::Malformed { encoding, .. } => {
                let fault = place.at(stream.position());
                if let Err(error) = stream.push("", true, &mut session.out)? {
                    let text = error.character().to_string();
                    self.planner.report_unmappable(&error, &text, place, &mut session.report);
                }
                Gatherer::report_malformed(encoding, &fault, &mut session.report);
                Flow::Skip
            }
        };
        self.close_stream(session)?;
        Ok(flow)
    }

    fn close_stream(&mut self, session: &mut Session) -> Result<()> {
        if let Some(stream) = self.stream.take() {
            self.planner.add_changes(stream.changes());
            stream.close(session)?;
        }
        Ok(())
    }
}

/// `command` is the length for an `AT+CMGS` before the record.
fn write_record(
    record: &[u8],
    command: Option<usize>,
    format: Format,
    out: &mut Output,
) -> Result<(), OutputError> {
    if let Some(length) = command {
        writeln!(out, "AT+CMGS={length}")?;
    }
    if !format.is_hex() || record.is_empty() {
        return out.write(record);
    }
    out.write_hex(record)?;
    out.write(b"\n")
}
