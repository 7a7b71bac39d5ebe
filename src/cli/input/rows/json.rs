//! Reading JSON Lines, or one array of objects, an object at a time.

use std::borrow::Cow;
use std::fmt;
use std::sync::Arc;

use anyhow::Result;
use serde::Deserialize;
use serde::de::{Deserializer, Error, MapAccess, Visitor};
use serde_json::value::RawValue;

use super::json_split::{Found, JsonSplitter, arrays_of_objects, count_lines};
use super::limits::{MAX_COLUMNS, MAX_FIELD, TOO_LONG};
use super::table::Take;
use crate::cli::input::charset::{InputEncoding, malformed};
use crate::cli::input::columns::{Columns, Mismatch, quoted};
use crate::cli::input::event::{Event, ReadNotice};
use crate::cli::input::place::{Origin, Place};
use crate::cli::input::role::{RowSyntax, normalized};
use crate::cli::input::row::{Cells, Row, Schema, TableHeader};
use crate::cli::input::source::{InputError, Source};
use crate::cli::usage::usage;

const NOT_ONE_VALUE: &str =
    " is a list or an object, and not one value; --column names a key inside a key as a.b";

/// Whether `source` starts as an object or an array of them does, and no record can.
pub fn starts_as_json(source: &mut Source) -> Result<bool, InputError> {
    let first_bytes = |start: &[u8]| {
        start.iter().copied().filter(|it| !it.is_ascii_whitespace()).take(3).collect::<Vec<_>>()
    };
    let start = source.peek(|start| {
        start.len() < 1024 && matches!(first_bytes(start)[..], [] | [b'[' | b'{'] | [b'[', b'{'])
    })?;
    // Node writes the octets of a buffer as an object, and the scanner reads that.
    let packed: Vec<_> =
        start.iter().copied().filter(|it| !it.is_ascii_whitespace()).take(16).collect();
    let is_buffer = packed == br#"{"type":"Buffer""#;
    Ok(!is_buffer
        && matches!(first_bytes(start)[..], [b'{', b'"', ..] | [b'[', b'{', b'"'] | [b'[', b']']))
}

pub fn read(
    mut source: Source,
    charset: InputEncoding,
    syntax: &RowSyntax,
    take: Take,
) -> Result<()> {
    let mut maker = RowMaker {
        syntax,
        charset,
        place: source.place.clone(),
        row: Row::default(),
        members: Members::default(),
        known_keys: None,
        missing_key_error: None,
        count: 0,
    };
    let mut splitter = JsonSplitter::new(1);
    while source.advance(0, &mut |notice| take(Event::Notice(notice)))? {
        if !maker.feed(&mut splitter, source.chunk(), true, take)? {
            return Ok(());
        }
    }
    if let Some((line, found)) = splitter.finish() {
        maker.take(line, found, true, take)?;
    }
    match maker.missing_key_error {
        Some(cause) if maker.count == 0 => Err(usage(cause).into()),
        _ => Ok(()),
    }
}

/// Makes a row of each JSON object.
struct RowMaker<'a> {
    syntax: &'a RowSyntax,
    charset: InputEncoding,
    place: Place,
    row: Row,
    members: Members,
    /// The keys that the row's schema was made for. Most likely the next object has the same.
    known_keys: Option<Cells>,
    /// The error for the first object that lacked the main key. It is a usage error if no object
    /// has that key.
    missing_key_error: Option<String>,
    /// How many objects have had the main key.
    count: u64,
}

impl RowMaker<'_> {
    /// Takes the items that `bytes` complete, and says whether reading can go on.
    fn feed(
        &mut self,
        splitter: &mut JsonSplitter,
        mut bytes: &[u8],
        may_wrap: bool,
        take: Take,
    ) -> Result<bool> {
        while let Some((line, found)) = splitter.next(&mut bytes) {
            let goes_on = match found {
                Found::Again(start) => self.feed(splitter, &start, false, take)?,
                found => self.take(line, found, may_wrap, take)?,
            };
            if !goes_on {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Takes one item that starts in `line`. Returns whether reading can go on.
    fn take(&mut self, line: u64, found: Found, may_wrap: bool, take: Take) -> Result<bool> {
        self.place.position.line = line;
        match found {
            Found::Item(item) => match self.parse(item) {
                Ok(()) => self.take_parsed(item, may_wrap, take),
                Err(cause) => self.fault(&cause, take),
            },
            Found::Blank | Found::Again(_) => {
                take(Event::Notice(ReadNotice::Blank(Origin::new(&self.place)))).map(|()| true)
            }
            Found::Fault(cause) => self.fault(cause, take),
            Found::Fatal(cause) => {
                take(Event::Notice(ReadNotice::Unreadable(&self.place, cause))).map(|()| false)
            }
        }
    }

    fn fault(&self, cause: &str, take: Take) -> Result<bool> {
        take(Event::Notice(ReadNotice::Fault(Origin::new(&self.place), cause))).map(|()| true)
    }

    /// Fills `members` from an object, or says why `item` is not one.
    #[inline]
    fn parse(&mut self, item: &[u8]) -> Result<(), String> {
        let text =
            simdutf8::basic::from_utf8(item).map_err(|_| malformed(self.charset.encoding))?;
        self.members
            .parse(text)
            .map_err(|error| format!("this is not a JSON object: {}", without_position(&error)))?;
        for name in self.syntax.named_columns() {
            self.members.add_nested(name);
        }
        Ok(())
    }

    /// Hands over the object that was just parsed from `item`, and returns whether reading can go
    /// on. With `may_wrap`, an object that is not a row may hold the array of rows.
    fn take_parsed(&mut self, item: &[u8], may_wrap: bool, take: Take) -> Result<bool> {
        let found = if self.known_keys.as_ref() == Some(&self.members.keys) {
            Ok(())
        } else {
            self.find_columns()
        };
        let flaw = if found.is_ok() { self.flaw() } else { None };
        // A wrapper often has its rows under "data" or "message". Its other members, such as a page
        // number, are not rows and are skipped.
        let has_no_main = matches!(found, Err(Mismatch::Missing(_) | Mismatch::Placeholder { .. }))
            || !self.members.flaws.is_empty() && (flaw.is_some() || !self.has_message());
        if may_wrap
            && has_no_main
            && let [at] = arrays_of_objects(item).take(2).collect::<Vec<_>>()[..]
        {
            let array =
                serde_json::Deserializer::from_slice(&item[at..]).into_iter::<&RawValue>().next();
            let mut splitter =
                JsonSplitter::new(self.place.position.line + count_lines(&item[..at]));
            return self.feed(
                &mut splitter,
                array.and_then(Result::ok).map_or("", RawValue::get).as_bytes(),
                false,
                take,
            );
        }
        if let Err(mismatch) = found {
            return self.report_mismatch(&mismatch, take);
        }
        self.count += 1;
        if self.count == 1 {
            take(Event::Notice(ReadNotice::Columns(&self.place, &self.row.schema.header)))?;
        }
        std::mem::swap(&mut self.row.cells, &mut self.members.values);
        match flaw {
            Some(flaw) => self.fault(&flaw, take),
            None => take(Event::Item((&self.place, &self.row))).map(|()| true),
        }
    }

    /// Why a value that goes into the result cannot be used, if there is such a value.
    fn flaw(&self) -> Option<String> {
        let columns = &self.row.schema.columns;
        // The other values are at most copied to a table, as they are written.
        self.members.flaws.iter().find_map(|(index, flaw)| {
            let role = self.syntax.used_roles().find(|&role| columns.of(role) == Some(*index));
            let key =
                self.members.keys.get(*index).filter(|_| columns.placeholders.contains(index));
            let name = role.map(|role| role.name().to_owned()).or(key.map(quoted))?;
            Some(format!("{name}{flaw}"))
        })
    }

    /// Whether the row has the keys that its text or its record is made from.
    fn has_message(&self) -> bool {
        self.row.has(self.syntax.content.main_role()) || !self.syntax.placeholders().is_empty()
    }

    #[cold]
    fn find_columns(&mut self) -> Result<(), Mismatch> {
        let names: Vec<_> = self.members.keys.iter().map(String::from).collect();
        let columns = Columns::find(&names, self.syntax, false)?;
        self.row.schema = Arc::new(Schema {
            header: TableHeader { names, is_json: true, ..TableHeader::default() },
            columns,
            has_names: true,
        });
        self.known_keys = Some(self.members.keys.clone());
        Ok(())
    }

    /// Reports an object whose keys do not fit. In the first object, two for one role are bad
    /// usage.
    fn report_mismatch(&mut self, mismatch: &Mismatch, take: Take) -> Result<bool> {
        let names: Vec<_> = self.members.keys.iter().map(String::from).collect();
        let cause = mismatch.explain(&names, self.syntax, "key");
        match mismatch {
            Mismatch::Missing(role) => {
                self.missing_key_error.get_or_insert(format!("{}: {cause}", self.place));
                self.fault(&format!("the object has no {}", role.name()), take)
            }
            Mismatch::Placeholder { name, is_ambiguous: false } => {
                self.missing_key_error.get_or_insert(format!("{}: {cause}", self.place));
                self.fault(
                    &format!("the object has no {}, which --template uses", quoted(name)),
                    take,
                )
            }
            _ if self.count == 0 => Err(usage(format_args!("{}: {cause}", self.place)).into()),
            _ => self.fault(&cause, take),
        }
    }
}

/// The lines that serde_json counts are those of the object, and not of the file.
fn without_position(error: &serde_json::Error) -> String {
    let text = error.to_string();
    text.rsplit_once(" at line ").map_or(&text[..], |(cause, _)| cause).into()
}

/// An object's keys and values. A string is unescaped, `null` is empty, and the rest is as written.
#[derive(Default)]
struct Members {
    keys: Cells,
    values: Cells,
    /// The values that cannot fill a role, each with the end of a sentence that says why.
    flaws: Vec<(usize, Cow<'static, str>)>,
}

impl Members {
    #[inline]
    fn parse(&mut self, text: &str) -> serde_json::Result<()> {
        self.keys.clear();
        self.values.clear();
        self.flaws.clear();
        let mut deserializer = serde_json::Deserializer::from_str(text);
        deserializer.deserialize_map(self)?;
        deserializer.end()
    }

    #[inline]
    fn add(&mut self, key: &str, raw: &str) {
        let mut flaw = |why: Cow<'static, str>| {
            self.flaws.push((self.keys.ends.len(), why));
            Cow::from(raw)
        };
        let unescaped = || serde_json::from_str::<String>(raw);
        let value = match raw.as_bytes() {
            _ if raw.len() > MAX_FIELD + 2 && unescaped().is_ok_and(|it| it.len() > MAX_FIELD) => {
                flaw(format!(": {TOO_LONG}").into())
            }
            b"null" => "".into(),
            [b'[' | b'{', ..] => flaw(NOT_ONE_VALUE.into()),
            [b'"', inside @ .., _] if memchr::memchr(b'\\', inside).is_none() => {
                raw[1..raw.len() - 1].into()
            }
            [b'"', ..] => match unescaped() {
                Ok(text) => text.into(),
                Err(error) => flaw(format!(": {}", without_position(&error)).into()),
            },
            _ => raw.into(),
        };
        self.keys.push(key);
        self.values.push(&value);
    }

    /// Adds the key inside a key that a `path` such as `sms.body` names, if there is one.
    fn add_nested(&mut self, path: &str) {
        let Some((outer, inner)) =
            path.split_once('.').filter(|_| !self.keys.iter().any(|key| key == path))
        else {
            return;
        };
        let value = self.position(outer).and_then(|index| self.values.get(index));
        let mut nested = Self::default();
        if value.is_some_and(|value| nested.parse(value).is_ok()) {
            nested.add_nested(inner);
            let Some(index) = nested.position(inner) else { return };
            let flaws = nested.flaws.drain(..).filter(|(flawed, _)| *flawed == index);
            self.flaws.extend(flaws.map(|(_, why)| (self.keys.ends.len(), why)));
            self.keys.push(path);
            self.values.push(nested.values.get(index).unwrap_or_default());
        }
    }

    fn position(&self, name: &str) -> Option<usize> {
        self.keys.iter().position(|key| key == name || normalized(key) == normalized(name))
    }
}

/// A key, borrowed from the text unless it has escapes.
#[derive(Deserialize)]
struct MemberKey<'a>(#[serde(borrow)] Cow<'a, str>);

impl<'a> Visitor<'a> for &mut Members {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("an object")
    }

    #[inline]
    fn visit_map<A: MapAccess<'a>>(self, mut map: A) -> Result<(), A::Error> {
        while let Some((MemberKey(key), value)) = map.next_entry::<_, &RawValue>()? {
            if self.keys.ends.len() == MAX_COLUMNS {
                return Err(A::Error::custom(TOO_LONG));
            }
            self.add(&key, value.get());
        }
        Ok(())
    }
}
