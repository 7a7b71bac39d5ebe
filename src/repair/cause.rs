//! The kinds of mistake that can be undone.

use super::shown::Shown;
use crate::detect::Way;
use crate::frame::{Coding, Frame};

/// The kind of mistake that garbled a text.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Cause {
    /// ASCII was shown in a 7-bit alphabet: `john§doe¡example.com`.
    AsciiAsDefault,
    /// Septets were shown in another alphabet than theirs: `GFOGΘRùBO!`.
    WrongAlphabet,
    /// UCS-2 was shown as septets: `@H@e@l@l@o`.
    Ucs2AsSeptets,
    /// UTF-8 or Latin-1 was shown as septets.
    OctetsAsSeptets,
    /// Packed septets were shown as a septet per octet, or the other way round.
    Packing,
    /// ASCII, UTF-8 or septets were shown as UCS-2: `䡥汬漡`.
    ShownAsUcs2,
    /// UCS-2 was shown in the other byte order.
    ByteOrder,
    /// UTF-8, UCS-2, septets or another script's character set were shown as Latin-1 or Windows-1252: `CafÃ©`.
    ShownAsLatin1,
    /// A user data header was shown as text: `é@¥*$£Hello`.
    HeaderAsText,
    /// The header was taken away, and the fill bits after it were read as text.
    FillBits,
    /// UTF-8 lost the top bit of each octet: `P4P>P<P8P:`.
    TopBitLost,
    /// UCS-2 lost the high octet of each character: `4><8:`.
    HighOctetLost,
    /// Zeros after the text were shown as `@`: `Hello@@@@@@`.
    ZeroFill,
}

impl Cause {
    /// The cause where text that was `shown` so is right in `way`.
    pub(super) fn of(shown: &Shown, way: &Way) -> Self {
        let is_ucs2 = way.coding == Coding::Ucs2Le || way.coding.is_ucs2();
        match shown {
            _ if way.frame != Frame::Bare => Self::HeaderAsText,
            _ if way.fill_bits > 0 => Self::FillBits,
            Shown::HeaderThenPacked => Self::HeaderAsText,
            Shown::Ucs2WithoutShifts => Self::Ucs2AsSeptets,
            Shown::Ucs2 if is_ucs2 => Self::ByteOrder,
            Shown::Ucs2 => Self::ShownAsUcs2,
            Shown::Latin1 => Self::ShownAsLatin1,
            Shown::Septets(..) if is_ucs2 => Self::Ucs2AsSeptets,
            Shown::Septets(..) if way.coding == Coding::Ascii => Self::AsciiAsDefault,
            Shown::Septets(..) if !way.coding.is_septets() => Self::OctetsAsSeptets,
            Shown::Septets(_, packing) if *packing == way.packing => Self::WrongAlphabet,
            Shown::Septets(..) => Self::Packing,
        }
    }

    /// A short name, such as `wrong-alphabet`. It never changes.
    pub fn name(self) -> &'static str {
        match self {
            Self::AsciiAsDefault => "ascii-as-default",
            Self::WrongAlphabet => "wrong-alphabet",
            Self::Ucs2AsSeptets => "ucs2-as-septets",
            Self::OctetsAsSeptets => "octets-as-septets",
            Self::Packing => "packing",
            Self::ShownAsUcs2 => "shown-as-ucs2",
            Self::ByteOrder => "byte-order",
            Self::ShownAsLatin1 => "shown-as-latin1",
            Self::HeaderAsText => "header-as-text",
            Self::FillBits => "fill-bits",
            Self::TopBitLost => "top-bit-lost",
            Self::HighOctetLost => "high-octet-lost",
            Self::ZeroFill => "zero-fill",
        }
    }

    /// What the sender should change.
    pub fn remedy(self) -> &'static str {
        match self {
            Self::AsciiAsDefault => {
                "the sender should convert the text to the default alphabet, or set data_coding 1"
            }
            Self::WrongAlphabet => {
                "the sender should name the alphabet in a header, or use UCS-2 if the receiver lacks it"
            }
            Self::Ucs2AsSeptets => "the sender should set the coding scheme or data_coding to 8",
            Self::OctetsAsSeptets | Self::TopBitLost | Self::HighOctetLost => {
                "the sender should convert the text to UCS-2, with coding scheme or data_coding 8"
            }
            Self::Packing => "the sender should pack the septets only if the receiver expects that",
            Self::ShownAsUcs2 => {
                "the sender should convert the text to UCS-2, or not set the coding scheme to 8"
            }
            Self::ByteOrder => "the sender should write UCS-2 with the high octet first (UTF-16BE)",
            Self::ShownAsLatin1 => {
                "the sender should state the encoding that it uses, and not Latin-1 (data_coding 3)"
            }
            Self::HeaderAsText => "the sender should set TP-UDHI, which is bit 0x40 of esm_class",
            Self::ZeroFill => {
                "the sender should give the length of the text alone, and put a CR in seven spare bits"
            }
            Self::FillBits => {
                "the sender should keep the header with the text, or pack the text without fill bits"
            }
        }
    }
}
