//! The flags that choose alphabets.

use std::path::{Path, PathBuf};

use anyhow::{Result, anyhow};
use clap::{Args, ValueHint};
use sms7::{Alphabet, AlphabetError, Alphabets, Edition};

use super::parsers::{self, AlphabetWords};
use crate::cli::input::read_mapping_file;
use crate::cli::usage::{Usage, require, usage};
use crate::cli::values::charset_named;

// The flags that go with `--alphabet`. This is no doc comment, since clap would make that each
// command's summary.
#[derive(Debug, Args)]
pub struct NationalFlags {
    /// Use this standard locking-shift table, without its single-shift table
    #[arg(long, value_name = "ID", help_heading = "Tables", conflicts_with = "table")]
    #[arg(value_parser = AlphabetWords::Standard, hide_possible_values = true)]
    locking: Option<String>,
    /// Use this standard single-shift table, without its locking-shift table
    #[arg(long, value_name = "ID", help_heading = "Tables", conflicts_with = "table")]
    #[arg(value_parser = AlphabetWords::Standard, hide_possible_values = true)]
    single: Option<String>,
    #[command(flatten)]
    pub tables: TableFlags,
}

#[derive(Debug, Args)]
pub struct TableFlags {
    #[command(flatten)]
    pub edition: EditionFlag,
    /// Load the alphabet from a Unicode "Format A" mapping file
    ///
    /// It replaces the table of the id that is given, and follows that id's rules. Without an id it
    /// follows the draft's rules, and records have to be bare.
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath, help_heading = "Tables")]
    pub table: Option<PathBuf>,
}

#[derive(Debug, Args)]
pub struct EditionFlag {
    /// The edition of the draft's tables [default: 2026-02]
    #[arg(id = "edition", long = "edition", value_name = "DATE", help_heading = "Tables")]
    #[arg(value_parser = parsers::edition())]
    pub given: Option<Edition>,
}

impl EditionFlag {
    pub fn get(&self) -> Edition {
        self.given.unwrap_or_default()
    }
}

/// The one alphabet, for a command that cannot choose among several.
pub fn only(alphabets: &Alphabets) -> Result<Alphabet, Usage> {
    require(
        alphabets.len() == 1,
        "this command takes one alphabet, not a list; `sms7 decode --guess` detects the alphabet",
    )?;
    Ok(alphabets[0].clone())
}

/// Whether the alphabet has no id for a header to name, so that the frame must be bare.
pub fn forces_bare(alphabet: &Alphabet, may_be_bare: bool) -> Result<bool, Usage> {
    let is_nameless = alphabet.id().is_none() && !alphabet.is_ucs2();
    require(
        !is_nameless || may_be_bare,
        "--table without --alphabet can only be framed bare; give the id that it stands for",
    )?;
    Ok(is_nameless)
}

impl NationalFlags {
    /// The alphabets that these flags and the value `list` of `--alphabet` name, if they name any.
    pub fn resolve(&self, list: Option<&str>) -> Result<Option<Alphabets>> {
        let named = self.tables.resolve(list)?;
        if self.locking.is_none() && self.single.is_none() {
            return Ok(named);
        }
        let named = named.unwrap_or_else(|| Alphabet::default().into());
        let (Some(locking), false, 1) = (named[0].id(), named[0].is_draft(), named.len()) else {
            return Err(usage("--locking and --single go with one standard alphabet only").into());
        };
        let id = |flag: &Option<String>, default| flag.as_deref().map_or(Ok(default), standard_id);
        let single = id(&self.single, named[0].single_shift_id().unwrap_or(locking))?;
        let locking = id(&self.locking, locking)?;
        require(
            locking.max(single) < 0x10,
            "that is not a standard id: --locking and --single take 0x00 to 0x0D; for a draft alphabet, use --alphabet",
        )?;
        Ok(Some(Alphabet::national(locking, single).map_err(advise)?.into()))
    }

    pub fn has_mapping_file(&self) -> bool {
        self.tables.table.is_some()
    }

    pub fn is_empty(&self) -> bool {
        self.locking.is_none() && self.single.is_none() && self.tables.table.is_none()
    }
}

/// The id that `word` names for `--locking` or `--single`. A word that could also mean a draft
/// alphabet means the standard one here.
fn standard_id(word: &str) -> Result<u8, Usage> {
    Alphabet::parse_id(word).or_else(|error| {
        let as_name = || Alphabet::parse_id(&format!("{}-standard", word.trim())).ok();
        word.trim()
            .parse()
            .ok()
            .filter(|&id| id < 0x10)
            .or_else(as_name)
            .ok_or_else(|| advise(error))
    })
}

impl TableFlags {
    pub fn resolve(&self, list: Option<&str>) -> Result<Option<Alphabets>> {
        if let Some(name) =
            list.and_then(|list| list.split(',').find(|name| charset_named(name).is_some()))
        {
            return Err(usage(format_args!(
                "{name} is not an SMS alphabet, so sms7 can decode it but does not write it; for any text, use ucs2"
            ))
            .into());
        }
        let parse = |list| Alphabets::parse(list, self.edition.get()).map_err(advise);
        let Some(path) = &self.table else { return Ok(list.map(parse).transpose()?) };
        let id = match list.map(|word| (word, Alphabet::parse_id(word))) {
            None => None,
            // A mapping file may stand for any id of the draft, but only for one that the standard
            // has.
            Some((word, Ok(id))) if id < 0x10 => parse(word).map(|_| Some(id))?,
            Some((_, Ok(id))) => Some(id),
            Some((word, Err(_))) => {
                return Err(parse(word)
                    .err()
                    .unwrap_or(usage("--table stands for one 7-bit alphabet"))
                    .into());
            }
        };
        Ok(Some(load(path, id)?.into()))
    }

    /// The one alphabet that the flags and `word` name.
    pub fn one(&self, word: Option<&str>) -> Result<Alphabet> {
        Ok(self.resolve(word)?.as_ref().map(only).transpose()?.unwrap_or_default())
    }
}

fn load(path: &Path, id: Option<u8>) -> Result<Alphabet> {
    let text = read_mapping_file(path)?;
    let alphabet = match id {
        Some(id) => Alphabet::from_mapping(&text, id),
        None => Alphabet::from_mapping_without_id(&text),
    };
    alphabet.map_err(|error| anyhow!("{}:{}: {}", path.display(), error.line(), error.reason()))
}

fn advise(error: AlphabetError) -> Usage {
    alphabet_error(error, "--edition")
}

/// The usage error for an unknown alphabet, where the flag `edition_flag` chooses the edition.
pub fn alphabet_error(error: AlphabetError, edition_flag: &str) -> Usage {
    match error.edition_that_has_it() {
        Some(edition) => usage(format_args!("{error}: add {edition_flag} {edition}")),
        None => usage(format_args!("{error}; `sms7 alphabets` lists them all")),
    }
}
