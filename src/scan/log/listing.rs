//! An SMPP PDU that is listed field by field, as in Kannel's debug log.
//!
//! The fields are put together into the PDU again, so that it is read like any other.

use memchr::memmem;

use super::escape::Escapes;
use super::port::Outlet;
use super::{Wrapper, prefix};
use crate::scan::bytes::octet_at;
use crate::scan::fault::Cause;
use crate::scan::limits::MAX_RECORD;
use crate::scan::line::{Block, Line};

/// How many threads may be writing listings at once, and how many fields one may have.
const MAX_OPEN: usize = 16;
const MAX_FIELDS: usize = 128;

/// The fields of `submit_sm` and `deliver_sm` up to the length of the text. A name with `*` is a
/// string, and one with `-` is not in `data_sm`.
const FIELDS: [&str; 16] = [
    "*service_type",
    "source_addr_ton",
    "source_addr_npi",
    "*source_addr",
    "dest_addr_ton",
    "dest_addr_npi",
    "*destination_addr",
    "esm_class",
    "-protocol_id",
    "-priority_flag",
    "-*schedule_delivery_time",
    "-*validity_period",
    "registered_delivery",
    "-replace_if_present_flag",
    "data_coding",
    "-sm_default_msg_id",
];
/// The optional fields that say something of the message: the name, the tag, and a number's width.
const OPTIONS: [(&str, u16, usize); 8] = [
    ("message_payload", 0x0424, 0),
    ("receipted_message_id", 0x001E, 0),
    ("message_state", 0x0427, 1),
    ("sar_msg_ref_num", 0x020C, 2),
    ("sar_total_segments", 0x020E, 1),
    ("sar_segment_seqnum", 0x020F, 1),
    ("source_port", 0x020A, 2),
    ("destination_port", 0x020B, 2),
];

/// The wrapper for listings. Several threads may each be in the middle of one.
#[derive(Debug, Default)]
pub(super) struct Listing {
    open: Vec<OpenListing>,
}

/// A listing that one thread is writing.
#[derive(Debug)]
struct OpenListing {
    line: u64,
    /// The prefix of its lines, and the end of that, which has the thread's number.
    prefix: Vec<u8>,
    thread: Vec<u8>,
    /// Whether this lists a PDU. Else it is a dump of octets, which repeats a part of a PDU and is
    /// skipped.
    is_pdu: bool,
    /// Each name with its value. A number has four octets.
    fields: Vec<(Vec<u8>, Vec<u8>)>,
}

impl OpenListing {
    fn content<'a>(&self, line: &'a [u8]) -> Option<&'a [u8]> {
        let (prefix, content) = line.split_at(prefix::length_like(line, &self.prefix)?);
        prefix.ends_with(&self.thread).then(|| content.trim_ascii_start())
    }

    fn add(&mut self, content: &[u8]) {
        let Some(colon) = memchr::memchr(b':', content) else { return };
        let (name, value) = (&content[..colon], content[colon + 1..].trim_ascii_start());
        let value = match value {
            _ if name == b"data" => {
                let octets = value.chunks(3).take(16).map_while(octet_at);
                let field = self.fields.last_mut().filter(|(_, value)| value.len() < MAX_RECORD);
                if let Some((_, value)) = field {
                    value.extend(octets);
                }
                return;
            }
            _ if matches!(name, b"len" | b"size" | b"immutable") || name.contains(&b' ') => return,
            [b'"', text @ .., b'"'] => Escapes::Backslash.undo(text),
            _ => {
                let digits = value.split(|&byte| byte == b' ').next().unwrap_or_default();
                let number = str::from_utf8(digits).ok().and_then(|it| it.parse::<u32>().ok());
                number.map_or(Vec::new(), |number| number.to_be_bytes().into())
            }
        };
        if self.fields.len() < MAX_FIELDS && value.len() < MAX_RECORD {
            self.fields.push((name.into(), value));
        }
    }

    fn field(&self, name: &str) -> &[u8] {
        self.fields.iter().find(|(own, _)| own == name.as_bytes()).map_or(&[], |(_, value)| value)
    }

    /// Whether the PDU is `submit_sm`, `deliver_sm` or `data_sm`.
    fn has_message(&self) -> bool {
        matches!(self.field("command_id"), [0, 0, 0, 4 | 5] | [0, 0, 1, 3])
    }

    /// The PDU that has the listed fields.
    fn pdu(&self) -> Vec<u8> {
        let is_data_sm = self.field("command_id") == [0, 0, 1, 3];
        let mut pdu = vec![0; 4];
        for name in ["command_id", "command_status", "sequence_number"] {
            pdu.extend(self.field(name).first_chunk().unwrap_or(&[0; 4]));
        }
        if self.has_message() {
            for field in FIELDS.iter().filter(|field| !(is_data_sm && field.starts_with('-'))) {
                match (field.contains('*'), self.field(field.trim_start_matches(['-', '*']))) {
                    (true, text) => pdu.extend(text.iter().chain(&[0])),
                    (false, number) => pdu.push(number.last().copied().unwrap_or(0)),
                }
            }
            if !is_data_sm {
                let text = self.field("short_message");
                pdu.push(
                    self.field("sm_length").last().copied().unwrap_or(0).max(text.len() as u8),
                );
                pdu.extend(text);
            }
            for (name, tag, width) in OPTIONS {
                let value = self.field(name);
                // Some versions list a number that is absent as 0. Only a reference can be that.
                let may_be_zero = name == "sar_msg_ref_num" && !value.is_empty();
                if may_be_zero || value.iter().any(|&octet| octet != 0) {
                    let value = if width == 0 {
                        value
                    } else {
                        &value[value.len().saturating_sub(width)..]
                    };
                    pdu.extend(tag.to_be_bytes());
                    pdu.extend((value.len() as u16).to_be_bytes());
                    pdu.extend(value);
                }
            }
        }
        let length = pdu.len() as u32;
        pdu[..4].copy_from_slice(&length.to_be_bytes());
        pdu
    }

    fn abandon(self, out: &mut Outlet) {
        if self.has_message() {
            out.listener.error(self.line, Cause::OpenListing);
        }
    }
}

impl Wrapper for Listing {
    fn take(&mut self, line: Line, out: &mut Outlet) -> bool {
        let found = self
            .open
            .iter()
            .enumerate()
            .find_map(|(index, open)| Some((index, open.content(line.text)?)));
        match found {
            Some((index, b"SMPP PDU dump ends.")) => {
                let open = self.open.remove(index);
                let (octets, origin) = (&open.pdu(), out.origin(open.line, &open.prefix));
                out.listener.block(Block { origin, octets, is_alone: true, is_cut: false });
            }
            Some((index, b"Octet string dump ends.")) if !self.open[index].is_pdu => {
                self.open.remove(index);
            }
            Some((index, content)) if !content.starts_with(b"SMPP PDU ") => {
                self.open[index].add(content)
            }
            _ => {
                let is_pdu = line.text.ends_with(b" dump:");
                let mark: &[u8] = if is_pdu { b"SMPP PDU " } else { b"Octet string at " };
                let start =
                    line.text.ends_with(b":").then(|| memmem::find(line.text, mark)).flatten();
                let Some(prefix) = start.map(|start| line.text[..start].trim_ascii_end()) else {
                    return false;
                };
                let ended =
                    found.map(|(index, _)| index).or((self.open.len() == MAX_OPEN).then_some(0));
                if let Some(index) = ended {
                    self.open.remove(index).abandon(out);
                }
                let thread =
                    memchr::memrchr(b'[', prefix).map_or(&[][..], |at| &prefix[at..]).into();
                self.open.push(OpenListing {
                    line: line.number(),
                    prefix: prefix.into(),
                    thread,
                    is_pdu,
                    fields: Vec::new(),
                });
            }
        }
        true
    }

    fn is_open(&self) -> bool {
        !self.open.is_empty()
    }

    fn close(&mut self, out: &mut Outlet) {
        for open in self.open.drain(..) {
            open.abandon(out);
        }
    }
}
