//! Reading text input: valid UTF-8, in pieces, for a divider to make messages of.

use anyhow::Result;
use encoding_rs::{Encoding, UTF_8};

use super::divide::Divider;
use super::messages::Gatherer;
use super::{Division, Event, Message, Source};

pub(super) fn read(
    mut source: Source,
    encoding: &'static Encoding,
    division: Division,
    gatherer: &mut Gatherer<impl FnMut(Event<Message>) -> Result<()>>,
) -> Result<()> {
    let mut divider = Divider::new(division);
    let mut keep = 0;
    loop {
        let is_end = !source.advance(keep, &mut |notice| gatherer.notify(notice))?;
        let mut bytes = source.chunk();
        keep = loop {
            let (text, malformed) = split_valid(bytes, encoding, is_end);
            let line_end = if malformed == 0 { line_end(text, division, is_end) } else { 0 };
            divider.text(&text[..text.len() - line_end], gatherer)?;
            if malformed == 0 {
                break bytes.len() - text.len() + line_end;
            }
            divider.malformed(encoding, gatherer)?;
            bytes = &bytes[text.len() + malformed..];
            if divider.is_done() {
                return Ok(());
            }
        };
        if is_end || divider.is_done() {
            return divider.finish(gatherer);
        }
    }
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
