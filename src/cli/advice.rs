//! What to do about what the library reports, in terms of the program's flags.

use sms7::{
    Alphabet, Coding, DecodeError, Frame, FrameError, Looks, Packing, Reading, ScanError, Warning,
};

use super::flags::Format;

/// What the flags have said, so that advice names only what has to change.
#[derive(Clone, Copy, Debug, Default)]
pub struct Told {
    pub format: Format,
    /// Whether `-a` names something other than septets.
    pub expects_octets: bool,
}

/// The flags that choose `alphabet`.
pub fn flags_for(alphabet: &Alphabet) -> String {
    match (alphabet.id(), alphabet.single_shift_id()) {
        (Some(0), Some(single)) => format!("--single 0x{single:02X}"),
        (Some(locking), Some(0)) => format!("--locking 0x{locking:02X}"),
        (Some(locking), Some(single)) => {
            format!("--locking 0x{locking:02X} --single 0x{single:02X}")
        }
        (Some(id), None) => format!("-a 0x{id:02X}"),
        (None, _) if alphabet.is_ucs2() => "-a ucs2".into(),
        (None, _) => "--table".into(),
    }
}

pub fn on_warning(warning: &Warning, told: Told) -> String {
    let advice = match warning {
        Warning::OtherReading(reading) => format!("use {}, or --guess", flags_of(reading, told)),
        Warning::NoText(Some(alphabet)) => {
            let (id, name) =
                (alphabet.single_shift_id().or(alphabet.id()).unwrap_or(0), alphabet.name());
            format!("name its alphabet: it reads best with --alphabet 0x{id:02X} ({name})")
        }
        Warning::NoText(None) => {
            "name its alphabet with --alphabet, unless it is 8-bit data".into()
        }
        Warning::OtherFrame(frame) => format!("if it is, use --frame {}", frame.name()),
        Warning::MaybeFill => {
            "--fill zero drops it, --fill cr keeps it, --length N says how many septets there are"
                .into()
        }
        Warning::BeyondLength(_) => "check --length, or the row's udl".into(),
        Warning::LooksWrapped => "if so, add --wrapped".into(),
        Warning::LooksFramed => "decode it with --frame bare".into(),
        Warning::Unannounced(_) => "--frame user-data writes a header where one is needed".into(),
        _ => return warning.to_string(),
    };
    format!("{warning}; {advice}")
}

fn flags_of(reading: &Reading, told: Told) -> String {
    let mut flags = Vec::new();
    if reading.frame() != Frame::Bare {
        flags.push(format!("--frame {}", reading.frame().name()));
    }
    match reading.coding() {
        _ if reading.frame() == Frame::Cbs => {}
        Coding::Alphabet(alphabet) if alphabet.is_ucs2() => flags.push("-a ucs2".into()),
        Coding::Alphabet(_) => {
            flags.extend(told.expects_octets.then(|| "-a default".into()));
            let is_plain = reading.frame() == Frame::Bare && reading.fill_bits() == 0;
            if reading.packing() != told.format.packing() || is_plain && flags.is_empty() {
                flags.push(format!("-f {}", told.format.with(reading.packing()).name()));
            }
        }
        Coding::Latin1 => flags.push("-a latin1".into()),
        _ => flags.push("-a utf8".into()),
    }
    if reading.fill_bits() > 0 {
        flags.push(format!("--fill-bits {}", reading.fill_bits()));
    }
    flags.join(" ")
}

pub fn on_frame_error(error: &FrameError) -> String {
    match error.fits() {
        Some(frame) => format!("{error} It reads without fault with --frame {}", frame.name()),
        None => error.to_string(),
    }
}

pub fn on_decode_error(error: &DecodeError, coding: Option<&Coding>, told: Told) -> String {
    let advice = match coding {
        _ if error.is_not_septet() => format!(
            "if the input is packed, use --format {}; if it is Latin-1, -a latin1",
            told.format.with(Packing::Packed).name()
        ),
        Some(Coding::Utf8 | Coding::Ascii) => "-a latin1 reads any octet".into(),
        _ => "check --alphabet and --edition, or leave out --strict to get a substitute".into(),
    };
    format!("{error}; {advice}")
}

pub fn on_scan_error(error: &ScanError) -> String {
    let advice = match error.looks() {
        Some(Looks::Binary) => "for binary input use --format packed",
        Some(Looks::Json) => "for JSON use --input json",
        Some(Looks::Csv) => "for rows use --input csv",
        Some(Looks::Base64) => "if this is base64, pipe it through `base64 -d | xxd -p -c 0` first",
        Some(Looks::Log) => {
            "--scan passes over such lines, and bare text has to be cut out of them"
        }
        Some(Looks::Prose) => {
            "`sms7 encode` takes text, and --scan passes over lines that are no record"
        }
        _ => return error.to_string(),
    };
    format!("{error}; {advice}")
}
