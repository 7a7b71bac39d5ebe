//! The program on one script at a time, on PDUs, and at the two ends of size.

use std::io::{Read, Write};
use std::process::{Command, Stdio};

use sms_pdu::pdu::DeliverPdu;

use crate::job::{Job, SMS7};
use crate::library::each;
use crate::measure::{megabytes, print_rates, race};
use crate::text::{self, Words};

const MILLION: usize = 1_000_000;

/// The name, the file, the alphabet, and the character set that iconv converts it to.
const LANGUAGES: [(&str, &str, &str, &str); 4] = [
    ("Thai", "tha", "0x1D", "TIS-620"),
    // iconv has no 8-bit set for Telugu.
    ("Telugu", "tel", "0x1C", "UTF-16BE"),
    ("Armenian", "hye", "0x22", "ARMSCII-8"),
    ("Georgian", "kat", "0x23", "GEORGIAN-PS"),
];

pub fn streams() {
    for (name, language, alphabet, charset) in LANGUAGES {
        // Signs that are younger than the 8-bit sets.
        let text = Words::new(language, |c| !"֏₾և".contains(c)).text(100 * MILLION);
        let size = megabytes(text.len());
        let mut ours = Job::new(SMS7, &format!("encode -a {alphabet} -f packed"), text.as_bytes());
        let mut theirs = Job::new("iconv", &format!("-f UTF-8 -t {charset}"), text.as_bytes());
        let mut ours_back =
            Job::new(SMS7, &format!("decode -a {alphabet} -f packed"), &ours.output());
        let mut theirs_back =
            Job::new("iconv", &format!("-f {charset} -t UTF-8"), &theirs.output());
        assert!(ours_back.output() == text.as_bytes() && theirs_back.output() == text.as_bytes());

        let times = race(7, || ours.run(), || theirs.run());
        print_rates(
            &format!("100 MB of {name} to `-f packed`"),
            &format!("iconv to {charset}"),
            size,
            "MB",
            times,
        );
        let times = race(7, || ours_back.run(), || theirs_back.run());
        print_rates("the same, back", &format!("iconv from {charset}"), size, "MB", times);
    }
}

pub fn pdus() {
    let mut words = Words::new("eng", |c| c.is_ascii());
    let text: String = (0..MILLION).map(|_| words.line(160) + "\n").collect();
    let flags =
        "encode --lines --from +12025550100 --smsc +12025550199 --time 2026-01-15T12:00:00Z";
    let lines = Job::new(SMS7, flags, text.as_bytes()).output();
    let binary: Vec<_> =
        str::from_utf8(&lines).unwrap().lines().map(|line| hex::decode(line).unwrap()).collect();

    let mut ours = Job::new(SMS7, "decode", &lines);
    let theirs = |pdu: &Vec<u8>| {
        DeliverPdu::try_from(&pdu[..]).unwrap().get_message_data().decode_message().unwrap().text
    };
    assert!(ours.output() == text.as_bytes() && binary.iter().map(theirs).eq(text.lines()));
    let times = race(3, || ours.run(), || each(&binary, theirs));
    print_rates(
        "a million DELIVER PDUs, hex to text",
        "sms-pdu 1.1.0, from binary, in process",
        1e3,
        "k",
        times,
    );
}

pub fn count() {
    let english: String = Words::new("eng", |c| c.is_ascii()).lines().take(MILLION).collect();
    // The default alphabet cannot hold these, so `auto` has to search, and the peer needs UCS-2.
    let accented = english.replace("se ", "şe ").replace("on ", "ón ");
    for (name, text, peer) in
        [("English", english, "default"), ("accented", accented, "default,ucs2")]
    {
        let [mut auto, mut plain] = ["auto", peer].map(|list| {
            let mut job = Job::new(SMS7, &format!("count --lines -a {list}"), text.as_bytes());
            let output = String::from_utf8(job.output()).unwrap();
            let parts = output.lines().last().unwrap().split_whitespace().nth(3).unwrap();
            assert_eq!(parts.parse(), Ok(records(list, &text)));
            job
        });
        let times = race(3, || auto.run(), || plain.run());
        let work = format!("a million {name} messages, `count --lines -a auto`");
        print_rates(&work, &format!("sms7 with `-a {peer}`"), 1e3, "k", times);
    }
}

/// How many PDUs `encode` writes for `text`, a line a message.
fn records(alphabets: &str, text: &str) -> usize {
    let flags = format!("encode --lines -a {alphabets} --to 0100");
    Job::new(SMS7, &flags, text.as_bytes()).output().iter().filter(|&&byte| byte == b'\n').count()
}

pub fn start() {
    let mut ours = Job::new(SMS7, "encode -a 0x1D", "สวัสดี\n".as_bytes());
    let mut theirs = Job::new("iconv", "-f UTF-8 -t TIS-620", "สวัสดี\n".as_bytes());
    assert_eq!(ours.output(), b"47E3F3989102\n");
    assert_eq!(theirs.output(), b"\xCA\xC7\xD1\xCA\xB4\xD5\n");
    let [ours, theirs] = race(1001, || ours.run(), || theirs.run()).map(|seconds| seconds * 1e3);
    println!(
        "| one short message | {ours:.2} ms | iconv | {theirs:.2} ms | {:.2}x the time |",
        ours / theirs
    );
}

/// Pipes a gigabyte through `encode` and `decode`, and checks it as it comes out.
pub fn memory() {
    const ROUNDS: usize = 100;
    let text = Words::new("tha", |_| true).text(10 * MILLION);
    for (work, there, back) in
        [("stream", "-f packed", "-f packed"), ("batch", "--lines --to 0100", "--frame pdu")]
    {
        let spawn = |arguments: String, stdin: Stdio| {
            Command::new(SMS7)
                .args(arguments.split(' '))
                .stdin(stdin)
                .stdout(Stdio::piped())
                .spawn()
                .unwrap()
        };
        let mut encode = spawn(format!("encode -a 0x1D {there}"), Stdio::piped());
        let mut decode =
            spawn(format!("decode -a 0x1D {back}"), encode.stdout.take().unwrap().into());
        let (mut input, mut output) = (encode.stdin.take().unwrap(), decode.stdout.take().unwrap());
        let peaks = std::thread::scope(|scope| {
            scope.spawn(|| {
                let mut round = vec![0; text.len()];
                for _ in 0..ROUNDS {
                    output.read_exact(&mut round).unwrap();
                    assert!(round == text.as_bytes());
                }
            });
            (0..ROUNDS).for_each(|_| input.write_all(text.as_bytes()).unwrap());
            let peaks = [encode.id(), decode.id()].map(peak_memory);
            drop(input);
            peaks
        });
        assert!(encode.wait().unwrap().success() && decode.wait().unwrap().success());
        println!("| peak memory on a 1 GB {work}: encode, decode | {} | | | |", peaks.join(", "));
    }
}

/// The high-water mark of a running process, where Linux gives it.
fn peak_memory(process: u32) -> String {
    let status = std::fs::read_to_string(format!("/proc/{process}/status")).unwrap_or_default();
    let line = status.lines().find_map(|line| line.strip_prefix("VmHWM:"));
    let kibibytes = line.and_then(|line| line.split_whitespace().next()?.parse::<usize>().ok());
    kibibytes.map_or("unknown".into(), |size| format!("{:.1} MB", megabytes(size * 1024)))
}

/// Not a time: the parts that the text needs, a line a message.
pub fn parts() {
    println!("\n| text | messages | UCS-2 | best standard | draft |\n|---|--:|--:|--:|--:|");
    for (name, language, alphabet, _) in LANGUAGES {
        let text = text::read(language);
        let [ucs2, standard, draft] = ["ucs2", "auto", alphabet].map(|list| records(list, &text));
        println!(
            "| {name} | {} | {ucs2} | {standard} | {draft} in {alphabet} |",
            text.lines().count()
        );
    }
}
