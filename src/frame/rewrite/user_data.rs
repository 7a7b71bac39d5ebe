//! Writing user data from an existing header and encoded text.

use crate::alphabet::{Alphabet, CR, SHIFT, Table, open_shifts};
use crate::codec::septets_for;
use crate::frame::bare::{Ending, ending};
use crate::frame::header::{self, CONCAT_8, CONCAT_16, LOCKING_SHIFT, SINGLE_SHIFT};
use crate::frame::user_data::write_packed;
use crate::frame::{CharacterSet, Concat, Extras, Fill, NoticeKind, Packing, Record, Warning};

/// Whether the header of `record` has a concatenation element.
pub(crate) fn has_concat_element(record: &Record) -> bool {
    record.header_elements().any(|element| matches!(element.id(), CONCAT_8 | CONCAT_16))
}

/// Whether `header`, which has its length octet, has a language element.
pub(crate) fn has_language_element(header: &[u8]) -> bool {
    let elements = header::at_start(header).unwrap_or_default();
    header::elements(elements).any(|(id, _)| matches!(id, SINGLE_SHIFT | LOCKING_SHIFT))
}

/// The header elements of a message that is split again. Those for concatenation and language are
/// in neither list, since they are written anew.
#[derive(Debug, Default)]
pub(crate) struct Elements {
    /// The elements that every new part gets.
    pub kept: Extras,
    /// The ids of those that would be wrong in the new parts.
    pub dropped: Vec<u8>,
}

impl Elements {
    pub fn of(parts: &[&Record]) -> Self {
        let mut all = Self::default();
        for element in parts.iter().flat_map(|part| part.header_elements()) {
            let (id, value) = (element.id(), element.value());
            let is_new = || header::elements(&all.kept.elements).all(|kept| kept != (id, value));
            match id {
                CONCAT_8 | CONCAT_16 | SINGLE_SHIFT | LOCKING_SHIFT => {}
                // The objects and formatting of EMS, an e-mail header and a hyperlink all count
                // characters of their part (TS 23.040, 9.2.3.24.10 to 9.2.3.24.12).
                0x0A..=0x19 | 0x20 | 0x21 => all.note_dropped(id),
                _ if is_new() => {
                    all.kept.elements.extend([id, value.len() as u8].iter().chain(value))
                }
                // Each part repeats the elements that are about the whole message.
                _ => {}
            }
        }
        all
    }

    /// Adds the ports of `record` if it has them outside its header, as SMPP may.
    pub fn add_ports(&mut self, record: &Record) {
        let is_ports = |(id, _)| matches!(id, header::PORTS_8 | header::PORTS_16);
        if let Some([destination, source]) = record.envelope.ports
            && !header::elements(&self.kept.elements).any(is_ports)
        {
            self.kept = std::mem::take(&mut self.kept).ports(destination, source);
        }
    }

    /// Drops the kept elements too, for a frame that is written without any.
    pub fn drop_all(&mut self) {
        for (id, _) in header::elements(&std::mem::take(&mut self.kept).elements) {
            self.note_dropped(id);
        }
    }

    fn note_dropped(&mut self, id: u8) {
        if !self.dropped.contains(&id) {
            self.dropped.push(id);
        }
    }
}

/// One part of a message that has been split again.
#[derive(Clone, Copy)]
pub(crate) struct Part<'a> {
    /// The alphabet of the units. Units that are not septets count as UCS-2.
    pub alphabet: &'a Alphabet,
    pub units: &'a [u8],
    pub concat: Option<Concat>,
    pub extras: &'a Extras,
    /// Its part number minus that of the old record whose fields it copies.
    pub step: u8,
}

impl Part<'_> {
    pub fn set(&self) -> CharacterSet {
        if self.alphabet.is_ucs2() { CharacterSet::Ucs2 } else { CharacterSet::Septets }
    }

    /// Its header with the length octet, or nothing if it needs no element.
    pub fn header(&self) -> Vec<u8> {
        let mut octets = Vec::new();
        header::write(self.concat, &self.extras.elements, self.alphabet.identity(), &mut octets);
        if octets == [0] {
            octets.clear();
        }
        octets
    }

    pub fn user_data<'a>(&'a self, header: &'a [u8]) -> UserData<'a> {
        UserData { header, units: self.units, table: self.alphabet.table() }
    }
}

/// A header, which may be missing, and the text or data after it.
#[derive(Clone, Copy)]
pub(crate) struct UserData<'a> {
    /// The header with its length octet.
    pub header: &'a [u8],
    pub units: &'a [u8],
    /// The table of the units, if they are septets.
    pub table: Option<&'a Table>,
}

impl UserData<'_> {
    /// TP-UDL.
    pub fn length(&self) -> usize {
        let header = self.header.len();
        self.units.len() + if self.table.is_some() { septets_for(header) } else { header }
    }

    /// Writes it for a frame that states its [`length`](Self::length). Septets are packed.
    pub fn write_counted(&self, out: &mut Vec<u8>) {
        out.extend_from_slice(self.header);
        match self.table {
            Some(_) => write_packed(self.header.len(), self.units, out),
            None => out.extend_from_slice(self.units),
        }
    }

    /// Writes it for a frame that counts no septets, so that spare bits have to be filled.
    pub fn write(
        &self,
        packing: Packing,
        fill: Fill,
        out: &mut Vec<u8>,
        warnings: &mut Vec<Warning>,
    ) {
        out.extend_from_slice(self.header);
        let Some(table) = self.table.filter(|_| packing == Packing::Packed) else {
            return out.extend_from_slice(self.units);
        };
        match closing_for_copied(table, self.units, self.length(), fill, warnings) {
            Some(septet) => write_packed(self.header.len(), &[self.units, &[septet]].concat(), out),
            None => write_packed(self.header.len(), self.units, out),
        }
    }
}

/// Like `bare::closing_for_encoded`, for septets that are copied from another record. Those may end
/// after a shift, and should stay as they are, so this warns whenever a reader will get one more.
/// `tail` is their end from the start of a cell, and `total` counts them all with the header.
pub(crate) fn closing_for_copied(
    table: &Table,
    tail: &[u8],
    total: usize,
    fill: Fill,
    warnings: &mut Vec<Warning>,
) -> Option<u8> {
    match total % 8 {
        7 => {
            // After a shift, the usual filler may complete a cell where the other one does not.
            let fillers = if fill == Fill::Zero { [0, CR] } else { [CR, 0] };
            let is_fill = |&filler: &u8| {
                let cell = [SHIFT, SHIFT, filler];
                ending(table, &cell[2 - open_shifts(table, tail)..], Some(fill)) == Ending::Fill
            };
            let filler = fillers.into_iter().find(is_fill);
            if filler.is_none() {
                warnings.push(NoticeKind::FillReadAsText.into());
            }
            filler.or(Some(fillers[0]))
        }
        0 if ending(table, tail, Some(fill)) == Ending::Fill => {
            let is_cr = tail.ends_with(&[CR]);
            warnings.push(
                if is_cr { NoticeKind::CrDoubled } else { NoticeKind::ZeroReadAsFill }.into(),
            );
            is_cr.then_some(CR)
        }
        _ => None,
    }
}
