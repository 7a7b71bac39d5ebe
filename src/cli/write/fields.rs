//! The keys and values of one object.
//!
//! Each command has one function that puts all of its keys. Run on a real object, it writes JSON or
//! fills a row. Run once on an empty object, it gives the columns of a table.

use std::fmt::{self, Write};

use serde::Serialize;
use sms7::{Address, Coding, Timestamp};

use super::json;
use super::sheet::{Column, Sheet};
use super::table::CellKind;
use crate::cli::values::{Label, Price};

/// A value that fits a cell.
pub trait Value {
    const KIND: CellKind;

    fn write(&self, out: &mut impl Write) -> fmt::Result;
}

macro_rules! values {
    ($($kind:ident: $($type:ty),* => |$value:ident, $out:ident| $write:expr;)*) => {$($(
        impl Value for $type {
            const KIND: CellKind = CellKind::$kind;

            #[inline]
            fn write(&self, $out: &mut impl Write) -> fmt::Result {
                let $value = self;
                $write
            }
        }
    )*)*};
}

values! {
    Number: u8, u16, u64, usize => |number, out| out.write_str(itoa::Buffer::new().format(*number));
    Number: Price => |price, out| write!(out, "{price}");
    Truth: bool => |truth, out| out.write_str(if *truth { "true" } else { "false" });
    Text: &str, String => |text, out| out.write_str(text);
    Text: Label => |label, out| Label::write(*label, out);
    Text: &Address, Timestamp => |shown, out| write!(out, "{shown}");
}

pub(super) enum To<'a> {
    Json { buffer: &'a mut Vec<u8>, is_first: bool, is_terminal: bool },
    Row(&'a mut Sheet),
    Columns(&'a mut Vec<Column>),
}

/// One object, as it is filled.
pub struct Fields<'a> {
    pub(super) to: To<'a>,
    pub(super) shows_errors: bool,
}

/// Appends what is written to it to a JSON string.
struct InString<'a>(&'a mut Vec<u8>, bool);

impl Write for InString<'_> {
    #[inline]
    fn write_str(&mut self, text: &str) -> fmt::Result {
        json::append_escaped(self.0, text, self.1);
        Ok(())
    }
}

impl Fields<'_> {
    #[inline]
    pub fn put(&mut self, key: &'static str, value: impl Value) {
        self.some(key, Some(value));
    }

    /// Adds a key, if it has a value. Its column stands before `line`, `file` and `error`.
    #[inline]
    pub fn some(&mut self, key: &'static str, value: Option<impl Value>) {
        self.add(key, value, false);
    }

    /// Like [`some`](Self::some), for a key that release 0.1.1 did not have. Its column stands after
    /// those of that release, which keep their places.
    #[inline]
    pub fn added(&mut self, key: &'static str, value: Option<impl Value>) {
        self.add(key, value, true);
    }

    #[inline(always)]
    fn add<V: Value>(&mut self, key: &'static str, value: Option<V>, is_added: bool) {
        match (&mut self.to, value) {
            (To::Columns(columns), _) => columns.push(Column { key, kind: V::KIND, is_added }),
            (_, None) => {}
            (To::Row(sheet), Some(value)) => drop(sheet.cell(key).map(|cell| value.write(cell))),
            (To::Json { buffer, is_first, is_terminal }, Some(value)) => {
                let quote: &[u8] = if V::KIND == CellKind::Text { b"\"" } else { b"" };
                start_member(buffer, is_first, key);
                buffer.extend_from_slice(quote);
                let _ = value.write(&mut InString(buffer, *is_terminal));
                buffer.extend_from_slice(quote);
            }
        }
    }

    pub fn has_lists(&self) -> bool {
        matches!(self.to, To::Json { .. })
    }

    /// Adds a list or an object, for which only JSON has room.
    pub fn list(&mut self, key: &'static str, value: &impl Serialize) {
        if let To::Json { buffer, is_first, is_terminal } = &mut self.to {
            start_member(buffer, is_first, key);
            json::append(buffer, value, *is_terminal);
        }
    }

    #[inline]
    pub fn coding(&mut self, coding: Option<&Coding>) {
        self.some("alphabet", coding.map(Label::of_coding));
        self.some("single", coding.and_then(Coding::alphabet).and_then(Label::single));
    }

    /// Adds why the message failed, if the output has a place for that.
    pub fn error(&mut self, cause: Option<&str>) {
        if self.shows_errors && cause.is_some() {
            self.some("error", cause);
        }
    }
}

#[inline(always)]
fn start_member(buffer: &mut Vec<u8>, is_first: &mut bool, key: &'static str) {
    buffer.extend_from_slice(&[if std::mem::take(is_first) { b'{' } else { b',' }, b'"']);
    buffer.extend_from_slice(key.as_bytes());
    buffer.extend_from_slice(b"\":");
}
