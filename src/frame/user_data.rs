//! User data: an optional header, fill bits, and text.

use super::bare::ends_in_fill;
use super::cursor::Cursor;
use super::dcs::Coding;
use super::fault::Damage;
use super::header::{self, Header};
use super::{Body, FrameError, Notice, Reader, Submessage};
use crate::alphabet::{Alphabet, CR, Id};
use crate::codec::{octets_for, pack, septets_for, unpack};
use crate::wording::plural;

/// What the frame says about its user data.
#[derive(Clone, Copy)]
pub(super) struct Shape {
    /// `None` leaves it to the header and then to the reader's alphabet.
    pub coding: Option<Coding>,
    pub has_header: bool,
    pub is_packed: bool,
    pub extent: Extent,
}

impl Shape {
    pub fn of_pdu(coding: Coding, has_header: bool, length: usize) -> Self {
        Self { coding: Some(coding), has_header, is_packed: true, extent: Extent::Counted(length) }
    }
}

/// Where the text ends.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Extent {
    /// After this many septets or octets, the header's among them.
    Counted(usize),
    /// With the record, but for seven spare bits.
    Record,
    /// Before the CRs that fill a CBS page.
    Page,
}

/// Reads all that the cursor has left into `submessage`.
pub(super) fn read(
    cursor: &mut Cursor,
    reader: &Reader,
    shape: Shape,
    submessage: &mut Submessage,
) -> Result<(), FrameError> {
    let (start, data) = (cursor.offset(), cursor.rest());
    let error = |damage| FrameError { field: "user data", offset: start, damage };
    if shape.coding == Some(Coding::Compressed) {
        return Err(error(Damage::Compressed));
    }
    let header = match shape.has_header && shape.extent != Extent::Counted(0) {
        true => header::read(cursor, &reader.catalog)?,
        false => Header::default(),
    };
    let header_octets = cursor.offset() - start;
    let (coding, alphabet) = choose(shape.coding, header.alphabet, &reader.alphabet);
    let is_packed = shape.is_packed && coding == Coding::Septets;
    let header_units =
        if coding == Coding::Septets { septets_for(header_octets) } else { header_octets };

    let mut units = Vec::new();
    if is_packed {
        unpack(data, &mut units);
        units.drain(..header_units.min(units.len()));
    } else {
        units.extend(cursor.rest());
    }

    let mut text = units.len();
    if let Extent::Counted(stated) = shape.extent {
        let unit = coding.unit();
        let wanted = stated
            .checked_sub(header_units)
            .ok_or_else(|| error(Damage::HeaderOverrun { header: header_units, stated, unit }))?;
        let needed = if is_packed { octets_for(stated) } else { header_octets + wanted };
        if needed > data.len() {
            let left = data.len();
            *cursor.damage = Some(error(match coding {
                Coding::Septets => Damage::SeptetsCutShort { stated, needed, left },
                _ => Damage::CutShort { needed, left },
            }));
        } else if needed < data.len() {
            cursor.notices.push(Notice::BeyondLength(data.len() - needed));
        }
        text = text.min(wanted);
    } else if let Some(table) = alphabet.as_ref().and_then(Alphabet::table)
        && is_packed
        && data.len() % 7 == 0
        && ends_in_fill(table, &units, reader.fill, cursor.notices)
    {
        text -= 1;
    }
    if let Some(alphabet) = alphabet.as_ref().filter(|_| shape.extent == Extent::Page) {
        text = without_page_filler(alphabet, &units[..text]);
    }

    let rest = cursor.offset()..start + data.len();
    let fill_bits = if is_packed { header_units * 7 - header_octets * 8 } else { 0 };
    if fill_bits > 0 && !rest.is_empty() {
        cursor.mark("fill bits", rest.start..rest.start + 1);
        cursor.explain(|| format!("the low {} of this octet", plural(fill_bits, "bit")));
    }
    cursor.mark(if alphabet.is_some() { "text" } else { "data" }, rest);
    cursor.explain(|| match &alphabet {
        Some(alphabet) => format!("{} in {}", plural(text, coding.unit()), alphabet.identity()),
        None => plural(text, "octet"),
    });
    if let Some(trace) = &mut cursor.trace {
        trace.filler = units[text..].to_vec();
    }

    units.truncate(text);
    submessage.concat = header.concat;
    submessage.body = match alphabet {
        Some(alphabet) => Body::Text(alphabet, units),
        None => Body::Data(units),
    };
    Ok(())
}

/// The frame's coding beats the header's language, which beats the reader's alphabet.
fn choose(
    stated: Option<Coding>,
    announced: Option<Alphabet>,
    assumed: &Alphabet,
) -> (Coding, Option<Alphabet>) {
    let assumes_ucs2 = assumed.identity() == Id::Ucs2;
    let unstated = if assumes_ucs2 && announced.is_none() { Coding::Ucs2 } else { Coding::Septets };
    let coding = stated.unwrap_or(unstated);
    let alphabet = match coding {
        Coding::Septets if assumes_ucs2 => Some(announced.unwrap_or_default()),
        Coding::Septets => Some(announced.unwrap_or_else(|| assumed.clone())),
        Coding::Ucs2 => Some(Alphabet::ucs2()),
        Coding::Octets | Coding::Compressed => None,
    };
    (coding, alphabet)
}

/// How many bytes of a page's units are text.
fn without_page_filler(alphabet: &Alphabet, units: &[u8]) -> usize {
    let Some(table) = alphabet.table() else {
        // After a header of odd length, one octet of the page is spare.
        let last = units.chunks_exact(2).rposition(|unit| unit != [0, CR]);
        return last.map_or(0, |last| 2 * last + 2);
    };
    let text = units.iter().rposition(|&septet| septet != CR).map_or(0, |last| last + 1);
    // The first of the CRs may be the end of a shifted cell.
    let is_text = |end| !ends_in_fill(table, &units[..end], None, &mut Vec::new());
    text + usize::from(text < units.len() && is_text(text + 1))
}

/// Appends `header` and `septets` packed, with fill bits between them.
pub(super) fn write_packed(header: &[u8], septets: &[u8], out: &mut Vec<u8>) {
    if header.is_empty() {
        return pack(septets, out);
    }
    // Zero septets hold the header's place, which leaves the fill bits zero.
    let mut all = vec![0; septets_for(header.len())];
    all.extend(septets);
    let start = out.len();
    pack(&all, out);
    out[start..][..header.len()].copy_from_slice(header);
}
