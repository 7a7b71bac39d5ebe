//! The fields of a record, as they were read.

use std::ops::Range;

/// Everything that was read of a record, for display.
#[derive(Clone, Debug, Default)]
pub struct Trace {
    pub(crate) title: &'static str,
    pub(crate) octets: Vec<u8>,
    pub(crate) fields: Vec<Field>,
    pub(crate) filler: Vec<u8>,
}

impl Trace {
    /// What the record was read as: `PDU`, `USSD string`.
    pub fn title(&self) -> &str {
        self.title
    }

    /// The record.
    pub fn octets(&self) -> &[u8] {
        &self.octets
    }

    /// Its fields in order, as far as reading got.
    pub fn fields(&self) -> &[Field] {
        &self.fields
    }

    /// The units after the text that were dropped as filler.
    pub fn filler(&self) -> &[u8] {
        &self.filler
    }

    // These two are not inlined, which keeps the parsers small for the runs that have no trace.
    #[cold]
    #[inline(never)]
    pub(super) fn mark(&mut self, name: &'static str, range: Range<usize>) {
        self.fields.push(Field::new(name, range, String::new()));
    }

    #[cold]
    #[inline(never)]
    pub(super) fn explain<M: ToString>(&mut self, meaning: impl FnOnce() -> M) {
        if let Some(field) = self.fields.last_mut() {
            field.meaning = meaning().to_string();
        }
    }
}

/// One field of a [`Trace`]. Its name and meaning are for people, and their wording may change.
#[derive(Clone, Debug)]
pub struct Field {
    name: &'static str,
    range: Range<usize>,
    meaning: String,
}

impl Field {
    pub(crate) fn new(name: &'static str, range: Range<usize>, meaning: String) -> Self {
        Self { name, range, meaning }
    }

    /// Such as `time stamp`.
    pub fn name(&self) -> &str {
        self.name
    }

    /// Where it is in [`Trace::octets`].
    pub fn range(&self) -> Range<usize> {
        self.range.clone()
    }

    /// What its value means.
    pub fn meaning(&self) -> &str {
        &self.meaning
    }
}
