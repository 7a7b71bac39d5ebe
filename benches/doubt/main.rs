//! How often the reader is right about records that do not say what they are. See docs/doubt.md.
//!
//! `SMS7_CORPUS` names folders, apart as in `PATH`, of `.txt` files with a message a line. With
//! `SMS7_MISSES` set, each miss is shown. `SMS7_QUICK` leaves out the million tries at a frame.

mod records;
mod tally;

use std::path::PathBuf;

use sms7::{
    Alphabet, Alphabets, DecodeOptions, Edition, EncodeOptions, Fill, Frame, Packing, Reader,
    Record, Sender, Series, Warning,
};

use records::{Draw, Spelled, pdu, smpp, ucs2};
use tally::Tally;

/// The most messages that are taken from one file, so that no language outweighs the others.
const PER_FILE: usize = 4000;
const MILLION: usize = 1_000_000;
/// The default alphabet, Telugu, Thai, Armenian and Georgian.
const MAIN: [u8; 5] = [0x00, 0x1C, 0x1D, 0x22, 0x23];

fn length_of(text: &str) -> &'static str {
    match text.chars().count() {
        ..6 => "01-05",
        6..16 => "06-15",
        _ => "16-70",
    }
}

fn text_of(record: &Record) -> String {
    record.text(DecodeOptions::default()).unwrap_or_default()
}

fn guesses(reader: Reader, octets: &[u8], text: &str) -> bool {
    text_of(&reader.guess(true).read(octets)) == text
}

fn is_doubted(record: &Record) -> bool {
    let is_doubt = |it: &Warning| matches!(it, Warning::OtherReading(_) | Warning::NoText(_));
    record.warnings().iter().any(is_doubt)
}

/// The share of the cells of `text` that `other` reads as something else.
fn share_wrong(text: &Spelled, other: &Alphabet) -> f64 {
    let cells: Vec<_> = text.alphabet.cells_in(&text.septets).collect();
    let is_wrong =
        |cell: &&sms7::Cell| sms7::decode(cell.septets(), other).ok().as_deref() != cell.text();
    cells.iter().filter(is_wrong).count() as f64 / cells.len() as f64
}

fn reader_of(alphabet: &Alphabet) -> Reader {
    let reader = Reader::new().fill(Fill::Cr).edition(alphabet.edition().unwrap_or_default());
    if *alphabet == Alphabet::default() { reader } else { reader.coding(alphabet.clone()) }
}

fn main_alphabets() -> impl Iterator<Item = Alphabet> {
    MAIN.into_iter().map(|id| Alphabet::new(id, Edition::default()).unwrap())
}

fn kind_of(text: &Spelled) -> &'static str {
    if text.alphabet.id().is_some_and(|id| MAIN.contains(&id)) {
        "main alphabet"
    } else {
        "other alphabet"
    }
}

/// `text` read in `other`: whether there is a warning of any kind, and whether a guess mends it.
fn misread(tally: &mut Tally, measure: &str, file: &str, text: &Spelled, other: &Alphabet) {
    let (octets, length) = (text.packed_after(0), length_of(&text.text));
    let record = reader_of(other).read(&octets);
    let is_warned = is_doubted(&record) || text_of(&record).contains('\u{FFFD}');
    let (file, shown) = (format!("{file} as {}", other.name()), &text.text);
    tally.right(&format!("wrong {measure}, warned of, {length}"), &file, is_warned, shown);
    let is_mended = guesses(reader_of(other), &octets, &text.text);
    tally.right(&format!("wrong {measure}, guessed, {length}"), &file, is_mended, shown);
}

fn wrong_readings(tally: &mut Tally, sender: &mut Sender, file: &str, text: &str, draw: &mut Draw) {
    let mut guessed = |coding: &str, reader, octets: &[u8], text: &str| {
        tally.right(
            &format!("{coding}, guessed, {}", length_of(text)),
            file,
            guesses(reader, octets, text),
            text,
        );
    };
    guessed("UCS-2", Reader::new(), &ucs2(text), text);
    if !text.is_ascii() {
        guessed("UTF-8", Reader::new(), text.as_bytes(), text);
    }
    let Some(it) = Spelled::new(sender, text) else { return };
    guessed("a septet per octet", it.reader(), &it.septets, &it.text);
    guessed("a stripped header", it.reader(), &it.packed_after(1 + draw.below(6)), &it.text);

    for other in main_alphabets().filter(|other| share_wrong(&it, other) >= 1.0 / 3.0) {
        misread(tally, kind_of(&it), file, &it, &other);
    }
    let editions =
        Edition::ALL.iter().filter_map(|&edition| Alphabet::new(it.alphabet.id()?, edition).ok());
    let editions: Vec<_> = editions.collect();
    for (written, read) in editions.iter().zip(editions.iter().rev()) {
        let text = Spelled::new(&mut Sender::new(written.clone()), &it.text);
        if let Some(text) = text.filter(|text| share_wrong(text, read) >= 1.0 / 12.0) {
            misread(tally, &format!("edition, {}", kind_of(&it)), file, &text, read);
        }
    }
}

/// All the messages of a file in a row, each time read in one wrong alphabet.
fn wrong_files(tally: &mut Tally, sender: &mut Sender, file: &str, lines: &[String]) {
    let texts: Vec<_> = lines.iter().filter_map(|line| Spelled::new(sender, line)).collect();
    for other in main_alphabets() {
        let (reader, mut series) = (reader_of(&other).guess(true), Series::new());
        for text in &texts {
            reader.read_next(&text.packed_after(0), &mut series, |record| {
                if share_wrong(text, &other) >= 1.0 / 3.0 {
                    let measure = format!("wrong {}, guessed in a file, any length", kind_of(text));
                    let file = format!("{file} as {}", other.name());
                    tally.right(&measure, &file, text_of(record) == text.text, &text.text);
                }
            });
        }
    }
}

fn right_readings(tally: &mut Tally, sender: &mut Sender, kind: &str, file: &str, text: &str) {
    let mut bare = vec![(Reader::new().coding(Alphabet::ucs2()), ucs2(text))];
    let mut framed = vec![(Reader::new(), smpp(8, &ucs2(text)))];
    framed.extend(pdu(&Alphabet::ucs2(), text).map(|pdu| (Reader::new(), pdu)));
    if let Some(it) = Spelled::new(sender, text) {
        framed.extend(pdu(&it.alphabet, &it.text).map(|pdu| (Reader::new(), pdu)));
        framed.push((it.reader(), smpp(0, &it.septets)));
        bare.push((it.reader(), it.packed_after(0)));
        bare.push((it.reader().packing(Packing::Unpacked), it.septets));
    }
    for (frame, records) in [("bare", bare), ("in a PDU or SMPP", framed)] {
        for (reader, octets) in records {
            let measure = format!("correct {kind}, {frame}, doubted");
            tally.wrong(&measure, file, is_doubted(&reader.read(&octets)), text);
        }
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
                right_readings(tally, sender, "codes and links", name, &text);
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
            tally.wrong(
                "bare text taken for tpdu, rp, smpp or cbs",
                file,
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
        let mut messages = Vec::new();
        for &line in &lines {
            // A long line, such as a paragraph, stands for a message that is cut from it.
            let is_long = line.chars().count() > 70;
            let message = if is_long { draw.slice(line, 16..71) } else { line.into() };
            let (whole, short): (String, _) =
                (line.chars().take(160).collect(), draw.slice(line, 1..16));
            wrong_readings(tally, sender, &file, &message, draw);
            wrong_readings(tally, sender, &file, &short, draw);
            right_readings(tally, sender, "messages", &file, &whole);
            right_readings(
                tally,
                sender,
                &format!("texts of {}", length_of(&short)),
                &file,
                &short,
            );
            messages.push(whole);
        }
        wrong_files(tally, sender, &file, &messages);
        all.extend(messages);
    }
    codes(tally, sender, draw);
    if std::env::var_os("SMS7_QUICK").is_none() {
        proofs(tally, sender, &all, draw);
    }
    std::mem::take(tally).print();
}
