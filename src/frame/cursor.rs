//! Reading a record field by field, so that errors and `inspect` can name each one.

use std::ops::Range;

use super::fault::{Damage, FrameError, Notice};

/// What there is to say about a record.
#[derive(Debug, Default)]
pub(crate) struct Findings {
    pub error: Option<FrameError>,
    pub notices: Vec<Notice>,
    /// Filled only if it is there to begin with.
    pub trace: Option<Trace>,
}

/// Everything that was read of a record, for display.
#[derive(Debug, Default)]
pub(crate) struct Trace {
    pub fields: Vec<Field>,
    /// The units after the text that were dropped as filler.
    pub filler: Vec<u8>,
}

#[derive(Debug)]
pub(crate) struct Field {
    pub name: &'static str,
    pub octets: Range<usize>,
    pub meaning: String,
}

pub(super) struct Cursor<'a> {
    record: &'a [u8],
    at: usize,
    pub notices: &'a mut Vec<Notice>,
    /// Damage that leaves some text to show.
    pub damage: &'a mut Option<FrameError>,
    pub trace: Option<&'a mut Trace>,
}

impl<'a> Cursor<'a> {
    pub fn new(record: &'a [u8], findings: &'a mut Findings) -> Self {
        let Findings { error, notices, trace } = findings;
        Self { record, at: 0, notices, damage: error, trace: trace.as_mut() }
    }

    pub fn offset(&self) -> usize {
        self.at
    }

    pub fn rest(&self) -> &'a [u8] {
        &self.record[self.at..]
    }

    /// Hides all but the next `length` octets.
    pub fn limit(&mut self, length: usize) {
        self.record = &self.record[..self.record.len().min(self.at.saturating_add(length))];
    }

    #[inline]
    pub fn take(&mut self, name: &'static str, length: usize) -> Result<&'a [u8], FrameError> {
        let rest = self.rest();
        let Some(octets) = rest.get(..length) else {
            return Err(self.error(name, Damage::CutShort { needed: length, left: rest.len() }));
        };
        self.mark(name, self.at..self.at + length);
        self.at += length;
        Ok(octets)
    }

    #[inline]
    pub fn array<const N: usize>(&mut self, name: &'static str) -> Result<[u8; N], FrameError> {
        let octets = self.take(name, N)?;
        Ok(std::array::from_fn(|index| octets[index]))
    }

    #[inline]
    pub fn octet(&mut self, name: &'static str) -> Result<u8, FrameError> {
        Ok(self.take(name, 1)?[0])
    }

    /// Reads a length octet that cannot be above `limit`.
    pub fn length(&mut self, name: &'static str, limit: usize) -> Result<usize, FrameError> {
        match self.rest().first().map(|&length| usize::from(length)) {
            Some(length) if length > limit => {
                Err(self.error(name, Damage::TooLong { length, limit }))
            }
            _ => self.octet(name).map(usize::from),
        }
    }

    /// Adds a field to the trace without reading it.
    #[inline]
    pub fn mark(&mut self, name: &'static str, octets: Range<usize>) {
        if let Some(trace) = &mut self.trace {
            trace.fields.push(Field { name, octets, meaning: String::new() });
        }
    }

    /// Says what the last field means. Without a trace this costs nothing.
    #[inline]
    pub fn explain<M: ToString>(&mut self, meaning: impl FnOnce() -> M) {
        if let Some(field) = self.trace.as_mut().and_then(|trace| trace.fields.last_mut()) {
            field.meaning = meaning().to_string();
        }
    }

    /// An error in the field that starts here.
    pub fn error(&self, field: &'static str, damage: Damage) -> FrameError {
        FrameError { field, offset: self.at, damage }
    }
}
