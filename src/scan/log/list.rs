//! Octets as a list of numbers, which may take several lines: C's `{0xE8, 0x32}`, Go's `[232 50]`,
//! Java's `[-24, 50]`, Rust's `[e8, 32]` and Node's JSON.

use super::Wrapper;
use super::literal::stands_alone;
use super::port::Outlet;
use crate::scan::bytes::is_all_hex;
use crate::scan::fault::Cause;
use crate::scan::limits::MAX_RECORD;
use crate::scan::line::{Block, Line, LineEnds, Origin, SourceId};

/// Inside a line of a log, a shorter list is no record.
const MIN_IN_LOG: usize = 6;

/// The wrapper for lists. It holds the list being read, if the previous line left one open.
#[derive(Debug, Default)]
pub(super) struct Lists {
    open: Option<List>,
}

/// One list, as far as it has been read.
#[derive(Debug)]
struct List {
    line: u64,
    /// The line with the opening bracket. It is handed on as an ordinary line if no octets follow.
    opening: Vec<u8>,
    /// Where in that line its bracket is.
    start: usize,
    /// The items read as decimal numbers and as hex. Each is `None` once an item has not fitted.
    decimal: Option<Vec<u8>>,
    hex: Option<Vec<u8>>,
    count: usize,
    has_hex_mark: bool,
    is_cut: bool,
    is_in_comment: bool,
}

/// What a line does to an open list.
enum ListStep<'a> {
    Continues,
    /// The list is closed, and this follows it.
    Closes(&'a [u8]),
    /// This rest of the line starts with something that is no item.
    Breaks(&'a [u8]),
}

impl List {
    fn new(line: u64, start: usize) -> Self {
        let (decimal, hex) = (Some(Vec::new()), Some(Vec::new()));
        Self {
            line,
            opening: Vec::new(),
            start,
            decimal,
            hex,
            count: 0,
            has_hex_mark: false,
            is_cut: false,
            is_in_comment: false,
        }
    }

    fn take<'a>(&mut self, mut rest: &'a [u8]) -> ListStep<'a> {
        loop {
            if self.is_in_comment {
                let Some(end) = memchr::memmem::find(rest, b"*/") else {
                    return ListStep::Continues;
                };
                rest = &rest[end + 2..];
                self.is_in_comment = false;
            }
            rest = match rest.trim_ascii_start() {
                [] | [b'/', b'/', ..] => return ListStep::Continues,
                [b'}' | b']', after @ ..] => return ListStep::Closes(after),
                [b',', rest @ ..] | [b'(', b'b', b'y', b't', b'e', b')', rest @ ..] => rest,
                [b'/', b'*', rest @ ..] => {
                    self.is_in_comment = true;
                    rest
                }
                // `... 20 more items`
                [b'.', b'.', b'.', rest @ ..] if self.count > 0 => {
                    self.is_cut = true;
                    &rest[memchr::memchr2(b']', b'}', rest).unwrap_or(rest.len())..]
                }
                rest => {
                    let length = rest
                        .iter()
                        .take_while(|it| it.is_ascii_alphanumeric() || **it == b'-')
                        .count();
                    if !str::from_utf8(&rest[..length]).is_ok_and(|item| self.add(item)) {
                        return ListStep::Breaks(rest);
                    }
                    &rest[length..]
                }
            };
        }
    }

    /// Adds `item`, and returns whether it is an octet in the same notation as those before it.
    fn add(&mut self, item: &str) -> bool {
        let marked = item.strip_prefix("0x").or(item.strip_prefix("0X"));
        self.has_hex_mark |= marked.is_some();
        let as_hex = u8::from_str_radix(marked.unwrap_or(item), 16).ok();
        let has_leading_zero = item.len() > 1 && item.starts_with('0');
        let signed =
            item.parse::<i16>().ok().filter(|it| (-128..256).contains(it) && !has_leading_zero);
        let as_decimal = if marked.is_some() { as_hex } else { signed.map(|it| it as u8) };
        for (octets, octet) in [(&mut self.decimal, as_decimal), (&mut self.hex, as_hex)] {
            match (octets.as_mut(), octet) {
                (Some(octets), Some(octet)) if self.count < MAX_RECORD => octets.push(octet),
                _ => *octets = None,
            }
        }
        let is_octet = self.decimal.is_some() || self.hex.is_some() && !self.has_hex_mark;
        self.count += usize::from(is_octet);
        is_octet
    }

    /// Hands over the octets, and says whether they were used. `opening` is the first line.
    fn close(&self, opening: &[u8], after: &[u8], out: &mut Outlet) -> bool {
        let before = &opening[..self.start];
        let is_alone = after.len() <= 8 && before.len() <= 200 && stands_alone(before, after);
        let fewest = if !is_alone {
            MIN_IN_LOG
        } else if self.has_hex_mark {
            1
        } else {
            2
        };
        let Some(octets) =
            self.decimal.as_ref().or(self.hex.as_ref()).filter(|it| it.len() >= fewest)
        else {
            return false;
        };
        let origin = out.origin(self.line, before);
        out.octets(Block { origin, octets, is_alone, is_cut: self.is_cut })
    }

    /// Gives up a list that a line has broken. Only one of `0x` items is surely meant as a record.
    fn abandon(mut self, line: u64, cause: Cause, out: &mut Outlet) {
        self.is_cut = true;
        if self.has_hex_mark {
            out.listener
                .error(line, if self.count == MAX_RECORD { Cause::LongRecord } else { cause });
        } else if self.count < MIN_IN_LOG || !self.close(&self.opening, b"", out) {
            let origin = Origin { source: SourceId::UNKNOWN, ..Origin::bare(self.line) };
            out.listener.line(Line::new(origin, &self.opening, LineEnds::default()));
        }
    }
}

/// Whether `text` is what tools write around an array: a comment, or its length.
fn is_boilerplate(text: &[u8]) -> bool {
    text.starts_with(b"/*") && text.ends_with(b"*/")
        || text.starts_with(b"unsigned int ") && text.ends_with(b";")
}

impl Wrapper for Lists {
    fn take(&mut self, line: Line, out: &mut Outlet) -> bool {
        let text = line.text;
        if let Some(mut list) = self.open.take() {
            let count = list.count;
            // A line of hex alone is a record of its own.
            let is_record = text.len() > 3 && is_all_hex(text);
            match if is_record { ListStep::Breaks(text) } else { list.take(text) } {
                ListStep::Continues => self.open = Some(list),
                ListStep::Closes(after) if list.close(&list.opening, after, out) => {}
                ListStep::Closes(_) => list.abandon(line.number(), Cause::ArrayItem, out),
                ListStep::Breaks(_) if list.count > count && list.has_hex_mark => {
                    list.abandon(line.number(), Cause::ArrayItem, out)
                }
                ListStep::Breaks(_) => {
                    let first = list.line;
                    list.abandon(first, Cause::OpenArray, out);
                    return false;
                }
            }
            return true;
        }
        if text.starts_with(b"#") {
            return false;
        }
        let (mut is_used, mut done) = (is_boilerplate(text.trim_ascii()), 0);
        for start in memchr::memchr2_iter(b'[', b'{', text) {
            if start < done {
                continue;
            }
            let mut list = List::new(line.number(), start);
            match list.take(&text[start + 1..]) {
                ListStep::Closes(after) => {
                    is_used |= list.close(text, after, out);
                    done = text.len() - after.len();
                }
                ListStep::Continues => {
                    self.open = Some(List { opening: text.into(), ..list });
                    return true;
                }
                ListStep::Breaks(_)
                    if list.has_hex_mark && start <= 200 && stands_alone(&text[..start], b"") =>
                {
                    list.abandon(line.number(), Cause::ArrayItem, out);
                    return true;
                }
                ListStep::Breaks(rest) => done = text.len() - rest.len(),
            }
        }
        is_used
    }

    fn is_open(&self) -> bool {
        self.open.is_some()
    }

    fn close(&mut self, out: &mut Outlet) {
        if let Some(list) = self.open.take() {
            let first = list.line;
            list.abandon(first, Cause::OpenArray, out);
        }
    }
}
