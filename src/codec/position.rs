//! Places in a text, as an editor counts them.

/// A place in a text.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub struct Position {
    /// From 1.
    pub line: u64,
    /// In characters, from 1.
    pub column: u64,
}

impl Position {
    /// The first character's place.
    pub const START: Self = Self::new(1, 1);

    /// The place in this line and column.
    pub const fn new(line: u64, column: u64) -> Self {
        Self { line, column }
    }

    /// Where `text` ends if it starts here.
    pub fn after(self, text: &str) -> Self {
        let width = |text: &str| text.chars().count() as u64;
        match memchr::memrchr(b'\n', text.as_bytes()) {
            None => Self { line: self.line, column: self.column + width(text) },
            Some(last) => Self {
                line: self.line + memchr::memchr_iter(b'\n', text.as_bytes()).count() as u64,
                column: 1 + width(&text[last + 1..]),
            },
        }
    }

    /// This place in a text, seen from a file in which the text begins at `start`.
    pub fn within(self, start: Self) -> Self {
        let indent = if self.line == 1 { start.column - 1 } else { 0 };
        Self { line: start.line + self.line - 1, column: self.column + indent }
    }
}
