//! SMPP 3.4 and 5.0, the protocol between a gateway and a service centre.

mod command;
mod read;
pub(crate) mod receipt;
mod write;

pub(crate) use command::{HAS_HEADER, starts_soundly, stated_length};
pub(crate) use read::read;
pub use write::SmppHead;
