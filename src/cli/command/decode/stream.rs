//! One bare record, printed as its octets come.

use super::{Ending, MessageObject, report_broken_units, report_undecodable};
use crate::alphabet::Id;
use crate::cli::session::Session;
use crate::cli::write::{Output, OutputError, Place, json};
use crate::codec::{DecodeOptions, Decoder};
use crate::frame::{BareUnpacker, Reader};

pub struct Stream {
    /// `None` if the octets are units as they are.
    unpacker: Option<BareUnpacker>,
    septets: Vec<u8>,
    printer: Printer,
}

struct Printer {
    id: Id,
    decoder: Decoder,
    text: String,
    ending: Ending,
    has_begun: bool,
    /// After a fault, the rest of the stream is passed over.
    has_failed: bool,
    place: Place,
}

impl Stream {
    pub(super) fn new(
        reader: &Reader,
        options: DecodeOptions,
        ending: Ending,
        place: Place,
    ) -> Self {
        let alphabet = &reader.alphabet;
        let is_packed = reader.is_packed && alphabet.table().is_some();
        let decoder = Decoder::new(alphabet.clone(), options);
        Self {
            unpacker: is_packed.then(|| BareUnpacker::new(alphabet.clone(), reader.fill)),
            septets: Vec::new(),
            printer: Printer {
                id: alphabet.identity(),
                decoder,
                text: String::new(),
                ending,
                has_begun: false,
                has_failed: false,
                place,
            },
        }
    }

    pub fn push(&mut self, octets: &[u8], session: &mut Session) -> Result<(), OutputError> {
        let Some(unpacker) = &mut self.unpacker else {
            return self.printer.print(octets, false, session);
        };
        unpacker.push(octets, &mut self.septets);
        self.printer.print(&self.septets, false, session)
    }

    /// Ends the message. Unless it `is_whole`, a cell that the fault cut is left out.
    pub fn close(mut self, is_whole: bool, session: &mut Session) -> Result<(), OutputError> {
        let printer = &mut self.printer;
        let mut notices = Vec::new();
        self.septets.clear();
        if let Some(unpacker) = &mut self.unpacker {
            unpacker.finish(&mut self.septets, &mut notices);
        }
        session.report.notices(&printer.place, &notices);
        printer.print(&self.septets, is_whole, session)?;
        if !is_whole {
            printer.decoder.interject("", &mut printer.text);
            printer.print(&[], true, session)?;
        }
        report_broken_units(
            printer.decoder.take_broken_units(),
            &printer.place,
            &mut session.report,
        );
        printer.end(&mut session.out)
    }
}

impl Printer {
    fn print(
        &mut self,
        units: &[u8],
        is_last: bool,
        session: &mut Session,
    ) -> Result<(), OutputError> {
        if self.has_failed {
            return Ok(());
        }
        while self.decoder.spill(units, &mut self.text) {
            self.write(&mut session.out)?;
        }
        if let Err(error) = self.decoder.decode(units, &mut self.text, is_last) {
            report_undecodable(&error, &self.place, &mut session.report);
            self.has_failed = true;
        }
        self.write(&mut session.out)
    }

    fn write(&mut self, out: &mut Output) -> Result<(), OutputError> {
        if self.ending == Ending::Json {
            if !std::mem::replace(&mut self.has_begun, true) {
                out.write(br#"{"text":""#)?;
            }
            let mut quoted = Vec::new();
            json::append(&mut quoted, &self.text, out.is_terminal());
            out.write(&quoted[1..quoted.len() - 1])?;
        } else {
            out.write(self.text.as_bytes())?;
        }
        self.text.clear();
        Ok(())
    }

    fn end(&mut self, out: &mut Output) -> Result<(), OutputError> {
        let Ending::Bytes(ending) = self.ending else {
            // The other keys go on in the object that the text began.
            let mut rest = Vec::new();
            json::append(&mut rest, &MessageObject::counted(self.id.into(), 1), false);
            return out.write(&[b"\",", &rest[1..], b"\n"].concat());
        };
        out.write(ending)
    }
}
