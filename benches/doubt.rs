//! How often the reader is right about records that do not say what they are. See docs/doubt.md.
//!
//! `SMS7_CORPUS` names folders, apart as in `PATH`, of `.txt` files with a message a line. With
//! `SMS7_MISSES` set, each miss is shown.

use std::collections::BTreeMap;
use std::path::PathBuf;

use sms7::{
    Alphabet, Alphabets, DecodeOptions, Edition, EncodeOptions, Fill, Frame, Packing, Reader,
    Sender, Target, Warning,
};

/// The most messages that are taken from one file, so that no language outweighs the others.
const PER_FILE: usize = 4000;
const MILLION: usize = 1_000_000;

/// A linear congruential generator with Knuth's constants.
struct Draw(u64);

impl Draw {
    fn below(&mut self, limit: usize) -> usize {
        self.0 = self.0.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        (self.0 >> 33) as usize % limit
    }

    fn of(&mut self, pool: &[char], lengths: std::ops::Range<usize>) -> String {
        let length = lengths.start + self.below(lengths.len());
        (0..length).map(|_| pool[self.below(pool.len())]).collect()
    }

    /// Some characters of `line` from the start of a word.
    fn slice(&mut self, line: &str, lengths: std::ops::Range<usize>) -> String {
        let starts: Vec<_> =
            [0].into_iter().chain(line.match_indices(' ').map(|(at, _)| at + 1)).collect();
        let start = starts[self.below(starts.len())];
        line[start..].chars().take(lengths.start + self.below(lengths.len())).collect()
    }
}

/// For each measure and each file: how many were counted, and of how many.
#[derive(Default)]
struct Tally(BTreeMap<&'static str, BTreeMap<String, (usize, usize)>>);

impl Tally {
    fn add(&mut self, measure: &'static str, file: &str, counts: bool, is_miss: bool, text: &str) {
        let (count, all) = self.0.entry(measure).or_default().entry(file.into()).or_default();
        (*count, *all) = (*count + usize::from(counts), *all + 1);
        if is_miss && std::env::var_os("SMS7_MISSES").is_some() {
            eprintln!("{measure}\t{file}\t{text:?}");
        }
    }

    fn right(&mut self, measure: &'static str, file: &str, is_right: bool, text: &str) {
        self.add(measure, file, is_right, !is_right, text);
    }

    fn print(&self) {
        println!(
            "| measure | records | count | rate | lowest file | highest file |\n|---|--:|--:|--:|---|---|"
        );
        for (measure, files) in &self.0 {
            let (count, all) = files.values().fold((0, 0), |sum, it| (sum.0 + it.0, sum.1 + it.1));
            let mut rates: Vec<_> = (files.iter().filter(|(_, (_, all))| *all >= 200))
                .map(|(file, &(count, all))| (100.0 * count as f64 / all as f64, file))
                .collect();
            rates.sort_by(|a, b| a.0.total_cmp(&b.0));
            let show = |it: Option<&(f64, &String)>| {
                it.map_or(String::new(), |(rate, file)| format!("{rate:.2}% {file}"))
            };
            let rate = 100.0 * count as f64 / all as f64;
            println!(
                "| {measure} | {all} | {count} | {rate:.3}% | {} | {} |",
                show(rates.first()),
                show(rates.last())
            );
        }
    }
}

/// A text as septets, in the first alphabet that holds it.
struct Spelled {
    alphabet: Alphabet,
    septets: Vec<u8>,
    text: String,
}

impl Spelled {
    fn new(sender: &mut Sender, text: &str) -> Option<Self> {
        let target = Target::Bare(Packing::Unpacked);
        let plan = sender.plan(text, &target).ok()?;
        let alphabet = plan.alphabet().clone();
        let septets = plan.records().next()?.octets().to_vec();
        Some(Self { text: sms7::decode(&septets, &alphabet).ok()?, alphabet, septets })
    }

    /// A reader that is told the alphabet, as a user would tell it.
    fn reader(&self) -> Reader {
        let reader = Reader::new().fill(Fill::Cr);
        if self.alphabet == Alphabet::default() {
            reader
        } else {
            reader.coding(self.alphabet.clone())
        }
    }

    /// Packed as after a header of this many octets, without that header.
    fn packed_after(&self, header: usize) -> Vec<u8> {
        let mut septets = [&vec![0; (8 * header).div_ceil(7)][..], &self.septets].concat();
        septets.extend((septets.len() % 8 == 7).then_some(b'\r'));
        let mut octets = Vec::new();
        sms7::pack(&septets, &mut octets);
        octets.split_off(header)
    }
}

fn guesses(reader: Reader, octets: &[u8], text: &str) -> bool {
    reader.guess(true).read(octets).text(DecodeOptions::default()).is_ok_and(|it| it == text)
}

fn is_doubted(reader: &Reader, octets: &[u8]) -> bool {
    reader
        .read(octets)
        .warnings()
        .iter()
        .any(|it| matches!(it, Warning::OtherReading(_) | Warning::NoText(_)))
}

fn ucs2(text: &str) -> Vec<u8> {
    text.encode_utf16().flat_map(u16::to_be_bytes).collect()
}

fn wrong_readings(tally: &mut Tally, sender: &mut Sender, file: &str, text: &str, draw: &mut Draw) {
    tally.right(" 1. UCS-2 is guessed", file, guesses(Reader::new(), &ucs2(text), text), text);
    if !text.is_ascii() {
        tally.right(
            " 2. UTF-8 is guessed",
            file,
            guesses(Reader::new(), text.as_bytes(), text),
            text,
        );
    }
    let Some(it) = Spelled::new(sender, text) else { return };
    tally.right(
        " 3. a septet per octet is guessed",
        file,
        guesses(it.reader(), &it.septets, &it.text),
        text,
    );
    let stripped = it.packed_after(1 + draw.below(6));
    tally.right(
        " 4. a stripped header is guessed",
        file,
        guesses(it.reader(), &stripped, &it.text),
        text,
    );
    if it.alphabet.id().is_some_and(|id| id > 0x10) {
        let measure = if it.alphabet.name() == "thai" {
            " 5. Thai without -a is warned of"
        } else {
            " 6. another draft script without -a is warned of"
        };
        tally.right(measure, file, is_doubted(&Reader::new(), &it.packed_after(0)), text);
    }
}

fn right_readings(
    tally: &mut Tally,
    sender: &mut Sender,
    measure: &'static str,
    file: &str,
    text: &str,
) {
    let mut readings = vec![(Reader::new().coding(Alphabet::ucs2()), ucs2(text))];
    if let Some(it) = Spelled::new(sender, text) {
        readings.extend([
            (it.reader(), it.packed_after(0)),
            (it.reader().packing(Packing::Unpacked), it.septets),
        ]);
    }
    for (reader, octets) in readings {
        let is_doubted = is_doubted(&reader, &octets);
        tally.add(measure, file, is_doubted, is_doubted, text);
    }
}

fn codes(tally: &mut Tally, sender: &mut Sender, draw: &mut Draw) {
    let pool = |text: &str| text.chars().collect::<Vec<_>>();
    let (digits, upper, lower) =
        ("0123456789", "ABCDEFGHIJKLMNOPQRSTUVWXYZ", "abcdefghijklmnopqrstuvwxyz");
    let pools = [
        ("digits", pool(digits), 4..13),
        ("capitals", pool(&format!("{digits}{upper}")), 4..13),
        ("hex", pool("0123456789abcdef"), 6..41),
        ("tokens", pool(&format!("{digits}{upper}{lower}-_")), 4..45),
        ("passwords", pool(&format!("{digits}{upper}{lower}!@#$%&*?+=")), 8..21),
    ];
    for (name, pool, lengths) in pools {
        for _ in 0..PER_FILE {
            let code = draw.of(&pool, lengths.clone());
            for text in [format!("Code: {code}"), format!("https://example.com/{code}"), code] {
                right_readings(tally, sender, " 9. codes and links are doubted", name, &text);
            }
        }
    }
}

/// Bare records of real and of random text, in each way that they can be written.
fn proofs(tally: &mut Tally, sender: &mut Sender, lines: &[String], draw: &mut Draw) {
    let alphabets: Vec<_> = Alphabet::all(Edition::default()).collect();
    for index in 0..MILLION {
        let (file, text) = if index % 2 == 0 {
            let line = &lines[draw.below(lines.len())];
            ("real", draw.slice(line, 1..161))
        } else {
            let cells = alphabets[draw.below(alphabets.len())]
                .cells()
                .filter(|cell| cell.septets().len() == 1);
            (
                "random",
                draw.of(
                    &cells.filter_map(|cell| cell.text()?.chars().next()).collect::<Vec<_>>(),
                    1..161,
                ),
            )
        };
        let spelled =
            Spelled::new(sender, &text).into_iter().flat_map(|it| [it.packed_after(0), it.septets]);
        for octets in spelled.chain([ucs2(&text)]) {
            let is_new = !matches!(
                Reader::new().read(&octets).frame(),
                Some(Frame::Bare | Frame::Udh | Frame::Pdu)
            );
            tally.add(
                "10. bare text proves itself as tpdu, rp, smpp or cbs",
                file,
                is_new,
                is_new,
                &hex::encode_upper(&octets),
            );
        }
    }
}

fn main() {
    // `cargo test --all-targets` runs this too, unoptimised and without the flag.
    if !std::env::args().any(|argument| argument == "--bench") {
        return;
    }
    let samples =
        || [env!("CARGO_MANIFEST_DIR"), "tests", "samples"].iter().collect::<PathBuf>().into();
    let folders = std::env::var_os("SMS7_CORPUS").unwrap_or_else(samples);
    let files = std::env::split_paths(&folders).flat_map(|folder| folder.read_dir().unwrap());
    let mut files: Vec<_> = files
        .map(|file| file.unwrap().path())
        .filter(|it| it.extension().is_some_and(|it| it == "txt"))
        .collect();
    files.sort();

    let mut options = EncodeOptions::default();
    options.smart = true;
    let national =
        Alphabets::deployed().filter(|it| it.single_shift_id().is_none() && !it.is_ucs2()).unwrap();
    let list =
        Alphabets::from(Alphabet::default()).or(Alphabets::draft(Edition::default())).or(national);
    let sender = &mut Sender::new(list).options(options);
    let (tally, draw, mut all) = (&mut Tally::default(), &mut Draw(7), Vec::new());
    for path in files {
        let folder = path.parent().and_then(|folder| folder.file_name()).unwrap().display();
        let file = format!("{folder}/{}", path.file_stem().unwrap().display());
        let text = std::fs::read_to_string(&path).unwrap();
        let lines: Vec<_> = text.lines().map(str::trim).filter(|line| !line.is_empty()).collect();
        let lines: Vec<_> =
            lines.iter().copied().step_by(lines.len().div_ceil(PER_FILE).max(1)).collect();
        for &line in &lines {
            // A long line, such as a paragraph, stands for a few messages that are cut from it.
            let is_long = line.chars().count() > 60;
            let messages = if is_long {
                (0..3).map(|_| draw.slice(line, 16..61)).collect()
            } else {
                vec![line.to_owned()]
            };
            for text in messages.iter().filter(|text| text.chars().count() >= 16) {
                wrong_readings(tally, sender, &file, text, draw);
            }
            let whole: String = line.chars().take(160).collect();
            right_readings(tally, sender, " 7. messages are doubted", &file, &whole);
            right_readings(
                tally,
                sender,
                " 8. 1 to 15 characters are doubted",
                &file,
                &draw.slice(line, 1..16),
            );
        }
        all.extend(lines.into_iter().map(String::from));
    }
    codes(tally, sender, draw);
    if std::env::var_os("SMS7_QUICK").is_none() {
        proofs(tally, sender, &all, draw);
    }
    tally.print();
}
