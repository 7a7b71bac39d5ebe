//! What surrounds the text. Each wire format knows only the cursor and its own fields; which of
//! them a record is in is for `detect` to say.

mod address;
mod bare;
pub(crate) mod cbs;
mod coding;
mod cursor;
mod dcs;
mod envelope;
mod fault;
pub(crate) mod header;
mod record;
pub(crate) mod rp;
pub(crate) mod smpp;
mod time;
pub(crate) mod tpdu;
pub(crate) mod user_data;
mod write;

pub(crate) use address::Wire;
pub use address::{Address, AddressError};
pub use bare::Fill;
pub(crate) use bare::{BarePacker, BareUnpacker};
pub use cbs::PageHead;
pub(crate) use coding::Assumed;
pub use coding::{Coding, Packing};
pub(crate) use cursor::Cursor;
pub use cursor::{Field, Trace};
pub(crate) use dcs::{BroadcastScheme, CharacterSet, Scheme};
pub(crate) use envelope::PageId;
pub use envelope::{Envelope, Hazard, Kind, Language, Outcome, Report};
pub(crate) use fault::Oddity;
pub use fault::{FrameError, Notice, Reading, Warning};
pub use header::Concat;
pub use record::{Frame, Record};
pub use time::{TimeError, Timestamp, Validity};
pub use tpdu::PduHead;
pub(crate) use write::Framing;
pub use write::{Outgoing, Target};
