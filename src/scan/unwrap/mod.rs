//! The first stage of scanning: taking off what loggers and dump programs put around a dialogue.
//!
//! This stage knows nothing of modems. It hands a [`Listener`] lines of the dialogue, and blocks of
//! octets. To add a wrapper, implement [`Wrapper`] and add it to [`Unwrapper::all`].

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

use super::line::{Line, Listener, Voice};
use port::Outlet;
pub(super) use prefix::voice_of;

/// One way to wrap a dialogue or a record.
trait Wrapper {
    /// Takes a line of the input, and says whether it belongs to this wrapper.
    fn take(&mut self, line: Line, out: &mut Outlet) -> bool;

    /// Whether the wrapper has begun something that the next line may continue. It is then asked
    /// first.
    fn is_open(&self) -> bool {
        false
    }

    /// Ends what is open, since the input has ended.
    fn close(&mut self, _: &mut Outlet) {}
}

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
        if !line.text.contains(&colour::ESC) {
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
            (line.text, line.indent) = (text, line.text.len() - text.len());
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
        if listener.open_text() == Some(Voice::BARE) {
            return listener.line(line);
        }
        if self.logger.take_familiar(line, &mut Outlet::new(&mut self.shared, listener)) {
            return;
        }
        let (mut wrappers, shared) = self.all();
        let out = &mut Outlet::new(shared, listener);
        let is_taken = wrappers.iter_mut().filter(|it| !it.is_open()).any(|it| it.take(line, out));
        if !is_taken {
            out.set_title(line.text);
        }
        self.is_open = wrappers.iter().any(|it| it.is_open());
        if !is_taken {
            let voice = self.logger.voice_of_unknown(line.text, listener.open_text());
            listener.line(Line { voice, ..line });
        }
    }

    /// Hands over what only the next line could have ended.
    pub fn pause(&mut self, listener: &mut dyn Listener) {
        let out = &mut Outlet::new(&mut self.shared, listener);
        self.dump.pause(out);
        if let Some(voice) = out.listener.open_text() {
            out.flush(voice);
        }
    }

    pub fn finish(&mut self, listener: &mut dyn Listener) {
        let (wrappers, shared) = self.all();
        let out = &mut Outlet::new(shared, listener);
        wrappers.into_iter().for_each(|wrapper| wrapper.close(out));
        out.flush_all();
        self.is_open = false;
    }
}
