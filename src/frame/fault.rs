//! What can be wrong with a record: errors, and warnings that cost no text.

use std::fmt;

use super::{Coding, Frame, Packing};
use crate::alphabet::{Alphabet, AlphabetError};
use crate::wording::plural;

/// A record is damaged, or of a kind that cannot be decoded.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub struct FrameError(Box<Details>);

#[derive(Clone, Debug, PartialEq, Eq)]
struct Details {
    field: &'static str,
    offset: usize,
    damage: Damage,
    /// A kind of TPDU that the record may be, and that has no message.
    may_be: Option<&'static str>,
    fits: Option<Frame>,
}

impl FrameError {
    pub(crate) fn new(field: &'static str, offset: usize, damage: Damage) -> Self {
        Self(Box::new(Details { field, offset, damage, may_be: None, fits: None }))
    }

    pub(super) fn set_may_be(&mut self, kind: Option<&'static str>) {
        self.0.may_be = kind;
    }

    pub(crate) fn set_fits(&mut self, frame: Option<Frame>) {
        self.0.fits = frame;
    }

    /// Where the field at fault starts, in octets from 0.
    pub fn offset(&self) -> usize {
        self.0.offset
    }

    /// The frame that the record proves itself to be, if the reader was told another.
    pub fn fits(&self) -> Option<Frame> {
        self.0.fits
    }
}

impl fmt::Display for FrameError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Details { field, offset, damage, may_be, .. } = &*self.0;
        write!(f, "{field} at offset {offset}: {damage}")?;
        may_be.map_or(Ok(()), |kind| write!(f, " (it may be an {kind}, which has no message)"))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum Damage {
    #[error("needs {}, but the record has {left} left; was it cut short?", plural(*needed, "octet"))]
    CutShort { needed: usize, left: usize },
    #[error(
        "needs {} for {}, but the record has {left} left; was it cut short?",
        plural(*needed, "octet"),
        plural(*stated, "septet")
    )]
    SeptetsCutShort { stated: usize, needed: usize, left: usize },
    #[error("should end the record after {}, not after {left}", plural(*needed, "octet"))]
    Surplus { needed: usize, left: usize },
    #[error("{length} is more than the {limit} that it can be; is this the right frame?")]
    TooLong { length: usize, limit: usize },
    #[error("{0} is not a value that it can have; is this the right frame?")]
    Impossible(u32),
    #[error("no NUL ends it within {0} octets; is this the right frame?")]
    Unended(usize),
    #[error("the header takes {}, more than the {stated} of the whole user data", plural(*header, unit))]
    HeaderOverrun { header: usize, stated: usize, unit: &'static str },
    #[error("the text is compressed (TS 23.042), which sms7 does not decode")]
    Compressed,
    #[error("data_coding {0} (0x{0:02X}) is not decoded; only 0 to 4, 8 and 0xF0 to 0xF3 are")]
    DataCoding(u8),
    #[error("it is no SMS-DELIVER, SMS-SUBMIT or SMS-STATUS-REPORT")]
    NoMessage,
}

impl Damage {
    /// A length says that `needed` octets follow, and another number does.
    pub(super) fn mismatch(needed: usize, left: usize) -> Self {
        if left < needed { Self::CutShort { needed, left } } else { Self::Surplus { needed, left } }
    }
}

/// Something was ignored or is in doubt.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Warning {
    /// Read in another way, the octets are clearly text, and as they were read they are not.
    #[error("{0}")]
    OtherReading(Box<Reading>),
    /// No reading is text. The septets may be text in this other alphabet.
    #[error("this does not read as text")]
    NoText(Option<Alphabet>),
    /// The record was read in the frame that the reader was told, but proves itself to be this.
    #[error("this is read as it was asked, but looks like a record in frame {}", .0.name())]
    OtherFrame(Frame),
    /// The last septet may be text or zero fill, and was kept.
    #[error("the last septet, 0x00, may be fill")]
    MaybeFill,
    /// Half of a UTF-16 character became U+FFFD.
    #[error("half of a UTF-16 character lacks its other half, and became U+FFFD")]
    BrokenUtf16,
    /// The length that the reader was told leaves out this many octets.
    #[error("the length leaves out the last {} of the record", plural(*.0, "octet"))]
    BeyondLength(usize),
    /// Several lines of hex look like one record that was wrapped at a fixed width.
    #[error("these lines look like one record that is wrapped")]
    LooksWrapped,
    /// Bare text was written that a reader will take for a frame, unless it is told.
    #[error("this bare text happens to start like a header or a PDU")]
    LooksFramed,
    /// Bare text was written in an alphabet that was chosen from a list and needs announcing.
    #[error("the text is in {0}, but this record has no header to say so")]
    Unannounced(Alphabet),
    /// Anything else.
    #[error(transparent)]
    Other(#[from] Notice),
}

impl Warning {
    /// A few words that all warnings of this kind share, to count them by.
    pub fn topic(&self) -> &'static str {
        use Oddity::*;
        match self {
            Self::OtherReading(_) => "another reading is text",
            Self::NoText(_) => "no reading is text",
            Self::OtherFrame(_) => "looks like another frame",
            Self::MaybeFill => "last septet may be fill",
            Self::BrokenUtf16 => "broken UTF-16",
            Self::BeyondLength(_) => "octets left out",
            Self::LooksWrapped => "hex looks wrapped",
            Self::LooksFramed => "bare text looks framed",
            Self::Unannounced(_) => "alphabet not announced",
            Self::Other(Notice(oddity)) => match oddity {
                UnknownLanguage(_) => "unknown language id",
                LanguagesDisagree(..) => "language elements disagree",
                BadConcat(..) => "bad concatenation element",
                BadElement(..) => "header element of the wrong length",
                BadHeader => "bad header",
                BadTime => "bad time stamp",
                BadPage(..) => "bad page number",
                LittleEndian => "little-endian UCS-2",
                CommandPassedOver(_) => "SMPP command passed over",
                TwoTexts => "SMPP PDU with two texts",
                NotUtf8 => "text read as Latin-1",
                CrReadAsFiller | ZeroReadAsFill => "text ends like filler",
                AfterNul => "string that goes on after a NUL",
                ShortBody(_) => "text shorter than its length",
                AndroidRefusesHeader | AndroidReadsUcs2 => "page that Android misreads",
            },
        }
    }
}

/// A [`Warning`] that there is nothing to do about but to show it.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error(transparent)]
pub struct Notice(Oddity);

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum Oddity {
    #[error("ignored a language element: {0}")]
    UnknownLanguage(AlphabetError),
    #[error(
        "ignored both language elements: single shift 0x{0:02X} and locking shift 0x{1:02X} disagree"
    )]
    LanguagesDisagree(u8, u8),
    #[error("ignored a concatenation element that says part {0} of {1}")]
    BadConcat(u8, u8),
    #[error("ignored header element 0x{0:02X}, which cannot have {length}", length = plural(*.1, "octet"))]
    BadElement(u8, usize),
    #[error("ignored the header: its elements do not add up to its length")]
    BadHeader,
    #[error("ignored a time stamp that is no valid date, time and zone")]
    BadTime,
    #[error("read page {0} of {1} as a message of its own")]
    BadPage(u8, u8),
    #[error("the UCS-2 starts with FFFE, and was read as little-endian")]
    LittleEndian,
    #[error("passed over {0}, though it has a text")]
    CommandPassedOver(&'static str),
    #[error("ignored short_message, since the PDU has message_payload too")]
    TwoTexts,
    #[error("the text is not UTF-8, and was read as Latin-1")]
    NotUtf8,
    #[error("the string goes on after a NUL, and the rest may be the modem's own memory")]
    AfterNul,
    #[error("the text is shorter than the {} that the modem gave as its length", plural(*.0, "character"))]
    ShortBody(usize),
    #[error("the text ends in a CR, which a reader will drop as filler")]
    CrReadAsFiller,
    #[error("the text ends in septet 0x00 on an octet boundary, which a reader may drop as fill")]
    ZeroReadAsFill,
    #[error("a national table needs a header, and Android refuses pages that have one")]
    AndroidRefusesHeader,
    #[error("Android reads the scheme of this language as UCS-2, and this page is 7-bit")]
    AndroidReadsUcs2,
}

impl From<Oddity> for Warning {
    fn from(oddity: Oddity) -> Self {
        Self::Other(Notice(oddity))
    }
}

/// Another way to read a record's octets.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Reading {
    pub(crate) frame: Frame,
    pub(crate) coding: Coding,
    pub(crate) packing: Packing,
    pub(crate) fill_bits: u8,
    pub(crate) start: String,
}

impl Reading {
    /// The frame to tell a [`Reader`](crate::Reader).
    pub fn frame(&self) -> Frame {
        self.frame
    }

    /// The coding to tell it.
    pub fn coding(&self) -> &Coding {
        &self.coding
    }

    /// The packing to tell it.
    pub fn packing(&self) -> Packing {
        self.packing
    }

    /// The fill bits to tell it.
    pub fn fill_bits(&self) -> u8 {
        self.fill_bits
    }

    /// How the text starts in this reading.
    pub fn start(&self) -> &str {
        &self.start
    }
}

impl fmt::Display for Reading {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let way = match (self.frame, self.packing) {
            (Frame::Cbs, _) => "as a CBS page".into(),
            _ if self.fill_bits > 0 => format!("after {}", plural(self.fill_bits, "fill bit")),
            _ if !self.coding.is_septets() => format!("as {}", self.coding.describe()),
            (_, Packing::Unpacked) => "as a septet per octet".into(),
            (_, Packing::Packed) => "as packed septets".into(),
        };
        let header = if self.frame == Frame::Udh { " after a header" } else { "" };
        write!(f, "this does not read as text, but {way}{header} it starts \"")?;
        for c in self.start.chars() {
            match c.is_control() || crate::unicode::steers_terminal(c) {
                true => write!(f, "{}", c.escape_default())?,
                false => write!(f, "{c}")?,
            }
        }
        f.write_str("\"")
    }
}
