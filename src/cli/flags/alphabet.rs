//! The flags that choose alphabets.

use std::path::{Path, PathBuf};

use anyhow::{Result, anyhow};
use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, ValueHint};

use super::{AlphabetWords, FrameFlag, Usage, require, usage};
use crate::alphabet::{
    Alphabet, AlphabetError, Catalog, Edition, Id, Mapping, parse_code, parse_list,
};
use crate::cli::read::read_small_text;

#[derive(Debug, Args)]
pub struct AlphabetFlags {
    /// The alphabet, by id (0x1D, 1d, 29) or name (thai, ucs2)
    ///
    /// The default is 0x00. In decoding, a record's own header beats this. For pdu, tpdu, cbs,
    /// --json and count it may be a list, of which the one with the fewest parts is used: `auto`
    /// stands for all that networks carry, `draft` for all draft alphabets. For pdu, tpdu, cbs
    /// and count, the default is `default,ucs2`.
    #[arg(short, long, value_name = "ID", help_heading = "Alphabet")]
    #[arg(value_parser = AlphabetWords::List, hide_possible_values = true)]
    alphabet: Option<String>,
    /// The standard locking-shift table alone
    #[arg(long, value_name = "ID", help_heading = "Alphabet", conflicts_with = "table")]
    #[arg(value_parser = AlphabetWords::Standard, hide_possible_values = true)]
    locking: Option<String>,
    /// The standard single-shift table alone
    #[arg(long, value_name = "ID", help_heading = "Alphabet", conflicts_with = "table")]
    #[arg(value_parser = AlphabetWords::Standard, hide_possible_values = true)]
    single: Option<String>,
    #[command(flatten)]
    tables: TableFlags,
}

#[derive(Debug, Args)]
pub struct TableFlags {
    #[command(flatten)]
    edition: EditionFlag,
    /// Load the alphabet from a Unicode "Format A" mapping file
    ///
    /// It stands for the id that is given, and follows that id's rules. Without an id it follows
    /// the draft's rules and can only be framed bare.
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath, help_heading = "Alphabet")]
    table: Option<PathBuf>,
}

#[derive(Debug, Args)]
pub struct EditionFlag {
    /// The edition of the draft's tables
    #[arg(long, default_value = Edition::default().name(), help_heading = "Alphabet")]
    #[arg(value_parser = PossibleValuesParser::new(Edition::ALL.map(Edition::name))
        .map(|name| Edition::ALL.into_iter().find(|e| e.name() == name).unwrap_or_default()))]
    pub edition: Edition,
}

/// The alphabets that the flags name, all of which the catalog has.
#[derive(Debug)]
pub struct Selection {
    pub catalog: Catalog,
    /// Empty if the flags name none.
    pub ids: Vec<Id>,
}

impl Selection {
    /// The one alphabet, for a command that cannot choose among several.
    pub fn only(&self) -> Result<Alphabet, Usage> {
        require(self.ids.len() <= 1, "this command takes one alphabet, not a list")?;
        self.catalog.get(self.ids.first().copied().unwrap_or(Id::DEFAULT)).map_err(advise)
    }

    /// Whether the alphabet has no id for a header to name, so that `frame` must mean bare.
    pub fn forces_bare(&self, frame: FrameFlag) -> Result<bool, Usage> {
        let is_nameless = self.ids == [Id::Custom];
        require(
            !is_nameless || matches!(frame, FrameFlag::Auto | FrameFlag::Bare),
            "--table without --alphabet can only be framed bare; give the id that it stands for",
        )?;
        Ok(is_nameless)
    }
}

impl AlphabetFlags {
    pub fn resolve(&self) -> Result<Selection> {
        let mut selection = self.tables.resolve(self.alphabet.as_deref())?;
        if self.locking.is_some() || self.single.is_some() {
            let ids = if selection.ids.is_empty() { &[Id::DEFAULT] } else { &selection.ids[..] };
            let &[Id::Standard { locking, single }] = ids else {
                return Err(
                    usage("--locking and --single go with one standard alphabet only").into()
                );
            };
            let code = |flag: &Option<String>, default| match flag {
                Some(word) => parse_code(word, true).map_err(advise),
                None => Ok(default),
            };
            let id = Id::Standard {
                locking: code(&self.locking, locking)?,
                single: code(&self.single, single)?,
            };
            selection.catalog.check(id).map_err(advise)?;
            selection.ids = vec![id];
        }
        Ok(selection)
    }
}

impl TableFlags {
    pub fn resolve(&self, list: Option<&str>) -> Result<Selection> {
        let edition = self.edition.edition;
        let mut catalog = Catalog::new(edition);
        let mut ids =
            list.map_or(Ok(Vec::new()), |list| parse_list(list, edition)).map_err(advise)?;
        if let Some(path) = &self.table {
            let id = match ids[..] {
                [] => Id::Custom,
                [id @ Id::Draft(_)] => id,
                [id @ Id::Standard { .. }] => catalog.check(id).map(|()| id).map_err(advise)?,
                _ => return Err(usage("--table stands for one 7-bit alphabet").into()),
            };
            catalog.custom = Some(load(path, id)?);
            ids = vec![id];
        }
        ids.iter().try_for_each(|&id| catalog.check(id)).map_err(advise)?;
        Ok(Selection { catalog, ids })
    }
}

fn load(path: &Path, id: Id) -> Result<Alphabet> {
    let mapping = Mapping::parse(&read_small_text(path)?, id)
        .map_err(|error| anyhow!("{}:{}: {}", path.display(), error.line(), error.cause()))?;
    Ok(Alphabet::build(id, mapping))
}

fn advise(error: AlphabetError) -> Usage {
    match error.edition_that_has_it() {
        Some(edition) => usage(format_args!("{error}: add --edition {edition}")),
        None => usage(format_args!("{error}; `sms7 alphabets` lists them all")),
    }
}

/// The flags that choose `id`.
pub fn flags_for(id: Id) -> String {
    match id {
        Id::Standard { locking: 0, single } if single != 0 => format!("--single 0x{single:02X}"),
        Id::Standard { locking, single: 0 } if locking != 0 => format!("--locking 0x{locking:02X}"),
        Id::Standard { locking, single } if locking != single => {
            format!("--locking 0x{locking:02X} --single 0x{single:02X}")
        }
        Id::Standard { locking: code, .. } | Id::Draft(code) => format!("-a 0x{code:02X}"),
        Id::Custom => "--table".into(),
        Id::Ucs2 => "-a ucs2".into(),
    }
}
