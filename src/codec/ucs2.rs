//! UTF-16BE, both ways.

/// Encodes `text` and says how many bytes of it are done: all but a last CR that LF may follow.
pub(super) fn encode(text: &str, exact: bool, is_settled: bool, out: &mut Vec<u8>) -> usize {
    let text = text.strip_suffix('\r').filter(|_| !is_settled).unwrap_or(text);
    let mut write = |text: &str| {
        out.reserve(text.len());
        text.encode_utf16().for_each(|unit| out.extend_from_slice(&unit.to_be_bytes()));
    };
    let mut start = 0;
    for cr in memchr::memchr_iter(b'\r', text.as_bytes()) {
        if !exact && text[cr + 1..].starts_with('\n') {
            write(&text[start..cr]);
            start = cr + 1;
        }
    }
    write(&text[start..]);
    text.len()
}

/// Whether `octets` start with the second half of a surrogate pair.
pub(super) fn starts_with_low_surrogate(octets: &[u8]) -> bool {
    matches!(octets, [0xDC..=0xDF, ..])
}

/// Assembles characters from octets that may be cut anywhere.
#[derive(Debug, Default)]
pub(super) struct Assembler {
    first_octet: Option<u8>,
    high_surrogate: Option<u16>,
}

impl Assembler {
    /// What this octet completes, in order. `None` is a surrogate without its other half.
    #[inline]
    pub fn push(&mut self, octet: u8) -> impl Iterator<Item = Option<char>> + use<> {
        let Some(first) = self.first_octet.take() else {
            self.first_octet = Some(octet);
            return [None, None].into_iter().flatten();
        };
        let unit = u16::from_be_bytes([first, octet]);
        let completed = match (self.high_surrogate.take(), unit) {
            (Some(high), 0xDC00..=0xDFFF) => {
                [char::decode_utf16([high, unit]).next().map(Result::ok), None]
            }
            (lone, 0xD800..=0xDBFF) => {
                self.high_surrogate = Some(unit);
                [lone.map(|_| None), None]
            }
            (lone, _) => [lone.map(|_| None), Some(char::from_u32(unit.into()))],
        };
        completed.into_iter().flatten()
    }

    /// Forgets an unfinished character, and says whether there was one.
    pub fn abandon(&mut self) -> bool {
        self.first_octet.take().is_some() | self.high_surrogate.take().is_some()
    }
}
