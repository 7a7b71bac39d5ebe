//! How a record is to be read: by the flags first, and then by the other columns of its row.

use std::borrow::Cow;

use clap::ValueEnum;
use sms7::{Alphabet, Coding, Edition, Fill, Frame, Packing, Reader};

use super::{Role, Row};
use crate::cli::flags::{Format, charset_named, number};

/// What the flags tell a reader. `None` is what they leave open.
#[derive(Clone, Debug, Default)]
pub struct Telling {
    pub coding: Option<Coding>,
    pub edition: Option<Edition>,
    pub packing: Option<Packing>,
    pub frame: Option<Frame>,
    pub fill: Option<Fill>,
    pub fill_bits: u8,
    pub length: Option<usize>,
    pub overrides: bool,
    pub skip: usize,
    pub guesses: bool,
    pub traces: bool,
}

/// Applies `set` if there is a value.
fn told<T>(reader: Reader, value: Option<T>, set: fn(Reader, T) -> Reader) -> Reader {
    match value {
        Some(value) => set(reader, value),
        None => reader,
    }
}

impl Telling {
    /// The roles that a row of records has. The first is the record.
    pub const ROLES: &[Role] = {
        use Role::*;
        &[
            Hex, From, To, Time, Dcs, DataCoding, Udhi, EsmClass, Udl, Alphabet, Single, Edition,
            Frame, Format,
        ]
    };

    pub fn reader(&self) -> Reader {
        let reader = Reader::new().fill_bits(self.fill_bits).guess(self.guesses).trace(self.traces);
        let reader = reader.overrides(self.overrides).skip(self.skip);
        let reader = told(reader, self.coding.clone(), Reader::coding);
        let reader = told(reader, self.edition, Reader::edition);
        let reader = told(reader, self.packing, Reader::packing);
        let reader = told(reader, self.frame, Reader::frame);
        told(told(reader, self.fill, Reader::fill), self.length, Reader::udl)
    }

    /// Puts the record of `row` into `octets`, and returns `reader` with what the row adds.
    pub fn read_row(
        &self,
        row: &Row,
        reader: &Reader,
        octets: &mut Vec<u8>,
    ) -> Result<Reader, String> {
        let octet = |text: &str| number(whole(text)).ok().and_then(|it| u8::try_from(it).ok());
        let edition = match self.edition {
            None => cell(row, Role::Edition, "2026-02 or 2026-08", Edition::named)?,
            edition => edition,
        };
        let mut reader = told(reader.clone(), edition, Reader::edition);
        let coding =
            if self.coding.is_none() { coding(row, edition.unwrap_or_default())? } else { None };
        reader = told(reader, coding, Reader::coding);
        if self.packing.is_none() {
            let format = cell(row, Role::Format, "one that --format takes", |it| {
                Format::from_str(it, true).ok()
            })?;
            reader = told(reader, format.map(Format::packing), Reader::packing);
        }
        if self.frame.is_none() {
            reader = told(
                reader,
                cell(row, Role::Frame, "one that --frame takes", frame)?.flatten(),
                Reader::frame,
            );
        }
        let udl = cell(row, Role::Udl, "a number", |it| whole(it).parse().ok())?;
        reader = told(reader, self.length.or(udl), Reader::udl);

        const OCTET: &str = "a number from 0 to 255";
        reader = told(reader, cell(row, Role::Dcs, OCTET, octet)?, Reader::dcs);
        reader = told(reader, cell(row, Role::DataCoding, OCTET, octet)?, Reader::data_coding);
        let by_class = cell(row, Role::EsmClass, OCTET, octet)?.map(|class| class & 0x40 != 0);
        reader =
            told(reader, cell(row, Role::Udhi, "true or false", truth)?.or(by_class), Reader::udhi);

        match row.digits(Role::Hex)? {
            Some(digits) => decode_hex(digits, octets)?,
            None if udl == Some(0) => octets.clear(),
            None => return Err("the row has no hex".into()),
        }
        Ok(reader)
    }
}

/// The value of a cell, if it is not empty.
fn cell<T>(
    row: &Row,
    role: Role,
    expected: &str,
    parse: impl Fn(&str) -> Option<T>,
) -> Result<Option<T>, String> {
    let parse = |text| {
        parse(text).ok_or_else(|| format!("{} is {text:?}, and has to be {expected}", role.name()))
    };
    row.value(role).map(parse).transpose()
}

fn coding(row: &Row, edition: Edition) -> Result<Option<Coding>, String> {
    let Some(name) = row.value(Role::Alphabet) else { return Ok(None) };
    let alphabet = match (name, row.value(Role::Single)) {
        ("8bit", _) => return Ok(Some(Coding::Data)),
        ("custom", _) => {
            return Err("the record is in a custom alphabet; load that with --table".into());
        }
        _ if charset_named(name).is_some() => return Ok(charset_named(name)),
        (_, None) => Alphabet::named(name, edition),
        (_, Some(single)) => Alphabet::parse_id(name)
            .and_then(|locking| Alphabet::national(locking, Alphabet::parse_id(single)?)),
    };
    alphabet.map(|alphabet| Some(alphabet.into())).map_err(|error| format!("alphabet: {error}"))
}

/// `auto` names a frame too, but none in particular.
fn frame(name: &str) -> Option<Option<Frame>> {
    use Frame::*;
    let frames = [Bare, Udh, UserData, Pdu, Tpdu, Rp, Smpp, Cbs];
    let frame = frames.into_iter().find(|frame| frame.name().eq_ignore_ascii_case(name));
    (frame.is_some() || name.eq_ignore_ascii_case("auto")).then_some(frame)
}

/// A data frame writes `8.0` for 8 in a column that has gaps.
fn whole(number: &str) -> &str {
    number.strip_suffix(".0").or(number.strip_suffix(",0")).unwrap_or(number)
}

fn truth(text: &str) -> Option<bool> {
    match &whole(text).to_ascii_lowercase()[..] {
        "true" | "t" | "yes" | "y" | "1" => Some(true),
        "false" | "f" | "no" | "n" | "0" => Some(false),
        _ => None,
    }
}

/// Takes hex as databases write it: plain, after `0x` or `\x`, as `X'..'`, or with gaps.
fn decode_hex(text: &str, octets: &mut Vec<u8>) -> Result<(), String> {
    let mut digits = Cow::from(text);
    if !text.bytes().all(|byte| byte.is_ascii_hexdigit()) {
        let text = text
            .strip_prefix("X'")
            .or(text.strip_prefix("x'"))
            .map_or(text, |it| it.trim_end_matches('\''));
        let groups = text.split(|c: char| c.is_whitespace() || ":-,\\%".contains(c));
        digits = groups
            .map(|it| {
                ["0x", "0X", "x"].iter().find_map(|prefix| it.strip_prefix(prefix)).unwrap_or(it)
            })
            .collect();
    }
    if let Some(c) = digits.chars().find(|c| !c.is_ascii_hexdigit()) {
        return Err(format!(
            "hex has {c:?}, which is not a hex digit; if another column has the record, name it with --column hex=NAME"
        ));
    }
    octets.resize(digits.len() / 2, 0);
    hex::decode_to_slice(&*digits, octets).map_err(|_| {
        "hex has an odd number of digits; has a spreadsheet dropped a leading zero?".into()
    })
}
