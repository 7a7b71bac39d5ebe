//! The text of a message in text mode: where it ends, and whether it is itself or hex.

use super::header::{Ends, Header};
use super::{Charset, Taken, is_hex, read_plain};
use crate::alphabet::Alphabet;
use crate::detect::is_ucs2_in_hex;
use crate::frame::user_data::{self, Extent, Shape};
use crate::frame::{
    BroadcastScheme, CharacterSet, Cursor, Field, Oddity, Packing, Scheme, header, tpdu,
};
use crate::scan::chatter::{self, Chatter};
use crate::scan::fault::Cause;
use crate::scan::{MAX_RECORD, Sink, log};

/// A modem that joins parts gives at most 255 of them, and UCS-2 takes four digits a character.
const MAX_TEXT: usize = 2 * MAX_RECORD;

#[derive(Debug)]
pub(super) struct Body {
    header: Header,
    line: u64,
    /// The lines so far, with LF between them.
    text: Vec<u8>,
    lines: usize,
    /// The characters in them, and how many of those a modem may count as two.
    characters: usize,
    doubles: usize,
    /// The length that the header gave, for as long as the lines fall short of it.
    unmet: Option<usize>,
}

impl Body {
    pub fn new(header: Header, line: u64) -> Self {
        let unmet = header.length.filter(|&length| length > 0 && header.has_text());
        Self { header, line, text: Vec::new(), lines: 0, characters: 0, doubles: 0, unmet }
    }

    /// `is_verbatim` says that no logger has put anything after the line.
    pub fn take(&mut self, line: &[u8], is_verbatim: bool) -> Taken {
        let count = |text: &[u8]| String::from_utf8_lossy(text).chars().count();
        let fits = self.header.length.is_some_and(|length| {
            let (least, most) = (self.characters, self.characters + self.doubles + self.lines);
            most <= length && least + usize::from(self.lines > 0) + count(line) <= length
        });
        let is_first = self.lines == 0 && self.header.length.is_none();
        let is_exact = line == b"OK" || line == b"ERROR" || !is_verbatim;
        match chatter::at_start(line, is_verbatim) {
            _ if fits => {}
            Some(Chatter::Result(b"+CMT" | b"+CMGL" | b"+CMGR", _)) => return Taken::Not,
            _ if is_first && self.header.ends != Ends::AtCtrlZ => {}
            Some(Chatter::Result(..)) => return Taken::Not,
            Some(Chatter::Final { .. }) if is_exact => return Taken::Not,
            _ => {}
        }

        let (mut line, mut is_last) =
            (line, self.header.ends == Ends::AfterLine && !line.is_empty());
        if self.header.ends == Ends::AtCtrlZ {
            line = line.strip_prefix(b"> ").or(line.strip_prefix(b">")).unwrap_or(line);
            let end = [&b"\x1A"[..], b"^Z"].into_iter().find_map(|end| line.strip_suffix(end));
            (line, is_last) = (end.unwrap_or(line), end.is_some());
        }
        // Logs that have two line ends for each of the modem's have an empty line before the text.
        if !(line.is_empty() && self.text.is_empty()) {
            self.characters += usize::from(!self.text.is_empty()) + count(line);
            self.doubles +=
                String::from_utf8_lossy(line).matches(|c| "€[]{}\\^~|".contains(c)).count();
            self.text.extend((!self.text.is_empty()).then_some(b'\n'));
            self.text.extend(line);
        }
        self.lines += 1;
        if let Some(length) = self.header.length {
            // A modem counts a line end as one or as two, and some count septets or bytes.
            let (line_ends, counted) = (self.lines - 1, self.characters + self.doubles);
            is_last = self.characters >= length
                || [counted, counted + line_ends, self.characters + line_ends, self.text.len()]
                    .contains(&length);
            self.unmet.take_if(|_| is_last);
        }
        if is_last || self.text.len() + self.lines > MAX_TEXT {
            Taken::LastPart
        } else {
            Taken::Part
        }
    }

    pub fn read(mut self, charset: Charset, sink: &mut Sink) {
        if self.text.len() + self.lines > MAX_TEXT {
            return sink.error(self.line, None, Cause::EndlessBody);
        }
        // A length that was wrong has let the modem's own last word in.
        if self.unmet.is_some() && self.text.trim_ascii_end().ends_with(b"\nOK") {
            self.text.truncate(self.text.trim_ascii_end().len() - b"OK".len());
        }
        let end = self.text.iter().rposition(|&byte| byte != b'\n').map_or(0, |last| last + 1);
        self.text.truncate(end);
        sink.series.record.reset(None, sink.reader.traces);
        if self.header.has_text() {
            self.read_text(charset, sink);
        }

        let Header { mut envelope, concat, has_bad_time, dcs, .. } = self.header;
        let record = &mut sink.series.record;
        if let Some(trace) = record.trace_mut() {
            trace.title = "message in text mode";
            let address = |name, it: &Option<_>| {
                it.as_ref().map(|it: &crate::Address| (name, it.to_string()))
            };
            let fields = [
                address("sender", &envelope.from),
                address("recipient", &envelope.to),
                envelope.time.map(|time| ("time stamp", time.to_string())),
                envelope.report().map(|report| ("status", report.status().to_string())),
            ];
            trace.fields.splice(
                ..0,
                fields.into_iter().flatten().map(|(name, it)| Field::new(name, 0..0, it)),
            );
        }
        envelope.ports = record.envelope.ports;
        match (dcs, envelope.page) {
            (Some(dcs), None) => envelope.class = Scheme::Sms(dcs).class(),
            (Some(dcs), Some(_)) => envelope.language = BroadcastScheme(dcs).language(),
            (None, _) => {}
        }
        if record.error().is_none() {
            (record.envelope, record.concat) = (envelope, concat.or(record.concat));
        }
        if let Some(length) = self.unmet {
            record.warn(Oddity::ShortBody(length).into());
        }
        if has_bad_time {
            record.warn(Oddity::BadTime.into());
        }
        sink.give(self.line);
    }

    fn read_text(&self, charset: Charset, sink: &mut Sink) {
        let digits = self.text.trim_ascii();
        let octets = if is_hex(digits) { log::octets_of(digits) } else { Vec::new() };
        let Some(shape) = self.shape(&octets, charset, sink).filter(|_| !octets.is_empty()) else {
            return read_plain(&self.text, charset, sink);
        };
        if let Err(error) = user_data::read(
            &mut Cursor::new(&octets, &sink.reader.assumed, &mut sink.series.record),
            shape,
        ) {
            sink.series.record.fail(error);
        }
    }

    /// How to read the `octets` that the text is the hex of, unless it stands for itself.
    fn shape(&self, octets: &[u8], charset: Charset, sink: &Sink) -> Option<Shape> {
        let (header, assumed) = (&self.header, &sink.reader.assumed);
        let stated = header.dcs.map(|dcs| match header.envelope.page {
            Some(_) => BroadcastScheme(dcs).set(),
            None => Scheme::Sms(dcs).set(),
        });
        let has_header = header.first_octet.is_some_and(|first| first & tpdu::HAS_HEADER != 0)
            && header::is_known_at_start(octets);
        let is_said = assumed.coding == Some(Alphabet::ucs2().into())
            || charset == Charset::Ucs2
            || stated == Some(CharacterSet::Ucs2)
            || header.has_ucs2_address;
        let set = match stated {
            Some(set) if has_header => set,
            Some(set @ (CharacterSet::Octets | CharacterSet::Compressed)) => set,
            _ if is_said && octets.len().is_multiple_of(2)
                || (stated.is_none()
                    || !self.text.iter().all(u8::is_ascii_digit)
                    || octets.len() > 8)
                    && is_ucs2_in_hex(octets) =>
            {
                CharacterSet::Ucs2
            }
            // Some modems leave the header in a part of a long message, and do not say so.
            _ if self.text.len() > 24 && header::is_known_at_start(octets) => {
                let text = &octets[1 + usize::from(octets[0])..];
                let set = if is_said || is_ucs2_in_hex(text) {
                    CharacterSet::Ucs2
                } else {
                    CharacterSet::Septets
                };
                return Some(Shape {
                    set: Some(set),
                    has_header: true,
                    packing: assumed.packing,
                    fill_bits: 0,
                    extent: Extent::Record,
                });
            }
            _ if charset == Charset::Hex => CharacterSet::Septets,
            _ => return None,
        };
        let packing = assumed.packing.or((!has_header).then_some(Packing::Unpacked));
        let extent = if header.envelope.page.is_some() { Extent::Page } else { Extent::Record };
        Some(Shape { set: Some(set), has_header, packing, fill_bits: 0, extent })
    }
}
