//! Noticing a hex dump that was wrapped at a fixed width.

/// Octets to a line in `od`, `xxd -p`, and text folded at 64, 72, 76 or 80 columns.
const WIDTHS: [usize; 6] = [16, 30, 32, 36, 38, 40];

/// A dump is lines of one such width from the start of a block, and then at most a shorter one.
#[derive(Debug, Default)]
pub struct WrapWatch {
    last_line: Option<u64>,
    /// The first line and the width of the block, while it looks like a dump.
    dump: Option<(u64, usize)>,
}

impl WrapWatch {
    /// Takes the next record, which `is_sound` if it is a whole PDU. Returns the first line of a
    /// dump that has just ended.
    pub fn see(&mut self, line: u64, width: usize, is_sound: bool) -> Option<u64> {
        let continues_block = self.last_line.is_some_and(|last| last + 1 == line);
        let ended = match self.dump {
            _ if !continues_block => {
                let ended = self.finish();
                self.dump = (WIDTHS.contains(&width) && !is_sound).then_some((line, width));
                ended
            }
            Some((_, full)) if width == full => None,
            _ => self.dump.take().filter(|&(_, full)| width < full).map(|(first, _)| first),
        };
        self.last_line = Some(line);
        ended
    }

    /// The first line of a dump whose last line happens to be full.
    pub fn finish(&mut self) -> Option<u64> {
        self.dump.take().map(|(first, _)| first).filter(|&first| Some(first) != self.last_line)
    }
}
