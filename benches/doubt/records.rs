//! Drawing texts, and writing them in each way that is measured.

use sms7::{Alphabet, Fill, Packing, Reader, Sender, Target};

/// A linear congruential generator with Knuth's constants.
pub struct Draw(pub u64);

impl Draw {
    pub fn below(&mut self, limit: usize) -> usize {
        self.0 = self.0.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        (self.0 >> 33) as usize % limit
    }

    pub fn of(&mut self, pool: &[char], lengths: std::ops::Range<usize>) -> String {
        let length = lengths.start + self.below(lengths.len());
        (0..length).map(|_| pool[self.below(pool.len())]).collect()
    }

    /// Some characters of `line` from the start of a word.
    pub fn slice(&mut self, line: &str, lengths: std::ops::Range<usize>) -> String {
        let starts: Vec<_> =
            [0].into_iter().chain(line.match_indices(' ').map(|(at, _)| at + 1)).collect();
        let start = starts[self.below(starts.len())];
        line[start..].chars().take(lengths.start + self.below(lengths.len())).collect()
    }
}

/// A text as septets, in the first alphabet that holds it.
pub struct Spelled {
    pub alphabet: Alphabet,
    pub septets: Vec<u8>,
    pub text: String,
}

impl Spelled {
    pub fn new(sender: &mut Sender, text: &str) -> Option<Self> {
        let target = Target::Bare(Packing::Unpacked);
        let plan = sender.plan(text, &target).ok()?;
        let alphabet = plan.alphabet().clone();
        let septets = plan.records().next()?.octets().to_vec();
        Some(Self { text: sms7::decode(&septets, &alphabet).ok()?, alphabet, septets })
    }

    /// A reader that is told the alphabet, as a user would tell it.
    pub fn reader(&self) -> Reader {
        let reader = Reader::new().fill(Fill::Cr);
        if self.alphabet == Alphabet::default() {
            reader
        } else {
            reader.coding(self.alphabet.clone())
        }
    }

    /// Packed as after a header of this many octets, without that header.
    pub fn packed_after(&self, header: usize) -> Vec<u8> {
        let mut septets = [&vec![0; (8 * header).div_ceil(7)][..], &self.septets].concat();
        septets.extend((septets.len() % 8 == 7).then_some(b'\r'));
        let mut octets = Vec::new();
        sms7::pack(&septets, &mut octets);
        octets.split_off(header)
    }
}

pub fn ucs2(text: &str) -> Vec<u8> {
    text.encode_utf16().flat_map(u16::to_be_bytes).collect()
}

/// An SMS-DELIVER. Septets in a national or draft alphabet get the header that names it.
pub fn pdu(alphabet: &Alphabet, text: &str) -> Option<Vec<u8>> {
    let time = sms7::Timestamp::new(2026, [3, 9, 8, 7, 6], 0).ok()?;
    let target = Target::Pdu(sms7::PduHead::deliver("+12025550142".parse().ok()?, time));
    Some(Sender::new(alphabet.clone()).plan(text, &target).ok()?.records().next()?.octets().into())
}

/// A `deliver_sm` without addresses.
pub fn smpp(data_coding: u8, text: &[u8]) -> Vec<u8> {
    let text = &text[..text.len().min(254)];
    let head = [33 + text.len() as u32, 5, 0, 1].map(u32::to_be_bytes);
    [head.as_flattened(), &[0; 14], &[data_coding, 0, text.len() as u8], text].concat()
}
