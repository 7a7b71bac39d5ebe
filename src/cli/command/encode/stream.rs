//! One bare record, written as its text comes.

use anyhow::Result;
use sms7::StreamEncoder;

use super::batch::Writer;
use crate::cli::command::planner::Planner;
use crate::cli::input::{Origin, Place, Portion, malformed};
use crate::cli::output::Output;
use crate::cli::session::Session;

/// How many bytes of text are kept for error messages. The encoder holds back fewer.
const RECENT: usize = 1024;

/// Where the last [`RECENT`] bytes of `text` start, moved back to a character boundary.
fn recent_start(text: &str) -> usize {
    text.floor_char_boundary(text.len().saturating_sub(RECENT))
}

/// Encodes one bare record piece by piece, and writes its octets as they come.
pub struct RecordStream {
    encoder: StreamEncoder,
    octets: Vec<u8>,
    /// The end of the last piece. The encoder holds some back, so a fault may yet turn up in it.
    recent: String,
    target: Destination,
    place: Place,
}

/// How the octets are written.
struct Destination {
    is_hex: bool,
    is_empty: bool,
}

impl Destination {
    fn drain(&mut self, octets: &mut Vec<u8>, out: &mut Output) {
        self.is_empty &= octets.is_empty();
        if self.is_hex {
            out.write_hex(octets)
        } else {
            out.write(octets)
        }
        octets.clear();
    }
}

impl RecordStream {
    /// Starts a record. It cannot say which alphabet was chosen, so the planner has only one.
    pub fn open(
        planner: &Planner,
        writer: &Writer,
        origin: Origin,
        session: &mut Session,
    ) -> Result<Self> {
        let (sending, format) = (&planner.sending, writer.format);
        let alphabet = sending.alphabets[0][0].clone();
        session.start_record(origin.number.unwrap_or(1), 1)?;
        Ok(Self {
            encoder: StreamEncoder::new(alphabet, sending.options, format.packing(), sending.fill),
            octets: Vec::new(),
            recent: String::new(),
            target: Destination { is_hex: format.is_hex(), is_empty: true },
            place: origin.place.clone(),
        })
    }

    /// Writes as much of `piece` as can be encoded, and says whether the text is over.
    pub fn push(
        &mut self,
        piece: Portion,
        origin: Origin,
        planner: &mut Planner,
        session: &mut Session,
    ) -> bool {
        let (text, is_last, fault) = match piece {
            Portion::Text { text, is_last } => (text, is_last, None),
            Portion::Malformed(encoding) => ("", true, Some((encoding, self.encoder.position()))),
        };
        let result = self.encoder.push(text, &mut self.octets, is_last);
        self.target.drain(&mut self.octets, &mut session.out);
        if let Err(error) = &result {
            planner.report_unmappable(error, &format!("{}{text}", self.recent), origin, session);
        }
        self.recent.push_str(&text[recent_start(text)..]);
        self.recent.drain(..recent_start(&self.recent));
        if let Some((encoding, position)) = fault {
            let (place, lead) = origin.pinpoint(position);
            session.fail(Origin { place: &place, ..origin }, lead + &malformed(encoding));
        }
        is_last || result.is_err()
    }

    /// Ends the record, so that what was written can be decoded even after a fault.
    pub fn close(self, planner: &mut Planner, session: &mut Session) {
        let Self { encoder, mut octets, mut target, place, .. } = self;
        planner.changes += encoder.changes();
        session.warn(&place, &encoder.finish(&mut octets));
        target.drain(&mut octets, &mut session.out);
        if target.is_hex && !target.is_empty {
            session.out.write(b"\n");
        }
    }
}
