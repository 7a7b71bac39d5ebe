//! One row of a table or one object of JSON, and what its cells hold.

use std::sync::Arc;

use super::columns::{Columns, quoted};
use super::role::{OWN_PREFIX, Role, normalized};
use crate::cli::values::Moment;

/// The columns of an input, and the style that a table written after it follows.
#[derive(Clone, Debug, Default)]
pub struct TableHeader {
    pub names: Vec<String>,
    /// Whether the names are the keys of a JSON object.
    pub is_json: bool,
    /// `None` unless the input is CSV of several columns.
    pub delimiter: Option<u8>,
    pub has_bom: bool,
    pub has_crlf: bool,
}

/// The cells of a row, end to end.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(super) struct Cells {
    pub text: String,
    pub ends: Vec<usize>,
}

impl Cells {
    pub fn clear(&mut self) {
        self.text.clear();
        self.ends.clear();
    }

    #[inline]
    pub fn push(&mut self, cell: &str) {
        self.text.push_str(cell);
        self.ends.push(self.text.len());
    }

    #[inline]
    pub fn get(&self, index: usize) -> Option<&str> {
        let start = index.checked_sub(1).map_or(Some(&0), |before| self.ends.get(before))?;
        self.text.get(*start..*self.ends.get(index)?)
    }

    pub fn iter(&self) -> impl Iterator<Item = &str> {
        (0..self.ends.len()).filter_map(|index| self.get(index))
    }

    pub fn is_blank(&self) -> bool {
        self.text.trim_start().is_empty()
    }
}

/// What all rows with the same columns share.
#[derive(Debug, Default)]
pub(super) struct Schema {
    pub header: TableHeader,
    pub columns: Columns,
    /// Whether the header has names, and not only numbers.
    pub has_names: bool,
}

/// One row, with the columns that its cells are in.
#[derive(Clone, Debug, Default)]
pub struct Row {
    pub(super) cells: Cells,
    pub(super) schema: Arc<Schema>,
}

/// Whether sms7 writes `cell` to CSV after a `'`. That is so if a spreadsheet would run it as a
/// formula, and also if it is such a cell after some `'` already, so that one can be taken off
/// again.
pub fn needs_guard(cell: &str) -> bool {
    let cell = cell.trim_start_matches('\'');
    let is_number = || {
        cell.starts_with(['+', '-'])
            && cell.contains(|c: char| c.is_ascii_digit())
            && cell[1..].chars().all(|c| c.is_ascii_digit() || " -().,/".contains(c))
    };
    cell.starts_with(['=', '+', '-', '@', '\t', '\r']) && !is_number()
}

/// Whether `cell` is empty, or is how a database writes that it has no value.
#[inline]
pub(super) fn is_null(cell: &str) -> bool {
    matches!(cell, "" | "NULL" | "\\N")
}

/// Whether `cell` looks like a phone number, and not like a date or an amount.
pub(super) fn is_phone_number(cell: &str) -> bool {
    let digits = cell.bytes().filter(u8::is_ascii_digit).count();
    let rest = cell.trim().strip_prefix('+');
    let fewest = if rest.is_some() { 7 } else { 9 };
    (fewest..=15).contains(&digits)
        && rest.unwrap_or(cell).bytes().all(|it| it.is_ascii_digit() || b" -()".contains(&it))
}

/// A cell with its column.
pub(super) struct NamedCell<'a> {
    pub index: usize,
    pub name: &'a str,
    pub text: &'a str,
}

/// Whether the column's name allows that its long numbers are the phone numbers of a sender or a
/// recipient.
fn may_hold_phone_numbers(cell: &NamedCell) -> bool {
    const CODES: &str = "id order ref reference code invoice account tracking imsi imei at sku";
    let name = normalized(cell.name);
    let has_any = |parts: &[&str]| parts.iter().any(|part| name.contains(part));
    let is_code = name.split('_').any(|word| CODES.split(' ').any(|code| code == word));
    let is_other_number = is_code || has_any(&["time", "date", "stamp", "created"]);
    !has_any(&["udh", "text", "smsc"])
        && (!is_other_number || cell.text.trim_start().starts_with('+'))
}

impl Row {
    /// The cell for `role`, as it is.
    #[inline]
    pub fn get(&self, role: Role) -> Option<&str> {
        self.cells.get(self.schema.columns.of(role)?)
    }

    /// The cell for `role` without the spaces around it, unless it is empty or a database's NULL.
    #[inline]
    pub fn value(&self, role: Role) -> Option<&str> {
        self.get(role).map(str::trim).filter(|value| !is_null(value))
    }

    /// Whether there is a column or a key for `role`.
    pub fn has(&self, role: Role) -> bool {
        self.schema.columns.of(role).is_some()
    }

    pub fn is_of_table(&self) -> bool {
        !self.schema.header.is_json
    }

    /// The cell in the column of this name, which is likely at `index`.
    pub fn cell(&self, index: usize, name: &str) -> Option<&str> {
        let names = &self.schema.header.names;
        let is_there = names.get(index).is_some_and(|there| there == name);
        self.cells.get(if is_there { index } else { names.iter().position(|it| it == name)? })
    }

    /// The name of the column for `role`, fit for a message and for `--column`.
    pub fn column_name(&self, role: Role) -> Option<String> {
        self.schema.columns.of(role).map(|index| self.name_at(index))
    }

    pub(super) fn name_at(&self, index: usize) -> String {
        if self.schema.has_names {
            quoted(&self.schema.header.names[index])
        } else {
            (index + 1).to_string()
        }
    }

    /// The cells whose columns have no role.
    pub(super) fn spare_cells(&self) -> impl Iterator<Item = NamedCell<'_>> {
        self.named_cells().filter(|cell| !self.schema.columns.has_role(cell.index))
    }

    /// The cells without a role that hold a phone number.
    pub(super) fn spare_phone_numbers(&self) -> impl Iterator<Item = NamedCell<'_>> {
        self.spare_cells().filter(|cell| is_phone_number(cell.text) && may_hold_phone_numbers(cell))
    }

    fn named_cells(&self) -> impl Iterator<Item = NamedCell<'_>> {
        let cells = self.schema.header.names.iter().zip(self.cells.iter());
        cells.enumerate().map(|(index, (name, text))| NamedCell { index, name, text })
    }

    /// The name of a column that has no role, and in this row a phone number.
    pub fn stray_phone_column(&self) -> Option<String> {
        self.spare_phone_numbers().next().map(|cell| self.name_at(cell.index))
    }

    /// The name of a column that has no role, and in this row a time.
    pub fn stray_time_column(&self) -> Option<String> {
        let is_time = |cell: &NamedCell| looks_like_time(&normalized(cell.name), cell.text.trim());
        self.spare_cells().find(is_time).map(|cell| self.name_at(cell.index))
    }

    /// If `decode` wrote this row, the keys that have a value in it, with their values.
    pub fn decoded_fields(&self) -> impl Iterator<Item = (&str, &str)> {
        let Schema { header, columns, .. } = &*self.schema;
        // Of two columns for one key, the one with the prefix is the later.
        let is_latest = |name: &str| {
            header.is_json
                || !header.names.iter().any(|it| it.strip_prefix(OWN_PREFIX) == Some(name))
        };
        self.named_cells()
            .take_while(|_| columns.is_decoded)
            .filter(move |cell| !cell.text.is_empty() && is_latest(cell.name))
            .map(|cell| (cell.name.trim_start_matches(OWN_PREFIX), cell.text))
    }

    /// Whether `encode` wrote this row for a part after the first, so that it repeats a message.
    pub(super) fn is_later_part(&self) -> bool {
        let part = self.schema.columns.part.and_then(|column| self.cells.get(column));
        part.is_some_and(|part| matches!(part.trim().parse::<u8>(), Ok(2..)))
    }

    /// The hex of the row's message, if that is 8-bit data. `is_data` says that `-a 8bit` was
    /// given.
    pub fn data(&self, is_data: bool) -> Option<&str> {
        let has_no_text = || {
            self.get(Role::Text).is_none_or(str::is_empty)
                && self.value(Role::Alphabet).is_none_or(|it| it == "8bit")
        };
        self.value(Role::Data).filter(|_| is_data || has_no_text())
    }

    /// The memory that a clone takes.
    pub fn size(&self) -> usize {
        size_of::<Self>() + self.cells.text.len() + size_of_val(&self.cells.ends[..])
    }

    /// The cell for `role`, which is a phone number or hex. It is an error if a spreadsheet has
    /// turned it into an amount, such as `1.2E+10`.
    #[inline]
    pub fn digits(&self, role: Role) -> Result<Option<&str>, String> {
        let Some(value) = self.value(role) else { return Ok(None) };
        let rest = value.strip_prefix('+').unwrap_or(value);
        if rest.bytes().fold(true, |all, byte| all & byte.is_ascii_hexdigit()) {
            return Ok(Some(value));
        }
        let are_digits =
            |text: &str| !text.is_empty() && text.bytes().all(|it| it.is_ascii_digit());
        let is_float =
            |text: &str| text.trim_start_matches('+').splitn(2, ['.', ',']).all(are_digits);
        let has_exponent = value.split_once(['E', 'e']).is_some_and(|(start, end)| {
            is_float(start) && end.strip_prefix('+').is_some_and(are_digits)
        });
        let has_decimals = [".0", ",0", ".00", ",00"].into_iter().any(|zeros| {
            value.strip_suffix(zeros).is_some_and(|it| are_digits(it.trim_start_matches('+')))
        });
        if has_exponent || has_decimals {
            let name = role.name();
            return Err(format!(
                "{name} is {value}, because a spreadsheet has turned it into a number; format the \
                 column as text, then enter the value again"
            ));
        }
        // People keep a spreadsheet from doing that by writing `="0100"` or `'0100`.
        let formula = value.strip_prefix("=\"").and_then(|value| value.strip_suffix('"'));
        let marked = value
            .strip_prefix('\'')
            .filter(|rest| role == Role::Hex || !rest.contains(char::is_alphabetic));
        Ok(Some(formula.or(marked).unwrap_or(value)))
    }
}

/// Whether `cell` is a time. A plain number may be an id or a phone number, so there the column's
/// `name` has to suggest a time too.
fn looks_like_time(name: &str, cell: &str) -> bool {
    let is_number = cell.bytes().all(|it| it.is_ascii_digit() || it == b'.');
    let suggests_time = ["time", "date", "stamp", "epoch", "unix", "created", "sent", "when"]
        .iter()
        .any(|word| name.contains(word))
        || name.split('_').any(|word| matches!(word, "ts" | "at" | "ms"));
    Moment::is_written_as(cell) && (!is_number || suggests_time)
}
