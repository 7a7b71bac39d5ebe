//! The first stage of scanning: taking off what loggers and dump programs put around a dialogue.
//!
//! This stage knows no command or result, and asks its [`Listener`] where the dialogue starts. It
//! hands over lines of the dialogue and blocks of octets, each with the time and the source that the
//! prefix gives. To add a wrapper, implement [`Wrapper`] and add it to [`Unwrapper::all`].

mod clock;
mod colour;
mod dump;
mod escape;
mod list;
mod listing;
mod literal;
mod logger;
mod port;
mod prefix;
mod socat;
mod spaced;
mod style;
mod tag;
mod wrapper;
mod writer;

use super::line::{ESC, Line, Listener, SourceId};
use port::Outlet;
pub(super) use prefix::source_of;
use wrapper::Wrapper;

/// How far the tag is looked for in a line whose prefix has no known end.
const MAX_UNKNOWN_PREFIX: usize = 64;

/// Offers each line to the wrappers in turn. A line that none takes goes to the listener as it is.
#[derive(Debug, Default)]
pub(super) struct Unwrapper {
    socat: socat::Socat,
    listing: listing::Listing,
    dump: dump::Dumps,
    spaced: spaced::Spaced,
    list: list::Lists,
    logger: logger::Logger,
    literal: literal::Literals,
    shared: port::Shared,
    is_open: bool,
    uncoloured: Vec<u8>,
}

impl Unwrapper {
    /// The wrappers in the order in which they are asked, and the state that they share.
    fn all(&mut self) -> ([&mut dyn Wrapper; 7], &mut port::Shared) {
        let Self { socat, listing, dump, spaced, list, logger, literal, shared, .. } = self;
        ([socat, listing, dump, spaced, list, logger, literal], shared)
    }

    /// Whether a line of hex alone would be handed on as it is.
    #[inline]
    pub fn is_idle(&self) -> bool {
        !self.is_open
    }

    /// Whether a [`pause`](Self::pause) could hand something over.
    pub fn is_waiting(&self) -> bool {
        self.dump.is_waiting()
    }

    pub fn line(&mut self, line: Line, listener: &mut dyn Listener) {
        if memchr::memchr(ESC, line.text).is_none() {
            return self.plain_line(line, listener);
        }
        let mut text = std::mem::take(&mut self.uncoloured);
        colour::strip(line.text, &mut text);
        self.plain_line(Line { text: &text, ..line }, listener);
        self.uncoloured = text;
    }

    fn plain_line(&mut self, mut line: Line, listener: &mut dyn Listener) {
        // A byte order mark may start any line of files that were joined.
        if let Some(text) = line.text.strip_prefix("\u{FEFF}".as_bytes()) {
            line.indent = line.text.len() - text.len();
            line.text = text;
        }
        if self.is_open {
            let (mut wrappers, shared) = self.all();
            let out = &mut Outlet::new(shared, listener);
            let is_taken =
                wrappers.iter_mut().filter(|it| it.is_open()).any(|it| it.take(line, out));
            self.is_open = wrappers.iter().any(|it| it.is_open());
            if is_taken {
                return;
            }
        }
        let out = &mut Outlet::new(&mut self.shared, listener);
        if out.listener.open_text() == Some(SourceId::BARE) {
            return out.line(line);
        }
        if self.logger.take_in_known_style(&line, out) {
            return;
        }
        // A line that starts with a command or a result has no prefix.
        if out.listener.starts_line(line.text) && !escape::may_have_any(line.text) {
            return out.line(line);
        }
        let (mut wrappers, shared) = self.all();
        let out = &mut Outlet::new(shared, listener);
        let is_taken = wrappers.iter_mut().filter(|it| !it.is_open()).any(|it| it.take(line, out));
        self.is_open = wrappers.iter().any(|it| it.is_open());
        if !is_taken {
            self.unknown_line(line, listener);
        }
    }

    /// Hands over a line that no wrapper has taken. It may have a prefix whose end is not known.
    fn unknown_line(&mut self, mut line: Line, listener: &mut dyn Listener) {
        let out = &mut Outlet::new(&mut self.shared, listener);
        let open_text = out.listener.open_text();
        // A prompt behind the other direction's prefix is not what the host types.
        let is_prompt = |source| {
            out.listener.awaits_ctrl_z(source) && line.text.trim_ascii_end().ends_with(b" >")
        };
        if let Some(source) =
            open_text.filter(|&it| !is_prompt(it) && self.logger.continues_entry(line.text, it))
        {
            line.origin.source = source;
            return out.line(line);
        }
        if open_text.is_some() {
            line.origin.source = SourceId::UNKNOWN;
        }
        if !out.listener.starts_dialogue(line.text) {
            line.origin.stamp = out.stamp(line.text);
            line.origin.source.tag =
                prefix::tag_of(&line.text[..line.text.len().min(MAX_UNKNOWN_PREFIX)]);
        }
        out.set_title(&line);
        out.line(line);
    }

    /// Hands over what only the next line could have ended.
    pub fn pause(&mut self, listener: &mut dyn Listener) {
        let out = &mut Outlet::new(&mut self.shared, listener);
        self.dump.pause(out);
        out.flush_texts();
    }

    pub fn finish(&mut self, listener: &mut dyn Listener) {
        let (wrappers, shared) = self.all();
        let out = &mut Outlet::new(shared, listener);
        for wrapper in wrappers {
            wrapper.close(out);
        }
        out.flush_all();
        self.is_open = false;
    }
}
