//! The flags for rows, in and out.

use clap::{ArgGroup, Args, ValueEnum};

use super::{Usage, require, usage};
use crate::cli::read::{Role, RowFormat, RowSyntax};
use crate::cli::write::Objects;

#[derive(Debug, Args)]
pub struct RowFlags {
    /// Read rows, whose columns are known by their names
    #[arg(long, value_enum, value_name = "KIND", help_heading = "Rows")]
    pub input: Option<RowFormat>,
    /// Say which column has a role, as in text=Offer or text=3
    ///
    /// The roles are text, to, from and time for a text, and for a record hex, from, to, time, dcs,
    /// data_coding, udhi, esm_class, udl, alphabet, single, edition, frame and format. With nothing
    /// after the =, no column has the role.
    #[arg(long, value_name = "ROLE=COL", value_parser = column, help_heading = "Rows")]
    column: Vec<(Role, String)>,
    /// The CSV has no header, so columns go by number
    #[arg(long, help_heading = "Rows")]
    no_header: bool,
}

fn column(text: &str) -> Result<(Role, String), String> {
    let (role, name) =
        text.split_once('=').ok_or("expected a role and a column, such as text=Offer or text=3")?;
    let roles =
        || Role::value_variants().iter().map(|role| role.name()).collect::<Vec<_>>().join(", ");
    let role = Role::of(role)
        .ok_or_else(|| format!("there is no role {role:?}; the roles are {}", roles()))?;
    Ok((role, name.into()))
}

impl RowFlags {
    /// `used` are the roles that are read, of which there has to be a column for the first.
    pub fn resolve(self, used: &[Role], glanced: &[Role]) -> Result<RowSyntax, Usage> {
        require(
            !self.no_header || self.input == Some(RowFormat::Csv),
            "--no-header goes with --input csv",
        )?;
        // Records in JSON need no flag.
        require(
            self.column.is_empty() || self.input.is_some() || used[0] == Role::Hex,
            "--column goes with --input csv or --input json",
        )?;
        let is_alien = |role: Role| match used[0] {
            Role::Text => !matches!(role, Role::Text | Role::To | Role::From | Role::Time),
            _ => role == Role::Text,
        };
        if let Some((role, _)) = self.column.iter().find(|(role, _)| is_alien(*role)) {
            let (role, main) = (role.name(), used[0].name());
            return Err(usage(format_args!(
                "this command has no role {role}; what it reads is in the role {main}"
            )));
        }
        let (used, glanced) = (used.into(), glanced.into());
        Ok(RowSyntax {
            format: self.input,
            has_header: !self.no_header,
            named: self.column,
            used,
            glanced,
        })
    }
}

#[derive(Clone, Copy, Debug, Args)]
#[command(group = ArgGroup::new("objects").args(["json", "csv"]))]
pub struct ObjectFlags {
    /// Write JSON Lines
    #[arg(long)]
    json: bool,
    /// Write CSV, after the input's own columns
    #[arg(long, help_heading = "Rows")]
    csv: bool,
    /// Keep --json or --csv in step with the input: a row out for each row in, and no parts joined
    #[arg(long, help_heading = "Rows", requires = "objects")]
    pub keep_rows: bool,
}

impl ObjectFlags {
    pub fn are_on(self) -> bool {
        self.json || self.csv
    }

    /// `keys` are those that an object can have, but for lists.
    pub fn writer(self, keys: &[&'static str]) -> Option<Objects> {
        match (self.json, self.csv) {
            (true, _) => Some(Objects::json(self.keep_rows)),
            (_, true) => Some(Objects::csv(keys.into(), self.keep_rows)),
            _ => None,
        }
    }
}
