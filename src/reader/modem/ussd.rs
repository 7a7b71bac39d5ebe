//! The string of `+CUSD` (TS 27.007, 7.15).
//!
//! It is in the modem's character set, whatever its coding scheme says, and modems differ.

use super::{ModemCharset, octets_of};
use crate::alphabet::Alphabet;
use crate::detect::{is_ucs2_in_hex, reading_as_ucs2};
use crate::frame::{
    BroadcastScheme, CharacterSet, Coding, Frame, FrameError, NoticeKind, ReadOptions, Record,
    Scheme, Warning,
};
use crate::reader::{Reader, Series};

pub(super) fn read(
    reader: &Reader,
    string: &[u8],
    charset: ModemCharset,
    scheme: BroadcastScheme,
    series: &mut Series,
) {
    /// An odd number of hex digits is a code that someone typed, unless there are this many.
    const FEWEST_IF_CUT: usize = 21;
    let is_cut = !string.len().is_multiple_of(2);
    let octets = octets_of(string).filter(|_| !is_cut || string.len() >= FEWEST_IF_CUT);
    if let Some(octets) = &octets
        && let Some(options) = options_for_hex(&reader.options, string, octets, charset, scheme)
    {
        Reader { options, ..*reader }.parse_and_score(Frame::Bare, octets, series);
        if is_cut {
            series.record.findings().error = Some(FrameError::cut_hex(octets.len()));
        }
    } else {
        series.record.reset(Some(Frame::Bare), reader.traces);
        charset.read_plain(string, &reader.options, &mut series.record);
        series.record.envelope.language = scheme.language();
        // Digits stay digits, though the scheme may mean them as hex.
        let octets = octets.filter(|_| !is_cut && scheme.set() == CharacterSet::Ucs2);
        if let Some(reading) = octets.and_then(|octets| reading_as_ucs2(&octets)) {
            series.record.warn(Warning::CloseSecond(Box::new(reading)));
        }
    }
    let record = &mut series.record;
    if goes_on_after_nul(record) {
        record.warn(NoticeKind::AfterNul.into());
    }
    if let Some(trace) = record.trace_mut() {
        trace.title = "USSD string";
    }
}

/// The options to read the `octets` of these hex `digits` with. `None` if the digits are the text
/// itself.
fn options_for_hex(
    options: &ReadOptions,
    digits: &[u8],
    octets: &[u8],
    charset: ModemCharset,
    scheme: BroadcastScheme,
) -> Option<ReadOptions> {
    let mut options = options.clone();
    let is_stated =
        options.packing.is_some() || options.coding.as_ref().is_some_and(|it| !it.is_septets());
    // The alphabetic scripts from Latin to Georgian lie below U+1100.
    let is_ucs2 = || {
        scheme.set() == CharacterSet::Ucs2
            && octets.chunks(2).all(|unit| matches!(unit, [..=0x10, _]))
            || is_ucs2_in_hex(octets)
    };
    match charset {
        _ if is_stated => {}
        ModemCharset::Ucs2 if octets.len().is_multiple_of(2) => {
            options.coding = Some(Alphabet::ucs2().into())
        }
        ModemCharset::Hex => {}
        _ if digits.iter().all(u8::is_ascii_digit) && !is_ucs2() => return None,
        _ => {}
    }
    options.scheme = Some(Scheme::Ussd(scheme));
    options.is_from_modem = true;
    Some(options)
}

/// Whether `record` is UCS-2 with more than NULs after its first NUL.
fn goes_on_after_nul(record: &Record) -> bool {
    let mut units = record.units.as_chunks().0.iter().map(|&unit| u16::from_be_bytes(unit));
    record.coding().is_some_and(Coding::is_ucs2)
        && units.any(|unit| unit == 0)
        && units.any(|unit| unit != 0)
}
