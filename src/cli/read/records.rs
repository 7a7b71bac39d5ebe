//! Reading input as records, whatever the format.

use anyhow::Result;
use encoding_rs::Encoding;

use super::Source;
use super::charset::{self, Charset, UTF_32_ADVICE};
use super::hex::{Event, HexReader};
use super::wrapping::WrapWatch;
use crate::cli::session::Session;
use crate::cli::write::Place;
use crate::codec::Position;
use crate::frame::Layout;

/// The most octets that are held as one record. Anything longer can only be a bare stream.
pub const MAX_RECORD: usize = 64 << 10;

#[derive(Clone, Copy, Debug)]
pub enum RecordSyntax {
    Hex {
        is_wrapped: bool,
        encoding: Option<&'static Encoding>,
    },
    /// A file is a record. If it `streams`, it does so from its first octet.
    Binary {
        streams: bool,
    },
}

pub struct Record<'a> {
    pub octets: &'a [u8],
    pub place: Place,
    /// The frame that the modem announced.
    pub announced: Option<Layout>,
}

impl Record<'_> {
    /// The frame to read, given what the user asked for. A USSD string is never anything else.
    pub fn layout(&self, asked: Option<Layout>) -> Option<Layout> {
        match self.announced {
            Some(Layout::Cbs) => asked.or(self.announced),
            announced => announced.or(asked),
        }
    }
}

pub trait RecordSink {
    /// Takes a whole record, and says whether it was a PDU without fault.
    fn record(&mut self, record: Record, session: &mut Session) -> Result<bool>;

    /// Notes that the next record may be long in coming.
    fn pause(&mut self, _: &mut Session) -> Result<()> {
        Ok(())
    }

    /// Takes the next octets of a stream.
    fn stream(&mut self, octets: &[u8], place: &Place, session: &mut Session) -> Result<()>;

    /// Ends the stream, if one is open. Unless it `is_whole`, its input was at fault.
    fn end_stream(&mut self, is_whole: bool, session: &mut Session) -> Result<()>;
}

pub fn read_records(
    source: Source,
    syntax: RecordSyntax,
    session: &mut Session,
    sink: &mut impl RecordSink,
) -> Result<()> {
    let result = match syntax {
        RecordSyntax::Hex { is_wrapped, encoding } => {
            read_hex(source, is_wrapped, encoding, session, sink)
        }
        RecordSyntax::Binary { streams } => read_binary(source, streams, session, sink),
    };
    let ended = sink.end_stream(result.is_ok(), session);
    result.and(ended)
}

fn read_binary(
    mut source: Source,
    mut streams: bool,
    session: &mut Session,
    sink: &mut impl RecordSink,
) -> Result<()> {
    let place = Place::new(source.name.clone(), 1);
    let mut held = Vec::new();
    while source.advance(0, session)? {
        if streams {
            sink.stream(source.chunk(), &place, session)?;
            continue;
        }
        held.extend(source.chunk());
        if held.len() > MAX_RECORD {
            streams = true;
            sink.stream(&std::mem::take(&mut held), &place, session)?;
        }
    }
    if !held.is_empty() {
        sink.record(Record { octets: &held, place, announced: None }, session)?;
    }
    Ok(())
}

fn read_hex(
    mut source: Source,
    is_wrapped: bool,
    encoding: Option<&'static Encoding>,
    session: &mut Session,
    sink: &mut impl RecordSink,
) -> Result<()> {
    let name = source.name.clone();
    let place = |line| Place::new(name.clone(), line);
    match charset::sniff(&mut source, encoding, false)? {
        Charset::Known(encoding, mark) => charset::transcode(&mut source, encoding, mark),
        // A wrong guess cannot pass for hex, so here there is no harm in guessing.
        Charset::Doubtful(encoding) | Charset::Unmarked(encoding) => {
            charset::transcode(&mut source, encoding, 0);
        }
        Charset::Utf32 => {
            session.report.error(&place(1), UTF_32_ADVICE);
            return Ok(());
        }
    }

    let warn = |dump: Option<u64>, session: &mut Session| {
        if let Some(line) = dump.filter(|_| !is_wrapped) {
            let doubt = "these lines look like one record that is wrapped; if so, add --wrapped";
            session.report.warn(&place(line), "hex looks wrapped", doubt);
        }
    };
    let mut watch = WrapWatch::default();
    let mut reader = HexReader::new(is_wrapped);
    loop {
        let is_end = !source.advance(0, session)?;
        let mut emit = |event: Event| match event {
            Event::Record { line, octets, announced } => {
                let is_sound =
                    sink.record(Record { octets, place: place(line), announced }, session)?;
                warn(watch.see(line, octets.len(), is_sound), session);
                Ok(())
            }
            Event::Stream { line, octets, is_last } => {
                sink.stream(octets, &place(line), session)?;
                if is_last { sink.end_stream(true, session) } else { Ok(()) }
            }
            Event::Fault { line, column, cause } => {
                session.report.error(&place(1).at(Position { line, column }), cause);
                sink.end_stream(false, session)
            }
        };
        if is_end {
            reader.finish(&mut emit)?;
            warn(watch.finish(), session);
            return Ok(());
        }
        reader.feed(source.chunk(), &mut emit)?;
        if !source.is_chunk_full() {
            sink.pause(session)?;
        }
    }
}
