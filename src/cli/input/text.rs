//! Reading text input: valid UTF-8, in pieces, for a divider to make messages of.

use anyhow::Result;
use encoding_rs::Encoding;

use super::divide::{Divider, Division, PieceSink};
use super::source::Source;

/// `encoding` is the one that the input had, for errors to name.
pub(super) fn read(
    mut source: Source,
    encoding: &'static Encoding,
    division: Division,
    sink: &mut impl PieceSink,
) -> Result<()> {
    let mut divider = Divider::new(division);
    let mut keep = 0;
    loop {
        let is_end = !source.advance(keep, &mut |notice| sink.notify(notice))?;
        let mut bytes = source.chunk();
        keep = loop {
            let (text, malformed) = split_valid(bytes, is_end);
            let line_end = if malformed == 0 { line_end(text, division, is_end) } else { 0 };
            divider.text(&text[..text.len() - line_end], sink)?;
            if malformed == 0 {
                break bytes.len() - text.len() + line_end;
            }
            divider.malformed(encoding, sink)?;
            bytes = &bytes[text.len() + malformed..];
            if divider.is_done() {
                return Ok(());
            }
        };
        if is_end || divider.is_done() {
            return divider.finish(sink);
        }
    }
}

/// The text that `bytes` start with, and how many malformed bytes follow it. A character that is
/// merely cut off is malformed only at the end of the input.
fn split_valid(bytes: &[u8], is_end: bool) -> (&str, usize) {
    // Leaving a cut character for the next chunk saves validating this one twice.
    let cut = if is_end { 0 } else { cut_character(bytes) };
    let whole = &bytes[..bytes.len() - cut];
    match simdutf8::compat::from_utf8(whole) {
        Ok(text) => (text, 0),
        Err(error) => {
            let (valid, rest) = whole.split_at(error.valid_up_to());
            (str::from_utf8(valid).unwrap_or_default(), error.error_len().unwrap_or(rest.len()))
        }
    }
}

/// How many bytes at the end are the start of a longer character.
fn cut_character(bytes: &[u8]) -> usize {
    let lead = bytes.iter().rev().take(3).zip(1..).find(|&(byte, _)| byte.leading_ones() != 1);
    lead.filter(|&(byte, present)| (present + 1..=4).contains(&byte.leading_ones()))
        .map_or(0, |(_, present)| present as usize)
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
