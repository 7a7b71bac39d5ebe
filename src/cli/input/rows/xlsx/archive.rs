//! The zip archive of a workbook.

use std::fmt::Display;
use std::fs::File;
use std::io::{self, BufReader, Read, Seek};

use zip::ZipArchive;

use super::xml::Xml;

pub const MAX_COMPRESSED: u64 = 100_000_000;
const MAX_UNCOMPRESSED: u64 = 1 << 30;

/// Why a workbook cannot be read, or cannot be read any further.
#[derive(Debug, thiserror::Error)]
#[error("{0}")]
pub struct Unreadable(pub String);

pub type Result<T> = std::result::Result<T, Unreadable>;

pub fn unreadable(cause: &str) -> Unreadable {
    Unreadable(cause.into())
}

/// The error for a workbook that cannot be parsed.
pub fn damaged(cause: impl Display) -> Unreadable {
    Unreadable(format!(
        "the workbook is damaged ({cause}); save it again, or save the sheet as CSV"
    ))
}

/// A workbook's archive, whose XML parts are known to be intact and within the size limit.
pub struct Archive {
    zip: ZipArchive<BufReader<File>>,
    /// The path and the index of each XML part, sorted. Paths are in lower case, since the format
    /// ignores letter case.
    parts: Vec<(String, usize)>,
}

impl Archive {
    pub fn open(mut file: File) -> Result<Self> {
        let mut start = Vec::new();
        file.rewind().and_then(|()| (&file).take(4).read_to_end(&mut start)).map_err(damaged)?;
        match &start[..] {
            b"PK\x03\x04" => {}
            b"\xD0\xCF\x11\xE0" => {
                return Err(unreadable(
                    "the workbook is locked with a password, or is in the old xls format; \
                     save it as xlsx without a password",
                ));
            }
            _ => return Err(unreadable("this is not an xlsx workbook; for CSV use --input csv")),
        }
        let mut zip = ZipArchive::new(BufReader::new(file)).map_err(damaged)?;
        if zip.decompressed_size().is_some_and(|size| size > MAX_UNCOMPRESSED.into()) {
            return Err(unreadable(
                "the workbook unpacks to more than 1 GiB; save the sheet as CSV",
            ));
        }
        if zip.index_for_name("content.xml").is_some() {
            return Err(unreadable("this is an ods workbook; save it as xlsx or CSV"));
        }
        if zip.index_for_name("xl/workbook.bin").is_some() {
            return Err(unreadable("this is an xlsb workbook; save it as xlsx or CSV"));
        }
        let parts = verify_parts(&mut zip)?;
        Ok(Self { zip, parts })
    }

    /// The index of the XML part at `path`, if there is one.
    pub fn find(&self, path: &str) -> Option<usize> {
        let path = comparable(path);
        let at = self.parts.binary_search_by(|(known, _)| known.cmp(&path)).ok()?;
        Some(self.parts[at].1)
    }

    /// A parser for the part that [`find`](Self::find) gave.
    pub fn xml(&mut self, index: usize) -> Result<Xml<'_>> {
        Ok(Xml::new(self.zip.by_index(index).map_err(damaged)?))
    }
}

fn comparable(path: &str) -> String {
    path.replace('\\', "/").trim_start_matches('/').to_ascii_lowercase()
}

/// Unpacks each XML part once, and lists them. A part's checksum is at its end, so without this a
/// damaged row could be sent before the damage is noticed.
fn verify_parts(zip: &mut ZipArchive<BufReader<File>>) -> Result<Vec<(String, usize)>> {
    let mut parts = Vec::new();
    let mut room = MAX_UNCOMPRESSED;
    for index in 0..zip.len() {
        let part = zip.by_index(index).map_err(damaged)?;
        let path = comparable(&part.name().map_err(damaged)?);
        if path.ends_with(".xml") || path.ends_with(".rels") {
            let size = io::copy(&mut part.take(room + 1), &mut io::sink()).map_err(damaged)?;
            room = room
                .checked_sub(size)
                .ok_or_else(|| damaged("it is larger than its zip directory says"))?;
            parts.push((path, index));
        }
    }
    parts.sort();
    Ok(parts)
}
