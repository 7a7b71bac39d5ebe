//! Line ends and other bytes that a logger spells out, and the quotes around them.

use crate::scan::bytes::{CTRL_Z, all_pairs, octet_at};
use crate::scan::line::ESC;

/// A style of escapes. A logger has only one, and what looks like another is text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Escapes {
    /// `\r`, `\x1a` and the like, as in most programming languages.
    Backslash,
    /// `<CR>`, as terminal programs and ModemManager write it. The latter writes a byte above 0x7F in
    /// decimal, as `\195`.
    Names,
    /// `#015`, as syslog writes it.
    Octal,
    /// `^M`, as `cat -v` writes it.
    Caret,
}

/// The spellings of control characters that are no backslash escapes. Case does not matter.
const SPELLINGS: [(Escapes, &str, u8); 17] = [
    (Escapes::Names, "<CR>", b'\r'),
    (Escapes::Names, "<LF>", b'\n'),
    (Escapes::Names, "<SUB>", CTRL_Z),
    (Escapes::Names, "<CTRL-Z>", CTRL_Z),
    (Escapes::Names, "<CTRL+Z>", CTRL_Z),
    (Escapes::Names, "<CTRLZ>", CTRL_Z),
    (Escapes::Names, "<ESC>", ESC),
    (Escapes::Names, "\\26", CTRL_Z),
    (Escapes::Names, "\\27", ESC),
    (Escapes::Octal, "#015", b'\r'),
    (Escapes::Octal, "#012", b'\n'),
    (Escapes::Octal, "#032", CTRL_Z),
    (Escapes::Octal, "#033", ESC),
    (Escapes::Caret, "^M", b'\r'),
    (Escapes::Caret, "^J", b'\n'),
    (Escapes::Caret, "^Z", CTRL_Z),
    (Escapes::Caret, "^[", ESC),
];

/// The control character that `text` starts by spelling: its style, its byte, and the length of the
/// spelling.
fn spelled(text: &[u8]) -> Option<(Escapes, u8, usize)> {
    text.first().filter(|first| may_start_escape(first))?;
    SPELLINGS.into_iter().find_map(|(escapes, name, byte)| {
        let (start, rest) = text.split_at_checked(name.len())?;
        let is_whole = match start[0] {
            // `^MODE` is a word, and `\260` is octal.
            b'^' => start == name.as_bytes() && matches!(rest, [] | [b'^' | b'$', ..]),
            b'\\' => rest.is_empty() || rest.starts_with(b"<"),
            _ => true,
        };
        (is_whole && start.eq_ignore_ascii_case(name.as_bytes())).then_some((
            escapes,
            byte,
            name.len(),
        ))
    })
}

/// If `text` ends in Ctrl-Z or ESC, as a byte or spelled out, the text before it and that byte.
#[inline]
pub(super) fn split_key(text: &[u8]) -> Option<(&[u8], u8)> {
    let text = text.trim_ascii_end();
    match *text.last()? {
        key @ (CTRL_Z | ESC) => return Some((&text[..text.len() - 1], key)),
        b'>' | b'Z' | b'[' => {}
        _ => return None,
    }
    SPELLINGS.into_iter().find_map(|(_, name, key)| {
        let (before, end) = text.split_at(text.len().checked_sub(name.len())?);
        (matches!(key, CTRL_Z | ESC) && end.eq_ignore_ascii_case(name.as_bytes()))
            .then_some((before, key))
    })
}

#[inline]
pub(super) fn may_start_escape(byte: &u8) -> bool {
    // Unlike `matches!`, this becomes vector instructions.
    (*byte == b'\\') | (*byte == b'<') | (*byte == b'#') | (*byte == b'^')
}

/// Whether `text` may have an escape at all. This is much quicker than looking for one.
#[inline]
pub(super) fn may_have_any(text: &[u8]) -> bool {
    !all_pairs(text, text, |byte, _| !may_start_escape(&byte))
}

/// Each line end or key that `text` spells out: where it starts, and in which style.
fn line_ends(text: &[u8]) -> impl Iterator<Item = (usize, Escapes)> {
    let first_backslash = memchr::memchr(b'\\', text);
    (0..text.len()).filter_map(move |at| {
        let escapes = match text[at..] {
            [b'\\', b'r' | b'n', ..] => Escapes::Backslash,
            // After other escapes, this is an octet of a literal.
            [b'\\', b'x', b'1', b'a' | b'A', ..] if at > 0 && first_backslash == Some(at) => {
                Escapes::Backslash
            }
            _ => spelled(&text[at..])?.0,
        };
        Some((at, escapes))
    })
}

/// Where the first line end is that `text` spells out, and its style.
pub(super) fn first_line_end(text: &[u8]) -> Option<(usize, Escapes)> {
    line_ends(text).next()
}

/// Whether `text` spells out a line end that does not stand between two double quotes.
pub(super) fn has_line_end_outside_strings(text: &[u8]) -> bool {
    let first = memchr::memchr(b'"', text).unwrap_or(text.len());
    let last = memchr::memrchr(b'"', text).unwrap_or(0);
    let is_inside = |at: usize| {
        first < at && at < last && memchr::memchr_iter(b'"', &text[..at]).count() % 2 == 1
    };
    line_ends(text).take(64).any(|(at, _)| !is_inside(at))
}

impl Escapes {
    /// Whether `text` spells out a line end in this style.
    pub fn has_line_end(self, text: &[u8]) -> bool {
        line_ends(text).any(|(_, escapes)| escapes == self)
    }

    /// Whether `text` has something like `order #01234`. Syslog does not escape `#`, so that may be a
    /// number as well as a line end.
    pub fn may_be_number(self, text: &[u8]) -> bool {
        self == Self::Octal
            && line_ends(text).any(|(at, escapes)| {
                escapes == self
                    && text[..at].ends_with(b" ")
                    && !text[..at].ends_with(b"> ")
                    && text.get(at + 4).is_some_and(u8::is_ascii_digit)
            })
    }

    /// The bytes that `text` stands for.
    pub fn undo(self, text: &[u8]) -> Vec<u8> {
        let (mut bytes, mut at) = (Vec::with_capacity(text.len()), 0);
        while let Some(&byte) = text.get(at) {
            if self == Self::Backslash && byte == b'\\' {
                at += 1 + after_backslash(&text[at + 1..], &mut bytes);
            } else if let Some((_, control, length)) =
                spelled(&text[at..]).filter(|&(style, ..)| style == self)
            {
                bytes.push(control);
                at += length;
            } else if self == Self::Names
                && let Some(high) = decimal_byte(&text[at..])
            {
                bytes.push(high);
                at += 4;
            } else {
                bytes.push(byte);
                at += 1;
            }
        }
        bytes
    }
}

/// The byte above 0x7F that `text` starts by spelling in decimal.
fn decimal_byte(text: &[u8]) -> Option<u8> {
    let digits = text.strip_prefix(b"\\")?.get(..3)?;
    str::from_utf8(digits).ok()?.parse().ok().filter(|byte: &u8| !byte.is_ascii())
}

/// Appends what a backslash and the start of `rest` stand for. Returns how much of `rest` that
/// took.
fn after_backslash(rest: &[u8], bytes: &mut Vec<u8>) -> usize {
    let unit = |at: usize| {
        Some(u16::from_be_bytes([octet_at(rest.get(at..)?)?, octet_at(rest.get(at + 2..)?)?]))
    };
    let (byte, length) = match *rest {
        [b'x', ..] if let Some(octet) = octet_at(&rest[1..]) => (octet, 3),
        [b'u', ..] if let Some(first) = unit(1) => {
            let second = unit(7)
                .filter(|_| rest[5..].starts_with(b"\\u") && (0xD800..0xDC00).contains(&first));
            let (units, length) = match second {
                Some(second) => (&[first, second][..], 11),
                None => (&[first][..], 5),
            };
            bytes.extend(String::from_utf16_lossy(units).bytes());
            return length;
        }
        [b'0'..=b'7', ..] => {
            let digits = rest.iter().take(3).take_while(|it| matches!(it, b'0'..=b'7'));
            digits.fold((0_u8, 0), |(value, count), digit| (value << 3 | (digit - b'0'), count + 1))
        }
        // These letters stand for the bytes 7 to 13, in this order.
        [letter, ..] if let Some(index) = b"abtnvfr".iter().position(|&it| it == letter) => {
            (7 + index as u8, 1)
        }
        [quoted @ (b'\\' | b'\'' | b'"' | b'/'), ..] => (quoted, 1),
        _ => (b'\\', 0),
    };
    bytes.push(byte);
    length
}

pub(super) fn is_quote(byte: &u8) -> bool {
    matches!(byte, b'\'' | b'"')
}

/// Where the first `quote` in `text` is that has no backslash before it.
pub(super) fn closing_quote(text: &[u8], quote: u8) -> Option<usize> {
    let mut at = 0;
    loop {
        at += memchr::memchr2(quote, b'\\', text.get(at..)?)?;
        if text[at] == quote {
            return Some(at);
        }
        at += 2;
    }
}

/// The opening quote of each string in `line`, and its closing one if it has that.
pub(super) fn strings(line: &[u8]) -> impl Iterator<Item = (usize, Option<usize>)> {
    // The apostrophe of "don't" opens nothing, and the quote of `b'..'` does.
    let opens = |&at: &usize| match line[..at] {
        _ if !is_quote(&line[at]) => false,
        [.., before, b'b' | b'u'] => !before.is_ascii_alphanumeric(),
        [b'b' | b'u'] => true,
        _ => !line[..at].last().is_some_and(u8::is_ascii_alphanumeric),
    };
    let mut next = Some(0);
    std::iter::from_fn(move || {
        let open = (next?..line.len()).find(opens)?;
        let close = closing_quote(&line[open + 1..], line[open]).map(|length| open + 1 + length);
        next = close.map(|close| close + 1);
        Some((open, close))
    })
}
