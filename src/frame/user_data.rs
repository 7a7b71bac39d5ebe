//! User data: an optional header, fill bits, and text.

use super::bare::{Ending, ending};
use super::cursor::Cursor;
use super::dcs::{CharacterSet, Scheme};
use super::fault::{Damage, Oddity};
use super::{Assumed, Coding, Fill, FrameError, Packing, Record, Warning, header};
use crate::alphabet::{Alphabet, CR, Table};
use crate::codec::{octets_for, pack, septets_for, unpack};
use crate::traits::BIT;
use crate::weigh::MAX_BYTES;
use crate::wording::plural;

/// What the frame says about its user data.
#[derive(Clone, Copy)]
pub(crate) struct Shape {
    /// `None` leaves it to the header and then to the reader.
    pub set: Option<CharacterSet>,
    pub has_header: bool,
    /// `None` is unpacked, unless only packed reads as text.
    pub packing: Option<Packing>,
    pub fill_bits: u8,
    pub extent: Extent,
}

impl Shape {
    pub(super) fn packed(set: CharacterSet, has_header: bool, extent: Extent) -> Self {
        Self { set: Some(set), has_header, packing: Some(Packing::Packed), fill_bits: 0, extent }
    }

    /// The shape of `octets` of user data outside a frame, by what the reader was told.
    #[inline]
    pub fn assumed(assumed: &Assumed, has_header: bool, octets: usize) -> Self {
        let is_unpacked_length = |length| length >= octets && octets_for(length) != octets;
        let packing = assumed.packing.or(match (assumed.scheme, assumed.length) {
            (Some(Scheme::Smpp(_)), _) => None,
            (Some(_), Some(length)) if length <= octets + 2 && is_unpacked_length(length) => None,
            _ => Some(Packing::Packed),
        });
        Self {
            set: assumed.scheme.map(Scheme::set),
            has_header,
            packing,
            fill_bits: if has_header { 0 } else { assumed.fill_bits },
            extent: assumed.length.map_or(Extent::Record, Extent::Counted),
        }
    }
}

/// Where the text ends.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Extent {
    /// After this many septets or octets, the header's among them.
    Counted(usize),
    /// With the record, but for seven spare bits.
    Record,
    /// Before the filler of a CBS page.
    Page,
}

/// Reads all that the cursor has left.
#[inline]
pub(crate) fn read(cursor: &mut Cursor, shape: Shape) -> Result<(), FrameError> {
    let (start, data) = (cursor.offset(), cursor.rest());
    let error = |damage| FrameError::new("user data", start, damage);
    let has_header = shape.has_header && shape.extent != Extent::Counted(0);
    let announced = if has_header { header::read(cursor)? } else { None };
    let header_octets = cursor.offset() - start;
    let coding = choose(shape.set, announced, cursor.assumed).map_err(error)?;

    let table = coding.alphabet().and_then(Alphabet::table);
    let is_packed = table.is_some()
        && shape.packing.map_or_else(
            || only_packed_is_text(&coding, data, header_octets),
            |packing| packing == Packing::Packed,
        );
    // Fill bits stand where a header of 1 to 6 octets was taken away.
    let lost_octets = if is_packed { (7 - usize::from(shape.fill_bits)) % 7 } else { 0 };
    let header_units = if table.is_some() { septets_for(header_octets) } else { header_octets };
    let mut units = std::mem::take(&mut cursor.record.units);
    units.clear();
    match (is_packed, lost_octets) {
        (true, 0) => unpack_after(header_octets, data, &mut units),
        (true, _) => unpack_filled(shape.fill_bits, data, &mut units),
        (false, _) => units.extend_from_slice(cursor.rest()),
    }

    let unit = if table.is_some() { "septet" } else { "octet" };
    let mut text = units.len();
    if let Extent::Counted(stated) = shape.extent {
        let wanted = stated
            .checked_sub(header_units)
            .ok_or_else(|| error(Damage::HeaderOverrun { header: header_units, stated, unit }))?;
        let needed = match is_packed {
            true => octets_for(stated.saturating_add(septets_for(lost_octets))) - lost_octets,
            false => header_octets.saturating_add(wanted),
        };
        let left = data.len();
        if needed > left {
            cursor.record.findings().error = Some(error(match table {
                Some(_) => Damage::SeptetsCutShort { stated, needed, left },
                None => Damage::CutShort { needed, left },
            }));
        } else if needed < left {
            cursor.record.warn(Warning::BeyondLength(left - needed));
        }
        text = text.min(wanted);
    } else if let Some(table) = table.filter(|_| is_packed && (lost_octets + data.len()) % 7 == 0) {
        text -= fill_at_end(table, &units, cursor.assumed.fill, cursor.record);
    }
    if let Some(alphabet) = coding.alphabet().filter(|_| shape.extent == Extent::Page) {
        text = without_page_filler(alphabet, &units[..text]);
    }

    if cursor.record.trace().is_some() {
        let fill_bits = if is_packed { header_units * 7 - header_octets * 8 } else { 0 };
        let fill_bits = fill_bits + (7 - lost_octets) % 7;
        trace_text(cursor, fill_bits, &coding, &plural(text, unit), &units[text..]);
    }
    units.truncate(text);
    if table.is_none() && coding.alphabet().is_some() && units.starts_with(&[0xFF, 0xFE]) {
        units.drain(..2);
        units.as_chunks_mut::<2>().0.iter_mut().for_each(|unit| unit.reverse());
        cursor.record.warn(Oddity::LittleEndian.into());
    }
    (cursor.record.coding, cursor.record.units) = (Some(coding), units);
    Ok(())
}

/// Reads packed septets that have no header and no length into the units of `record`.
#[inline]
pub(crate) fn read_packed(table: &Table, octets: &[u8], fill: Option<Fill>, record: &mut Record) {
    let mut units = std::mem::take(&mut record.units);
    unpack(octets, &mut units);
    if matches!(units.last(), Some(&0 | &CR)) && octets.len().is_multiple_of(7) {
        units.truncate(units.len() - fill_at_end(table, &units, fill, record));
    }
    record.units = units;
}

/// How many of `septets`, which end on an octet boundary, are fill.
fn fill_at_end(table: &Table, septets: &[u8], fill: Option<Fill>, record: &mut Record) -> usize {
    let ending = ending(table, septets, fill);
    if ending == Ending::Either {
        record.warn(Warning::MaybeFill);
    }
    usize::from(ending == Ending::Fill)
}

/// The septets of `data` after a header of this many octets and its fill bits.
#[inline]
fn unpack_after(header_octets: usize, data: &[u8], units: &mut Vec<u8>) {
    unpack(data, units);
    if header_octets > 0 {
        units.drain(..septets_for(header_octets).min(units.len()));
    }
}

/// The septets of `data`, which starts with this many fill bits, as it would after a header.
pub(crate) fn unpack_filled(fill_bits: u8, data: &[u8], units: &mut Vec<u8>) {
    // With that header put back, the first word is whole, and all later ones are in their places.
    let header_octets = (7 - usize::from(fill_bits)) % 7;
    let (head, rest) = data.split_at(data.len().min(7 - header_octets));
    let mut word = [0; 7];
    word[header_octets..][..head.len()].copy_from_slice(head);
    unpack_after(header_octets, &word[..header_octets + head.len()], units);
    unpack(rest, units);
}

#[cold]
fn trace_text(cursor: &mut Cursor, fill_bits: usize, coding: &Coding, length: &str, filler: &[u8]) {
    let rest = cursor.offset()..cursor.offset() + cursor.rest().len();
    if fill_bits > 0 && !rest.is_empty() {
        cursor.mark("fill bits", rest.start..rest.start + 1);
        cursor.explain(|| format!("the low {} of this octet", plural(fill_bits, "bit")));
    }
    cursor.mark(if *coding == Coding::Data { "data" } else { "text" }, rest);
    cursor.explain(|| match coding {
        Coding::Data => length.into(),
        _ => format!("{length} in {}", coding.describe()),
    });
    if let Some(trace) = cursor.record.trace_mut() {
        trace.filler = filler.into();
    }
}

/// The frame's character set beats the header's language, which beats what the reader was told.
#[inline]
fn choose(
    stated: Option<CharacterSet>,
    announced: Option<Alphabet>,
    assumed: &Assumed,
) -> Result<Coding, Damage> {
    let charset = || assumed.coding.clone().filter(Coding::is_charset);
    Ok(match (stated, announced) {
        (None | Some(CharacterSet::Septets | CharacterSet::CentreDefault), Some(alphabet)) => {
            alphabet.into()
        }
        (None, None) => assumed.coding.clone().unwrap_or_else(|| Alphabet::default().into()),
        (Some(CharacterSet::Septets), None) => assumed.septets().into(),
        (Some(CharacterSet::CentreDefault), None) => {
            charset().unwrap_or_else(|| assumed.septets().into())
        }
        (Some(CharacterSet::Ucs2), _) => Alphabet::ucs2().into(),
        (Some(CharacterSet::Octets), _) => charset().unwrap_or(Coding::Data),
        (Some(CharacterSet::Ascii), _) => charset().unwrap_or(Coding::Ascii),
        (Some(CharacterSet::Latin1), _) => charset().unwrap_or(Coding::Latin1),
        (Some(CharacterSet::Compressed), _) => return Err(Damage::Compressed),
        (Some(CharacterSet::Unknown(value)), _) => return Err(Damage::DataCoding(value)),
    })
}

/// Whether `data` is text when packed, and not as a septet per octet.
fn only_packed_is_text(coding: &Coding, data: &[u8], header_octets: usize) -> bool {
    let data = &data[..data.len().min(MAX_BYTES / 2)];
    let mut septets = Vec::new();
    unpack_after(header_octets, data, &mut septets);
    if data.len().is_multiple_of(7) && matches!(septets.last(), Some(&0 | &CR)) {
        septets.pop();
    }
    let Some(packed) = coding.weigh(&septets) else { return false };
    let cost = packed.cost();
    match coding.weigh(&data[header_octets..]) {
        // With a high bit in it, it is packed or it is an error. Then passing for text will do.
        None => cost <= (7 * septets.len() as i32 + 8) * BIT,
        Some(unpacked) => cost + 8 * BIT < unpacked.cost(),
    }
}

/// How many bytes of a page's units are text.
fn without_page_filler(alphabet: &Alphabet, units: &[u8]) -> usize {
    let Some(table) = alphabet.table() else {
        // After a header of odd length, one octet of the page is spare.
        let is_swapped = units.starts_with(&[0xFF, 0xFE]);
        let is_text =
            |unit: &[u8]| unit != [0, CR] && unit != [0, 0] && !(is_swapped && unit == [CR, 0]);
        return units.chunks_exact(2).rposition(is_text).map_or(0, |last| 2 * last + 2);
    };
    let text = units.iter().rposition(|&septet| septet != CR).map_or(0, |last| last + 1);
    // The first of the CRs may be the end of a shifted cell.
    text + usize::from(text < units.len() && ending(table, &units[..=text], None) != Ending::Fill)
}

/// Appends `septets` packed, after fill bits. `out` ends with a header of this many octets.
pub(super) fn write_packed(header_octets: usize, septets: &[u8], out: &mut Vec<u8>) {
    if header_octets == 0 {
        return pack(septets, out);
    }
    // Zero septets hold the header's place, which leaves the fill bits zero.
    let mut all = vec![0; septets_for(header_octets)];
    all.extend(septets);
    let end = out.len();
    pack(&all, out);
    out.drain(end..end + header_octets);
}
