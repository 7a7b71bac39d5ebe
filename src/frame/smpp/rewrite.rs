//! Replacing the user data of a PDU that carries a message (SMPP 3.4, 4.4 to 4.7).

use super::command::{DATA_SM, HAS_HEADER, HEADER, SUBMIT_MULTI, carries_message};
use super::parameters::{
    DEST_ADDR_SUBUNIT, MESSAGE_PAYLOAD, SAR_MSG_REF_NUM, SAR_SEGMENT_SEQNUM, SAR_TOTAL_SEGMENTS,
};
use super::read::DISTRIBUTION_LIST;
use crate::frame::rewrite::Part;
use crate::frame::{CharacterSet, Fill, Packing, Scheme, Warning, dcs};

/// An SMPP PDU, taken apart at the fields that depend on its text.
pub(crate) struct Pdu<'a> {
    /// The octets before `sm_length`, or in `data_sm` before the optional parameters.
    head: &'a [u8],
    esm_class_at: usize,
    data_coding_at: usize,
    has_short_message: bool,
    /// The tag and the value of each optional parameter.
    parameters: Vec<(u16, &'a [u8])>,
}

impl<'a> Pdu<'a> {
    pub fn parse(octets: &'a [u8]) -> Option<Self> {
        let command = u32::from_be_bytes(*octets.get(4..)?.first_chunk()?);
        if !carries_message(command) {
            return None;
        }
        let after_string = |at: usize| Some(at + memchr::memchr(0, octets.get(at..)?)? + 1);
        let after_address = |at: usize| after_string(at + 2);
        let recipients_at = after_address(after_string(HEADER)?)?;
        let esm_class_at = if command == SUBMIT_MULTI {
            (0..*octets.get(recipients_at)?).try_fold(recipients_at + 1, |at, _| {
                match *octets.get(at)? {
                    DISTRIBUTION_LIST => after_string(at + 1),
                    _ => after_address(at + 1),
                }
            })?
        } else {
            after_address(recipients_at)?
        };
        let has_short_message = command != DATA_SM;
        let (data_coding_at, head_end, mut rest);
        if has_short_message {
            // The protocol id, the priority, two times and two flags come between.
            data_coding_at = after_string(after_string(esm_class_at + 3)?)? + 2;
            head_end = data_coding_at + 2;
            rest = octets.get(head_end + 1 + usize::from(*octets.get(head_end)?)..)?;
        } else {
            data_coding_at = esm_class_at + 2;
            head_end = data_coding_at + 1;
            rest = octets.get(head_end..)?;
        }

        let mut parameters = Vec::new();
        while !rest.is_empty() {
            let (&[tag @ .., high, low], after) = rest.split_first_chunk::<4>()?;
            let (value, after) = after.split_at_checked(u16::from_be_bytes([high, low]).into())?;
            parameters.push((u16::from_be_bytes(tag), value));
            rest = after;
        }
        let head = &octets[..head_end];
        Some(Self { head, esm_class_at, data_coding_at, has_short_message, parameters })
    }

    /// Whether the text is in `message_payload`, which can hold a whole message.
    pub fn uses_payload(&self) -> bool {
        !self.has_short_message
            || self.parameter(MESSAGE_PAYLOAD).is_some_and(|text| !text.is_empty())
    }

    /// Whether the `sar_` parameters say which part it is.
    pub fn has_sar(&self) -> bool {
        self.parameter(SAR_MSG_REF_NUM).is_some()
    }

    fn parameter(&self, tag: u16) -> Option<&'a [u8]> {
        self.parameters.iter().find(|(own, _)| *own == tag).map(|&(_, value)| value)
    }

    /// This PDU with the user data of `part`, unless that is too long for its field. The part's
    /// number is stated as this PDU states it: in the parameters, the header, or both.
    pub fn rewrite(
        &self,
        part: Part,
        has_concat_element: bool,
        packing: Packing,
        fill: Fill,
        warnings: &mut Vec<Warning>,
    ) -> Option<Vec<u8>> {
        let in_header = part.concat.filter(|_| has_concat_element || !self.has_sar());
        let header = Part { concat: in_header, ..part }.header();
        let mut text = Vec::new();
        part.user_data(&header).write(packing, fill, &mut text, warnings);

        let mut out = self.head.to_vec();
        let esm_class = &mut out[self.esm_class_at];
        *esm_class =
            if header.is_empty() { *esm_class & !HAS_HEADER } else { *esm_class | HAS_HEADER };
        let (data_coding, class) = data_coding_for(out[self.data_coding_at], part.set());
        out[self.data_coding_at] = data_coding;
        if self.has_short_message {
            let short_message = if self.uses_payload() { &[] } else { &text[..] };
            out.push(short_message.len().try_into().ok()?);
            out.extend_from_slice(short_message);
        }

        for &(tag, value) in &self.parameters {
            match (tag, part.concat) {
                (MESSAGE_PAYLOAD, _) if self.uses_payload() => write_tlv(tag, &text, &mut out)?,
                (SAR_MSG_REF_NUM, Some(it)) => {
                    write_tlv(tag, &it.reference.to_be_bytes(), &mut out)?
                }
                (SAR_TOTAL_SEGMENTS, Some(it)) => write_tlv(tag, &[it.total], &mut out)?,
                (SAR_SEGMENT_SEQNUM, Some(it)) => write_tlv(tag, &[it.number], &mut out)?,
                // The message has only one part now.
                (SAR_MSG_REF_NUM | SAR_TOTAL_SEGMENTS | SAR_SEGMENT_SEQNUM, None) => {}
                _ => write_tlv(tag, value, &mut out)?,
            }
        }
        if let Some(class) = class.filter(|_| self.parameter(DEST_ADDR_SUBUNIT).is_none()) {
            write_tlv(DEST_ADDR_SUBUNIT, &[class + 1], &mut out)?;
        }

        let length = out.len() as u32;
        out[..4].copy_from_slice(&length.to_be_bytes());
        if part.step > 0 {
            let sequence = u32::from_be_bytes(*out[12..].first_chunk()?);
            let next = sequence.wrapping_add(u32::from(part.step) - 1) % 0x7FFF_FFFF + 1;
            out[12..16].copy_from_slice(&next.to_be_bytes());
        }
        Some(out)
    }
}

fn write_tlv(tag: u16, value: &[u8], out: &mut Vec<u8>) -> Option<()> {
    let length = u16::try_from(value.len()).ok()?;
    out.extend(tag.to_be_bytes().iter().chain(&length.to_be_bytes()).chain(value));
    Some(())
}

/// The `data_coding` that is like `old` but for its character set, and the message class if that
/// cannot state it any more. SMPP 3.4 has no value for UCS-2 with a class.
fn data_coding_for(old: u8, set: CharacterSet) -> (u8, Option<u8>) {
    let is_ucs2 = set == CharacterSet::Ucs2;
    match old {
        _ if Scheme::Smpp(old).set() == set => (old, None),
        ..0x10 => (if is_ucs2 { 8 } else { 0 }, None),
        0xF0.. if is_ucs2 => (8, Some(old & 3)),
        _ => (dcs::with_set(old, set), None),
    }
}
