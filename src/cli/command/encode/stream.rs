//! One bare record, written as its text comes.

use anyhow::Result;

use crate::alphabet::Alphabet;
use crate::cli::flags::Format;
use crate::cli::session::Session;
use crate::cli::write::{Output, OutputError, Place};
use crate::codec::{Changes, EncodeError, Encoder, Position};
use crate::frame::BarePacker;
use crate::message::Chooser;

pub struct Stream {
    alphabet: Alphabet,
    encoder: Encoder,
    /// `None` if units are written as they are.
    packer: Option<BarePacker>,
    octets: Vec<u8>,
    is_hex: bool,
    is_empty: bool,
    place: Place,
    /// The record's own file, if it has one.
    file: Option<Output>,
}

impl Stream {
    /// A bare record cannot say what was chosen, so `chooser` has just one candidate.
    pub fn new(
        chooser: &Chooser,
        format: Format,
        place: Place,
        file: Option<Output>,
    ) -> Result<Self> {
        let alphabet = chooser.catalog().get(chooser.candidates()[0])?;
        let packs = format.is_packed() && alphabet.table().is_some();
        Ok(Self {
            encoder: Encoder::new(alphabet.clone(), chooser.options()),
            alphabet,
            packer: packs.then(|| BarePacker::new(chooser.framing().fill)),
            octets: Vec::new(),
            is_hex: format.is_hex(),
            is_empty: true,
            place,
            file,
        })
    }

    /// Writes as much of `text` as can be encoded. The inner error says why that is not all.
    pub fn push(
        &mut self,
        text: &str,
        is_last: bool,
        out: &mut Output,
    ) -> Result<Result<(), EncodeError>, OutputError> {
        let units = self.packer.as_mut().map_or(&mut self.octets, |packer| &mut packer.septets);
        let result = self.encoder.encode(text, units, is_last);
        if let Some(packer) = &mut self.packer {
            packer.drain(&mut self.octets);
        }
        self.write(out)?;
        Ok(result)
    }

    pub fn position(&self) -> Position {
        self.encoder.position()
    }

    pub fn changes(&self) -> Changes {
        self.encoder.changes()
    }

    /// Ends the record, so that what was written can be decoded even after a fault.
    pub fn close(mut self, session: &mut Session) -> Result<(), OutputError> {
        if let Some((packer, table)) = self.packer.as_mut().zip(self.alphabet.table()) {
            let mut notices = Vec::new();
            packer.finish(table, &mut self.octets, &mut notices);
            session.report.notices(&self.place, &notices);
        }
        self.write(&mut session.out)?;
        if self.is_hex && !self.is_empty {
            self.file.as_mut().unwrap_or(&mut session.out).write(b"\n")?;
        }
        self.file.map_or(Ok(()), Output::commit)
    }

    fn write(&mut self, out: &mut Output) -> Result<(), OutputError> {
        let out = self.file.as_mut().unwrap_or(out);
        self.is_empty &= self.octets.is_empty();
        let result =
            if self.is_hex { out.write_hex(&self.octets) } else { out.write(&self.octets) };
        self.octets.clear();
        result
    }
}
