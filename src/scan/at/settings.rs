//! The settings of a modem that affect how its messages are read.

use super::table::Setting;
use super::values::{self, number_at};
use crate::reader::ModemCharset;

/// The settings that the log has shown so far.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Settings {
    pub is_text_mode: bool,
    pub charset: ModemCharset,
    /// The fields that the modem adds to a text which the host types.
    pub first_octet: Option<u8>,
    pub protocol_id: Option<u8>,
    pub dcs: Option<u8>,
    /// Whether stored messages are read from the memory for broadcasts.
    pub reads_broadcasts: bool,
}

impl Settings {
    /// Takes the values after a command's `=` or a result's colon.
    pub fn set(&mut self, setting: Setting, text: &[u8]) {
        let (text, _) = values::split_off_rest(text);
        // A test command, and the list of possible values that answers it, set nothing.
        if matches!(text, [b'?' | b'(', ..]) {
            return;
        }
        let values = values::split(text);
        match setting {
            Setting::Mode => self.is_text_mode = values[0].number() == Some(1),
            Setting::Charset => {
                self.charset = ModemCharset::named(values[0].text).unwrap_or(self.charset);
            }
            Setting::TextParameters => {
                self.first_octet = number_at(&values, 0).or(self.first_octet);
                self.protocol_id = number_at(&values, 2).or(self.protocol_id);
                self.dcs = number_at(&values, 3).or(self.dcs);
            }
            Setting::Memory if values[0].is_quoted => {
                self.reads_broadcasts = values[0].text == b"BM";
            }
            // The answer to `AT+CPMS=` has only counts.
            Setting::Memory => {}
            Setting::Restore => {
                *self = Self { first_octet: None, protocol_id: None, dcs: None, ..*self };
            }
        }
    }
}
