//! Where cells begin and end in a run of septets.

use std::ops::Range;

use crate::alphabet::{Code, SHIFT, Table};

/// How many shifts at the end of `septets` still wait for their septet.
pub(crate) fn open_shifts(table: &Table, septets: &[u8]) -> usize {
    // Any other septet ends a cell, so the run starts at a cell's start.
    let run = septets.iter().rev().take_while(|&&septet| septet == SHIFT).count();
    run % (table.max_shifts() + 1)
}

/// The cells of `septets` with their ranges. Shifts at the very end come without a code.
pub(crate) fn cells<'a>(
    table: &Table,
    septets: &'a [u8],
) -> impl Iterator<Item = (Range<usize>, Option<Code>)> + 'a {
    let max_shifts = table.max_shifts();
    let mut end = 0;
    std::iter::from_fn(move || {
        let start = end;
        let rest = septets.get(start..).filter(|rest| !rest.is_empty())?;
        let shifts = rest.iter().take(max_shifts).take_while(|&&septet| septet == SHIFT).count();
        end = septets.len().min(start + shifts + 1);
        Some((start..end, rest.get(shifts).map(|septet| Code::new(shifts, septet & 0x7F))))
    })
}
