//! Septets into octets and back, eight at a time, as TS 23.038 6.1.2.1 lays them out.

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
    let start = out.len();
    // Every step stores eight bytes and keeps seven, so the last one needs room to spill.
    out.resize(start + septets.len() / 8 * 7 + 8, 0);
    let octets = &mut out[start..];
    let (words, rest) = septets.as_chunks::<8>();
    for (index, &word) in words.iter().enumerate() {
        octets[index * 7..][..8].copy_from_slice(&squeeze(word));
    }
    octets[words.len() * 7..].copy_from_slice(&squeeze(padded(rest)));
    out.truncate(start + octets_for(septets.len()));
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
    let start = out.len();
    out.resize(start + octets.len().div_ceil(7) * 8, 0);
    for (index, word) in out[start..].as_chunks_mut::<8>().0.iter_mut().enumerate() {
        let rest = &octets[index * 7..];
        *word = spread(rest.first_chunk().copied().unwrap_or_else(|| padded(rest)));
    }
    out.truncate(start + septets_in(octets.len()));
}

/// Fewer than eight bytes, and zeros after them.
fn padded(bytes: &[u8]) -> [u8; 8] {
    bytes.iter().rfold(0, |word: u64, &byte| word << 8 | u64::from(byte)).to_le_bytes()
}

/// Closes the gaps between pairs of septets, then between fours, then between the halves.
fn squeeze(septets: [u8; 8]) -> [u8; 8] {
    let word = u64::from_le_bytes(septets);
    let word = (word & 0x007F_007F_007F_007F) | (word & 0x7F00_7F00_7F00_7F00) >> 1;
    let word = (word & 0x0000_3FFF_0000_3FFF) | (word & 0x3FFF_0000_3FFF_0000) >> 2;
    let word = (word & 0x0000_0000_0FFF_FFFF) | (word & 0x0FFF_FFFF_0000_0000) >> 4;
    word.to_le_bytes()
}

/// Undoes [`squeeze`]. The eighth octet is ignored.
fn spread(octets: [u8; 8]) -> [u8; 8] {
    let word = u64::from_le_bytes(octets);
    let word = (word & 0x0000_0000_0FFF_FFFF) | (word << 4 & 0x0FFF_FFFF_0000_0000);
    let word = (word & 0x0000_3FFF_0000_3FFF) | (word << 2 & 0x3FFF_0000_3FFF_0000);
    let word = (word & 0x007F_007F_007F_007F) | (word << 1 & 0x7F00_7F00_7F00_7F00);
    word.to_le_bytes()
}
