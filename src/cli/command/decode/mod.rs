//! `sms7 decode`.

mod object;
mod stream;

use anyhow::Result;

use crate::cli::flags::{DecodeFlags, Receiving};
use crate::cli::read::{MAX_RECORD, Record, RecordSink, RecordSyntax, read_records};
use crate::cli::session::Session;
use crate::cli::write::{Place, Report, escaped, json};
use crate::codec::{DecodeError, DecodeOptions, Decoder};
use crate::frame::{Body, Layout, Reader};
use crate::message::{Joined, Reassembly};
use object::MessageObject;
use stream::Stream;

pub fn run(flags: DecodeFlags) -> Result<bool> {
    let Receiving { inputs, mut syntax, reader, layout } = flags.receive.resolve()?;
    let can_stream = matches!(layout, None | Some(Layout::Bare)) && reader.length.is_none();
    if let RecordSyntax::Binary { streams } = &mut syntax {
        *streams = can_stream && !flags.json;
    }
    let is_hex = matches!(syntax, RecordSyntax::Hex { .. });
    let ending = if flags.json {
        Ending::Json
    } else if flags.null {
        Ending::Bytes(b"\0")
    } else {
        Ending::Bytes(if flags.lines || is_hex && !flags.exact { b"\n" } else { b"" })
    };
    Session::run(flags.output.path.as_deref(), |session| {
        let options = DecodeOptions {
            strict: flags.strict,
            exact: flags.exact,
            no_pagination: flags.no_pagination,
            escape_controls: session.out.is_terminal() && !flags.json,
            csi: flags.csi,
        };
        let mut command = Decode {
            decoder: Decoder::new(reader.alphabet.clone(), options),
            reader,
            layout,
            options,
            ending,
            can_stream,
            reassembly: Reassembly::new(),
            text: String::new(),
            stream: Streaming::No,
        };
        session.each_input(&inputs, |source, session| {
            read_records(source, syntax, session, &mut command)
        })?;
        while let Some(message) = command.reassembly.pop_at_end() {
            command.print(&message, session)?;
        }
        Ok(())
    })
}

/// What sets one message apart from the next.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Ending {
    Bytes(&'static [u8]),
    Json,
}

enum Streaming {
    No,
    Open(Box<Stream>),
    /// The record cannot be a stream, and the rest of it is passed over.
    Refused,
}

struct Decode {
    reader: Reader,
    layout: Option<Layout>,
    options: DecodeOptions,
    ending: Ending,
    can_stream: bool,
    reassembly: Reassembly<Place>,
    decoder: Decoder,
    text: String,
    stream: Streaming,
}

impl Decode {
    fn print_ready(&mut self, session: &mut Session) -> Result<()> {
        while let Some(message) = self.reassembly.pop() {
            self.print(&message, session)?;
        }
        Ok(())
    }

    fn print(&mut self, message: &Joined<Place>, session: &mut Session) -> Result<()> {
        let missing = message.missing();
        if !missing.is_empty() {
            report_missing(message, &missing, &mut session.report);
        }
        self.text.clear();
        if let Err((place, error)) = message.decode(&mut self.decoder, &mut self.text) {
            report_undecodable(&error, place, &mut session.report);
            return Ok(());
        }
        report_broken_units(
            self.decoder.take_broken_units(),
            message.origin(),
            &mut session.report,
        );
        match self.ending {
            Ending::Json => json::write_line(
                &mut session.out,
                &MessageObject::new(message, &self.text, missing),
            )?,
            Ending::Bytes(_) if matches!(message.body(), Body::None) => {}
            Ending::Bytes(ending) => {
                session.out.write(self.text.as_bytes())?;
                session.out.write(ending)?;
            }
        }
        Ok(())
    }
}

impl RecordSink for Decode {
    fn record(&mut self, record: Record, session: &mut Session) -> Result<bool> {
        let reading = self.reader.read(record.octets, record.layout(self.layout));
        let is_sound_pdu = reading.is_sound_pdu();
        session.report.notices(&record.place, &reading.findings.notices);
        if let Some(error) = reading.findings.error {
            session.report.error(&record.place, error);
        }
        if let Some(submessage) = reading.submessage {
            self.reassembly.push(submessage, record.place);
        }
        self.print_ready(session)?;
        Ok(is_sound_pdu)
    }

    fn pause(&mut self, session: &mut Session) -> Result<()> {
        self.reassembly.settle();
        self.print_ready(session)
    }

    fn stream(&mut self, octets: &[u8], place: &Place, session: &mut Session) -> Result<()> {
        if matches!(self.stream, Streaming::No) {
            self.pause(session)?;
            self.stream = if self.can_stream {
                Streaming::Open(Box::new(Stream::new(
                    &self.reader,
                    self.options,
                    self.ending,
                    place.clone(),
                )))
            } else {
                let message = format_args!(
                    "the record is over {MAX_RECORD} octets, which only bare text without --length can be"
                );
                session.report.error(place, message);
                Streaming::Refused
            };
        }
        if let Streaming::Open(stream) = &mut self.stream {
            stream.push(octets, session)?;
        }
        Ok(())
    }

    fn end_stream(&mut self, is_whole: bool, session: &mut Session) -> Result<()> {
        match std::mem::replace(&mut self.stream, Streaming::No) {
            Streaming::Open(stream) => Ok(stream.close(is_whole, session)?),
            Streaming::No | Streaming::Refused => Ok(()),
        }
    }
}

fn report_missing(message: &Joined<Place>, missing: &[u8], report: &mut Report) {
    let runs = missing.chunk_by(|before, after| before + 1 == *after).map(|run| match run {
        [first, _, .., last] => format!("{first}-{last}"),
        _ => run.iter().map(u8::to_string).collect::<Vec<_>>().join(", "),
    });
    let parts = if missing.len() == 1 { "part" } else { "parts" };
    let mut text =
        format!("missing {parts} {} of {}", runs.collect::<Vec<_>>().join(", "), message.total());
    if let Some(reference) = message.reference() {
        text += &format!(", reference {reference}");
    }
    if let Some(address) = message.envelope().address {
        text += &format!(", address {}", escaped(&address.to_string()));
    }
    report.error(message.origin(), format_args!("{text}; U+FFFD marks each gap"));
}

fn report_broken_units(count: u64, place: &Place, report: &mut Report) {
    if count > 0 {
        let text = "half of a UTF-16 character lacks its other half, and became U+FFFD";
        report.warn(place, "broken UTF-16", text);
    }
}

fn report_undecodable(error: &DecodeError, place: &Place, report: &mut Report) {
    let advice = match error.is_not_septet() {
        true => "if the input is packed, use --format packed, or --format hex for hex",
        false => "check --alphabet and --edition, or leave out --strict to get a substitute",
    };
    report.error(place, format_args!("{error}; {advice}"));
}
