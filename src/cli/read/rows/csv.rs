//! Reading CSV as people save it.

use anyhow::Result;

use super::header::{self, Layout};
use super::roles::Columns;
use super::split::{Flaw, Splitter};
use super::{Row, RowSyntax, TOO_LONG, Take};
use crate::cli::flags::usage;
use crate::cli::read::charset::{Charset, malformed};
use crate::cli::read::{Event, Notice, Origin, Source};

/// The header is within this many bytes.
const SAMPLE: usize = 64 << 10;

pub fn read(mut source: Source, charset: Charset, syntax: &RowSyntax, take: Take) -> Result<()> {
    let mut place = source.place.clone();
    let advance = |source: &mut Source, take: Take| {
        source.advance(0, &mut |notice| take(Event::Notice(notice)))
    };

    let (mut sample, mut is_ended) = (Vec::new(), false);
    let layout = loop {
        is_ended = is_ended || !advance(&mut source, take)?;
        sample.extend(source.chunk());
        let layout = header::find(&sample, is_ended, syntax);
        if is_ended
            || sample.len() >= SAMPLE
            || layout.as_ref().is_some_and(|layout| layout.is_certain)
        {
            break layout;
        }
    };
    let Some(Layout { mut header, line: header_line, is_padded, .. }) = layout else {
        let cause = "no row ends in the first 64 KiB; is a quote never closed?";
        return if is_ended {
            Ok(())
        } else {
            take(Event::Notice(Notice::Unreadable(&place, cause)))
        };
    };
    place.position.line = header_line.max(1);
    let columns = Columns::find(&header.names, syntax, true).map_err(|mismatch| {
        usage(format_args!("{place}: {}", mismatch.explain(&header.names, syntax, "column")))
    })?;
    header.has_mark = charset.has_mark;
    take(Event::Notice(Notice::Columns(&place, &header)))?;

    let width = header.names.len();
    let mut splitter = Splitter::new(header.delimiter, is_padded);
    let mut row = Row { columns, names: Some(header.names.into()), ..Row::default() };
    splitter.push(&sample);
    loop {
        if is_ended {
            splitter.finish();
        }
        while let Some((line, flaw)) = splitter.next(&mut row.cells) {
            place.position.line = line;
            let origin = Origin::of_row(&place, &row);
            let cause = match flaw {
                _ if line <= header_line => continue,
                Some(Flaw::Endless) => {
                    let cause = "that row has no end, so the rest of the file is not read";
                    return take(Event::Notice(Notice::Unreadable(&place, cause)));
                }
                Some(Flaw::TooLong) => format!("{TOO_LONG}; is a quote never closed?"),
                Some(Flaw::OpenQuote) => "a quote in this row is never closed".into(),
                Some(Flaw::AfterQuote) => {
                    "a field goes on after its closing quote; put it all in quotes, \
                    and double those inside it"
                        .into()
                }
                Some(Flaw::NotUtf8) => malformed(charset.encoding),
                None if charset.marks_faults_in(&row.cells.text) => malformed(charset.encoding),
                None if row.cells.is_blank() => {
                    take(Event::Notice(Notice::Blank(origin)))?;
                    continue;
                }
                None if row.cells.ends.len() > width
                    && row.cells.iter().skip(width).any(|it| !it.is_empty()) =>
                {
                    format!(
                        "the row has {} fields, and the file has {width} columns; put quotes around a text \
                     that has the delimiter in it",
                        row.cells.ends.len()
                    )
                }
                None => {
                    take(Event::Item((&place, &row)))?;
                    continue;
                }
            };
            take(Event::Notice(Notice::Fault(origin, &cause)))?;
        }
        if is_ended {
            return Ok(());
        }
        is_ended = !advance(&mut source, take)?;
        splitter.push(source.chunk());
    }
}
