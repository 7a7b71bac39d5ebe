//! The line that comes before a message in text mode (TS 27.005, 3.4 and 3.5).

use super::settings::Settings;
use super::table::HeaderKind;
use super::values::{self, Value, number_at};
use crate::frame::{Address, BroadcastScheme, Command, Concat, Kind, PageId, Report};
use crate::reader::{ModemCharset, TextModeFields};
use crate::scan::bytes::{is_all_hex, octets_of};

/// The type of address that a `+` stands for.
const INTERNATIONAL: u8 = 145;

/// The length that a result of PDU mode announces. An empty place in the memory has none.
#[inline]
pub(super) fn announced_length(values: &[u8]) -> Option<usize> {
    // `+CMGL: (0-4)` answers a test command.
    let numbers = values.rsplit(|&byte| byte == b',').filter(|_| !values.starts_with(b"("));
    let length = numbers.filter(|value| value.len() < 8).find_map(values::leading_number)?;
    (length > 0).then_some(length as usize)
}

/// The kind of header that a result with an unknown name is, if it has the shape of one.
pub(super) fn kind_by_shape(values: &[u8]) -> Option<HeaderKind> {
    match values::split(values)[..] {
        [status, _, ..] if status.is_status() => Some(HeaderKind::Read),
        [_, status, _, ..] if status.is_status() => Some(HeaderKind::List),
        [address, name, time, ..]
            if address.is_quoted && (name.is_quoted || name.text.is_empty()) && time.is_time() =>
        {
            Some(HeaderKind::Deliver)
        }
        _ => None,
    }
}

/// The fields of a result, if it is a header of text mode.
#[inline]
pub(super) fn of_result(
    kind: HeaderKind,
    values: &[u8],
    settings: &Settings,
) -> Option<Box<TextModeFields>> {
    // A quick test: text mode has a time, a status (`REC`, `STO`) or quotes. PDU mode seldom has.
    let may_be = kind == HeaderKind::Broadcast
        || values.iter().any(|&byte| matches!(byte, b'/' | b'E' | b'S' | b'"'));
    if may_be { Parser::new(settings).result(kind, &values::split(values)) } else { None }
}

/// The fields of the text that follows `AT+CMGS` or `AT+CMGW`: `[<address>[,<type>[,<stat>]]]`.
pub(super) fn of_submit(values: &[Value], settings: &Settings) -> Box<TextModeFields> {
    let mut parser = Parser::new(settings);
    // Vendors add a part's numbers: `AT+QCMGS=<address>[,<type>],<reference>,<number>,<total>`.
    let values = if values.len() >= 4 { parser.part_numbers(values) } else { values };
    let address = parser.address(values.first(), values.get(1));
    let is_received = values.get(2).is_some_and(|status| status.text.starts_with(b"REC "));
    parser.set_party(address, !is_received);
    parser.fields.first_octet = settings.first_octet;
    parser.fields.dcs = settings.dcs;
    parser.fields.envelope.protocol_id = settings.protocol_id;
    parser.fields
}

/// The fields of `AT+CMGC` in text mode.
pub(super) fn of_command(values: &[Value], settings: &Settings) -> Option<Box<TextModeFields>> {
    let mut parser = Parser::new(settings);
    parser.command(values)?;
    Some(parser.fields)
}

/// Fills the fields of one header. Each method takes the values of one form, and returns `None` if
/// they do not have that form.
struct Parser {
    fields: Box<TextModeFields>,
    charset: ModemCharset,
    is_text_mode: bool,
}

impl Parser {
    fn new(settings: &Settings) -> Self {
        Self {
            fields: Box::default(),
            charset: settings.charset,
            is_text_mode: settings.is_text_mode,
        }
    }

    fn result(mut self, kind: HeaderKind, all: &[Value]) -> Option<Box<TextModeFields>> {
        if all[0].text.starts_with(b"(") {
            return None;
        }
        let skipped = match kind {
            HeaderKind::List => 2,
            HeaderKind::Read => 1,
            _ => 0,
        };
        let (start, values) = all.split_at_checked(skipped)?;
        let status = start.iter().find(|value| value.is_status());
        let is_sent = status.is_some_and(|status| status.text.starts_with(b"STO"));
        let time = values.iter().position(Value::is_time);
        let is_number = |index| number_at::<u16>(values, index).is_some();
        // The third value of a stored message says what it is (3.4.2).
        let has_no_address = status.is_some() && is_number(0) && is_number(1);
        // A header of PDU mode may have a quoted name, but ends in a length.
        let has_only_address = values.len() >= 2
            && values[0].is_quoted
            && (values[1..].iter().all(|value| value.is_quoted || value.text.is_empty())
                || self.is_text_mode && values.len() >= 3);
        match time {
            _ if kind == HeaderKind::Broadcast => self.page(values)?,
            Some(at) if values.get(at + 1).is_some_and(Value::is_time) => {
                self.status_report(values, at)?;
            }
            None if has_no_address && matches!(values.len(), 4 | 5) => self.page(values)?,
            None if has_no_address => self.stored_command(values)?,
            None if status.is_none() && !has_only_address => return None,
            _ => self.message(values, time, is_sent, is_sent && kind == HeaderKind::Read),
        }
        Some(self.fields)
    }

    /// `<address>,[<alpha>],[<scts>]`, and after `AT+CSDH=1` either `<type>,<length>` or
    /// `<type>,<fo>,<pid>,<dcs>,<sca>,<tosca>,<length>`. A submitted message that `+CMGR` shows
    /// `has_validity` before `<sca>`, and no `<scts>`.
    fn message(
        &mut self,
        values: &[Value],
        time: Option<usize>,
        is_sent: bool,
        has_validity: bool,
    ) {
        let start = if has_validity { 2 } else { time.map_or(3, |at| at + 1) };
        let mut details = values.get(start..).unwrap_or_default();
        let full = 7 + usize::from(has_validity);
        // A vendor may add three numbers of a part after no details, the short form or the full one.
        if [3, 2 + 3, full + 3].contains(&details.len()) {
            details = self.part_numbers(details);
        }
        let address = self.address(values.first(), details.first());
        self.set_party(address, is_sent);
        if !is_sent {
            self.set_time(time.map(|at| &values[at]));
        }
        if details.len() >= 7 {
            details = &details[..details.len().min(full)];
            self.fields.first_octet = details[1].number();
            self.fields.envelope.protocol_id = details[2].number();
            self.fields.dcs = details[3].number();
            let smsc = &details[details.len() - 3..];
            self.fields.envelope.smsc = self.address(smsc.first(), smsc.get(1));
        }
        if details.len() == 2 || details.len() >= 7 {
            self.fields.length = details.last().and_then(Value::number);
        }
    }

    /// Takes a vendor's `<reference>,<number>,<total>` off the end of `values`, if they have that.
    fn part_numbers<'a, 'b>(&mut self, values: &'a [Value<'b>]) -> &'a [Value<'b>] {
        let [rest @ .., reference, number, total] = values else { return values };
        let (Some(reference), Some(number), Some(total)) =
            (reference.number::<u16>(), number.number(), total.number())
        else {
            return values;
        };
        if !(1..=total).contains(&number) {
            return values;
        }
        self.fields.concat = Some(Concat { reference, is_wide: reference > 0xFF, total, number });
        rest
    }

    /// `<sn>,<mid>,<dcs>,<page>,<pages>`. `+CMGL` leaves out `<dcs>`.
    fn page(&mut self, values: &[Value]) -> Option<()> {
        let ([serial, message_id, _, number, total] | [serial, message_id, number, total]) = values
        else {
            return None;
        };
        let (number, total) = (number.number()?, total.number()?);
        let dcs = if values.len() == 5 { Some(values[2].number()?) } else { None };
        self.fields.dcs = dcs;
        self.fields.envelope.kind = Some(Kind::Broadcast);
        self.fields.envelope.page = Some(PageId {
            serial: serial.number()?,
            message_id: message_id.number()?,
            dcs: dcs.unwrap_or(BroadcastScheme::SEPTETS.0),
        });
        self.fields.concat =
            (1..=total).contains(&number).then_some(Concat { total, number, ..Concat::default() });
        Some(())
    }

    /// `<fo>,<mr>,[<ra>],[<tora>],<scts>,<dt>,<st>`. `time` is the index of `<scts>`.
    fn status_report(&mut self, values: &[Value], time: usize) -> Option<()> {
        let (reference, status) = (number_at(values, 1)?, number_at(values, time + 2)?);
        let discharged = values[time + 1].time();
        self.fields.envelope.kind = Some(Kind::StatusReport);
        self.fields.envelope.report_fields().report =
            Some(Report { reference, status, discharged, text: None });
        self.fields.envelope.to = self.address(values.get(2).filter(|_| time > 2), values.get(3));
        self.fields.has_no_body = true;
        self.set_time(values.get(time));
        Some(())
    }

    /// `<fo>,<ct>[,<pid>[,<mn>[,<da>[,<toda>]]]]`
    fn command(&mut self, values: &[Value]) -> Option<()> {
        let (code, reference) = (number_at(values, 1)?, number_at(values, 3).unwrap_or(0));
        self.fields.envelope.kind = Some(Kind::Command);
        self.fields.envelope.report_fields().command = Some(Command { code, reference });
        self.fields.envelope.protocol_id = number_at(values, 2);
        self.fields.envelope.to = self.address(values.get(4), values.get(5));
        Some(())
    }

    /// The same, and then `<length>` if a line of command data follows.
    fn stored_command(&mut self, values: &[Value]) -> Option<()> {
        self.fields.length = number_at(values, 6);
        self.fields.has_no_body = self.fields.length.is_none_or(|length| length == 0);
        self.command(values)
    }

    fn set_party(&mut self, address: Option<Address>, is_sent: bool) {
        let envelope = &mut self.fields.envelope;
        if is_sent {
            envelope.kind = Some(Kind::Submit);
            envelope.to = address;
        } else {
            envelope.kind = Some(Kind::Deliver);
            envelope.from = address;
        }
    }

    fn set_time(&mut self, value: Option<&Value>) {
        self.fields.envelope.time = value.and_then(Value::time);
        self.fields.has_bad_time = value.is_some() && self.fields.envelope.time.is_none();
    }

    fn address(&mut self, value: Option<&Value>, kind: Option<&Value>) -> Option<Address> {
        let shown = value.filter(|value| !value.text.is_empty())?.text;
        let mut text = self.unhex(shown).unwrap_or_else(|| String::from_utf8_lossy(shown).into());
        if kind.and_then(Value::number) == Some(INTERNATIONAL)
            && text.bytes().all(|it| it.is_ascii_digit())
        {
            text.insert(0, '+');
        }
        Some(Address::as_written(&text))
    }

    /// The address that `shown` is the hex of, if it is that.
    fn unhex(&mut self, shown: &[u8]) -> Option<String> {
        if !is_all_hex(shown) || !shown.len().is_multiple_of(2) {
            return None;
        }
        let octets = octets_of(shown);
        if self.charset == ModemCharset::Hex
            && octets.iter().all(|octet| octet.is_ascii_alphanumeric() || *octet == b'+')
        {
            return String::from_utf8(octets).ok();
        }
        let (units, []) = octets.as_chunks() else { return None };
        let units: Vec<_> = units.iter().map(|&unit| u16::from_be_bytes(unit)).collect();
        // Three characters of UCS-2 are twelve digits, and no phone number has that many zeros.
        let is_ascii = units.iter().all(|unit| (0x20..0x7F).contains(unit));
        let is_ucs2 = if self.charset == ModemCharset::Ucs2 {
            is_ascii || units.len() > 4
        } else {
            is_ascii && units.len() >= 3
        };
        self.fields.has_ucs2_address |= is_ucs2;
        is_ucs2.then(|| String::from_utf16_lossy(&units))
    }
}
