//! User data: an optional header, fill bits, and text.

use super::bare::{Ending, ending, lost_octets};
use super::cursor::Cursor;
use super::damage::Damage;
use super::dcs::{CharacterSet, Scheme};
use super::record::TextSource;
use super::warning::NoticeKind;
use super::{Basis, Coding, Fill, FrameError, Packing, ReadOptions, Record, Warning, header};
use crate::alphabet::{Alphabet, CR, Table};
use crate::codec::{octets_for, pack, septets_for, unpack};
use crate::wording::plural;

/// The byte order mark, as it starts UCS-2 whose low octets come first.
const LITTLE_ENDIAN_MARK: [u8; 2] = [0xFF, 0xFE];

/// The layout of user data, as its frame states it.
#[derive(Clone, Copy)]
pub(crate) struct Shape {
    /// The character set. If it is `None`, the header decides, and else the reader's setting.
    pub set: Option<CharacterSet>,
    pub has_header: bool,
    /// How septets are laid out. `None` means a septet per octet, or packed if an octet has its
    /// high bit set.
    pub packing: Option<Packing>,
    pub fill_bits: u8,
    pub extent: Extent,
}

impl Shape {
    pub(super) fn packed(set: CharacterSet, has_header: bool, extent: Extent) -> Self {
        Self { set: Some(set), has_header, packing: Some(Packing::Packed), fill_bits: 0, extent }
    }

    /// The shape of `octets` of user data outside a frame, by the reader's settings.
    #[inline]
    pub fn options(options: &ReadOptions, has_header: bool, octets: usize) -> Self {
        let is_unpacked_length = |length| length >= octets && octets_for(length) != octets;
        let packing = options.packing.or(match (options.scheme, options.length) {
            (Some(Scheme::Smpp(_)), _) => None,
            (Some(_), Some(length)) if length <= octets + 2 && is_unpacked_length(length) => None,
            _ => Some(Packing::Packed),
        });
        Self {
            set: options.scheme.map(Scheme::set),
            has_header,
            packing,
            fill_bits: if has_header { 0 } else { options.fill_bits },
            extent: options.length.map_or(Extent::Record, Extent::Counted),
        }
    }
}

/// Where the text ends.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Extent {
    /// After this many septets or octets, the header's among them.
    Counted(usize),
    /// At the end of the record, except for seven spare bits that only fill the last octet.
    Record,
    /// Before the filler of a CBS page.
    Page,
}

/// The byte order of UCS-2: as it is stated, unless the text starts with a little-endian mark.
#[derive(Debug)]
pub(crate) struct ByteOrder {
    is_stated_little: bool,
    /// Whether the text starts with the mark. It is `None` until the first unit has come.
    has_mark: Option<bool>,
}

impl ByteOrder {
    pub fn new(is_stated_little: bool) -> Self {
        Self { is_stated_little, has_mark: None }
    }

    /// Whether the rest of the text is known to be big-endian already.
    pub fn is_big_endian(&self) -> bool {
        self.has_mark == Some(false) && !self.is_stated_little
    }

    /// Puts the next `octets` of the text into big-endian order, and removes the mark. They are
    /// whole units, except at the end of the text.
    pub fn make_big_endian(&mut self, octets: &mut Vec<u8>) {
        if self.has_mark.is_none() && !octets.is_empty() {
            let has_mark = octets.starts_with(&LITTLE_ENDIAN_MARK);
            self.has_mark = Some(has_mark);
            if has_mark {
                octets.drain(..LITTLE_ENDIAN_MARK.len());
            }
        }
        if !self.is_big_endian() {
            octets.as_chunks_mut::<2>().0.iter_mut().for_each(|unit| unit.reverse());
        }
    }

    /// The warning for a mark that has overruled the stated order.
    pub fn warning(&self) -> Option<Warning> {
        let is_overruled = self.has_mark == Some(true) && !self.is_stated_little;
        is_overruled.then(|| NoticeKind::LittleEndian.into())
    }
}

/// Reads the rest of the cursor as user data of this `shape`, and gives the record its coding and
/// units.
#[inline]
pub(crate) fn read(cursor: &mut Cursor, mut shape: Shape) -> Result<(), FrameError> {
    let (start, data) = (cursor.offset(), cursor.rest());
    let error = |damage| FrameError::new("user data", start, damage);
    let is_header_forced =
        cursor.options.overrides && cursor.options.has_header == Some(true) && !data.is_empty();
    let has_header = (shape.has_header || is_header_forced) && shape.extent != Extent::Counted(0);
    let separate = cursor.options.header.as_deref().filter(|_| start == 0);
    let mut announced =
        separate.map(|octets| header::read_separate(octets, cursor)).transpose()?.flatten();
    if has_header {
        announced = header::read(cursor)?.or(announced);
    }
    let header_octets = cursor.offset() - start;
    let options = cursor.options;
    let (mut coding, mut basis) =
        options.choose(shape.set, announced, cursor.rest()).map_err(error)?;
    let is_little_endian = matches!(coding, Coding::Ucs2Le);
    if is_little_endian {
        coding = Alphabet::ucs2().into();
    }
    let table = coding.alphabet().and_then(Alphabet::table);
    let packing = options.packing.filter(|_| options.overrides).or(shape.packing);
    let is_packed = table.is_some()
        && packing.map_or_else(|| !cursor.rest().is_ascii(), |packing| packing == Packing::Packed);
    let is_unstated = packing.is_none() && options.coding.is_none() && basis != Basis::Header;
    // Packed text whose header was given separately may or may not have kept its fill bits.
    let may_have_fill =
        separate.is_some() && !has_header && shape.fill_bits == 0 && !options.overrides;
    if is_packed && (is_unstated || may_have_fill) {
        basis = Basis::Open;
    }
    cursor.record.source =
        TextSource { range: cursor.offset()..start + data.len(), is_packed, set: shape.set, basis };
    // A length that counts septets says nothing about octets, nor the other way round.
    if let (true, Extent::Counted(_), Some(set)) = (options.overrides, shape.extent, shape.set)
        && is_packed != (set == CharacterSet::Septets)
    {
        shape.extent = Extent::Record;
    }

    let lost_octets = if is_packed { lost_octets(shape.fill_bits) } else { 0 };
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
        let needed = if is_packed {
            octets_for(stated.saturating_add(septets_for(lost_octets))) - lost_octets
        } else {
            header_octets.saturating_add(wanted)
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
        text -= fill_at_end(table, &units, cursor.options.fill, cursor.record);
    }
    if let Some(alphabet) = coding.alphabet().filter(|_| shape.extent == Extent::Page) {
        text = without_page_filler(alphabet, &units[..text], is_little_endian);
    }

    if cursor.record.trace().is_some() {
        let fill_bits = if is_packed { header_units * 7 - header_octets * 8 } else { 0 };
        let fill_bits = fill_bits + (7 - lost_octets) % 7;
        trace_text(cursor, fill_bits, &coding, &plural(text, unit), &units[text..]);
    }
    units.truncate(text);
    if coding.is_ucs2() {
        let mut order = ByteOrder::new(is_little_endian);
        order.make_big_endian(&mut units);
        if let Some(warning) = order.warning() {
            cursor.record.warn(warning);
        }
    }
    cursor.record.coding = Some(coding);
    cursor.record.units = units;
    Ok(())
}

/// A fast path of [`read`], for the user data of most PDUs: it has no header, and is `length`
/// septets or octets that fill the cursor. Returns false, and does nothing, if more has to be done.
#[inline(always)]
pub(super) fn read_plain(cursor: &mut Cursor, set: CharacterSet, length: usize) -> bool {
    let (options, data) = (cursor.options, cursor.rest());
    if options.overrides || cursor.record.trace().is_some() {
        return false;
    }
    let range = cursor.offset()..cursor.offset() + data.len();
    let record = &mut *cursor.record;
    let alphabet = match set {
        CharacterSet::Septets if data.len() == octets_for(length) => {
            unpack(data, &mut record.units);
            record.units.truncate(length);
            options.septets()
        }
        CharacterSet::Ucs2 if data.len() == length && !data.starts_with(&LITTLE_ENDIAN_MARK) => {
            record.units.extend_from_slice(data);
            Alphabet::ucs2()
        }
        _ => return false,
    };
    record.source =
        TextSource { range, is_packed: !alphabet.is_ucs2(), set: Some(set), basis: Basis::Scheme };
    record.coding = Some(alphabet.into());
    true
}

/// Reads packed septets that have no header and no length into the units of `record`.
#[inline(always)]
pub(crate) fn read_packed(table: &Table, octets: &[u8], fill: Option<Fill>, record: &mut Record) {
    unpack(octets, &mut record.units);
    if record.units.len().is_multiple_of(8) && matches!(record.units.last(), Some(&0 | &CR)) {
        let mut units = std::mem::take(&mut record.units);
        units.truncate(units.len() - fill_at_end(table, &units, fill, record));
        record.units = units;
    }
    record.source = TextSource { range: 0..octets.len(), is_packed: true, ..TextSource::default() };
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
fn unpack_filled(fill_bits: u8, data: &[u8], units: &mut Vec<u8>) {
    // With that header put back, the first word is whole, and all later ones are in their places.
    let header_octets = lost_octets(fill_bits);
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

/// How many bytes of a page's units are text.
fn without_page_filler(alphabet: &Alphabet, units: &[u8], is_little_endian: bool) -> usize {
    let Some(table) = alphabet.table() else {
        // After a header of odd length, one octet of the page is spare.
        let is_swapped = is_little_endian || units.starts_with(&LITTLE_ENDIAN_MARK);
        let is_text =
            |unit: &[u8]| unit != [0, CR] && unit != [0, 0] && !(is_swapped && unit == [CR, 0]);
        return units.chunks_exact(2).rposition(is_text).map_or(0, |last| 2 * last + 2);
    };
    let text = units.iter().rposition(|&septet| septet != CR).map_or(0, |last| last + 1);
    // The first of the CRs may be the end of a shifted cell.
    text + usize::from(text < units.len() && ending(table, &units[..=text], None) != Ending::Fill)
}

/// Appends `septets` packed, after fill bits. `out` ends with a header of this many octets.
#[inline(always)]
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
