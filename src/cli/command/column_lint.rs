//! Warnings for columns whose content does not fit the role that their name gave them.

use sms7::{Record, Target};

use crate::cli::input::{Origin, Role, Row};
use crate::cli::output::Reporter;

/// How many rows are checked for a sign that a whole column is misread.
pub const MAX_CHECKED_ROWS: u64 = 100;

/// Checks the rows of the messages that are sent.
#[derive(Default)]
pub struct ColumnLint {
    rows: u64,
    /// The previous row's recipient, for as long as the recipients have counted up from 0 or 1.
    counted: Option<u64>,
}

impl ColumnLint {
    /// Warns if `row` shows that a column has the wrong role. `is_text` says that its message is a
    /// text, and not 8-bit data. `wants_recipient` says that a recipient would be used, and that no
    /// flag gives one.
    pub fn check(
        &mut self,
        row: &Row,
        origin: Origin,
        is_text: bool,
        wants_recipient: bool,
        report: &mut Reporter,
    ) {
        self.rows += 1;
        if self.rows > MAX_CHECKED_ROWS {
            return;
        }
        let text = row.value(Role::Text).filter(|_| is_text && self.rows == 1).unwrap_or_default();
        if is_hex_of_text(text)
            && let Some(name) = row.column_name(Role::Text)
        {
            let text = format!(
                "the text in column {name} looks like hex; `sms7 decode` reads that, and --column text=NAME chooses another column"
            );
            report.warn_once(origin.place, "text column of hex", text);
        }

        let number = row
            .value(Role::To)
            .and_then(|to| to.parse::<u64>().ok().filter(|number| number.to_string() == to));
        self.counted = number.filter(|&number| {
            if self.rows == 1 {
                number <= 1
            } else {
                self.counted.is_some_and(|last| last + 1 == number)
            }
        });
        if self.rows == 2
            && self.counted.is_some()
            && let Some(name) = row.column_name(Role::To)
        {
            let text = format!(
                "column {name} is used as the recipient, but only counts the rows; use --column to=NAME, or --column to= for none"
            );
            report.warn_once(origin.place, "row numbers as recipients", text);
        }

        if wants_recipient && !row.has(Role::To) && !is_deliver(row) {
            warn_of_phones(row, origin, Role::To, "the messages have no recipient", report);
        }
    }
}

/// Whether `text` is so long a run of hex that it cannot be a word, a number or a one-time code.
fn is_hex_of_text(text: &str) -> bool {
    let is_number = text.bytes().all(|it| it.is_ascii_digit()) && !text.starts_with("00");
    text.len() >= 16
        && text.len().is_multiple_of(2)
        && text.bytes().all(|it| it.is_ascii_hexdigit())
        && !is_number
}

fn is_deliver(row: &Row) -> bool {
    row.value(Role::Type).is_some_and(|kind| kind.eq_ignore_ascii_case("deliver"))
}

fn warn_of_phones(row: &Row, origin: Origin, role: Role, effect: &str, report: &mut Reporter) {
    if let Some(name) = row.stray_phone_column() {
        let text = format!(
            "column {name} has phone numbers but is not used, so {effect}; use --column {}={name}",
            role.name()
        );
        report.warn_once(origin.place, "unused column of phone numbers", text);
    }
}

/// Warns if `row` has become an SMS-DELIVER only because its recipient is empty.
pub fn check_kind(row: &Row, origin: Origin, target: &Target, report: &mut Reporter) {
    if matches!(target, Target::Pdu(_))
        && row.value(Role::To).is_none()
        && !is_deliver(row)
        && let Some(name) = row.column_name(Role::To)
    {
        let text = format!(
            "column {name} is empty, so this row is an SMS-DELIVER from its sender; --column from= makes that an error"
        );
        report.warn(origin.place, "row without a recipient", text);
    }
}

/// Warns if `part` is joined without an address or a time that its row seems to have.
pub fn check_part(part: &Record, row: &Row, origin: Origin, report: &mut Reporter) {
    let has_address = part.envelope().from().or(part.envelope().to()).is_some();
    if let Some(role) =
        [Role::From, Role::To].into_iter().find(|&role| !has_address && !row.has(role))
    {
        warn_of_phones(row, origin, role, "parts with different numbers may be joined", report);
    }
    if part.envelope().time().is_none()
        && !row.has(Role::Time)
        && let Some(name) = row.stray_time_column()
    {
        let text = format!(
            "column {name} has times but is not used, so parts that are days apart may be joined; use --column time={name}"
        );
        report.warn_once(origin.place, "unused column of times", text);
    }
}
