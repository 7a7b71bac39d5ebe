//! Octets as programs print them in one line: strings with escapes, Node's `<Buffer>`, and
//! percent-encoding.

use memchr::memmem;

use super::Wrapper;
use super::escape::{self, Escapes};
use super::port::Outlet;
use crate::scan::bytes::{is_all_hex, leading_spaced_octets, octet_at};
use crate::scan::line::{Block, Line};

#[derive(Debug, Default)]
pub(super) struct Literals;

/// A literal, and the bytes of the line that it takes.
struct Literal {
    start: usize,
    end: usize,
    octets: Vec<u8>,
    is_cut: bool,
}

/// Whether the text before and after a literal is no more than a program's own syntax.
pub(super) fn stands_alone(before: &[u8], after: &[u8]) -> bool {
    let before = before.trim_ascii();
    let is_code = |byte: &u8| byte.is_ascii_alphanumeric() || b"_ []()*&:;=!".contains(byte);
    // A logger writes `time level name=`, and a program `type name = `.
    let is_declaration =
        before.contains(&b'=') && before.iter().all(is_code) && !before[0].is_ascii_digit();
    let is_type = !before.contains(&b' ') && !before.contains(&b':') && before.iter().all(is_code);
    let is_json = before.starts_with(b"{")
        && before.ends_with(b"\"data\":")
        && memmem::find(before, b"\"Buffer\"").is_some()
        && before.len() < 32;
    (is_declaration || is_type || is_json) && after.iter().all(|byte| b" \t,;)}".contains(byte))
}

/// Strings that are marked as bytes, or that have escapes for bytes.
fn strings(line: &[u8]) -> impl Iterator<Item = Literal> {
    escape::strings(line).filter_map(|(open, close)| {
        let (content, is_bytes) =
            (&line[open + 1..close.unwrap_or(line.len())], line[..open].ends_with(b"b"));
        let has_escapes =
            content.windows(2).any(|pair| matches!(pair, [b'\\', b'x' | b'0'..=b'3']));
        let end = close.map_or(line.len(), |close| close + 1);
        let dots = if line[end..].starts_with(b"...") { 3 } else { 0 };
        (is_bytes || has_escapes).then(|| Literal {
            start: open - usize::from(is_bytes),
            end: end + dots,
            octets: Escapes::Backslash.undo(content),
            is_cut: close.is_none() || dots > 0,
        })
    })
}

/// `<Buffer 0e 1b>`, which ends in `... 38 more bytes>` if it is long.
fn buffers(line: &[u8]) -> impl Iterator<Item = Literal> {
    const OPENING: &[u8] = b"<Buffer";
    memmem::find_iter(line, OPENING).map(|start| {
        let octets: Vec<_> = leading_spaced_octets(&line[start + OPENING.len()..]).collect();
        let rest = start + OPENING.len() + 3 * octets.len();
        let close = line[rest..].iter().take(40).position(|&byte| byte == b'>');
        Literal {
            start,
            end: close.map_or(line.len(), |at| rest + at + 1),
            octets,
            is_cut: close != Some(0),
        }
    })
}

/// Words such as `%05%00%03Hi+there`, which have at least two escapes or are one.
fn percent_encoded(line: &[u8]) -> impl Iterator<Item = Literal> {
    let (is_one_word, mut end) = (line.trim_ascii_start().starts_with(b"%"), 0);
    let words = line
        .split(move |byte| byte.is_ascii_whitespace() || !is_one_word && b"=&?\"'".contains(byte));
    words.filter_map(move |mut rest| {
        let start = end;
        end += rest.len() + 1;
        let escapes = memchr::memchr_iter(b'%', rest).count();
        if escapes < 2 && !matches!(rest, [b'%', _, _]) {
            return None;
        }
        let mut octets = Vec::new();
        while let Some(&byte) = rest.split_off_first() {
            octets.push(match byte {
                b'%' => octet_at(rest.split_off(..2)?)?,
                b'+' => b' ',
                _ => Some(byte).filter(u8::is_ascii_graphic)?,
            });
        }
        Some(Literal { start, end: end - 1, octets, is_cut: false })
    })
}

impl Wrapper for Literals {
    fn take(&mut self, line: Line, out: &mut Outlet) -> bool {
        let (text, mut is_used) = (line.text, false);
        let has = |byte| memchr::memchr(byte, text).is_some();
        if text.starts_with(b"#") {
            return false;
        }
        let strings = (has(b'\'') || has(b'"')).then(|| strings(text)).into_iter().flatten();
        let buffers = has(b'<').then(|| buffers(text)).into_iter().flatten();
        let encoded = has(b'%').then(|| percent_encoded(text)).into_iter().flatten();
        for Literal { start, end, octets, is_cut } in strings.chain(buffers).chain(encoded) {
            let is_alone =
                text.len() - end <= 8 && start <= 80 && stands_alone(&text[..start], &text[end..]);
            let origin = out.origin(line.number(), &text[..start]);
            // `b'e8329bfd06'` is hex that a program has printed as bytes.
            if is_all_hex(&octets)
                && !is_cut
                && text[start] == b'b'
                && !out.has_reads_from(origin.source)
            {
                if is_alone {
                    out.listener.line(Line { text: &octets, indent: start + 2, ..line });
                    return true;
                }
            } else if !octets.is_empty() {
                let block = Block { origin, octets: &octets, is_alone, is_cut };
                is_used |= if is_alone || out.has_reads_from(origin.source) {
                    out.octets(block)
                } else {
                    out.listener.block(block)
                };
            }
        }
        is_used
    }
}
