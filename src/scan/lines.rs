//! Cutting input into lines, of which only so much is held.

/// The longest line that is held whole. It has room for the hex of the longest record.
pub(super) const MAX_LINE: usize = 2 * super::MAX_RECORD + 1024;

#[derive(Clone, Copy, Debug)]
pub(super) enum Piece<'a> {
    /// A whole line without its end, and its number.
    Line(u64, &'a [u8]),
    /// The first bytes of a longer line, which are more than [`MAX_LINE`].
    Start(u64, &'a [u8]),
    More(&'a [u8]),
    End,
}

#[derive(Debug, Default)]
pub(super) struct Lines {
    ended: u64,
    follows_cr: bool,
    held: Vec<u8>,
    is_long: bool,
}

impl Lines {
    #[inline]
    pub fn feed(&mut self, bytes: &[u8], mut take: impl FnMut(Piece)) {
        let mut start = 0;
        for end in memchr::memchr2_iter(b'\n', b'\r', bytes) {
            let is_crlf = self.follows_cr && end == start && bytes[end] == b'\n';
            if !is_crlf {
                self.end_line(&bytes[start..end], &mut take);
            }
            (start, self.follows_cr) = (end + 1, bytes[end] == b'\r');
        }
        if start < bytes.len() {
            self.follows_cr = false;
            self.hold(&bytes[start..], &mut take);
        }
    }

    /// Says how many lines there were.
    pub fn finish(&mut self, mut take: impl FnMut(Piece)) -> u64 {
        if self.is_long || !self.held.is_empty() {
            self.end_line(&[], &mut take);
        }
        self.ended
    }

    #[inline]
    fn end_line(&mut self, last: &[u8], take: &mut impl FnMut(Piece)) {
        if self.held.is_empty() && !self.is_long && last.len() <= MAX_LINE {
            take(Piece::Line(self.ended + 1, last));
        } else {
            self.hold(last, take);
            take(if self.is_long { Piece::End } else { Piece::Line(self.ended + 1, &self.held) });
            self.held.clear();
            self.is_long = false;
        }
        self.ended += 1;
    }

    fn hold(&mut self, mut bytes: &[u8], take: &mut impl FnMut(Piece)) {
        if !self.is_long {
            let (head, rest) = bytes.split_at(bytes.len().min(MAX_LINE + 1 - self.held.len()));
            self.held.extend(head);
            if self.held.len() <= MAX_LINE {
                return;
            }
            take(Piece::Start(self.ended + 1, &self.held));
            (self.is_long, bytes) = (true, rest);
        }
        bytes.chunks(MAX_LINE).for_each(|bytes| take(Piece::More(bytes)));
    }
}
