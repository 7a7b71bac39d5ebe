//! Reading text input as messages, in pieces.

use anyhow::Result;
use encoding_rs::{Encoding, UTF_8};

use super::Source;
use super::charset::{self, Charset, UTF_32_ADVICE};
use crate::cli::session::Session;
use crate::cli::write::Place;
use crate::codec::Position;

#[derive(Clone, Copy, Debug)]
pub struct TextSyntax {
    pub division: Division,
    pub encoding: Option<&'static Encoding>,
}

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

/// Hands each piece of each message to `take`, with the place where the message starts.
pub fn read_messages(
    mut source: Source,
    syntax: TextSyntax,
    session: &mut Session,
    take: impl FnMut(Piece, &Place, &mut Session) -> Result<Flow>,
) -> Result<()> {
    let place = Place::new(source.name.clone(), 1);
    let Some(encoding) = start(&mut source, syntax, &place, session)? else { return Ok(()) };
    let division = syntax.division;
    let mut divider = Divider {
        division,
        place,
        reached: Position::START,
        state: State::Between,
        follows_cr: false,
        take,
    };

    let mut keep = 0;
    loop {
        let is_end = !source.advance(keep, session)?;
        let mut bytes = source.chunk();
        keep = loop {
            let (text, malformed) = split_valid(bytes, encoding, is_end);
            let line_end = if malformed == 0 { line_end(text, division, is_end) } else { 0 };
            divider.text(&text[..text.len() - line_end], session)?;
            if malformed == 0 {
                break bytes.len() - text.len() + line_end;
            }
            divider.malformed(encoding, session)?;
            bytes = &bytes[text.len() + malformed..];
            if !division.is_batch() {
                return Ok(());
            }
        };
        if is_end || divider.state == State::Skipping && !division.is_batch() {
            return divider.end_message("", session);
        }
    }
}

/// Settles the encoding, or reports why the input cannot be read.
fn start(
    source: &mut Source,
    syntax: TextSyntax,
    place: &Place,
    session: &mut Session,
) -> Result<Option<&'static Encoding>> {
    let (encoding, mark) =
        match charset::sniff(source, syntax.encoding, syntax.division == Division::Null)? {
            Charset::Known(encoding, mark) => (encoding, mark),
            Charset::Doubtful(encoding) => {
                let doubt = "the input looks like UTF-8; if it is, leave out --encoding";
                session.report.warn(place, "input looks like UTF-8", doubt);
                (encoding, 0)
            }
            Charset::Unmarked(encoding) => {
                let (name, label) = (encoding.name(), encoding.name().to_lowercase());
                let advice = format_args!(
                    "the input looks like {name} without a byte order mark; \
                 add --encoding {label} if it is, or --encoding utf-8 if not"
                );
                session.report.error(place, advice);
                return Ok(None);
            }
            Charset::Utf32 => {
                session.report.error(place, UTF_32_ADVICE);
                return Ok(None);
            }
        };
    charset::transcode(source, encoding, mark);
    Ok(Some(encoding))
}

/// The text that `bytes` start with, and how many malformed bytes follow it. A character that is
/// merely cut off is malformed only at the end of the input.
fn split_valid<'a>(bytes: &'a [u8], encoding: &'static Encoding, is_end: bool) -> (&'a str, usize) {
    const REPLACEMENT: &str = "\u{FFFD}";
    let replaced =
        (encoding != UTF_8).then(|| memchr::memmem::find(bytes, REPLACEMENT.as_bytes())).flatten();
    let (whole, mut malformed) = match replaced {
        Some(at) => (&bytes[..at], REPLACEMENT.len()),
        // Leaving a cut character for the next chunk saves validating this one twice.
        None if !is_end => (&bytes[..bytes.len() - cut_character(bytes)], 0),
        None => (bytes, 0),
    };
    let text = simdutf8::compat::from_utf8(whole).unwrap_or_else(|error| {
        malformed = error.error_len().unwrap_or(whole.len() - error.valid_up_to());
        str::from_utf8(&whole[..error.valid_up_to()]).unwrap_or_default()
    });
    (text, malformed)
}

/// How many bytes at the end are the start of a longer character.
fn cut_character(bytes: &[u8]) -> usize {
    let lead = bytes.iter().rev().take(3).zip(1..).find(|&(byte, _)| byte.leading_ones() != 1);
    lead.filter(|&(byte, there)| byte.leading_ones() > there).map_or(0, |(_, there)| there as usize)
}

/// How many bytes at the end of `text` are, or may turn out to be, the file's last line end.
fn line_end(text: &str, division: Division, is_end: bool) -> usize {
    let Division::FileWithoutLineEnd { lone_cr } = division else { return 0 };
    match text.as_bytes() {
        [.., b'\r', b'\n'] => 2,
        [.., b'\n'] => 1,
        [.., b'\r'] => usize::from(lone_cr || !is_end),
        _ => 0,
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum State {
    Between,
    Open,
    Skipping,
}

struct Divider<F> {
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
    fn text(&mut self, mut text: &str, session: &mut Session) -> Result<()> {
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

    fn end_message(&mut self, text: &str, session: &mut Session) -> Result<()> {
        let is_empty = self.state == State::Between && text.is_empty();
        if !(is_empty && self.division.is_batch()) {
            self.offer(|is_first| Piece::Text { text, is_first, is_last: true }, session)?;
        }
        self.state = State::Between;
        Ok(())
    }

    fn malformed(&mut self, encoding: &'static Encoding, session: &mut Session) -> Result<()> {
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
