//! The places where one part ends and the next begins.

use std::fmt;

use super::join::number;
use crate::alphabet::{Alphabet, CR};
use crate::frame::{Coding, Record};

/// A part that ends inside a character. See [`Message::bad_cuts`](crate::Message::bad_cuts).
///
/// ```
/// use sms7::receive::CutPlace;
/// use sms7::{Inbox, Packing, Reader};
///
/// let (reader, mut inbox) = (Reader::new().packing(Packing::Unpacked), Inbox::new());
/// inbox.push(reader.read(b"\x05\x00\x03\x07\x02\x015 \x1B"), 0);
/// inbox.push(reader.read(b"\x05\x00\x03\x07\x02\x02\x65"), 0);
/// let cut = inbox.pop().unwrap().bad_cuts()[0];
/// assert_eq!((cut.part(), cut.place()), (1, CutPlace::AfterSs2));
/// assert_eq!(cut.to_string(), "part 1 ends after the shift SS2");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct BadCut {
    part: u8,
    place: CutPlace,
}

/// Where in a character a part ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum CutPlace {
    /// After 0x1B, the escape to the extension or single shift table.
    AfterSs2,
    /// After 0x1B 0x1B, in a draft alphabet.
    AfterSs3,
    /// Between the two halves of a UTF-16 surrogate pair.
    InSurrogatePair,
    /// Between the two octets of a UTF-16 code unit.
    InCodeUnit,
}

impl BadCut {
    /// The number of the part that ends there, from 1.
    pub fn part(self) -> u8 {
        self.part
    }

    /// Where it ends.
    pub fn place(self) -> CutPlace {
        self.place
    }
}

impl fmt::Display for BadCut {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "part {} ends {}", self.part, self.place)
    }
}

impl fmt::Display for CutPlace {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::AfterSs2 => "after the shift SS2",
            Self::AfterSs3 => "after the shift SS3",
            Self::InSurrogatePair => "inside a surrogate pair",
            Self::InCodeUnit => "inside a UTF-16 code unit",
        })
    }
}

/// The bad cuts between `parts`, which are in order. Only a part that is followed by the next one
/// in the same alphabet counts: elsewhere the decoder cannot mend the character, and says so.
pub(super) fn find<'a>(parts: impl Iterator<Item = &'a Record>) -> Vec<BadCut> {
    let alphabet_of = |part: &'a Record| part.coding().and_then(Coding::alphabet);
    let mut parts = parts.peekable();
    let mut cuts = Vec::new();
    // The units of the character that the parts so far leave unfinished.
    let mut open = 0;
    while let (Some(part), Some(&next)) = (parts.next(), parts.peek()) {
        let is_continued = |alphabet: &&Alphabet| {
            number(part) + 1 == number(next)
                && alphabet_of(next).is_some_and(|it| it.identity() == alphabet.identity())
        };
        let Some(alphabet) = alphabet_of(part).filter(is_continued) else {
            open = 0;
            continue;
        };
        let place = if alphabet.is_ucs2() {
            open = (open + part.units().len()) % 2;
            match (open, part.units(), next.units()) {
                (1, ..) => Some(CutPlace::InCodeUnit),
                (_, [.., 0xD8..=0xDB, _], [0xDC..=0xDF, ..]) => Some(CutPlace::InSurrogatePair),
                _ => None,
            }
        } else {
            open = alphabet.open_shifts_after(open, part.units());
            [None, Some(CutPlace::AfterSs2), Some(CutPlace::AfterSs3)][open]
        };
        cuts.extend(place.map(|place| BadCut { part: number(part), place }));
    }
    cuts
}

/// The units of `parts` in a row. In a draft alphabet, the CRs that end a part are filler and go.
pub(crate) fn join_units<'a>(coding: &Coding, parts: impl Iterator<Item = &'a [u8]>) -> Vec<u8> {
    let draft = coding.alphabet().filter(|alphabet| alphabet.is_draft());
    let mut joined = Vec::new();
    let mut open = 0;
    for mut units in parts {
        if let Some(alphabet) = draft {
            let end = units.iter().rposition(|&septet| septet != CR).map_or(0, |last| last + 1);
            // After a shift, 0x0D is the end of a cell.
            let ends_cell =
                end < units.len() && alphabet.open_shifts_after(open, &units[..end]) > 0;
            units = &units[..end + usize::from(ends_cell)];
            open = alphabet.open_shifts_after(open, units);
        }
        joined.extend_from_slice(units);
    }
    joined
}
