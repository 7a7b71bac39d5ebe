//! Reading input as the messages that `encode`, `count` and `repair` take.

use std::cell::Cell;

use anyhow::Result;
use sms7::Position;

use super::charset::{self, InputEncoding, StatedEncoding, malformed};
use super::divide::{Division, Flow, PieceSink, Portion};
use super::event::{Event, ReadNotice};
use super::place::{Origin, Place};
use super::role::{Role, RowFormat, RowSyntax};
use super::row::Row;
use super::source::Source;
use super::template::placeholder_warning;
use super::{rows, text};
use crate::cli::show::escaped;

/// The most text that is held as one message. 255 parts have room for a sixth of this.
const MAX_MESSAGE: usize = 1 << 20;
const TOO_LONG: &str = "the message is over 1 MiB of text, which is more than 255 parts can hold";

const ONLY_BARE: &str = "Only the plain output of `encode --frame bare` has no such limit";

/// How an input holds messages.
#[derive(Clone, Debug)]
pub struct MessageSyntax {
    pub division: Division,
    pub encoding: Option<StatedEncoding>,
    pub rows: RowSyntax,
    /// The length in bytes above which a message is handed over in pieces. With `None`, one of over
    /// 1 MiB is refused.
    pub streams_after: Option<usize>,
}

impl MessageSyntax {
    pub const STREAM_IF_TOO_LONG: Option<usize> = Some(MAX_MESSAGE);

    pub fn is_batch(&self) -> bool {
        self.division.is_batch() || self.rows.format.is_some()
    }
}

/// A message, or a piece of one.
pub enum MessageItem<'a> {
    Whole(&'a str, Origin<'a>),
    /// A piece of a message that is too long to hold. The caller sets the `Cell` to skip the rest
    /// of the message.
    Piece(Portion<'a>, Origin<'a>, &'a Cell<bool>),
}

/// Hands each message of `source` to `take`. `count` is how many there have been, in all inputs.
pub fn read_messages(
    mut source: Source,
    syntax: &MessageSyntax,
    count: &mut u64,
    mut take: impl FnMut(Event<MessageItem>) -> Result<()>,
) -> Result<()> {
    let notify = &mut |notice: ReadNotice| take(Event::Notice(notice));
    rows::warn_of_unread_rows(&source, &syntax.rows, notify)?;
    let has_nuls = syntax.division == Division::Null;
    let charset = match syntax.rows.format {
        Some(RowFormat::Xlsx) => Some(InputEncoding::UTF_8),
        _ => charset::start_text(&mut source, syntax.encoding, has_nuls, notify)?,
    };
    // Without an encoding the input cannot be read, and `start_text` has said why.
    let Some(charset) = charset else {
        return Ok(());
    };
    let Some(format) = syntax.rows.format else {
        let place = source.place.clone();
        let mut builder =
            MessageBuilder { syntax, place, count, text: String::new(), is_streaming: false, take };
        return text::read(source, charset.encoding, syntax.division, &mut builder);
    };
    let mut merged = String::new();
    rows::read(source, format, charset, &syntax.rows, |event| {
        let mut numbered = |origin| {
            *count += 1;
            Origin { number: Some(*count), ..origin }
        };
        let (origin, row) = match event {
            Event::Item((place, row)) if row.is_later_part() => {
                let text = "encode wrote this row for a later part of a message, so it is skipped; \
                            the row of part 1 has the whole text";
                take(Event::Notice(ReadNotice::Warning(place, "rows of later parts", text)))?;
                return take(Event::Notice(ReadNotice::Blank(Origin::of_row(place, row))));
            }
            Event::Item((place, row)) => (numbered(Origin::of_row(place, row)), row),
            Event::Notice(ReadNotice::Fault(origin, cause)) => {
                return take(Event::Notice(ReadNotice::Fault(numbered(origin), cause)));
            }
            Event::Notice(notice) => return take(Event::Notice(notice)),
        };
        if let Some((topic, text)) = placeholder_warning(row, &syntax.rows) {
            take(Event::Notice(ReadNotice::Warning(origin.place, topic, &text)))?;
        }
        match content_of(row, &syntax.rows, &mut merged) {
            Ok(text) => take(Event::Item(MessageItem::Whole(text, origin))),
            Err(cause) => take(Event::Notice(ReadNotice::Fault(origin, &cause))),
        }
    })
}

/// The text of `row`, or the hex of its data, unless the row cannot be sent. A text from a template
/// is made in `merged`.
fn content_of<'a>(
    row: &'a Row,
    syntax: &RowSyntax,
    merged: &'a mut String,
) -> Result<&'a str, String> {
    let flagged = |role| row.value(role).filter(|it| !matches!(*it, "[]" | "0" | "false"));
    if let Some(parts) = flagged(Role::Missing) {
        return Err(format!(
            "the message is missing parts {}, so it is not sent on",
            escaped(parts)
        ));
    }
    if let Some(error) = flagged(Role::Error) {
        let column = row.column_name(Role::Error).unwrap_or_default();
        return Err(format!(
            "the row has an error from an earlier run, so it is not sent on; once that is \
             fixed, clear its {column}: {}",
            escaped(error)
        ));
    }
    let content = match &syntax.template {
        Some(template) => Some(template.merge(row, MAX_MESSAGE, merged)?),
        None => row.data(syntax.is_data).or(row.get(Role::Text)),
    };
    content.filter(|it| !it.is_empty()).ok_or_else(|| "the row has no text".into())
}

/// Puts the pieces of a message together, up to a limit.
struct MessageBuilder<'a, F> {
    syntax: &'a MessageSyntax,
    place: Place,
    count: &'a mut u64,
    text: String,
    is_streaming: bool,
    take: F,
}

impl<F: FnMut(Event<MessageItem>) -> Result<()>> PieceSink for MessageBuilder<'_, F> {
    fn notify(&mut self, notice: ReadNotice) -> Result<()> {
        (self.take)(Event::Notice(notice))
    }
    #[inline]
    fn piece(&mut self, piece: Portion, is_first: bool, line: u64) -> Result<Flow> {
        if is_first {
            self.text.clear();
            self.place.position.line = line;
            self.is_streaming = self.syntax.streams_after == Some(0);
            *self.count += 1;
        }
        let has_own_lines = self.syntax.division == Division::Null;
        let origin =
            Origin { number: Some(*self.count), has_own_lines, ..Origin::new(&self.place) };
        let limit = self.syntax.streams_after.unwrap_or(MAX_MESSAGE);
        let skips_rest = Cell::new(false);
        let (place, cause);
        let event = match piece {
            _ if self.is_streaming => Event::Item(MessageItem::Piece(piece, origin, &skips_rest)),
            Portion::Text { text, is_last: true } if is_first => {
                (self.take)(Event::Item(MessageItem::Whole(text, origin)))?;
                return Ok(Flow::Continue);
            }
            Portion::Text { text, is_last } => {
                self.text.push_str(text);
                let text = &self.text;
                if text.len() <= limit && !is_last {
                    return Ok(Flow::Continue);
                } else if text.len() <= limit {
                    Event::Item(MessageItem::Whole(text, origin))
                } else if self.syntax.streams_after.is_some() {
                    self.is_streaming = true;
                    Event::Item(MessageItem::Piece(
                        Portion::Text { text, is_last },
                        origin,
                        &skips_rest,
                    ))
                } else {
                    skips_rest.set(true);
                    let advice = if self.syntax.is_batch() {
                        "shorten it"
                    } else {
                        "use --lines to send each line as a message"
                    };
                    cause = format!("{TOO_LONG}; {advice}. {ONLY_BARE}");
                    Event::Notice(ReadNotice::Fault(origin, &cause))
                }
            }
            Portion::Malformed(encoding) => {
                let (exact, lead) = origin.pinpoint(Position::START.after(&self.text));
                place = exact;
                cause = lead + &malformed(encoding);
                Event::Notice(ReadNotice::Fault(Origin { place: &place, ..origin }, &cause))
            }
        };
        (self.take)(event)?;
        Ok(if skips_rest.get() { Flow::Skip } else { Flow::Continue })
    }

    fn blank(&mut self, line: u64) -> Result<()> {
        self.place.position.line = line;
        (self.take)(Event::Notice(ReadNotice::Blank(Origin::new(&self.place))))
    }
}
