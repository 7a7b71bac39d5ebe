//! Records that stand somewhere in a line, as a run of hex.

use std::ops::Range;

use crate::detect::{is_decimal, is_ucs2_in_hex};
use crate::reader::Unframed;
use crate::scan::bytes::{octet_at, octets_of, split_digits};
use crate::scan::line::Line;
use crate::scan::log::source_of;
use crate::scan::repeats::Sighting;
use crate::scan::sink::Sink;

/// What may stand between the octets of a record, longest first.
const GAPS: [&str; 12] = [", 0x", ",0x", " 0x", " \\x", "\\x", ", ", "  ", " ", ":", "-", ",", "%"];
/// No shorter record is valid in a frame, or clearly reads as text.
const MIN_RECORD: usize = 6;

/// The range of each run of hex digits in `text`.
pub(in crate::scan) fn runs(text: &[u8]) -> impl Iterator<Item = Range<usize>> {
    let mut end = 0;
    std::iter::from_fn(move || {
        let start = end + text[end..].iter().position(u8::is_ascii_hexdigit)?;
        end = start + text[start..].iter().take_while(|byte| byte.is_ascii_hexdigit()).count();
        Some(start..end)
    })
}

/// Whether `text` has a run of digits that is long enough for a record, and something beside it.
pub(in crate::scan) fn has_run_among_others(text: &[u8]) -> bool {
    runs(text).nth(1).is_some() && runs(text).any(|run| run.len() >= 2 * MIN_RECORD)
}

/// The offset of the separator, if `text` is a row with a number and then hex for a record.
pub(in crate::scan) fn separator_after_id(text: &[u8]) -> Option<usize> {
    let (id, rest) = split_digits(text);
    let [b',' | b'\t', record @ ..] = rest.trim_ascii_end() else { return None };
    let is_record = record.len() >= 2 * MIN_RECORD && record.iter().all(u8::is_ascii_hexdigit);
    // Groups of one record are equally long, or get shorter.
    (is_record && (1..record.len()).contains(&id.len())).then_some(id.len())
}

/// Hex in a line that is long enough for a record.
struct HexRun {
    start: usize,
    octets: Vec<u8>,
    is_spaced: bool,
}

impl HexRun {
    /// The octets from each place at which the record may start. A length, or the end of a time
    /// stamp, may stand before spaced octets and look like one of them.
    fn starts(&self) -> impl Iterator<Item = &[u8]> {
        let skips = 0..if self.is_spaced { 4 } else { 1 };
        skips.filter_map(|skipped| self.octets.get(skipped..)).filter(|it| it.len() >= MIN_RECORD)
    }

    /// The sighting of the run in `line`. All that stands before it counts as its prefix.
    fn sighting(&self, line: Line) -> Sighting {
        let mut origin = line.origin;
        if self.start > 0 {
            origin.source.style = source_of(&line.text[..self.start]).style;
        }
        Sighting::new(origin)
    }
}

/// Whether the hex of `octets` is decimal digits, as a time or an id is, and not UCS-2 that happens
/// to be.
pub(in crate::scan) fn is_number(octets: &[u8]) -> bool {
    is_decimal(octets) && !is_ucs2_in_hex(octets)
}

fn long_runs(text: &[u8]) -> impl Iterator<Item = HexRun> {
    let mut done = 0;
    runs(text).filter_map(move |run| {
        let (start, is_spaced) = (run.start, run.len() == 2);
        let octets = match run.len() {
            2 if start >= done => {
                let (octets, end) = spaced_octets(text, start);
                done = end;
                octets
            }
            length if length >= 2 * MIN_RECORD => octets_of(&text[run]),
            _ => return None,
        };
        (octets.len() >= MIN_RECORD).then_some(HexRun { start, octets, is_spaced })
    })
}

/// Reads each run of hex in `line` that is valid in a frame, and returns the first of them. If the
/// line is `announced`, the store index in that sighting is for the first run only.
pub(in crate::scan) fn read_frames(
    line: Line,
    mut announced: Option<Sighting>,
    sink: &mut Sink,
) -> Option<Vec<u8>> {
    let mut first = None;
    for run in long_runs(line.text) {
        let sighting = || announced.unwrap_or_else(|| run.sighting(line));
        if let Some(octets) = run.starts().find(|octets| sink.read_if_framed(octets, sighting)) {
            first.get_or_insert_with(|| octets.to_vec());
            announced = announced.map(|it| Sighting { store_index: None, ..it });
        }
    }
    first
}

/// Warns of each run of hex in `line` that clearly reads as text, or reads it if the reader may
/// guess. Says whether there was one.
pub(in crate::scan) fn read_text(line: Line, sink: &mut Sink) -> bool {
    let mut has_text = false;
    for run in long_runs(line.text).filter(|run| !is_number(&run.octets)) {
        has_text |= sink.read_if_text(&run.octets, false, &run.sighting(line));
    }
    has_text
}

pub(in crate::scan) fn has_frame(text: &[u8], sink: &mut Sink) -> bool {
    long_runs(text).any(|it| it.starts().any(|octets| sink.frame_of(octets).is_some()))
}

pub(in crate::scan) fn has_whole_frame(text: &[u8], sink: &mut Sink) -> bool {
    long_runs(text).any(|it| {
        !it.is_spaced && sink.frame_of(&it.octets).is_some_and(|frame| frame.describes_itself())
    })
}

pub(in crate::scan) fn has_text(text: &[u8], sink: &mut Sink) -> bool {
    long_runs(text).any(|it| {
        !is_number(&it.octets)
            && !matches!(sink.reader.classify_unframed(&it.octets), Unframed::Noise)
    })
}

/// The octets from `start` that have the same separator between them, and where in `text` they end.
fn spaced_octets(text: &[u8], start: usize) -> (Vec<u8>, usize) {
    let octet_at = |at: usize| {
        octet_at(text.get(at..)?)
            .filter(|_| !text.get(at + 2).is_some_and(u8::is_ascii_alphanumeric))
    };
    let (mut octets, mut end, mut style) = (Vec::new(), start + 2, None);
    while let Some((gap, octet)) = GAPS.iter().find_map(|gap| {
        let fits =
            text[end..].starts_with(gap.as_bytes()) && style.is_none_or(|it| it == gap.trim());
        Some((gap, octet_at(end + gap.len()).filter(|_| fits)?))
    }) {
        if octets.is_empty() {
            octets.extend(octet_at(start));
        }
        octets.push(octet);
        style = Some(gap.trim());
        end += gap.len() + 2;
    }
    (octets, end)
}
