//! Octets as programs write them: C arrays, Python's bytes, and percent-encoding.

use super::fault::Cause;
use super::{MAX_RECORD, Sink, log};

fn octet_of(pair: &[u8]) -> Option<u8> {
    pair.iter().all(u8::is_ascii_hexdigit).then(|| log::octets_of(pair).pop()).flatten()
}

/// The octets of `%05%00%03Hi+there`, which must start with two escapes.
pub(super) fn percent_encoded(text: &[u8]) -> Option<Vec<u8>> {
    let mut rest = text.trim_ascii();
    if !matches!(rest, [b'%', _, _] | [b'%', _, _, b'%', ..]) {
        return None;
    }
    let mut octets = Vec::new();
    while let Some((&byte, after)) = rest.split_first() {
        rest = after;
        octets.push(match byte {
            b'%' => octet_of(rest.split_off(..2)?)?,
            b'+' => b' ',
            _ => Some(byte).filter(u8::is_ascii_graphic)?,
        });
    }
    Some(octets)
}

/// The first `b'...'` in a line.
pub(super) struct Bytes {
    pub octets: Vec<u8>,
    /// Whether the line has nothing else, but for a name that it is given to.
    pub is_alone: bool,
}

impl Bytes {
    pub fn find(line: &[u8]) -> Option<Self> {
        let is_start = |&at: &usize| {
            matches!(line[at..], [b'b', b'\'' | b'"', ..])
                && !line[..at].last().is_some_and(u8::is_ascii_alphanumeric)
        };
        let start = memchr::memchr_iter(b'b', line).find(is_start)?;
        let (quote, mut rest) = (line[start + 1], &line[start + 2..]);
        let mut octets = Vec::new();
        loop {
            let byte = *rest.split_off_first()?;
            octets.push(match byte {
                _ if byte == quote => break,
                b'\\' => match *rest.split_off_first()? {
                    b'x' => octet_of(rest.split_off(..2)?)?,
                    b'n' => b'\n',
                    b'r' => b'\r',
                    b't' => b'\t',
                    escaped @ (b'\\' | b'\'' | b'"') => escaped,
                    _ => return None,
                },
                _ => byte,
            });
        }
        let before = line[..start].trim_ascii();
        let name = before.strip_suffix(b"=").map(<[u8]>::trim_ascii_end);
        let is_name =
            |name: &[u8]| name.iter().all(|&byte| byte.is_ascii_alphanumeric() || byte == b'_');
        let is_alone = (matches!(before, b"" | b"bytearray(") || name.is_some_and(is_name))
            && matches!(rest.trim_ascii(), b"" | b"," | b")");
        Some(Self { octets, is_alone })
    }

    /// Whether the octets are text that a program read, and not a record itself.
    pub fn is_text(&self) -> bool {
        self.octets.iter().all(|byte| matches!(byte, b' '..=b'~' | b'\r' | b'\n' | 0x1A))
    }
}

/// An array of C or a language like it, which may take several lines.
#[derive(Debug)]
pub(super) struct Array {
    line: u64,
    /// `None` after an error.
    octets: Option<Vec<u8>>,
    is_in_comment: bool,
}

/// What a line does to an open array.
#[derive(PartialEq, Eq)]
pub(super) enum Step {
    Continues,
    Closes,
    /// The line is no part of it.
    Leaves,
}

impl Array {
    /// The array that `text` starts, and what of the line is in it.
    pub fn start(text: &[u8], line: u64) -> Option<(Self, &[u8])> {
        let open = text.iter().position(|&byte| byte == b'{').or_else(|| {
            text.iter()
                .position(|&byte| byte == b'[')
                .filter(|&at| text[at + 1..].trim_ascii().starts_with(b"0x"))
        })?;
        let (before, inside) = (text[..open].trim_ascii(), text[open + 1..].trim_ascii());
        let is_declared = before.ends_with(b"=") || before.ends_with(b"]");
        let has_items =
            inside.starts_with(b"0x") || inside.starts_with(b"0X") || inside.starts_with(b"(byte)");
        let is_bare_brace =
            before.contains(&b'[') && (inside.is_empty() || inside.starts_with(b"/"));
        let array = Self { line, octets: Some(Vec::new()), is_in_comment: false };
        ((before.is_empty() || is_declared) && has_items || is_declared && is_bare_brace)
            .then_some((array, inside))
    }

    /// Whether `text` is what tools write around an array: a comment, or its length.
    pub fn is_trimming(text: &[u8]) -> bool {
        let text = text.trim_ascii();
        text.starts_with(b"/*") && text.ends_with(b"*/")
            || text.starts_with(b"unsigned int ") && text.ends_with(b";")
    }

    pub fn take(&mut self, text: &[u8], line: u64, sink: &mut Sink) -> Step {
        let (mut rest, mut has_items) = (text, false);
        loop {
            if self.is_in_comment {
                let Some(end) = memchr::memmem::find(rest, b"*/") else { return Step::Continues };
                (rest, self.is_in_comment) = (&rest[end + 2..], false);
            }
            rest = rest.trim_ascii_start();
            rest = match rest {
                [] | [b'/', b'/', ..] => return Step::Continues,
                [b',', rest @ ..] | [b'(', b'b', b'y', b't', b'e', b')', rest @ ..] => rest,
                [b'/', b'*', rest @ ..] => {
                    self.is_in_comment = true;
                    rest
                }
                [b'}' | b']', ..] => {
                    if let Some(octets) = self.octets.take().filter(|octets| !octets.is_empty()) {
                        sink.read(self.line, &octets);
                    }
                    return Step::Closes;
                }
                [b'0', b'x' | b'X', rest @ ..] => {
                    let (digits, rest) = rest
                        .split_at(rest.iter().take_while(|it| it.is_ascii_alphanumeric()).count());
                    let value =
                        str::from_utf8(digits).ok().and_then(|it| u8::from_str_radix(it, 16).ok());
                    match (value, &mut self.octets) {
                        (Some(_), Some(octets)) if octets.len() == MAX_RECORD => {
                            self.spoil(self.line, Cause::LongRecord, sink);
                        }
                        (Some(octet), Some(octets)) => octets.push(octet),
                        _ => self.spoil(line, Cause::ArrayItem, sink),
                    }
                    has_items = true;
                    rest
                }
                _ if !has_items && !text.contains(&b',') => {
                    self.abandon(sink);
                    return Step::Leaves;
                }
                [_, rest @ ..] => {
                    self.spoil(line, Cause::ArrayItem, sink);
                    rest
                }
            };
        }
    }

    /// Reports that the array has no end.
    pub fn abandon(&mut self, sink: &mut Sink) {
        self.spoil(self.line, Cause::OpenArray, sink);
    }

    fn spoil(&mut self, line: u64, cause: Cause, sink: &mut Sink) {
        if self.octets.take().is_some() {
            sink.error(line, None, cause);
        }
    }
}
