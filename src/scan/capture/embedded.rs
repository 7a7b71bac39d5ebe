//! Finding an RP-DATA, a TPDU or a USSD string inside a protocol that is not parsed.
//!
//! Each has to fill exactly the length before it. Random octets do that about once in 10,000
//! places, so the fields have to be valid too. Each valid field counts for the bits that chance
//! would need to get it right. The text is never looked at.

use std::ops::Range;

use super::sink::Content;
use crate::codec::octets_for;
use crate::frame::tpdu::{DELIVER, STATUS_REPORT, SUBMIT};
use crate::frame::{CharacterSet, Frame, Scheme, Timestamp};

/// The most octets from the first that [`find`] looks at to the end of what it finds.
pub(super) const REACH: usize = 12 + 255;

/// The most semi-octets of an address. The standard has 20, and some networks exceed that.
const MAX_DIGITS: u8 = 24;

/// The bits that a TPDU needs beside its lengths.
const NEEDED_FOR_TPDU: u32 = 26;
/// The bits that RP-DATA needs beside its lengths, of which it has more.
const NEEDED_FOR_RP: u32 = 12;
/// The bits of an address that is a telephone number, and not a few octets that happen to fit.
const FULL_NUMBER: u32 = 9;
/// The bits for a valid time stamp.
const TIME: u32 = 17;

/// The first message in `payload` that starts after `from`.
pub(super) fn find(payload: &[u8], from: usize) -> Option<(Content, Range<usize>)> {
    // As a pass of its own, the quick test is compiled to vector instructions.
    let marks: Vec<u8> = payload.get(from..)?.windows(5).map(|it| may_start(it).into()).collect();
    memchr::memchr_iter(1, &marks).find_map(|offset| {
        let start = from + 1 + offset;
        let (before, rest) = payload.split_at(start);
        if let Some((dcs, string)) = ussd(before, rest) {
            return Some((Content::Ussd(dcs), start + string.start..start + string.end));
        }
        if let Some((content, tpdu)) = forward_sm(before, rest) {
            return Some((content, start + tpdu.start..start + tpdu.end));
        }
        if let Some(tpdu) = diameter(before, rest) {
            return Some((Content::Frame(Frame::Tpdu), start + tpdu.start..start + tpdu.end));
        }
        let (length, tag_bits) = match *before {
            // The header of CP-DATA (TS 24.011, 7.2.1).
            [.., protocol, 0x01, length] if protocol & 0x0F == 9 => (length, 12),
            // The tags of an octet string in MAP, of SM-RP-UI in GSUP, and of a TPDU for a SIM.
            [.., 0x04 | 0x43 | 0x8B, 0x81, length] | [.., 0x04 | 0x43 | 0x8B, length] => {
                (length, 7)
            }
            [.., length] => (length, 0),
            [] => return None,
        };
        let octets = rest.get(..length.into())?;
        let bits = tag_bits + if octets.len() == rest.len() { 8 } else { 0 };
        let frame = if rp_data(octets).is_some_and(|own| bits + own >= NEEDED_FOR_RP) {
            Frame::Rp
        } else if tpdu(octets).is_some_and(|own| bits + own >= NEEDED_FOR_TPDU)
            && address(octets).is_some_and(|address| address.bits() > 0)
        {
            Frame::Tpdu
        } else {
            return None;
        };
        let found = start..start + octets.len();
        (!is_like_surroundings(payload, &found)).then_some((Content::Frame(frame), found))
    })
}

/// Whether all of `octets` are RP-DATA.
pub(super) fn is_rp_data(octets: &[u8]) -> bool {
    rp_data(octets).is_some_and(|bits| bits >= NEEDED_FOR_RP)
}

/// Whether the octets around `found` have only a few values, and it has no other. In such data, as
/// in a table or quiet audio, valid fields are far more likely than their bits say.
fn is_like_surroundings(payload: &[u8], found: &Range<usize>) -> bool {
    const FEW: usize = 20;
    let before = payload[..found.start].iter().rev().take(REACH);
    let mut is_seen = [false; 256];
    for &octet in before.chain(payload[found.end..].iter().take(REACH)) {
        is_seen[usize::from(octet)] = true;
    }
    is_seen.iter().filter(|&&it| it).count() <= FEW
        && payload[found.clone()].iter().all(|&octet| is_seen[usize::from(octet)])
}

/// A quick test of the octet before a place and the four from it, which few places pass. It has no
/// branches, since encrypted traffic would make them unpredictable.
#[inline]
fn may_start(window: &[u8]) -> bool {
    let &[before, first, second, third, fourth] = window else { return false };
    let is_address = |length: u8, kind: u8| (length <= MAX_DIGITS) & (kind >= 0x80);
    let is_deliver = first & 3 == 0;
    let may_be_tpdu =
        is_deliver & is_address(second, third) | !is_deliver & is_address(third, fourth);
    let may_be_rp = (first <= 1) & (third <= 11);
    let may_be_map = (first == 0x30) & ((before.wrapping_sub(59) <= 2) | (before | 2 == 46));
    may_be_tpdu | may_be_rp | may_be_map
}

/// What follows the tag and length of the sequence of BER that starts `octets`.
fn sequence_fields(octets: &[u8]) -> Option<&[u8]> {
    match octets {
        [0x30, ..=0x80, fields @ ..]
        | [0x30, 0x81, _, fields @ ..]
        | [0x30, 0x82, _, _, fields @ ..] => Some(fields),
        _ => None,
    }
}

/// The place in `octets` of the value of the octet string that starts `tail`, the end of `octets`.
fn octet_string(octets: &[u8], tail: &[u8]) -> Option<Range<usize>> {
    let (&[0x04, length @ 1..=0x7F, ref value @ ..]
    | &[0x04, 0x81, length @ 1..=255, ref value @ ..]) = tail
    else {
        return None;
    };
    let start = octets.len() - value.len();
    (usize::from(length) <= value.len()).then(|| start..start + usize::from(length))
}

/// The coding scheme and the place of the string, if `rest` is the argument or result of one of
/// MAP's three USSD operations (TS 29.002, 17.7.4).
#[inline]
fn ussd(before: &[u8], rest: &[u8]) -> Option<(u8, Range<usize>)> {
    let [.., 0x02, 0x01, 59..=61] = before else { return None };
    let [0x04, 0x01, dcs, tail @ ..] = sequence_fields(rest)? else { return None };
    Some((*dcs, octet_string(rest, tail)?))
}

/// The kind and place of the TPDU, valid or not, if `rest` is the argument of one of MAP's forwardSM
/// operations (TS 29.002, 17.7.6).
#[inline]
fn forward_sm(before: &[u8], rest: &[u8]) -> Option<(Content, Range<usize>)> {
    const TO_CENTRE: u8 = 0x84;
    let [.., 0x02, 0x01, 44 | 46] = before else { return None };
    let &[destination @ 0x80..=0x85, length @ ..=20, ref tail @ ..] = sequence_fields(rest)? else {
        return None;
    };
    let &[0x82..=0x85, length @ ..=20, ref tail @ ..] = tail.get(length.into()..)? else {
        return None;
    };
    let place = octet_string(rest, tail.get(length.into()..)?)?;
    // On the way to the centre, the type bits of a status report mean an SMS-COMMAND.
    let octets = &rest[place.clone()];
    let is_command =
        destination == TO_CENTRE && octets[0] & 3 == STATUS_REPORT && tpdu(octets).is_none();
    Some((if is_command { Content::Command } else { Content::Frame(Frame::Tpdu) }, place))
}

/// The place of the TPDU, if `rest` starts with the value of Diameter's SM-RP-UI (TS 29.338,
/// 6.3.3.3). Its address distinguishes a damaged message from the report in an answer.
#[inline]
fn diameter(before: &[u8], rest: &[u8]) -> Option<Range<usize>> {
    let [.., 0, 0, 0x0C, 0xE5, _, 0, 0, length, 0, 0, 0x28, 0xAF] = *before else { return None };
    // The length counts the header.
    let octets = rest.get(..length.checked_sub(12)?.into())?;
    (tpdu(octets).is_some() || address(octets)?.bits() >= FULL_NUMBER).then_some(0..octets.len())
}

/// The bits in favour of `octets` being RP-DATA, if its lengths add up.
#[inline]
fn rp_data(octets: &[u8]) -> Option<u32> {
    let (is_to_handset, length, rest) = match *octets {
        [0, _, 0, length @ 2..=11, ref rest @ ..] => (false, length, rest),
        [1, _, length @ 2..=11, ref rest @ ..] => (true, length, rest),
        _ => return None,
    };
    let (smsc, rest) = rest.split_at_checked(length.into())?;
    let rest = if is_to_handset { rest.strip_prefix(&[0])? } else { rest };
    let (&length, user_data) = rest.split_first()?;
    if usize::from(length) != user_data.len() || length < 7 || smsc[0] < 0x80 {
        return None;
    }
    let digits = 2 * (smsc.len() - 1) - usize::from(smsc[smsc.len() - 1] >= 0xF0);
    let smsc_bits = address_bits(smsc[0], digits, &smsc[1..]);
    match tpdu(user_data) {
        Some(bits) => Some(smsc_bits + 8 + bits),
        // It may be an SMS-COMMAND, or damage that the reader reports.
        None => (smsc_bits >= FULL_NUMBER).then_some(smsc_bits),
    }
}

/// The address of a TPDU.
struct Address<'a> {
    kind: u8,
    length: u8,
    digits: &'a [u8],
    /// The fields after it.
    rest: &'a [u8],
}

impl Address<'_> {
    fn bits(&self) -> u32 {
        address_bits(self.kind, self.length.into(), self.digits)
    }
}

#[inline]
fn address(tpdu: &[u8]) -> Option<Address<'_>> {
    let after_reference = tpdu.get(if tpdu.first()? & 3 == DELIVER { 1 } else { 2 }..)?;
    let &[length @ ..=MAX_DIGITS, kind @ 0x80..=0xFF, ref rest @ ..] = after_reference else {
        return None;
    };
    let (digits, rest) = rest.split_at_checked(length.div_ceil(2).into())?;
    Some(Address { kind, length, digits, rest })
}

/// The bits in favour of `octets` being an SMS-DELIVER, SMS-SUBMIT or SMS-STATUS-REPORT, if its
/// lengths add up.
#[inline]
fn tpdu(octets: &[u8]) -> Option<u32> {
    let (first, address) = (*octets.first()?, address(octets)?);
    let rest = address.rest;
    match (first & 3, rest) {
        (DELIVER, &[protocol, dcs, ref rest @ ..]) => {
            let bits = content_bits(protocol, dcs, rest.get(7..)?)? + address.bits();
            // Only a simulator writes a time that is not valid.
            Some(if Timestamp::starts_with_date(rest) {
                bits + TIME
            } else {
                bits.saturating_sub(8)
            })
        }
        (SUBMIT, &[protocol, dcs, ref rest @ ..]) => {
            let validity = [0, 7, 1, 7][usize::from(first >> 3 & 3)];
            Some(content_bits(protocol, dcs, rest.get(validity..)?)? + address.bits())
        }
        (STATUS_REPORT, _) if ends_report(rest.get(15..)?) => {
            let times = [rest, &rest[7..]].into_iter().filter(|it| Timestamp::starts_with_date(it));
            Some(times.count() as u32 * TIME + address.bits())
        }
        _ => None,
    }
}

/// The bits for TP-PID and TP-DCS, if `user_data` is TP-UDL and just what that counts.
fn content_bits(protocol: u8, dcs: u8, user_data: &[u8]) -> Option<u32> {
    let protocol_bits = match protocol {
        0 => 8,
        0x39 | 0x40..=0x47 | 0x7F => 4,
        _ => 0,
    };
    let scheme_bits = match dcs {
        0 | 8 => 7,
        4 | 0x10..=0x1B | 0xC0 | 0xC8 | 0xD0 | 0xD8 | 0xF0..=0xF7 => 3,
        _ => 0,
    };
    // Binary data has many zeros, and these fields of an empty message are nothing else.
    let is_zeros = (protocol, dcs, user_data) == (0, 0, &[0]);
    fills(dcs, user_data).then_some(if is_zeros { 4 } else { protocol_bits + scheme_bits })
}

/// Whether `octets` are TP-UDL and just the user data that it counts.
fn fills(dcs: u8, octets: &[u8]) -> bool {
    let Some((&length, data)) = octets.split_first() else { return false };
    let is_septets = Scheme::Sms(dcs).set() == CharacterSet::Septets;
    data.len() <= 140
        && data.len() == if is_septets { octets_for(length.into()) } else { length.into() }
}

/// Whether `octets` are what may follow the status of a report.
fn ends_report(octets: &[u8]) -> bool {
    let &[present @ ..=7, ref rest @ ..] = octets else {
        return octets.iter().all(|&octet| octet == 0xFF);
    };
    let Some((fields, rest)) = rest.split_at_checked((present & 3).count_ones() as usize) else {
        return false;
    };
    let dcs = fields.last().filter(|_| present & 2 != 0).copied().unwrap_or(0);
    if present & 4 == 0 { rest.is_empty() } else { fills(dcs, rest) }
}

fn address_bits(address_type: u8, length: usize, octets: &[u8]) -> u32 {
    if matches!(address_type, 0xD0 | 0xD1) && length >= 4 {
        return 6;
    }
    let digit = |index: usize| octets[index / 2] >> (index % 2 * 4) & 0x0F;
    let is_filled = length.is_multiple_of(2) || digit(length) == 0xF;
    // Zeros are too common to count.
    let count = (0..length).filter(|&index| digit(index) != 0).count() as u32;
    if count == 0 || !is_filled || (0..length).any(|index| digit(index) > 9) {
        return 0;
    }
    // Ten values in 16 are a digit, and one is the filler.
    let number_bits = count.min(12) * 2 / 3 + if length % 2 == 1 { 4 } else { 0 };
    number_bits + if matches!(address_type, 0x80 | 0x81 | 0x91 | 0xA1) { 5 } else { 0 }
}
