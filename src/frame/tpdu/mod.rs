//! The TPDUs of TS 23.040, 9.2.2, and the SMSC prefix that a modem puts before them.

mod fields;
mod lookalike;
mod other;
mod read;
mod status;
mod write;

pub(crate) use fields::Evidence;
pub(crate) use lookalike::is_report_or_command;
pub(crate) use other::{read_command, read_command_with_smsc, read_report};
pub(crate) use read::{read, read_with_smsc};
pub use write::PduHead;

// The first octet.
pub(super) const TYPE: u8 = 0x03;
pub(crate) const DELIVER: u8 = 0x00;
pub(crate) const SUBMIT: u8 = 0x01;
pub(crate) const STATUS_REPORT: u8 = 0x02;
const NO_MORE_MESSAGES: u8 = 0x04;
pub(super) const VALIDITY_FORMAT: u8 = 0x18;
const ENHANCED_VALIDITY: u8 = 0x08;
pub(super) const RELATIVE_VALIDITY: u8 = 0x10;
const WANTS_REPORT: u8 = 0x20;
pub(crate) const HAS_HEADER: u8 = 0x40;
const REPLY_PATH: u8 = 0x80;

/// The octets of `tpdu` from the length of its address on.
#[inline]
pub(crate) fn from_address(tpdu: &[u8]) -> &[u8] {
    match tpdu {
        [first, _, rest @ ..] if matches!(first & TYPE, SUBMIT | STATUS_REPORT) => rest,
        [_, rest @ ..] => rest,
        [] => tpdu,
    }
}

pub(crate) fn is_status_report(tpdu: &[u8]) -> bool {
    tpdu.first().is_some_and(|first| first & TYPE == STATUS_REPORT)
}
