//! Data coding schemes (TS 23.038, clauses 4 and 5). A reserved value means the default alphabet.

use std::fmt;

use crate::alphabet::Id;

/// How the user data is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Coding {
    Septets,
    Octets,
    Ucs2,
    Compressed,
}

impl Coding {
    /// The character set in bits 3 and 2.
    fn general(dcs: u8) -> Self {
        match dcs >> 2 & 3 {
            1 => Self::Octets,
            2 => Self::Ucs2,
            _ => Self::Septets,
        }
    }

    fn compressible(dcs: u8) -> Self {
        if dcs & 0x20 == 0 { Self::general(dcs) } else { Self::Compressed }
    }

    pub fn of_sms(dcs: u8) -> Self {
        match dcs >> 4 {
            0..=7 => Self::compressible(dcs),
            0xE => Self::Ucs2,
            0xF => Self::general(dcs & 0x04),
            _ => Self::Septets,
        }
    }

    /// What a length counts.
    pub fn unit(self) -> &'static str {
        if self == Self::Septets { "septet" } else { "octet" }
    }
}

impl fmt::Display for Coding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Septets => "7-bit",
            Self::Octets => "8-bit data",
            Self::Ucs2 => "UCS-2",
            Self::Compressed => "compressed",
        })
    }
}

pub(super) fn for_sms(id: Id, class: Option<u8>) -> u8 {
    class.map_or(0, |class| 0x10 | class) | if id == Id::Ucs2 { 0x08 } else { 0 }
}

pub(super) fn describe_sms(dcs: u8) -> String {
    let coding = Coding::of_sms(dcs);
    let subject = ["voicemail", "fax", "e-mail", "other message"][usize::from(dcs & 3)];
    match dcs >> 4 {
        1 | 3 | 5 | 7 | 0xF => format!("{coding}, class {}", dcs & 3),
        8..=0xB => format!("reserved, read as {coding}"),
        0xC..=0xE if dcs & 0x08 == 0 => format!("{coding}, no {subject} waiting"),
        0xC..=0xE => format!("{coding}, {subject} waiting"),
        _ => coding.to_string(),
    }
}

/// The scheme of a CBS page or a USSD string.
#[derive(Clone, Copy, Debug)]
pub(super) struct BroadcastScheme {
    pub coding: Coding,
    pub has_header: bool,
    /// Whether the text starts with the code of its language.
    pub has_prefix: bool,
    pub language: Option<&'static str>,
}

impl BroadcastScheme {
    pub fn new(dcs: u8) -> Self {
        const FROM_00: [&str; 15] = [
            "de", "en", "it", "fr", "es", "nl", "sv", "da", "pt", "fi", "no", "el", "tr", "hu",
            "pl",
        ];
        const FROM_20: [&str; 5] = ["cs", "he", "ar", "ru", "is"];
        let coding = match dcs >> 4 {
            1 if dcs == 0x11 => Coding::Ucs2,
            4..=7 => Coding::compressible(dcs),
            9 => Coding::general(dcs),
            // The I1 protocol and WAP carry data of their own.
            0xD | 0xE => Coding::Octets,
            0xF => Coding::general(dcs & 0x04),
            _ => Coding::Septets,
        };
        let language = match dcs >> 4 {
            0 => FROM_00.get(usize::from(dcs)),
            2 => FROM_20.get(usize::from(dcs & 0xF)),
            _ => None,
        };
        let (has_header, has_prefix) = (dcs >> 4 == 9, matches!(dcs, 0x10 | 0x11));
        Self { coding, has_header, has_prefix, language: language.copied() }
    }
}

impl fmt::Display for BroadcastScheme {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.language {
            Some(language) => write!(f, "{}, language {language}", self.coding),
            None if self.has_header => write!(f, "{}, with a header", self.coding),
            None if self.has_prefix => write!(f, "{}, after a language code", self.coding),
            None => self.coding.fmt(f),
        }
    }
}

pub(super) fn for_broadcast(id: Id) -> u8 {
    match id {
        Id::DEFAULT => 0x0F,
        Id::Ucs2 => 0x48,
        _ => 0x90,
    }
}
