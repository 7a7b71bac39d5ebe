//! A transcoder for the 7-bit alphabets of SMS and cell broadcast.
//!
//! It has the default alphabet and the national shift tables of 3GPP TS 23.038, UCS-2, and the
//! alphabets of Kent Karlsson's draft for that standard. Ids from 0x10 are the draft's: do not
//! expect a handset to read them.
//!
//! ```
//! use sms7::{Alphabet, Edition};
//!
//! let thai = Alphabet::new(0x1D, Edition::default())?;
//! let septets = sms7::encode("สวัสดี", &thai)?;
//!
//! let mut octets = Vec::new();
//! sms7::pack(&septets, &mut octets);
//! assert_eq!(octets, [0x47, 0xE3, 0xF3, 0x98, 0x91, 0x02]);
//!
//! assert_eq!(sms7::decode(&septets, &thai)?, "สวัสดี");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! | job | items |
//! |---|---|
//! | a short text | [`encode`], [`decode`] |
//! | a stream, options, or your own buffers | [`Encoder`], [`Decoder`] |
//! | septets in octets | [`pack`], [`unpack`] |
//! | concatenated messages | [`split`], [`Reassembler`] |
//!
//! The default feature `cli` builds the `sms7` program. Turn it off to use the library alone.

// The program uses more of the layers than the facade exports.
#![cfg_attr(not(feature = "cli"), allow(dead_code, unused_imports))]

mod alphabet;
// The program lives here, so that what it needs of the layers does not have to be public.
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod cli;
mod codec;
mod frame;
mod message;
mod sms;
#[cfg(test)]
mod testing;
mod unicode;
mod wording;

pub use alphabet::{Alphabet, AlphabetError, Edition, MappingError};
pub use codec::{
    Csi, DecodeError, DecodeOptions, Decoder, EncodeError, EncodeOptions, Encoder, Unmappable,
    decode, encode, pack, unpack,
};
pub use frame::FrameError;
pub use message::SplitError;
pub use sms::{Message, Part, Reassembler, split};
