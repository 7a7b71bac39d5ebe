//! The errors of a record that is damaged or cannot be decoded.

use std::fmt;

use super::Frame;
use crate::wording::plural;

/// A record is damaged, or of a kind that cannot be decoded.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub struct FrameError(Box<Details>);

#[derive(Clone, Debug, PartialEq, Eq)]
struct Details {
    field: &'static str,
    offset: usize,
    damage: Damage,
    /// A kind of TPDU without a message that the record may be instead, such as `SMS-COMMAND`.
    may_be: Option<&'static str>,
    fits: Option<Frame>,
}

impl FrameError {
    pub(crate) fn new(field: &'static str, offset: usize, damage: Damage) -> Self {
        Self(Box::new(Details { field, offset, damage, may_be: None, fits: None }))
    }

    /// The error for a record of `left` octets, of which the reader is to skip `skip`.
    pub(crate) fn all_skipped(skip: usize, left: usize) -> Self {
        Self::new("record", 0, Damage::AllSkipped { skip, left })
    }

    /// The error for hex that stops inside a character, after this many octets.
    pub(crate) fn cut_hex(offset: usize) -> Self {
        Self::new("text", offset, Damage::CutHex)
    }

    pub(super) fn set_may_be(&mut self, kind: Option<&'static str>) {
        self.0.may_be = kind;
    }

    pub(crate) fn set_fits(&mut self, frame: Option<Frame>) {
        self.0.fits = frame;
    }

    /// Where the bad field starts, in octets from 0.
    pub fn offset(&self) -> usize {
        self.0.offset
    }

    /// Whether the fault is a `data_coding` that is not known, so that the text can be read by a
    /// reader that is set to its coding and to [override](crate::Reader::overrides).
    pub fn is_unknown_coding(&self) -> bool {
        matches!(self.0.damage, Damage::DataCoding(_))
    }

    /// The frame in which the record is valid, if the reader was set to another.
    pub fn fits(&self) -> Option<Frame> {
        self.0.fits
    }
}

impl fmt::Display for FrameError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Details { field, offset, damage, may_be, .. } = &*self.0;
        write!(f, "{field} at offset {offset}: {damage}")?;
        if let Some(kind) = may_be {
            write!(f, " (it may be an {kind}; to read that, give its whole RP message)")?;
        }
        Ok(())
    }
}

/// What is wrong with a field.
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
    #[error("should end the record after {}, not after {left}; is the length wrong?", plural(*needed, "octet"))]
    Surplus { needed: usize, left: usize },
    #[error("{length} is above the limit of {limit}; is this the right frame?")]
    TooLong { length: usize, limit: usize },
    #[error("{0} is not a valid value; is this the right frame?")]
    Impossible(u32),
    #[error("has only {}, so nothing is left after skipping {skip}", plural(*left, "octet"))]
    AllSkipped { skip: usize, left: usize },
    #[error("the hex ends inside a character; was it cut short?")]
    CutHex,
    #[error("has no terminating NUL within {0} octets; is this the right frame?")]
    Unended(usize),
    #[error("the header takes {}, more than the {stated} of the whole user data", plural(*header, unit))]
    HeaderOverrun { header: usize, stated: usize, unit: &'static str },
    #[error("the text is compressed (TS 23.042), which sms7 does not decode")]
    Compressed,
    #[error("data_coding {0} (0x{0:02X}) is not a coding that sms7 knows")]
    DataCoding(u8),
    #[error("this is not an SMS-DELIVER, SMS-SUBMIT or SMS-STATUS-REPORT")]
    NoMessage,
}

impl Damage {
    /// The damage where a length says that `needed` octets follow, and `left` do.
    pub(super) fn mismatch(needed: usize, left: usize) -> Self {
        if left < needed { Self::CutShort { needed, left } } else { Self::Surplus { needed, left } }
    }
}
