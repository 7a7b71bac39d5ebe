//! Dumps with offsets: those of `xxd`, `hexdump -C`, `od -tx1`, tcpdump and Wireshark.

use super::fault::Cause;
use super::{MAX_RECORD, Sink, log};

/// One line of a dump.
struct Row<'a> {
    offset: &'a str,
    has_colon: bool,
    octets: Vec<u8>,
    /// Whether its groups are words in the byte order of some machine.
    has_words: bool,
    /// Whether a column of characters follows the octets.
    has_characters: bool,
}

impl<'a> Row<'a> {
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
        let (mut octets, mut has_words) = (Vec::new(), false);
        loop {
            let text = rest.trim_ascii_start();
            let (gap, (group, after)) = (rest.len() - text.len(), text.split_at(digits(text)));
            // The characters stand off by more than the gap in the middle of a line.
            let is_middle = !has_colon && gap == 2 && octets.len() == 8;
            let is_group = !group.is_empty()
                && group.len().is_multiple_of(2)
                && after.first().is_none_or(u8::is_ascii_whitespace);
            if !is_group || gap > 1 && !octets.is_empty() && !is_middle {
                let offset = str::from_utf8(offset).ok()?;
                return Some(Self {
                    offset,
                    has_colon,
                    octets,
                    has_words,
                    has_characters: !text.is_empty(),
                });
            }
            has_words |= group.len() > 2 && !has_colon;
            octets.extend(log::octets_of(group));
            rest = after;
        }
    }

    fn is_first(&self) -> bool {
        self.offset.bytes().all(|digit| digit == b'0')
    }
}

#[derive(Debug)]
pub(super) struct Dump {
    line: u64,
    /// How its offsets are written.
    digits: usize,
    has_colon: bool,
    radix: Option<u32>,
    /// The octets in a full line.
    width: usize,
    octets: Vec<u8>,
    follows_star: bool,
    state: State,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum State {
    Open,
    /// A short line has ended it, but its length may yet stand on a line of its own.
    Read,
    Spoiled,
}

impl Dump {
    /// The dump that `text` starts, if it starts one.
    pub fn start(text: &[u8], line: u64, sink: &mut Sink) -> Option<Self> {
        let row = Row::parse(text).filter(|row| !row.octets.is_empty())?;
        // Hex in groups can look like a line of a dump, but has no colon and no characters.
        let is_plain = !row.has_words && row.octets.len() >= 8 && row.offset.starts_with('0');
        let fault = match row.is_first() {
            true if !row.has_words => None,
            true if matches!(row.offset.len(), 6 | 7) => Some(Cause::DumpOfWords),
            false if is_plain && (row.has_characters || row.has_colon && row.offset.len() == 8) => {
                Some(Cause::DumpGap(0))
            }
            _ => return None,
        };
        let mut dump = Self {
            line,
            digits: row.offset.len(),
            has_colon: row.has_colon,
            radix: None,
            width: row.octets.len(),
            octets: row.octets,
            follows_star: false,
            state: State::Open,
        };
        match fault {
            Some(cause) => dump.spoil(line, cause, sink),
            // No tool breaks its lines at such a width, so a live log need not wait for more.
            None if dump.width < 16 && !dump.width.is_multiple_of(2) => dump.close(sink),
            None => {}
        }
        Some(dump)
    }

    /// Takes the next line, and says whether it belongs to the dump.
    pub fn take(&mut self, text: &[u8], line: u64, sink: &mut Sink) -> bool {
        if text.trim_ascii() == b"*" {
            self.follows_star = true;
            return true;
        }
        let is_like = |row: &Row| {
            row.offset.len() == self.digits && row.has_colon == self.has_colon && !row.is_first()
        };
        let Some(row) = Row::parse(text).filter(is_like) else { return false };
        let offset = self.offset_of(row.offset);
        let is_last = row.octets.is_empty();
        if is_last && offset.is_none() && (row.has_characters || !row.offset.starts_with("00")) {
            return false;
        }
        match (self.state, offset) {
            (State::Spoiled, _) => {}
            (State::Read, Some(_)) if is_last => {}
            (State::Open, Some(offset)) if offset + row.octets.len() > MAX_RECORD => {
                self.spoil(self.line, Cause::LongRecord, sink);
            }
            (State::Open, Some(offset)) => {
                while self.octets.len() < offset {
                    self.octets.extend_from_within(self.octets.len() - self.width..);
                }
                self.octets.extend(&row.octets);
                self.follows_star = false;
                if row.octets.len() < self.width {
                    self.close(sink);
                }
            }
            _ => self.spoil(line, Cause::DumpGap(self.octets.len()), sink),
        }
        true
    }

    /// The value of `digits`, if they are the offset that is due.
    fn offset_of(&mut self, digits: &str) -> Option<usize> {
        // Only od has seven digits, and then they are octal unless it was told otherwise.
        let radixes = if self.digits == 7 { &[8, 10, 16][..] } else { &[16, 10] };
        let is_due = |offset: usize| match offset.checked_sub(self.octets.len()) {
            Some(gap) if self.follows_star => gap.is_multiple_of(self.width),
            gap => gap == Some(0),
        };
        let mut readings =
            radixes.iter().copied().filter(|&radix| self.radix.is_none_or(|it| it == radix));
        let (radix, offset) = readings.find_map(|radix| {
            Some((radix, usize::from_str_radix(digits, radix).ok().filter(|&it| is_due(it))?))
        })?;
        // Below ten, the digits do not tell.
        self.radix = self.radix.or((offset >= 10).then_some(radix));
        Some(offset)
    }

    fn spoil(&mut self, line: u64, cause: Cause, sink: &mut Sink) {
        self.state = State::Spoiled;
        sink.error(line, None, cause);
    }

    /// Reads the record, unless that is done.
    pub fn close(&mut self, sink: &mut Sink) {
        match self.state {
            State::Open if self.follows_star => self.spoil(self.line, Cause::DumpEnd, sink),
            State::Open => {
                sink.read(self.line, &self.octets);
                self.state = State::Read;
            }
            State::Read | State::Spoiled => {}
        }
    }
}
