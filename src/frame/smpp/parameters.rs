//! Reading the optional parameters (TLVs) after a message (SMPP 5.0, 4.8.4).

use crate::frame::cursor::Cursor;
use crate::frame::damage::Damage;
use crate::frame::user_data::{self, Shape};
use crate::frame::warning::NoticeKind;
use crate::frame::{Concat, FrameError, Receipt, Record, State, Waiting};
use crate::wording::plural;

pub(super) const DEST_ADDR_SUBUNIT: u16 = 0x0005;
const RECEIPTED_MESSAGE_ID: u16 = 0x001E;
const MS_MSG_WAIT_FACILITIES: u16 = 0x0030;
const SOURCE_PORT: u16 = 0x020A;
const DESTINATION_PORT: u16 = 0x020B;
pub(super) const SAR_MSG_REF_NUM: u16 = 0x020C;
pub(super) const SAR_TOTAL_SEGMENTS: u16 = 0x020E;
pub(super) const SAR_SEGMENT_SEQNUM: u16 = 0x020F;
const NUMBER_OF_MESSAGES: u16 = 0x0304;
const NETWORK_ERROR_CODE: u16 = 0x0423;
pub(super) const MESSAGE_PAYLOAD: u16 = 0x0424;
const MESSAGE_STATE: u16 = 0x0427;

/// The parameters that say something about the message.
#[derive(Default)]
pub(super) struct Parameters {
    subunit: Option<u8>,
    wait_facilities: Option<u8>,
    waiting_count: Option<u8>,
    source_port: Option<u16>,
    destination_port: Option<u16>,
    reference: Option<u16>,
    total: Option<u8>,
    number: Option<u8>,
    receipted_id: Option<String>,
    state: Option<u8>,
    network_error: Option<u16>,
}

impl Parameters {
    /// Reads the rest of the cursor. A `message_payload` of this `shape` becomes the record's text;
    /// `has_text` says that `short_message` was not empty.
    ///
    /// A damaged parameter gives the record an error, and leaves it the text and the others.
    pub fn read(cursor: &mut Cursor, shape: Shape, has_text: bool) -> Result<Self, FrameError> {
        let mut parameters = Self::default();
        while !cursor.rest().is_empty() {
            let Ok([tag @ .., high, low]) = cursor.array::<4>("tag, length") else {
                let left = cursor.rest().len();
                cursor.damaged("optional parameter", Damage::CutShort { needed: 4, left });
                cursor.take_rest("surplus");
                break;
            };
            let tag = u16::from_be_bytes(tag);
            let length = usize::from(u16::from_be_bytes([high, low]));
            cursor.explain(|| format!("0x{tag:04X}, {}", plural(length, "octet")));
            let left = cursor.rest().len();
            if tag == MESSAGE_PAYLOAD && length > 0 {
                if length > left {
                    cursor.damaged("message_payload", Damage::CutShort { needed: length, left });
                }
                if has_text {
                    cursor.record.warn(NoticeKind::TwoTexts.into());
                }
                cursor.within(length, |cursor| user_data::read(cursor, shape))?;
            } else if length > left {
                cursor.damaged("optional parameter", Damage::CutShort { needed: length, left });
                cursor.take_rest("value");
            } else {
                cursor.within(length, |cursor| parameters.read_value(cursor, tag));
            }
        }
        Ok(parameters)
    }

    fn read_value(&mut self, cursor: &mut Cursor, tag: u16) {
        match tag {
            DEST_ADDR_SUBUNIT => self.subunit = read_number(cursor, "dest_addr_subunit"),
            MS_MSG_WAIT_FACILITIES => self.wait_facilities = read_number(cursor, "wait facilities"),
            NUMBER_OF_MESSAGES => self.waiting_count = read_number(cursor, "number_of_messages"),
            SOURCE_PORT => self.source_port = read_number(cursor, "source_port"),
            DESTINATION_PORT => self.destination_port = read_number(cursor, "destination_port"),
            SAR_MSG_REF_NUM => self.reference = read_number(cursor, "sar_msg_ref_num"),
            SAR_TOTAL_SEGMENTS => self.total = read_number(cursor, "sar_total_segments"),
            SAR_SEGMENT_SEQNUM => self.number = read_number(cursor, "sar_segment_seqnum"),
            MESSAGE_STATE => self.state = read_number(cursor, "message_state"),
            NETWORK_ERROR_CODE => self.network_error = read_network_error(cursor),
            RECEIPTED_MESSAGE_ID => {
                let id = String::from_utf8_lossy(cursor.rest());
                let id = id.trim_end_matches('\0');
                if !cursor.rest().is_empty() {
                    cursor.take_rest("receipted id");
                    cursor.explain(|| id);
                }
                self.receipted_id = (!id.is_empty()).then(|| id.to_owned());
            }
            // The others are about routing, billing and CDMA, and do not change the message.
            _ => cursor.take_rest("value"),
        }
    }

    /// Puts the parameters into `record`. Its header and its `data_coding` come first.
    pub fn apply(self, record: &mut Record, is_receipt: bool) {
        let envelope = &mut record.envelope;
        if is_receipt {
            envelope.report_fields().receipt = Some(Receipt {
                id: self.receipted_id,
                state: self.state.and_then(State::of_value),
                error_code: self.network_error.map(|code| code.to_string()),
            });
        }
        // The display, the handset, the SIM and an external unit are the classes 0 to 3.
        if let Some(subunit @ 1..=4) = self.subunit {
            envelope.class.get_or_insert(subunit - 1);
        }
        if let Some(facilities) = self.wait_facilities {
            let is_active = facilities & 0x80 != 0;
            let count = if is_active { self.waiting_count } else { Some(0) };
            envelope.report_fields().waiting.get_or_insert(Waiting { kind: facilities & 3, count });
        }
        if let Some(destination) = self.destination_port {
            envelope.ports.get_or_insert([destination, self.source_port.unwrap_or(0)]);
        }
        if let (None, Some(reference), Some(total), Some(number)) =
            (record.concat, self.reference, self.total, self.number)
        {
            if (1..=total).contains(&number) {
                record.concat = Some(Concat { reference, is_wide: true, total, number });
            } else {
                record.warn(NoticeKind::BadConcat(number, total).into());
            }
        }
    }
}

/// Reads the rest of the cursor as a number. Clients differ in how many octets they give one, so
/// any length will do if the value fits.
fn read_number<T: TryFrom<u32>>(cursor: &mut Cursor, name: &'static str) -> Option<T> {
    let octets = cursor.rest();
    if !(1..=4).contains(&octets.len()) {
        cursor.damaged(name, Damage::mismatch(size_of::<T>(), octets.len()));
        cursor.take_rest(name);
        return None;
    }
    let value = octets.iter().fold(0, |value, &octet| value << 8 | u32::from(octet));
    let number = T::try_from(value).ok();
    if number.is_none() {
        cursor.damaged(name, Damage::Impossible(value));
    }
    cursor.take_rest(name);
    cursor.explain(|| value);
    number
}

/// Reads `network_error_code`: the type of the network, and two octets of its code.
fn read_network_error(cursor: &mut Cursor) -> Option<u16> {
    const NAME: &str = "network_error";
    let &[_, high, low] = cursor.rest() else { return read_number(cursor, NAME) };
    let code = u16::from_be_bytes([high, low]);
    cursor.take_rest(NAME);
    cursor.explain(|| code);
    Some(code)
}
