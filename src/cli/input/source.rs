//! Opening inputs and reading them in chunks.

use std::fs::File;
use std::io::{self, Read};
use std::mem;
use std::path::Path;
use std::sync::Arc;
use std::time::Duration;

use anyhow::Result;
use sms7::Alphabet;

use super::event::{Notify, ReadNotice};
use super::list::Input;
use super::place::{Name, Place};

/// Small enough that a chunk and what it becomes stay in the processor's cache.
const CHUNK: usize = 64 << 10;
/// A short input should not pay for clearing a whole chunk.
const FIRST_CHUNK: usize = 4 << 10;

/// After this long without input, a live log counts as paused.
const PAUSE: Duration = Duration::from_secs(1);

/// An input cannot be opened or read.
#[derive(Debug, thiserror::Error)]
#[error("{name}: {cause}{}", hint(name, cause))]
pub struct InputError {
    name: String,
    cause: io::Error,
}

/// Advice for a file that does not exist, whose name looks like the value of a flag.
fn hint(name: &str, cause: &io::Error) -> &'static str {
    let digits = name.strip_prefix("0x").unwrap_or(name);
    if !matches!(cause.kind(), io::ErrorKind::NotFound | io::ErrorKind::InvalidFilename) {
        ""
    } else if digits.len() >= 4 && digits.bytes().all(|it| it.is_ascii_hexdigit() || it == b' ') {
        "; to decode or inspect hex from the command line, put --hex before it"
    } else if Alphabet::parse_id(name).is_ok() {
        "; to choose that alphabet, use --alphabet"
    } else if name.contains(' ') || !name.contains(['.', '/', '\\']) {
        "; to encode, count or repair a text from the command line, put -t before it"
    } else {
        ""
    }
}

impl Input {
    /// The name to show in messages.
    pub fn name(&self) -> String {
        match self {
            Self::Stdin => "<stdin>".into(),
            Self::Text(name, _) => (*name).into(),
            Self::File(path) | Self::Found { path, .. } | Self::Unreadable(path, _) => {
                path.display().to_string()
            }
        }
    }

    pub fn open(&self) -> Result<Source, InputError> {
        let name = self.name();
        let (reader, file): (Box<dyn Read>, _) = match self {
            // The standard library's own handle has a buffer, in which `pauses` cannot look.
            Self::Stdin => match stdin_file().map(Arc::new) {
                Some(file) => (Box::new(file.clone()), Some(file)),
                None => (Box::new(io::stdin()), None),
            },
            Self::Text(_, text) => (Box::new(io::Cursor::new(text.clone())), None),
            Self::File(path) | Self::Found { path, .. } => match File::open(path).map(Arc::new) {
                Ok(file) => (Box::new(file.clone()), Some(file)),
                Err(cause) => return Err(InputError { name, cause }),
            },
            Self::Unreadable(_, cause) => {
                return Err(InputError { name, cause: io::Error::other(cause.clone()) });
            }
        };
        Ok(Source {
            place: Place::new(Arc::new(Name { shown: name, is_path: self.path().is_some() })),
            file,
            reader,
            buffer: vec![0; FIRST_CHUNK],
            filled: 0,
            is_peeked: false,
            has_paused: None,
        })
    }
}

#[cfg(unix)]
fn stdin_file() -> Option<File> {
    std::os::fd::AsFd::as_fd(&io::stdin()).try_clone_to_owned().ok().map(File::from)
}

#[cfg(not(unix))]
fn stdin_file() -> Option<File> {
    None
}

/// An open input, which is read a chunk at a time.
pub struct Source {
    /// The input's name, with the position of its first line.
    pub place: Place,
    /// The file behind `reader`. Its position shows how far reading has got.
    pub file: Option<Arc<File>>,
    reader: Box<dyn Read>,
    buffer: Vec<u8>,
    filled: usize,
    /// Whether the buffer holds bytes that no chunk has handed out yet.
    is_peeked: bool,
    /// Whether the input has paused since the last read, once that is known.
    has_paused: Option<bool>,
}

impl Source {
    /// Whether this is the file that `path` names. Unlike a `FileId`, this needs no path for the
    /// input, so it also finds a file that is redirected to standard input.
    pub fn is_file_at(&self, path: &Path) -> bool {
        let own = || same_file::Handle::from_file(self.file.as_ref()?.try_clone().ok()?).ok();
        path.is_file()
            && own().is_some_and(|own| same_file::Handle::from_path(path).ok() == Some(own))
    }

    /// The first bytes, which stay to be read. More are awaited only while `wants_more` says so.
    pub fn peek(&mut self, wants_more: impl Fn(&[u8]) -> bool) -> Result<&[u8], InputError> {
        self.is_peeked = true;
        while wants_more(self.chunk()) && self.read_more()? {}
        Ok(self.chunk())
    }

    /// Passes all that is still to be read through `filter`.
    pub fn filter<R: Read + 'static>(&mut self, filter: impl FnOnce(Box<dyn Read>) -> R) {
        let peeked = io::Cursor::new(self.buffer[..mem::take(&mut self.filled)].to_vec());
        let rest = mem::replace(&mut self.reader, Box::new(io::empty()));
        self.reader = Box::new(filter(Box::new(peeked.chain(rest))));
    }

    /// Drops this many peeked bytes.
    pub fn skip(&mut self, count: usize) {
        self.keep_last(self.filled - count);
    }

    /// Makes the next chunk: the last `keep` bytes of this one, then new ones. Says whether there
    /// were any new ones.
    ///
    /// A notice comes first, since the read may wait on a live log for any length of time.
    pub fn advance(&mut self, keep: usize, notify: Notify) -> Result<bool> {
        if mem::take(&mut self.is_peeked) && self.filled > 0 {
            return Ok(true);
        }
        if self.pauses(notify)? {
            notify(ReadNotice::Paused)?;
        }
        self.has_paused = None;
        if self.is_chunk_full() {
            self.buffer.resize(CHUNK, 0);
        }
        self.keep_last(keep);
        Ok(self.read_more()?)
    }

    /// Has the output flushed, waits up to a second for more input, and says whether none came.
    pub fn pauses(&mut self, notify: Notify) -> Result<bool> {
        if self.has_paused.is_none() {
            notify(ReadNotice::Waiting)?;
            self.has_paused = Some(self.is_quiet_for(PAUSE));
        }
        Ok(self.has_paused == Some(true))
    }

    #[cfg(unix)]
    fn is_quiet_for(&self, time: Duration) -> bool {
        use rustix::event::{PollFd, PollFlags, poll};
        let Some(file) = self.file.as_ref().filter(|_| !self.is_chunk_full()) else { return false };
        poll(&mut [PollFd::new(file, PollFlags::IN)], time.try_into().ok().as_ref()) == Ok(0)
    }

    #[cfg(not(unix))]
    fn is_quiet_for(&self, _: Duration) -> bool {
        false
    }

    pub fn chunk(&self) -> &[u8] {
        &self.buffer[..self.filled]
    }

    /// Whether the last read gave all that was asked, so that more is likely at hand.
    fn is_chunk_full(&self) -> bool {
        self.filled == self.buffer.len()
    }

    /// The input as a file that can be read anywhere, unless it has more than `limit` bytes. A pipe
    /// is copied to a temporary file. Nothing may have been read yet, except by `peek`.
    pub fn into_file(mut self, limit: u64) -> Result<Option<File>, InputError> {
        let regular = self.file.take().filter(|file| file.metadata().is_ok_and(|it| it.is_file()));
        let spool = || match regular {
            Some(file) => Ok((file.metadata()?.len(), file.try_clone()?)),
            None => {
                let mut file = tempfile::tempfile()?;
                let mut all = self.buffer[..self.filled].chain(&mut self.reader).take(limit + 1);
                Ok((io::copy(&mut all, &mut file)?, file))
            }
        };
        let (length, file) =
            spool().map_err(|cause| InputError { name: self.place.name.shown.clone(), cause })?;
        Ok((length <= limit).then_some(file))
    }

    /// All that is left, up to `limit` bytes.
    pub fn read_to_limit(self, limit: u64) -> Result<Vec<u8>, InputError> {
        let mut all = Vec::new();
        let result =
            self.buffer[..self.filled].chain(self.reader).take(limit).read_to_end(&mut all);
        result
            .map(|_| all)
            .map_err(|cause| InputError { name: self.place.name.shown.clone(), cause })
    }

    fn keep_last(&mut self, count: usize) {
        self.buffer.copy_within(self.filled - count..self.filled, 0);
        self.filled = count;
    }

    fn read_more(&mut self) -> Result<bool, InputError> {
        loop {
            match self.reader.read(&mut self.buffer[self.filled..]) {
                Ok(0) => {
                    // A terminal would wait for a second end of input if it were asked again.
                    self.reader = Box::new(io::empty());
                    self.has_paused = Some(false);
                    return Ok(false);
                }
                Ok(count) => {
                    self.filled += count;
                    return Ok(true);
                }
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                Err(cause) => {
                    return Err(InputError { name: self.place.name.shown.clone(), cause });
                }
            }
        }
    }
}
