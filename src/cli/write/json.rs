//! Writing JSON values.

use std::io::{self, Write};

use serde::Serialize;
use serde_json::ser::Formatter;
use sms7::steers_terminal;

/// Appends any value.
pub(super) fn append(buffer: &mut Vec<u8>, value: &(impl Serialize + ?Sized), is_terminal: bool) {
    // Writing to memory cannot fail, and every key is a string.
    let _ = match is_terminal {
        true => value.serialize(&mut serde_json::Serializer::with_formatter(buffer, NoControls)),
        false => serde_json::to_writer(buffer, value),
    };
}

/// Appends `text` as it stands between the quotes of a string.
#[inline]
pub(super) fn append_escaped(buffer: &mut Vec<u8>, text: &str, is_terminal: bool) {
    // Most texts have nothing to escape, and this test takes many bytes at once.
    let is_special = |any, byte: u8| any | (byte < b' ') | (byte == b'"') | (byte == b'\\');
    if is_terminal || text.bytes().fold(false, is_special) {
        let start = buffer.len();
        append(buffer, text, is_terminal);
        buffer.remove(start);
        buffer.pop();
    } else {
        buffer.extend_from_slice(text.as_bytes());
    }
}

/// JSON has to escape only the controls below U+0020, but a terminal obeys others too.
struct NoControls;

impl Formatter for NoControls {
    fn write_string_fragment<W: Write + ?Sized>(
        &mut self,
        writer: &mut W,
        text: &str,
    ) -> io::Result<()> {
        text.chars().try_for_each(|c| match steers_terminal(c) {
            true => write!(writer, "\\u{:04x}", u32::from(c)),
            false => write!(writer, "{c}"),
        })
    }
}
