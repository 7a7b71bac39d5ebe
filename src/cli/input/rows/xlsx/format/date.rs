//! Writing a date or a time by the tokens of a format's section. A sheet stores one as a serial
//! number: the days since its epoch, with the time of day as the fraction.

use std::fmt::Write;

use jiff::civil::{Date, DateTime, Time, date};
use jiff::{SignedDuration, ToSpan};

use super::parse::{Section, Token};

const MILLIS_PER_DAY: i64 = 86_400_000;
/// The serial numbers end with the year 9999.
const MAX_SERIAL: f64 = 3e6;

/// The day from which a workbook counts.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Epoch {
    #[default]
    Year1900,
    Year1904,
}

impl Epoch {
    fn day_zero(self) -> Date {
        match self {
            Self::Year1900 => date(1899, 12, 30),
            Self::Year1904 => date(1904, 1, 1),
        }
    }

    fn date(self, days: i64) -> Option<Date> {
        // Excel counts a 29 February 1900, so it disagrees with other programs before that day.
        if self == Self::Year1900 && days < 61 {
            return None;
        }
        self.day_zero().checked_add(days.days()).ok()
    }

    /// The serial number of a date or a time that is written as in ISO 8601.
    pub fn serial(self, text: &str) -> Option<f64> {
        let text = text.trim_end_matches('Z');
        let start = self.day_zero().to_datetime(Time::midnight());
        let time_alone = || Some(self.day_zero().to_datetime(text.parse().ok()?));
        let time = text.parse::<DateTime>().ok().or_else(time_alone)?;
        Some(time.duration_since(start).div_duration_f64(SignedDuration::from_hours(24)))
    }
}

/// The milliseconds since the epoch, rounded to a multiple of `step`.
fn millis(serial: f64, step: i64) -> Option<i64> {
    let steps = (serial * (MILLIS_PER_DAY / step) as f64).round() as i64;
    (0.0..MAX_SERIAL).contains(&serial).then(|| steps * step)
}

/// Appends `serial` as in RFC 3339, without a zone. A time of day has no date, and a day before
/// March 1900 is counted as Excel counts it.
pub fn write_iso(serial: f64, epoch: Epoch, out: &mut String) -> Option<()> {
    let millis = millis(serial, 1)?;
    if serial >= 1.0 {
        let days = millis / MILLIS_PER_DAY;
        match epoch.date(days) {
            Some(day) => write!(out, "{day}T").ok()?,
            None if days <= 31 => write!(out, "1900-01-{days:02}T").ok()?,
            None if days <= 60 => write!(out, "1900-02-{:02}T", days - 31).ok()?,
            None => return None,
        }
    }
    let seconds = millis % MILLIS_PER_DAY / 1000;
    write!(out, "{:02}:{:02}:{:02}", seconds / 3600, seconds / 60 % 60, seconds % 60).ok()
}

/// Appends `serial` as `section` shows it. `None` if that cannot be done.
pub fn write(serial: f64, section: &Section, epoch: Epoch, out: &mut String) -> Option<()> {
    let tokens = &section.tokens[..];
    // Zeros after the seconds are the places of their decimals.
    let places = tokens.iter().filter(|token| matches!(token, Token::Digit(_))).count() as u32;
    let last_place = 10_i64.pow(3_u32.checked_sub(places)?);
    // A clock shows the second that has begun, and a duration shows the nearest one.
    let millis = millis(serial, if section.is_duration() || places > 0 { last_place } else { 1 })?;
    let seconds = millis / 1000;
    let hour = seconds / 3600 % 24;
    let has_am_pm = tokens.iter().any(|token| matches!(token, Token::AmPm(..)));
    let mut decimals = [millis / 100 % 10, millis / 10 % 10, millis % 10].into_iter();

    for (index, token) in tokens.iter().enumerate() {
        let (number, width) = match *token {
            Token::Date('h', width) if has_am_pm => ((hour + 11) % 12 + 1, width.min(2)),
            Token::Date('h', width) => (hour, width.min(2)),
            Token::Date('m', width @ ..=2) if is_minutes(tokens, index) => {
                (seconds / 60 % 60, width)
            }
            Token::Date('s', width) => (seconds % 60, width.min(2)),
            Token::Date(letter, width) => {
                let date = epoch.date(millis / MILLIS_PER_DAY)?;
                write_date_field(date, letter, width, section.is_english, out)?;
                continue;
            }
            Token::Elapsed('h', width) => (seconds / 3600, width),
            Token::Elapsed('m', width) => (seconds / 60, width),
            Token::Elapsed(_, width) => (seconds, width),
            Token::Digit('0') => (decimals.next()?, 1),
            Token::AmPm(am, pm) if section.is_english => {
                out.push_str(if hour < 12 { am } else { pm });
                continue;
            }
            Token::AmPm(..) | Token::Digit(_) | Token::Exponent { .. } | Token::General => {
                return None;
            }
            _ => {
                out.push_str(token.literal());
                continue;
            }
        };
        write!(out, "{number:0width$}").ok()?;
    }
    Some(())
}

/// Whether the `m` at `index` means minutes and not the month: it does after hours or before
/// seconds.
fn is_minutes(tokens: &[Token], index: usize) -> bool {
    let letter = |token: &Token| match token {
        Token::Date(letter, _) | Token::Elapsed(letter, _) => Some(*letter),
        _ => None,
    };
    tokens[..index].iter().rev().find_map(letter) == Some('h')
        || tokens[index + 1..].iter().find_map(letter) == Some('s')
}

/// Appends the year, month or day of `date`. Names are known only in English.
fn write_date_field(
    date: Date,
    letter: char,
    width: usize,
    is_english: bool,
    out: &mut String,
) -> Option<()> {
    let pattern = match (letter, width) {
        ('y', ..=2) => return write!(out, "{:02}", date.year() % 100).ok(),
        ('y', _) => "%Y",
        ('m', 1) => "%-m",
        ('m', 2) => "%m",
        ('d', 1) => "%-d",
        ('d', 2) => "%d",
        _ if !is_english => return None,
        ('m', 3) => "%b",
        ('m', 5) => return write!(out, "{:.1}", date.strftime("%b").to_string()).ok(),
        ('m', _) => "%B",
        (_, 3) => "%a",
        _ => "%A",
    };
    write!(out, "{}", date.strftime(pattern)).ok()
}
