//! The frames that a record can be in, and the table that has a row for each.
//!
//! To add a frame, write its parser, and give it a variant, a row and a place in [`ALL`].

mod evidence;
mod quick;

use super::cbs::{self, BroadcastForm};
use super::tpdu::{self, Evidence};
use super::user_data::{self, Shape};
use super::{Cursor, FrameError, Record, Scheme, header, rp, smpp};
use evidence::Parsed;
pub(crate) use evidence::{Fit, Strength};

/// What surrounds the text of a record.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Frame {
    /// Nothing: text alone. Also a USSD string.
    Bare,
    /// A user data header, then text.
    Udh,
    /// User data as in a PDU, which has a header only if TP-UDHI says so.
    UserData,
    /// A TPDU after the SMSC prefix, as modems have it (TS 27.005).
    Pdu,
    /// SMS-DELIVER, SMS-SUBMIT or SMS-STATUS-REPORT (TS 23.040).
    Tpdu,
    /// RP-DATA, RP-ACK or RP-ERROR (TS 24.011).
    Rp,
    /// A PDU of SMPP 3.4 or 5.0.
    Smpp,
    /// A cell broadcast page, or pages as 3G and later carry them together (TS 23.041).
    Cbs,
}

const ALL: [Frame; 8] = {
    use Frame::*;
    [Bare, Udh, UserData, Pdu, Tpdu, Rp, Smpp, Cbs]
};

/// The frames that some octets may be in. Each has the bit of its place in [`ALL`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Candidates(u32);

impl Candidates {
    pub const NONE: Self = Self(0);
}

impl Iterator for Candidates {
    type Item = Frame;

    #[inline]
    fn next(&mut self) -> Option<Frame> {
        let frame = *ALL.get(self.0.trailing_zeros() as usize)?;
        self.0 &= self.0 - 1;
        Some(frame)
    }
}

/// A row of the table of frames.
struct Row {
    name: &'static str,
    /// Whether the frame has fields that say how its text is coded and where it ends.
    describes_itself: bool,
    /// A quick test that rules out most other records. Every valid record of this frame passes it.
    may_be: fn(&[u8]) -> bool,
    parse: fn(&mut Cursor, &mut Evidence) -> Result<(), FrameError>,
    /// How well the parsed record fits the frame, if it does at all.
    fit: fn(Parsed) -> Option<Fit>,
}

impl Frame {
    /// The table. It is inlined, so that a known frame's functions are called directly.
    #[inline(always)]
    fn row(self) -> Row {
        match self {
            // Bare text and user data have no structure to be recognised by.
            Self::Bare => Row {
                name: "bare",
                describes_itself: false,
                may_be: |_| false,
                parse: |cursor, _| read_unframed(cursor, "bare text", false),
                fit: |_| None,
            },
            Self::UserData => Row {
                name: "user-data",
                describes_itself: false,
                may_be: |_| false,
                parse: |cursor, _| {
                    read_unframed(cursor, "user data", cursor.options.has_header == Some(true))
                },
                fit: |_| None,
            },
            Self::Udh => Row {
                name: "udh",
                describes_itself: false,
                may_be: header::is_known_at_start,
                parse: |cursor, _| read_unframed(cursor, "user data", true),
                fit: evidence::of_header,
            },
            Self::Pdu => Row {
                name: "pdu",
                describes_itself: true,
                may_be: quick::may_be_pdu,
                parse: read_pdu,
                fit: evidence::of_pdu,
            },
            Self::Tpdu => Row {
                name: "tpdu",
                describes_itself: true,
                may_be: quick::may_be_tpdu,
                parse: |cursor, evidence| {
                    cursor.title("TPDU");
                    tpdu::read(cursor, evidence)
                },
                fit: evidence::of_tpdu,
            },
            Self::Rp => Row {
                name: "rp",
                describes_itself: true,
                may_be: quick::may_be_rp,
                parse: rp::read,
                fit: evidence::of_rp,
            },
            Self::Smpp => Row {
                name: "smpp",
                describes_itself: true,
                may_be: smpp::has_valid_header,
                parse: |cursor, _| smpp::read(cursor),
                fit: evidence::of_smpp,
            },
            Self::Cbs => Row {
                name: "cbs",
                describes_itself: true,
                may_be: quick::may_be_cbs,
                parse: |cursor, _| cbs::read(cursor, BroadcastForm::of(cursor.all())),
                fit: evidence::of_broadcast,
            },
        }
    }

    /// Every frame.
    #[inline]
    pub fn all() -> impl Iterator<Item = Self> {
        ALL.into_iter()
    }

    /// The frame with this [`name`](Self::name), in any letter case.
    pub fn named(name: &str) -> Option<Self> {
        Self::all().find(|frame| frame.name().eq_ignore_ascii_case(name))
    }

    /// `bare`, `udh`, `user-data`, `pdu`, `tpdu`, `rp`, `smpp` or `cbs`.
    pub fn name(self) -> &'static str {
        self.row().name
    }

    /// Whether the frame has fields that say how its text is coded and where it ends.
    #[inline]
    pub(crate) fn describes_itself(self) -> bool {
        self.row().describes_itself
    }

    /// The frames whose quick tests `octets` pass.
    #[inline(always)]
    pub(crate) fn candidates(octets: &[u8]) -> Candidates {
        #[inline(never)]
        fn of_any(octets: &[u8]) -> Candidates {
            Frame::test_each(octets)
        }
        match octets {
            // Most text starts so, and in this copy the compiler drops the tests that it cannot pass.
            [12..=0xFF, _, _, _, _, _, ..] => Self::test_each(octets),
            _ => of_any(octets),
        }
    }

    #[inline(always)]
    fn test_each(octets: &[u8]) -> Candidates {
        let mut bits = 0;
        for (place, frame) in ALL.iter().enumerate() {
            bits |= u32::from((frame.row().may_be)(octets)) << place;
        }
        Candidates(bits)
    }

    /// Fills the cursor's record, and notes in `evidence` the signs that it is a TPDU.
    #[inline(always)]
    pub(crate) fn parse(
        self,
        cursor: &mut Cursor,
        evidence: &mut Evidence,
    ) -> Result<(), FrameError> {
        (self.row().parse)(cursor, evidence)
    }

    /// How well `octets` fit this frame, given the `record` and the evidence that parsing gave.
    #[inline(always)]
    pub(crate) fn fit(self, octets: &[u8], record: &Record, tpdu: &Evidence) -> Option<Fit> {
        (self.row().fit)(Parsed { octets, record, tpdu })
    }
}

#[inline(always)]
fn read_pdu(cursor: &mut Cursor, evidence: &mut Evidence) -> Result<(), FrameError> {
    cursor.title("PDU");
    tpdu::read_with_smsc(cursor, evidence)
}

/// Reads user data that has no frame around it, using the fields that came with it.
#[inline]
fn read_unframed(
    cursor: &mut Cursor,
    title: &'static str,
    has_header: bool,
) -> Result<(), FrameError> {
    let (options, octets) = (cursor.options, cursor.all());
    match options.scheme {
        Some(Scheme::Ussd(scheme)) => return cbs::ussd::read(cursor, scheme),
        Some(scheme) => scheme.describe(&mut cursor.record.envelope),
        None => {}
    }
    cursor.title(if has_header { "user data with a header" } else { title });
    user_data::read(cursor, Shape::options(options, has_header, octets.len()))?;
    if options.is_receipt {
        let text = &octets[cursor.record.source.range.clone()];
        smpp::receipt::read(cursor.record, text, options.overrides);
    }
    Ok(())
}
