//! Reading JSON Lines, or one array of objects, an object at a time.

use std::fmt;

use anyhow::Result;
use serde::de::{Deserialize, Deserializer, Error, MapAccess, Visitor};
use serde_json::value::RawValue;

use super::items::{Found, Splitter};
use super::roles::{Columns, Mismatch};
use super::{MAX_COLUMNS, MAX_FIELD, Row, RowSyntax, TOO_LONG, Take};
use crate::cli::flags::usage;
use crate::cli::read::charset::{Charset, malformed};
use crate::cli::read::{Event, InputError, Notice, Origin, Place, Source};

/// Whether `source` starts as an object or an array of them does, and no record can.
pub fn starts_as_json(source: &mut Source) -> Result<bool, InputError> {
    let signs = |start: &[u8]| {
        start.iter().copied().filter(|it| !it.is_ascii_whitespace()).take(3).collect::<Vec<_>>()
    };
    let start = source.peek(|start| {
        start.len() < 1024 && matches!(signs(start)[..], [] | [b'[' | b'{'] | [b'[', b'{'])
    })?;
    // Node writes the octets of a buffer as an object, and the scanner reads that.
    let packed: Vec<_> =
        start.iter().copied().filter(|it| !it.is_ascii_whitespace()).take(16).collect();
    let is_buffer = packed == br#"{"type":"Buffer""#;
    Ok(!is_buffer
        && matches!(signs(start)[..], [b'{', b'"', ..] | [b'[', b'{', b'"'] | [b'[', b']']))
}

pub fn read(mut source: Source, charset: Charset, syntax: &RowSyntax, take: Take) -> Result<()> {
    let place = source.place.clone();
    let mut objects = Objects {
        syntax,
        charset,
        place,
        row: Row::default(),
        known: None,
        lacking: None,
        count: 0,
    };
    let mut splitter = Splitter::new();
    while source.advance(0, &mut |notice| take(Event::Notice(notice)))? {
        let mut rest = source.chunk();
        while let Some((line, found)) = splitter.next(&mut rest) {
            if !objects.take(line, found, take)? {
                return Ok(());
            }
        }
    }
    if let Some((line, found)) = splitter.finish() {
        objects.take(line, found, take)?;
    }
    objects.lacking.filter(|_| objects.count == 0).map_or(Ok(()), |cause| Err(usage(cause).into()))
}

/// Makes rows of items.
struct Objects<'a> {
    syntax: &'a RowSyntax,
    charset: Charset,
    place: Place,
    row: Row,
    /// The keys of the last object, which most likely the next has too.
    known: Option<(Vec<String>, Columns)>,
    /// What was wrong with the first object that lacked the main key, and how many had it.
    lacking: Option<String>,
    count: u64,
}

impl Objects<'_> {
    /// Says whether reading can go on.
    fn take(&mut self, line: u64, found: Found, take: Take) -> Result<bool> {
        self.place.position.line = line;
        let cause = match found {
            Found::Item(item) => match self.parse(item)? {
                Ok(()) => return take(Event::Item((&self.place, &self.row))).map(|()| true),
                Err(cause) => cause,
            },
            Found::Blank => {
                return take(Event::Notice(Notice::Blank(Origin::new(&self.place)))).map(|()| true);
            }
            Found::Fault(cause) => cause.into(),
            Found::Fatal(cause) => {
                return take(Event::Notice(Notice::Unreadable(&self.place, cause))).map(|()| false);
            }
        };
        take(Event::Notice(Notice::Fault(Origin::new(&self.place), &cause))).map(|()| true)
    }

    /// Fills the row. The inner error is that of this object alone.
    fn parse(&mut self, item: &[u8]) -> Result<Result<(), String>> {
        let text = simdutf8::basic::from_utf8(item)
            .ok()
            .filter(|text| !self.charset.marks_faults_in(text));
        let Some(text) = text else { return Ok(Err(malformed(self.charset.encoding))) };
        let Members { keys, values } = match serde_json::from_str(text) {
            Ok(members) => members,
            Err(error) => {
                return Ok(Err(format!("this is no JSON object: {}", without_position(&error))));
            }
        };
        let columns = match &self.known {
            Some((known, columns)) if *known == keys => *columns,
            _ => match Columns::find(&keys, self.syntax, false) {
                Ok(columns) => self.known.insert((keys, columns)).1,
                Err(mismatch) => {
                    let cause = mismatch.explain(&keys, self.syntax, "key");
                    let Mismatch::Lacking(role) = mismatch else {
                        let place = &self.place;
                        return if self.count == 0 {
                            Err(usage(format_args!("{place}: {cause}")).into())
                        } else {
                            Ok(Err(cause))
                        };
                    };
                    self.lacking.get_or_insert(format!("{}: {cause}", self.place));
                    return Ok(Err(format!("the object has no {}", role.name())));
                }
            },
        };
        self.count += 1;

        self.row.cells.clear();
        self.row.columns = Columns::default();
        for &role in self.syntax.used.iter().chain(&self.syntax.glanced) {
            let Some(value) = columns.of(role).map(|index| values[index].get()) else { continue };
            self.row.columns.set(role, self.row.cells.ends.len());
            match value.as_bytes() {
                b"null" => self.row.cells.push(""),
                [b'[' | b'{', ..] => {
                    return Ok(Err(format!(
                        "{} is a list or an object, and not one value",
                        role.name()
                    )));
                }
                [b'"', ..] => match serde_json::from_str::<String>(value) {
                    Ok(text) if text.len() > MAX_FIELD => return Ok(Err(TOO_LONG.into())),
                    Ok(text) => self.row.cells.push(&text),
                    Err(error) => {
                        return Ok(Err(format!("{}: {}", role.name(), without_position(&error))));
                    }
                },
                _ => self.row.cells.push(value),
            }
        }
        Ok(Ok(()))
    }
}

/// The lines that serde_json counts are those of the object, and not of the file.
fn without_position(error: &serde_json::Error) -> String {
    let text = error.to_string();
    text.rsplit_once(" at line ").map_or(&text[..], |(cause, _)| cause).into()
}

/// An object's keys, and its values as they are written.
#[derive(Default)]
struct Members<'a> {
    keys: Vec<String>,
    values: Vec<&'a RawValue>,
}

impl<'a> Deserialize<'a> for Members<'a> {
    fn deserialize<D: Deserializer<'a>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(Self::default())
    }
}

impl<'a> Visitor<'a> for Members<'a> {
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("an object")
    }

    fn visit_map<A: MapAccess<'a>>(mut self, mut map: A) -> Result<Self, A::Error> {
        while let Some((key, value)) = map.next_entry()? {
            if self.keys.len() == MAX_COLUMNS {
                return Err(A::Error::custom(TOO_LONG));
            }
            self.keys.push(key);
            self.values.push(value);
        }
        Ok(self)
    }
}
