//! Converting lengths between septets and octets.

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
