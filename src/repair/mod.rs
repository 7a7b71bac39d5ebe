//! Undoing a wrong reading, where only the garbled text is left.
//!
//! A [`Repairer`] turns the text back into octets under each way that it may have been shown, and
//! gives those to the search that a [`Reader`](crate::Reader) uses for other readings. Text that is
//! fine is left alone.
//!
//! ```
//! use sms7::repair::{Cause, Outcome, Repairer};
//!
//! let repairer = Repairer::new();
//! let Outcome::Repaired(repair) = repairer.repair("john§doe¡example.com") else { panic!() };
//! assert_eq!((repair.text(), repair.cause()), ("john_doe@example.com", Cause::AsciiAsDefault));
//! assert_eq!(repairer.repair("¡Hola! ¿Qué tal?"), Outcome::Fine);
//! assert_eq!(repairer.repair("?????? ???? ?? ?????"), Outcome::Lost);
//! ```

mod cause;
mod lost_bits;
mod pieces;
mod shifts;
mod shown;

use std::collections::BTreeSet;
use std::fmt;
use std::iter::successors;

pub use cause::Cause;
use lost_bits::LostBits;
use shown::Shown;

use crate::alphabet::{Alphabet, Edition};
use crate::codec::DecodeOptions;
use crate::detect::{self, Way};
use crate::frame::{Charset, Coding, Concat, Packing};
use crate::model::{BIT, Script};

/// A long text is judged by this many characters.
const SAMPLE: usize = 1024;
/// How many times a text can have been taken for Latin-1 and written as UTF-8 again.
const MAX_LAYERS: usize = 3;
/// What a decoder shows in the place of what it cannot read.
const LOST: char = char::REPLACEMENT_CHARACTER;

/// Repairs text that was decoded in the wrong way. Its time is linear in the length of the text.
#[derive(Clone, Debug, Default)]
pub struct Repairer {
    /// The alphabets that the text may have been shown in, beside the default one.
    alphabets: Vec<Alphabet>,
    edition: Edition,
}

/// What a [`Repairer`] makes of a text.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Outcome {
    /// The text is fine, or too short to judge.
    Fine,
    /// The text was garbled, and this is what was sent.
    Repaired(Repair),
    /// The text is garbled, and what was sent cannot be recovered from it.
    Lost,
}

/// A text as it was sent, and what had happened to it. It displays as the latter.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Repair {
    text: String,
    cause: Cause,
    sent: Coding,
    shown: Coding,
    part: Option<Concat>,
    is_complete: bool,
}

/// One explanation of how a text was garbled.
enum Explanation {
    /// It was read in the wrong way, and this is the right one.
    Reading(Way),
    LostBits(LostBits),
    /// It was in this character set, which [`detect`] does not try.
    Charset(Coding),
}

/// The most likely explanation so far.
struct Best {
    shown: Shown,
    explanation: Explanation,
    cost: i32,
}

impl Repairer {
    /// A repairer for text that was shown in the default alphabet, UCS-2, Latin-1 or Windows-1252.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds an alphabet that the text may have been shown in.
    pub fn shown_in(mut self, alphabet: Alphabet) -> Self {
        if !alphabet.is_ucs2() && alphabet != Alphabet::default() {
            self.alphabets.push(alphabet);
        }
        self
    }

    /// The edition of the draft alphabets to prefer, where the text reads as well in another.
    pub fn edition(self, edition: Edition) -> Self {
        Self { edition, ..self }
    }

    /// Says whether `text` is garbled, and if so, what was sent. A long text is judged by its first
    /// 1,024 characters.
    pub fn repair(&self, text: &str) -> Outcome {
        if pieces::is_utf8_by_chance(text) {
            return Outcome::Fine;
        }
        // Where another mistake was made too, that one is named, since the zeros held no text.
        let without_fill = pieces::without_zero_fill(text);
        let text = without_fill.unwrap_or(text);
        let outcome = self.repair_whole(text);
        if let Outcome::Repaired(repair) = outcome {
            let text = without_latin1_layers(&repair.text).unwrap_or(repair.text);
            return Outcome::Repaired(Repair { text, ..repair });
        }
        if let Some(text) = without_latin1_layers(text) {
            let repair = Repair::new(text, Cause::ShownAsLatin1, Coding::Utf8, &Shown::Latin1);
            return Outcome::Repaired(Repair {
                is_complete: !repair.text.contains(LOST),
                ..repair
            });
        }
        match (without_fill, outcome) {
            (Some(""), _) => Outcome::Lost,
            (Some(text), Outcome::Fine) => {
                let shown = Shown::Septets(Alphabet::default(), Packing::Packed);
                Outcome::Repaired(Repair::new(text.into(), Cause::ZeroFill, shown.coding(), &shown))
            }
            (_, outcome) => outcome,
        }
    }

    /// Undoes a mistake that was made with all of `text`.
    fn repair_whole(&self, text: &str) -> Outcome {
        let sample = sample_of(text);
        // What was lost says nothing for or against any reading.
        let cost = detect::cost_of_text(&sample.replace(LOST, " "));
        if let Some(best) = self.best_explanation(sample, cost) {
            match self.apply(&best, text) {
                Some(repair) if repair.text != text => return Outcome::Repaired(repair),
                Some(_) => {}
                // The rest of a long text does not fit what its start showed.
                None => return Outcome::Lost,
            }
        }
        let is_lost = text.contains(LOST)
            || detect::is_replaced_by_question_marks(sample)
            || detect::is_garbage(sample, cost);
        if is_lost { Outcome::Lost } else { Outcome::Fine }
    }

    /// The most likely explanation of `text`, if the repaired text costs clearly less than `cost`.
    fn best_explanation(&self, text: &str, cost: i32) -> Option<Best> {
        let mut best: Option<Best> = None;
        for shown in Shown::all(&self.alphabets) {
            let Some(octets) = shown.octets(text) else { continue };
            let options = shown.options(self.edition);
            // A repair has to cost less than the unchanged text, even with the price of `shown`
            // added.
            let cost = cost - shown.price();
            let reading = detect::better_reading(&octets, &options, cost);
            let reading = reading.map(|it| (Explanation::Reading(it.way), it.cost));
            let lost_bits = LostBits::best(&shown, &octets, cost);
            let lost_bits = lost_bits.map(|(lost, cost)| (Explanation::LostBits(lost), cost));
            let charsets = in_other_charsets(&shown, &octets, cost);
            for (explanation, cost) in reading.into_iter().chain(lost_bits).chain(charsets) {
                let cost = cost + shown.price();
                if best.as_ref().is_none_or(|best| cost < best.cost) {
                    best = Some(Best { shown: shown.clone(), explanation, cost });
                }
            }
        }
        best
    }

    /// Undoes what `best` says has happened, in all of `text`.
    fn apply(&self, best: &Best, text: &str) -> Option<Repair> {
        let octets = best.shown.octets(text)?;
        let mut repair = match &best.explanation {
            Explanation::Reading(way) => self.read_again(&best.shown, way, text, &octets)?,
            Explanation::LostBits(lost) => {
                Repair::new(lost.restore(&octets), lost.cause(), lost.coding(), &best.shown)
            }
            Explanation::Charset(sent) => {
                let text = whole_text(sent, &octets)?;
                Repair::new(text, Cause::ShownAsLatin1, sent.clone(), &best.shown)
            }
        };
        repair.is_complete = !text.contains(LOST) && !repair.text.contains(LOST);
        Some(repair)
    }

    /// Reads in the right `way` the `octets` that were `shown` as `text`.
    fn read_again(&self, shown: &Shown, way: &Way, text: &str, octets: &[u8]) -> Option<Repair> {
        let read = |octets| detect::read_in(way, octets, &shown.options(self.edition));
        let cause = Cause::of(shown, way);
        let mut record = read(octets);
        // An odd number of octets is padded with a zero to be shown as UCS-2.
        if let (Cause::ShownAsUcs2, [rest @ .., 0], [.., 0]) = (cause, octets, record.units()) {
            record = read(rest);
        }
        let repaired = match (cause, record.coding()?) {
            (Cause::WrongAlphabet, Coding::Alphabet(sent)) => {
                shifts::respell(text, shown.coding().alphabet()?, sent)?
            }
            (Cause::AsciiAsDefault, _) => shifts::as_ascii(text, shown.coding().alphabet()?)?,
            (_, Coding::Utf8) => String::from_utf8_lossy(record.units()).into_owned(),
            // U+FFFD in the other byte order is U+FDFF.
            (Cause::ByteOrder, _) => {
                record.text(DecodeOptions::default()).ok()?.replace('\u{FDFF}', "\u{FFFD}")
            }
            _ => record.text(DecodeOptions::default()).ok()?,
        };
        let is_ascii = repaired.is_ascii() && octets.starts_with(repaired.as_bytes());
        let sent = if is_ascii && cause != Cause::WrongAlphabet {
            Coding::Ascii
        } else {
            way.coding.clone()
        };
        Some(Repair { part: record.part(), ..Repair::new(repaired, cause, sent, shown) })
    }
}

fn sample_of(text: &str) -> &str {
    text.char_indices().nth(SAMPLE).map_or(text, |(end, _)| &text[..end])
}

/// `text` with the pieces put right that are UTF-8 shown as Latin-1, once or several times. `None`
/// if that is not clearly better.
fn without_latin1_layers(text: &str) -> Option<String> {
    let once = |text: &str| Some(pieces::with_runs_as_utf8(text)).filter(|it| it != text);
    let restore = |text: &str| successors(once(text), |it| once(it)).take(MAX_LAYERS).last();
    let sample = sample_of(text);
    detect::cost_if_better(&restore(sample)?, 0, detect::cost_of_text(sample))?;
    restore(text)
}

/// The character sets in which `octets` cost clearly less than the `cost` of how they were `shown`.
fn in_other_charsets(shown: &Shown, octets: &[u8], cost: i32) -> Vec<(Explanation, i32)> {
    const PRICE: i32 = 7 * BIT;
    let high = octets.iter().filter(|octet| !octet.is_ascii()).count();
    let letters = octets.iter().filter(|octet| octet.is_ascii_alphabetic()).count();
    if !matches!(shown, Shown::Latin1) || high < 6 || high < 2 * letters {
        return Vec::new();
    }
    let cost = cost.min(8 * BIT * octets.len() as i32);
    let scored = Charset::NOT_LATIN.into_iter().map(Coding::Charset).filter_map(|sent| {
        let text = whole_text(&sent, octets).filter(|text| has_different_letters(text))?;
        Some((Explanation::Charset(sent), detect::cost_if_better(&text, PRICE, cost)?))
    });
    scored.collect()
}

/// `octets` in a character set, if all of them are valid in it.
fn whole_text(coding: &Coding, octets: &[u8]) -> Option<String> {
    let (text, valid) = coding.valid_start(octets);
    (valid == octets.len()).then(|| text.into())
}

/// Whether the letters outside ASCII in `text` vary as those of words do. A rule of one or two signs
/// is a cheap run of letters in some other reading, but it is no text there.
fn has_different_letters(text: &str) -> bool {
    let letters = || text.chars().filter(|&c| !c.is_ascii() && Script::of(c).is_some());
    letters().collect::<BTreeSet<_>>().len() >= (letters().count() / 2).clamp(2, 8)
}

impl Repair {
    fn new(text: String, cause: Cause, sent: Coding, shown: &Shown) -> Self {
        Self { text, cause, sent, shown: shown.coding(), part: None, is_complete: true }
    }

    /// The text as it was sent.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The kind of mistake.
    pub fn cause(&self) -> Cause {
        self.cause
    }

    /// The alphabet or character set that the text was sent in.
    pub fn sent(&self) -> &Coding {
        &self.sent
    }

    /// The alphabet or character set that the text was shown in.
    pub fn shown(&self) -> &Coding {
        &self.shown
    }

    /// Which part of a message the text is and how many there are, if a header in it said so.
    pub fn part(&self) -> Option<(u8, u8)> {
        self.part.map(|part| (part.number, part.total))
    }

    /// False if some characters were lost on the way, so that the text may be wrong around them.
    pub fn is_complete(&self) -> bool {
        self.is_complete
    }
}

impl fmt::Display for Repair {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (sent, shown) = (self.sent.describe(), self.shown.describe());
        match self.cause {
            Cause::HeaderAsText => f.write_str("a header was shown as text")?,
            Cause::FillBits => f.write_str("the fill bits after a header were read as text")?,
            Cause::TopBitLost => f.write_str("UTF-8 lost the top bit of each octet")?,
            Cause::HighOctetLost => f.write_str("UCS-2 lost the high octet of each character")?,
            Cause::ZeroFill => f.write_str("zeros after the text were shown as @")?,
            Cause::ByteOrder => f.write_str("UCS-2 was shown in the other byte order")?,
            Cause::Packing => write!(f, "septets in {sent} were shown with the wrong packing")?,
            _ => write!(f, "text in {sent} was shown as {shown}")?,
        }
        let may_lack_shifts = self.cause == Cause::WrongAlphabet
            && self.shown.alphabet().is_some_and(|it| !it.is_draft())
            && self.sent.alphabet().is_some_and(Alphabet::is_draft);
        if may_lack_shifts {
            f.write_str(", which hides SS2, so capitals and rare signs may still be wrong")?;
        }
        if let Some(edition) = self.sent.alphabet().and_then(Alphabet::edition)
            && edition != Edition::default()
        {
            write!(f, " (it was sent in edition {edition})")?;
        }
        match self.part() {
            Some((number, total)) => write!(f, ", and this is part {number} of {total}"),
            None => Ok(()),
        }
    }
}
