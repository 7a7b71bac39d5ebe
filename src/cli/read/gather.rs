//! Putting the pieces of a message together, up to a limit.

use encoding_rs::Encoding;

use super::Piece;
use crate::cli::write::{Place, Report};
use crate::codec::Position;

/// The most text that is held as one message. 255 parts have room for a sixth of this.
const MAX_MESSAGE: usize = 1 << 20;

#[derive(Debug, Default)]
pub struct Gatherer {
    text: String,
}

#[derive(Debug)]
pub enum Gathered<'a> {
    /// There is more to come, or the message was malformed and has been reported.
    Nothing,
    Whole(&'a str),
    /// The message so far, which is over the limit.
    TooLong(&'a str),
}

impl Gatherer {
    pub fn push<'a>(
        &'a mut self,
        piece: Piece<'a>,
        place: &Place,
        report: &mut Report,
    ) -> Gathered<'a> {
        if piece.is_first() {
            self.text.clear();
        }
        match piece {
            Piece::Text { text, is_first: true, is_last: true } => Gathered::Whole(text),
            Piece::Text { text, is_last, .. } => {
                self.text.push_str(text);
                match is_last {
                    _ if self.text.len() > MAX_MESSAGE => Gathered::TooLong(&self.text),
                    true => Gathered::Whole(&self.text),
                    false => Gathered::Nothing,
                }
            }
            Piece::Malformed { encoding, .. } => {
                Self::report_malformed(
                    encoding,
                    &place.at(Position::START.after(&self.text)),
                    report,
                );
                Gathered::Nothing
            }
        }
    }

    pub fn report_malformed(encoding: &'static Encoding, place: &Place, report: &mut Report) {
        let message = format_args!(
            "the input is not valid {} here; name its encoding with --encoding, \
             such as tis-620, windows-1252 or utf-16le",
            encoding.name()
        );
        report.error(place, message);
    }

    pub fn report_too_long(place: &Place, report: &mut Report) {
        let message = "the message is over 1 MiB of text, and 255 parts is the most that one can have; \
                       use --lines for a message a line, or `encode --frame bare` without --json";
        report.error(place, message);
    }
}
