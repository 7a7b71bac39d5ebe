//! The user data header (TS 23.040, 9.2.3.24).

use super::cursor::Cursor;
use super::{FrameError, NoticeKind, Waiting};
use crate::alphabet::{Alphabet, FIRST_DRAFT, Id, name};
use crate::wording::plural;

pub(super) const CONCAT_8: u8 = 0x00;
const WAITING: u8 = 0x01;
pub(super) const PORTS_8: u8 = 0x04;
pub(super) const PORTS_16: u8 = 0x05;
pub(super) const CONCAT_16: u8 = 0x08;
pub(super) const SINGLE_SHIFT: u8 = 0x24;
pub(super) const LOCKING_SHIFT: u8 = 0x25;

/// The elements that a sender writes by itself.
pub(super) const OWN_ELEMENTS: [u8; 5] =
    [CONCAT_8, CONCAT_16, PORTS_16, SINGLE_SHIFT, LOCKING_SHIFT];

/// Which part of which message a record is.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Concat {
    pub(crate) reference: u16,
    /// Whether the reference has 16 bits.
    pub(crate) is_wide: bool,
    pub(crate) total: u8,
    pub(crate) number: u8,
}

impl Concat {
    /// The reference number that all parts of the message share. Pages have their serial number
    /// instead, and 0 here.
    pub fn reference(self) -> u16 {
        self.reference
    }

    /// This part's number, from 1.
    pub fn number(self) -> u8 {
        self.number
    }
}

/// One information element of a user data header. See
/// [`Record::header_elements`](crate::Record::header_elements).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Element<'a> {
    pub(super) id: u8,
    pub(super) value: &'a [u8],
}

impl<'a> Element<'a> {
    /// The information element identifier (TS 23.040, 9.2.3.24).
    pub fn id(self) -> u8 {
        self.id
    }

    /// The octets after its length.
    pub fn value(self) -> &'a [u8] {
        self.value
    }
}

/// The name and the length of the elements that sms7 knows.
fn known(id: u8) -> Option<(&'static str, usize)> {
    Some(match id {
        CONCAT_8 => ("concatenation", 3),
        CONCAT_16 => ("concatenation", 4),
        PORTS_8 => ("ports", 2),
        PORTS_16 => ("ports", 4),
        SINGLE_SHIFT => ("single shift", 1),
        LOCKING_SHIFT => ("locking shift", 1),
        _ => return None,
    })
}

pub(super) fn is_known(id: u8) -> bool {
    known(id).is_some()
}

/// Each element's id and value, as far as they are whole.
pub(crate) fn elements(mut octets: &[u8]) -> impl Iterator<Item = (u8, &[u8])> {
    std::iter::from_fn(move || {
        let (&[id, length], rest) = octets.split_first_chunk()?;
        let (value, rest) = rest.split_at_checked(length.into())?;
        octets = rest;
        Some((id, value))
    })
}

/// Whether `octets` are whole elements and nothing else.
fn adds_up(octets: &[u8]) -> bool {
    elements(octets).map(|(_, value)| 2 + value.len()).sum::<usize>() == octets.len()
}

/// The elements of the header that `record` starts with, if they add up to its length.
#[inline]
pub(crate) fn at_start(record: &[u8]) -> Option<&[u8]> {
    let (&length, rest) = record.split_first()?;
    rest.get(..length.into()).filter(|header| adds_up(header))
}

/// Whether `record` starts with a well-formed header that has an element that sms7 knows.
#[inline(always)]
pub(crate) fn is_known_at_start(record: &[u8]) -> bool {
    at_start(record).is_some_and(has_known_element)
}

#[inline(never)]
fn has_known_element(header: &[u8]) -> bool {
    let fits = |(id, value): (u8, &[u8])| known(id).map(|(_, length)| length == value.len());
    // Text can add up like a run of unknown elements, so among those a known one must make sense.
    let is_all_known = elements(header).all(|element| fits(element).is_some());
    let makes_sense = |element: &(u8, &[u8])| match *element {
        (CONCAT_8 | CONCAT_16, &[.., total, number]) => (1..=total).contains(&number),
        _ => true,
    };
    elements(header).filter_map(fits).all(|fits| fits)
        && elements(header)
            .any(|element| fits(element).is_some() && (is_all_known || makes_sense(&element)))
}

/// Like [`read`], for a header that is not among the cursor's octets.
pub(super) fn read_separate(
    header: &[u8],
    cursor: &mut Cursor,
) -> Result<Option<Alphabet>, FrameError> {
    let trace = cursor.record.findings().trace.take();
    let announced = read(&mut Cursor::new(header, cursor.options, cursor.record));
    cursor.record.findings().trace = trace;
    announced
}

/// Reads a header into the record, and returns the alphabet that it announces.
pub(super) fn read(cursor: &mut Cursor) -> Result<Option<Alphabet>, FrameError> {
    let all = cursor.rest();
    let length = usize::from(cursor.octet("header length")?);
    cursor.record.header.clear();
    cursor.record.header.extend_from_slice(&all[..all.len().min(1 + length)]);
    cursor.explain(|| plural(length, "octet"));
    let Some(octets) = cursor.rest().get(..length).filter(|octets| adds_up(octets)) else {
        cursor.take("header", length)?;
        cursor.explain(|| "malformed, ignored");
        cursor.record.warn(NoticeKind::BadHeader.into());
        return Ok(None);
    };

    let (mut concat, mut single, mut locking) = (None, None, None);
    for (id, value) in elements(octets) {
        cursor.take(known(id).map_or("element", |(name, _)| name), 2 + value.len())?;
        let mut part = |cursor: &mut Cursor, reference, total, number| {
            cursor.explain(|| format!("part {number} of {total}, reference {reference}"));
            if (1..=total).contains(&number) {
                concat = Some(Concat { reference, is_wide: id == CONCAT_16, total, number });
            } else {
                cursor.record.warn(NoticeKind::BadConcat(number, total).into());
            }
        };
        match (id, value) {
            (CONCAT_8, &[reference, total, number]) => {
                part(cursor, reference.into(), total, number)
            }
            (CONCAT_16, &[high, low, total, number]) => {
                part(cursor, u16::from_be_bytes([high, low]), total, number);
            }
            (SINGLE_SHIFT, &[code]) => single = language(cursor, id, code).or(single),
            (LOCKING_SHIFT, &[code]) => locking = language(cursor, id, code).or(locking),
            (PORTS_8, [_, _]) | (PORTS_16, [_, _, _, _]) => {
                let port = |octets: &[u8]| octets.iter().fold(0, |n, &low| n << 8 | u16::from(low));
                let [to, from] = <[_; 2]>::from(value.split_at(value.len() / 2)).map(port);
                cursor.explain(|| format!("to {to}, from {from}"));
                cursor.record.envelope.ports = Some([to, from]);
            }
            (WAITING, &[kind, count]) => {
                let waiting = Waiting { kind, count: Some(count) };
                cursor.explain(|| format!("0x01: {count} {} waiting", waiting.name()));
                // The element may repeat, once for each kind. The envelope shows the first kind that
                // is not cleared, and the others stay among the record's header elements.
                let shown = &mut cursor.record.envelope.report_fields().waiting;
                let replaces = |earlier: Waiting| {
                    earlier.name() == waiting.name() || earlier.count == Some(0) && count > 0
                };
                if shown.is_none_or(replaces) {
                    *shown = Some(waiting);
                }
            }
            _ if known(id).is_some() => {
                cursor.explain(|| "wrong length, ignored");
                cursor.record.warn(NoticeKind::BadElement(id, value.len()).into());
            }
            // The standard says to skip an unknown element. It is not text, and the record keeps
            // it.
            _ => cursor.explain(|| format!("0x{id:02X}, skipped")),
        }
    }

    let id = match (single, locking) {
        (None, None) => None,
        // Id 0x00 names the default table, which is what an element that is left out means too.
        (Some(single @ 1..), Some(locking @ 1..))
            if single != locking && single.max(locking) >= FIRST_DRAFT =>
        {
            cursor.record.warn(NoticeKind::LanguagesDisagree(single, locking).into());
            None
        }
        (Some(code @ FIRST_DRAFT..), _) | (_, Some(code @ FIRST_DRAFT..)) => Some(Id::Draft(code)),
        _ => Some(Id::Standard { locking: locking.unwrap_or(0), single: single.unwrap_or(0) }),
    };
    cursor.record.concat = concat.or(cursor.record.concat);
    Ok(id.and_then(|id| cursor.options.catalog.get(id).ok()))
}

/// The value of a language element, if there is such a table.
fn language(cursor: &mut Cursor, element: u8, code: u8) -> Option<u8> {
    let id = match (element, code) {
        (_, FIRST_DRAFT..) => Id::Draft(code),
        (SINGLE_SHIFT, _) => Id::Standard { locking: 0, single: code },
        _ => Id::Standard { locking: code, single: 0 },
    };
    match cursor.options.catalog.get(id) {
        Ok(_) => {
            cursor.explain(|| format!("0x{code:02X} ({})", name(code)));
            Some(code)
        }
        Err(error) => {
            cursor.explain(|| format!("ignored: {error}"));
            cursor.record.warn(NoticeKind::UnknownLanguage(error).into());
            None
        }
    }
}

/// The octets that [`write`] gives, or 0 if the header would have no element.
pub(super) fn length(concat: Option<Concat>, extras: &[u8], id: Id) -> usize {
    let concat = concat.map_or(0, |concat| 5 + usize::from(concat.is_wide));
    match concat + extras.len() + 3 * id.element_count() {
        0 => 0,
        elements => 1 + elements,
    }
}

/// Writes a header. `extras` are whole elements, which go between concatenation and language.
pub(super) fn write(concat: Option<Concat>, extras: &[u8], id: Id, out: &mut Vec<u8>) {
    out.push(length(concat, extras, id).saturating_sub(1) as u8);
    if let Some(Concat { reference, is_wide, total, number }) = concat {
        let [high, low] = reference.to_be_bytes();
        if is_wide {
            out.extend([CONCAT_16, 4, high, low, total, number]);
        } else {
            out.extend([CONCAT_8, 3, low, total, number]);
        }
    }
    out.extend_from_slice(extras);
    for (element, code) in [SINGLE_SHIFT, LOCKING_SHIFT].into_iter().zip(id.elements()) {
        if let Some(code) = code {
            out.extend([element, 1, code]);
        }
    }
}
