//! The comma-separated values of a command or a result.

use std::str::FromStr;

use crate::frame::Timestamp;
use crate::scan::bytes::split_digits;

/// More than any line of the standards has.
const MAX_VALUES: usize = 20;

/// One value, without its quotes.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Value<'a> {
    pub text: &'a [u8],
    pub is_quoted: bool,
}

impl Value<'_> {
    pub fn number<N: FromStr>(&self) -> Option<N> {
        str::from_utf8(self.text).ok()?.parse().ok().filter(|_| !self.is_quoted)
    }

    /// Whether this has the form of a time stamp, though it may be no valid one.
    pub fn is_time(&self) -> bool {
        self.text.first().is_some_and(u8::is_ascii_digit)
            && slashes(self.text) >= 2
            && self.text.contains(&b':')
    }

    /// Whether this is a status in text mode, such as `REC READ`.
    pub fn is_status(&self) -> bool {
        self.text.starts_with(b"REC ") || self.text.starts_with(b"STO ")
    }

    /// Reads `24/01/15,12:00:00+08`, whose zone is in quarters of an hour.
    pub fn time(&self) -> Option<Timestamp> {
        let text = str::from_utf8(self.text).ok()?;
        let (local, zone) = text.split_at(text.rfind(['+', '-'])?);
        let mut numbers = local.split(['/', ',', ':', ' ']).filter(|it| !it.is_empty());
        let year = match numbers.next()?.parse().ok()? {
            year @ 0..100 => Timestamp::full_year(year as u8),
            year => year,
        };
        let rest: Vec<u8> = numbers.map(str::parse).collect::<Result<_, _>>().ok()?;
        Timestamp::new(year, rest.try_into().ok()?, i32::from(zone.parse::<i8>().ok()?) * 900).ok()
    }
}

fn slashes(text: &[u8]) -> usize {
    text.iter().filter(|&&byte| byte == b'/').count()
}

/// The values in `text`. There is at least one, which may be empty.
pub(super) fn split(text: &[u8]) -> Vec<Value<'_>> {
    let comma_from = |start: usize| {
        memchr::memchr(b',', &text[start..]).map_or(text.len(), |offset| start + offset)
    };
    let (mut values, mut start) = (Vec::new(), 0);
    while start <= text.len() && values.len() < MAX_VALUES {
        let mut end = comma_from(start);
        // A logger may have put a backslash before each quote.
        let value = if let [b'"', rest @ ..] | [b'\\', b'"', rest @ ..] =
            text[start..].trim_ascii_start()
        {
            let inner = &rest[..memchr::memchr(b'"', rest).unwrap_or(rest.len())];
            end = comma_from(text.len() - rest.len() + inner.len());
            Value { text: inner.strip_suffix(b"\\").unwrap_or(inner), is_quoted: true }
        } else {
            // Some modems put no quotes around a time stamp, though it has a comma.
            let first = &text[start..end];
            if slashes(first) == 2 && !first.contains(&b':') && end < text.len() {
                end = comma_from(end + 1);
            }
            Value { text: text[start..end].trim_ascii(), is_quoted: false }
        };
        values.push(value);
        start = end + 1;
    }
    values
}

/// The number at `index` of `values`, if there is one.
pub(super) fn number_at<N: FromStr>(values: &[Value], index: usize) -> Option<N> {
    values.get(index)?.number()
}

/// The number that `text` starts with, after any spaces.
#[inline]
pub(super) fn leading_number(text: &[u8]) -> Option<u32> {
    let (digits, _) = split_digits(text.trim_ascii_start());
    (1..=9)
        .contains(&digits.len())
        .then(|| digits.iter().fold(0, |number, digit| 10 * number + u32::from(digit - b'0')))
}

/// Splits what follows a name into its values and the rest of the line. A logger that joins lines
/// puts the next ones there.
#[inline]
pub(super) fn split_off_rest(values: &[u8]) -> (&[u8], &[u8]) {
    let (values, mut is_in_quotes) = (values.trim_ascii(), false);
    let end = values.windows(3).position(|window| {
        is_in_quotes ^= window[0] == b'"';
        matches!(*window, [b'0'..=b'9' | b'"', b' ' | b'\t', next] if next != b',' && !is_in_quotes)
    });
    let (values, rest) = values.split_at(end.map_or(values.len(), |at| at + 1));
    (values, rest.trim_ascii_start())
}
