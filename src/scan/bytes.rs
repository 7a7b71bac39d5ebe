//! Small tests on the bytes of a line, which both stages of scanning use.

/// The byte with which a host ends the message that it writes to a modem.
pub(super) const CTRL_Z: u8 = 0x1A;

/// Whether `text` is hex digits and nothing else.
pub(super) fn is_all_hex(text: &[u8]) -> bool {
    let is_digit =
        |byte: u8, _| (byte.wrapping_sub(b'0') < 10) | ((byte | 0x20).wrapping_sub(b'a') < 6);
    !text.is_empty() && all_pairs(text, text, is_digit)
}

/// Whether `test` holds for the two bytes at each place of `left` and `right`, which are equally
/// long. It takes blocks of a fixed size, which the compiler tests at once. The last may overlap.
#[inline(always)]
pub(super) fn all_pairs(left: &[u8], right: &[u8], test: impl Fn(u8, u8) -> bool) -> bool {
    const BLOCK: usize = 16;
    let (Some(last_left), Some(last_right)) = (left.last_chunk(), right.last_chunk()) else {
        return left.iter().zip(right).all(|(&a, &b)| test(a, b));
    };
    let mut misses = [0; BLOCK];
    let mut check = |left: &[u8; BLOCK], right: &[u8; BLOCK]| {
        for at in 0..BLOCK {
            misses[at] |= u8::from(!test(left[at], right[at]));
        }
    };
    for (left, right) in left.as_chunks().0.iter().zip(right.as_chunks().0) {
        check(left, right);
    }
    check(last_left, last_right);
    misses == [0; BLOCK]
}

/// The octets of hex `digits`, without an odd last digit.
pub(super) fn octets_of(digits: &[u8]) -> Vec<u8> {
    let mut octets = Vec::with_capacity(digits.len() / 2);
    crate::bulk_hex::decode_hex(&digits[..digits.len() & !1], &mut octets);
    octets
}

/// The octet whose two hex digits `text` starts with.
pub(super) fn octet_at(text: &[u8]) -> Option<u8> {
    let digit = |at: usize| char::from(*text.get(at)?).to_digit(16);
    Some((digit(0)? << 4 | digit(1)?) as u8)
}

/// The octets that `text` starts with, each as a space and two hex digits.
pub(super) fn leading_spaced_octets(text: &[u8]) -> impl Iterator<Item = u8> {
    text.chunks(3).map_while(|group| octet_at(group.strip_prefix(b" ")?))
}

/// Splits `text` after the decimal digits that it starts with.
#[inline]
pub(super) fn split_digits(text: &[u8]) -> (&[u8], &[u8]) {
    text.split_at(text.iter().take_while(|byte| byte.is_ascii_digit()).count())
}

/// Whether `text` has a time of day that is no part of a longer run of octets, or starts with a
/// date.
pub(super) fn has_time_stamp(text: &[u8]) -> bool {
    let is_time = |at: usize| {
        matches!(
            text[at..],
            [b'0'..=b'2', b'0'..=b'9', b':', b'0'..=b'5', b'0'..=b'9', b':', b'0'..=b'5', b'0'..=b'9', ref rest @ ..]
                if matches!(rest, [b' ' | b'\t' | b']' | b'.' | b',' | b'Z' | b'+' | b')', ..] | [b':', b' ', ..])
        ) && !follows_octet(&text[..at])
    };
    let is_date = matches!(
        text,
        [b'1' | b'2', b'9' | b'0', _, _, b'-', b'0' | b'1', _, b'-', _, _, b' ' | b'T', ..]
    );
    is_date || (0..text.len().min(64)).any(is_time)
}

/// Whether `before` ends with an octet and a colon. A year and a colon, as in a web server's log,
/// do not count.
fn follows_octet(before: &[u8]) -> bool {
    match before {
        [.., b'0'..=b'9', b'0'..=b'9', _, b':'] => false,
        [.., _, _, b':'] => true,
        _ => false,
    }
}
