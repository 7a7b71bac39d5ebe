//! `sms7 alphabets`.

use anyhow::Result;
use serde::Serialize;

use crate::alphabet::{Catalog, Edition, Id, listing};
use crate::cli::flags::AlphabetsFlags;
use crate::cli::session::Session;
use crate::cli::write::json::{self, Label};

#[derive(Serialize)]
struct AlphabetObject {
    id: Label,
    name: &'static str,
    status: &'static str,
}

pub fn run(flags: AlphabetsFlags) -> Result<bool> {
    let edition = flags.edition.edition;
    let listed = listing()
        .map(|(code, name)| (Id::from_code(code), Label::Code(code), name))
        .filter(|&(id, ..)| Catalog::new(edition).check(id).is_ok())
        .chain([(Id::Ucs2, Label::Word("ucs2"), "ucs2")]);
    let mut alphabets = listed.map(|(id, label, name)| AlphabetObject {
        id: label,
        name,
        status: json::status(id),
    });

    Session::run(flags.output.path.as_deref(), |session| {
        let out = &mut session.out;
        if flags.json {
            return Ok(alphabets.try_for_each(|alphabet| json::write_line(out, &alphabet))?);
        }
        writeln!(out, "id    {:20}status", "name")?;
        for AlphabetObject { id, name, status } in alphabets {
            writeln!(out, "{id}  {name:20}{status}")?;
        }
        writeln!(out, "\nstandard: in 3GPP TS 23.038, and deployed.")?;
        writeln!(
            out,
            "draft: from Kent Karlsson's draft for TS 23.038, edition {edition}. Not in the"
        )?;
        writeln!(out, "published standard: do not expect a handset to read them.")?;
        for other in
            Edition::ALL.into_iter().filter(|other| other.codes().end > edition.codes().end)
        {
            writeln!(out, "--edition {other} has more.")?;
        }
        Ok(())
    })
}
