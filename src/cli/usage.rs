//! The error of a command line that asks for something impossible. It gives status 2.

/// The flags ask for something that cannot be done.
#[derive(Debug, thiserror::Error)]
#[error("{0}")]
pub struct Usage(pub String);

pub fn usage(message: impl ToString) -> Usage {
    Usage(message.to_string())
}

/// Fails with `message` unless `is_fine`.
pub fn require(is_fine: bool, message: &str) -> Result<(), Usage> {
    if is_fine { Ok(()) } else { Err(usage(message)) }
}
