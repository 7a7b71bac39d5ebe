//! Reading a page (9.4.1.2), pages that are carried together (9.4.2.2), and ETWS (9.4.1.3).

use super::{CONTENT, HEAD, MAX_PAGES};
use crate::alphabet::CR;
use crate::codec::{DecodeOptions, unpack};
use crate::frame::cursor::Cursor;
use crate::frame::damage::Damage;
use crate::frame::dcs::{BroadcastScheme, CharacterSet};
use crate::frame::envelope::PageId;
use crate::frame::user_data::{self, Extent, Shape};
use crate::frame::warning::NoticeKind;
use crate::frame::{Basis, Coding, Concat, FrameError, Hazard, Kind, Language};
use crate::wording::plural;

/// The longest primary notification.
const ETWS: usize = 56;

/// The ways in which a broadcast is carried.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum BroadcastForm {
    Page,
    Etws,
    /// A head, a page count, and each page with its length, as 3G has it.
    Umts,
    /// The same without the head, as in SIB12 of LTE.
    Pages,
}

impl BroadcastForm {
    /// The form that the length and the counts of `octets` point to.
    #[inline]
    pub fn of(octets: &[u8]) -> Self {
        let are_pages = |octets: &[u8]| match octets {
            [count @ 1..=MAX_PAGES, pages @ ..] => {
                pages.len() == usize::from(*count) * (CONTENT + 1)
                    && pages.chunks(CONTENT + 1).all(|page| usize::from(page[CONTENT]) <= CONTENT)
            }
            _ => false,
        };
        match octets {
            [_, _, 0x11, 0..=7, _, _, ..] if octets.len() <= ETWS => Self::Etws,
            _ if octets.len() <= CONTENT => Self::Page,
            [1, ..] if are_pages(&octets[HEAD..]) => Self::Umts,
            _ if are_pages(octets) => Self::Pages,
            _ => Self::Page,
        }
    }
}

pub(crate) fn read(cursor: &mut Cursor, form: BroadcastForm) -> Result<(), FrameError> {
    cursor.record.envelope.kind = Some(Kind::Broadcast);
    match form {
        BroadcastForm::Page => read_page(cursor),
        BroadcastForm::Etws => read_etws(cursor),
        BroadcastForm::Umts => {
            cursor.title("CBS message of 3G");
            cursor.octet("message type")?;
            cursor.explain(|| "CBS message");
            let (message_id, serial) = (read_message_id(cursor)?, read_serial(cursor)?);
            let scheme = read_scheme(cursor)?;
            cursor.record.envelope.page = Some(PageId { serial, message_id, dcs: scheme.0 });
            read_pages(cursor, Some(scheme))
        }
        BroadcastForm::Pages => {
            cursor.title("CBS pages of LTE");
            read_pages(cursor, None)
        }
    }
}

fn read_serial(cursor: &mut Cursor) -> Result<u16, FrameError> {
    let serial = u16::from_be_bytes(cursor.array("serial number")?);
    cursor.explain(|| {
        let (scope, code, update) = (serial >> 14, serial >> 4 & 0x3FF, serial & 0xF);
        format!("{serial}: scope {scope}, message code {code}, update {update}")
    });
    Ok(serial)
}

fn read_message_id(cursor: &mut Cursor) -> Result<u16, FrameError> {
    let message_id = u16::from_be_bytes(cursor.array("message id")?);
    cursor.explain(|| message_id);
    Ok(message_id)
}

fn read_scheme(cursor: &mut Cursor) -> Result<BroadcastScheme, FrameError> {
    let scheme = BroadcastScheme(cursor.octet("coding scheme")?);
    cursor.explain(|| scheme);
    Ok(scheme)
}

fn read_etws(cursor: &mut Cursor) -> Result<(), FrameError> {
    use Hazard::*;
    cursor.title("ETWS primary notification");
    let (serial, message_id) = (read_serial(cursor)?, read_message_id(cursor)?);
    let [kind, _] = cursor.array("warning type")?;
    let hazards = [Earthquake, Tsunami, EarthquakeAndTsunami, Test];
    let hazard = hazards.get(usize::from(kind >> 1)).copied().unwrap_or(Other);
    cursor.explain(|| hazard.name());
    cursor.take_rest("security");
    cursor.record.envelope.kind = Some(Kind::Etws(hazard));
    cursor.record.envelope.page = Some(PageId { serial, message_id, dcs: 0 });
    Ok(())
}

fn read_page(cursor: &mut Cursor) -> Result<(), FrameError> {
    cursor.title("CBS page");
    let (serial, message_id) = (read_serial(cursor)?, read_message_id(cursor)?);
    let scheme = read_scheme(cursor)?;
    let page = cursor.octet("page")?;
    let (number, total) = match (page >> 4, page & 0xF) {
        (0, _) | (_, 0) => (1, 1),
        page => page,
    };
    cursor.explain(|| format!("{number} of {total}"));
    if number > total {
        cursor.record.warn(NoticeKind::BadPage(number, total).into());
    }

    let left = cursor.rest().len();
    if left > CONTENT {
        cursor.damaged("content", Damage::Surplus { needed: CONTENT, left });
    }
    cursor.within(CONTENT, |cursor| read_page_text(cursor, Some(scheme)))?;
    cursor.record.envelope.page = Some(PageId { serial, message_id, dcs: scheme.0 });
    cursor.record.concat =
        (number <= total).then_some(Concat { total, number, ..Concat::default() });
    Ok(())
}

/// Reads a page count and that many pages, which [`BroadcastForm::of`] has found to be there, as
/// one text.
fn read_pages(cursor: &mut Cursor, scheme: Option<BroadcastScheme>) -> Result<(), FrameError> {
    let count = cursor.octet("page count")?;
    cursor.explain(|| plural(count, "page"));
    let used = |rest: &[u8]| rest.get(CONTENT).map_or(0, |&length| usize::from(length));

    let mut pages = Vec::new();
    for _ in 0..count {
        let length = used(cursor.rest());
        cursor.within(length, |cursor| read_page_text(cursor, scheme))?;
        cursor.within(CONTENT - length, |cursor| cursor.take_rest("padding"));
        cursor.octet("page length")?;
        cursor.explain(|| plural(length, "octet"));
        let units = std::mem::take(&mut cursor.record.units);
        pages.extend(cursor.record.coding.take().map(|coding| (coding, units)));
    }

    let record = &mut *cursor.record;
    record.pages = count;
    record.concat = None;
    if pages.array_windows().all(|[(coding, _), (next, _)]| coding == next) {
        record.units = pages.iter().flat_map(|(_, units)| units).copied().collect();
        record.coding = pages.pop().map(|(coding, _)| coding);
    } else {
        // Each page's header may name another alphabet, and a record has only one coding.
        let mut text = String::new();
        for (coding, units) in pages {
            let _ = coding.decode(&units, DecodeOptions::default(), &mut text);
        }
        record.coding = Some(Coding::Utf8);
        record.units = text.into_bytes();
    }
    Ok(())
}

/// Reads the 82 octets of a page. LTE carries the scheme apart from the pages, so there is none.
fn read_page_text(cursor: &mut Cursor, scheme: Option<BroadcastScheme>) -> Result<(), FrameError> {
    let is_open = scheme.map_or(cursor.options.coding.is_none(), BroadcastScheme::is_ambiguous);
    let shape = Shape {
        set: scheme.map(BroadcastScheme::set),
        ..Shape::packed(
            CharacterSet::Septets,
            scheme.is_some_and(|it| it.has_header()),
            Extent::Page,
        )
    };
    read_content(cursor, scheme.unwrap_or(BroadcastScheme::SEPTETS), shape)?;
    if is_open {
        cursor.record.source.basis = Basis::Open;
    }
    Ok(())
}

/// Reads text of this shape, and takes out the language that `scheme` puts before it.
pub(crate) fn read_content(
    cursor: &mut Cursor,
    scheme: BroadcastScheme,
    shape: Shape,
) -> Result<(), FrameError> {
    let mut language = scheme.language();
    if matches!(scheme, BroadcastScheme::PREFIXED_UCS2 | BroadcastScheme::THREE_LETTER_UCS2) {
        let prefix = cursor.array("language")?;
        let mut letters = Vec::new();
        if scheme == BroadcastScheme::PREFIXED_UCS2 {
            unpack(&prefix, &mut letters);
        } else {
            let bits = u16::from_be_bytes(prefix);
            letters.extend([11, 6, 1].map(|shift| b'a' + (bits >> shift & 0x1F) as u8));
        }
        language = Language::from_letters(&letters);
        cursor.explain(|| language.as_ref().map_or("not letters", Language::as_str));
    }

    user_data::read(cursor, shape)?;

    // Two letters and a CR. If no text follows, that CR was dropped as filler.
    let record = &mut *cursor.record;
    if scheme == BroadcastScheme::PREFIXED_SEPTETS
        && record.coding.as_ref().is_some_and(Coding::is_septets)
        && matches!(record.units[..], [_, _] | [_, _, CR, ..])
    {
        language = Language::from_letters(&record.units[..2]);
        record.units.drain(..record.units.len().min(3));
        let text = plural(record.units.len(), "septet");
        cursor.explain(|| match language {
            Some(language) => format!("language {}, CR, and {text}", language.as_str()),
            None => format!("no language, CR, and {text}"),
        });
    }
    let envelope = &mut cursor.record.envelope;
    envelope.language = envelope.language.or(language);
    envelope.class = scheme.class();
    Ok(())
}
