//! A terminal's escape sequences, which an alphabet without control sequences leaves out.

use crate::unicode::{CSI, ESC};

/// The longest sequence. It is within what the encoder looks ahead.
pub(super) const MAX_LENGTH: usize = 300;

/// How many bytes the sequence takes that `text` starts with. ESC or CSI must come first.
pub(super) fn length(text: &str) -> usize {
    let bytes = &text.as_bytes()[..text.len().min(MAX_LENGTH)];
    // Bytes of one range from `start`, and then one that ends the sequence (ECMA-48, 5.4).
    let ended = |start: usize, last_inner: u8| {
        let end = start + bytes[start..].iter().position(|b| !(b' '..=last_inner).contains(b))?;
        (b'0'..=b'~').contains(&bytes[end]).then_some(end + 1)
    };
    let whole = match bytes {
        [0x1B, b'[', ..] | [0xC2, 0x9B, ..] => ended(2, b'?'),
        // A command to the operating system, such as a link, ends with BEL or ESC \.
        [0x1B, b']', rest @ ..] => {
            rest.iter().position(u8::is_ascii_control).and_then(|end| match rest[end..] {
                [0x07, ..] => Some(end + 3),
                [0x1B, b'\\', ..] => Some(end + 4),
                _ => None,
            })
        }
        [0x1B, b'(' | b')', ..] => ended(1, b'/'),
        _ => None,
    };
    whole.unwrap_or(if text.starts_with(ESC) { ESC.len_utf8() } else { CSI.len_utf8() })
}
