//! Warnings about what was ignored or assumed, or may have been read wrongly.

use super::reading::header_bit_is_not_set;
use super::smpp::Refusal;
use super::{Coding, Frame, FrameError, Language, Reading};
use crate::alphabet::{Alphabet, AlphabetError};
use crate::codec::EncodeError;
use crate::wording::plural;

/// Something was ignored or assumed, or may have been read wrongly.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Warning {
    /// The record decodes to garbage, but with these other settings it is clearly text.
    #[error("{0}")]
    OtherReading(Box<Reading>),
    /// The record does not say how it is encoded, so the most likely coding was used. This one is
    /// nearly as likely.
    #[error("this does not say how it is encoded, so the most likely text was used; {}", .0.describe())]
    CloseSecond(Box<Reading>),
    /// No coding gives readable text. This has the alphabet of septets if that was only assumed, so
    /// that another may be the right one.
    #[error("this does not read as text")]
    NoText(Option<Alphabet>),
    /// This many characters of junk stand before good text.
    #[error("the first {0} characters do not read as text, though the rest does")]
    JunkAtStart(usize),
    /// The record was read in this frame only because that gives readable text, and reading it bare
    /// does not. A reader that may [guess](crate::Reader::guess) does so without this warning.
    #[error("read this in frame {}, since it is not readable as bare text", .0.name())]
    GuessedFrame(Frame),
    /// The text was read after a header, in this frame, though the record says that it has none.
    #[error("read a header at the start of the text, though {}", header_bit_is_not_set(*.0))]
    UnannouncedHeader(Frame),
    /// The decoder put U+FFFD in the place of an unassigned cell or a broken control sequence.
    #[error("the text has U+FFFD where a cell is unassigned or a control sequence is broken")]
    Substituted,
    /// The record was read in the frame that is set on the reader, but is valid in this one.
    #[error("this looks like a record in frame {}, but was not read as one", .0.name())]
    OtherFrame(Frame),
    /// The last septet may be text or zero fill, and was kept.
    #[error("the last septet, 0x00, may be fill")]
    MaybeFill,
    /// Half of a UTF-16 character became U+FFFD.
    #[error("an incomplete UTF-16 character was replaced with U+FFFD")]
    BrokenUtf16,
    /// The length that is set on the reader leaves out this many octets.
    #[error("the length leaves out the last {} of the record", plural(*.0, "octet"))]
    BeyondLength(usize),
    /// Several lines of hex look like one record that was wrapped at a fixed width.
    #[error("these lines look like one record wrapped over several lines")]
    LooksWrapped,
    /// A scan has skipped hex inside a line that decodes to text, or a frame inside a dumped
    /// packet. A reader that may [guess](crate::Reader::guess) decodes it.
    #[error("skipped hex that seems to hold a message")]
    LeftOut,
    /// Bare text was written that a reader will mistake for a frame, unless it is set to bare text.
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
    /// The warning for a text in `coding` whose decoder has put in U+FFFD.
    pub fn of_substitution(coding: &Coding) -> Self {
        if coding.is_septets() { Self::Substituted } else { Self::BrokenUtf16 }
    }

    /// A short name for this kind of warning, such as `other-reading`. It never changes.
    pub fn name(&self) -> &'static str {
        self.name_and_topic().0
    }

    /// A few words that all warnings of this kind share, to count them by.
    pub fn topic(&self) -> &'static str {
        self.name_and_topic().1
    }

    fn name_and_topic(&self) -> (&'static str, &'static str) {
        use NoticeKind::*;
        match self {
            Self::OtherReading(_) => {
                ("other-reading", "text that seems to be in another alphabet or encoding")
            }
            Self::CloseSecond(_) => ("close-second", "coding guessed by a small margin"),
            Self::NoText(_) => ("no-text", "not readable as text"),
            Self::JunkAtStart(_) => ("junk-at-start", "junk before the text"),
            Self::GuessedFrame(_) => ("guessed-frame", "frame guessed from the text"),
            Self::UnannouncedHeader(_) => ("unannounced-header", "header not announced"),
            Self::Substituted => ("substituted", "replaced with U+FFFD"),
            Self::OtherFrame(_) => ("other-frame", "looks like another frame"),
            Self::MaybeFill => ("maybe-fill", "last septet may be fill"),
            Self::BrokenUtf16 => ("broken-utf16", "broken UTF-16"),
            Self::BeyondLength(_) => ("beyond-length", "octets left out"),
            Self::LooksWrapped => ("looks-wrapped", "hex looks wrapped"),
            Self::LeftOut => ("hex-skipped", "hex skipped"),
            Self::LooksFramed => ("looks-framed", "bare text looks framed"),
            Self::Unannounced(_) => ("unannounced-alphabet", "alphabet not announced"),
            Self::Other(Notice(kind)) => match kind {
                UnknownLanguage(_) => ("unknown-language", "unknown language id"),
                LanguagesDisagree(..) => ("languages-disagree", "language elements disagree"),
                BadConcat(..) => ("bad-concatenation", "bad concatenation element"),
                BadElement(..) => ("bad-element", "header element of the wrong length"),
                BadHeader => ("bad-header", "bad header"),
                BadReportData(_) => ("bad-report-data", "unreadable user data in a report"),
                BadTime => ("bad-time", "bad time stamp"),
                BadPage(..) => ("bad-page", "bad page number"),
                LittleEndian => ("little-endian", "little-endian UCS-2"),
                CommandSkipped(_) => ("command-skipped", "SMPP command skipped"),
                Refused(refusal) => ("refused", refusal.topic()),
                RecordInComment => ("record-in-comment", "record in a comment"),
                HexLinesSkipped(_) => ("hex-lines-skipped", "lines of hex skipped"),
                NoRecord => ("no-record", "input without a record"),
                EndLeftOut(_) => ("end-left-out", "end of the text left out"),
                TwoTexts => ("two-texts", "SMPP PDU with two texts"),
                NotUtf8 => ("not-utf8", "text read as Latin-1"),
                CrReadAsFiller | ZeroReadAsFill => ("ends-like-filler", "text ends like filler"),
                CrDoubled | FillReadAsText => ("septet-added", "septet added at the end"),
                ElementDropped(_) => ("element-dropped", "header element dropped"),
                LanguageDropped(_) => ("language-dropped", "language of a page dropped"),
                CodingNotStated(..) => ("coding-not-stated", "record does not name its alphabet"),
                NothingToWrite(_) => ("nothing-to-write", "record left out"),
                AfterNul => ("after-nul", "string that goes on after a NUL"),
                ShortBody(_) => ("short-body", "text shorter than its length"),
                MaybeAscii => ("maybe-ascii", "text that may be ASCII"),
                UnclearLine { .. } => ("unclear-line", "line that may be text or not"),
                UnclearEscape => ("unclear-escape", "escape that may be text"),
                AfterUnknownResult => ("after-unknown-result", "hex after an unknown result"),
                Cancelled => ("cancelled", "message cancelled"),
                WrongLength { .. } => ("wrong-length", "wrong length in a command"),
                NotSent { .. } => ("not-sent", "message refused by the modem"),
                TooManyModems(_) => ("too-many-modems", "too many modems"),
                AndroidRefusesHeader | AndroidReadsUcs2 => {
                    ("android-misreads", "page that Android misreads")
                }
            },
        }
    }
}

/// A [`Warning`] that has only a message, and no data for a caller to act on.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error(transparent)]
pub struct Notice(NoticeKind);

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum NoticeKind {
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
    #[error("ignored the user data of this report: {0}")]
    BadReportData(Box<FrameError>),
    #[error("ignored a time stamp that is not a valid date, time and zone")]
    BadTime,
    #[error(
        "page {0} of {1} is not a valid page number, so the page was read as a message of its own"
    )]
    BadPage(u8, u8),
    #[error("the UCS-2 starts with FFFE, and was read as little-endian")]
    LittleEndian,
    #[error("skipped {0}, though it has a text")]
    CommandSkipped(&'static str),
    #[error("{0}")]
    Refused(Box<Refusal>),
    #[error("skipped a record in a comment; remove the # to read it")]
    RecordInComment,
    #[error(
        "skipped {} of hex, starting here, that could be either ids or short messages",
        plural(*.0, "line")
    )]
    HexLinesSkipped(u64),
    #[error("the input has no record, only AT commands, results or comments")]
    NoRecord,
    #[error("left out the end of the text: {0}")]
    EndLeftOut(EncodeError),
    #[error("ignored short_message, since the PDU has message_payload too")]
    TwoTexts,
    #[error("the text is not UTF-8, and was read as Latin-1")]
    NotUtf8,
    #[error("the string continues after a NUL; the rest may be junk from the modem's memory")]
    AfterNul,
    #[error("the text is shorter than the {} that the modem gave as its length", plural(*.0, "character"))]
    ShortBody(usize),
    #[error(
        "+CSCS says GSM, so the bytes of $, @ and _ were read as ¤, ¡ and §; if the modem really sent ASCII, read the log as ASCII"
    )]
    MaybeAscii,
    #[error("{}", if *is_kept {
        "this line was taken as part of the message above, but may be a command or a result"
    } else {
        "this line was left out of the message above, but may be part of its text"
    })]
    UnclearLine { is_kept: bool },
    #[error("an escape in this line was read as a line end, but may be the message's own text")]
    UnclearEscape,
    #[error(
        "this hex follows an AT result code that is not known, so it may not be a message, or may be in another encoding"
    )]
    AfterUnknownResult,
    #[error("the message was cancelled with ESC, and is left out")]
    Cancelled,
    #[error(
        "the command gives the length {stated}, but the right one is {actual}: it counts octets, without the SMSC prefix"
    )]
    WrongLength { stated: usize, actual: usize },
    #[error("the message of line {line} was not sent or stored: the modem answered {result}")]
    NotSent { line: u64, result: Box<str> },
    #[error(
        "the log has over {0} modems, so the settings of the one that was idle longest are forgotten; split the log by modem"
    )]
    TooManyModems(usize),
    #[error("the text ends in a CR, which a receiver will drop as filler")]
    CrReadAsFiller,
    #[error("the text ends in septet 0x00 on an octet boundary, which a receiver may drop as fill")]
    ZeroReadAsFill,
    #[error("packed octets cannot end in a CR on an octet boundary, so a second CR was added")]
    CrDoubled,
    #[error("the septets end after a shift, so a receiver will read the filler as a last septet")]
    FillReadAsText,
    #[error("dropped header element 0x{0:02X}, which would be wrong in the new parts")]
    ElementDropped(u8),
    #[error("dropped the language {}, which a page in the new alphabet cannot name", .0.as_str())]
    LanguageDropped(Language),
    #[error("this record is in {0} and not in {1}, but nothing in its frame says so")]
    CodingNotStated(String, String),
    #[error("left out a record that has no {0}")]
    NothingToWrite(&'static str),
    #[error("a national table needs a header, and Android refuses pages that have one")]
    AndroidRefusesHeader,
    #[error("Android reads the coding scheme of this language as UCS-2, and this page is 7-bit")]
    AndroidReadsUcs2,
}

impl From<NoticeKind> for Warning {
    fn from(kind: NoticeKind) -> Self {
        Self::Other(Notice(kind))
    }
}
