//! `sms7 table`.

use anyhow::Result;
use unicode_width::UnicodeWidthStr;

use crate::alphabet::{Code, SHIFT, Table};
use crate::cli::flags::{ChartFlags, usage};
use crate::cli::session::Session;
use crate::cli::write::{Output, OutputError, glyph, padded};

pub fn run(flags: ChartFlags) -> Result<bool> {
    let selection = flags.tables.resolve(flags.id.as_deref())?;
    let alphabet = selection.only()?;
    let table =
        alphabet.table().ok_or_else(|| usage("UCS-2 is all of Unicode, and has no chart"))?;
    let titles = match alphabet.is_draft() {
        true => ["base table", "SS2 table, after 1B", "SS3 table, after 1B 1B"],
        false => ["base table", "single-shift table, after 1B", ""],
    };
    Session::run(flags.output.path.as_deref(), |session| {
        let out = &mut session.out;
        match (&selection.catalog.custom, alphabet.is_draft()) {
            (Some(_), _) => writeln!(out, "{}, from a mapping file", table.id())?,
            (None, true) => {
                writeln!(out, "{}, draft, edition {}", table.id(), selection.catalog.edition)?
            }
            (None, false) => writeln!(out, "{}, 3GPP TS 23.038", table.id())?,
        }
        for (shifts, title) in titles.into_iter().enumerate() {
            if table.mapping().cells().any(|(code, _)| code.shifts() == shifts) {
                writeln!(out, "\n{title}")?;
                write_chart(table, shifts, out)?;
            }
        }
        Ok(())
    })
}

/// Sixteen rows of eight, as the standard prints them: the column is the high digit.
fn write_chart(table: &Table, shifts: usize, out: &mut Output) -> Result<(), OutputError> {
    let label = |septet| match table.cell(Code::new(shifts, septet)) {
        // Without a left-to-right mark, Hebrew and Urdu would swap places with their neighbours.
        Some(cell) if cell.contains(is_right_to_left) => glyph(cell) + "\u{200E}",
        Some(cell) => glyph(cell),
        None if septet == SHIFT && shifts < table.max_shifts() => format!("SS{}", shifts + 2),
        None => String::new(),
    };
    let labels: Vec<_> = (0..0x80).map(label).collect();
    let columns: Vec<_> = labels.chunks(16).collect();
    let width =
        |column: &[String]| column.iter().map(|label| label.width()).fold(3, usize::max) + 2;

    let heads =
        columns.iter().zip(0..).map(|(column, high)| padded(&format!("{high}_"), width(column)));
    writeln!(out, "    {}", heads.collect::<String>().trim_end())?;
    for low in 0..16 {
        let row: String =
            columns.iter().map(|column| padded(&column[low], width(column))).collect();
        writeln!(out, "{}", format!("_{low:X}  {row}").trim_end())?;
    }
    Ok(())
}

fn is_right_to_left(c: char) -> bool {
    matches!(c, '\u{590}'..='\u{8FF}' | '\u{FB1D}'..='\u{FDFF}' | '\u{FE70}'..='\u{FEFC}')
}
