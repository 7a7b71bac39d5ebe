//! The work that people have: many short Thai messages with ASCII and shifted characters in them.

use crate::job::{Job, SMS7};
use crate::measure::{megabytes, print_rates, race};
use crate::text::Words;

const LINES: usize = 800_000;
/// One character in this many is ASCII, and one in this many takes SS2.
const ASCII: usize = 6;
const SHIFTED: usize = 14;

/// ASCII that has a base cell in 0x1D, ASCII that takes SS2, and Thai that takes SS2.
const PLAIN_WORDS: [&str; 10] = [" ", " ", " ", "555", " ok", "59", " 7/11 ", "...", "#promo", "?"];
const SHIFTED_WORDS: [&str; 6] = ["!", "-", " MK", "(1)", "%", " SMS "];
const SHIFTED_THAI: [&str; 4] = ["ทำ", "น้ำ", "ร์", "ฯ"];

fn is_shifted(c: char) -> bool {
    c.is_ascii_uppercase() || "!-()%ำ์ฯ".contains(c)
}

/// Lines of about 23 characters. Whatever the text so far is short of comes next, by chance.
fn text() -> String {
    let mut words = Words::new("tha", |c| ('ก'..='์').contains(&c) && c != '฿');
    let (mut text, mut all, mut ascii, mut shifted) = (String::new(), 0, 0, 0);
    for _ in 0..LINES {
        let end = all + 6 + words.below(31);
        while all < end {
            let (lacks_ascii, lacks_shifted) = (ascii * ASCII < all, shifted * SHIFTED < all);
            let choices: &[&str] = match (lacks_ascii, lacks_shifted) {
                _ if words.below(2) == 0 => &[],
                (true, true) => &SHIFTED_WORDS,
                (true, false) => &PLAIN_WORDS,
                (false, true) => &SHIFTED_THAI,
                (false, false) => &[],
            };
            let word = match choices.len() {
                0 => words.stretch(2..8),
                count => choices[words.below(count)].into(),
            };
            all += word.chars().count();
            ascii += word.chars().filter(char::is_ascii).count();
            shifted += word.chars().filter(|&c| is_shifted(c)).count();
            text += &word;
        }
        text.push('\n');
    }
    let rounded = |part: usize| (2 * all + part) / (2 * part);
    assert_eq!([LINES, ascii, shifted].map(rounded), [23, ASCII, SHIFTED]);
    text
}

pub fn rows() {
    let text = text();
    let (bytes, size) = (text.as_bytes(), megabytes(text.len()));
    let iconv = |flags: &str, input: &[u8]| Job::new("iconv", flags, input);
    let written = |flags: &str| Job::new(SMS7, &format!("encode {flags}"), bytes).output();
    let row = |work: &str, mut ours: Job, peer: &str, theirs: &mut Job| {
        print_rates(
            work,
            &format!("iconv {peer}"),
            size,
            "MB",
            race(9, || ours.run(), || theirs.run()),
        );
    };
    let encode = |flags: &str, input: &[u8]| Job::new(SMS7, &format!("encode {flags}"), input);
    let decode = |flags: &str, input: &[u8]| {
        let mut job = Job::new(SMS7, format!("decode {flags}").trim_end(), input);
        assert!(job.output() == bytes, "decode {flags}");
        job
    };
    let to = &mut iconv("-f UTF-8 -t TIS-620", bytes);
    let from = &mut iconv("-f TIS-620 -t UTF-8", &to.output());
    let utf16 = iconv("-f UTF-8 -t UTF-16BE", bytes).output();
    let from_utf16 = &mut iconv("-f UTF-16BE -t UTF-8", &utf16);
    assert!(from.output() == bytes && from_utf16.output() == bytes);

    let (stream, records) = (written("-a 0x1D -f packed"), written("-a 0x1D --lines"));
    let pdus = written("-a ucs2 --lines --from +12025550100 --smsc +12025550199");
    row("`encode -a 0x1D -f packed`", encode("-a 0x1D -f packed", bytes), "to TIS-620", to);
    row("`decode -a 0x1D -f packed`", decode("-a 0x1D -f packed", &stream), "from TIS-620", from);
    row(
        "`decode -a ucs2 -f packed`",
        decode("-a ucs2 -f packed", &utf16),
        "from UTF-16BE",
        from_utf16,
    );
    row("`encode -a 0x1D --lines`", encode("-a 0x1D --lines", bytes), "to TIS-620", to);
    row("`decode -a 0x1D`, a record a line", decode("-a 0x1D", &records), "from TIS-620", from);
    row("`decode` of UCS-2 PDUs", decode("", &pdus), "from TIS-620", from);

    let mut count = Job::new(SMS7, "count --lines", bytes);
    let total = String::from_utf8(count.output()).unwrap();
    assert_eq!(total.lines().last().unwrap().split_whitespace().nth(3).unwrap().parse(), Ok(LINES));
    row("`count --lines`", count, "to TIS-620", to);

    let rows = text.lines().map(|line| format!("+12025550100,{line}\n"));
    let mut sheet = encode(
        "-a 0x1D --input csv",
        ("to,text\n".to_owned() + &rows.collect::<String>()).as_bytes(),
    );
    assert!(sheet.output() == written("-a 0x1D --lines --to +12025550100"));
    row("`encode -a 0x1D --input csv`, a recipient a row", sheet, "to TIS-620", to);
}
