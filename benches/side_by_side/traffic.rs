//! Real messages as PDUs, and the same PDUs in a log, in rows and as JSON.

use crate::job::{Job, SMS7};
use crate::measure::race;
use crate::text;

const MESSAGES: usize = 300_000;
const LONGEST: usize = 60;

/// The English and Thai lines that are short enough, in turn and over again.
fn messages() -> String {
    let (english, thai) = (text::read("eng"), text::read("tha"));
    let short = |text: &str| {
        let lines = text.lines().map(str::trim).filter(|line| !line.is_empty());
        let whole: Vec<_> = lines
            .clone()
            .filter(|line| line.chars().count() <= LONGEST)
            .map(String::from)
            .collect();
        // The sample text has only paragraphs.
        let starts = || lines.map(|line| line.chars().take(LONGEST).collect()).collect();
        if whole.is_empty() { starts() } else { whole }.into_iter().cycle()
    };
    short(&english)
        .zip(short(&thai))
        .take(MESSAGES / 2)
        .map(|(a, b)| format!("{a}\n{b}\n"))
        .collect()
}

/// The time of day of message `index`, at four messages a second.
fn clock(index: usize) -> String {
    let (seconds, milliseconds) = (index / 4, index % 4 * 250);
    format!("{:02}:{:02}:{:02}.{milliseconds:03}", seconds / 3600, seconds / 60 % 60, seconds % 60)
}

pub fn rows() {
    let messages = messages();
    let sheet = messages.lines().enumerate().map(|(index, text)| {
        let (from, time) =
            (format!("+1202555{:04}", 100 + index % 100), format!("2026-01-15T{}Z", clock(index)));
        serde_json::json!({"from": from, "time": time, "text": text}).to_string() + "\n"
    });
    let flags = "encode --input json --exact --smsc +12025550199";
    let pdus =
        String::from_utf8(Job::new(SMS7, flags, sheet.collect::<String>().as_bytes()).output())
            .unwrap();
    let each = |write: &dyn Fn(usize, &str) -> String| -> String {
        pdus.lines().enumerate().map(|(index, pdu)| write(index, pdu)).collect()
    };
    let log = each(&|index, pdu| {
        // The announced length leaves out the 8 octets of the SMSC prefix.
        let (stamp, length) = (format!("2026-01-15 {} <--", clock(index)), pdu.len() / 2 - 8);
        format!("{stamp} +CMT: ,{length}\n{stamp} {pdu}\n")
    });
    let csv = "id,pdu\n".to_owned() + &each(&|index, pdu| format!("{index},{pdu}\n"));
    let json = each(&|index, pdu| format!("{{\"id\":{index},\"pdu\":\"{pdu}\"}}\n"));

    let mut plain = Job::new(SMS7, "decode", pdus.as_bytes());
    assert!(plain.output() == messages.as_bytes());
    for (work, flags, input) in [
        ("a modem log: a stamped `+CMT` line and a stamped PDU for each", "decode", &log),
        ("the same with `--scan`", "decode --scan", &log),
        ("`--input csv`, with an id and a PDU a row", "decode --input csv", &csv),
        ("the same as JSON Lines", "decode --input json", &json),
        ("`--json` out", "decode --json", &pdus),
    ] {
        let mut job = Job::new(SMS7, flags, input.as_bytes());
        let output = String::from_utf8(job.output()).unwrap();
        let text_of =
            |line: &str| serde_json::from_str::<serde_json::Value>(line).unwrap()["text"].take();
        assert!(output == messages || output.lines().map(text_of).eq(messages.lines()), "{flags}");
        let [ours, alone] = race(15, || job.run(), || plain.run()).map(|seconds| seconds * 1e3);
        println!(
            "| {work} | {ours:.0} ms | `decode` of the PDUs alone | {alone:.0} ms | {:.2}x the time |",
            ours / alone
        );
    }
}
