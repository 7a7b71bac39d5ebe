//! What a modem's result lines say of the lines after them (TS 27.005, TS 27.007).

mod body;
mod header;
mod ussd;

use super::Sink;
use super::chatter::Chatter;
use super::fault::Cause;
use crate::frame::user_data::{self, Shape};
use crate::frame::{Coding, Cursor, Frame, Oddity};
use body::Body;
use header::Header;
use ussd::Ussd;

/// The character set that `+CSCS` has chosen.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
enum Charset {
    #[default]
    Other,
    Ucs2,
    Hex,
    Gsm,
    Latin1,
}

impl Charset {
    /// The one that `value` names. A list of those that there are names none.
    fn named(value: &[u8]) -> Option<Self> {
        let name = String::from_utf8_lossy(value).to_ascii_uppercase();
        let name = name.trim_start_matches([' ', '"', '\\']);
        let known = [
            ("UCS2", Self::Ucs2),
            ("HEX", Self::Hex),
            ("GSM", Self::Gsm),
            ("8859-1", Self::Latin1),
        ];
        let known = known.into_iter().find(|(known, _)| name.starts_with(known));
        name.starts_with(char::is_alphanumeric).then(|| known.map_or(Self::Other, |(_, it)| it))
    }
}

/// A message that takes several lines, and is open.
#[derive(Debug)]
enum Open {
    Body(Box<Body>),
    Ussd(Ussd),
}

#[derive(Debug, Default)]
pub(super) struct Modem {
    charset: Charset,
    /// The one before, while the command that changes it has had no answer.
    earlier_charset: Option<Charset>,
    /// The frame that is due, and the line that said so.
    announced: Option<(Frame, u64)>,
    open: Option<Open>,
    /// What a logger put before the line that opened it.
    prefix: Vec<u8>,
    /// Whether that line had its line ends spelled out.
    pub is_escaped: bool,
}

impl Modem {
    pub fn is_in_message(&self) -> bool {
        self.open.is_some()
    }

    #[inline]
    pub fn take_announced(&mut self) -> Option<Frame> {
        self.announced.take().map(|(frame, _)| frame)
    }

    /// Takes note of `chatter`, and says whether it is the start of a message in text.
    pub fn hear(&mut self, chatter: Chatter, prefix: &[u8], line: u64, sink: &mut Sink) -> bool {
        match chatter {
            Chatter::Word => {}
            Chatter::Final { is_ok } => {
                self.finish(sink);
                let earlier = self.earlier_charset.take();
                self.charset = earlier.filter(|_| !is_ok).unwrap_or(self.charset);
            }
            Chatter::Command(command) => {
                self.earlier_charset = None;
                let upper = command.to_ascii_uppercase();
                let after = |name: &[u8]| {
                    Some(&command[memchr::memmem::find(&upper, name)? + name.len()..])
                };
                if let Some(charset) = after(b"+CSCS=").and_then(Charset::named) {
                    self.earlier_charset = Some(std::mem::replace(&mut self.charset, charset));
                }
                let sent = after(b"+CMGS=").or_else(|| after(b"+CMGW="));
                if let Some(header) =
                    sent.and_then(|values| Header::of_command(values, self.charset))
                {
                    return self.open(Open::Body(Box::new(Body::new(header, line))), prefix);
                }
            }
            Chatter::Result(name, values) => return self.result(name, values, prefix, line, sink),
        }
        false
    }

    fn result(
        &mut self,
        name: &[u8],
        values: &[u8],
        prefix: &[u8],
        line: u64,
        sink: &mut Sink,
    ) -> bool {
        match name {
            b"+CSCS" => self.charset = Charset::named(values).unwrap_or(self.charset),
            b"+CME ERROR" | b"+CMS ERROR" => {
                return self.hear(Chatter::Final { is_ok: false }, prefix, line, sink);
            }
            b"+CUSD" => {
                let Some((ussd, first)) = Ussd::start(values, line) else { return false };
                self.open(Open::Ussd(ussd), prefix);
                self.take_line(&first, sink);
                return true;
            }
            b"+CMGR" | b"+CMGL" | b"+CMT" | b"+CDS" | b"+CBM" => {
                self.finish(sink);
                if let Some(header) = Header::of_result(name, values, self.charset) {
                    let has_text = header.has_text();
                    self.open(Open::Body(Box::new(Body::new(header, line))), prefix);
                    if !has_text {
                        self.end_message(sink);
                    }
                    return true;
                }
                let frame = if name == b"+CBM" { Frame::Cbs } else { Frame::Pdu };
                self.announced = header::announces_pdu(values).then_some((frame, line));
            }
            _ => {}
        }
        false
    }

    fn open(&mut self, open: Open, prefix: &[u8]) -> bool {
        (self.open, self.prefix) = (Some(open), prefix.into());
        true
    }

    /// Gives a line to the open message, and says whether it belongs to that.
    pub fn continue_message(&mut self, text: &[u8], sink: &mut Sink) -> bool {
        self.take_line(super::log::without_prefix(text, &self.prefix), sink)
    }

    fn take_line(&mut self, text: &[u8], sink: &mut Sink) -> bool {
        let taken = match &mut self.open {
            Some(Open::Body(body)) => body.take(text, !self.is_escaped),
            Some(Open::Ussd(ussd)) => ussd.take(text, sink),
            None => return false,
        };
        if taken != Taken::Part {
            self.end_message(sink);
        }
        taken != Taken::Not
    }

    pub fn end_message(&mut self, sink: &mut Sink) {
        match self.open.take() {
            Some(Open::Body(body)) => body.read(self.charset, sink),
            Some(Open::Ussd(ussd)) => ussd.read(self.charset, sink),
            None => {}
        }
    }

    /// Ends what the modem had to say.
    pub fn finish(&mut self, sink: &mut Sink) {
        self.end_message(sink);
        if let Some((_, line)) = self.announced.take() {
            sink.error(line, None, Cause::NoPdu);
        }
    }
}

/// What a line is to an open message.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Taken {
    Part,
    LastPart,
    /// The message ended before it.
    Not,
}

/// Whether `text` is whole octets in hex.
fn is_hex(text: &[u8]) -> bool {
    !text.is_empty() && text.len().is_multiple_of(2) && text.iter().all(u8::is_ascii_hexdigit)
}

/// Reads characters that a modem gave as they are, in `charset` or in UTF-8.
fn read_plain(text: &[u8], charset: Charset, sink: &mut Sink) {
    let is_cell = |byte: &u8| byte.is_ascii_control() && !b"\n\t".contains(byte);
    let told = sink.reader.assumed.coding.clone().filter(Coding::is_charset);
    let is_utf8 = str::from_utf8(text).is_ok();
    let coding = match charset {
        // Logs are often converted on their way, so only bytes that need it are read as septets.
        Charset::Gsm if text.is_ascii() && text.iter().any(is_cell) => {
            sink.reader.assumed.septets().into()
        }
        _ if is_utf8 && told.is_none() => Coding::Utf8,
        _ => told.clone().unwrap_or(Coding::Latin1),
    };
    let assumed = crate::frame::Assumed { coding: Some(coding), ..Default::default() };
    let shape = Shape {
        packing: Some(crate::Packing::Unpacked),
        ..Shape::assumed(&assumed, false, text.len())
    };
    if let Err(error) =
        user_data::read(&mut Cursor::new(text, &assumed, &mut sink.series.record), shape)
    {
        sink.series.record.fail(error);
    }
    if !is_utf8 && told.is_none() && charset != Charset::Latin1 {
        sink.series.record.warn(Oddity::NotUtf8.into());
    }
}
