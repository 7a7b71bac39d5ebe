//! The traces of `socat -v` and `socat -x`: a heading for each read, and then its bytes.

use super::escape::Escapes;
use super::port::Outlet;
use super::{Wrapper, prefix};
use crate::scan::bytes::{CTRL_Z, leading_spaced_octets};
use crate::scan::line::{Line, Origin};

/// The wrapper for socat's traces, with the read that it is in.
#[derive(Debug, Default)]
pub(super) struct Socat {
    /// The last read, once there has been one.
    origin: Option<Origin>,
    /// How many bytes of that read are still to come.
    left: usize,
    /// What another logger puts before each line of the trace.
    prefix: Vec<u8>,
    /// Whether the read is shown in hex, once that is known.
    is_hex: Option<bool>,
    /// Whether the read ended in a dot that is held back. `-v` shows Ctrl-Z as a dot.
    holds_dot: bool,
}

/// Where `> 2026/12/21 09:28:16.000387986  length=3 from=0 to=2` starts in `line`, and its length.
fn heading(line: &[u8]) -> Option<(usize, usize)> {
    line.last().filter(|last| last.is_ascii_digit())?;
    let mark = memchr::memmem::rfind(line, b"  length=")?;
    let (length, rest) = str::from_utf8(&line[mark + 9..]).ok()?.split_once(" from=")?;
    let start =
        line[..mark].iter().rposition(|byte| !byte.is_ascii_digit() && !b" /:.".contains(byte))?;
    (b"<>".contains(&line[start]) && rest.contains(" to=")).then_some((start, length.parse().ok()?))
}

impl Socat {
    /// Takes bytes of the current read. `has_end` says that a line end follows them in the trace.
    fn data(&mut self, number: u64, text: &[u8], has_end: bool, out: &mut Outlet) {
        let octets: Vec<u8> = leading_spaced_octets(text).take(self.left).collect();
        // With `-x -v`, characters follow the octets of each row.
        let rest = &text[3 * octets.len()..];
        let looks_hex = !octets.is_empty()
            && (rest.starts_with(b"  ") || rest.is_empty() && octets.len() == self.left);
        let mut bytes = if *self.is_hex.get_or_insert(looks_hex) {
            octets
        } else {
            Escapes::Backslash.undo(text)
        };
        if self.is_hex == Some(false) && has_end && bytes.len() < self.left {
            bytes.push(b'\n');
        }
        self.left = self.left.saturating_sub(bytes.len());
        self.holds_dot = self.left == 0
            && self.is_hex == Some(false)
            && bytes.pop_if(|last| *last == b'.').is_some();
        if let Some(origin) = &mut self.origin {
            origin.line = number;
            out.read(*origin, &bytes, true);
        }
    }

    /// Hands over a dot that was held back. It stands for Ctrl-Z if the dialogue awaits that and
    /// `is_last` says that this direction has no more to say.
    fn release_dot(&mut self, is_last: bool, out: &mut Outlet) {
        if std::mem::take(&mut self.holds_dot)
            && let Some(origin) = self.origin
        {
            let is_key = is_last && out.listener.awaits_ctrl_z(origin.source);
            out.read(origin, &[if is_key { CTRL_Z } else { b'.' }], true);
        }
    }
}

impl Wrapper for Socat {
    fn take(&mut self, line: Line, out: &mut Outlet) -> bool {
        let text = &line.text[prefix::length_like(line.text, &self.prefix).unwrap_or(0)..];
        let Some((start, length)) = heading(text) else {
            if self.left == 0 {
                return self.origin.is_some() && (text == b"--" || text.is_empty());
            }
            self.data(line.number(), text, true, out);
            return true;
        };
        match self.left {
            0 if start > 0 => {
                self.prefix = line.text[..line.text.len() - text.len() + start].into()
            }
            0 => {}
            _ => self.data(line.number(), &text[..start], false, out),
        }
        // The stamp is socat's own. Another logger's prefix may add a tag.
        let outer = prefix::length_like(line.text, &self.prefix).unwrap_or(0);
        let mut source = prefix::source_of(&[b'|', text[start]]);
        source.tag = prefix::tag_of(&line.text[..outer]);
        let origin = Origin { source, stamp: out.stamp(&text[start..]), ..line.origin };
        self.release_dot(self.origin.is_none_or(|last| last.source != source), out);
        self.origin = Some(origin);
        self.left = length;
        self.is_hex = None;
        true
    }

    fn is_open(&self) -> bool {
        self.left > 0
    }

    fn close(&mut self, out: &mut Outlet) {
        self.release_dot(true, out);
    }
}
