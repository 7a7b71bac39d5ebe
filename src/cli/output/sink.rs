//! Buffered output to standard output or a file.

use std::fmt;
use std::fs::File;
use std::io::{self, IsTerminal, Write};
use std::mem;
use std::path::{Path, PathBuf};

use super::replace::Replacement;

const BUFFER: usize = 64 << 10;

#[derive(Debug, thiserror::Error)]
#[error("cannot write {name}: {cause}")]
pub struct OutputError {
    name: String,
    cause: io::Error,
}

impl OutputError {
    pub fn new(path: Option<&Path>, cause: io::Error) -> Self {
        Self { name: path.map_or("the output".into(), |path| path.display().to_string()), cause }
    }

    pub fn is_closed_pipe(&self) -> bool {
        self.cause.kind() == io::ErrorKind::BrokenPipe
    }
}

enum Channel {
    Stdout(io::Stdout),
    /// Standard output with escape sequences in it, which a Windows console has to be set up for.
    Styled(anstream::AutoStream<io::Stdout>),
    /// A device, a pipe, or a file that is written in place.
    Direct(File),
    Replace(Replacement),
}

/// Buffered output. Writing never fails: the first error is kept for [`flush`](Self::flush) to
/// return.
pub struct Output {
    target: Channel,
    path: Option<PathBuf>,
    buffer: Vec<u8>,
    /// Text that follows `buffer`. It is a `String` so that a decoder can append to it directly.
    text: String,
    is_empty: bool,
    is_terminal: bool,
    error: Option<io::Error>,
}

impl Output {
    /// Opens `path`, which is replaced by [`commit`](Self::commit). `None` and `-` are standard
    /// output.
    pub fn open(path: Option<&Path>) -> Result<Self, OutputError> {
        let path = path.filter(|path| path.as_os_str() != "-");
        let open = |path| match Replacement::begin(path)? {
            Some(replacement) => Ok(Channel::Replace(replacement)),
            None => File::options().append(true).open(path).map(Channel::Direct),
        };
        let target = path.map_or(Ok(Channel::Stdout(io::stdout())), open);
        Ok(Self::new(target.map_err(|cause| OutputError::new(path, cause))?, path))
    }

    fn new(target: Channel, path: Option<&Path>) -> Self {
        let is_terminal = match &target {
            Channel::Stdout(stdout) => stdout.is_terminal(),
            Channel::Direct(file) => file.is_terminal(),
            Channel::Styled(_) | Channel::Replace(_) => false,
        };
        Self {
            target,
            path: path.map(Into::into),
            buffer: Vec::new(),
            text: String::new(),
            is_empty: true,
            is_terminal,
            error: None,
        }
    }

    pub fn is_terminal(&self) -> bool {
        self.is_terminal
    }

    /// The file that is to be replaced.
    pub fn path(&self) -> Option<&Path> {
        self.path.as_deref().filter(|_| matches!(self.target, Channel::Replace(_)))
    }

    /// The columns that lines for people have to fit: the terminal's, or what `COLUMNS` says.
    pub fn width(&self) -> Option<usize> {
        let of_terminal = || terminal_size::terminal_size().map(|(width, _)| usize::from(width.0));
        let stated = || std::env::var("COLUMNS").ok()?.parse().ok();
        if self.is_terminal { of_terminal().or_else(stated).or(Some(80)) } else { stated() }
    }

    /// Whether this is standard output, and that and the environment allow colour.
    pub fn has_colour(&self) -> bool {
        matches!(&self.target, Channel::Stdout(stdout)
            if anstream::AutoStream::choice(stdout) != anstream::ColorChoice::Never)
    }

    /// Gets a terminal ready for styles.
    pub fn enable_styles(&mut self) {
        if self.is_terminal && matches!(self.target, Channel::Stdout(_)) {
            self.target = Channel::Styled(anstream::AutoStream::always(io::stdout()));
        }
    }

    /// Whether nothing has been flushed.
    pub fn is_empty(&self) -> bool {
        self.is_empty
    }

    #[inline]
    pub fn write(&mut self, bytes: &[u8]) {
        if bytes.len() < BUFFER / 4 {
            return self.fill(|buffer| buffer.extend_from_slice(bytes));
        }
        self.send_buffer();
        self.send(bytes);
    }

    /// Writes `octets` as upper-case hex.
    pub fn write_hex(&mut self, octets: &[u8]) {
        self.fill(|buffer| sms7::scan::hex::encode(octets, buffer));
    }

    /// For `write!`.
    pub fn write_fmt(&mut self, text: fmt::Arguments) {
        self.fill(|buffer| drop(buffer.write_fmt(text)));
    }

    /// Lets `append` add to the buffer.
    #[inline]
    pub fn fill(&mut self, append: impl FnOnce(&mut Vec<u8>)) {
        if !self.text.is_empty() {
            self.send_buffer();
        }
        append(&mut self.buffer);
        if self.buffer.len() >= BUFFER {
            self.send_buffer();
        }
    }

    /// Lets `append` add text.
    #[inline]
    pub fn push_text(&mut self, append: impl FnOnce(&mut String)) {
        append(&mut self.text);
        if self.text.len() >= BUFFER {
            self.send_buffer();
        }
    }

    /// Lets `append` add text. If it fails, nothing is added.
    #[inline(always)]
    pub fn fill_text<T, E>(
        &mut self,
        append: impl FnOnce(&mut String) -> Result<T, E>,
    ) -> Result<T, E> {
        let start = self.text.len();
        let result = append(&mut self.text).inspect_err(|_| self.text.truncate(start));
        if self.text.len() >= BUFFER {
            self.send_buffer();
        }
        result
    }

    pub fn flush(&mut self) -> Result<(), OutputError> {
        self.send_buffer();
        self.error.take().map_or(Ok(()), |cause| Err(OutputError::new(self.path.as_deref(), cause)))
    }

    /// Flushes, and puts a new file in the place of the old one.
    pub fn commit(mut self) -> Result<(), OutputError> {
        self.flush()?;
        let Channel::Replace(replacement) = self.target else { return Ok(()) };
        replacement.commit().map_err(|cause| OutputError::new(self.path.as_deref(), cause))
    }

    /// Like [`commit`](Self::commit), but the new file gets another name in the same folder.
    pub fn commit_as(mut self, path: &Path) -> Result<(), OutputError> {
        if let Channel::Replace(replacement) = &mut self.target {
            replacement.rename(path);
            self.path = Some(path.into());
        }
        self.commit()
    }

    /// Drops a new file, and returns the path that it was meant for.
    pub fn discard(self) -> Option<PathBuf> {
        self.path.filter(|_| matches!(self.target, Channel::Replace(_)))
    }

    fn send_buffer(&mut self) {
        let (buffer, text) = (mem::take(&mut self.buffer), mem::take(&mut self.text));
        self.send(&buffer);
        self.send(text.as_bytes());
        self.buffer = buffer;
        self.text = text;
        self.buffer.clear();
        self.text.clear();
    }

    fn send(&mut self, bytes: &[u8]) {
        if bytes.is_empty() || self.error.is_some() {
            return;
        }
        self.is_empty = false;
        let writer: &mut dyn Write = match &mut self.target {
            Channel::Stdout(stdout) => stdout,
            Channel::Styled(stdout) => stdout,
            Channel::Direct(file) => file,
            Channel::Replace(replacement) => replacement.file(),
        };
        self.error = writer.write_all(bytes).and_then(|()| writer.flush()).err();
    }
}
