//! The text of a delivery receipt: `id:ab_12 sub:001 ... stat:DELIVRD err:000 text:...`.

use crate::codec::DecodeOptions;
use crate::frame::{Basis, Coding, Record, State};

/// Whether this `esm_class` marks a receipt, or a notice of a message that is still on its way.
pub(crate) fn is_marked(esm_class: u8) -> bool {
    matches!(esm_class & 0x3C, 0x04 | 0x20)
}

fn is_plain(text: &[u8]) -> bool {
    text.iter().all(|byte| byte.is_ascii_graphic() || byte.is_ascii_whitespace())
}

/// Where the word after `name` starts. Centres differ in letter case.
fn after(text: &[u8], name: &[u8]) -> Option<usize> {
    let is_there = |&at: &usize| {
        text[at..at + name.len()].eq_ignore_ascii_case(name)
            && (at == 0 || text[at - 1].is_ascii_whitespace())
    };
    (0..(text.len() + 1).saturating_sub(name.len())).find(is_there).map(|at| at + name.len())
}

/// Takes the receipt's fields from the text of `record`, where no parameter has given them.
/// `octets` are that text as it came. Unless `keeps_coding`, it is read as ASCII if it is that:
/// centres often give a receipt the `data_coding` of the message that it is about.
pub(crate) fn read(record: &mut Record, octets: &[u8], keeps_coding: bool) {
    let trimmed = octets.strip_suffix(&[0]).unwrap_or(octets);
    let (fields, quoted) = trimmed.split_at(after(trimmed, b"text:").unwrap_or(trimmed.len()));
    if !keeps_coding && !fields.is_empty() && is_plain(fields) {
        let mut text = String::from_utf8_lossy(fields).into_owned();
        let stated = record.coding.take();
        // The start of the message that the receipt quotes may be in the stated coding after all.
        match stated.filter(|it| !is_plain(quoted) && (!it.is_septets() || quoted.is_ascii())) {
            Some(stated) => {
                // A NUL that was trimmed may be the low octet of the last unit.
                let needs_nul = stated.is_ucs2() && quoted.len() % 2 == 1;
                let quoted = if needs_nul { &octets[fields.len()..] } else { quoted };
                let _ = stated.decode(quoted, DecodeOptions::default(), &mut text);
            }
            None if str::from_utf8(quoted).is_ok() => text += &String::from_utf8_lossy(quoted),
            None => text += &Coding::Latin1.valid_start(quoted).0,
        }
        record.coding = Some(if text.is_ascii() { Coding::Ascii } else { Coding::Utf8 });
        record.units = text.into_bytes();
        record.source.basis = Basis::Settled;
    } else {
        drop_final_nul(record, octets.len());
    }
    read_fields(record);
}

/// Drops a NUL that terminates the text of `record`, which came as this many `octets`.
fn drop_final_nul(record: &mut Record, octets: usize) {
    let Some(coding) = &record.coding else { return };
    let units = &mut record.units;
    let has_unit_per_octet = (coding.is_septets() || coding.is_charset()) && units.len() == octets;
    if coding.is_ucs2() && units.ends_with(&[0, 0]) {
        units.truncate(units.len() - 2);
    } else if has_unit_per_octet && units.ends_with(&[0]) {
        units.pop();
    }
}

/// Fills in what the receipt lacks from `id:`, `stat:` and `err:` in the text of `record`.
fn read_fields(record: &mut Record) {
    let text = record.text(DecodeOptions::default()).unwrap_or_default();
    let fields = &text[..after(text.as_bytes(), b"text:").unwrap_or(text.len())];
    let word = |name: &[u8]| {
        let value = &fields[after(fields.as_bytes(), name)?..];
        value.split(|c: char| c == ' ' || c.is_control()).next().filter(|it| !it.is_empty())
    };
    let receipt = record.envelope.report_fields().receipt.get_or_insert_default();
    receipt.id = receipt.id.take().or(word(b"id:").map(String::from));
    receipt.state = receipt.state.or(word(b"stat:").and_then(State::of_word));
    receipt.error_code = receipt.error_code.take().or(word(b"err:").map(String::from));
}
