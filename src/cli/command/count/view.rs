//! A message's cost for people.

use super::Cost;
use crate::alphabet::Id;
use crate::cli::flags::flags_for;
use crate::cli::write::json::AlphabetKeys;
use crate::cli::write::{Output, OutputError, Place, code_points, glyph, padded};
use crate::message::Alternative;
use crate::wording::plural;

/// How many costly characters a summary and a row name. In a foreign script they all are.
const IN_SUMMARY: usize = 10;
const IN_ROW: usize = 3;

const DRAFT: &str = "a draft, which handsets do not read";

/// One message in full, under the name of its file if `heading` is given.
pub(super) fn write_summary(
    cost: &Cost,
    heading: Option<&Place>,
    out: &mut Output,
) -> Result<(), OutputError> {
    if let Some(place) = heading {
        writeln!(out, "{}", place.file)?;
    }
    let mut field = |label: &str, value: String| writeln!(out, "{label:12}{value}");
    let draft = |id: Id| if id.is_draft() { format!(": {DRAFT}") } else { String::new() };
    field("alphabet", format!("{}{}", cost.alphabet, draft(cost.alphabet)))?;
    field("characters", cost.characters.to_string())?;
    field(if cost.alphabet == Id::Ucs2 { "units" } else { "septets" }, cost.units.to_string())?;
    field("parts", cost.parts.to_string())?;
    if let Some(remaining) = cost.remaining {
        field("room left", remaining.to_string())?;
    }

    for (index, costly) in cost.costly.iter().take(IN_SUMMARY).enumerate() {
        let price = costly
            .septets
            .map_or("forces UCS-2".into(), |septets| format!("takes {septets} septets"));
        let often = if costly.count > 1 {
            format!("{} times, first ", costly.count)
        } else {
            String::new()
        };
        let character = format!("{} {}", padded(&glyph(costly.text), 2), code_points(costly.text));
        let at = format!("at line {}, column {}", costly.first.line, costly.first.column);
        field(if index == 0 { "costly" } else { "" }, format!("{character} {price}, {often}{at}"))?;
    }
    if cost.costly.len() > IN_SUMMARY {
        field("", format!("and {} more; --json lists them all", cost.costly.len() - IN_SUMMARY))?;
    }
    for (index, alternative) in cost.alternatives.iter().enumerate() {
        let id = alternative.alphabet;
        let advice = format!("{} ({}){}", advice(alternative), id.language(), draft(id));
        field(if index == 0 { "cheaper" } else { "" }, advice)?;
    }
    if heading.is_some() { writeln!(out) } else { Ok(()) }
}

fn advice(alternative: &Alternative) -> String {
    let flags =
        if alternative.needs_smart { "--smart".into() } else { flags_for(alternative.alphabet) };
    format!("{} with {flags}", plural(alternative.parts, "part"))
}

/// A row per message, and their total.
#[derive(Default)]
pub(super) struct Rows {
    names_files: bool,
    file: Option<std::rc::Rc<str>>,
    messages: u64,
    characters: u64,
    units: u64,
    parts: u64,
}

impl Rows {
    pub fn new(names_files: bool) -> Self {
        Self { names_files, ..Self::default() }
    }

    pub fn write(
        &mut self,
        cost: &Cost,
        place: &Place,
        out: &mut Output,
    ) -> Result<(), OutputError> {
        if self.messages == 0 {
            writeln!(out, "   line  alphabet   characters    units    parts  room  notes")?;
        }
        if self.names_files && self.file.as_ref() != Some(&place.file) {
            writeln!(out, "{}", self.file.insert(place.file.clone()))?;
        }
        self.messages += 1;
        self.characters += cost.characters as u64;
        self.units += cost.units as u64;
        self.parts += cost.parts as u64;

        let AlphabetKeys { alphabet, single } = cost.alphabet.into();
        let alphabet =
            single.map_or_else(|| alphabet.to_string(), |single| format!("{alphabet}+{single}"));
        let Cost { characters, units, parts, .. } = cost;
        write!(
            out,
            "{:7}  {alphabet:9}  {characters:10} {units:8} {parts:8}",
            place.position.line
        )?;
        match cost.remaining {
            Some(remaining) => write!(out, " {remaining:5}")?,
            None => write!(out, " {:>5}", "-")?,
        }

        let mut notes = Vec::new();
        notes.extend(cost.alphabet.is_draft().then(|| "draft".into()));
        if !cost.costly.is_empty() {
            let named = cost.costly.iter().take(IN_ROW).map(|costly| {
                format!(
                    "{} {} at {}",
                    glyph(costly.text),
                    code_points(costly.text),
                    costly.first.column
                )
            });
            let more = (cost.costly.len() > IN_ROW)
                .then(|| format!("{} more", cost.costly.len() - IN_ROW));
            notes.push(format!("costly: {}", named.chain(more).collect::<Vec<_>>().join(", ")));
        }
        notes.extend(cost.alternatives.iter().map(|alternative| {
            advice(alternative) + if alternative.alphabet.is_draft() { " (draft)" } else { "" }
        }));
        if notes.is_empty() { out.write(b"\n") } else { writeln!(out, "  {}", notes.join("; ")) }
    }

    pub fn write_total(&self, out: &mut Output) -> Result<(), OutputError> {
        let Self { messages, characters, units, parts, .. } = *self;
        if messages == 0 {
            return Ok(());
        }
        let messages = plural(messages, "message");
        writeln!(out, "  total  {:9}  {characters:10} {units:8} {parts:8} {:5}  {messages}", "", "")
    }
}
