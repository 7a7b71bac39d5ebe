//! The flags of `sms7 repair`.

use std::path::PathBuf;

use anyhow::Result;
use clap::{Args, ValueHint};
use sms7::repair::Repairer;

use super::alphabet::NationalFlags;
use super::parsers::{self, AlphabetWords};
use super::rows::{ObjectFlags, RowFlags};
use super::run::{FolderFlags, RunFlags};
use crate::cli::input::{Division, Input, MessageSyntax, RowContent, StatedEncoding};

#[derive(Debug, Args)]
#[command(mut_args(super::help::shorten))]
#[command(after_help = "\
Examples:
  sms7 repair -t 'john§doe¡example.com'
  sms7 repair --json -t 'GFOGΘRùBO!'
  printf 'CafÃ©\\n@H@e@l@l@o\\n' | sms7 repair --lines

Text that is fine is printed unchanged. For text that was garbled, standard
error says what went wrong and what the sender should change.")]
pub struct RepairFlags {
    /// The files or folders to read; each file is one message [default: standard input]
    #[arg(value_name = "FILE", value_hint = ValueHint::FilePath)]
    files: Vec<PathBuf>,
    /// Use TEXT as the input
    #[arg(short, long, allow_hyphen_values = true, conflicts_with = "files")]
    text: Option<String>,
    /// Treat each non-empty line as a message
    #[arg(short, long, conflicts_with_all = ["null", "input"])]
    lines: bool,
    /// The alphabets that the text may have been shown in, besides the default one
    #[arg(short, long, value_name = "LIST")]
    #[arg(value_parser = AlphabetWords::List, hide_possible_values = true)]
    alphabet: Option<String>,
    #[command(flatten)]
    pub objects: ObjectFlags,
    #[command(flatten)]
    rows: RowFlags,
    #[command(flatten)]
    pub run: RunFlags,
    /// The encoding of input without a byte order mark, such as tis-620 [default: utf-8]
    #[arg(short, long, value_name = "NAME", value_parser = parsers::encoding, help_heading = "Text")]
    encoding: Option<StatedEncoding>,
    /// Messages end with NUL, in the input and the output
    #[arg(short = '0', long, help_heading = "Text", conflicts_with = "input")]
    pub null: bool,
    #[command(flatten)]
    national: NationalFlags,
    #[command(flatten)]
    pub folder: FolderFlags,
}

impl RepairFlags {
    pub fn repairer(&self) -> Result<Repairer> {
        let mut repairer = Repairer::new().edition(self.national.tables.edition.get());
        if let Some(alphabets) = self.national.resolve(self.alphabet.as_deref())? {
            repairer = alphabets.iter().cloned().fold(repairer, Repairer::shown_in);
        }
        Ok(repairer)
    }

    pub fn inputs(&self) -> Vec<Input> {
        match &self.text {
            Some(text) => vec![Input::Text("<text>", text.clone())],
            None => Input::list(self.files.clone()),
        }
    }

    pub fn syntax(&self) -> Result<MessageSyntax> {
        // A CR in garbled text may be a septet or an octet of what was sent, so it ends no line.
        let division = if self.lines {
            Division::Lines { at_cr: false }
        } else if self.null {
            Division::Null
        } else {
            Division::FileWithoutLineEnd { lone_cr: false }
        };
        let encoding = match self.text {
            Some(_) => Some(StatedEncoding::UTF_8),
            None => self.encoding,
        };
        let rows = self.rows.clone().syntax(RowContent::Text)?;
        Ok(MessageSyntax { division, encoding, rows, streams_after: None })
    }
}
