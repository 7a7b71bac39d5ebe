//! Scoring how well the structure of a record fits the frame that it was parsed as.
//!
//! Evidence is counted in bits: random octets have a feature worth `n` bits about once in two to
//! the power of `n`. The language model counts in the same unit, so that `detect` can add the two.

use super::Frame;
use crate::alphabet::CR;
use crate::codec::unpack;
use crate::frame::cbs::{self, BroadcastForm};
use crate::frame::tpdu::{self, Evidence};
use crate::frame::{Address, BroadcastScheme, CharacterSet, Record, Wire, header, rp};

/// An octet that has its only valid value, such as a correct length.
const OCTET: i32 = 8;
/// Seven octets that are a date and a time.
const TIME_STAMP: i32 = 18;
/// A TP-PID and a TP-DCS that are both among the few in common use.
const USUAL_CODES: i32 = 12;
/// With this many bits, a valid frame need not be compared with bare text.
const CERTAIN: i32 = 32;

/// Octets that have been parsed as some frame.
#[derive(Clone, Copy)]
pub(crate) struct Parsed<'a> {
    pub octets: &'a [u8],
    pub record: &'a Record,
    /// What the parser noted about a TPDU.
    pub tpdu: &'a Evidence,
}

/// How well a record fits a frame.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Fit {
    pub bits: i32,
    pub strength: Strength,
}

/// The evidence that a record needs, besides its structure, to be accepted as a frame.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Strength {
    /// Nothing: text does not have this structure by chance.
    Certain,
    /// It must not score better as bare text.
    Valid,
    /// Its text has to add to the evidence, too.
    NeedsText,
    /// Its text is nearly all the evidence, so that taking it for the frame is a guess.
    OnlyText,
}

impl Fit {
    #[inline]
    fn new(bits: i32, is_valid: bool) -> Self {
        let strength = match bits {
            _ if !is_valid => Strength::NeedsText,
            CERTAIN.. => Strength::Certain,
            _ => Strength::Valid,
        };
        Self { bits, strength }
    }
}

/// A known command with a matching status does not occur by chance.
pub(super) fn of_smpp(_: Parsed) -> Option<Fit> {
    Some(Fit::new(10 * OCTET, true))
}

#[inline(always)]
pub(super) fn of_pdu(parsed: Parsed) -> Option<Fit> {
    let tpdu = parsed.octets.get(1 + usize::from(*parsed.octets.first()?)..)?;
    of_fields(Frame::Pdu, OCTET, Parsed { octets: tpdu, ..parsed })
}

#[inline]
pub(super) fn of_tpdu(parsed: Parsed) -> Option<Fit> {
    of_fields(Frame::Tpdu, 0, parsed)
}

pub(super) fn of_rp(parsed: Parsed) -> Option<Fit> {
    if rp::is_ack_or_error(parsed.octets) {
        // Its type, the id and the length of its element, and the first octet of a report.
        let fixed = if parsed.octets.len() > 4 { 4 * OCTET } else { 3 * OCTET };
        let bits = fixed + if parsed.tpdu.has_valid_time { TIME_STAMP } else { 0 };
        return parsed.tpdu.is_whole.then_some(Fit::new(bits, true));
    }
    // Its type, the address that is empty, the centre's, and a length around the TPDU's own.
    let nested = if parsed.tpdu.is_whole { OCTET } else { 0 };
    of_fields(Frame::Rp, 3 * OCTET + nested, parsed)
}

/// The fit of the TPDU in a PDU, a TPDU or RP-DATA, whose fields before the TPDU are worth
/// `prefix` bits. It may be damaged, so that the damage is reported.
#[inline(always)]
fn of_fields(frame: Frame, prefix: i32, Parsed { octets, record, tpdu }: Parsed) -> Option<Fit> {
    let envelope = &record.envelope;
    let smsc = envelope.smsc().and_then(Address::wire);
    let smsc_is = |test: fn(&Wire) -> bool| smsc.is_none_or(test);
    let Some(address) = envelope.from().or(envelope.to()).and_then(Address::wire) else {
        let is_valid = tpdu::is_report_or_command(octets) && smsc_is(Wire::is_ordinary_number);
        return is_valid.then_some(Fit::new(4 * OCTET, true));
    };
    let has_usual_codes = matches!(envelope.protocol_id(), Some(0 | 0x40..=0x47 | 0x7F))
        && matches!(tpdu.dcs, Some(0 | 4 | 8 | 0x10..=0x1B | 0xF0..=0xF7));
    let is_plain_number = || address.is_ordinary_number() && address.has_exact_length();
    // The fewer signs a record has, the more usual its other fields have to be. A TPDU has no
    // centre's address to be valid, so more is asked of it.
    let is_valid = match (frame, tpdu.is_whole, tpdu.has_valid_time) {
        (Frame::Tpdu, true, true) => address.is_plausible(),
        (Frame::Tpdu, false, true) => address.is_plausible() && address.is_long(),
        // Without its time stamps, little is left of a status report.
        (Frame::Tpdu, _, false) if tpdu::is_status_report(octets) => return None,
        (Frame::Tpdu, true, false) => {
            address.is_plausible() && has_usual_codes
                || (address.is_long() || matches!(tpdu.dcs, Some(0 | 4 | 8))) && is_plain_number()
        }
        (Frame::Tpdu, false, false) => has_usual_codes && address.is_long() && is_plain_number(),
        (_, true, true) => smsc_is(Wire::has_valid_type),
        (_, false, true) => smsc_is(Wire::is_plausible) && address.is_plausible(),
        (_, true, false) => smsc_is(Wire::is_ordinary_number) && address.is_plausible(),
        (_, false, false) => {
            smsc_is(Wire::is_ordinary_number) && address.is_ordinary_number() && address.is_long()
        }
    };
    // An odd type of address rules nothing out, if the rest is in order.
    if !(is_valid || tpdu.is_whole && (address.has_exact_length() || address.is_plausible())) {
        return None;
    }
    let signs = [
        (tpdu.is_whole, OCTET),
        (tpdu.has_valid_time, TIME_STAMP),
        (envelope.report().is_some_and(|it| it.discharged.is_some()), TIME_STAMP),
        (has_usual_codes, USUAL_CODES),
        (address.has_valid_type(), 4),
        (address.is_long(), 4),
        (smsc.is_some_and(Wire::is_long), 4),
        // This one is slow, and decides nothing beside a time stamp.
        (!tpdu.has_valid_time && address.is_ordinary_number(), OCTET),
        (!is_valid, -12),
    ];
    Some(Fit::new(prefix + sum(signs), is_valid))
}

pub(super) fn of_header(Parsed { octets, record, .. }: Parsed) -> Option<Fit> {
    let octets = header::at_start(octets)?;
    let unknown = || header::elements(octets).filter(|&(id, _)| !header::is_known(id));
    let known = header::elements(octets).count() - unknown().count();
    let signs = [
        // The header's length, and the id and the length of each element.
        (true, OCTET + 2 * OCTET * known as i32),
        (octets.first().is_some_and(|&id| header::is_known(id)), 4),
        (record.concat.is_some_and(|part| part.total <= 10), OCTET),
        (record.envelope.ports().is_some_and(|[to, _]| (256..10_000).contains(&to)), 4),
    ];
    let strength = if unknown().next().is_none() {
        Strength::Certain
    } else if unknown().all(|(id, value)| id <= 0x26 || value.len() <= 8) {
        Strength::Valid
    } else {
        // Text can add up like a run of long elements whose ids are not assigned.
        Strength::NeedsText
    };
    Some(Fit { bits: sum(signs), strength })
}

pub(super) fn of_broadcast(Parsed { octets, record, .. }: Parsed) -> Option<Fit> {
    /// Text does not end in this many bits of filler by chance.
    const PLAIN_FILLER: i32 = 21;
    match (BroadcastForm::of(octets), octets) {
        (BroadcastForm::Etws, [_, _, _, _, ..=9, 0 | 0x80, rest @ ..]) => match rest.len() {
            0 => Some(Fit::new(3 * OCTET, true)),
            50 => Some(Fit::new(3 * OCTET + 4, true)),
            _ => None,
        },
        (BroadcastForm::Page, &[_, _, _, _, dcs, page, ref content @ ..])
            if page >> 4 <= page & 0xF || page & 0xF == 0 =>
        {
            let scheme = BroadcastScheme(dcs);
            let filler = filler_bits(scheme, content);
            let has_header = scheme.has_header() && header::is_known_at_start(content);
            let signs = [
                (matches!(dcs, 0x00..=0x12 | 0x20..=0x24 | 0x48 | 0x90), 4),
                (page == 0x11, OCTET),
                (has_header, 3 * OCTET + 4),
            ];
            let mut fit = Fit::new(sum(signs) + filler, has_header || filler >= PLAIN_FILLER);
            // A page of a longer message is confirmed by the other pages, or reported as
            // incomplete.
            if !has_header && filler == 0 && !record.needs_others() {
                fit.strength = Strength::OnlyText;
            }
            Some(fit)
        }
        (BroadcastForm::Umts | BroadcastForm::Pages, _) => {
            let content = &octets[octets.len() - 1 - cbs::CONTENT..octets.len() - 1];
            let either = [BroadcastScheme::SEPTETS, BroadcastScheme::UCS2];
            let filler = either.map(|scheme| filler_bits(scheme, content)).into_iter().max()?;
            Some(Fit::new(OCTET + filler, filler >= PLAIN_FILLER))
        }
        _ => None,
    }
}

/// The bits of the signs that are there.
#[inline]
fn sum<const N: usize>(signs: [(bool, i32); N]) -> i32 {
    signs.iter().map(|&(is_there, bits)| i32::from(is_there) * bits).sum()
}

/// How many bits at the end of a page's content are the filler that `scheme` has.
fn filler_bits(scheme: BroadcastScheme, content: &[u8]) -> i32 {
    let ucs2 = || {
        let units = content.as_chunks::<2>().0.iter().rev();
        16 * units.take_while(|unit| matches!(unit, [0, CR | 0])).count() as i32
    };
    // After 93 septets come five bits: zeros, or the start of one more CR.
    let septets = || {
        let mut septets = Vec::new();
        if content.last().is_some_and(|last| matches!(last >> 3, 0 | CR)) {
            unpack(content, &mut septets);
        }
        7 * septets.iter().rev().take_while(|&&septet| septet == CR).count() as i32
    };
    match scheme.set() {
        CharacterSet::Septets if scheme.is_ambiguous() => septets().max(ucs2()),
        CharacterSet::Septets => septets(),
        CharacterSet::Ucs2 => ucs2(),
        _ => 0,
    }
}
