//! From the bytes of a hex file to records, in constant memory.

use std::mem;

use super::MAX_RECORD;
use super::chatter::{Line, classify};
use super::digits::{Cause, Fault, Scanner};
use crate::frame::Layout;

/// How much of a line decides what it is. A `+CUSD` line is far shorter.
const HEAD: usize = 4096;

#[derive(Debug, PartialEq, Eq)]
pub enum Event<'a> {
    /// A whole record, with the frame that the modem announced for it.
    Record { line: u64, octets: &'a [u8], announced: Option<Layout> },
    /// The next octets of a record that is too long to hold.
    Stream { line: u64, octets: &'a [u8], is_last: bool },
    /// The record is not hex. No more of it follows.
    Fault { line: u64, column: u64, cause: Cause },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Mode {
    /// Collecting enough of the line to tell what it is.
    Head,
    Scan,
    Skip,
}

#[derive(Debug)]
pub struct HexReader {
    is_wrapped: bool,
    line: u64,
    follows_cr: bool,
    mode: Mode,
    head: Vec<u8>,
    scanner: Scanner,
    /// The record so far, the line where it starts, and the last line that had hex.
    octets: Vec<u8>,
    first_line: Option<u64>,
    last_line: u64,
    announced: Option<Layout>,
    is_streaming: bool,
    /// Whether a fault was reported in the record.
    is_spoiled: bool,
}

impl HexReader {
    pub fn new(is_wrapped: bool) -> Self {
        Self {
            is_wrapped,
            line: 1,
            follows_cr: false,
            mode: Mode::Head,
            head: Vec::new(),
            scanner: Scanner::default(),
            octets: Vec::new(),
            first_line: None,
            last_line: 1,
            announced: None,
            is_streaming: false,
            is_spoiled: false,
        }
    }

    pub fn feed<E>(
        &mut self,
        mut bytes: &[u8],
        emit: &mut impl FnMut(Event) -> Result<(), E>,
    ) -> Result<(), E> {
        while !bytes.is_empty() {
            if mem::take(&mut self.follows_cr) && bytes[0] == b'\n' {
                bytes = &bytes[1..];
                continue;
            }
            let Some(end) = memchr::memchr2(b'\n', b'\r', bytes) else {
                return self.segment(bytes, false, emit);
            };
            self.segment(&bytes[..end], true, emit)?;
            self.follows_cr = bytes[end] == b'\r';
            self.line += 1;
            bytes = &bytes[end + 1..];
        }
        Ok(())
    }

    pub fn finish<E>(&mut self, emit: &mut impl FnMut(Event) -> Result<(), E>) -> Result<(), E> {
        self.segment(&[], true, emit)?;
        self.end_record(emit)
    }

    fn segment<E>(
        &mut self,
        bytes: &[u8],
        ends_line: bool,
        emit: &mut impl FnMut(Event) -> Result<(), E>,
    ) -> Result<(), E> {
        match self.mode {
            Mode::Head if ends_line && self.head.is_empty() => self.start_line(bytes, emit)?,
            Mode::Head => {
                self.head.extend(bytes);
                if ends_line || self.head.len() > HEAD {
                    let head = mem::take(&mut self.head);
                    self.start_line(&head, emit)?;
                }
            }
            Mode::Scan => self.scan(bytes, emit)?,
            Mode::Skip => {}
        }
        if ends_line {
            if self.mode == Mode::Scan {
                let result = self.scanner.end_line();
                self.check(result, emit)?;
            }
            self.mode = Mode::Head;
            if !self.is_wrapped && self.first_line.is_some() {
                self.end_record(emit)?;
            }
        }
        Ok(())
    }

    fn start_line<E>(
        &mut self,
        line: &[u8],
        emit: &mut impl FnMut(Event) -> Result<(), E>,
    ) -> Result<(), E> {
        self.mode = Mode::Skip;
        let kind = match classify(&line[..line.len().min(HEAD)]) {
            // Blanks that fill the head may have hex after them.
            Line::Empty if line.len() > HEAD => Line::Hex(HEAD),
            kind => kind,
        };
        if let Line::Hex(start) = kind {
            return self.start_hex(line, start, emit);
        }
        self.end_record(emit)?;
        match kind {
            Line::PageFollows => self.announced = Some(Layout::Cbs),
            Line::Chatter => self.announced = None,
            Line::Ussd(string, dcs) => {
                self.announced = Some(dcs.map_or(Layout::Bare, Layout::Ussd));
                self.start_hex(&line[..string.end], string.start, emit)?;
                let result = self.scanner.end_line();
                self.check(result, emit)?;
                self.end_record(emit)?;
                (self.mode, self.announced) = (Mode::Skip, None);
            }
            Line::Empty | Line::Hex(_) => {}
        }
        Ok(())
    }

    fn start_hex<E>(
        &mut self,
        line: &[u8],
        start: usize,
        emit: &mut impl FnMut(Event) -> Result<(), E>,
    ) -> Result<(), E> {
        if self.is_spoiled {
            return Ok(());
        }
        if self.octets.is_empty() && !self.is_streaming {
            self.first_line = Some(self.line);
        }
        (self.mode, self.last_line) = (Mode::Scan, self.line);
        self.scanner.start_line(start);
        self.scan(&line[start..], emit)
    }

    fn scan<E>(
        &mut self,
        bytes: &[u8],
        emit: &mut impl FnMut(Event) -> Result<(), E>,
    ) -> Result<(), E> {
        let result = self.scanner.scan(bytes, &mut self.octets);
        self.is_streaming |= self.octets.len() > MAX_RECORD;
        if self.is_streaming {
            let line = self.first_line.unwrap_or(self.line);
            emit(Event::Stream { line, octets: &self.octets, is_last: false })?;
            self.octets.clear();
        }
        self.check(result, emit)
    }

    /// Reports the first fault of a record.
    fn check<E>(
        &mut self,
        result: Result<(), Fault>,
        emit: &mut impl FnMut(Event) -> Result<(), E>,
    ) -> Result<(), E> {
        let Err(Fault { column, cause }) = result else { return Ok(()) };
        self.mode = Mode::Skip;
        if mem::replace(&mut self.is_spoiled, true) {
            return Ok(());
        }
        emit(Event::Fault { line: self.last_line, column, cause })
    }

    fn end_record<E>(&mut self, emit: &mut impl FnMut(Event) -> Result<(), E>) -> Result<(), E> {
        let Some(line) = self.first_line.take() else { return Ok(()) };
        let (mode, result) = (self.mode, self.scanner.end_record());
        self.check(result, emit)?;
        self.mode = mode;
        let (octets, is_streaming) = (&self.octets[..], mem::take(&mut self.is_streaming));
        if mem::take(&mut self.is_spoiled) {
            self.announced = None;
        } else if is_streaming {
            emit(Event::Stream { line, octets, is_last: true })?;
        } else if !octets.is_empty() {
            emit(Event::Record { line, octets, announced: self.announced.take() })?;
        }
        self.octets.clear();
        Ok(())
    }
}
