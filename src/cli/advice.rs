//! Adds advice, with the flags to use, to the library's errors and warnings.

use sms7::repair::{Outcome, Repairer};
use sms7::{
    Alphabet, Coding, DecodeError, Frame, FrameError, Looks, Packing, Reading, ScanError, Warning,
};

use super::input::ReadOptions;
use super::values::Label;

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
pub fn on_warning(warning: &Warning, given: &ReadOptions) -> String {
    let advice = match warning {
        Warning::OtherReading(reading) if reading.has_unannounced_header() && !given.guesses => {
            "the sender should set it; --guess reads the header".into()
        }
        Warning::UnannouncedHeader(_) => "the sender should set it".into(),
        Warning::OtherReading(reading) if given.guesses => {
            format!("use {}", flags_of(reading, given))
        }
        Warning::OtherReading(reading) => format!("use {}, or --guess", flags_of(reading, given)),
        Warning::CloseSecond(reading) => {
            format!("if that is right, use {}", flags_of(reading, given))
        }
        Warning::NoText(Some(_)) if given.coding.is_none() => {
            "name its alphabet with --alphabet, unless it is 8-bit data".into()
        }
        Warning::NoText(_) => "it may be 8-bit data, or damaged".into(),
        Warning::JunkAtStart(_) => {
            "they may be a header or another protocol's fields; `sms7 inspect` shows them".into()
        }
        Warning::Substituted => "the usual cause is the wrong --alphabet or --edition".into(),
        Warning::OtherFrame(frame) if given.frame != Some(*frame) => {
            format!("if it is, use --frame {}", frame.name())
        }
        Warning::GuessedFrame(frame) => {
            format!("--frame {} or --guess reads it without this warning", frame.name())
        }
        Warning::MaybeFill => {
            "--fill zero drops it, --fill cr keeps it, --length N says how many septets there are"
                .into()
        }
        Warning::BeyondLength(_) => "check --length, or the row's udl".into(),
        Warning::LooksWrapped if !given.is_wrapped => "if so, add --wrapped".into(),
        Warning::LeftOut if !given.guesses => "use --guess to decode it".into(),
        Warning::LooksFramed => "decode it with --frame bare".into(),
        Warning::Unannounced(_) => "--frame user-data writes a header where one is needed".into(),
        _ if warning.name() == "hex-lines-skipped" => {
            "to decode every line of hex, leave out --scan".into()
        }
        _ if warning.name() == "maybe-ascii" && given.coding.is_none() => {
            "-a ascii does that".into()
        }
        _ => return warning.to_string(),
    };
    format!("{warning}; {advice}")
}

/// The flags that give `reading`, added to those that were given.
fn flags_of(reading: &Reading, given: &ReadOptions) -> String {
    if reading.skip() > 0 {
        return format!("--skip {}", given.skip + reading.skip());
    }
    let mut flags =
        Vec::from_iter(reading.other_frame().map(|it| format!("--frame {}", it.name())));
    match reading.coding() {
        Coding::Alphabet(alphabet) if alphabet.is_ucs2() => flags.push("-a ucs2".into()),
        Coding::Alphabet(alphabet) => {
            let id = alphabet.single_shift_id().or(alphabet.id()).unwrap_or(0);
            let is_other = reading.other_alphabet().is_some();
            let given_id = given.coding.as_ref().and_then(Coding::alphabet).and_then(Alphabet::id);
            if given_id == Some(id) && alphabet.is_draft() {
                // Only the edition or the layout has to change.
            } else if id == 0 && !is_other && (reading.overrides() || given.expects_octets()) {
                flags.push("-a default".into());
            } else if is_other || reading.overrides() {
                flags.push(format!("--alphabet 0x{id:02X}"));
            }
            let edition = alphabet.edition().filter(|&it| it != given.edition.unwrap_or_default());
            flags.extend(edition.map(|edition| format!("--edition {edition}")));
            // A PDU and SMPP have a packing of their own, which `-f` changes only if it is given.
            let is_needed = |&packing: &Packing| {
                packing != given.format.packing()
                    || reading.overrides()
                    || flags.is_empty() && reading.fill_bits() == 0
            };
            // SMPP's septets are unpacked unless `-f` is given.
            let is_implied = |&packing: &Packing| {
                reading.frame() == Frame::Smpp
                    && packing == Packing::Unpacked
                    && given.packing.is_none()
            };
            let packing = reading.other_packing().filter(|it| is_needed(it) && !is_implied(it));
            flags.extend(packing.map(|it| format!("-f {}", given.format.with(it).name())));
        }
        coding => flags.push(format!("-a {}", Label::of_coding(coding))),
    }
    if reading.fill_bits() > 0 {
        flags.push(format!("--fill-bits {}", reading.fill_bits()));
    }
    flags.extend((reading.overrides() && !given.overrides).then(|| "--override".into()));
    flags.join(" ")
}

/// The text of `error`, with the flags that would help.
pub fn on_frame_error(error: &FrameError, given: &ReadOptions) -> String {
    if let Some(frame) = error.fits().filter(|&frame| given.frame != Some(frame)) {
        let text = error.to_string();
        let stop = if text.ends_with('?') { "" } else { "." };
        return format!("{text}{stop} It is valid with --frame {}", frame.name());
    }
    let advice = match (given.coding.is_some(), given.overrides) {
        _ if !error.is_unknown_coding() => return error.to_string(),
        (true, true) => return error.to_string(),
        (true, false) => "add --override to read it as the flags say",
        (false, true) => "name the coding with -a",
        (false, false) => "name the coding with -a, and add --override",
    };
    format!("{error}; {advice}")
}

pub fn on_decode_error(
    error: &DecodeError,
    coding: Option<&Coding>,
    given: &ReadOptions,
) -> String {
    let advice = match coding {
        _ if error.is_not_septet() => format!(
            "if the input is packed, use --format {}; if it is Latin-1, -a latin1",
            given.format.with(Packing::Packed).name()
        ),
        Some(Coding::Utf8 | Coding::Ascii) => "use -a latin1 to accept any octet".into(),
        Some(Coding::Charset(_)) => "use -a latin1 --override to accept any octet".into(),
        _ if given.is_strict => {
            "check --alphabet and --edition, or leave out --strict to print a replacement character"
                .into()
        }
        _ => "check --alphabet and --edition".into(),
    };
    format!("{error}; {advice}")
}

/// The text of `error` if its line is garbled text that `repair` can fix. `failed` is the number of
/// failures so far. Only the first few lines are tried, since a file of prose has an error in each.
pub fn on_garbled_text(error: &ScanError, failed: u64) -> Option<String> {
    const MOST_TRIED: u64 = 20;
    let is_tried = failed < MOST_TRIED && error.looks() != Some(Looks::Binary);
    let text = error.text().filter(|_| is_tried)?;
    let Outcome::Repaired(repair) = Repairer::new().repair(text) else { return None };
    Some(format!("{error}; this looks like garbled text ({repair}), which `sms7 repair` can fix"))
}

pub fn on_scan_error(error: &ScanError, given: &ReadOptions) -> String {
    let scan = (!given.skips_noise).then_some("use --scan to skip such lines");
    let bare = (given.frame != Some(Frame::Bare))
        .then_some("or, if the lines end in bare text as hex, --frame bare");
    let guess = (!given.guesses).then_some("use --guess to decode it");
    let ways: &[Option<&str>] = match error.looks() {
        Some(Looks::Binary) => &[Some("for binary input use --format packed")],
        Some(Looks::Json) => &[Some("for JSON use --input json")],
        Some(Looks::Csv) => &[Some("for rows use --input csv")],
        Some(Looks::Base64) => {
            &[Some("if this is base64, pipe it through `base64 -d | xxd -p -c 0` first")]
        }
        Some(Looks::Log) => &[scan, bare],
        Some(Looks::TextInLog) => &[guess, scan],
        Some(Looks::Prose) => &[Some("to encode text, use `sms7 encode`"), scan],
        _ => &[],
    };
    ways.iter().flatten().fold(error.to_string(), |text, advice| format!("{text}; {advice}"))
}
