//! Septets into octets and back, as TS 23.038 6.1.2.1 lays them out.

use super::kernel;

/// The octets that hold this many septets.
pub(crate) fn octets_for(septets: usize) -> usize {
    septets - septets / 8
}

/// The septets that cover this many octets: a header's length with its fill bits.
pub(crate) fn septets_for(octets: usize) -> usize {
    octets + octets.div_ceil(7)
}

/// The whole septets in this many octets.
pub(crate) fn septets_in(octets: usize) -> usize {
    octets + octets / 7
}

/// Appends `septets` to `out` as packed octets, the first septet in the low bits of the first.
///
/// Spare bits in the last octet are zero, and the high bit of each input byte is ignored.
///
/// ```
/// let mut octets = Vec::new();
/// sms7::pack(b"hello", &mut octets);
/// assert_eq!(octets, [0xE8, 0x32, 0x9B, 0xFD, 0x06]);
/// ```
pub fn pack(septets: &[u8], out: &mut Vec<u8>) {
    kernel::pack(septets, out);
}

/// Appends every whole septet of `octets` to `out`, one per byte.
///
/// Seven spare bits look like a septet. Truncate to the length that the frame gives, if any.
///
/// ```
/// let mut septets = Vec::new();
/// sms7::unpack(&[0xE8, 0x32, 0x9B, 0xFD, 0x06], &mut septets);
/// assert_eq!(septets, b"hello");
/// ```
pub fn unpack(octets: &[u8], out: &mut Vec<u8>) {
    kernel::unpack(octets, out);
}
