//! What a sender has chosen for one text: its cost, and its records.

use super::Sender;
use crate::alphabet::Alphabet;
use crate::codec::Changes;
use crate::detect::Subject;
use crate::frame::kinds::Candidates;
use crate::frame::{
    Coding, Concat, Frame, Framing, Outgoing, ReadOptions, Record, Target, Warning,
};
use crate::message::advice::{Alternative, Way};
use crate::message::choose::{Encoded, NO_ROOM};
use crate::message::cost::Costly;
use crate::message::layout::{self, PlannedPart};

/// How a text would be sent, and what that costs.
#[derive(Debug)]
pub struct Plan<'a> {
    pub(super) sender: &'a mut Sender,
    pub(super) text: &'a str,
    pub(super) framing: Framing<'a>,
}

impl<'a> Plan<'a> {
    fn encoded(&self) -> &Encoded {
        self.sender.chooser.chosen()
    }

    /// The alphabet that was chosen. For data, which has none, this is UCS-2: ask for the
    /// [`coding`](Self::coding) instead.
    pub fn alphabet(&self) -> &Alphabet {
        &self.encoded().alphabet
    }

    /// The alphabet that was chosen, or [`Coding::Data`].
    pub fn coding(&self) -> Coding {
        if self.framing.is_data { Coding::Data } else { self.alphabet().clone().into() }
    }

    /// How many submessages or pages it takes.
    pub fn parts(&self) -> usize {
        self.encoded().parts
    }

    /// Each part's text and size, and why it ends where it does.
    pub fn split(&self) -> Vec<PlannedPart> {
        layout::parts(self.encoded(), &self.coding(), &self.framing)
    }

    /// The code points of the text. CR LF is one, as it is in what is sent.
    pub fn characters(&self) -> usize {
        let is_folded = |&cr: &usize| self.text[cr..].starts_with("\r\n");
        let folded = memchr::memchr_iter(b'\r', self.text.as_bytes()).filter(is_folded);
        count_chars(self.text)
            - if self.sender.chooser.options().exact { 0 } else { folded.count() }
    }

    /// Its septets, UCS-2 units or octets of data, without headers.
    pub fn units(&self) -> usize {
        self.encoded().length(&self.framing)
    }

    /// The units that the last part has to spare. A bare record has no end to its room.
    pub fn remaining(&self) -> Option<usize> {
        let is_bare = matches!(self.framing.target, Target::Bare(_));
        (!is_bare).then(|| self.encoded().remaining(&self.framing))
    }

    /// What is not sent as it was typed.
    pub fn changes(&self) -> Changes {
        self.encoded().changes
    }

    /// The text as a receiver would decode it, with whatever was respelled, replaced or left out.
    /// Data has none.
    pub fn received_text(&self) -> Option<String> {
        let Encoded { units, alphabet, .. } = self.encoded();
        if self.framing.is_data { None } else { crate::decode(units, alphabet).ok() }
    }

    /// The characters that take more than a septet or force UCS-2, by first occurrence.
    pub fn costly(&mut self) -> Vec<Costly<'a>> {
        self.first_costly(usize::MAX).0
    }

    /// The first `limit` of the [`costly`](Self::costly) characters, and how many more there are.
    /// In a foreign script every character is costly, so this is quicker than listing them all.
    pub fn first_costly(&mut self, limit: usize) -> (Vec<Costly<'a>>, usize) {
        self.sender.cost_finder.costly(&self.sender.chooser, self.text, limit)
    }

    /// The other ways to send the text that take fewer parts.
    pub fn cheaper(&mut self) -> Vec<Alternative> {
        let Sender { advisor, chooser, edition, .. } = &mut *self.sender;
        if self.framing.is_data {
            Vec::new()
        } else {
            advisor.cheaper(chooser, *edition, self.text, &self.framing)
        }
    }

    /// What the text takes in one other way, cheaper or not, if that can hold it.
    pub fn alternative(&mut self, way: Way) -> Option<Alternative> {
        if self.framing.is_data {
            return None;
        }
        let Sender { advisor, chooser, edition, .. } = &mut *self.sender;
        advisor.search(way, chooser, *edition).under(usize::MAX, self.text, &self.framing)
    }

    /// The parts that the text takes if it is not normalised, where those are more. A provider
    /// that is handed the original will bill that.
    pub fn parts_as_typed(&mut self) -> Option<usize> {
        if self.changes().normalised == 0 && memchr::memchr(b'\r', self.text.as_bytes()).is_none() {
            return None;
        }
        let Sender { advisor, chooser, .. } = &mut *self.sender;
        let parts = advisor.as_typed(chooser).choose(self.text, &self.framing).ok()?.parts;
        (parts > self.parts() && parts != NO_ROOM).then_some(parts)
    }

    /// The records, in order. A split message takes the sender's next reference.
    pub fn records(self) -> impl ExactSizeIterator<Item = Outgoing> + use<> {
        let mut records = Vec::with_capacity(self.parts());
        self.for_each_record(|record| records.push(record.clone()));
        records.into_iter()
    }

    /// Like [`records`](Self::records), but lends each in turn from one buffer.
    #[inline]
    pub fn for_each_record(self, mut take: impl FnMut(&Outgoing)) {
        let Sender { chooser, reference, counters, record, .. } = self.sender;
        let framing = self.framing;
        let encoded = chooser.chosen();
        if encoded.parts == 1 {
            framing.write(&encoded.alphabet, &encoded.units, None, counters, record);
            if matches!(framing.target, Target::BareOrUdh(_)) && !record.udhi() {
                check_bare(record, &encoded.alphabet, chooser.candidates().len() > 1);
            }
            return take(record);
        }
        let own = reference.unwrap_or_else(|| encoded.derived_reference());
        *reference = Some(own.wrapping_add(1));
        let (is_wide, total, mut start) = (framing.has_wide_reference, encoded.parts as u8, 0);
        for (end, number) in encoded.ends(&framing).into_iter().zip(1..=total) {
            let concat = Concat { reference: own, is_wide, total, number };
            framing.write(
                &encoded.alphabet,
                &encoded.units[start..end],
                Some(concat),
                counters,
                record,
            );
            take(record);
            start = end;
        }
    }
}

/// Gives `record`, which is bare text, a warning if a reader without settings would get it wrong.
/// `is_chosen` says that `alphabet` was picked from a list.
#[inline]
fn check_bare(record: &mut Outgoing, alphabet: &Alphabet, is_chosen: bool) {
    let octets = record.octets();
    let is_framed = || {
        let subject = Subject { octets, options: &ReadOptions::default(), traces: false };
        subject.find_frame(&mut Record::default()).is_some()
    };
    if Frame::candidates(octets) != Candidates::NONE && is_framed() {
        record.warnings.push(Warning::LooksFramed);
    }
    if is_chosen && alphabet.identity().element_count() > 0 {
        record.warnings.push(Warning::Unannounced(alphabet.clone()));
    }
}

/// The same as `text.chars().count()`, which is tuned for long texts and slow to start.
#[inline]
fn count_chars(text: &str) -> usize {
    // With a sum of one byte, the compiler counts 16 bytes in each step.
    let starts = |chunk: &[u8]| chunk.iter().map(|&byte| u8::from(byte & 0xC0 != 0x80)).sum::<u8>();
    text.as_bytes().chunks(u8::MAX.into()).map(|chunk| usize::from(starts(chunk))).sum()
}
