//! A logger that puts a prefix, quotes or a suffix around each line or each read.
//!
//! A logger's style is learnt from a line in which the listener finds the dialogue. Later lines in
//! that style are unwrapped whatever they hold.

use super::escape::{self, Escapes, is_quote};
use super::port::Outlet;
use super::style::{Entry, Style, string_end};
use super::{Wrapper, prefix};
use crate::scan::bytes::{CTRL_Z, has_time_stamp, is_all_hex};
use crate::scan::line::{Line, SourceId};

/// How many styles are remembered. One that is forgotten is learnt again from its next command or
/// result.
const MAX_STYLES: usize = 32;

#[derive(Debug, Default)]
pub(super) struct Logger {
    /// The known styles, with the one that was last used first.
    styles: Vec<Style>,
}

impl Logger {
    /// Takes a line in a known style, if its content is plainly dialogue and cannot be a dump or a
    /// literal. Returns whether it did. Most lines of a log take this fast path.
    #[inline]
    pub fn take_in_known_style(&mut self, line: &Line, out: &mut Outlet) -> bool {
        if self.styles.first_mut().is_some_and(|style| style.continue_string(line, out)) {
            return true;
        }
        for index in 0..self.styles.len() {
            let style = &mut self.styles[index];
            let Some(entry) = style.entry(line.text) else { continue };
            let is_text = out.listener.is_in_text(entry.source);
            let is_plain = || {
                let content = entry.content;
                content.is_empty()
                    || out.listener.starts_dialogue(content)
                    || is_all_hex(content)
                    || is_typed(content)
            };
            if is_text
                || style.shows_reads && style.is_quoted
                || list_start(line.text, entry.start).is_none() && is_plain()
            {
                style.prefixes_text |= is_text;
                style.hand_over(line, &entry, out);
                if index > 0 {
                    self.styles[..=index].rotate_right(1);
                }
                return true;
            }
        }
        false
    }

    /// Whether `line`, which no wrapper has taken, is the next line of the text that `source` is
    /// writing. A logger that prefixes entries, and not lines, leaves those bare.
    pub fn continues_entry(&self, line: &[u8], source: SourceId) -> bool {
        let may_be_bare = |style: &Style| {
            if style.is_quoted || style.shows_reads {
                false
            } else if prefix::is_stamped(&style.prefix) {
                !prefix::starts_alike(line, &style.prefix, 3)
            } else {
                !style.prefixes_text && !has_time_stamp(line) && !style.has_like_tag(line)
            }
        };
        self.styles.iter().any(|style| style.id == source.style && may_be_bare(style))
    }

    /// Learns the style of a line whose content starts at `start`, and hands the content over.
    fn learn(&mut self, line: Line, start: usize, out: &mut Outlet) {
        let (prefix, rest) = line.text.split_at(start);
        if out.hides_record(prefix) {
            let origin = out.origin(line.number(), prefix);
            let line = Line { origin, is_alone: false, ..line };
            out.listener.line(Line { text: prefix, ..line });
            return out.listener.line(Line { text: rest, indent: start, ..line });
        }
        let (mut style, entry) = Style::learn(line.text, start);
        if let Some(known) = self.styles.iter().find(|known| known.id == style.id) {
            style.inherit(known);
        }
        self.styles.retain(|known| prefix::length_like(prefix, &known.prefix) != Some(start));
        style.hand_over(&line, &entry, out);
        self.styles.truncate(MAX_STYLES - 1);
        self.styles.insert(0, style);
    }

    /// A known style that has `line` and unwraps any content, since it has quotes or shows reads.
    fn enclosing<'a>(&mut self, line: &'a [u8]) -> Option<(&mut Style, Entry<'a>)> {
        self.styles.iter_mut().filter(|style| style.shows_reads || style.is_quoted).find_map(
            |style| {
                let entry = style.entry(line)?;
                Some((style, entry))
            },
        )
    }
}

impl Wrapper for Logger {
    fn take(&mut self, line: Line, out: &mut Outlet) -> bool {
        let text = line.text;
        let line_end = escape::first_line_end(text);
        let escapes = line_end.map(|(_, escapes)| escapes);
        let line_end = line_end.map(|(at, _)| at);
        let dialogue = out.listener.find_dialogue(&text[..line_end.unwrap_or(text.len())]);
        // A list may hold only the modem's prompt.
        let dialogue = dialogue.or_else(|| text.strip_suffix(b"['> ']").map(|it| it.len() + 2));
        let string = dialogue.or(line_end).and_then(|at| {
            let mut strings = escape::strings(text).take_while(|&(open, _)| open < at);
            strings
                .find(|(_, close)| close.is_none_or(|close| close > at))
                .map(|(open, _)| open + 1)
        });
        // Without quotes, a read that starts inside a line follows the last space of the prefix.
        let after_space =
            |end: usize| text[..end].iter().rposition(|&byte| byte == b' ').map_or(0, |at| at + 1);
        let start = string.or(dialogue).or(line_end.map(after_space));
        match start {
            Some(start) if let Some(open) = list_start(text, start) => {
                take_list(line, open, out);
                return true;
            }
            // No logger has touched this line. An escape inside a string of it is the string's own.
            Some(0) if !escape::has_line_end_outside_strings(text) => return false,
            _ => {}
        }
        let is_plain_line = dialogue.is_some() && string.is_none() && line_end.is_none();
        if !is_plain_line && let Some((style, entry)) = self.enclosing(text) {
            style.hand_over(&line, &entry, out);
            return true;
        }
        let Some(start) = start else { return false };
        let end = string.and_then(|_| string_end(&text[start..], text[start - 1]));
        let content = &text[start..end.map_or(text.len(), |length| start + length)];
        let is_dialogue =
            dialogue.is_some() || escapes.is_some_and(|it| has_dialogue(content, it, out));
        if is_dialogue {
            self.learn(line, start, out);
        }
        is_dialogue
    }
}

/// Whether `content` follows a prompt, or ends with a key such as Ctrl-Z.
fn is_typed(content: &[u8]) -> bool {
    content.starts_with(b">") || escape::split_key(content).is_some()
}

/// Whether escaped `content` is dialogue by itself, and not some other text with a line end in it.
fn has_dialogue(content: &[u8], escapes: Escapes, out: &mut Outlet) -> bool {
    let bytes = escapes.undo(content);
    let mut lines = bytes.split(|byte| matches!(byte, b'\r' | b'\n' | &CTRL_Z));
    let is_dialogue =
        |line: &[u8]| is_all_hex(line) && line.len() >= 4 || out.listener.starts_dialogue(line);
    (bytes.starts_with(b"\r") || lines.any(is_dialogue))
        && out.is_dialogue(&bytes, SourceId::UNKNOWN)
}

/// Where the list opens, if the string that starts at `start` is in one.
#[inline]
fn list_start(line: &[u8], start: usize) -> Option<usize> {
    line[..start].last().filter(|byte| is_quote(byte))?;
    let opens = |&at: &usize| {
        matches!(line[at + 1..].trim_ascii_start(), [b'\'' | b'"', ..] | [b'b', b'\'' | b'"', ..])
    };
    memchr::memrchr(b'[', &line[..start]).filter(opens)
}

/// Takes a list of strings, which a program has cut at the dialogue's line ends.
fn take_list(line: Line, open: usize, out: &mut Outlet) {
    let (origin, list) = (out.origin(line.number(), &line.text[..=open]), &line.text[open..]);
    let mut keeps_ends = None;
    for (open, close) in escape::strings(list) {
        let mut item = Escapes::Backslash.undo(&list[open + 1..close.unwrap_or(list.len())]);
        if !*keeps_ends.get_or_insert(item.ends_with(b"\n")) {
            item.pop_if(|last| *last == b'\r');
            item.extend(b"\r\n");
        }
        out.read(origin, &item, true);
    }
    out.flush(origin.source);
    out.listener.end_entry(origin.source);
}
