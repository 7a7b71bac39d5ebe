//! Putting lines together from the reads of a port, which cut them anywhere.

use super::clock::Clock;
use super::{escape, prefix};
use crate::scan::bytes::{CTRL_Z, is_all_hex};
use crate::scan::fault::Cause;
use crate::scan::limits::MAX_MODEMS;
use crate::scan::line::{Block, ESC, Line, Listener, Origin, SourceId, Stamp};
use crate::scan::lines::{Lines, Piece};

/// The most ports that are followed at once, counting each direction.
const MAX_PORTS: usize = 2 * MAX_MODEMS;
/// A prefix or a suffix shorter than this has no room for a record.
const MIN_WITH_RECORD: usize = 24;

/// One direction of a port, with the start of a line whose end has not been read.
#[derive(Debug)]
struct Port {
    /// The read in which the held line started.
    origin: Origin,
    lines: Lines,
    is_alone: bool,
}

/// The state that all wrappers share.
#[derive(Debug, Default)]
pub(super) struct Shared {
    ports: Vec<Port>,
    clock: Clock,
    /// The last line that no wrapper took, and its stamp. Above a dump, it often says the direction
    /// and the time.
    title: Vec<u8>,
    title_stamp: Option<Stamp>,
}

/// Where a wrapper sends what it has unwrapped.
pub(super) struct Outlet<'a> {
    shared: &'a mut Shared,
    pub listener: &'a mut dyn Listener,
}

impl<'a> Outlet<'a> {
    pub fn new(shared: &'a mut Shared, listener: &'a mut dyn Listener) -> Self {
        Self { shared, listener }
    }

    pub fn stamp(&mut self, prefix: &[u8]) -> Option<Stamp> {
        self.shared.clock.read(prefix)
    }

    /// The origin of what follows `prefix` in `line`.
    pub fn origin(&mut self, line: u64, prefix: &[u8]) -> Origin {
        Origin { line, source: prefix::source_of(prefix), stamp: self.stamp(prefix) }
    }

    pub fn set_title(&mut self, line: &Line) {
        if !line.text.is_empty() {
            line.text[..line.text.len().min(128)].clone_into(&mut self.shared.title);
            self.shared.title_stamp = line.origin.stamp;
        }
    }

    /// The origin of a dump whose rows start with `prefix`.
    pub fn origin_of_dump(&mut self, line: u64, prefix: &[u8]) -> Origin {
        // If the prefix says the direction, the line above is left out of the source, since it may
        // be any line.
        let has_direction = ["RX", "TX", "rx", "tx", "<", ">"]
            .iter()
            .any(|it| memchr::memmem::find(prefix, it.as_bytes()).is_some());
        let title = if has_direction { &[][..] } else { &self.shared.title };
        let source = prefix::source_of(&[prefix, b"|", title].concat());
        let stamp = self.stamp(prefix).or(self.shared.title_stamp);
        Origin { line, source, stamp }
    }

    /// Whether `text`, which was taken for a prefix or a suffix, holds a record.
    #[inline]
    pub fn hides_record(&mut self, text: &[u8]) -> bool {
        text.len() >= MIN_WITH_RECORD && self.listener.has_record(text)
    }

    /// Hands over a whole line.
    #[inline]
    pub fn line(&mut self, line: Line) {
        hand_over(line, self.listener);
    }

    /// Takes the next bytes that were read in one direction.
    pub fn read(&mut self, origin: Origin, bytes: &[u8], is_alone: bool) {
        let ports = &mut self.shared.ports;
        let known = ports.iter().position(|port| port.origin.source == origin.source);
        let index = known.unwrap_or_else(|| {
            if ports.len() == MAX_PORTS {
                // A port that holds nothing can be forgotten without loss.
                let idle = ports.iter().position(|port| port.lines.held().is_empty());
                let port = ports.remove(idle.unwrap_or(0));
                if idle.is_none() {
                    self.listener.error(port.origin.line, Cause::TooManyPorts);
                }
            }
            ports.push(Port { origin, lines: Lines::default(), is_alone });
            ports.len() - 1
        });
        let port = &mut ports[index];
        for piece in bytes.split_inclusive(|byte| matches!(*byte, CTRL_Z | ESC)) {
            if port.lines.held().is_empty() {
                port.origin = origin;
            }
            port.lines.feed(piece, |piece| {
                let start = std::mem::replace(&mut port.origin, origin);
                hand_over_piece(piece, start, is_alone, self.listener);
            });
            // No line end follows these keys.
            if piece.ends_with(&[CTRL_Z])
                || piece.ends_with(&[ESC]) && self.listener.awaits_ctrl_z(origin.source)
            {
                port.flush(self.listener);
            }
        }
    }

    /// Whether there have been reads of a port from this source.
    pub fn has_reads_from(&self, source: SourceId) -> bool {
        self.shared.ports.iter().any(|port| port.origin.source == source)
    }

    /// Ends the line that is held for `source`.
    pub fn flush(&mut self, source: SourceId) {
        if let Some(port) = self.shared.ports.iter_mut().find(|it| it.origin.source == source) {
            port.flush(self.listener);
        }
    }

    /// Ends the held line if it is a whole record, so that a live log need not wait for its end.
    pub fn flush_record(&mut self, source: SourceId) {
        let port = self.shared.ports.iter_mut().find(|port| port.origin.source == source);
        // No PDU has more digits, and the limit keeps a long line from being read many times.
        if let Some(port) = port.filter(|port| port.lines.held().len() <= 400)
            && !self.listener.is_in_text(source)
            && self.listener.is_record(port.lines.held())
        {
            port.flush(self.listener);
        }
    }

    /// Ends the held lines that belong to a message's text.
    pub fn flush_texts(&mut self) {
        for port in &mut self.shared.ports {
            if self.listener.is_in_text(port.origin.source) {
                port.flush(self.listener);
            }
        }
    }

    pub fn flush_all(&mut self) {
        self.shared.ports.sort_by_key(|port| port.origin.line);
        for port in &mut self.shared.ports {
            port.flush(self.listener);
        }
    }

    /// Whether `bytes` are a piece of a dialogue, and not a record.
    pub fn is_dialogue(&mut self, bytes: &[u8], source: SourceId) -> bool {
        let is_end = |byte: &u8| matches!(byte, b'\r' | b'\n' | &CTRL_Z);
        let is_unprintable =
            |byte: &&u8| !is_end(byte) && !matches!(byte, b' '..=b'~' | b'\t') && **byte != ESC;
        let unprintable = bytes.iter().filter(is_unprintable).count();
        let is_text = unprintable == 0
            || str::from_utf8(bytes).is_ok_and(|text| {
                !text.contains(|c: char| c.is_control() && !c.is_ascii_whitespace())
            });
        // A message may start with "OK" too, so a result counts only if a line end follows it.
        let mut lines = bytes
            .split_inclusive(is_end)
            .filter_map(|line| line.split_last().filter(|&(last, _)| is_end(last)));
        let has_dialogue = lines.any(|(_, line)| {
            self.listener.starts_dialogue(line)
                || is_text && is_all_hex(line) && self.listener.has_record(line)
        });
        if is_text {
            has_dialogue
                || !self.shared.ports.is_empty()
                || matches!(bytes, b"\r" | [b'\r', b'\n', ..])
                || self.listener.starts_line(bytes)
        } else {
            // The dialogue's character set may be Latin-1 or the default alphabet.
            has_dialogue && 4 * unprintable < bytes.len() && bytes[0] != 0
                || self.listener.is_in_text(source)
        }
    }

    /// Hands over the octets of a dump or a literal: as reads if they are a dialogue, and else as a
    /// block. Says whether they were used.
    pub fn octets(&mut self, block: Block) -> bool {
        if block.is_cut || !self.is_dialogue(block.octets, block.origin.source) {
            return self.listener.block(block);
        }
        self.read(block.origin, block.octets, true);
        self.flush_record(block.origin.source);
        true
    }
}

impl Port {
    fn flush(&mut self, listener: &mut dyn Listener) {
        self.lines.flush(|piece| hand_over_piece(piece, self.origin, self.is_alone, listener));
    }
}

fn hand_over_piece(piece: Piece, origin: Origin, is_alone: bool, listener: &mut dyn Listener) {
    match piece {
        Piece::Line(_, text, ends) => {
            let line = Line { is_alone, is_from_port: true, ..Line::new(origin, text, ends) };
            hand_over(line, listener);
        }
        Piece::Start(..) => listener.error(origin.line, Cause::LongLine),
        // The error at the start stands for the whole line.
        Piece::More(_) | Piece::End => {}
    }
}

/// Hands over `line`. People spell out the key that ends it, as in `^Z`, whatever their logger does.
#[inline]
fn hand_over(line: Line, listener: &mut dyn Listener) {
    match escape::split_key(line.text) {
        Some((before, key))
            if listener.awaits_ctrl_z(line.source()) || !listener.is_in_text(line.source()) =>
        {
            listener.line(Line { text: &[before, &[key]].concat(), ..line });
        }
        _ => listener.line(line),
    }
}
