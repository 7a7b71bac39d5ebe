//! Checking the zip archive of a workbook before it is parsed.
//!
//! The parser trusts what it unpacks, and holds the shared strings and any one element in memory.

use std::fs::File;
use std::io::{self, BufReader, Read, Seek};

use zip::ZipArchive;

pub const MAX_PACKED: u64 = 100_000_000;
const MAX_UNPACKED: u64 = 1 << 30;
/// The most bytes between two tags. A field is at most 1 MiB, which escapes can make longer.
const MAX_TEXT: usize = 8 << 20;
/// The most memory for all that is not a sheet, which is nearly all the shared strings.
const MAX_HELD: u64 = 200 << 20;

pub fn damaged(cause: impl std::fmt::Display) -> String {
    format!("the workbook is damaged ({cause}); save it again, or save the sheet as CSV")
}

/// Says why `file` cannot be read as a workbook, if it cannot.
pub fn check(mut file: &File) -> Result<(), String> {
    let mut start = Vec::new();
    file.rewind().and_then(|()| file.take(4).read_to_end(&mut start)).map_err(damaged)?;
    match &start[..] {
        b"PK\x03\x04" => {}
        b"\xD0\xCF\x11\xE0" => return Err("the workbook is locked with a password, or is in the old xls format; save it as xlsx without one".into()),
        _ => return Err("this is not an xlsx workbook; for CSV use --input csv".into()),
    }
    let mut archive = ZipArchive::new(BufReader::new(file)).map_err(damaged)?;
    if archive.decompressed_size().is_some_and(|size| size > MAX_UNPACKED.into()) {
        return Err("the workbook unpacks to more than 1 GiB; save the sheet as CSV".into());
    }
    if archive.index_for_name("content.xml").is_some() {
        return Err("this is an ods workbook; save it as xlsx or CSV".into());
    }
    let (mut held, mut unpacked) = (0, 0);
    for index in 0..archive.len() {
        let mut part = archive.by_index(index).map_err(damaged)?;
        let name = part.name().map(|name| name.to_ascii_lowercase()).unwrap_or_default();
        if !name.ends_with(".xml") && !name.ends_with(".rels") {
            continue;
        }
        let is_held = ["sharedstrings.xml", "styles.xml", "workbook.xml", "theme1.xml", ".rels"]
            .iter()
            .any(|it| name.ends_with(it));
        let mut gauge =
            Gauge { room: if is_held { MAX_HELD - held } else { u64::MAX }, ..Gauge::default() };
        // The sizes in the archive's own list may be lies.
        let stated = part.size();
        let size =
            io::copy(&mut (&mut part).take(stated.min(MAX_UNPACKED - unpacked) + 1), &mut gauge);
        match size {
            Err(error) if error.kind() == io::ErrorKind::OutOfMemory => {
                return Err(error.to_string());
            }
            Ok(size) if size != stated => {
                return Err(damaged("a part has another size than it says"));
            }
            size => unpacked += size.map_err(damaged)?,
        }
        held += if is_held { gauge.cost } else { 0 };
    }
    file.rewind().map_err(damaged)
}

/// Measures XML as it is unpacked.
#[derive(Default)]
struct Gauge {
    /// The bytes since the last tag.
    run: usize,
    /// An estimate of the memory that the parsed text takes, and the most that it may.
    cost: u64,
    room: u64,
}

impl io::Write for Gauge {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.run =
            memchr::memrchr(b'<', bytes).map_or(self.run + bytes.len(), |at| bytes.len() - at);
        // A string takes some 50 bytes more in memory than its four tags do in the file.
        self.cost += (bytes.len() + 12 * memchr::memchr_iter(b'<', bytes).count()) as u64;
        let cause = match self {
            Self { run: MAX_TEXT.., .. } => super::limits::TOO_LONG,
            _ if self.cost > self.room => {
                "the workbook's shared strings would take over 200 MiB of memory; save the sheet as CSV"
            }
            _ => return Ok(bytes.len()),
        };
        Err(io::Error::new(io::ErrorKind::OutOfMemory, cause))
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
