//! Where in the input something is.

use std::fmt;
use std::sync::Arc;

use sms7::Position;

use super::row::Row;

/// The name of an input.
#[derive(Debug, PartialEq, Eq)]
pub struct Name {
    pub shown: String,
    /// False for standard input and for text from a flag.
    pub is_path: bool,
}

/// `file:line` or `file:line:column`.
#[derive(Clone, Debug)]
pub struct Place {
    pub name: Arc<Name>,
    pub position: Position,
    shows_column: bool,
}

impl Place {
    pub fn new(name: Arc<Name>) -> Self {
        Self { name, position: Position::START, shows_column: false }
    }

    pub fn on_line(&self, line: u64) -> Self {
        Self { name: self.name.clone(), position: Position::new(line, 1), shows_column: false }
    }

    /// The place of `position` in a text that starts here.
    pub fn at(&self, position: Position) -> Self {
        Self {
            name: self.name.clone(),
            position: position.within(self.position),
            shows_column: true,
        }
    }

    pub fn path(&self) -> Option<&str> {
        self.name.is_path.then_some(&self.name.shown)
    }
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", self.name.shown, self.position.line)?;
        if self.shows_column { write!(f, ":{}", self.position.column) } else { Ok(()) }
    }
}

/// Where a message or a record comes from.
#[derive(Clone, Copy, Debug)]
pub struct Origin<'a> {
    pub place: &'a Place,
    /// A message's number in the whole input, from 1.
    pub number: Option<u64>,
    pub row: Option<&'a Row>,
    /// Whether the text has lines and columns of its own, as that of a cell has, and not those of
    /// the file.
    pub has_own_lines: bool,
}

impl<'a> Origin<'a> {
    pub fn new(place: &'a Place) -> Self {
        Self { place, number: None, row: None, has_own_lines: false }
    }

    pub fn of_row(place: &'a Place, row: &'a Row) -> Self {
        Self { row: Some(row), has_own_lines: true, ..Self::new(place) }
    }

    /// Where `position` in the text is for a person: in the file if the text has the file's lines,
    /// and else in the text itself.
    pub fn locate(&self, position: Position) -> Position {
        if self.has_own_lines { position } else { position.within(self.place.position) }
    }

    /// The place to report for an error at `position` in the text. If that is not a place in the
    /// file, the string says where in the text it is, to be put before the cause.
    pub fn pinpoint(&self, position: Position) -> (Place, String) {
        let Position { line, column, .. } = position;
        let line = if line > 1 { format!("line {line}, ") } else { String::new() };
        match (self.has_own_lines, self.row, self.number) {
            (false, ..) => (self.place.at(position), String::new()),
            (true, None, Some(number)) => {
                (self.place.clone(), format!("message {number}, {line}column {column}: "))
            }
            (true, ..) => (self.place.clone(), format!("{line}column {column} of the text: ")),
        }
    }
}
