//! What surrounds the text. Each wire format knows only the cursor and its own fields; which of
//! them a record is in is for `detect` to say.

mod address;
mod assumed;
mod bare;
pub(crate) mod cbs;
mod coding;
mod cursor;
mod damage;
mod dcs;
mod envelope;
pub(crate) mod header;
mod reading;
mod record;
pub(crate) mod rp;
pub(crate) mod smpp;
mod time;
pub(crate) mod tpdu;
pub(crate) mod user_data;
mod warning;
mod write;

pub(crate) use address::Wire;
pub use address::{Address, AddressError};
pub(crate) use assumed::{Assumed, Basis};
pub use bare::Fill;
pub(crate) use bare::{BarePacker, BareUnpacker};
pub use cbs::PageHead;
pub use coding::{Charset, Coding, Packing};
pub(crate) use cursor::Cursor;
pub use cursor::{Field, Trace};
pub use damage::FrameError;
pub(crate) use dcs::{BroadcastScheme, CharacterSet, Scheme};
pub(crate) use envelope::PageId;
pub use envelope::{Envelope, Hazard, Kind, Language, Outcome, Report};
pub use header::Concat;
pub use reading::Reading;
pub use record::{Frame, Record};
pub use time::{TimeError, Timestamp, Validity};
pub use tpdu::PduHead;
pub(crate) use warning::Oddity;
pub use warning::{Notice, Warning};
pub(crate) use write::Framing;
pub use write::{Outgoing, Target};
