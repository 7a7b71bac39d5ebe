//! The inputs that hold records. Each kind is a file with a `read` function, which hands what it
//! finds to a [`Receiver`].

use anyhow::Result;
use sms7::receive::Candidate;
use sms7::{Found, Reader, Record};

use super::charset::{self, InputEncoding, StatedEncoding};
use super::event::ReadNotice;
use super::options::ReadOptions;
use super::place::{Origin, Place};
use super::role::{RowFormat, RowSyntax};
use super::source::Source;
use super::{binary, capture, record_rows, rows, scan};

/// How an input holds records.
#[derive(Clone, Debug)]
pub struct RecordSyntax {
    pub is_binary: bool,
    pub is_capture: bool,
    /// Whether binary input that is bare text comes in pieces from its first octet.
    pub streams: bool,
    pub encoding: Option<StatedEncoding>,
    pub rows: RowSyntax,
    pub options: ReadOptions,
}

impl RecordSyntax {
    /// How a capture is read under the same flags. It has its own format, so `-f` counts only where
    /// `--override` forces a layout of the septets.
    pub fn of_capture(&self) -> Self {
        let mut syntax = Self { is_capture: true, is_binary: false, ..self.clone() };
        syntax.options.packing.take_if(|_| !self.options.overrides);
        syntax
    }
}

/// The rest of the pipeline, as an input sees it.
pub trait Receiver {
    /// The reader that the flags have set up.
    fn reader(&self) -> &Reader;

    /// Takes octets that the input has found, with what it knows about them.
    fn candidate(&mut self, candidate: Candidate, origin: Origin);

    /// Takes a record that a scanner has had the [`reader`](Self::reader) read.
    fn record(&mut self, record: &mut Record, origin: Origin);

    /// Takes what a scanner has found at `place`.
    fn found(&mut self, found: Found, place: &Place);

    /// Takes a notice about the input. Fails if the run has to end, as when the output is full.
    fn notice(&mut self, notice: ReadNotice) -> Result<()>;

    /// Whether lines without a record are to be reported as [`ReadNotice::Blank`].
    fn wants_blank_lines(&self) -> bool;
}

/// Finds out which kind of input `source` is, and reads it as that.
pub fn read_records(
    mut source: Source,
    syntax: &RecordSyntax,
    receiver: &mut impl Receiver,
) -> Result<()> {
    if syntax.is_capture {
        return capture::read(source, receiver);
    }
    let stated = syntax.rows.format;
    if stated == Some(RowFormat::Xlsx) {
        return record_rows::read(source, RowFormat::Xlsx, InputEncoding::UTF_8, syntax, receiver);
    }
    if syntax.is_binary && stated.is_none() {
        return binary::read(source, syntax, receiver);
    }
    let notify = &mut |notice: ReadNotice| receiver.notice(notice);
    rows::warn_of_unread_rows(&source, &syntax.rows, notify)?;
    let Some(encoding) =
        charset::start_records(&mut source, syntax.encoding, stated.is_some(), notify)?
    else {
        // The input is no text, and the receiver has had a notice of that.
        return Ok(());
    };
    match stated {
        Some(format) => record_rows::read(source, format, encoding, syntax, receiver),
        None if !syntax.options.skips_noise && rows::starts_as_json(&mut source)? => {
            record_rows::read(source, RowFormat::Json, encoding, syntax, receiver)
        }
        None => scan::read(source, syntax, receiver),
    }
}
