//! Varied text, made of the words of real text in a seeded random order.

use std::path::PathBuf;

pub fn folder() -> PathBuf {
    let samples = || [env!("CARGO_MANIFEST_DIR"), "tests", "samples"].iter().collect();
    std::env::var_os("SMS7_CORPUS").map_or_else(samples, PathBuf::from)
}

/// The text of a language, with two look-alikes that its alphabet may lack made ASCII.
pub fn read(language: &str) -> String {
    let path = folder().join(language).with_extension("txt");
    let text = std::fs::read_to_string(&path)
        .unwrap_or_else(|error| panic!("{}: {error}", path.display()));
    text.replace('\u{2024}', ".").replace('\u{2010}', "-")
}

pub struct Words {
    words: Vec<String>,
    state: u64,
}

impl Words {
    /// Words with a character that `keep` refuses are left out.
    pub fn new(language: &str, keep: impl Fn(char) -> bool) -> Self {
        let text = read(language);
        let words = text.split_whitespace().filter(|word| word.chars().all(&keep));
        Self { words: words.map(String::from).collect(), state: 0x5EED }
    }

    /// A number below `limit`, from a linear congruential generator with Knuth's constants.
    pub fn below(&mut self, limit: usize) -> usize {
        self.state = self.state.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        (self.state >> 33) as usize % limit
    }

    /// Some characters in a row from any place in a word. Thai has whole phrases between its
    /// spaces.
    pub fn stretch(&mut self, lengths: std::ops::Range<usize>) -> String {
        let (index, length) =
            (self.below(self.words.len()), lengths.start + self.below(lengths.len()));
        let start = self.below(self.words[index].chars().count().saturating_sub(length) + 1);
        self.words[index].chars().skip(start).take(length).collect()
    }

    /// A line of exactly this many characters, without a line end.
    pub fn line(&mut self, characters: usize) -> String {
        let mut line = Vec::new();
        while line.len() < characters {
            let index = self.below(self.words.len());
            line.extend(self.words[index].chars().chain([' ']));
        }
        line[..characters].iter().collect()
    }

    /// Lines of 20 to 300 characters, for as long as they are wanted.
    pub fn lines(mut self) -> impl Iterator<Item = String> {
        std::iter::repeat_with(move || {
            let characters = 20 + self.below(281);
            self.line(characters) + "\n"
        })
    }

    /// Whole lines, to at least this many bytes.
    pub fn text(self, bytes: usize) -> String {
        let (mut text, mut lines) = (String::new(), self.lines());
        while text.len() < bytes {
            text.extend(lines.next());
        }
        text
    }
}
