//! The ways in which bytes are written.

use clap::ValueEnum;
use sms7::Packing;

/// The extension of files in the binary formats.
pub const BINARY_EXTENSION: &str = "bin";

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, ValueEnum)]
pub enum Format {
    /// Packed octets as hex, a record a line
    #[default]
    Hex,
    /// A septet per octet as hex, a record a line (SMPP)
    HexSeptets,
    /// Packed octets, binary
    Packed,
    /// A septet per byte, binary
    Septets,
}

impl Format {
    pub fn name(self) -> &'static str {
        match self {
            Self::Hex => "hex",
            Self::HexSeptets => "hex-septets",
            Self::Packed => "packed",
            Self::Septets => "septets",
        }
    }

    pub fn is_hex(self) -> bool {
        matches!(self, Self::Hex | Self::HexSeptets)
    }

    /// The extension of a file in this format.
    pub fn extension(self) -> &'static str {
        if self.is_hex() { "hex" } else { BINARY_EXTENSION }
    }

    pub fn packing(self) -> Packing {
        if matches!(self, Self::Hex | Self::Packed) { Packing::Packed } else { Packing::Unpacked }
    }

    /// The format that is like this one, but for its packing.
    pub fn with(self, packing: Packing) -> Self {
        match (self.is_hex(), packing) {
            (true, Packing::Packed) => Self::Hex,
            (true, Packing::Unpacked) => Self::HexSeptets,
            (false, Packing::Packed) => Self::Packed,
            (false, Packing::Unpacked) => Self::Septets,
        }
    }
}
