//! Dividing text into messages.

use anyhow::Result;
use encoding_rs::Encoding;

use crate::cli::session::Session;
use crate::cli::write::Place;
use crate::codec::Position;

/// Where messages end.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Division {
    File,
    FileWithoutLineEnd { lone_cr: bool },
    Lines { at_cr: bool },
    Null,
}

impl Division {
    pub fn is_batch(self) -> bool {
        matches!(self, Self::Lines { .. } | Self::Null)
    }
}

#[derive(Clone, Copy, Debug)]
pub enum Piece<'a> {
    Text {
        text: &'a str,
        is_first: bool,
        is_last: bool,
    },
    /// What follows is not text in this encoding. That ends the message.
    Malformed {
        encoding: &'static Encoding,
        is_first: bool,
    },
}

impl Piece<'_> {
    pub fn is_first(self) -> bool {
        let (Self::Text { is_first, .. } | Self::Malformed { is_first, .. }) = self;
        is_first
    }
}

/// Whether the rest of a message is wanted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Flow {
    Continue,
    Skip,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum State {
    Between,
    Open,
    Skipping,
}

pub struct Divider<F> {
    division: Division,
    /// Where the current message starts.
    place: Place,
    /// How far reading has got. Only NUL-ended messages need this: they can start mid-line.
    reached: Position,
    state: State,
    follows_cr: bool,
    take: F,
}

impl<F: FnMut(Piece, &Place, &mut Session) -> Result<Flow>> Divider<F> {
    pub fn new(division: Division, place: Place, take: F) -> Self {
        Self {
            division,
            place,
            reached: Position::START,
            state: State::Between,
            follows_cr: false,
            take,
        }
    }

    /// Whether nothing more of the input is wanted.
    pub fn is_done(&self) -> bool {
        self.state == State::Skipping && !self.division.is_batch()
    }

    pub fn text(&mut self, mut text: &str, session: &mut Session) -> Result<()> {
        while let Some(end) = self.find_end(text.as_bytes()) {
            let (message, separator) = (&text[..end], text.as_bytes()[end]);
            let is_crlf = separator == b'\n' && self.follows_cr && message.is_empty();
            self.end_message(message, session)?;
            if self.division == Division::Null {
                self.reached = self.reached.after(&text[..=end]);
                self.place.position = self.reached;
            } else if !is_crlf {
                self.place.position.line += 1;
            }
            self.follows_cr = separator == b'\r';
            text = &text[end + 1..];
        }
        if !text.is_empty() {
            if self.division == Division::Null {
                self.reached = self.reached.after(text);
            }
            self.offer(|is_first| Piece::Text { text, is_first, is_last: false }, session)?;
        }
        Ok(())
    }

    fn find_end(&self, bytes: &[u8]) -> Option<usize> {
        match self.division {
            Division::File | Division::FileWithoutLineEnd { .. } => None,
            Division::Lines { at_cr: true } => memchr::memchr2(b'\n', b'\r', bytes),
            Division::Lines { at_cr: false } => memchr::memchr(b'\n', bytes),
            Division::Null => memchr::memchr(0, bytes),
        }
    }

    pub fn end_message(&mut self, text: &str, session: &mut Session) -> Result<()> {
        let is_empty = self.state == State::Between && text.is_empty();
        if !(is_empty && self.division.is_batch()) {
            self.offer(|is_first| Piece::Text { text, is_first, is_last: true }, session)?;
        }
        self.state = State::Between;
        Ok(())
    }

    pub fn malformed(&mut self, encoding: &'static Encoding, session: &mut Session) -> Result<()> {
        self.offer(|is_first| Piece::Malformed { encoding, is_first }, session)?;
        self.state = State::Skipping;
        Ok(())
    }

    fn offer<'a>(
        &mut self,
        piece: impl FnOnce(bool) -> Piece<'a>,
        session: &mut Session,
    ) -> Result<()> {
        self.follows_cr = false;
        if self.state != State::Skipping {
            self.state =
                match (self.take)(piece(self.state == State::Between), &self.place, session)? {
                    Flow::Continue => State::Open,
                    Flow::Skip => State::Skipping,
                };
        }
        Ok(())
    }
}
