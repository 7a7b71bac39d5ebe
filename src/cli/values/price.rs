//! Money, in exact decimals.

use std::fmt;
use std::str::FromStr;

use serde::{Serialize, Serializer};
use serde_json::value::RawValue;

/// An amount that keeps as many decimals as it was written with.
#[derive(Clone, Copy, Debug)]
pub struct Price {
    /// In units of the last decimal. A price has at most 18 digits, so no count overflows this.
    units: u128,
    decimals: usize,
}

impl Price {
    pub fn times(self, count: u64) -> Self {
        Self { units: self.units * u128::from(count), ..self }
    }
}

impl FromStr for Price {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let (whole, fraction) = text.split_once('.').unwrap_or((text, ""));
        let digits = [whole, fraction].concat();
        let is_plain = digits.len() <= 18 && digits.bytes().all(|it| it.is_ascii_digit());
        let units = digits.parse().ok().filter(|_| is_plain);
        units
            .map(|units| Self { units, decimals: fraction.len() })
            .ok_or("expected an amount with a decimal point and no currency, such as 0.0079")
    }
}

impl fmt::Display for Price {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (one, decimals) = (10_u128.pow(self.decimals as u32), self.decimals);
        write!(f, "{}", self.units / one)?;
        if decimals > 0 { write!(f, ".{:0decimals$}", self.units % one) } else { Ok(()) }
    }
}

/// As a number with these very digits, which a float would round.
impl Serialize for Price {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        RawValue::from_string(self.to_string())
            .map_err(serde::ser::Error::custom)?
            .serialize(serializer)
    }
}
