//! A row per message, and their total.

use std::collections::HashMap;
use std::io::Write;
use std::sync::Arc;

use sms7::{Coding, Costly, Way};
use unicode_width::UnicodeWidthStr;

use super::cost::Cost;
use crate::cli::input::Place;
use crate::cli::output::Output;
use crate::cli::show::{code_points, glyph, plural, wrapped};
use crate::cli::values::{Label, Price};

/// How many costly characters a row names. In a foreign script they all are.
pub(super) const MAX_COSTLY: usize = 3;
/// Where notes start that have no room beside their row.
pub(super) const INDENT: usize = 9;

/// The width of the first column, which grows for a larger number.
const FIRST_COLUMN: usize = 7;
/// Where the alphabet starts after that, and where the numbers end: the characters, the units, the
/// parts and the room left. A message has at most 1 MiB, so each number fits.
const ALPHABET: usize = 2;
const ENDS: [usize; 4] = [23, 32, 41, 47];
/// How many costly characters keep their notes for the next row.
const MAX_SHOWN: usize = 1 << 14;

/// Writes the table for people that has a row for each message.
#[derive(Default)]
pub(super) struct CostTable {
    names_files: bool,
    /// Whether the first column has the number of the message instead of its line, as with
    /// `--null`.
    is_numbered: bool,
    price: Option<Price>,
    width: Option<usize>,
    file: Option<Place>,
    messages: u64,
    characters: u64,
    units: u64,
    parts: u64,
    /// The current row, in UTF-8.
    row: Vec<u8>,
    /// The last row's coding, and its cells without the numbers.
    last_alphabet: Option<(Coding, [u8; ENDS[3]])>,
    /// How each costly character is shown. A batch has the same few over and over.
    shown: HashMap<char, String, foldhash::fast::FixedState>,
}

impl CostTable {
    pub fn new(
        names_files: bool,
        is_numbered: bool,
        price: Option<Price>,
        width: Option<usize>,
    ) -> Self {
        Self { names_files, is_numbered, price, width, ..Self::default() }
    }

    pub fn write(&mut self, cost: &Cost, out: &mut Output) {
        let place = cost.origin.place;
        if self.messages == 0 {
            let first = if self.is_numbered { "message" } else { "line" };
            let price = if self.price.is_some() { "       cost" } else { "" };
            writeln!(
                out,
                "{first:>7}  alphabet   characters    units    parts  room{price}  notes"
            );
        }
        if self.names_files
            && !self.file.as_ref().is_some_and(|file| Arc::ptr_eq(&file.name, &place.name))
        {
            writeln!(out, "{}", self.file.insert(place.clone()).name.shown);
        }
        self.messages += 1;
        let characters = cost.characters.unwrap_or(0) as u64;
        self.characters += characters;
        self.units += cost.units as u64;
        self.parts += cost.parts as u64;

        self.row.clear();
        let number = cost.origin.number.filter(|_| self.is_numbered);
        push_number::<FIRST_COLUMN>(number.unwrap_or(place.position.line), &mut self.row);
        self.push_figures(cost, characters);
        if let Some(amount) = cost.amount {
            let _ = write!(self.row, " {:>10}", amount.to_string());
        }
        let notes_start = self.row.len();
        self.push_notes(cost);
        self.finish_row(notes_start, out);
    }

    fn push_figures(&mut self, cost: &Cost, characters: u64) {
        self.last_alphabet.take_if(|(coding, _)| *coding != cost.coding);
        let start = || (cost.coding.clone(), cells_with_alphabet(&cost.coding));
        let mut cells = self.last_alphabet.get_or_insert_with(start).1;
        right_align(characters, &mut cells[..ENDS[0]]);
        right_align(cost.units as u64, &mut cells[..ENDS[1]]);
        right_align(cost.parts as u64, &mut cells[..ENDS[2]]);
        match cost.remaining {
            Some(remaining) => right_align(remaining as u64, &mut cells),
            None => cells[ENDS[3] - 1] = b'-',
        }
        self.row.extend_from_slice(&cells);
    }

    /// Appends the notes, each after a semicolon and a space.
    fn push_notes(&mut self, cost: &Cost) {
        if cost.is_draft() {
            self.row.extend_from_slice(b"; draft");
        }
        for (index, costly) in cost.costly.iter().enumerate() {
            if index == 0 {
                self.row.extend_from_slice(b"; costly: ");
            } else {
                self.row.extend_from_slice(b", ");
            }
            self.push_costly(costly);
        }
        let row = &mut self.row;
        if cost.more_costly > 0 {
            row.extend_from_slice(b", ");
            push_number::<1>(cost.more_costly as u64, row);
            row.extend_from_slice(b" more");
        }
        if let Some(parts) = cost.parts_as_typed {
            let _ = write!(row, "; {parts} parts as typed");
        }
        for (alternative, flags) in &cost.alternatives {
            let remark = match alternative.way() {
                Way::Transliteration => " (lossy)",
                _ if alternative.alphabet().is_draft() => " (draft)",
                _ => "",
            };
            let _ = write!(row, "; {} with {flags}{remark}", plural(alternative.parts(), "part"));
        }
    }

    fn push_costly(&mut self, costly: &Costly) {
        let Self { row, shown, .. } = self;
        let text = costly.text();
        let show = || format!("{} {} at ", glyph(text), code_points(text));
        let mut chars = text.chars();
        match chars.next() {
            Some(c) if chars.as_str().is_empty() && shown.len() < MAX_SHOWN => {
                row.extend_from_slice(shown.entry(c).or_insert_with(show).as_bytes())
            }
            _ => row.extend_from_slice(show().as_bytes()),
        }
        let first = costly.first();
        if first.line > 1 {
            let _ = write!(row, "{}:", first.line);
        }
        push_number::<1>(first.column, row);
    }

    /// Writes the row, whose notes begin at `notes_start`. They go under it if it would be too wide.
    fn finish_row(&mut self, notes_start: usize, out: &mut Output) {
        let row = &mut self.row;
        if let Some(first_semicolon) = row.get_mut(notes_start) {
            *first_semicolon = b' ';
            if let Some(width) = self.width {
                let notes = String::from_utf8_lossy(&row[notes_start + 2..]);
                if notes_start + 2 + notes.width() > width {
                    let notes = wrapped(&notes, INDENT, INDENT, self.width);
                    row.truncate(notes_start);
                    let _ = write!(row, "\n{:INDENT$}{notes}", "");
                }
            }
        }
        row.push(b'\n');
        out.write(row);
    }

    pub fn write_total(&mut self, out: &mut Output) {
        let Self { messages, characters, units, parts, .. } = *self;
        if messages == 0 {
            return;
        }
        let row = &mut self.row;
        row.clear();
        let _ = write!(row, "  total  {:9}  {characters:10} {units:8} {parts:8} {:5}", "", "");
        if let Some(price) = self.price {
            let _ = write!(row, " {:>10}", price.times(parts).to_string());
        }
        let notes_start = row.len();
        let _ = write!(row, "; {}", plural(messages, "message"));
        self.finish_row(notes_start, out);
    }
}

/// The cells after the first column, with the name of `coding` and no numbers.
fn cells_with_alphabet(coding: &Coding) -> [u8; ENDS[3]] {
    let mut cells = [b' '; ENDS[3]];
    let mut name = &mut cells[ALPHABET..];
    let _ = write!(name, "{}", Label::of_coding(coding));
    if let Some(single) = coding.alphabet().and_then(Label::single) {
        let _ = write!(name, "+{single}");
    }
    cells
}

/// Writes the digits of `number` at the end of `cell`. `write!` is too slow for a large batch.
#[inline]
fn right_align(mut number: u64, cell: &mut [u8]) {
    for digit in cell.iter_mut().rev() {
        *digit = b'0' + (number % 10) as u8;
        number /= 10;
        if number == 0 {
            break;
        }
    }
}

/// Appends `number`, with spaces before it to fill `WIDTH` columns.
#[inline]
fn push_number<const WIDTH: usize>(number: u64, row: &mut Vec<u8>) {
    if number < 10_u64.pow(WIDTH as u32) {
        let mut cell = [b' '; WIDTH];
        right_align(number, &mut cell);
        row.extend_from_slice(&cell);
    } else {
        row.extend_from_slice(itoa::Buffer::new().format(number).as_bytes());
    }
}
