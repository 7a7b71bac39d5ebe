//! What surrounds the text: user data headers, PDUs and CBS pages.

mod address;
mod bare;
mod cbs;
mod cursor;
mod dcs;
mod fault;
mod header;
mod pdu;
mod read;
mod submessage;
mod time;
mod user_data;
mod write;

pub(crate) use address::Address;
pub(crate) use bare::{BarePacker, BareUnpacker, Fill};
pub(crate) use cbs::{MAX_PAGES, PageHead};
pub use fault::FrameError;
pub(crate) use fault::Notice;
pub(crate) use header::Concat;
pub(crate) use pdu::{PduHead, Route};
pub(crate) use read::{Layout, Reader, Reading};
pub(crate) use submessage::{Body, Envelope, Kind, Submessage};
pub(crate) use time::{Timestamp, Validity};
pub(crate) use write::{Frame, Framing, Written};
