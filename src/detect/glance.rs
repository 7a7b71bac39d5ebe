//! The quick look that nearly all correct text passes, so that it is never weighed in full.

use crate::frame::{Coding, Frame, Record, header};
use crate::model::{BIT, Profile};

/// Added to an alphabet's limit, since a short text cannot be shown to be wrong anyway.
const SLACK: i32 = 6 * BIT;
/// So many septets at the start have a limit of their own, since the fields of an unnoticed frame
/// can stand before a long text that reads well.
const HEAD: usize = 24;
const PLAIN_HEAD: i32 = 8 * BIT * HEAD as i32;

/// Whether `record`, which was read from `octets`, is text with no sign against it.
#[inline]
pub(super) fn is_plainly_text(octets: &[u8], record: &Record) -> bool {
    let Some(Coding::Alphabet(alphabet)) = &record.coding else { return false };
    let Some(table) = alphabet.table() else { return is_plainly_ucs2(&record.units) };
    let Some(profile) = Profile::of(table) else { return false };
    let septets = &record.units[..record.units.len().min(super::SAMPLE)];
    let cost = profile.glance(septets);
    cost < profile.plain_limit * septets.len() as i32 + SLACK
        && (cost < PLAIN_HEAD || profile.glance(&septets[..septets.len().min(HEAD)]) < PLAIN_HEAD)
        && !has_odd_layout(octets, record)
}

/// Whether the octets of septets hint at another layout, however well the text reads.
#[inline]
pub(super) fn has_odd_layout(octets: &[u8], record: &Record) -> bool {
    let text = octets.get(record.source.range.clone()).unwrap_or_default();
    // Packed text has high bits, nearly always in its first eight octets. Unpacked text has none.
    let is_ascii = text.first_chunk::<8>().is_none_or(|start| start.is_ascii()) && text.is_ascii();
    (if record.source.is_packed { is_ascii && text.len() > 3 } else { !is_ascii })
        || text.starts_with(&[0, 0])
        // Fill bits keep the text after a header on septet boundaries. So it reads well even if the
        // header is taken for text.
        || record.source.range.start == 0 && record.frame != Some(Frame::Udh) && header::at_start(octets).is_some()
}

/// Whether UCS-2 starts with Latin and at most one other alphabetic script. No other coding has so
/// many equal octets below 0x20 at even offsets.
#[inline]
fn is_plainly_ucs2(octets: &[u8]) -> bool {
    const UNITS: usize = 8;
    let (units, odd) = octets.as_chunks::<2>();
    let units = &units[..units.len().min(UNITS)];
    let script =
        units.iter().fold(0, |script, &[high, _]| if high < 0x20 { script | high } else { script });
    let is_plain = |&&[high, low]: &&[u8; 2]| if high == 0 { low >= 0x20 } else { high == script };
    odd.is_empty() && 4 * units.iter().filter(is_plain).count() >= 3 * units.len()
}
