//! The flags for rows, in and out.

use clap::{ArgGroup, Args};

use crate::cli::input::{Role, RowContent, RowFormat, RowSyntax};
use crate::cli::output::{Fields, Objects, Output, SheetKind};
use crate::cli::usage::{Usage, require, usage};

#[derive(Clone, Debug, Args)]
pub struct RowFlags {
    /// Read rows from a table or JSON; columns are recognised by their names
    #[arg(long, value_enum, value_name = "KIND")]
    pub input: Option<RowFormat>,

    #[arg(long, value_name = "ROLE=COL", value_parser = column, help_heading = "Rows")]
    #[arg(help = COLUMN_HELP, long_help = column_help())]
    column: Vec<(Role, String)>,

    /// The sheet of a workbook to read [default: the first visible one with rows]
    #[arg(long, value_name = "NAME", help_heading = "Rows")]
    sheet: Option<String>,

    /// Read a table without a header; name its columns by number
    #[arg(long, help_heading = "Rows")]
    no_header: bool,

    /// Treat quotes in the CSV as text
    #[arg(long, help_heading = "Rows")]
    no_quoting: bool,
}

const COLUMN_HELP: &str =
    "Say which column has a role, as in text=Offer, text=3 or, in JSON, text=sms.body";

fn column_help() -> String {
    format!(
        "{COLUMN_HELP}\n\nThe roles for a message to send are {}. The roles for a record to decode \
         are {}. With nothing after the =, no column has the role.",
        list(RowContent::AddressedText.roles()),
        list(RowContent::Record.roles()),
    )
}

fn list(roles: impl Iterator<Item = Role>) -> String {
    roles.map(Role::name).collect::<Vec<_>>().join(", ")
}

fn column(text: &str) -> Result<(Role, String), String> {
    let (role, name) =
        text.split_once('=').ok_or("expected a role and a column, such as text=Offer or text=3")?;
    let role = Role::of(role)
        .ok_or_else(|| format!("there is no role {role:?}; the roles are {}", list(Role::all())))?;
    Ok((role, name.into()))
}

impl RowFlags {
    /// Checks the flags, for a command that takes `content` from each row.
    pub fn syntax(self, content: RowContent) -> Result<RowSyntax, Usage> {
        let is_table = matches!(self.input, Some(RowFormat::Csv | RowFormat::Xlsx));
        require(!self.no_header || is_table, "--no-header goes with --input csv or --input xlsx")?;
        require(
            !self.no_quoting || self.input == Some(RowFormat::Csv),
            "--no-quoting goes with --input csv",
        )?;
        require(
            self.sheet.is_none() || self.input == Some(RowFormat::Xlsx),
            "--sheet goes with --input xlsx",
        )?;
        // Records in JSON need no flag.
        require(
            self.column.is_empty() || self.input.is_some() || content == RowContent::Record,
            "--column goes with --input csv, --input xlsx or --input json",
        )?;
        for (role, _) in &self.column {
            if !content.roles().any(|known| known == *role) {
                return Err(usage(format_args!(
                    "this command does not use the role {}; to choose its input, use --column {}=NAME",
                    role.name(),
                    content.main_role().name()
                )));
            }
        }
        Ok(RowSyntax {
            format: self.input,
            has_header: !self.no_header,
            has_quoting: !self.no_quoting,
            sheet: self.sheet,
            named: self.column,
            content,
            template: None,
            is_data: false,
        })
    }
}

#[derive(Clone, Copy, Debug, Args)]
#[command(group = ArgGroup::new("objects").args(["json", "csv", "xlsx"]))]
pub struct ObjectFlags {
    /// Write JSON Lines
    #[arg(long)]
    json: bool,

    /// Write CSV; after --input, it starts with the input's columns
    #[arg(long)]
    csv: bool,

    /// Write the rows of --csv as an Excel workbook
    #[arg(long, help_heading = "Rows")]
    xlsx: bool,

    /// Start the CSV with a byte order mark, which Excel needs to read UTF-8
    #[arg(long, help_heading = "Rows", requires = "objects", conflicts_with_all = ["json", "xlsx"])]
    bom: bool,

    /// Write one row for each input row or line, and do not join parts; needs --json, --csv or --xlsx
    #[arg(long, help_heading = "Rows", requires = "objects")]
    pub keep_rows: bool,
}

impl ObjectFlags {
    pub fn are_on(self) -> bool {
        self.json || self.csv || self.xlsx
    }

    /// The extension of a file of these objects, if any are asked for.
    pub fn extension(self) -> Option<&'static str> {
        let kinds = [(self.json, "jsonl"), (self.csv, "csv"), (self.xlsx, "xlsx")];
        kinds.into_iter().find_map(|(is_on, extension)| is_on.then_some(extension))
    }

    /// The writer that the flags ask for. `fill` names every key that an object can have.
    pub fn writer(
        self,
        out: &Output,
        fill: impl FnOnce(&mut Fields),
    ) -> Result<Option<Objects>, Usage> {
        require(
            !self.xlsx || !out.is_terminal(),
            "a workbook cannot be shown on a terminal; add -o FILE.xlsx",
        )?;
        let kind =
            if self.xlsx { SheetKind::Workbook } else { SheetKind::Csv { has_bom: self.bom } };
        if self.json {
            return Ok(Some(Objects::json(self.keep_rows)));
        }
        Ok(self.are_on().then(|| Objects::sheet(kind, self.keep_rows, fill)))
    }
}
