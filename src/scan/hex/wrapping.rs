//! Noticing a hex dump that was wrapped at a fixed width.

/// Octets to a line in `od`, `xxd -p`, and text folded at 64, 72, 76 or 80 columns.
const WIDTHS: [usize; 6] = [16, 30, 32, 36, 38, 40];

/// Detects a wrapped dump by the lengths of records: consecutive lines of one of the [`WIDTHS`],
/// and then at most a shorter one.
#[derive(Debug, Default)]
pub(super) struct WrapDetector {
    last_line: Option<u64>,
    dump: Option<WrappedLines>,
}

#[derive(Clone, Copy, Debug)]
struct WrappedLines {
    first_line: u64,
    width: usize,
    has_short_line: bool,
}

impl WrapDetector {
    /// Takes the next record, which may be a whole frame. Returns the first line of a
    /// dump that has just ended.
    #[inline(always)]
    pub fn check(&mut self, line: u64, width: usize, is_frame: bool) -> Option<u64> {
        let mut ended = None;
        if self.last_line.is_none_or(|last| last + 1 != line) {
            ended = self.finish();
            let dump = WrappedLines { first_line: line, width, has_short_line: false };
            self.dump = (WIDTHS.contains(&width) && !is_frame).then_some(dump);
        } else if let Some(dump) = self.dump.take() {
            if dump.has_short_line {
                ended = (width == dump.width).then_some(dump.first_line);
            } else if width <= dump.width {
                self.dump = Some(WrappedLines { has_short_line: width < dump.width, ..dump });
            }
        }
        self.last_line = Some(line);
        ended
    }

    /// The first line of a dump that ends with the input.
    pub fn finish(&mut self) -> Option<u64> {
        self.dump.take().map(|dump| dump.first_line).filter(|&first| Some(first) != self.last_line)
    }
}
