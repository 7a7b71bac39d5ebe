//! What to do about what the library reports, in terms of the program's flags.

use sms7::{
    Alphabet, Coding, DecodeError, Edition, FrameError, Looks, Packing, Reading, ScanError, Warning,
};

use super::values::{Format, Label};

/// What the flags have said, so that advice names only what has to change.
#[derive(Clone, Copy, Debug, Default)]
pub struct Told {
    pub format: Format,
    /// Whether `-a` names anything, and whether it names something other than septets.
    pub has_alphabet: bool,
    pub expects_octets: bool,
    pub edition: Edition,
    pub skip: usize,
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

/// The text of `warning`, with the flags that would help.
pub fn on_warning(warning: &Warning, told: Told) -> String {
    let advice = match warning {
        Warning::OtherReading(reading) => format!("use {}, or --guess", flags_of(reading, told)),
        Warning::CloseSecond(reading) => {
            format!("if that is right, use {}", flags_of(reading, told))
        }
        Warning::NoText(_) if told.has_alphabet => "it may be 8-bit data, or damaged".into(),
        Warning::NoText(_) => "name its alphabet with --alphabet, unless it is 8-bit data".into(),
        Warning::Substituted => "the usual cause is the wrong --alphabet or --edition".into(),
        Warning::OtherFrame(frame) => format!("if it is, use --frame {}", frame.name()),
        Warning::MaybeFill => {
            "--fill zero drops it, --fill cr keeps it, --length N says how many septets there are"
                .into()
        }
        Warning::BeyondLength(_) => "check --length, or the row's udl".into(),
        Warning::LooksWrapped => "if so, add --wrapped".into(),
        Warning::LeftOut => "--guess takes it".into(),
        Warning::LooksFramed => "decode it with --frame bare".into(),
        Warning::Unannounced(_) => "--frame user-data writes a header where one is needed".into(),
        _ => return warning.to_string(),
    };
    format!("{warning}; {advice}")
}

/// The flags that give `reading`, added to those that were given.
fn flags_of(reading: &Reading, told: Told) -> String {
    if reading.skip() > 0 {
        return format!("--skip {}", told.skip + reading.skip());
    }
    let mut flags =
        Vec::from_iter(reading.other_frame().map(|it| format!("--frame {}", it.name())));
    match reading.coding() {
        Coding::Alphabet(alphabet) if alphabet.is_ucs2() => flags.push("-a ucs2".into()),
        Coding::Alphabet(alphabet) => {
            let id = alphabet.single_shift_id().or(alphabet.id()).unwrap_or(0);
            if reading.other_alphabet().is_some() || reading.overrides() {
                flags.push(format!("--alphabet 0x{id:02X}"));
            } else if told.expects_octets {
                flags.push("-a default".into());
            }
            let edition = alphabet.edition().filter(|&it| it != told.edition);
            flags.extend(edition.map(|edition| format!("--edition {edition}")));
            // A PDU and SMPP have a packing of their own, which `-f` changes only if it is given.
            let is_needed = |&packing: &Packing| {
                packing != told.format.packing()
                    || reading.overrides()
                    || flags.is_empty() && reading.fill_bits() == 0
            };
            let packing = reading.other_packing().filter(is_needed);
            flags.extend(packing.map(|it| format!("-f {}", told.format.with(it).name())));
        }
        coding => flags.push(format!("-a {}", Label::of_coding(coding))),
    }
    if reading.fill_bits() > 0 {
        flags.push(format!("--fill-bits {}", reading.fill_bits()));
    }
    flags.extend(reading.overrides().then(|| "--override".into()));
    flags.join(" ")
}

/// The text of `error`, with the flags that would help.
pub fn on_frame_error(error: &FrameError) -> String {
    match error.fits() {
        Some(frame) => format!("{error} It reads without fault with --frame {}", frame.name()),
        None if error.is_unknown_coding() => {
            format!("{error}; name the coding with -a, and add --override")
        }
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
        Some(Coding::Charset(_)) => "-a latin1 --override reads any octet".into(),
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
            "--scan passes over such lines, and --frame bare reads the hex that ends each"
        }
        Some(Looks::TextInLog) => "--guess takes it, and --scan passes over other lines",
        Some(Looks::Prose) => {
            "`sms7 encode` takes text, and --scan passes over lines that are no record"
        }
        _ => return error.to_string(),
    };
    format!("{error}; {advice}")
}
