//! Reading the time stamp in a logger's prefix.

use crate::frame::Timestamp;
use crate::scan::bytes::split_digits;
use crate::scan::line::{Epoch, Stamp};

pub(super) const MONTHS: [&str; 12] =
    ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"];
const DAY: i64 = 24 * 3600;
/// How far into a line its stamp may start.
const MAX_OFFSET: usize = 80;
/// A year without a leap day, for dates that name no year.
const SOME_YEAR: i16 = 2001;

/// The date before a time of day.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
enum Date {
    /// The seconds from 1970 to the start of the day.
    Full(i64),
    /// The seconds from the start of the year to the start of the day.
    InYear(i64),
    /// Three numbers whose order is not clear, as in `01/02/24`. They only show when the day changes.
    Unclear([u32; 3]),
    #[default]
    None,
}

/// Reads stamps, and counts the days and years that they do not name.
#[derive(Debug, Default)]
pub(super) struct Clock {
    /// What stood before the last time of day, and the date in that. It seldom changes.
    before: Vec<u8>,
    date: Date,
    unclear_date: Option<[u32; 3]>,
    days: Cycle,
    years: Cycle,
}

/// Makes a count that keeps growing out of one that starts again, as the time of day does.
#[derive(Debug, Default)]
struct Cycle {
    start: i64,
    last: i64,
}

impl Cycle {
    fn count(&mut self, seconds: i64, period: i64) -> i64 {
        // Lines may be a little out of order, so only a long step back is a new period.
        if seconds < self.last - period / 2 {
            self.start += period;
        }
        self.last = seconds;
        self.start + seconds
    }
}

impl Clock {
    /// The stamp in `prefix`, if it has one.
    pub fn read(&mut self, prefix: &[u8]) -> Option<Stamp> {
        // Most lines have their time where the line before had it.
        let known = if prefix.starts_with(&self.before) { self.before.len() } else { 0 };
        let Some((start, seconds)) = find_time(prefix, known) else { return counter(prefix) };
        let (before, after) = (&prefix[..start], without_fraction(&prefix[start + 8..]));
        if start != known || known == 0 && !self.before.is_empty() {
            self.date = date(before, after);
            before.clone_into(&mut self.before);
        }
        let seconds = match after {
            [b' ', b'A', b'M', ..] => seconds % (DAY / 2),
            [b' ', b'P', b'M', ..] => seconds % (DAY / 2) + DAY / 2,
            _ => seconds,
        };
        Some(match self.date {
            Date::Full(day) => {
                let quarters = zone(after).unwrap_or(0);
                let seconds = day + seconds - 900 * i64::from(quarters);
                Stamp { seconds, epoch: Epoch::Unix(quarters) }
            }
            Date::InYear(day) => {
                Stamp { seconds: self.years.count(day + seconds, 365 * DAY), epoch: Epoch::Year }
            }
            date => {
                if let Date::Unclear(numbers) = date
                    && self.unclear_date.replace(numbers).is_some_and(|last| last != numbers)
                {
                    self.days = Cycle { start: self.days.start + DAY, last: 0 };
                }
                Stamp { seconds: self.days.count(seconds, DAY), epoch: Epoch::Day }
            }
        })
    }
}

fn two_digits(high: u8, low: u8) -> Option<i64> {
    (high.is_ascii_digit() && low.is_ascii_digit())
        .then(|| i64::from(10 * (high - b'0') + low - b'0'))
}

/// Finds the first `hh:mm:ss` in `text` whose first colon is at or after `from`. Returns its offset
/// and its seconds since midnight.
#[inline]
fn find_time(text: &[u8], from: usize) -> Option<(usize, i64)> {
    (from..text.len().min(MAX_OFFSET)).filter(|&at| text[at] == b':').find_map(|colon| {
        let start = colon.checked_sub(2)?;
        let [h, hh, b':', m, mm, b':', s, ss, ref after @ ..] = text[start..] else { return None };
        let (hour, minute, second) = (two_digits(h, hh)?, two_digits(m, mm)?, two_digits(s, ss)?);
        // Octets with colons between them are no time, and neither is the end of a year.
        let is_in_run = matches!(after, [b':', a, b, b':', ..] if a.is_ascii_hexdigit() && b.is_ascii_hexdigit())
            || text[..start].last().is_some_and(u8::is_ascii_digit);
        (hour < 24 && minute < 60 && second <= 60 && !is_in_run)
            .then_some((start, (hour * 60 + minute) * 60 + second))
    })
}

fn without_fraction(text: &[u8]) -> &[u8] {
    match text {
        [b'.' | b',', rest @ ..] => split_digits(rest).1,
        _ => text,
    }
}

fn number(word: &[u8]) -> Option<u32> {
    str::from_utf8(word).ok()?.parse().ok()
}

/// The zone that `text` starts with, such as `+07:00` or ` -0330`, in quarters of an hour.
fn zone(text: &[u8]) -> Option<i8> {
    let (&sign, rest) = text.strip_prefix(b" ").unwrap_or(text).split_first()?;
    let ([h, hh, b':', m, mm, ..] | [h, hh, m, mm, ..]) = *rest else { return None };
    let minutes = two_digits(h, hh)? * 60 + two_digits(m, mm)?;
    let quarters = (minutes % 15 == 0 && minutes <= 14 * 60).then_some((minutes / 15) as i8)?;
    match sign {
        b'+' => Some(quarters),
        b'-' => Some(-quarters),
        _ => None,
    }
}

/// The date at the end of `before`. Its year may also start `after`, as `date` writes it.
fn date(before: &[u8], after: &[u8]) -> Date {
    fn words(text: &[u8]) -> impl DoubleEndedIterator<Item = &[u8]> {
        text.split(|byte| !byte.is_ascii_alphanumeric()).filter(|word| !word.is_empty())
    }
    let before = before.strip_suffix(b"T").unwrap_or(before);
    let mut last_words = words(before).rev();
    // The last three words are `a`, `b` and `c`, from left to right.
    let [c, b, a] = std::array::from_fn(|_| last_words.next().unwrap_or_default());
    let month = |word: &[u8]| {
        let index = MONTHS.iter().position(|name| word.eq_ignore_ascii_case(name.as_bytes()))?;
        Some(index as u32 + 1)
    };
    let year = |word: &[u8]| number(word).filter(|year| (1990..2090).contains(year));
    let start_of = |year: u32, month: Option<u32>, day: Option<u32>| {
        let rest = [month?.try_into().ok()?, day?.try_into().ok()?, 0, 0, 0];
        Some(Timestamp::new(year as i16, rest, 0).ok()?.unix_seconds())
    };
    let in_year = |month: Option<u32>, day: Option<u32>| {
        let seconds = start_of(SOME_YEAR as u32, month, Some(1))?
            - start_of(SOME_YEAR as u32, Some(1), Some(1))?;
        Some(Date::InYear(seconds + DAY * (i64::from(day.filter(|day| *day <= 31)?) - 1)))
    };
    let is_dotted = before.trim_ascii_end().iter().rev().nth(4) == Some(&b'.');
    let is_weekday = a.len() == 3 && a[0].is_ascii_uppercase();
    let year_after = words(after).take(2).find_map(year).filter(|_| is_weekday);
    let full = if let Some(year) = year(a) {
        start_of(year, month(b).or(number(b)), number(c))
    } else if let Some(year) = year(c) {
        start_of(year, month(b).or(number(b).filter(|_| is_dotted)), number(a)).or(start_of(
            year,
            month(a),
            number(b),
        ))
    } else if let Some(digits) = number(c).filter(|_| c.len() == 8) {
        start_of(digits / 10_000, Some(digits / 100 % 100), Some(digits % 100))
    } else {
        year_after.and_then(|year| start_of(year, month(b), number(c)))
    };
    match (full, [a, b, c].map(number)) {
        (Some(seconds), _) => Date::Full(seconds),
        (None, [Some(a), Some(b), Some(c)]) => Date::Unclear([a, b, c]),
        // Android writes `03-09`.
        (None, [_, Some(month), day]) if b.len() == 2 && c.len() == 2 => {
            in_year(Some(month), day).unwrap_or_default()
        }
        (None, [.., day]) => in_year(month(b), day).unwrap_or_default(),
    }
}

/// The seconds that `prefix` starts with: since 1970, or since the start as in `[  12.345678]`.
fn counter(prefix: &[u8]) -> Option<Stamp> {
    let (digits, rest) =
        split_digits(prefix.strip_prefix(b"[").unwrap_or(prefix).trim_ascii_start());
    let has_fraction = matches!(rest, [b'.', b'0'..=b'9', ..]);
    if !matches!(without_fraction(rest), [b']' | b' ' | b':', ..]) {
        return None;
    }
    let (digits, epoch) = match digits {
        [b'1' | b'2', ..] if digits.len() == 10 && has_fraction => (digits, Epoch::Unix(0)),
        [b'1', b'4'..=b'9', ..] if matches!(digits.len(), 10 | 13) => {
            (&digits[..10], Epoch::Unix(0))
        }
        _ if has_fraction => (digits, Epoch::Start),
        _ => return None,
    };
    Some(Stamp { seconds: number(digits)?.into(), epoch })
}
