//! The address of a cell.

use std::fmt;

/// The septet that is SS2 in the base table, and SS3 after SS2.
pub(crate) const SHIFT: u8 = 0x1B;
/// The septet of CARRIAGE RETURN, which is also the filler.
pub(crate) const CR: u8 = 0x0D;

/// Stands in the fast path's tables for a character that needs the full rules. No cell has this
/// code, and as a character it is ESC, which is never plain.
pub(crate) const NOT_PLAIN: u8 = SHIFT;

/// A cell's place: no, one or two shifts, then a septet.
///
/// Codes order by length and then by value, which is the order in which the encoder prefers them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Code(u16);

impl Code {
    /// The base, SS2 and SS3 tables have 128 cells each.
    pub const COUNT: usize = 3 * 128;

    pub fn new(shifts: usize, septet: u8) -> Self {
        debug_assert!(shifts < 3 && septet < 0x80);
        Self((shifts as u16) << 7 | u16::from(septet))
    }

    pub fn all() -> impl Iterator<Item = Self> {
        (0..Self::COUNT as u16).map(Self)
    }

    pub fn index(self) -> usize {
        self.0.into()
    }

    pub fn shifts(self) -> usize {
        self.index() >> 7
    }

    pub fn septet(self) -> u8 {
        (self.0 & 0x7F) as u8
    }

    /// How many septets the cell takes.
    pub fn width(self) -> usize {
        self.shifts() + 1
    }

    pub fn write(self, out: &mut Vec<u8>) {
        out.extend_from_slice(&[SHIFT, SHIFT, self.septet()][2 - self.shifts()..]);
    }
}

impl fmt::Display for Code {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "0x{}{:02X}", "1B".repeat(self.shifts()), self.septet())
    }
}
