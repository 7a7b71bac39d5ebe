//! What can be wrong with a record: errors, and notices that cost no text.

use crate::alphabet::AlphabetError;
use crate::wording::plural;

/// A record is damaged, or of a kind that cannot be decoded.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{field} at offset {offset}: {damage}")]
pub struct FrameError {
    pub(super) field: &'static str,
    pub(super) offset: usize,
    pub(super) damage: Damage,
}

impl FrameError {
    /// Where the field at fault starts, in octets from 0.
    pub fn offset(&self) -> usize {
        self.offset
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub(super) enum Damage {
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
    #[error("the header takes {}, more than the {stated} of the whole user data", plural(*header, unit))]
    HeaderOverrun { header: usize, stated: usize, unit: &'static str },
    #[error("the text is compressed (TS 23.042), which sms7 does not decode")]
    Compressed,
}

/// Something in a record was ignored or is in doubt.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum Notice {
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
    #[error(
        "the last septet, 0x00, may be fill: --fill zero drops it, --fill cr keeps it, \
         --length N says how many septets there are"
    )]
    MaybeFill,
    #[error("--length leaves out the last {} of the record", plural(*.0, "octet"))]
    BeyondLength(usize),
    #[error("the text ends in a CR, which a reader will drop as filler")]
    CrReadAsFiller,
    #[error("the text ends in septet 0x00 on an octet boundary, which a reader may drop as fill")]
    ZeroReadAsFill,
}

impl Notice {
    /// A name for all notices of this kind.
    pub fn topic(&self) -> &'static str {
        match self {
            Self::UnknownLanguage(_) => "unknown language id",
            Self::LanguagesDisagree(..) => "language elements disagree",
            Self::BadConcat(..) => "bad concatenation element",
            Self::BadElement(..) => "header element of the wrong length",
            Self::BadHeader => "bad header",
            Self::BadTime => "bad time stamp",
            Self::BadPage(..) => "bad page number",
            Self::MaybeFill => "last septet may be fill",
            Self::BeyondLength(_) => "octets left out",
            Self::CrReadAsFiller | Self::ZeroReadAsFill => "text ends like filler",
        }
    }
}
