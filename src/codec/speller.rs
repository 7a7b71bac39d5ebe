//! The rules that pick cells for text.
//!
//! The kernel takes every run of plain characters. Where it stops, the speller steps back to the
//! start of the *cluster* (a character and the marks on it), encodes that by the full rules, and
//! lets the kernel go on. Text that fits as typed therefore stays on the fast path.

use std::ops::Range;

use super::equivalent::Respeller;
use super::smart::{self, Context, OpenQuotes};
use super::{Changes, Csi, EncodeOptions, Unmappable, csi, escape, kernel, translit};
use crate::alphabet::{Code, Table};
use crate::unicode::{CSI, ESC, ZWJ, ZWNJ, is_digit, is_fraction, starts_cluster};

/// The most characters that are respelled together. Those of a longer cluster go one by one.
const MAX_CLUSTER: usize = 32;
/// Bytes that are sure to hold a cluster with a cell after it, or a terminal's style.
const LOOKAHEAD: usize = 512;

/// The byte offset and the character that cannot be written.
type Unwritable = (usize, char);

/// A stretch of the text that takes more than one septet, or is lost.
#[derive(Clone, Debug)]
pub(crate) struct CostlySpan {
    pub source: Range<usize>,
    pub septets: usize,
    pub is_lost: bool,
}

/// Chooses the cells for a text, and counts what it had to change.
#[derive(Debug, Default)]
pub(super) struct Speller {
    options: EncodeOptions,
    changes: Changes,
    /// The last character before this piece, or NUL.
    previous: char,
    quotes: OpenQuotes,
    /// The current cluster as typed: each stretch with its cell, if it has one.
    typed: Vec<(Range<usize>, Option<Code>)>,
    respeller: Respeller,
    /// The costly stretches so far. They are collected only by [`Speller::costly_spans`].
    costly: Option<Vec<CostlySpan>>,
}

impl Speller {
    pub fn new(options: EncodeOptions) -> Self {
        Self { options, ..Self::default() }
    }

    pub fn options(&self) -> EncodeOptions {
        self.options
    }

    pub fn changes(&self) -> Changes {
        self.changes
    }

    pub fn count_styles(&mut self, left_out: u64) {
        self.changes.styles += left_out;
    }

    /// Notes that the text `done` has been encoded, so that the next piece knows the character
    /// before it.
    pub fn note_encoded(&mut self, done: &str) {
        self.previous = self.last_of(done);
    }

    /// Gets ready for a new text.
    pub fn restart(&mut self) {
        self.previous = '\0';
        self.quotes = OpenQuotes::default();
    }

    /// The costly stretches of `text`, up to the first character that cannot be encoded.
    pub fn costly_spans(&mut self, table: &Table, text: &str) -> Vec<CostlySpan> {
        self.costly = Some(Vec::new());
        let _ = self.spell(table, text, true, &mut Vec::with_capacity(text.len()));
        self.costly.take().unwrap_or_default()
    }

    /// Encodes `text` and says how many bytes of it are done. That is all of them if it
    /// `is_final`, meaning that nothing after it can change its cells.
    pub fn spell(
        &mut self,
        table: &Table,
        text: &str,
        is_final: bool,
        out: &mut Vec<u8>,
    ) -> Result<usize, Unwritable> {
        let lookup = table.encode_lookup();
        let (mut at, mut next_quote) = (0, None);
        loop {
            // A closing quote may be plain, so while a quote is open the kernel stops before each.
            let end = match next_quote.filter(|&quote| quote >= at) {
                _ if self.quotes.is_empty() => text.len(),
                Some(quote) => quote,
                None => *next_quote
                    .insert(text[at..].find(OpenQuotes::CLOSERS).map_or(text.len(), |to| at + to)),
            };
            let (start, run) = (at, &text[at..end]);
            at += match self.costly {
                None if at == 0 => kernel::encode(lookup, run, out),
                None => kernel::resume(lookup, run, out),
                Some(_) => kernel::encode_base(lookup, run, out),
            };
            if at == text.len() && is_final {
                return Ok(at);
            }
            at = start + step_back(table, &text[start..at], out);
            if !is_final && text.len() - at < LOOKAHEAD {
                return Ok(at);
            }
            at = match self.encode_special(table, text, at, out) {
                Some(end) => end,
                None => self.encode_cluster(table, text, at, out)?,
            };
        }
    }

    /// Encodes the character at `at` if its cells depend on more than its own cluster: a CR, an
    /// escape sequence, a joiner before a fraction, or a closing quote. Returns where the encoded
    /// text ends.
    fn encode_special(
        &mut self,
        table: &Table,
        text: &str,
        at: usize,
        out: &mut Vec<u8>,
    ) -> Option<usize> {
        let is_draft = table.id().is_draft();
        let mut chars = text[at..].chars();
        let first = chars.next()?;
        let (rest, after) = (chars.as_str(), at + first.len_utf8());
        match first {
            // The draft reads CR as filler or as LF, so not even `exact` can keep one.
            '\r' if rest.starts_with('\n') && (is_draft || self.options.folds_cr_lf()) => {
                Some(after)
            }
            '\r' if is_draft => write_all(table, "\n", out).then_some(after),
            ESC if is_draft && self.options.csi == Csi::Ansi => {
                let (parameters, csi::STYLE) = csi::split(rest.strip_prefix('[')?)? else {
                    return None;
                };
                let style = format!("{CSI}{parameters}{}", csi::STYLE);
                write_all(table, &style, out).then_some(after + parameters.len() + "[m".len())
            }
            ESC | CSI if !is_draft && self.options.csi == Csi::Ansi => {
                self.changes.styles += 1;
                Some(at + escape::length(&text[at..]))
            }
            ZWNJ if is_digit(self.last_of(&text[..at])) => {
                let (code, _) = longest_cell(table, rest, || false)?;
                is_fraction(table.cell(code)?).then_some(after)
            }
            _ if self.options.uses_lookalikes() => {
                let quote = self.quotes.close(first, rest).map(|quote| (quote, first.len_utf8()));
                let chillu = || smart::chillu(&text[at..]).filter(|_| table.single(ZWJ).is_none());
                let (spelling, length) = quote.or_else(chillu)?;
                let before = out.len();
                write_all(table, spelling, out).then(|| {
                    self.changes.lookalikes += 1;
                    self.note_cost(at..at + length, out.len() - before, false);
                    at + length
                })
            }
            _ => None,
        }
    }

    /// Encodes the cluster at `start`, and says where it ends.
    fn encode_cluster(
        &mut self,
        table: &Table,
        text: &str,
        start: usize,
        out: &mut Vec<u8>,
    ) -> Result<usize, Unwritable> {
        let end = self.read_cluster(table, text, start);
        let is_lacking = self.typed.iter().any(|(_, code)| code.is_none());
        if is_lacking && self.typed.len() > 1 && self.respell(table, text, start..end, out) {
            return Ok(end);
        }
        for index in 0..self.typed.len() {
            let (source, code) = self.typed[index].clone();
            if let Some(code) = code {
                code.write(out);
                self.note_cost(source, code.width(), false);
            } else if !self.respell(table, text, source.clone(), out) {
                self.substitute(table, text, source, out)?;
            }
        }
        Ok(end)
    }

    /// Fills `typed` with the cells from `start` to the next cluster's start, which it returns.
    fn read_cluster(&mut self, table: &Table, text: &str, start: usize) -> usize {
        self.typed.clear();
        let takes_marks = text[start..].starts_with(|c: char| starts_cluster(c) && !c.is_control());
        let mut at = start;
        while let Some(c) = text[at..].chars().next() {
            if at > start && (!takes_marks || starts_cluster(c)) {
                break;
            }
            let cell = longest_cell(table, &text[at..], || is_digit(self.last_of(&text[..at])));
            let end = at + cell.map_or(c.len_utf8(), |(_, length)| length);
            self.typed.push((at..end, cell.map(|(code, _)| code)));
            at = end;
            if at - start > MAX_CLUSTER && text[start..at].chars().count() > MAX_CLUSTER {
                self.typed.truncate(1);
                return self.typed[0].0.end;
            }
        }
        at
    }

    /// Writes a canonically equivalent form of `text[source]`, and returns whether the alphabet has
    /// one.
    fn respell(
        &mut self,
        table: &Table,
        text: &str,
        source: Range<usize>,
        out: &mut Vec<u8>,
    ) -> bool {
        let before = out.len();
        let found =
            !self.options.exact && self.respeller.respell(table, &text[source.clone()], out);
        self.changes.normalised += u64::from(found);
        self.note_cost(source, out.len() - before, false);
        found
    }

    /// Applies the caller's policy to the one character at `source`.
    fn substitute(
        &mut self,
        table: &Table,
        text: &str,
        source: Range<usize>,
        out: &mut Vec<u8>,
    ) -> Result<(), Unwritable> {
        let c = text[source.clone()].chars().next().unwrap_or_default();
        let before = out.len();
        let mut write = |text: &str| write_all(table, text, out);
        let context = Context {
            table,
            before: self.last_of(&text[..source.start]),
            after: &text[source.end..],
            unmappable: self.options.unmappable,
        };
        let mut is_lost = false;
        if self.options.uses_lookalikes() && smart::spellings(c, &context).any(&mut write) {
            self.changes.lookalikes += 1;
            self.quotes.open(c, table);
        } else {
            let is_written = match self.options.unmappable {
                Unmappable::Error => false,
                Unmappable::Skip => true,
                Unmappable::Replace => write("?"),
                Unmappable::Translit => {
                    let latin = translit::latin(context.before, c, context.after);
                    let greek = translit::greek_capital(context.before, c, context.after);
                    greek.into_iter().chain(latin).any(|spelling| write(&spelling)) || write("?")
                }
                Unmappable::Reference => {
                    table.id().is_draft()
                        && c >= csi::FIRST_REFERENCE
                        && write(&format!("{CSI}{}{}", u32::from(c), csi::REFERENCE))
                }
            };
            if !is_written {
                return Err((source.start, c));
            }
            is_lost = self.options.unmappable != Unmappable::Reference;
            self.changes.lost += u64::from(is_lost);
        }
        self.note_cost(source, out.len() - before, is_lost);
        Ok(())
    }

    /// Notes a stretch if it is costly, and if such stretches are being collected.
    fn note_cost(&mut self, source: Range<usize>, septets: usize, is_lost: bool) {
        if let Some(costly) = self.costly.as_mut().filter(|_| septets > 1 || is_lost) {
            costly.push(CostlySpan { source, septets, is_lost });
        }
    }

    /// The last character of `done`, or the last one of the previous piece if `done` is empty.
    fn last_of(&self, done: &str) -> char {
        done.chars().next_back().unwrap_or(self.previous)
    }
}

/// Takes back the last cluster of `run`, which the kernel wrote, and says where that starts.
fn step_back(table: &Table, run: &str, out: &mut Vec<u8>) -> usize {
    let mut tail = run.char_indices().rev().take(MAX_CLUSTER);
    let cluster = tail.clone().find(|&(_, c)| starts_cluster(c));
    let start = cluster.or_else(|| tail.next()).map_or(0, |(start, _)| start);
    let written: usize =
        run[start..].chars().filter_map(|c| table.single(c)).map(Code::width).sum();
    out.truncate(out.len() - written);
    start
}

/// The longest cell that `text` starts with, and how many bytes of it that takes.
fn longest_cell(
    table: &Table,
    text: &str,
    follows_digit: impl Fn() -> bool,
) -> Option<(Code, usize)> {
    let first = text.chars().next()?;
    let sequence = table.sequences(first).find_map(|(code, cell)| {
        let rest = text.strip_prefix(cell)?;
        if !is_fraction(cell) {
            return Some((code, cell.len()));
        }
        // A digit after a fraction changes the number, unless U+200C separates them. The decoder
        // restores that U+200C, so it is consumed with the cell.
        let is_kept_apart = rest.strip_prefix(ZWNJ).is_some_and(|rest| rest.starts_with(is_digit));
        let length = cell.len() + if is_kept_apart { ZWNJ.len_utf8() } else { 0 };
        (!follows_digit() && !rest.starts_with(is_digit)).then_some((code, length))
    });
    sequence.or_else(|| Some((table.single(first)?, first.len_utf8())))
}

/// Writes all of `text` as typed, or none of it.
fn write_all(table: &Table, mut text: &str, out: &mut Vec<u8>) -> bool {
    let before = out.len();
    while let Some((code, length)) = longest_cell(table, text, || false) {
        code.write(out);
        text = &text[length..];
    }
    if !text.is_empty() {
        out.truncate(before);
    }
    text.is_empty()
}
