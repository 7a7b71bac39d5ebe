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
    /// Whether the value may have characters that JSON has to escape.
    const IS_FREE_TEXT: bool;

    fn write(&self, out: &mut impl Write) -> fmt::Result;
}

macro_rules! values {
    ($($kind:ident, $is_free:literal: $($type:ty),* => |$value:ident, $out:ident| $write:expr;)*) => {$($(
        impl Value for $type {
            const KIND: CellKind = CellKind::$kind;
            const IS_FREE_TEXT: bool = $is_free;

            #[inline]
            fn write(&self, $out: &mut impl Write) -> fmt::Result {
                let $value = self;
                $write
            }
        }
    )*)*};
}

/// One of sms7's own words, such as the name of a frame.
#[derive(Clone, Copy)]
pub struct Word(pub &'static str);

/// Octets that are shown as upper-case hex.
#[derive(Clone, Copy)]
pub struct Hex<'a>(pub &'a [u8]);

values! {
    Text, false: Hex<'_> => |octets, out| {
        let mut digits = Vec::new();
        sms7::scan::hex::encode(octets.0, &mut digits);
        out.write_str(str::from_utf8(&digits).unwrap_or_default())
    };
    Number, false: u8, u16, u32, u64, usize => |number, out| out.write_str(itoa::Buffer::new().format(*number));
    Number, false: Price => |price, out| write!(out, "{price}");
    Boolean, false: bool => |value, out| out.write_str(if *value { "true" } else { "false" });
    Text, false: Word => |word, out| out.write_str(word.0);
    Text, false: Label => |label, out| Label::write(*label, out);
    Text, false: Timestamp => |time, out| write!(out, "{time}");
    Text, true: &str, String => |text, out| out.write_str(text);
    Text, true: &Address => |address, out| write!(out, "{address}");
}

/// Where the keys and values of an object go.
pub(super) enum Dest<'a> {
    /// Each member is written after a comma. The first comma is replaced by the opening brace at
    /// the end.
    Json {
        buffer: Vec<u8>,
        is_terminal: bool,
    },
    Row(&'a mut Sheet),
    Columns(&'a mut Vec<Column>),
}

/// One object, as it is filled.
pub struct Fields<'a> {
    pub(super) to: Dest<'a>,
    pub(super) shows_errors: bool,
}

/// Appends what is written to it to JSON, with escapes if `ESCAPES`.
struct JsonText<'a, const ESCAPES: bool> {
    buffer: &'a mut Vec<u8>,
    is_terminal: bool,
}

impl<const ESCAPES: bool> Write for JsonText<'_, ESCAPES> {
    #[inline]
    fn write_str(&mut self, text: &str) -> fmt::Result {
        if ESCAPES {
            json::append_escaped(self.buffer, text, self.is_terminal);
        } else {
            self.buffer.extend_from_slice(text.as_bytes());
        }
        Ok(())
    }

    #[inline]
    fn write_char(&mut self, c: char) -> fmt::Result {
        match u8::try_from(c) {
            Ok(byte) if !ESCAPES && byte.is_ascii() => self.buffer.push(byte),
            _ => self.write_str(c.encode_utf8(&mut [0; 4]))?,
        }
        Ok(())
    }
}

impl Fields<'_> {
    /// All the keys that `fill` can put, but for lists.
    pub fn keys(fill: impl FnOnce(&mut Fields)) -> Vec<&'static str> {
        let mut columns = Vec::new();
        fill(&mut Fields { to: Dest::Columns(&mut columns), shows_errors: false });
        columns.iter().map(|column| column.key).collect()
    }

    /// Adds a key with its value.
    #[inline(always)]
    pub fn put(&mut self, key: &'static str, value: impl Value) {
        self.some(key, Some(value));
    }

    /// Adds a key, if it has a value. Its column stands before `line`, `file` and `error`.
    #[inline(always)]
    pub fn some(&mut self, key: &'static str, value: Option<impl Value>) {
        self.add(key, value, false);
    }

    /// Like [`some`](Self::some), for a key whose column stands after `error`. New keys go there,
    /// so that the columns of earlier releases keep their places.
    #[inline(always)]
    pub fn added(&mut self, key: &'static str, value: Option<impl Value>) {
        self.add(key, value, true);
    }

    #[inline(always)]
    fn add<V: Value>(&mut self, key: &'static str, value: Option<V>, is_added: bool) {
        match (&mut self.to, value) {
            (Dest::Columns(columns), _) => columns.push(Column { key, kind: V::KIND, is_added }),
            (_, None) => {}
            (Dest::Row(sheet), Some(value)) => {
                if let Some(cell) = sheet.cell(key) {
                    let _ = value.write(cell);
                }
            }
            (Dest::Json { buffer, is_terminal }, Some(value)) => {
                let quote: &[u8] = if V::KIND == CellKind::Text { b"\"" } else { b"" };
                start_member(buffer, key, quote);
                let is_terminal = *is_terminal;
                let _ = if V::IS_FREE_TEXT {
                    value.write(&mut JsonText::<true> { buffer, is_terminal })
                } else {
                    value.write(&mut JsonText::<false> { buffer, is_terminal })
                };
                buffer.extend_from_slice(quote);
            }
        }
    }

    /// Whether keys are wanted even without a value, since they are to name the columns of a table.
    pub fn wants_all_keys(&self) -> bool {
        matches!(self.to, Dest::Columns(_))
    }

    /// Whether the output is JSON, which has room for lists.
    pub fn has_lists(&self) -> bool {
        matches!(self.to, Dest::Json { .. })
    }

    /// Adds a list or an object, for which only JSON has room.
    pub fn list(&mut self, key: &'static str, value: &impl Serialize) {
        if let Dest::Json { buffer, is_terminal } = &mut self.to {
            start_member(buffer, key, b"");
            json::append(buffer, value, *is_terminal);
        }
    }

    /// Adds `alphabet` and `single`.
    #[inline(always)]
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

/// Writes `,"key":` and then `quote`. All are constants, so the compiler joins them to one copy.
#[inline(always)]
fn start_member(buffer: &mut Vec<u8>, key: &'static str, quote: &[u8]) {
    let (mut start, mut length) = ([0; 32], 0);
    for piece in [b",\"", key.as_bytes(), b"\":", quote] {
        start[length..][..piece.len()].copy_from_slice(piece);
        length += piece.len();
    }
    buffer.extend_from_slice(&start[..length]);
}
