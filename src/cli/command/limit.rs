//! The error for a message that needs more parts than `--max-parts` allows.

use sms7::{Alphabets, Alternative, Content, Plan, Sender, SplitError, Way};

use super::cheaper::{DRAFT, GivenAlphabets};
use super::planner::Job;
use crate::cli::flags::Sending;
use crate::cli::show::{code_points, glyph, plural};

/// How many costly characters the error names. In a foreign script they all are.
const MAX_COSTLY: usize = 3;

/// Says why `job` needs more than `limit` parts, and the cheapest way to fit. `sender` is the one
/// that `sending` makes for `alphabets`.
pub fn explain(
    sender: &mut Sender,
    job: Job,
    limit: u8,
    sending: &Sending,
    alphabets: &Alphabets,
) -> Result<String, SplitError> {
    let mut plan = sender.plan_with(job.content, job.target, job.extras)?;
    let mut error = format!("the message needs {} parts, and the limit is {limit}", plan.parts());
    if let Some(costly) = costly_characters(&mut plan) {
        error = format!("{error}: {costly}");
    }
    let ways = GivenAlphabets::new(sending).cheaper(&mut plan);
    let lacking = few_lacking(&mut plan);
    let too_many = surplus(sender, job, limit);

    let with_smart = || {
        ways.iter().find(|(it, _)| it.way() == Way::Smart)?;
        let options = sending.options.smart(true);
        let rest = surplus(&mut sending.sender(alphabets.clone(), options), job, limit)?;
        (rest < too_many?).then(|| format!("add --smart and {}", shorten(Some(rest))))
    };
    // Handsets do not read a draft, so any other change is better.
    let fit = by_flags(&ways, limit, false)
        .or_else(|| by_removal(sender, job, limit, &lacking, too_many?))
        .or_else(with_smart)
        .or_else(|| by_flags(&ways, limit, true));
    Ok(match fit {
        Some(fit) => format!("{error}; {fit}, or {}", shorten(too_many)),
        None => format!("{error}; {}", shorten(too_many)),
    })
}

fn shorten(surplus: Option<usize>) -> String {
    match surplus {
        Some(characters) => format!("shorten it by {}", plural(characters, "character")),
        None => "shorten it".into(),
    }
}

fn costly_characters(plan: &mut Plan) -> Option<String> {
    let (costly, more) = plan.first_costly(MAX_COSTLY);
    let name = |text| format!("{} ({})", glyph(text), code_points(text));
    let mut names = costly.iter().map(|it| name(it.text())).collect::<Vec<_>>().join(", ");
    if more > 0 {
        names = format!("{names} and {more} more");
    }
    let effect = match (costly.first()?.septets(), costly.len()) {
        (None, 1) => "forces UCS-2".into(),
        (None, _) => "force UCS-2".into(),
        (Some(septets), 1) => format!("takes {septets} septets"),
        (Some(_), _) => "take more than one septet each".into(),
    };
    Some(format!("{names} {effect}"))
}

/// The characters that force UCS-2, if the error names them all.
fn few_lacking(plan: &mut Plan) -> Vec<String> {
    let (costly, more) = plan.first_costly(MAX_COSTLY);
    let lacking = costly.iter().filter(|it| more == 0 && it.septets().is_none());
    lacking.map(|it| it.text().into()).collect()
}

/// The advice to remove the `lacking` characters, if the text then fits and loses fewer than
/// `surplus` characters.
fn by_removal(
    sender: &mut Sender,
    job: Job,
    limit: u8,
    lacking: &[String],
    surplus: usize,
) -> Option<String> {
    let Content::Text(text) = job.content else { return None };
    let rest = lacking.iter().fold(text.to_owned(), |rest, it| rest.replace(it, ""));
    let removed = text.chars().count() - rest.chars().count();
    let parts = sender.plan_with(Content::Text(&rest), job.target, job.extras).ok()?.parts();
    let them = if removed == 1 { "that character" } else { "those characters" };
    (removed < surplus && parts <= limit.into())
        .then(|| format!("remove {them} to send it in {}", plural(parts, "part")))
}

/// The flags with which the text fits, in a draft alphabet or in another. A way that keeps the text
/// comes before one that does not.
fn by_flags(ways: &[(Alternative, String)], limit: u8, is_draft: bool) -> Option<String> {
    let fitting = ways
        .iter()
        .filter(|(it, _)| it.parts() <= limit.into() && it.alphabet().is_draft() == is_draft);
    let is_lossy = |way| way == Way::Transliteration;
    let (best, flags) = fitting.min_by_key(|(it, _)| (is_lossy(it.way()), it.parts()))?;
    let remark = if is_lossy(best.way()) {
        " (which drops accents)".into()
    } else if is_draft {
        format!(" ({DRAFT})")
    } else {
        String::new()
    };
    Some(format!("add {flags}{remark} to send it in {}", plural(best.parts(), "part")))
}

/// How many characters have to go from the end of the job's text for it to fit `limit` parts.
fn surplus(sender: &mut Sender, job: Job, limit: u8) -> Option<usize> {
    let Content::Text(text) = job.content else { return None };
    let starts: Vec<_> = text.char_indices().map(|(start, _)| start).collect();
    let fitting = starts.partition_point(|&end| {
        let plan = sender.plan_with(Content::Text(&text[..end]), job.target, job.extras);
        plan.is_ok_and(|plan| plan.parts() <= limit.into())
    });
    Some(starts.len() - fitting.checked_sub(1)?)
}
