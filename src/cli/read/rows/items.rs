//! Cutting JSON into its items, in bounded memory.

use super::{MAX_ROW, MAX_SKIPPED, TOO_LONG};

const MAX_DEPTH: usize = 128;

pub enum Found<'a> {
    /// What may be an object.
    Item(&'a [u8]),
    Blank,
    Fault(&'static str),
    /// Nothing after this can be read.
    Fatal(&'static str),
}

/// Finds where items end, without parsing them.
#[derive(Default)]
pub struct Splitter {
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
    /// How much has been passed over of an item that is too long.
    skipped: usize,
}

impl Splitter {
    pub fn new() -> Self {
        Self { line: 1, is_line_start: true, ..Self::default() }
    }

    /// Takes bytes from `rest` up to the end of the next item, and gives its line.
    pub fn next<'a>(&'a mut self, rest: &mut &[u8]) -> Option<(u64, Found<'a>)> {
        if std::mem::take(&mut self.is_stale) {
            self.item.clear();
        }
        loop {
            if self.is_in_string && !self.is_escaped {
                let plain =
                    rest.iter().position(|byte| b"\"\\\n\r".contains(byte)).unwrap_or(rest.len());
                self.item.extend_from_slice(rest.split_off(..plain)?);
            }
            if self.item.len() > MAX_ROW {
                let is_first = self.skipped == 0;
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
            let is_cut =
                byte == b'{' && self.is_line_start && !self.is_in_array && !self.item.is_empty();
            let is_last = is_cut || {
                *rest = &rest[1..];
                match self.step(byte) {
                    Step::Goes => false,
                    Step::Ends => true,
                    Step::Blank => return Some((self.line - 1, Found::Blank)),
                    Step::TooDeep => {
                        return Some((
                            self.line,
                            Found::Fatal("the JSON is nested more than 128 deep"),
                        ));
                    }
                }
            };
            if is_last {
                (self.depth, self.is_in_string, self.is_escaped) = (0, false, false);
                if std::mem::take(&mut self.skipped) == 0 {
                    self.is_stale = true;
                    return Some((self.first_line, Found::Item(&self.item)));
                }
                self.item.clear();
            }
        }
    }

    fn step(&mut self, byte: u8) -> Step {
        let is_line_end = byte == b'\n' || byte == b'\r';
        if std::mem::replace(&mut self.follows_cr, byte == b'\r') && byte == b'\n' {
            return Step::Goes;
        }
        self.line += u64::from(is_line_end);
        let was_line_start = std::mem::replace(&mut self.is_line_start, is_line_end);
        if self.item.is_empty() {
            match byte {
                _ if is_line_end && was_line_start && !self.is_in_array => return Step::Blank,
                b',' | b' ' | b'\t' | b'\r' | b'\n' => return Step::Goes,
                b'[' | b']' if self.is_in_array == (byte == b']') => {
                    self.is_in_array = !self.is_in_array;
                    return Step::Goes;
                }
                _ => self.first_line = self.line,
            }
        }
        // A string has no line end in it, and what is no object or array ends with its line.
        let is_separator = byte == b',' && self.is_in_array && !self.is_in_string;
        if is_line_end && self.is_in_string || self.depth == 0 && (is_line_end || is_separator) {
            return Step::Ends;
        }
        self.item.push(byte);
        match byte {
            _ if std::mem::take(&mut self.is_escaped) => {}
            b'\\' => self.is_escaped = self.is_in_string,
            b'"' => self.is_in_string = !self.is_in_string,
            _ if self.is_in_string => {}
            b'{' | b'[' if self.depth == MAX_DEPTH => return Step::TooDeep,
            b'{' | b'[' => self.depth += 1,
            b'}' | b']' if self.depth <= 1 => return Step::Ends,
            b'}' | b']' => self.depth -= 1,
            _ => {}
        }
        Step::Goes
    }

    pub fn finish(&mut self) -> Option<(u64, Found<'_>)> {
        match self.item.is_empty() || self.is_stale || self.skipped > 0 {
            false => Some((self.first_line, Found::Item(&self.item))),
            true => self
                .is_in_array
                .then_some((self.line, Found::Fault("the array is not closed; was it cut short?"))),
        }
    }
}

/// What a byte does to the item that it is in.
enum Step {
    Goes,
    Ends,
    Blank,
    TooDeep,
}
