//! The roles that columns play, and their names. This is the only list of them.

use clap::ValueEnum;

use super::template::Template;

/// What sms7 puts before the name of its own column, where the input has one of that name.
pub const OWN_PREFIX: &str = "sms7_";

/// What a role's column holds, which decides the commands that read it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Group {
    /// The text to send.
    Text,
    /// The record to decode.
    Record,
    /// An address or a time. Every command reads these.
    Envelope,
    /// How a record is encoded.
    Coding,
    /// The same, in a column that also helps `encode` to recognise the output of `decode`.
    SharedCoding,
    /// A key of `decode` that `encode` reads back.
    Decoded,
}

/// A role, and the column names that have it.
pub(super) struct RoleNames {
    role: Role,
    pub group: Group,
    /// The role's own name, and then its other names.
    pub names: &'static [&'static str],
    /// Names from gateways and databases. They are tried only in rows of records, and only if no
    /// column has one of `names`.
    pub fallbacks: &'static [&'static str],
}

macro_rules! roles {
    ($($role:ident in $group:ident: $($name:literal)+ $(or $($fallback:literal)+)?;)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Role { $($role),* }

        const ROLES: &[RoleNames] = &[$(RoleNames {
            role: Role::$role,
            group: Group::$group,
            names: &[$($name),+],
            fallbacks: &[$($($fallback),+)?],
        }),*];
    };
}

roles! {
    Text in Text: "text" "message" "body" "sms" "content" "message_text";
    Hex in Record: "hex" "pdu" "short_message" "user_data" "payload" or "message_payload";
    To in Envelope: "to" "recipient" "phone" "phone_number" "mobile" "number" "msisdn" "destination"
        or "destination_addr" "destinationnumber";
    From in Envelope: "from" "sender" "source" or "source_addr" "sendernumber";
    Time in Envelope: "time" or "receivingdatetime" "received_at" "received" "sent_at" "submit_date"
        "timestamp" "created_at" "datetime" "date";
    Dcs in Coding: "dcs";
    DataCoding in Coding: "data_coding";
    Udhi in Coding: "udhi";
    EsmClass in Coding: "esm_class";
    Udl in Coding: "udl";
    Alphabet in SharedCoding: "alphabet";
    Single in Coding: "single";
    Edition in Coding: "edition";
    Frame in SharedCoding: "frame";
    Format in Coding: "format";
    Udh in Coding: "udh";
    Payload in Coding: "message_payload";
    SarReference in Coding: "sar_msg_ref_num";
    SarTotal in Coding: "sar_total_segments";
    SarNumber in Coding: "sar_segment_seqnum";
    Coding in Coding: "coding";
    Data in Decoded: "data";
    Ports in Decoded: "ports";
    Type in Decoded: "type";
    Missing in Decoded: "missing";
    Error in Decoded: "error";
}

impl Role {
    pub(super) const COUNT: usize = ROLES.len();

    pub fn all() -> impl Iterator<Item = Self> {
        ROLES.iter().map(|entry| entry.role)
    }

    pub(super) fn entry(self) -> &'static RoleNames {
        &ROLES[self as usize]
    }

    pub fn name(self) -> &'static str {
        self.entry().names[0]
    }

    /// The role that a column of this name has.
    pub fn of(name: &str) -> Option<Self> {
        let name = normalized(name);
        ROLES.iter().find(|entry| entry.names.contains(&&name[..])).map(|entry| entry.role)
    }
}

/// `name` as it is compared: in lower case, with one `_` for any spaces, hyphens and underscores
/// between words.
pub(super) fn normalized(name: &str) -> String {
    let words = name.split(|c: char| c.is_whitespace() || matches!(c, '-' | '_' | '\u{FEFF}'));
    words.filter(|word| !word.is_empty()).collect::<Vec<_>>().join("_").to_lowercase()
}

/// What a command takes from each row.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RowContent {
    /// A text to send.
    Text,
    /// A text to send, with its recipient, or its sender and time.
    AddressedText,
    /// A record in hex, with the columns that describe it.
    Record,
}

impl RowContent {
    /// The role that has to have a column.
    pub fn main_role(self) -> Role {
        if self == Self::Record { Role::Hex } else { Role::Text }
    }

    /// The roles that are looked for among the columns.
    pub fn roles(self) -> impl Iterator<Item = Role> {
        Role::all().filter(move |role| match role.entry().group {
            Group::Envelope | Group::SharedCoding => true,
            Group::Record | Group::Coding => self == Self::Record,
            Group::Text | Group::Decoded => self != Self::Record,
        })
    }

    /// The roles whose cells go into the result.
    fn used_roles(self) -> impl Iterator<Item = Role> {
        self.roles().filter(move |role| match self {
            Self::Text => role.entry().group == Group::Text,
            Self::AddressedText => matches!(role.entry().group, Group::Text | Group::Envelope),
            Self::Record => true,
        })
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum RowFormat {
    /// Values separated by commas, semicolons, tabs or bars, under a header
    Csv,
    /// An Excel or LibreOffice workbook
    Xlsx,
    /// JSON Lines, or one array of objects
    Json,
}

/// How an input holds rows, as the flags say.
#[derive(Clone, Debug)]
pub struct RowSyntax {
    pub format: Option<RowFormat>,
    pub has_header: bool,
    pub has_quoting: bool,
    pub sheet: Option<String>,
    /// The columns that `--column` names.
    pub named: Vec<(Role, String)>,
    pub content: RowContent,
    /// What makes the text, if no one column has it.
    pub template: Option<Template>,
    /// Whether `-a 8bit` says that each message is data.
    pub is_data: bool,
}

impl RowSyntax {
    pub(super) fn reads_records(&self) -> bool {
        self.content == RowContent::Record
    }

    /// The column that `--column` last names for `role`.
    pub(super) fn named(&self, role: Role) -> Option<&str> {
        self.named.iter().rfind(|(named, _)| *named == role).map(|(_, name)| &name[..])
    }

    /// The names in the template's placeholders.
    pub(super) fn placeholders(&self) -> &[String] {
        self.template.as_ref().map_or(&[], Template::names)
    }

    /// The names or numbers of all columns that the flags name.
    pub(super) fn named_columns(&self) -> impl Iterator<Item = &String> {
        self.named.iter().map(|(_, name)| name).chain(self.placeholders())
    }

    /// The roles whose cells go into the result. Two columns for one of these are an error.
    pub(super) fn used_roles(&self) -> impl Iterator<Item = Role> {
        self.content.used_roles().filter(|&role| role != Role::Text || self.template.is_none())
    }

    /// Whether a column of this name may hold the message or a part of it, and so marks the header.
    pub(super) fn is_main(&self, name: &str) -> bool {
        let main = self.content.main_role();
        let name = normalized(name);
        if self.template.is_some() {
            return self.placeholders().iter().any(|it| normalized(it) == name)
                || Role::of(&name) == Some(Role::To);
        }
        if let Some(named) = self.named(main) {
            return normalized(named) == name;
        }
        let is_fallback = if self.reads_records() {
            // Only Gammu's tables have `TextDecoded`, and their hex is in `Text`.
            main.entry().fallbacks.contains(&&name[..]) || name == "textdecoded"
        } else {
            self.is_data && name == Role::Data.name()
        };
        is_fallback || Role::of(&name) == Some(main)
    }
}
