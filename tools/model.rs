//! Counts letters and pairs of letters, and prints the model's table. See docs/doubt.md.
//!
//! ```sh
//! cargo run --release --example model -- FOLDER... > src/model/costs.txt
//! ```
//!
//! Each folder has UTF-8 `.txt` files with a message a line, and a file `SOURCE` whose one line
//! names the text and its licence.

#[path = "../src/model/script.rs"]
mod script;

use std::collections::BTreeMap;
use std::error::Error;
use std::fs;
use std::path::{Path, PathBuf};

use script::{EAST_ASIAN, LATIN, SCRIPTS, fold, is_accent};
use unicode_normalization::UnicodeNormalization;

/// A file counts as at most this many characters, so that no source outweighs the others.
const PER_FILE: f64 = 150_000.0;
/// A script with fewer letters than this gets no table.
const FEWEST_LETTERS: f64 = 5_000.0;
/// A letter with a smaller share of its script is left out, and is then charged as an odd one.
const SMALLEST_SHARE: f64 = 2e-5;
/// The share of pairs that are taken to ignore the letter before, as slips and names do.
const CARELESS: f64 = 0.02;
/// Stands for the start and the end of a word.
const EDGE: char = ' ';

type Counts<K> = BTreeMap<K, f64>;

#[derive(Default)]
struct Model {
    /// For each script, how often one letter follows another.
    pairs: BTreeMap<usize, Counts<(char, char)>>,
    east_asian: Counts<char>,
    /// For each accented letter, its share of its base letter in the file that uses it most.
    accented: Counts<char>,
}

impl Model {
    fn add(&mut self, text: &str) {
        let weight = (PER_FILE / text.chars().count() as f64).min(1.0);
        let (mut forms, mut bases) = (Counts::new(), Counts::new());
        let mut last: Option<(usize, char)> = None;
        for c in text.nfc().filter(|&c| !is_accent(c)).chain([EDGE]) {
            let next = fold(c);
            let mut count = |script, pair| {
                *self.pairs.entry(script).or_default().entry(pair).or_default() += weight;
            };
            match (last, next) {
                (Some((a, before)), Some((b, letter))) if a == b => count(a, (before, letter)),
                _ => {
                    last.into_iter().for_each(|(script, letter)| count(script, (letter, EDGE)));
                    next.into_iter().for_each(|(script, letter)| count(script, (EDGE, letter)));
                }
            }
            last = next.filter(|&(script, _)| script != EAST_ASIAN);
            match next {
                Some((EAST_ASIAN, _)) => *self.east_asian.entry(c).or_default() += weight,
                Some((_, base)) => {
                    *bases.entry(base).or_default() += 1.0;
                    *forms.entry((base, c.to_lowercase().next().unwrap_or(c))).or_default() += 1.0;
                }
                None => {}
            }
        }
        for ((base, form), count) in forms {
            if form != base && count >= 20.0 {
                let share = self.accented.entry(form).or_default();
                *share = share.max(count / bases[&base]);
            }
        }
    }
}

/// The cost of an event of this probability, in quarters of a bit.
fn quarters(probability: f64) -> u8 {
    (-4.0 * probability.log2()).round().clamp(0.0, 72.0) as u8
}

fn print_pairs(script: usize, pairs: &Counts<(char, char)>) {
    let mut alone = Counts::new();
    pairs.iter().for_each(|(&(_, letter), count)| *alone.entry(letter).or_default() += count);
    let total: f64 = alone.values().sum();
    if total < FEWEST_LETTERS || script == EAST_ASIAN {
        return;
    }
    // Latin text has many stray letters from other languages.
    let smallest = if script == LATIN { 5.0 } else { 1.0 } * SMALLEST_SHARE;
    alone.retain(|_, count| *count / total >= smallest);

    println!("[{}]", SCRIPTS[script].0);
    let print = |label: char, probability: &dyn Fn(char) -> f64| {
        let costs = alone.keys().map(|&next| char::from(b'0' + quarters(probability(next))));
        println!("{label} {}", costs.collect::<String>());
    };
    print('*', &|next| alone[&next] / total);
    for (&before, &seen) in &alone {
        // A letter that was seldom seen says little about the next.
        let trust = (1.0 - CARELESS) * seen / (seen + 30.0);
        print(if before == EDGE { '^' } else { before }, &|next| {
            let after = pairs.get(&(before, next)).unwrap_or(&0.0) / seen;
            trust * after + (1.0 - trust) * alone[&next] / total
        });
    }
}

fn print_singles(model: &Model) {
    /// Above this, a character costs about as much as one that is not listed.
    const DEAREST: u8 = 62;
    let is_hangul = |c: char| c >= '\u{AC00}' || ('\u{3130}'..'\u{3190}').contains(&c);
    let total = |of_hangul: bool| -> f64 {
        let same = model.east_asian.iter().filter(|(c, _)| is_hangul(**c) == of_hangul);
        same.map(|(_, count)| count).sum()
    };
    let totals = [total(false), total(true)];
    let east_asian = (model.east_asian.iter())
        .map(|(&c, count)| (c, quarters(count / totals[usize::from(is_hangul(c))])));
    // An accent is common only in its own language, and naming that costs something too.
    let accented = model.accented.iter().map(|(&c, &share)| (c, quarters(share / 3.0)));

    let mut by_cost = BTreeMap::<u8, String>::new();
    for (c, cost) in accented.chain(east_asian).filter(|&(_, cost)| cost <= DEAREST) {
        by_cost.entry(cost).or_default().push(c);
    }
    println!("[singles]");
    by_cost.iter().for_each(|(cost, letters)| println!("{} {letters}", char::from(b'0' + cost)));
}

fn read(path: &Path) -> Result<String, String> {
    fs::read_to_string(path).map_err(|error| format!("{}: {error}", path.display()))
}

fn main() -> Result<(), Box<dyn Error>> {
    let folders: Vec<_> = std::env::args_os().skip(1).map(PathBuf::from).collect();
    if folders.is_empty() {
        return Err("name the folders of text to count".into());
    }
    println!("# Written by tools/model.rs; src/model/costs.rs explains the format. Counted in:");
    let mut model = Model::default();
    for folder in folders {
        println!("# - {}", read(&folder.join("SOURCE"))?.trim());
        let mut files =
            folder.read_dir()?.map(|file| Ok(file?.path())).collect::<std::io::Result<Vec<_>>>()?;
        files.sort();
        for file in files.iter().filter(|file| file.extension().is_some_and(|it| it == "txt")) {
            model.add(&read(file)?);
        }
    }
    model.pairs.iter().for_each(|(&script, pairs)| print_pairs(script, pairs));
    print_singles(&model);
    Ok(())
}
