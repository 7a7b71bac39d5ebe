//! Cutting JSON into its items, in bounded memory.

use super::limits::{MAX_ROW, MAX_SKIPPED, TOO_LONG};

const MAX_DEPTH: usize = 128;

/// What a [`JsonSplitter`] has found.
pub enum Found<'a> {
    /// Text that may be an object.
    Item(&'a [u8]),
    /// An object is too long for a row, and so is taken for a wrapper around the rows. These are
    /// its bytes from its first array of objects on. They have to be given to the splitter again.
    Again(Vec<u8>),
    Blank,
    Fault(&'static str),
    /// Nothing after this can be read.
    Fatal(&'static str),
}

/// Finds where each item ends, without parsing it. An item is a line of JSON Lines, or an element
/// of the array of rows.
#[derive(Default)]
pub struct JsonSplitter {
    /// Whether the array of rows stands inside an object, whose other members are not rows.
    is_wrapped: bool,
    item: Vec<u8>,
    /// Whether `item` was handed over, and has to be cleared.
    is_stale: bool,
    first_line: u64,
    line: u64,
    is_line_start: bool,
    follows_cr: bool,
    is_in_array: bool,
    depth: usize,
    is_in_string: bool,
    is_escaped: bool,
    /// How much has been skipped of an item that is too long.
    skipped: usize,
}

/// Where each array of objects starts that is a value of the object that `text` starts with.
pub fn arrays_of_objects(text: &[u8]) -> impl Iterator<Item = usize> {
    let (mut depth, mut is_in_string, mut is_escaped) = (0_usize, false, false);
    (0..text.len()).filter(move |&at| {
        match text[at] {
            _ if std::mem::take(&mut is_escaped) => return false,
            b'\\' => is_escaped = is_in_string,
            b'"' => is_in_string = !is_in_string,
            _ if is_in_string => return false,
            b'{' | b'[' => depth += 1,
            b'}' | b']' => depth = depth.saturating_sub(1),
            _ => {}
        }
        text[at] == b'[' && depth == 2 && text[at + 1..].trim_ascii_start().starts_with(b"{")
    })
}

pub fn count_lines(text: &[u8]) -> u64 {
    memchr::memchr2_iter(b'\n', b'\r', text).filter(|&at| !text[at..].starts_with(b"\r\n")).count()
        as u64
}

impl JsonSplitter {
    pub fn new(line: u64) -> Self {
        Self { line, is_line_start: true, ..Self::default() }
    }

    /// Takes bytes from `rest` up to the end of the next item, and gives its line.
    pub fn next<'a>(&'a mut self, rest: &mut &[u8]) -> Option<(u64, Found<'a>)> {
        if std::mem::take(&mut self.is_stale) {
            self.item.clear();
        }
        loop {
            if self.is_in_string && !self.is_escaped {
                let end = memchr::memchr2(b'"', b'\\', rest).unwrap_or(rest.len());
                let plain = memchr::memchr2(b'\n', b'\r', &rest[..end]).unwrap_or(end);
                self.item.extend_from_slice(rest.split_off(..plain)?);
            }
            if self.item.len() > MAX_ROW {
                let is_first = self.skipped == 0;
                let may_wrap =
                    is_first && !self.is_in_array && !self.is_wrapped && self.item[0] == b'{';
                if let Some(at) = may_wrap.then(|| arrays_of_objects(&self.item).next()).flatten() {
                    let line = self.first_line + count_lines(&self.item[..at]);
                    let again = self.item.split_off(at);
                    *self = Self { is_wrapped: true, ..Self::new(line) };
                    return Some((line, Found::Again(again)));
                }
                self.skipped += self.item.len() - 1;
                self.item.truncate(1);
                if is_first || self.skipped > MAX_SKIPPED {
                    let endless =
                        Found::Fatal("that object has no end, so the rest of the file is not read");
                    return Some((
                        self.first_line,
                        if is_first { Found::Fault(TOO_LONG) } else { endless },
                    ));
                }
            }
            let &byte = rest.first()?;
            // In JSON Lines, an object that was cut short must not take the next one with it.
            let is_cut_short = byte == b'{'
                && self.is_line_start
                && !self.is_in_array
                && !self.item.is_empty()
                && !self.awaits_object();
            let is_last = is_cut_short || {
                *rest = &rest[1..];
                match self.step(byte) {
                    ByteEffect::Continues => false,
                    ByteEffect::Ends => true,
                    ByteEffect::Blank => return Some((self.line - 1, Found::Blank)),
                    ByteEffect::TooDeep => {
                        return Some((
                            self.line,
                            Found::Fatal("the JSON is nested more than 128 deep"),
                        ));
                    }
                }
            };
            if is_last {
                self.depth = 0;
                self.is_in_string = false;
                self.is_escaped = false;
                if !self.is_in_array && std::mem::take(&mut self.is_wrapped) {
                    self.is_stale = true;
                    self.skipped = 0;
                    if arrays_of_objects(&self.item).next().is_some() {
                        return Some((
                            self.line,
                            Found::Fault(
                                "only the first array of objects in an object is read; pick another with a tool such as jq",
                            ),
                        ));
                    }
                } else if std::mem::take(&mut self.skipped) == 0 {
                    self.is_stale = true;
                    return Some((self.first_line, Found::Item(&self.item)));
                }
                self.item.clear();
            }
        }
    }

    /// Whether the item so far stops where an object of a list inside it would start.
    fn awaits_object(&self) -> bool {
        let mut last_bytes = self.item.iter().rev().filter(|byte| !byte.is_ascii_whitespace());
        self.depth > 1
            && matches!(
                (last_bytes.next(), last_bytes.next()),
                (Some(b'['), _) | (Some(b','), Some(b'}'))
            )
    }

    fn step(&mut self, byte: u8) -> ByteEffect {
        let is_line_end = byte == b'\n' || byte == b'\r';
        if std::mem::replace(&mut self.follows_cr, byte == b'\r') && byte == b'\n' {
            return ByteEffect::Continues;
        }
        self.line += u64::from(is_line_end);
        let was_line_start = std::mem::replace(&mut self.is_line_start, is_line_end);
        if self.item.is_empty() {
            match byte {
                _ if is_line_end && was_line_start && !self.is_in_array => {
                    return ByteEffect::Blank;
                }
                b',' | b' ' | b'\t' | b'\r' | b'\n' => return ByteEffect::Continues,
                b'[' | b']' if self.is_in_array == (byte == b']') => {
                    self.is_in_array = !self.is_in_array;
                    if self.is_wrapped && !self.is_in_array {
                        // The rest of the object around the array is skipped as if it were one item.
                        self.depth = 1;
                        self.first_line = self.line;
                        self.item.push(b'{');
                    }
                    return ByteEffect::Continues;
                }
                _ => self.first_line = self.line,
            }
        }
        // A string has no line end in it, and anything but an object or an array ends with its line.
        let is_separator = byte == b',' && self.is_in_array && !self.is_in_string;
        if is_line_end && self.is_in_string || self.depth == 0 && (is_line_end || is_separator) {
            return ByteEffect::Ends;
        }
        self.item.push(byte);
        match byte {
            _ if std::mem::take(&mut self.is_escaped) => {}
            b'\\' => self.is_escaped = self.is_in_string,
            b'"' => self.is_in_string = !self.is_in_string,
            _ if self.is_in_string => {}
            b'{' | b'[' if self.depth == MAX_DEPTH => return ByteEffect::TooDeep,
            b'{' | b'[' => self.depth += 1,
            b'}' | b']' if self.depth <= 1 => return ByteEffect::Ends,
            b'}' | b']' => self.depth -= 1,
            _ => {}
        }
        ByteEffect::Continues
    }

    pub fn finish(&mut self) -> Option<(u64, Found<'_>)> {
        if !self.item.is_empty() && !self.is_stale && self.skipped == 0 {
            return Some((self.first_line, Found::Item(&self.item)));
        }
        self.is_in_array
            .then_some((self.line, Found::Fault("the array is not closed; was it cut short?")))
    }
}

/// What a byte does to the item that it is in.
enum ByteEffect {
    Continues,
    Ends,
    Blank,
    TooDeep,
}
