//! A dialogue in rows of hex octets that have no offsets: `rx: 41 54 0d`, and Gammu's `41A|54T|0D`.

use super::Wrapper;
use super::port::Outlet;
use crate::scan::bytes::octet_at;
use crate::scan::line::Line;

#[derive(Debug, Default)]
pub(super) struct Spaced;

/// The octet of a cell such as `41A`, which shows its character or a space.
fn cell(text: &[u8]) -> Option<u8> {
    let (octet, &shown) = (octet_at(text)?, text.get(2)?);
    (shown == octet
        || shown == b' ' && !octet.is_ascii_graphic()
        || !octet.is_ascii()
        || shown == b'.')
        .then_some(octet)
}

/// Where a row of cells between bars starts, and its octets.
fn barred(line: &[u8]) -> Option<(usize, Vec<u8>)> {
    /// A row of one cell has no bar, but is padded to the width of sixteen.
    const PADDING: &[u8] = &[b' '; 56];
    let start = match memchr::memchr(b'|', line) {
        Some(bar) if bar >= 3 && cell(&line[bar + 1..]).is_some() => bar - 3,
        _ => memchr::memmem::find(line, PADDING)
            .and_then(|at| (at.saturating_sub(3)..at).find(|&at| cell(&line[at..]).is_some()))?,
    };
    let mut octets = Vec::new();
    for group in line[start..].chunks(4) {
        octets.push(cell(group)?);
        if !group.ends_with(b"|") {
            break;
        }
    }
    (start == 0 || line[start - 1] == b' ').then_some((start, octets))
}

/// Where octets between spaces start that end `line` and follow a prefix, and those octets.
fn spaced(line: &[u8]) -> Option<(usize, Vec<u8>)> {
    let line = line.trim_ascii_end();
    let mut octets: Vec<_> =
        line.rchunks_exact(3).map_while(|group| octet_at(group.strip_prefix(b" ")?)).collect();
    octets.reverse();
    let start = line.len() - 3 * octets.len();
    let has_prefix =
        line[..start].last().is_some_and(|last| !last.is_ascii_hexdigit() && *last != b' ');
    (has_prefix && !octets.is_empty()).then_some((start, octets))
}

impl Wrapper for Spaced {
    fn take(&mut self, line: Line, out: &mut Outlet) -> bool {
        let barred = barred(line.text);
        let is_sure = barred.is_some();
        let Some((start, octets)) = barred.or_else(|| spaced(line.text)) else { return false };
        let prefix = &line.text[..start];
        let origin = if is_sure {
            out.origin_of_dump(line.number(), prefix)
        } else {
            out.origin(line.number(), prefix)
        };
        // Any line of a log may end in a number, so the first row has to show a line end.
        let has_end =
            octets.len() > 1 && octets.contains(&b'\r') || out.listener.starts_dialogue(&octets);
        let is_dialogue = is_sure
            || out.has_reads_from(origin.source)
            || has_end && out.is_dialogue(&octets, origin.source);
        if is_dialogue {
            out.read(origin, &octets, true);
        }
        is_dialogue
    }
}
