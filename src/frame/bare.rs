//! Text without a length: what fills its spare bits, and streams of it.
//!
//! Seven spare bits look like one more septet. TS 23.038 (6.1.2.3) fills them with CR; many
//! encoders leave them zero.

use super::Warning;
use super::warning::NoticeKind;
use crate::alphabet::{Alphabet, CR, Code, SHIFT, Table, open_shifts};
use crate::codec::{pack, septets_for, unpack};

/// What fills seven spare bits at the end of packed text that has no length.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Fill {
    /// A CR, as TS 23.038 says. A last septet 0x00 is then text.
    #[default]
    Cr,
    /// Zeros. A last septet 0x00 on an octet boundary is then fill.
    Zero,
}

/// Whether the last septet is text or fill, when packed text ends exactly on an octet boundary.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Ending {
    Text,
    Fill,
    /// A zero that could be either, since the reader's fill is not set.
    Either,
}

/// Says whether the last of `septets`, which end on an octet boundary, is text or fills spare bits.
#[inline]
pub(super) fn ending(table: &Table, septets: &[u8], fill: Option<Fill>) -> Ending {
    let [before @ .., last @ (0 | CR)] = septets else { return Ending::Text };
    match (*last, open_shifts(table, before), fill) {
        (CR, 1.., _) if table.id().is_draft() => Ending::Text,
        (CR, ..) => Ending::Fill,
        (_, shifts, _) if table.cell(Code::new(shifts, 0)).is_none() => Ending::Fill,
        (_, 0, None) => Ending::Either,
        (_, 0, Some(Fill::Zero)) => Ending::Fill,
        _ => Ending::Text,
    }
}

/// The septet to append to an encoder's output so that a reader finds its end, if one is needed.
/// `total` is the length in septets with the header, and `tail` is the end of the text.
#[inline]
pub(super) fn closing_for_encoded(
    table: &Table,
    tail: &[u8],
    total: usize,
    fill: Fill,
    warnings: &mut Vec<Warning>,
) -> Option<u8> {
    match total % 8 {
        7 => (fill == Fill::Cr).then_some(CR),
        0 if ending(table, tail, Some(fill)) == Ending::Fill => {
            // A CR of the text would be mistaken for filler here, so it is doubled. A zero cannot
            // be.
            let is_cr = tail.ends_with(&[CR]);
            warnings.extend((!is_cr).then(|| NoticeKind::ZeroReadAsFill.into()));
            is_cr.then_some(CR)
        }
        _ => None,
    }
}

/// The length of the removed header, from 1 to 6 octets, that would leave this many fill bits.
pub(super) fn lost_octets(fill_bits: u8) -> usize {
    (7 - usize::from(fill_bits)) % 7
}

/// Packs a stream of any length.
#[derive(Debug)]
pub(crate) struct BarePacker {
    fill: Fill,
    /// The septets that are not packed yet. The caller appends to these. The last eight stay if
    /// they could be taken for fill.
    pub septets: Vec<u8>,
}

impl BarePacker {
    pub fn new(fill: Fill) -> Self {
        Self { fill, septets: Vec::new() }
    }

    /// Packs all septets that the end of the stream cannot affect.
    pub fn drain(&mut self, out: &mut Vec<u8>) {
        // A word that ends in neither CR nor zero cannot be mistaken for fill, so it need not wait.
        let wait = if matches!(self.septets.last(), Some(&0 | &CR)) { 3 } else { 0 };
        let ready = self.septets.len().saturating_sub(wait) / 8 * 8;
        pack(&self.septets[..ready], out);
        self.septets.drain(..ready);
    }

    pub fn finish(&mut self, table: &Table, out: &mut Vec<u8>, warnings: &mut Vec<Warning>) {
        let closing =
            closing_for_encoded(table, &self.septets, self.septets.len(), self.fill, warnings);
        self.septets.extend(closing);
        pack(&self.septets, out);
        self.septets.clear();
    }
}

/// Unpacks a stream of any length.
#[derive(Debug)]
pub(crate) struct BareUnpacker {
    alphabet: Alphabet,
    fill: Option<Fill>,
    /// Octets that wait until there are seven, which make eight septets.
    octets: Vec<u8>,
    /// The last septets, held back while they could be fill or a shift before fill.
    held: Vec<u8>,
    /// How many septets at the start are still to be dropped, since they hold the fill bits.
    leading: usize,
}

impl BareUnpacker {
    pub fn new(alphabet: Alphabet, fill: Option<Fill>, fill_bits: u8) -> Self {
        // With the lost header put back as zeros, all septets are in their places.
        let lost = lost_octets(fill_bits);
        Self { alphabet, fill, octets: vec![0; lost], held: Vec::new(), leading: septets_for(lost) }
    }

    /// Replaces the content of `septets` by those that are certain to be text.
    pub fn push(&mut self, mut octets: &[u8], septets: &mut Vec<u8>) {
        septets.clear();
        septets.append(&mut self.held);
        if !self.octets.is_empty() {
            let (needed, rest) = octets.split_at(octets.len().min(7 - self.octets.len()));
            self.octets.extend(needed);
            octets = rest;
            if self.octets.len() == 7 {
                unpack(&self.octets, septets);
                self.octets.clear();
            }
        }
        let (words, rest) = octets.split_at(octets.len() / 7 * 7);
        unpack(words, septets);
        self.octets.extend(rest);
        self.drop_leading(septets);

        if let (Some(table), [before @ .., 0 | CR | SHIFT]) = (self.alphabet.table(), &septets[..])
        {
            let certain = before.len() - open_shifts(table, before);
            self.held.extend(septets.drain(certain..));
        }
    }

    /// Replaces the content of `septets` by the last ones.
    pub fn finish(&mut self, septets: &mut Vec<u8>, warnings: &mut Vec<Warning>) {
        septets.clear();
        septets.append(&mut self.held);
        unpack(&self.octets, septets);
        self.drop_leading(septets);
        if let Some(table) = self.alphabet.table().filter(|_| self.octets.is_empty()) {
            match ending(table, septets, self.fill) {
                Ending::Text => {}
                Ending::Fill => drop(septets.pop()),
                Ending::Either => warnings.push(Warning::MaybeFill),
            }
        }
        self.octets.clear();
    }

    fn drop_leading(&mut self, septets: &mut Vec<u8>) {
        self.leading -= septets.drain(..self.leading.min(septets.len())).len();
    }
}
