//! Time stamps and validity periods (TS 23.040, 9.2.3.11 and 9.2.3.12).

use std::fmt;
use std::ops::RangeInclusive;
use std::time::Duration;

use super::cursor::Cursor;
use super::{Expiry, FrameError, NoticeKind};

/// The years that a two-digit year can mean. No SMS is older than 1990.
const YEARS: RangeInclusive<i16> = 1990..=2089;
/// The bit of the zone's octet that means west of Greenwich.
const WEST: u8 = 0x08;

/// A local time to the second, with its zone. It displays as RFC 3339.
///
/// ```
/// let time = sms7::Timestamp::new(2024, [1, 15, 19, 0, 0], 7 * 3600)?;
/// assert_eq!(time.to_string(), "2024-01-15T19:00:00+07:00");
/// assert_eq!(time.unix_seconds(), 1_705_320_000);
/// # Ok::<(), sms7::TimeError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Timestamp {
    /// Year of the century, month, day, hour, minute, second.
    local: [u8; 6],
    /// Quarters of an hour ahead of UTC.
    zone: i8,
}

/// A time stamp cannot represent this time.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum TimeError {
    /// The year is out of range.
    #[error("a time stamp has a two-digit year, so it must be from 1990 to 2089")]
    Year,
    /// The calendar has no such day, or the clock no such time.
    #[error("there is no such date and time")]
    Date,
    /// The zone is out of range or too fine.
    #[error("a time stamp's zone must be whole quarters of an hour, and under 20 hours")]
    Zone,
}

impl Timestamp {
    /// A time stamp from a `year`, the month, day, hour, minute and second in `rest`, and the
    /// seconds by which the zone is ahead of UTC.
    ///
    /// # Errors
    ///
    /// Fails for a year outside 1990 to 2089, a date or a time that does not exist, and a zone that
    /// is not whole quarters of an hour or is 20 hours or more.
    pub fn new(year: i16, rest: [u8; 5], offset: i32) -> Result<Self, TimeError> {
        if !YEARS.contains(&year) {
            return Err(TimeError::Year);
        }
        if offset % 900 != 0 || offset.unsigned_abs() / 900 > 79 {
            return Err(TimeError::Zone);
        }
        let [month, day, hour, minute, second] = rest;
        let local = [(year % 100) as u8, month, day, hour, minute, second];
        if is_real(local) {
            Ok(Self { local, zone: (offset / 900) as i8 })
        } else {
            Err(TimeError::Date)
        }
    }

    /// The time stamp for `seconds` since 1970, in the zone that is `offset` seconds ahead of UTC.
    pub(crate) fn from_unix_seconds(seconds: i64, offset: i32) -> Option<Self> {
        let local = u32::try_from(seconds + i64::from(offset)).ok()?;
        let (days, time) = (local / 86_400, local % 86_400);
        // Every fourth year from 1972 to 2096 is a leap year.
        let years = (4 * days + 2) / 1461;
        let (year, mut day) = (1970 + years as i16, days - (years * 365 + (years + 1) / 4));
        let mut month = 1;
        while let Some(rest) = day.checked_sub(days_in((year % 100) as u8, month).into())
            && month < 12
        {
            day = rest;
            month += 1;
        }
        let rest = [month.into(), day + 1, time / 3600, time / 60 % 60, time % 60];
        Self::new(year, rest.map(|value| value as u8), offset).ok()
    }

    /// The seconds since the start of 1970 in UTC.
    pub fn unix_seconds(self) -> i64 {
        let [year, month, day, hour, minute, second] = self.local;
        let years = i64::from(Self::full_year(year)) - 1970;
        let in_year: i64 = (1..month).map(|month| i64::from(days_in(year, month))).sum();
        let days = years * 365 + (years + 1) / 4 + in_year + i64::from(day) - 1;
        let minutes = (days * 24 + i64::from(hour)) * 60 + i64::from(minute);
        minutes * 60 + i64::from(second) - i64::from(self.offset_seconds())
    }

    /// The seconds by which its zone is ahead of UTC.
    pub fn offset_seconds(self) -> i32 {
        i32::from(self.zone) * 900
    }

    /// The year that two digits stand for.
    pub(crate) fn full_year(digits: u8) -> i16 {
        let year = 2000 + i16::from(digits);
        if YEARS.contains(&year) { year } else { year - 100 }
    }

    /// Reads the seven octets of a time stamp. If they are no valid time, the record gets a
    /// warning.
    #[inline(always)]
    pub(super) fn read(
        cursor: &mut Cursor,
        name: &'static str,
    ) -> Result<Option<Self>, FrameError> {
        let [local @ .., zone] = cursor.array::<7>(name)?;
        let quarters = from_bcd(zone & !WEST);
        let time = parse_local(local).filter(|_| quarters < 100).map(|local| Self {
            local,
            zone: if zone & WEST == 0 { quarters as i8 } else { -(quarters as i8) },
        });
        cursor.explain(|| time.map_or("not a valid time".into(), |time| time.to_string()));
        if time.is_none() {
            cursor.record.warn(NoticeKind::BadTime.into());
        }
        Ok(time)
    }

    /// Whether `octets` start with a real date and time, whatever the zone.
    pub(crate) fn starts_with_date(octets: &[u8]) -> bool {
        octets.first_chunk().is_some_and(|&local| parse_local(local).is_some())
    }

    pub(super) fn write(&self, out: &mut Vec<u8>) {
        out.extend(self.local.map(to_bcd));
        out.push(to_bcd(self.zone.unsigned_abs()) | if self.zone < 0 { WEST } else { 0 });
    }
}

#[inline]
fn parse_local(octets: [u8; 6]) -> Option<[u8; 6]> {
    let local = octets.map(from_bcd);
    (local[0] < 100 && is_real(local)).then_some(local)
}

fn is_real([year, month, day, hour, minute, second]: [u8; 6]) -> bool {
    (1..=days_in(year, month)).contains(&day) && hour < 24 && minute < 60 && second < 60
}

fn days_in(year: u8, month: u8) -> u8 {
    match month {
        2 if year.is_multiple_of(4) => 29,
        2 => 28,
        4 | 6 | 9 | 11 => 30,
        1..=12 => 31,
        _ => 0,
    }
}

/// The value of two decimal digits, the tens in the low half. It is over 99 if either is no digit.
pub(super) fn from_bcd(octet: u8) -> u8 {
    const VALUES: [u8; 256] = {
        let (mut values, mut value) = ([u8::MAX; 256], 0);
        while value < 100 {
            values[to_bcd(value) as usize] = value;
            value += 1;
        }
        values
    };
    VALUES[usize::from(octet)]
}

const fn to_bcd(value: u8) -> u8 {
    ((value % 10) << 4) | (value / 10)
}

/// RFC 3339.
impl fmt::Display for Timestamp {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // `write!` with nine numbers takes longer than decoding the whole PDU does.
        let mut text = *b"0000-00-00T00:00:00+00:00       ";
        let century = (Self::full_year(self.local[0]) / 100) as u8;
        let quarters = self.zone.unsigned_abs();
        let [year, month, day, hour, minute, second] = self.local;
        let values =
            [century, year, month, day, hour, minute, second, quarters / 4, quarters % 4 * 15];
        for (index, at) in [0, 2, 5, 8, 11, 14, 17, 20, 23].into_iter().enumerate() {
            text[at] = b'0' + values[index] / 10;
            text[at + 1] = b'0' + values[index] % 10;
        }
        text[19] = if self.zone < 0 { b'-' } else { b'+' };
        // Checking 32 bytes is quicker than checking 25.
        f.write_str(&str::from_utf8(&text).map_err(|_| fmt::Error)?[..25])
    }
}

const HOUR: u64 = 60;
const DAY: u64 = 24 * HOUR;
const WEEK: u64 = 7 * DAY;

/// How long the network tries to deliver a message, in the steps that TP-VP can represent.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Validity(pub(super) u8);

impl Validity {
    /// The shortest period that is at least this long. The longest is 63 weeks.
    pub fn at_least(period: Duration) -> Option<Self> {
        (0..=u8::MAX).map(Self).find(|step| Duration::from_secs(60 * step.minutes()) >= period)
    }

    pub(super) fn minutes(self) -> u64 {
        match u64::from(self.0) {
            value @ ..=143 => (value + 1) * 5,
            value @ ..=167 => 12 * HOUR + (value - 143) * 30,
            value @ ..=196 => (value - 166) * DAY,
            value => (value - 192) * WEEK,
        }
    }
}

impl fmt::Display for Validity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Expiry::from(*self).fmt(f)
    }
}
