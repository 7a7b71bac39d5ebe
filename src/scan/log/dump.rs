//! Dumps with offsets: those of `xxd`, `hexdump -C`, `od -tx1`, tcpdump and Wireshark.

use super::port::Outlet;
use super::{Wrapper, prefix};
use crate::scan::bytes::octets_of;
use crate::scan::fault::Cause;
use crate::scan::limits::MAX_RECORD;
use crate::scan::line::{Block, Line, Origin};

/// One line of a dump.
struct DumpRow<'a> {
    offset: &'a str,
    has_colon: bool,
    octets: Vec<u8>,
    /// How many octets the widest group of digits has.
    group: usize,
    /// The column of characters after the octets, if there is one.
    characters: &'a [u8],
}

impl<'a> DumpRow<'a> {
    fn parse(line: &'a [u8]) -> Option<Self> {
        let line = line.trim_ascii();
        let line = line.strip_prefix(b"0x").unwrap_or(line);
        let digits = |text: &[u8]| text.iter().take_while(|byte| byte.is_ascii_hexdigit()).count();
        let (offset, rest) = line.split_at(digits(line));
        let (has_colon, mut rest) =
            rest.strip_prefix(b":").map_or((false, rest), |rest| (true, rest));
        if !(4..=8).contains(&offset.len())
            || rest.first().is_some_and(|it| !it.is_ascii_whitespace())
        {
            return None;
        }
        let mut row = Self {
            offset: str::from_utf8(offset).ok()?,
            has_colon,
            octets: Vec::new(),
            group: 1,
            characters: b"",
        };
        loop {
            let text = rest.trim_ascii_start();
            let (gap, (group, after)) = (rest.len() - text.len(), text.split_at(digits(text)));
            // The characters stand off by more than the gap in the middle of a line.
            let is_middle = row.group == 1
                && gap == 2
                && row.octets.len() == 8
                && group.len() == 2
                && (!has_colon || after.len() > 8);
            let is_group = !group.is_empty()
                && group.len().is_multiple_of(2)
                && after.first().is_none_or(u8::is_ascii_whitespace);
            let is_apart = gap > 1 && !row.octets.is_empty() && !is_middle;
            // After a full row, some programs leave only one space before the characters.
            if !is_group || is_apart || row.octets.len() == 16 && row.group == 1 && text.len() == 16
            {
                return Some(Self { characters: text, ..row });
            }
            row.group = row.group.max(group.len() / 2);
            row.octets.extend(octets_of(group));
            rest = after;
        }
    }

    fn is_first(&self) -> bool {
        self.offset.bytes().all(|digit| digit == b'0')
    }

    /// Whether the column of characters shows `octets`.
    fn shows(&self, octets: impl Iterator<Item = u8>) -> bool {
        let shown: Vec<_> =
            octets.map(|it| if it.is_ascii_graphic() { it } else { b'.' }).collect();
        let column: Vec<_> =
            self.characters.iter().map(|&it| if it == b' ' { b'.' } else { it }).collect();
        !column.is_empty()
            && (memchr::memmem::find(&column, &shown).is_some()
                || memchr::memmem::find(&shown, &column).is_some())
    }

    /// Whether the groups are words in the byte order of some machine, and not octets in a row.
    fn has_words(&self) -> bool {
        let swapped = self.octets.chunks(self.group).flat_map(|word| word.iter().rev().copied());
        self.group > 1
            && !self.shows(self.octets.iter().copied())
            && (!self.has_colon || self.shows(swapped))
    }
}

/// The wrapper for dumps. It holds the dump being read, if the previous line belonged to one.
#[derive(Debug, Default)]
pub(super) struct Dumps {
    open: Option<Dump>,
}

/// One dump, as far as it has been read.
#[derive(Debug)]
struct Dump {
    origin: Origin,
    prefix: Vec<u8>,
    /// The form of its offsets: their number of digits, whether a colon follows, and their radix
    /// once that is known.
    digits: usize,
    has_colon: bool,
    radix: Option<u32>,
    /// The octets in a full line.
    width: usize,
    /// How many octets have been handed on already as a dialogue. `octets` has those after them.
    passed: usize,
    octets: Vec<u8>,
    follows_star: bool,
    state: DumpState,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum DumpState {
    Open,
    /// A short row has ended the dump, and its octets were handed over. A line with only the final
    /// offset may still follow.
    Closed,
    Failed,
}

/// The first row of a dump that follows a logger's prefix, and where it starts.
fn behind_prefix(text: &[u8]) -> Option<(usize, DumpRow<'_>)> {
    memchr::memmem::find_iter(&text[..text.len().min(256)], b"0000").find_map(|at| {
        let start = text[..at].strip_suffix(b"0x").map_or(at, <[u8]>::len);
        text[..start].last().filter(|before| before.is_ascii_whitespace())?;
        let row = DumpRow::parse(&text[start..])
            .filter(|row| row.is_first() && !row.octets.is_empty())?;
        let has_hex_before =
            text[..start].trim_ascii().iter().all(|it| it.is_ascii_hexdigit() || *it == b' ');
        let is_sure = row.characters.len() <= row.octets.len() + 2
            && row.shows(row.octets.iter().copied())
            || row.octets.len() >= 8 && (row.group == 1 || row.has_colon);
        (is_sure && !has_hex_before).then_some((start, row))
    })
}

impl Dump {
    /// The dump that `line` starts, if it starts one.
    fn start(line: Line, out: &mut Outlet) -> Option<Self> {
        let alone = DumpRow::parse(line.text).filter(|row| !row.octets.is_empty());
        let (start, row) = alone.map(|row| (0, row)).or_else(|| behind_prefix(line.text))?;
        // Hex in groups can look like a line of a dump, but has no colon and no characters.
        let is_plain = (row.group == 1 || row.has_colon)
            && row.octets.len() >= 8
            && row.offset.starts_with('0');
        let fault = match row.is_first() {
            true if !row.has_words() => None,
            true if row.has_colon || matches!(row.offset.len(), 6 | 7) => Some(Cause::DumpOfWords),
            false
                if is_plain
                    && (!row.characters.is_empty() || row.has_colon && row.offset.len() == 8) =>
            {
                Some(Cause::DumpGap(0))
            }
            _ => return None,
        };
        let mut dump = Self {
            prefix: line.text[..start].into(),
            origin: out.origin_of_dump(line.number(), &line.text[..start]),
            digits: row.offset.len(),
            has_colon: row.has_colon,
            radix: None,
            width: row.octets.len(),
            passed: 0,
            octets: row.octets,
            follows_star: false,
            state: DumpState::Open,
        };
        match fault {
            Some(cause) => dump.fail(line.number(), cause, out),
            // No tool writes full rows of such a width, so this row is the last, and a live log
            // need not wait for more.
            None if dump.width < 16 && !dump.width.is_multiple_of(2) => dump.close(out),
            None => {}
        }
        Some(dump)
    }

    /// Takes the next line, and says whether it belongs to the dump.
    fn take(&mut self, line: Line, out: &mut Outlet) -> bool {
        let (own_prefix, text) =
            line.text.split_at(prefix::length_like(line.text, &self.prefix).unwrap_or(0));
        if text.trim_ascii() == b"*" {
            self.follows_star = true;
            return true;
        }
        let is_like = |row: &DumpRow| {
            row.offset.len() == self.digits && row.has_colon == self.has_colon && !row.is_first()
        };
        let Some(row) = DumpRow::parse(text).filter(is_like) else { return false };
        // A row of another device's dump does not go on with this one, whatever its offset.
        let is_own =
            own_prefix.is_empty() || prefix::tag_of(own_prefix) == prefix::tag_of(&self.prefix);
        let offset = self.offset_of(row.offset).filter(|_| is_own);
        let is_last = row.octets.is_empty();
        if is_last
            && offset.is_none()
            && (!row.characters.is_empty() || !row.offset.starts_with("00"))
        {
            return false;
        }
        match (self.state, offset) {
            (DumpState::Failed, _) => {}
            (DumpState::Closed, Some(_)) if is_last => {}
            (DumpState::Open, Some(_)) if row.has_colon && row.has_words() => {
                self.fail(self.origin.line, Cause::DumpOfWords, out)
            }
            (DumpState::Open, Some(offset)) if offset + row.octets.len() > MAX_RECORD => {
                self.fail(self.origin.line, Cause::LongRecord, out)
            }
            (DumpState::Open, Some(offset)) => {
                while self.octets.len() < offset {
                    self.octets.extend_from_within(self.octets.len() - self.width..);
                }
                self.octets.extend(&row.octets);
                self.follows_star = false;
                if row.octets.len() < self.width {
                    self.close(out);
                } else if self.octets.len() >= MAX_RECORD / 2
                    && self.octets.len() - row.octets.len() < MAX_RECORD / 2
                {
                    self.pass_on_dialogue(line.number(), out);
                }
            }
            _ => self.fail(line.number(), Cause::DumpGap(self.passed + self.octets.len()), out),
        }
        true
    }

    /// Hands on all but the last row if the dump is of a dialogue, which may have any length.
    fn pass_on_dialogue(&mut self, line: u64, out: &mut Outlet) {
        if out.is_dialogue(&self.octets, self.origin.source) {
            let length = self.octets.len() - self.width;
            out.read(self.origin, &self.octets[..length], true);
            self.origin.line = line;
            self.passed += self.octets.drain(..length).len();
        }
    }

    /// The place in `octets` that `digits` stand for, if they are the offset that is due.
    fn offset_of(&mut self, digits: &str) -> Option<usize> {
        // Only od has seven digits, and then they are octal unless a flag says otherwise.
        let radixes = if self.digits == 7 { &[8, 10, 16][..] } else { &[16, 10] };
        let is_due = |offset: usize| match offset.checked_sub(self.passed + self.octets.len()) {
            Some(gap) if self.follows_star => gap.is_multiple_of(self.width),
            gap => gap == Some(0),
        };
        let mut readings =
            radixes.iter().copied().filter(|&radix| self.radix.is_none_or(|it| it == radix));
        let (radix, offset) = readings.find_map(|radix| {
            Some((radix, usize::from_str_radix(digits, radix).ok().filter(|&it| is_due(it))?))
        })?;
        // An offset below ten reads the same in every radix.
        self.radix = self.radix.or((offset >= 10).then_some(radix));
        Some(offset - self.passed)
    }

    fn fail(&mut self, line: u64, cause: Cause, out: &mut Outlet) {
        self.state = DumpState::Failed;
        out.listener.error(line, cause);
    }

    /// Hands over the octets, unless that is done.
    fn close(&mut self, out: &mut Outlet) {
        match self.state {
            DumpState::Open if self.follows_star => {
                self.fail(self.origin.line, Cause::DumpEnd, out)
            }
            DumpState::Open => {
                out.octets(Block {
                    origin: self.origin,
                    octets: &self.octets,
                    is_alone: true,
                    is_cut: false,
                });
                self.state = DumpState::Closed;
            }
            DumpState::Closed | DumpState::Failed => {}
        }
    }
}

impl Dumps {
    /// Whether the last row was full, so that more may follow.
    pub fn is_waiting(&self) -> bool {
        self.open.as_ref().is_some_and(|dump| dump.state == DumpState::Open && !dump.follows_star)
    }

    pub fn pause(&mut self, out: &mut Outlet) {
        if self.is_waiting()
            && let Some(dump) = &mut self.open
        {
            dump.close(out);
        }
    }
}

impl Wrapper for Dumps {
    fn take(&mut self, line: Line, out: &mut Outlet) -> bool {
        if self.open.as_mut().is_some_and(|dump| dump.take(line, out)) {
            return true;
        }
        self.close(out);
        self.open = Dump::start(line, out);
        self.is_open()
    }

    fn is_open(&self) -> bool {
        self.open.is_some()
    }

    fn close(&mut self, out: &mut Outlet) {
        if let Some(mut dump) = self.open.take() {
            dump.close(out);
        }
    }
}
