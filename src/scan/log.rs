//! What a logger does to a modem's lines: it puts a prefix before them, and spells out their ends.

use std::ops::Range;

use super::Sink;

/// A line end, as loggers write it. The last stands between the lines of a Python list.
const LINE_ENDS: [&str; 9] =
    ["<CR><LF>", "\\r\\n", "#015#012", "<CR>", "<LF>", "\\r", "\\n", "#015", "#012"];
const LIST_GAPS: [&str; 2] = ["', '", "', b'"];
/// What may stand between the octets of a record, longest first.
const GAPS: [&str; 12] = [", 0x", ",0x", " 0x", " \\x", "\\x", ", ", "  ", " ", ":", "-", ",", "%"];
/// No shorter record can prove itself.
const MIN_RECORD: usize = 6;

fn line_end_at(text: &[u8]) -> Option<usize> {
    let is_start = matches!(text.first(), Some(b'<' | b'\\' | b'#' | b'\''));
    let mut ends = LINE_ENDS.iter().chain(&LIST_GAPS).filter(|_| is_start);
    ends.find(|end| text.starts_with(end.as_bytes())).map(|end| end.len())
}

pub(super) fn starts_with_line_end(line: &[u8]) -> bool {
    line_end_at(line).is_some()
}

/// The lines that a logger wrote as one. Most often that is all of `line`.
pub(super) fn inner_lines(line: &[u8]) -> impl Iterator<Item = Range<usize>> {
    let mut next = Some(0);
    std::iter::from_fn(move || {
        let start = next.take()?;
        let end = (start..line.len()).find_map(|at| Some((at, line_end_at(&line[at..])?)));
        next = end.map(|(at, length)| at + length);
        Some(start..end.map_or(line.len(), |(at, _)| at))
    })
}

/// Whether `text` has a time of day that is no part of a longer run of octets, or starts with a date.
pub(super) fn has_time_stamp(text: &[u8]) -> bool {
    let is_time = |at: usize| {
        matches!(
            text[at..],
            [b'0'..=b'2', b'0'..=b'9', b':', b'0'..=b'5', b'0'..=b'9', b':', b'0'..=b'5', b'0'..=b'9', ref rest @ ..]
                if matches!(rest, [b' ' | b'\t' | b']' | b'.' | b',' | b'Z' | b'+' | b')', ..] | [b':', b' ', ..])
        ) && (at < 3 || text[at - 1] != b':' || text[at - 3].is_ascii_digit())
    };
    let is_date = matches!(
        text,
        [
            b'1' | b'2',
            b'9' | b'0',
            _,
            _,
            b'-',
            b'0' | b'1',
            b'0'..=b'9',
            b'-',
            b'0'..=b'3',
            b'0'..=b'9',
            b' ' | b'T',
            ..
        ]
    );
    is_date || (0..text.len().min(64)).any(is_time)
}

/// `line` without a prefix like `model`, which is the same but for its digits.
pub(super) fn without_prefix<'a>(line: &'a [u8], model: &[u8]) -> &'a [u8] {
    let is_like = |(a, b): (&u8, &u8)| a == b || a.is_ascii_digit() && b.is_ascii_digit();
    let common = line.iter().zip(model).take_while(|&pair| is_like(pair)).count();
    // A logger may drop the last space of its prefix from an empty line.
    let is_prefix =
        common == model.len() || common == line.len() && common >= model.trim_ascii_end().len();
    if is_prefix { &line[common..] } else { line }
}

/// Each longest run of hex digits.
pub(super) fn runs(text: &[u8]) -> impl Iterator<Item = Range<usize>> {
    let mut end = 0;
    std::iter::from_fn(move || {
        let start = end + text[end..].iter().position(u8::is_ascii_hexdigit)?;
        end = start + text[start..].iter().take_while(|byte| byte.is_ascii_hexdigit()).count();
        Some(start..end)
    })
}

/// Whether `text` has a run of digits that is long enough for a record, and something beside it.
pub(super) fn has_run_among_others(text: &[u8]) -> bool {
    runs(text).nth(1).is_some() && runs(text).any(|run| run.len() >= 2 * MIN_RECORD)
}

/// The octets of these hex digits, but for a last half.
pub(super) fn octets_of(digits: &[u8]) -> Vec<u8> {
    const_hex::decode(&digits[..digits.len() & !1]).unwrap_or_default()
}

/// Reads each run of hex in `text` that proves itself, and says whether there was one.
pub(super) fn read_runs(text: &[u8], line: u64, sink: &mut Sink) -> bool {
    let (mut is_found, mut done) = (false, 0);
    for run in runs(text) {
        if run.len() >= 2 * MIN_RECORD {
            is_found |= sink.read_if_proved(line, &octets_of(&text[run]));
        } else if run.len() == 2 && run.start >= done {
            let (octets, end) = spaced_octets(text, run.start);
            // A length or the end of a time stamp may stand before the record, and look like part of it.
            let mut records = (0..=3).filter_map(|skipped| octets.get(skipped..));
            is_found |= records.any(|it| it.len() >= MIN_RECORD && sink.read_if_proved(line, it));
            done = end;
        }
    }
    is_found
}

/// The octets from `start` that stand apart in one and the same way, and where they end.
fn spaced_octets(text: &[u8], start: usize) -> (Vec<u8>, usize) {
    let octet_at = |at: usize| {
        let (pair, rest) = text.get(at..)?.split_first_chunk::<2>()?;
        let mut octet = [0];
        const_hex::decode_to_slice(pair, &mut octet).ok()?;
        (!rest.first().is_some_and(u8::is_ascii_alphanumeric)).then_some(octet[0])
    };
    let (mut octets, mut end) = (Vec::from_iter(octet_at(start)), start + 2);
    let mut style = None;
    while let Some((gap, octet)) = GAPS.iter().find_map(|gap| {
        let fits =
            text[end..].starts_with(gap.as_bytes()) && style.is_none_or(|it| it == gap.trim());
        Some((gap, octet_at(end + gap.len()).filter(|_| fits)?))
    }) {
        octets.push(octet);
        (style, end) = (Some(gap.trim()), end + gap.len() + 2);
    }
    (octets, end)
}
