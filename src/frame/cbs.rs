//! Cell broadcast pages (TS 23.041, 9.4.1.2), and USSD strings, which share their coding schemes.

use super::cursor::Cursor;
use super::dcs::{BroadcastScheme, Coding};
use super::fault::Damage;
use super::user_data::{self, Extent, Shape};
use super::{Body, Concat, FrameError, Kind, Notice, Reader, Submessage};
use crate::alphabet::{Alphabet, CR};
use crate::codec::{decode, unpack};
use crate::wording::plural;

/// The octets of a page after its head.
pub(super) const CONTENT: usize = 82;
pub(crate) const MAX_PAGES: u8 = 15;

/// What names a broadcast message.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct PageHead {
    pub serial: u16,
    pub message_id: u16,
}

impl PageHead {
    pub(super) fn write(self, dcs: u8, concat: Option<Concat>, out: &mut Vec<u8>) {
        out.extend(self.serial.to_be_bytes());
        out.extend(self.message_id.to_be_bytes());
        out.extend([dcs, concat.map_or(0x11, |page| page.number << 4 | page.total)]);
    }
}

pub(super) fn read_page(
    cursor: &mut Cursor,
    reader: &Reader,
    submessage: &mut Submessage,
) -> Result<(), FrameError> {
    let serial = u16::from_be_bytes(cursor.array("serial number")?);
    cursor.explain(|| {
        let (scope, code, update) = (serial >> 14, serial >> 4 & 0x3FF, serial & 0xF);
        format!("{serial}: scope {scope}, message code {code}, update {update}")
    });
    let message_id = u16::from_be_bytes(cursor.array("message id")?);
    cursor.explain(|| message_id);
    let scheme = BroadcastScheme::new(cursor.octet("coding scheme")?);
    cursor.explain(|| scheme);
    let page = cursor.octet("page")?;
    let (number, total) = match (page >> 4, page & 0xF) {
        (0, _) | (_, 0) => (1, 1),
        page => page,
    };
    cursor.explain(|| format!("{number} of {total}"));
    if number > total {
        cursor.notices.push(Notice::BadPage(number, total));
    }

    let left = cursor.rest().len();
    if left > CONTENT {
        *cursor.damage = Some(cursor.error("content", Damage::Surplus { needed: CONTENT, left }));
        cursor.limit(CONTENT);
    }
    read_content(cursor, reader, scheme, true, Extent::Page, submessage)?;
    submessage.envelope.kind = Some(Kind::Page { serial, message_id });
    submessage.concat = (number <= total).then_some(Concat { total, number, ..Concat::default() });
    Ok(())
}

/// Reads what a coding scheme of TS 23.038 clause 5 describes.
pub(super) fn read_content(
    cursor: &mut Cursor,
    reader: &Reader,
    scheme: BroadcastScheme,
    is_packed: bool,
    extent: Extent,
    submessage: &mut Submessage,
) -> Result<(), FrameError> {
    let language_of = |septets: &[u8]| decode(septets, &Alphabet::default()).ok();
    let mut language = scheme.language.map(String::from);
    if scheme.has_prefix && scheme.coding == Coding::Ucs2 {
        let mut septets = Vec::new();
        unpack(cursor.take("language", 2)?, &mut septets);
        language = language_of(&septets);
        cursor.explain(|| language.clone().unwrap_or_default());
    }

    let shape =
        Shape { coding: Some(scheme.coding), has_header: scheme.has_header, is_packed, extent };
    user_data::read(cursor, reader, shape, submessage)?;

    // Two letters and a CR. If no text follows, that CR went with the filler.
    if let Body::Text(_, septets) = &mut submessage.body
        && scheme.has_prefix
        && scheme.coding == Coding::Septets
        && matches!(septets[..], [_, _] | [_, _, CR, ..])
    {
        language = language_of(&septets[..2]);
        septets.drain(..septets.len().min(3));
        cursor.explain(|| {
            let language = language.as_deref().unwrap_or_default();
            format!("language {language}, CR, and {}", plural(septets.len(), "septet"))
        });
    }
    submessage.envelope.language = language.map(Box::from);
    Ok(())
}
