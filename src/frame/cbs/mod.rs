//! Cell broadcast (TS 23.041), and USSD strings, which share its coding schemes.

mod read;
pub(crate) mod ussd;
mod write;

pub(crate) use read::{BroadcastForm, read};
pub use write::PageHead;

/// The octets of a page's head, and of what follows it.
pub(crate) const HEAD: usize = 6;
pub(crate) const CONTENT: usize = 82;
pub(crate) const MAX_PAGES: u8 = 15;
