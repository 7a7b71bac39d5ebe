//! Telling how a text file is encoded, and turning it into UTF-8.

use std::path::Path;

use anyhow::{Result, bail, ensure};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};
use encoding_rs_io::DecodeReaderBytesBuilder;

use super::{Input, InputError, Source};

/// How many bytes at the start are looked at for signs of UTF-16 or UTF-32.
const SAMPLE: usize = 4096;
/// The largest mapping file.
const SMALL: u64 = 1 << 20;

const UTF_32_MARKS: [&[u8]; 2] = [b"\xFF\xFE\0\0", b"\0\0\xFE\xFF"];

/// What the first bytes say.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Charset {
    /// A byte order mark of this length, or the user, says so, or nothing speaks against UTF-8.
    Known(&'static Encoding, usize),
    /// The user names a legacy encoding, but the bytes are UTF-8 beyond ASCII.
    Doubtful(&'static Encoding),
    /// It looks like this UTF-16, and has no mark.
    Unmarked(&'static Encoding),
    Utf32,
}

pub const UTF_32_ADVICE: &str =
    "the input is UTF-32, which sms7 does not read; convert it with `iconv -f UTF-32 -t UTF-8`";

/// Looks at the start of `source`. With `has_nuls`, NUL is no sign of a wide encoding.
pub fn sniff(
    source: &mut Source,
    stated: Option<&'static Encoding>,
    has_nuls: bool,
) -> Result<Charset, InputError> {
    // A live log must not be kept waiting for bytes that could not change the answer.
    let start = source.peek(|start| {
        let mut marks = UTF_32_MARKS.into_iter().chain([&b"\xEF\xBB\xBF"[..], b"\xFE\xFF"]);
        start.len() == 1 && start != b"\n" && start != b"\0"
            || marks.any(|mark| mark.len() > start.len() && mark.starts_with(start))
    })?;
    let sample = &start[..start.len().min(SAMPLE)];
    Ok(match (Encoding::for_bom(start), stated) {
        _ if UTF_32_MARKS.iter().any(|mark| start.starts_with(mark)) => Charset::Utf32,
        (Some((encoding, length)), _) => Charset::Known(encoding, length),
        (None, Some(legacy)) if legacy.is_single_byte() && is_utf8_beyond_ascii(sample) => {
            Charset::Doubtful(legacy)
        }
        (None, Some(encoding)) => Charset::Known(encoding, 0),
        _ if !has_nuls && looks_like_utf32(sample) => Charset::Utf32,
        _ if looks_like_utf16(sample, 1, has_nuls) => Charset::Unmarked(UTF_16LE),
        _ if looks_like_utf16(sample, 0, has_nuls) => Charset::Unmarked(UTF_16BE),
        _ => Charset::Known(UTF_8, 0),
    })
}

/// Makes `source` yield UTF-8, without the first `mark` bytes.
///
/// UTF-8 passes untouched, for the caller to validate. From any other encoding, malformed input
/// comes out as U+FFFD: `encoding_rs_io` has no strict mode.
pub fn transcode(source: &mut Source, encoding: &'static Encoding, mark: usize) {
    if encoding == UTF_8 {
        source.skip(mark);
    } else {
        source.filter(mark, |bytes| {
            DecodeReaderBytesBuilder::new().encoding(Some(encoding)).build(bytes)
        });
    }
}

/// All of a mapping file.
pub fn read_small_text(path: &Path) -> Result<String> {
    let mut source = Input::File(path.into()).open()?;
    let name = source.name.clone();
    match sniff(&mut source, None, false)? {
        Charset::Known(encoding, mark) => transcode(&mut source, encoding, mark),
        Charset::Doubtful(encoding) | Charset::Unmarked(encoding) => {
            transcode(&mut source, encoding, 0)
        }
        Charset::Utf32 => bail!("{name}:1: {UTF_32_ADVICE}"),
    }
    let bytes = source.read_to_limit(SMALL + 1)?;
    ensure!(bytes.len() as u64 <= SMALL, "{name}: a mapping file is at most 1 MiB");
    // Only comments can be other than ASCII. Anywhere else, the parser objects to U+FFFD.
    Ok(String::from_utf8_lossy(&bytes).into_owned())
}

fn is_utf8_beyond_ascii(sample: &[u8]) -> bool {
    let valid = match str::from_utf8(sample) {
        Err(error) if error.error_len().is_some() => return false,
        result => result.map_or_else(|error| error.valid_up_to(), str::len),
    };
    !sample[..valid].is_ascii()
}

fn looks_like_utf32(sample: &[u8]) -> bool {
    let units = sample.as_chunks::<4>().0;
    let are_scalars = |read: fn([u8; 4]) -> u32| {
        units.iter().all(|&unit| read(unit) != 0 && char::from_u32(read(unit)).is_some())
    };
    !units.is_empty() && (are_scalars(u32::from_le_bytes) || are_scalars(u32::from_be_bytes))
}

/// Whether the bytes at `parity` look like the high halves of UTF-16.
///
/// The scripts from Latin to Khmer all lie below U+2000, so their high halves are control codes.
/// Thai in UTF-16 may have no NUL and be valid UTF-8, so neither can be relied on.
fn looks_like_utf16(sample: &[u8], parity: usize, has_nuls: bool) -> bool {
    let (units, odd) = sample.as_chunks::<2>();
    if !odd.is_empty() && units.len() < 4 {
        return false;
    }
    let high = || units.iter().map(|unit| unit[parity]);
    let is_text =
        |byte| byte >= 0x20 || b"\t\n\r\x0C\x1A\x1B".contains(&byte) || byte == 0 && has_nuls;
    let is_mostly = |count: usize| count > 0 && count * 10 >= units.len() * 6;
    // The high halves of Devanagari and Telugu are also tab and form feed, which text has at every
    // second byte only in a table of single letters or digits.
    let is_table = units.iter().all(|unit| unit[1 - parity].is_ascii_alphanumeric());
    let is_indic = units.len() >= 4
        && !is_table
        && is_mostly(high().filter(|byte| b"\t\x0C".contains(byte)).count());
    is_indic
        || is_mostly(high().filter(|&byte| byte < 0x20).count())
            && !units.as_flattened().iter().all(|&byte| is_text(byte))
}
