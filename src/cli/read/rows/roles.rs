//! Which column plays which role.

use clap::ValueEnum;

use super::RowSyntax;
use crate::cli::write::escaped;

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
#[value(rename_all = "snake_case")]
pub enum Role {
    Text,
    To,
    From,
    Hex,
    Time,
    Dcs,
    DataCoding,
    Udhi,
    EsmClass,
    Udl,
    Alphabet,
    Single,
    Edition,
    Frame,
    Format,
}

impl Role {
    const COUNT: usize = Self::Format as usize + 1;

    /// Its own name, and then the others.
    fn names(self) -> &'static [&'static str] {
        match self {
            Self::Text => &["text", "message", "body", "sms", "content", "message_text"],
            Self::To => &[
                "to",
                "recipient",
                "phone",
                "phone_number",
                "mobile",
                "number",
                "msisdn",
                "destination",
            ],
            Self::From => &["from", "sender", "source"],
            Self::Hex => &["hex", "pdu", "short_message", "user_data", "payload"],
            Self::Time => &["time"],
            Self::Dcs => &["dcs"],
            Self::DataCoding => &["data_coding"],
            Self::Udhi => &["udhi"],
            Self::EsmClass => &["esm_class"],
            Self::Udl => &["udl"],
            Self::Alphabet => &["alphabet"],
            Self::Single => &["single"],
            Self::Edition => &["edition"],
            Self::Frame => &["frame"],
            Self::Format => &["format"],
        }
    }

    pub fn name(self) -> &'static str {
        self.names()[0]
    }

    /// The role that a column of this name has.
    pub fn of(name: &str) -> Option<Self> {
        let name = plain(name);
        Self::value_variants().iter().copied().find(|role| role.names().contains(&&name[..]))
    }
}

/// A name without what does not count in comparing it.
fn plain(name: &str) -> String {
    let words = name.split(|c: char| c.is_whitespace() || matches!(c, '-' | '_' | '\u{FEFF}'));
    words.filter(|word| !word.is_empty()).collect::<Vec<_>>().join("_").to_lowercase()
}

/// The column of each role.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Columns([Option<u16>; Role::COUNT]);

/// Why the columns cannot be told.
pub(super) enum Mismatch {
    /// There is none for the role that has to have one, or none of the name that `--column` gives.
    Lacking(Role),
    Several(Role, Vec<usize>),
}

impl RowSyntax {
    /// What `--column` last says of `role`.
    pub(super) fn named(&self, role: Role) -> Option<&str> {
        self.named.iter().rfind(|(named, _)| *named == role).map(|(_, name)| &name[..])
    }

    /// Whether a column of this name is the one that there has to be.
    pub(super) fn is_main(&self, name: &str) -> bool {
        let main = self.used[0];
        self.named(main)
            .map_or_else(|| Role::of(name) == Some(main), |named| plain(named) == plain(name))
    }
}

impl Columns {
    pub fn of(&self, role: Role) -> Option<usize> {
        self.0[role as usize].map(usize::from)
    }

    pub fn set(&mut self, role: Role, index: usize) {
        self.0[role as usize] = index.try_into().ok();
    }

    /// The columns of CSV have numbers, and all rows have them all. The keys of JSON do not.
    pub fn find(
        names: &[impl AsRef<str>],
        syntax: &RowSyntax,
        is_csv: bool,
    ) -> Result<Self, Mismatch> {
        let names: Vec<_> = names.iter().map(|name| plain(name.as_ref())).collect();
        let all = |test: &dyn Fn(&str) -> bool| {
            (0..names.len()).filter(|&it| test(&names[it])).collect::<Vec<_>>()
        };
        let named = |role| {
            let name = syntax.named(role)?;
            let number =
                name.trim().parse().ok().filter(|it| is_csv && (1..=names.len()).contains(it));
            let found = all(&|it| !it.is_empty() && it == plain(name));
            Some(if found.is_empty() {
                Vec::from_iter(number.map(|it: usize| it - 1))
            } else {
                found
            })
        };
        let taken: Vec<_> =
            syntax.named.iter().filter_map(|&(role, _)| named(role)).flatten().collect();

        let mut columns = Self::default();
        for &role in syntax.used.iter().chain(&syntax.glanced) {
            let free = |test: &dyn Fn(&str) -> bool| {
                Some(all(test).into_iter().filter(|it| !taken.contains(it)).collect::<Vec<_>>())
                    .filter(|it| !it.is_empty())
            };
            let found = named(role)
                .or_else(|| free(&|name| name == role.name()))
                .or_else(|| free(&|name| role.names().contains(&name)));
            let is_wanted = role == syntax.used[0]
                || is_csv && syntax.named(role).is_some_and(|it| !it.is_empty());
            match found.unwrap_or_default()[..] {
                [index] => columns.set(role, index),
                [] if role == syntax.used[0]
                    && !syntax.has_header
                    && names.len() == 1
                    && syntax.named(role).is_none() =>
                {
                    columns.set(role, 0);
                }
                [] if is_wanted => return Err(Mismatch::Lacking(role)),
                ref several @ [_, _, ..] if syntax.used.contains(&role) => {
                    return Err(Mismatch::Several(role, several.into()));
                }
                _ => {}
            }
        }
        Ok(columns)
    }
}

impl Mismatch {
    /// `noun` is `column` or `key`.
    pub fn explain(&self, names: &[impl AsRef<str>], syntax: &RowSyntax, noun: &str) -> String {
        const SHOWN: usize = 30;
        let show = |index: usize| match syntax.has_header {
            true => format!(
                "\"{}\"",
                escaped(&names[index].as_ref().trim().chars().take(40).collect::<String>())
            ),
            false => (index + 1).to_string(),
        };
        let list = |indexes: &mut dyn Iterator<Item = usize>| {
            indexes.take(SHOWN).map(show).collect::<Vec<_>>().join(", ")
        };
        let (role, problem) = match self {
            Self::Lacking(role) => match syntax.named(*role) {
                Some(name) => (role, format!("there is no {noun} \"{name}\"")),
                None => (role, format!("there is no {noun} for {}", role.name())),
            },
            Self::Several(role, indexes) => (
                role,
                format!("{} could each be {}", list(&mut indexes.iter().copied()), role.name()),
            ),
        };
        let all = if names.is_empty() { "none".into() } else { list(&mut (0..names.len())) };
        let value = if syntax.has_header { "NAME" } else { "NUMBER" };
        format!("{problem}; choose with --column {}={value}. The {noun}s are: {all}", role.name())
    }
}
