//! `sms7 inspect`.

mod view;

use anyhow::Result;

use crate::cli::flags::{InspectFlags, Receiving};
use crate::cli::read::{MAX_RECORD, Record, RecordSink, read_records};
use crate::cli::session::Session;
use crate::cli::write::Place;
use crate::frame::{Layout, Reader};
use view::{Palette, View};

pub fn run(flags: InspectFlags) -> Result<bool> {
    let Receiving { inputs, syntax, reader, layout } = flags.receive.resolve()?;
    Session::run(flags.output.path.as_deref(), |session| {
        let reader = Reader { traces: true, ..reader };
        let palette = if session.out.has_colour() { Palette::COLOUR } else { Palette::default() };
        let mut command = Inspect { reader, layout, palette, is_first: true, is_in_stream: false };
        session.each_input(&inputs, |source, session| {
            read_records(source, syntax, session, &mut command)
        })
    })
}

struct Inspect {
    reader: Reader,
    layout: Option<Layout>,
    palette: Palette,
    is_first: bool,
    is_in_stream: bool,
}

impl RecordSink for Inspect {
    fn record(&mut self, record: Record, session: &mut Session) -> Result<bool> {
        let reading = self.reader.read(record.octets, record.layout(self.layout));
        if !std::mem::take(&mut self.is_first) {
            writeln!(session.out)?;
        }
        View { out: &mut session.out, palette: self.palette }.record(&record, &reading)?;
        session.report.notices(&record.place, &reading.findings.notices);
        if let Some(error) = &reading.findings.error {
            session.report.error(&record.place, error);
        }
        Ok(reading.is_sound_pdu())
    }

    fn stream(&mut self, octets: &[u8], place: &Place, session: &mut Session) -> Result<()> {
        if std::mem::replace(&mut self.is_in_stream, true) {
            return Ok(());
        }
        let octets = &octets[..octets.len().min(MAX_RECORD)];
        let text = format_args!("only the first {MAX_RECORD} octets of the record are shown");
        session.report.warn(place, "record shown in part", text);
        let announced = Some(self.layout.unwrap_or(Layout::Bare));
        self.record(Record { octets, place: place.clone(), announced }, session).map(drop)
    }

    fn end_stream(&mut self, _: bool, _: &mut Session) -> Result<()> {
        self.is_in_stream = false;
        Ok(())
    }
}
