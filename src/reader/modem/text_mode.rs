//! A message in text mode (TS 27.005, 3.4), whose body is the text itself or its hex.

use super::{ModemCharset, octets_of};
use crate::alphabet::{Alphabet, CR};
use crate::codec::unpack;
use crate::detect::is_ucs2_in_hex;
use crate::frame::{
    Address, BroadcastScheme, CharacterSet, Concat, Envelope, Field, Frame, FrameError, Language,
    NoticeKind, Scheme, Trace, header, tpdu,
};
use crate::reader::{Reader, Series};

/// What the line before a message in text mode says about it.
#[derive(Clone, Debug, Default)]
pub(crate) struct TextModeFields {
    pub envelope: Envelope,
    pub concat: Option<Concat>,
    pub has_bad_time: bool,
    pub has_ucs2_address: bool,
    pub first_octet: Option<u8>,
    pub dcs: Option<u8>,
    /// The length of the text: in characters, or in octets if the text is in hex.
    pub length: Option<usize>,
    /// Whether the body has ended before that length.
    pub is_short: bool,
    /// Whether no body follows the line, as after a status report.
    pub has_no_body: bool,
}

pub(super) fn read(
    reader: &Reader,
    body: &[u8],
    charset: ModemCharset,
    fields: &TextModeFields,
    series: &mut Series,
) {
    series.record.reset(None, reader.traces);
    // The data of a command is a parameter for the service centre, and no message.
    let has_text = !fields.has_no_body && fields.envelope.command().is_none();
    let (language, body) = split_language(body, charset, fields);
    if has_text && !read_hex(reader, body, charset, fields, series) {
        charset.read_plain(body, &reader.options, &mut series.record);
    }

    let (record, mut envelope) = (&mut series.record, fields.envelope.clone());
    if let Some(trace) = record.trace_mut() {
        trace_fields(&envelope, trace);
    }
    envelope.ports = record.envelope.ports;
    match (fields.dcs, envelope.page) {
        (Some(dcs), None) => Scheme::Sms(dcs).describe(&mut envelope),
        (Some(dcs), Some(_)) => envelope.language = language.or(BroadcastScheme(dcs).language()),
        (None, _) => {}
    }
    if let Some(waiting) = record.envelope.waiting() {
        envelope.report_fields().waiting = Some(waiting);
    }
    if record.error().is_none() || record.coding.is_some() {
        record.envelope = envelope;
        record.concat = fields.concat.or(record.concat);
    }
    record.frame = None;
    if let Some(length) = fields.length.filter(|_| fields.is_short) {
        record.warn(NoticeKind::ShortBody(length).into());
    }
    if fields.has_bad_time {
        record.warn(NoticeKind::BadTime.into());
    }
}

/// Splits the body of a page into the language that its coding scheme puts first, and the rest.
fn split_language<'a>(
    body: &'a [u8],
    charset: ModemCharset,
    fields: &TextModeFields,
) -> (Option<Language>, &'a [u8]) {
    let from_hex = |digits: usize, letters: fn(&[u8]) -> Option<Vec<u8>>| {
        let (prefix, rest) = body.split_at_checked(digits)?;
        Some((letters(&octets_of(prefix)?)?, rest))
    };
    let split = match fields.envelope.page.and(fields.dcs).map(BroadcastScheme) {
        // Two septets, packed into the room of one character.
        Some(BroadcastScheme::PREFIXED_UCS2) => from_hex(4, |octets| {
            let mut letters = Vec::new();
            unpack(octets, &mut letters);
            Some(letters)
        }),
        // Two letters and a CR, in the modem's character set.
        Some(BroadcastScheme::PREFIXED_SEPTETS) => match (body, charset) {
            ([a, b, b'\n', rest @ ..], _) => Some((vec![*a, *b], rest)),
            (_, ModemCharset::Hex) => {
                from_hex(6, |octets| Some(octets.strip_suffix(&[CR])?.into()))
            }
            _ => from_hex(12, |octets| match *octets {
                [0, a, 0, b, 0, CR] => Some(vec![a, b]),
                _ => None,
            }),
        },
        _ => None,
    };
    let split = split
        .and_then(|(letters, rest)| Some((Language::new(str::from_utf8(&letters).ok()?)?, rest)));
    split.map_or((None, body), |(language, rest)| (Some(language), rest))
}

/// Puts the fields of the modem's line before those of the user data.
fn trace_fields(envelope: &Envelope, trace: &mut Trace) {
    trace.title = "message in text mode";
    let address = |name, it: &Option<Address>| it.as_ref().map(|it| (name, it.to_string()));
    let fields = [
        address("sender", &envelope.from),
        address("recipient", &envelope.to),
        envelope.time.map(|time| ("time stamp", time.to_string())),
        envelope.report().map(|report| ("status", report.status().to_string())),
    ];
    let fields = fields.into_iter().flatten().map(|(name, it)| Field::new(name, 0..0, it));
    trace.fields.splice(..0, fields);
}

/// Reads `body` as user data in hex, and returns true. Returns false if `body` is the message
/// itself.
fn read_hex(
    reader: &Reader,
    body: &[u8],
    charset: ModemCharset,
    fields: &TextModeFields,
    series: &mut Series,
) -> bool {
    let digits = body.trim_ascii();
    let digits =
        digits.strip_prefix(b"\"").map_or(digits, |it| it.strip_suffix(b"\"").unwrap_or(it));
    let Some(mut octets) = octets_of(digits) else { return false };
    let Some((scheme, has_header)) = layout(fields, digits, &octets, charset, reader) else {
        return false;
    };
    let header_length = if has_header { 1 + usize::from(octets[0]) } else { 0 };
    let is_ucs2 = scheme.set() == CharacterSet::Ucs2;
    let cut = digits.len().saturating_sub(2 * header_length) % if is_ucs2 { 4 } else { 2 };
    octets.truncate((digits.len() - cut) / 2);
    // A page is filled up with CRs or NULs.
    while fields.envelope.page.is_some() && is_ucs2 && matches!(octets[..], [.., 0, CR | 0]) {
        octets.truncate(octets.len() - 2);
    }

    let mut reader = reader.clone().udhi(has_header);
    reader.options.scheme = Some(scheme);
    reader.parse_and_score(Frame::UserData, &octets, series);
    if cut > 0 {
        series.record.findings().error = Some(FrameError::cut_hex(octets.len()));
    }
    true
}

/// The coding of the `octets` that `digits` stand for, and whether they start with a header. `None`
/// if the digits are the text itself.
fn layout(
    fields: &TextModeFields,
    digits: &[u8],
    octets: &[u8],
    charset: ModemCharset,
    reader: &Reader,
) -> Option<(Scheme, bool)> {
    // Like SMPP's default, a modem's hex is a septet per octet unless it has high bits.
    let (septets, ucs2) = (Scheme::Smpp(0), Scheme::Sms(8));
    let stated = fields.dcs.map(|dcs| match fields.envelope.page {
        Some(_) => BroadcastScheme(dcs).set(),
        None => Scheme::Sms(dcs).set(),
    });
    let is_stated_ucs2 = reader.options.coding == Some(Alphabet::ucs2().into())
        || charset == ModemCharset::Ucs2
        || stated == Some(CharacterSet::Ucs2)
        || fields.has_ucs2_address;
    let has_header = fields.first_octet.is_some_and(|first| first & tpdu::HAS_HEADER != 0)
        && header::at_start(octets).is_some();
    // A 7-bit message is as long as its header says, unless the modem shows it in hex.
    let is_plain_text = stated == Some(CharacterSet::Septets)
        && fields.length.is_none_or(|length| length == digits.len());
    let is_whole = digits.len().is_multiple_of(4);
    let looks_like_ucs2 =
        || is_ucs2_in_hex(&octets[..octets.len() & !1]) && (is_whole || octets.len() >= 12);
    Some(match stated {
        Some(CharacterSet::Octets) if digits.len().is_multiple_of(2) => {
            (Scheme::Sms(4), has_header)
        }
        Some(CharacterSet::Compressed) => (Scheme::Sms(0x20), has_header),
        Some(CharacterSet::Ucs2) if has_header => (ucs2, true),
        Some(_) if has_header => (septets, true),
        _ if is_stated_ucs2
            && (is_whole
                || looks_like_ucs2()
                || stated == Some(CharacterSet::Ucs2) && digits.len() > 4)
            && !header::is_known_at_start(octets) =>
        {
            (ucs2, false)
        }
        // Some modems leave the header in a part of a long message, and do not say so.
        _ if digits.len() > 24 && header::is_known_at_start(octets) => (
            if is_stated_ucs2 || is_ucs2_in_hex(&octets[1 + usize::from(octets[0])..]) {
                ucs2
            } else {
                septets
            },
            true,
        ),
        _ if is_stated_ucs2 && is_whole || !is_plain_text && looks_like_ucs2() => (ucs2, false),
        _ if charset == ModemCharset::Hex && digits.len() > 1 => (septets, false),
        _ => return None,
    })
}
