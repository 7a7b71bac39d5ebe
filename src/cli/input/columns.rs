//! Finding the column for each role.

use super::role::{Group, OWN_PREFIX, Role, RowSyntax, normalized};
use crate::cli::show::escaped;

/// The most columns that an error lists.
const MAX_LISTED: usize = 30;

/// The column of each role.
#[derive(Debug, Default)]
pub(super) struct Columns {
    indexes: [Option<u16>; Role::COUNT],
    /// The column for each placeholder of the template.
    pub placeholders: Vec<usize>,
    /// Whether sms7 wrote the table.
    pub is_own: bool,
    /// The column `part`, if `encode` wrote the table. Each part has a row with the whole text.
    pub part: Option<usize>,
    /// Whether these are the keys that `decode` writes, in a table or in JSON.
    pub is_decoded: bool,
    /// Whether it is one of Gammu's tables, whose `Text` is UCS-2 in hex.
    pub is_gammu: bool,
    /// Whether any column says how a record is encoded.
    pub describes_records: bool,
}

/// Why the roles cannot be assigned.
pub(super) enum Mismatch {
    /// There is no column for the main role, or none with the name that `--column` gives.
    Missing(Role),
    Ambiguous(Role, Vec<usize>),
    /// A placeholder of the template names no column, or several.
    Placeholder {
        name: String,
        is_ambiguous: bool,
    },
}

/// Matches the names of a table's columns with the roles.
struct Matcher<'a> {
    /// The normalized names.
    names: Vec<String>,
    syntax: &'a RowSyntax,
    is_table: bool,
}

impl Matcher<'_> {
    fn all(&self, test: impl Fn(&str) -> bool) -> Vec<usize> {
        (0..self.names.len()).filter(|&index| test(&self.names[index])).collect()
    }

    /// The columns that a flag means by `name`. In a table that may be a number.
    fn called(&self, name: &str) -> Vec<usize> {
        let by_name = self.all(|it| !it.is_empty() && it == normalized(name));
        let is_column = |number| self.is_table && (1..=self.names.len()).contains(&number);
        match name.trim().parse() {
            Ok(number) if by_name.is_empty() && is_column(number) => vec![number - 1],
            _ => by_name,
        }
    }

    /// The columns that `--column` names for `role`.
    fn named(&self, role: Role) -> Option<Vec<usize>> {
        self.syntax.named(role).map(|name| self.called(name))
    }

    /// The column that sms7 last wrote for `key`, which is the one with the most prefixes.
    fn latest(&self, key: &str) -> Option<usize> {
        let namesakes = self.all(|name| name.trim_start_matches(OWN_PREFIX) == key);
        namesakes.into_iter().max_by_key(|&index| self.names[index].len())
    }

    fn has(&self, key: &str) -> bool {
        self.latest(key).is_some()
    }

    /// Whether sms7 wrote the table. Other programs write `line` and `error` too.
    fn is_own(&self) -> bool {
        self.is_table
            && self.has("line")
            && self.has(Role::Error.name())
            && (self.has(Role::Alphabet.name()) || self.has("parts"))
    }

    /// The columns that cannot get a role by their name.
    fn reserved(&self) -> Vec<usize> {
        let named = self.syntax.named.iter().filter_map(|&(role, _)| self.named(role));
        let mut reserved: Vec<_> = named.flatten().collect();
        // In what `encode` and `count` wrote, `message` is a number.
        if self.is_own() && (self.has("units") || self.has(Role::Udhi.name())) {
            reserved.extend(self.latest("message"));
        }
        reserved
    }

    /// The columns with the best kind of name for `role`: the one that sms7 wrote, the role's own
    /// name, its other names, or a fallback.
    fn by_name(&self, role: Role, is_own: bool, reserved: &[usize]) -> Vec<usize> {
        // In anyone else's table these names mean something else.
        if self.is_table && !is_own && matches!(role, Role::Ports | Role::Missing | Role::Error) {
            return Vec::new();
        }
        let entry = role.entry();
        let is_fallback = |name: &str| {
            let is_gammu = role == Role::Hex && name == "text" && self.has(Role::Coding.name());
            self.syntax.reads_records() && (entry.fallbacks.contains(&name) || is_gammu)
        };
        let ranked = [
            Vec::from_iter(self.latest(role.name()).filter(|_| is_own)),
            self.all(|name| name == role.name()),
            self.all(|name| entry.names.contains(&name)),
            self.all(is_fallback),
        ];
        for mut found in ranked {
            found.retain(|index| !reserved.contains(index));
            // Tables often have several times of one message, and any of them keeps messages apart.
            if role == Role::Time && found.iter().all(|&index| is_fallback(&self.names[index])) {
                let rank =
                    |index: usize| entry.fallbacks.iter().position(|&it| it == self.names[index]);
                found = Vec::from_iter(found.into_iter().min_by_key(|&index| rank(index)));
            }
            if !found.is_empty() {
                return found;
            }
        }
        Vec::new()
    }
}

impl Columns {
    #[inline]
    pub fn of(&self, role: Role) -> Option<usize> {
        self.indexes[role as usize].map(usize::from)
    }

    fn set(&mut self, role: Role, index: Option<usize>) {
        // A row has at most 16,384 fields, so the index fits.
        self.indexes[role as usize] = index.and_then(|index| index.try_into().ok());
    }

    pub fn has_role(&self, index: usize) -> bool {
        self.indexes.contains(&index.try_into().ok())
    }

    /// Finds the column of each role among `names`. `is_table` is false for the keys of JSON, which
    /// cannot be named by number and may differ from one object to the next.
    pub fn find(names: &[String], syntax: &RowSyntax, is_table: bool) -> Result<Self, Mismatch> {
        let names = names.iter().map(|name| normalized(name)).collect();
        let matcher = Matcher { names, syntax, is_table };
        let reserved = matcher.reserved();
        let mut columns = Self { is_own: matcher.is_own(), ..Self::default() };
        for role in syntax.content.roles() {
            let found = matcher
                .named(role)
                .unwrap_or_else(|| matcher.by_name(role, columns.is_own, &reserved));
            match found[..] {
                [index] => columns.set(role, Some(index)),
                [] if is_table && syntax.named(role).is_some_and(|name| !name.is_empty()) => {
                    return Err(Mismatch::Missing(role));
                }
                [_, _, ..] if syntax.used_roles().any(|used| used == role) => {
                    return Err(Mismatch::Ambiguous(role, found));
                }
                // Several columns for a role that is not used get none. Either the role does not
                // change the result, or it belongs to sms7's own output, which repeats no name.
                _ => {}
            }
        }

        let main = syntax.content.main_role();
        if !syntax.has_header && matcher.names.len() == 1 && syntax.named(main).is_none() {
            columns.set(main, Some(0));
        }
        // In some languages "data" means a date, so in a table something has to say that it is hex.
        let expects_data = syntax.is_data
            || columns.of(Role::Alphabet).is_some()
            || syntax.named(Role::Data).is_some();
        if is_table && !expects_data {
            columns.set(Role::Data, None);
        }
        columns.is_gammu = columns.of(Role::Coding).is_some()
            && columns.of(Role::Hex).is_some_and(|index| matcher.names[index] == "text");
        columns.describes_records = Role::all().any(|role| {
            matches!(role.entry().group, Group::Coding | Group::SharedCoding)
                && columns.of(role).is_some()
        });
        columns.is_decoded = matcher.has("line")
            && matcher.has(Role::Frame.name())
            && (!is_table || matcher.has("guessed"));
        // Each command adds its columns after the others. Only `encode` writes `udhi`.
        if columns.is_own && matcher.latest(Role::Udhi.name()) > matcher.latest("guessed") {
            columns.part = matcher.latest("part");
        }
        for name in syntax.placeholders() {
            match matcher.called(name)[..] {
                [index] => columns.placeholders.push(index),
                ref found => {
                    let is_ambiguous = !found.is_empty();
                    return Err(Mismatch::Placeholder { name: name.clone(), is_ambiguous });
                }
            }
        }
        if syntax.template.is_some() {
            columns.set(Role::Data, None);
        } else if columns.of(main).or(columns.of(Role::Data)).is_none() {
            return Err(Mismatch::Missing(main));
        }
        Ok(columns)
    }
}

impl Mismatch {
    /// The error message, with advice and a list of the columns. `noun` is `column` or `key`.
    pub fn explain(&self, names: &[String], syntax: &RowSyntax, noun: &str) -> String {
        let list = |indexes: &[usize]| {
            let show = |&index: &usize| {
                if syntax.has_header { quoted(&names[index]) } else { (index + 1).to_string() }
            };
            indexes.iter().take(MAX_LISTED).map(show).collect::<Vec<_>>().join(", ")
        };
        let value = if syntax.has_header { "NAME" } else { "NUMBER" };
        let choose = |role: &Role| format!("choose with --column {}={value}", role.name());
        let problem = match self {
            Self::Missing(role) => match syntax.named(*role) {
                Some(name) => format!("there is no {noun} \"{name}\"; {}", choose(role)),
                None => format!("there is no {noun} for {}; {}", role.name(), choose(role)),
            },
            Self::Ambiguous(role, indexes) => {
                format!("{} could each be {}; {}", list(indexes), role.name(), choose(role))
            }
            Self::Placeholder { name, is_ambiguous: false } => {
                format!("there is no {noun} {}; correct the name in --template", quoted(name))
            }
            Self::Placeholder { name, is_ambiguous: true } => {
                format!(
                    "--template uses {}, but several {noun}s have that name; rename one",
                    quoted(name)
                )
            }
        };
        let all =
            if names.is_empty() { "none".into() } else { list(&Vec::from_iter(0..names.len())) };
        format!("{problem}. The {noun}s are: {all}")
    }
}

/// A column's name, fit for a message.
pub(super) fn quoted(name: &str) -> String {
    format!("\"{}\"", escaped(&name.trim().chars().take(40).collect::<String>()))
}
