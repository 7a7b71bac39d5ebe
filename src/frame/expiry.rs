//! The validity of a message that was read, in any of the forms of TS 23.040 and SMPP.

use std::fmt;
use std::time::Duration;

use super::time::from_bcd;
use super::{Timestamp, Validity};
use crate::wording::plural;

const MINUTE: u32 = 60;
const HOUR: u32 = 60 * MINUTE;
const DAY: u32 = 24 * HOUR;

/// When the network stops trying to deliver a message: after a period, or at a time.
///
/// ```
/// let record = sms7::Reader::new().read(&hex::decode("00112A0B912120550501F00000A802C834")?);
/// let validity = record.envelope().validity().unwrap();
/// assert_eq!(validity.period().unwrap().as_secs(), 2 * 24 * 3600);
/// assert_eq!(validity.to_string(), "2 days");
/// # Ok::<(), hex::FromHexError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Expiry(Form);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Form {
    Seconds(u32),
    Time(Timestamp),
}

impl Expiry {
    /// The period from when the service centre got the message, if the validity is relative.
    pub fn period(self) -> Option<Duration> {
        match self.0 {
            Form::Seconds(seconds) => Some(Duration::from_secs(seconds.into())),
            Form::Time(_) => None,
        }
    }

    /// The time at which the message expires, if the validity is absolute.
    pub fn time(self) -> Option<Timestamp> {
        match self.0 {
            Form::Seconds(_) => None,
            Form::Time(time) => Some(time),
        }
    }

    pub(super) fn at(time: Timestamp) -> Self {
        Self(Form::Time(time))
    }

    /// Reads the enhanced format (TS 23.040, 9.2.3.12.3). It may state no period, or a reserved one.
    pub(super) fn from_enhanced(octets: [u8; 7]) -> Option<Self> {
        const EXTENDED: u8 = 0x80;
        let last_indicator = octets.iter().position(|octet| octet & EXTENDED == 0)?;
        let seconds = match (octets[0] & 7, &octets[last_indicator + 1..]) {
            (1, &[steps, ..]) => return Some(Validity(steps).into()),
            (2, &[seconds, ..]) => seconds.into(),
            (3, &[hours, minutes, seconds, ..]) => {
                let value = |octet| Some(u32::from(from_bcd(octet))).filter(|&it| it < 100);
                value(hours)? * HOUR + value(minutes)? * MINUTE + value(seconds)?
            }
            _ => return None,
        };
        Some(Self(Form::Seconds(seconds)))
    }

    /// Reads `YYMMDDhhmmsstnnp` (SMPP 3.4, 7.1.1). In a period, a month counts as 30 days and a year
    /// as 12 months.
    pub(super) fn from_smpp(text: &[u8]) -> Option<Self> {
        let (digits, &[sign]) = text.split_first_chunk::<15>()? else { return None };
        if !digits.iter().all(u8::is_ascii_digit) {
            return None;
        }
        let pair = |at: usize| (digits[at] - b'0') * 10 + digits[at + 1] - b'0';
        let zone = i32::from(pair(13)) * 900;
        let offset = match sign {
            b'+' => zone,
            b'-' => -zone,
            b'R' => {
                let units = [360 * DAY, 30 * DAY, DAY, HOUR, MINUTE, 1];
                let seconds = (0..6).map(|index| u32::from(pair(2 * index)) * units[index]).sum();
                return Some(Self(Form::Seconds(seconds)));
            }
            _ => return None,
        };
        let year = Timestamp::full_year(pair(0));
        Timestamp::new(year, [2, 4, 6, 8, 10].map(pair), offset).ok().map(Self::at)
    }
}

impl From<Validity> for Expiry {
    fn from(validity: Validity) -> Self {
        Self(Form::Seconds(validity.minutes() as u32 * MINUTE))
    }
}

/// A period in the largest unit that divides it, or a time as RFC 3339.
impl fmt::Display for Expiry {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let seconds = match self.0 {
            Form::Seconds(seconds) => seconds,
            Form::Time(time) => return time.fmt(f),
        };
        let units = [(7 * DAY, "week"), (DAY, "day"), (HOUR, "hour"), (MINUTE, "minute")];
        let (size, unit) = units
            .into_iter()
            .find(|&(size, _)| seconds >= size && seconds.is_multiple_of(size))
            .unwrap_or((1, "second"));
        f.write_str(&plural(u64::from(seconds / size), unit))
    }
}
