//! Telling how a text file is encoded, and turning it into UTF-8.

use std::path::Path;

use anyhow::{Result, bail, ensure};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};
use encoding_rs_io::DecodeReaderBytesBuilder;

use super::event::{Notify, ReadNotice};
use super::list::Input;
use super::source::{InputError, Source};
use super::transcode::Transcoder;

/// How many bytes at the start are looked at for signs of UTF-16 or UTF-32.
const SAMPLE: usize = 4096;
/// The most bytes in a mapping file.
const MAX_MAPPING_FILE: u64 = 1 << 20;

const UTF_32_BOMS: [&[u8]; 2] = [b"\xFF\xFE\0\0", b"\0\0\xFE\xFF"];

/// The first bytes of some binary formats, and the advice for each.
const BINARY_SIGNATURES: [(&[&[u8]], &str); 4] = [
    (
        &[b"PK\x03\x04", b"\xD0\xCF\x11\xE0"],
        "this is a workbook or another archive; --input xlsx reads xlsx, and any other sheet can be saved as CSV",
    ),
    (
        &[b"\xD4\xC3\xB2\xA1", b"\xA1\xB2\xC3\xD4", b"\x4D\x3C\xB2\xA1", b"\n\r\r\n"],
        "this is a packet capture, which `decode`, `inspect` and `convert` read",
    ),
    (
        &[b"snoop\0\0\0", b"GMBU\0\x02", b"GMBU\x01\x02", b"GMBU\x02\x02", b"GMBU\x03\x02"],
        "this is a packet capture of snoop or Network Monitor; convert it with `editcap -F pcapng`",
    ),
    (&[b"\x1F\x8B\x08"], "this is compressed with gzip; pipe it through `gzip -dc`"),
];
const UTF_32_ADVICE: &str =
    "the input is UTF-32, which sms7 does not read; convert it with `iconv -f UTF-32 -t UTF-8`";

/// The value of `--encoding`.
#[derive(Clone, Copy, Debug)]
pub struct StatedEncoding {
    pub encoding: &'static Encoding,
    /// Whether the label is one such as `ucs-2`, which means little-endian without saying so.
    pub implies_le: bool,
}

impl StatedEncoding {
    pub const UTF_8: Self = Self { encoding: UTF_8, implies_le: false };
}

/// The encoding that an input is read in.
#[derive(Clone, Copy, Debug)]
pub struct InputEncoding {
    pub encoding: &'static Encoding,
    pub has_bom: bool,
}

impl InputEncoding {
    pub const UTF_8: Self = Self { encoding: UTF_8, has_bom: false };
}

pub fn malformed(encoding: &'static Encoding) -> String {
    format!(
        "the input is not valid {} here; name its encoding with --encoding, \
         such as tis-620, windows-1252 or utf-16le",
        encoding.name()
    )
}

/// The encoding of an input, as far as its first bytes and `--encoding` tell.
enum Sniffed {
    /// The encoding is known from a byte order mark or from the user, or nothing speaks against
    /// UTF-8.
    Known(InputEncoding),
    /// The user names a legacy encoding, but the bytes are UTF-8 beyond ASCII.
    LikeUtf8(&'static Encoding),
    /// The user names UTF-16, but its byte order is in doubt: either the input `looks_swapped`, or
    /// the label only implies an order and the input does not confirm it.
    Swapped { stated: StatedEncoding, looks_swapped: bool },
    /// The input looks like this kind of UTF-16, and has no byte order mark.
    Utf16WithoutBom(&'static Encoding),
    /// The input is no text that sms7 reads. This is the advice to give.
    Unsupported(&'static str),
}

/// Looks at the start of `source`. With `has_nuls`, NUL is no sign of a wide encoding.
fn sniff(
    source: &mut Source,
    stated: Option<StatedEncoding>,
    has_nuls: bool,
) -> Result<Sniffed, InputError> {
    // A live log must not be kept waiting for bytes that could not change the answer.
    let start = source.peek(|start| {
        let mut marks = UTF_32_BOMS.into_iter().chain([&b"\xEF\xBB\xBF"[..], b"\xFE\xFF"]);
        start.len() == 1 && start != b"\n" && start != b"\0"
            || marks.any(|mark| mark.len() > start.len() && mark.starts_with(start))
    })?;
    let sample = &start[..start.len().min(SAMPLE)];
    let starts_with = |marks: &[&[u8]]| marks.iter().any(|mark| start.starts_with(mark));
    // A capture in the newer format starts with line ends, as a modem's log may.
    let is_binary = || sample.iter().take(64).any(|&byte| byte == 0);
    let binary_format =
        BINARY_SIGNATURES.iter().find(|(marks, _)| starts_with(marks) && is_binary());
    let is_in = |encoding| looks_like_utf16(sample, usize::from(encoding == UTF_16LE), has_nuls);
    let known = |encoding, has_bom| Sniffed::Known(InputEncoding { encoding, has_bom });
    Ok(match (Encoding::for_bom(start), stated, binary_format) {
        _ if starts_with(&UTF_32_BOMS) => Sniffed::Unsupported(UTF_32_ADVICE),
        (Some((encoding, _)), ..) => known(encoding, true),
        (.., Some((_, advice))) => Sniffed::Unsupported(advice),
        (_, Some(StatedEncoding { encoding, .. }), _)
            if encoding.is_single_byte() && is_utf8_beyond_ascii(sample) =>
        {
            Sniffed::LikeUtf8(encoding)
        }
        (_, Some(stated @ StatedEncoding { encoding, implies_le }), _) => {
            match other_order(encoding) {
                Some(other)
                    if !is_in(encoding) && (is_in(other) || implies_le && !sample.is_empty()) =>
                {
                    Sniffed::Swapped { stated, looks_swapped: is_in(other) }
                }
                _ => known(encoding, false),
            }
        }
        _ if !has_nuls && looks_like_utf32(sample) => Sniffed::Unsupported(UTF_32_ADVICE),
        _ => [UTF_16LE, UTF_16BE]
            .into_iter()
            .find(|&it| is_in(it))
            .map_or(known(UTF_8, false), Sniffed::Utf16WithoutBom),
    })
}

fn other_order(encoding: &'static Encoding) -> Option<&'static Encoding> {
    if encoding == UTF_16LE { Some(UTF_16BE) } else { (encoding == UTF_16BE).then_some(UTF_16LE) }
}

/// Makes `source` yield the UTF-8 of a text to send, or says why it cannot be read.
pub(super) fn start_text(
    source: &mut Source,
    stated: Option<StatedEncoding>,
    has_nuls: bool,
    notify: Notify,
) -> Result<Option<InputEncoding>> {
    let place = source.place.clone();
    let mut refuse = |advice: &str| notify(ReadNotice::Unreadable(&place, advice)).map(|()| None);
    let (encoding, topic, warning) = match sniff(source, stated, has_nuls)? {
        Sniffed::Known(charset) => return Ok(Some(transcode(source, charset))),
        Sniffed::Unsupported(advice) => return refuse(advice),
        Sniffed::Utf16WithoutBom(encoding) => {
            let (name, label) = (encoding.name(), encoding.name().to_lowercase());
            return refuse(&format!(
                "the input looks like {name} without a byte order mark; \
                 add --encoding {label} if it is, or --encoding utf-8 if not"
            ));
        }
        Sniffed::Swapped {
            stated: StatedEncoding { implies_le: true, .. },
            looks_swapped: true,
        } => {
            return refuse(
                "the input looks big-endian, as the UCS-2 of SMS is, but this --encoding means \
                 little-endian; use --encoding utf-16be, or utf-16le if it really is little-endian",
            );
        }
        Sniffed::Swapped { stated: StatedEncoding { encoding, implies_le: true }, .. } => {
            let warning = "this --encoding means little-endian, while the UCS-2 of SMS is big-endian; \
                         say which with --encoding utf-16le or utf-16be";
            (encoding, "byte order unclear", warning.to_owned())
        }
        Sniffed::Swapped { stated: StatedEncoding { encoding, .. }, .. } => {
            let other = other_order(encoding).unwrap_or(encoding).name().to_lowercase();
            (
                encoding,
                "byte order unclear",
                format!(
                    "the input looks like the other byte order; if it is, use --encoding {other}"
                ),
            )
        }
        Sniffed::LikeUtf8(encoding) => (
            encoding,
            "input looks like UTF-8",
            "the input looks like UTF-8; if it is, leave out --encoding".into(),
        ),
    };
    notify(ReadNotice::Warning(&place, topic, &warning))?;
    Ok(Some(transcode(source, InputEncoding { encoding, has_bom: false })))
}

/// Like [`start_text`], for an input of records. UTF-16 without a mark is simply read as that,
/// since a wrong guess cannot pass for hex. Malformed input becomes U+FFFD, unless the records are
/// `in_rows`, whose other cells are text.
pub(super) fn start_records(
    source: &mut Source,
    stated: Option<StatedEncoding>,
    in_rows: bool,
    notify: Notify,
) -> Result<Option<InputEncoding>> {
    let start = |source: &mut Source, charset: InputEncoding| {
        if in_rows || charset.encoding == UTF_8 {
            return transcode(source, charset);
        }
        source.filter(|bytes| {
            DecodeReaderBytesBuilder::new().encoding(Some(charset.encoding)).build(bytes)
        });
        charset
    };
    let encoding = match sniff(source, stated, false)? {
        Sniffed::Known(charset) => return Ok(Some(start(source, charset))),
        Sniffed::Unsupported(advice) => {
            return notify(ReadNotice::Unreadable(&source.place, advice)).map(|()| None);
        }
        Sniffed::Swapped { stated, looks_swapped } => {
            other_order(stated.encoding).filter(|_| looks_swapped).unwrap_or(stated.encoding)
        }
        Sniffed::LikeUtf8(encoding) | Sniffed::Utf16WithoutBom(encoding) => encoding,
    };
    Ok(Some(start(source, InputEncoding { encoding, has_bom: false })))
}

/// Makes `source` yield UTF-8, without its first byte order mark.
///
/// Malformed input in any encoding comes out as malformed UTF-8, for the caller to find.
fn transcode(source: &mut Source, charset: InputEncoding) -> InputEncoding {
    if charset.encoding != UTF_8 {
        source.filter(|bytes| Transcoder::new(bytes, charset.encoding));
    } else if charset.has_bom {
        source.skip("\u{FEFF}".len());
    }
    charset
}

/// All of a mapping file.
pub fn read_mapping_file(path: &Path) -> Result<String> {
    let mut source = Input::File(path.into()).open()?;
    start_records(&mut source, None, false, &mut |notice| match notice {
        ReadNotice::Unreadable(place, advice) => bail!("{place}: {advice}"),
        _ => Ok(()),
    })?;
    let bytes = source.read_to_limit(MAX_MAPPING_FILE + 1)?;
    ensure!(
        bytes.len() as u64 <= MAX_MAPPING_FILE,
        "{}: a mapping file is at most 1 MiB",
        path.display()
    );
    // Only comments can be other than ASCII. Anywhere else, the parser objects to U+FFFD.
    Ok(String::from_utf8_lossy(&bytes).into_owned())
}

fn is_utf8_beyond_ascii(sample: &[u8]) -> bool {
    let valid = match str::from_utf8(sample) {
        Err(error) if error.error_len().is_some() => return false,
        Err(error) => error.valid_up_to(),
        Ok(text) => text.len(),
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

/// Whether the byte at `high_index` of each pair looks like the high half of a UTF-16 unit.
///
/// The scripts from Latin to Khmer all lie below U+2000, so their high halves are control codes.
/// Thai in UTF-16 may have no NUL and be valid UTF-8, so neither can be relied on.
fn looks_like_utf16(sample: &[u8], high_index: usize, has_nuls: bool) -> bool {
    let (units, odd) = sample.as_chunks::<2>();
    if !odd.is_empty() && units.len() < 4 {
        return false;
    }
    let high = || units.iter().map(|unit| unit[high_index]);
    let is_text =
        |byte| byte >= 0x20 || b"\t\n\r\x0C\x1A\x1B".contains(&byte) || byte == 0 && has_nuls;
    let is_mostly = |count: usize| count > 0 && count * 10 >= units.len() * 6;
    // The high halves of Devanagari and Telugu are also tab and form feed, which text has at every
    // second byte only in a table of single letters or digits.
    let is_table = units.iter().all(|unit| unit[1 - high_index].is_ascii_alphanumeric());
    let is_indic = units.len() >= 4
        && !is_table
        && is_mostly(high().filter(|byte| b"\t\x0C".contains(byte)).count());
    is_indic
        || is_mostly(high().filter(|&byte| byte < 0x20).count())
            && !units.as_flattened().iter().all(|&byte| is_text(byte))
}
