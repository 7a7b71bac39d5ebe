//! Packed text without a length: what fills its spare bits, and streams of it.
//!
//! Seven spare bits look like one more septet. TS 23.038 (6.1.2.3) fills them with CR; many
//! encoders leave them zero.

use super::Notice;
use crate::alphabet::{Alphabet, CR, Code, SHIFT, Table};
use crate::codec::{open_shifts, pack, unpack};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
pub(crate) enum Fill {
    /// A CR, as TS 23.038 says; a last septet 0x00 is text
    #[default]
    Cr,
    /// Zeros; a last septet 0x00 on an octet boundary is fill
    Zero,
}

/// Whether the last of `septets`, which ends on an octet boundary, is fill. Without a stated
/// `fill`, a zero that could be either is kept, with a notice.
pub(super) fn ends_in_fill(
    table: &Table,
    septets: &[u8],
    fill: Option<Fill>,
    notices: &mut Vec<Notice>,
) -> bool {
    let Some((&last, before)) = septets.split_last() else { return false };
    let shifts = open_shifts(table, before);
    match last {
        CR => shifts == 0 || !table.id().is_draft(),
        0 if table.cell(Code::new(shifts, 0)).is_none() => true,
        0 if shifts == 0 => {
            notices.extend(fill.is_none().then_some(Notice::MaybeFill));
            fill == Some(Fill::Zero)
        }
        _ => false,
    }
}

/// The septet to add to text that, with its header, is `total` septets long and ends with `tail`.
pub(super) fn closing_septet(
    table: &Table,
    tail: &[u8],
    total: usize,
    fill: Fill,
    notices: &mut Vec<Notice>,
) -> Option<u8> {
    let ends_in_fill = || ends_in_fill(table, tail, Some(fill), &mut Vec::new());
    match total % 8 {
        7 => (fill == Fill::Cr).then_some(CR),
        // A wanted CR would pass for filler here, so it is doubled.
        0 if ends_in_fill() && tail.ends_with(&[CR]) => Some(CR),
        0 if ends_in_fill() => {
            notices.push(Notice::ZeroReadAsFill);
            None
        }
        _ => None,
    }
}

/// Packs a stream of any length.
pub(crate) struct BarePacker {
    pub fill: Fill,
    /// The caller appends septets here. The last whole word stays for the end to look at.
    pub septets: Vec<u8>,
}

impl BarePacker {
    pub fn new(fill: Fill) -> Self {
        Self { fill, septets: Vec::new() }
    }

    pub fn drain(&mut self, out: &mut Vec<u8>) {
        // A word that ends in neither CR nor zero cannot pass for fill, so it need not wait.
        let wait = if matches!(self.septets.last(), Some(&0 | &CR)) { 3 } else { 0 };
        let ready = self.septets.len().saturating_sub(wait) / 8 * 8;
        pack(&self.septets[..ready], out);
        self.septets.drain(..ready);
    }

    pub fn finish(&mut self, table: &Table, out: &mut Vec<u8>, notices: &mut Vec<Notice>) {
        let closing = closing_septet(table, &self.septets, self.septets.len(), self.fill, notices);
        self.septets.extend(closing);
        pack(&self.septets, out);
        self.septets.clear();
    }
}

/// Unpacks a stream of any length.
pub(crate) struct BareUnpacker {
    alphabet: Alphabet,
    fill: Option<Fill>,
    /// Octets that do not yet make a word of seven.
    octets: Vec<u8>,
    /// The end of what is unpacked, while it could be fill or a shift before fill.
    held: Vec<u8>,
}

impl BareUnpacker {
    pub fn new(alphabet: Alphabet, fill: Option<Fill>) -> Self {
        Self { alphabet, fill, octets: Vec::new(), held: Vec::new() }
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

        if let (Some(table), [before @ .., 0 | CR | SHIFT]) = (self.alphabet.table(), &septets[..])
        {
            let certain = before.len() - open_shifts(table, before);
            self.held.extend(septets.drain(certain..));
        }
    }

    /// Replaces the content of `septets` by the last ones.
    pub fn finish(&mut self, septets: &mut Vec<u8>, notices: &mut Vec<Notice>) {
        septets.clear();
        septets.append(&mut self.held);
        unpack(&self.octets, septets);
        if let Some(table) = self.alphabet.table().filter(|_| self.octets.is_empty())
            && ends_in_fill(table, septets, self.fill, notices)
        {
            septets.pop();
        }
        self.octets.clear();
    }
}
