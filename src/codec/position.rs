//! Places in a text, as an editor counts them.

/// A line and a column in characters, both from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Position {
    pub line: u64,
    pub column: u64,
}

impl Position {
    pub const START: Self = Self { line: 1, column: 1 };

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
