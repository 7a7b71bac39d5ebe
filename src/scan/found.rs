//! What a scanner hands to its caller.

use super::ScanError;
use crate::frame::{Reading, Record, Warning};

/// What a [`Scanner`](crate::Scanner) finds. Lines count from 1, and binary input is all line 1.
#[derive(Debug)]
#[non_exhaustive]
pub enum Found<'a> {
    /// A record, which may have an error of its own. To keep it, [`take`](std::mem::take) it.
    #[non_exhaustive]
    Record {
        /// Where it starts.
        line: u64,
        /// What was read.
        record: &'a mut Record,
    },
    /// The next octets of bare text that is too long to hold, for a
    /// [`StreamDecoder`](crate::StreamDecoder).
    #[non_exhaustive]
    Piece {
        /// Where the text starts.
        line: u64,
        /// The octets.
        octets: &'a [u8],
        /// The alphabet and the packing to decode them in, if the reader has guessed others than
        /// it was told.
        guess: Option<&'a Reading>,
    },
    /// The end of the text that came in pieces.
    #[non_exhaustive]
    End {
        /// False if an error cut it short.
        is_whole: bool,
    },
    /// Something is in doubt that belongs to no one record.
    #[non_exhaustive]
    Warning {
        /// Where it starts.
        line: u64,
        /// What is in doubt.
        warning: Warning,
    },
    /// A line is no record and no chatter, or a record is damaged as text.
    Error(ScanError),
    /// A modem has sent a message, and says so with `+CMGS: 42`.
    #[non_exhaustive]
    Sent {
        /// The line that says so.
        line: u64,
        /// The TP-MR that the modem gave the message. Its status [`Report`](crate::Report) has the
        /// same.
        reference: u8,
    },
}
