//! A transcoder for the 7-bit alphabets of SMS and cell broadcast.
#![allow(dead_code, unused_imports)]

mod alphabet;
mod codec;
mod unicode;

pub use alphabet::{Alphabet, AlphabetError, Edition, MappingError};
pub use codec::{
    Csi, DecodeError, DecodeOptions, Decoder, EncodeError, EncodeOptions, Encoder, Unmappable,
    pack, unpack,
};
