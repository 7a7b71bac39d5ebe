//! Telling a modem's chatter from records.

/// What a line of a hex file is.
#[derive(Debug, PartialEq, Eq)]
pub enum Line {
    Empty,
    Chatter,
    /// `+CBM:`, which announces a cell broadcast page on the next line.
    PageFollows,
    /// Hex from this byte on.
    Hex(usize),
    /// The bytes of the string in a `+CUSD:` line, and its coding scheme if it has one.
    Ussd(std::ops::Range<usize>, Option<u8>),
}

/// Result codes of V.250, and what common modems say as they start.
const WORDS: [&str; 15] = [
    "OK",
    "RING",
    "ERROR",
    "BUSY",
    "CONNECT",
    "NO CARRIER",
    "NO ANSWER",
    "NO DIALTONE",
    "NO DIAL TONE",
    "A/",
    "RDY",
    "SMS READY",
    "CALL READY",
    "SMS DONE",
    "PB DONE",
];

pub fn classify(line: &[u8]) -> Line {
    if line.first_chunk::<3>().is_some_and(|start| start.iter().all(u8::is_ascii_hexdigit)) {
        return Line::Hex(0);
    }
    // A mark may start any line of files that were joined.
    let unmarked = line.strip_prefix("\u{FEFF}".as_bytes()).unwrap_or(line);
    if unmarked.trim_ascii().is_empty() {
        return Line::Empty;
    }
    let prompt = unmarked.iter().take_while(|byte| b"> \t\x1A".contains(byte)).count();
    let start = line.len() - unmarked.len() + prompt;
    let text = line[start..].trim_ascii_end();
    let is_word = |word: &&str| text.eq_ignore_ascii_case(word.as_bytes());
    match text {
        [] | [b'A', b'T', ..] | [b'a', b't', ..] => Line::Chatter,
        _ if text.starts_with(b"+CUSD:") => ussd(line),
        _ if text.starts_with(b"+CBM:") => Line::PageFollows,
        [b'+' | b'^' | b'*' | b'%' | b'$' | b'!', b'A'..=b'Z', ..] => Line::Chatter,
        _ if WORDS.iter().any(is_word) || text.starts_with(b"CONNECT ") => Line::Chatter,
        _ => Line::Hex(start),
    }
}

/// `+CUSD: <m>[,"<string>"[,<dcs>]]` (TS 27.007, 7.15).
fn ussd(line: &[u8]) -> Line {
    let Some(open) = memchr::memchr(b'"', line) else { return Line::Chatter };
    let end = memchr::memchr(b'"', &line[open + 1..]).map_or(line.len(), |close| open + close + 2);
    let dcs = line[end..].trim_ascii().strip_prefix(b",").map(<[u8]>::trim_ascii);
    Line::Ussd(open..end, dcs.and_then(|dcs| str::from_utf8(dcs).ok()?.parse().ok()))
}
