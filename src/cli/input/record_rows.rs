//! Rows as an input of records: one column has the hex, and the others give hints.

use anyhow::Result;
use clap::ValueEnum;
use sms7::receive::{Candidate, Hints};
use sms7::scan::hex::{self, HexError};
use sms7::{Alphabet, Coding, Edition, Frame};

use super::charset::InputEncoding;
use super::event::{Event, ReadNotice};
use super::options::{ReadOptions, set_if};
use super::place::Origin;
use super::records::{Receiver, RecordSyntax};
use super::role::{Role, RowFormat};
use super::row::Row;
use super::rows;
use super::source::Source;
use crate::cli::values::{self, Format, charset_named};

pub(super) fn read(
    source: Source,
    format: RowFormat,
    encoding: InputEncoding,
    syntax: &RecordSyntax,
    receiver: &mut impl Receiver,
) -> Result<()> {
    let mut octets = Vec::new();
    rows::read(source, format, encoding, &syntax.rows, |event| {
        let (place, row) = match event {
            Event::Item(item) => item,
            Event::Notice(notice) => return receiver.notice(notice),
        };
        let origin = Origin::of_row(place, row);
        match read_octets(row, &mut octets).and_then(|()| hints(row, &octets, &syntax.options)) {
            Ok(Some(hints)) => {
                receiver.candidate(Candidate::new(&octets).with_hints(&hints), origin)
            }
            Ok(None) => receiver.candidate(Candidate::new(&octets), origin),
            Err(cause) => return receiver.notice(ReadNotice::Fault(origin, &cause)),
        }
        Ok(())
    })
}

/// Puts the record of `row` into `octets`.
#[inline]
fn read_octets(row: &Row, octets: &mut Vec<u8>) -> Result<(), String> {
    let digits = match row.digits(Role::Hex)? {
        None => row.digits(Role::Payload)?,
        digits => digits,
    };
    match digits {
        Some(digits) => decode_hex(Role::Hex, digits, octets)?,
        None if row.value(Role::Udl).map(without_decimal_zero) == Some("0") => octets.clear(),
        None => return Err("the row has no hex".into()),
    }
    Ok(())
}

/// What the other columns of `row` say about its `octets`. A column that a flag overrules is not
/// looked at, so that the flag also gets past a value that sms7 does not know.
#[inline]
fn hints(row: &Row, octets: &[u8], flags: &ReadOptions) -> Result<Option<Hints>, String> {
    if !row.schema.columns.describes_records {
        return Ok(None);
    }
    let edition = match flags.edition {
        None => cell(row, Role::Edition, "2026-02 or 2026-08", Edition::named)?,
        edition => edition,
    };
    let mut hints = set_if(Hints::new(), edition, Hints::edition);
    if flags.coding.is_none() {
        hints = set_if(hints, coding(row, edition.unwrap_or_default())?, Hints::coding);
    }
    if flags.packing.is_none() {
        let parse = |name: &str| Format::from_str(name, true).ok();
        let format = cell(row, Role::Format, "a value of --format", parse)?;
        hints = set_if(hints, format.map(Format::packing), Hints::packing);
    }
    if flags.frame.is_none() {
        let frame = cell(row, Role::Frame, "a value of --frame", frame)?;
        hints = set_if(hints, frame.flatten(), Hints::frame);
    }
    let udl = cell(row, Role::Udl, "a number", |it| without_decimal_zero(it).parse().ok())?;
    hints = set_if(hints, udl, Hints::udl);
    hints = set_if(hints, octet(row, Role::Dcs)?, Hints::dcs);
    hints = set_if(hints, octet(row, Role::DataCoding)?, Hints::data_coding);
    if row.schema.columns.is_gammu {
        // Gammu stores every text as UCS-2, whatever it was sent in.
        let is_data = row.value(Role::Coding).is_some_and(|it| it.eq_ignore_ascii_case("8bit"));
        hints = hints.dcs(if is_data { 0x04 } else { 0x08 }).udhi(false).frame(Frame::UserData);
    }
    hints = set_if(hints, octet(row, Role::EsmClass)?, Hints::esm_class);
    hints = set_if(hints, cell(row, Role::Udhi, "true or false", parse_bool)?, Hints::udhi);
    Ok(Some(match (header(row)?, sar_header(row)?) {
        (Some(header), _) if octets.starts_with(&header) => hints.udhi(true),
        (Some(header), _) => hints.udhi(false).header(&header),
        (None, Some(header)) => hints.header(&header),
        (None, None) => hints,
    }))
}

fn octet(row: &Row, role: Role) -> Result<Option<u8>, String> {
    cell(row, role, "a number from 0 to 255", |text| values::octet(without_decimal_zero(text)).ok())
}

/// The header that a row has in a column of its own.
fn header(row: &Row) -> Result<Option<Vec<u8>>, String> {
    // Some tables use this name for the flag.
    let Some(digits) = row.digits(Role::Udh)?.filter(|it| parse_bool(it).is_none()) else {
        return Ok(None);
    };
    let mut header = Vec::new();
    decode_hex(Role::Udh, digits, &mut header)?;
    if header.first().is_some_and(|&length| usize::from(length) + 1 != header.len()) {
        header.insert(0, header.len() as u8);
    }
    Ok(Some(header).filter(|it| it.len() > 1))
}

/// A concatenation header with the values of the row's `sar_` columns.
fn sar_header(row: &Row) -> Result<Option<[u8; 7]>, String> {
    let reference = cell(row, Role::SarReference, "a number", |text| {
        values::number(without_decimal_zero(text)).ok()
    })?;
    let total = octet(row, Role::SarTotal)?;
    let number = octet(row, Role::SarNumber)?;
    let (Some(reference), Some(total @ 1..), Some(number)) = (reference, total, number) else {
        return Ok(None);
    };
    let [high, low] = reference.to_be_bytes();
    Ok(Some([6, 0x08, 4, high, low, total, number]))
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
    let frame = Frame::named(name);
    (frame.is_some() || name.eq_ignore_ascii_case("auto")).then_some(frame)
}

/// `number` without a decimal zero. A data frame writes `8.0` for 8 in a column that has gaps.
fn without_decimal_zero(number: &str) -> &str {
    number.strip_suffix(".0").or(number.strip_suffix(",0")).unwrap_or(number)
}

fn parse_bool(text: &str) -> Option<bool> {
    match &without_decimal_zero(text).to_ascii_lowercase()[..] {
        "true" | "t" | "yes" | "y" | "1" => Some(true),
        "false" | "f" | "no" | "n" | "0" => Some(false),
        _ => None,
    }
}

#[inline]
fn decode_hex(role: Role, text: &str, octets: &mut Vec<u8>) -> Result<(), String> {
    hex::decode(text, octets).map_err(|fault| match (role.name(), fault) {
        (name, HexError::Odd) => {
            format!("{name} {fault}; has a spreadsheet dropped a leading zero?")
        }
        (name, _) => {
            format!("{name} {fault}; if another column has it, name that with --column {name}=NAME")
        }
    })
}
