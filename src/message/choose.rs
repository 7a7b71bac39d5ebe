//! Finding the candidate that holds a text in the fewest parts.

use std::mem;

use super::sieve::Sieve;
use crate::alphabet::{Alphabet, Catalog, Id};
use crate::codec::{Changes, EncodeError, EncodeOptions, Encoder, Splitter};
use crate::frame::Framing;

/// A text in one alphabet.
#[derive(Debug)]
pub(crate) struct Encoded {
    pub alphabet: Alphabet,
    pub units: Vec<u8>,
    pub parts: usize,
    pub changes: Changes,
}

impl Encoded {
    fn empty() -> Self {
        Self {
            alphabet: Alphabet::ucs2(),
            units: Vec::new(),
            parts: 0,
            changes: Changes::default(),
        }
    }

    /// Septets, or UCS-2 units.
    pub fn length(&self) -> usize {
        self.units.len() / self.alphabet.identity().unit_size()
    }

    /// Where each part ends in `units`.
    pub fn ends(&self, framing: &Framing) -> Vec<usize> {
        if self.parts == 1 { vec![self.units.len()] } else { self.splitter(framing, true).ends() }
    }

    /// The units that the last part has to spare.
    pub fn remaining(&self, framing: &Framing) -> usize {
        let id = self.alphabet.identity();
        let start = if self.parts == 1 { 0 } else { self.ends(framing)[self.parts - 2] };
        (framing.room(id, self.parts > 1).capacity - (self.units.len() - start)) / id.unit_size()
    }

    fn fill(
        &mut self,
        text: &str,
        alphabet: Alphabet,
        options: EncodeOptions,
        framing: &Framing,
    ) -> Result<(), EncodeError> {
        let mut encoder = Encoder::new(alphabet.clone(), options);
        self.alphabet = alphabet;
        self.units.clear();
        encoder.encode(text, &mut self.units, true)?;
        self.changes = encoder.changes();
        let fits_one = self.splitter(framing, false).fits();
        self.parts = if fits_one { 1 } else { self.splitter(framing, true).count() };
        Ok(())
    }

    fn splitter(&self, framing: &Framing, is_split: bool) -> Splitter<'_> {
        let room = framing.room(self.alphabet.identity(), is_split);
        Splitter { alphabet: &self.alphabet, units: &self.units, room }
    }
}

#[derive(Debug)]
pub(crate) struct Chooser {
    catalog: Catalog,
    candidates: Vec<Id>,
    options: EncodeOptions,
    framing: Framing,
    /// Built when a long list first has to be searched.
    sieve: Option<Sieve>,
    best: Encoded,
    trial: Encoded,
}

impl Chooser {
    /// A list of at most this many is quicker to try than to sift.
    const SHORT_LIST: usize = 3;

    /// There must be at least one candidate, and the catalog must have them all.
    pub fn new(
        catalog: Catalog,
        candidates: Vec<Id>,
        options: EncodeOptions,
        framing: Framing,
    ) -> Self {
        let (best, trial) = (Encoded::empty(), Encoded::empty());
        Self { catalog, candidates, options, framing, sieve: None, best, trial }
    }

    pub fn only(alphabet: Alphabet, options: EncodeOptions, framing: Framing) -> Self {
        let candidates = vec![alphabet.identity()];
        Self::new(
            Catalog { custom: Some(alphabet), ..Catalog::default() },
            candidates,
            options,
            framing,
        )
    }

    pub fn catalog(&self) -> &Catalog {
        &self.catalog
    }

    pub fn candidates(&self) -> &[Id] {
        &self.candidates
    }

    pub fn options(&self) -> EncodeOptions {
        self.options
    }

    pub fn framing(&self) -> &Framing {
        &self.framing
    }

    /// What the last [`choose`](Self::choose) chose.
    pub fn chosen(&self) -> &Encoded {
        &self.best
    }

    /// Chooses the earliest of the candidates that hold `text` in the fewest parts. Only if none
    /// holds it does a lossy policy apply, and then the one that loses least wins.
    pub fn choose(&mut self, text: &str) -> Result<&Encoded, EncodeError> {
        if self.candidates.len() == 1 || self.cheaper_than(usize::MAX, text).is_none() {
            self.choose_with_loss(text)?;
        }
        Ok(&self.best)
    }

    /// The best lossless encoding of `text`, if it takes fewer than `parts`.
    pub fn cheaper_than(&mut self, parts: usize, text: &str) -> Option<&Encoded> {
        let options = self.options.lossless();
        let (mut fewest, floor) = (parts, self.floor(text));
        let mut is_sifted = false;
        for (index, &id) in self.candidates.iter().enumerate() {
            if fewest <= floor {
                break;
            }
            // Most messages are settled by the default alphabet or UCS-2, with no sifting at all.
            if self.candidates.len() > Self::SHORT_LIST && id != Id::DEFAULT && id != Id::Ucs2 {
                let sieve = self.sieve.get_or_insert_with(|| {
                    Sieve::new(&self.catalog, &self.candidates, options, &self.framing)
                });
                if !mem::replace(&mut is_sifted, true) {
                    sieve.sift(text);
                }
                if !sieve.may_take_fewer(index, fewest) {
                    continue;
                }
            }
            let Ok(alphabet) = self.catalog.get(id) else { continue };
            if self.trial.fill(text, alphabet, options, &self.framing).is_ok()
                && self.trial.parts < fewest
            {
                fewest = self.trial.parts;
                mem::swap(&mut self.best, &mut self.trial);
            }
        }
        (fewest < parts).then_some(&self.best)
    }

    /// Parts that `text` is sure to need in every built-in alphabet.
    fn floor(&self, text: &str) -> usize {
        // In ASCII, only line ends and a terminal's styles take fewer septets than characters. And
        // no alphabet has more room than the default.
        let room = |is_split| self.framing.room(Id::DEFAULT, is_split).capacity;
        let is_long_ascii = text.len() > room(false)
            && self.catalog.custom.is_none()
            && text.is_ascii()
            && memchr::memchr2(b'\r', 0x1B, text.as_bytes()).is_none();
        if is_long_ascii { text.len().div_ceil(room(true)) } else { 1 }
    }

    /// If every candidate fails, the error is the first one's.
    fn choose_with_loss(&mut self, text: &str) -> Result<(), EncodeError> {
        let rank = |encoded: &Encoded| (encoded.changes.lost, encoded.parts);
        let mut outcome = None;
        for alphabet in self.candidates.iter().filter_map(|&id| self.catalog.get(id).ok()) {
            let result = self.trial.fill(text, alphabet, self.options, &self.framing);
            if result.is_ok() && (outcome != Some(Ok(())) || rank(&self.trial) < rank(&self.best)) {
                mem::swap(&mut self.best, &mut self.trial);
                outcome = Some(result);
            } else {
                outcome.get_or_insert(result);
            }
        }
        outcome.unwrap_or(Ok(()))
    }
}
