//! Splitting a format code into sections and tokens.

/// One element of a format code.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Token {
    Literal(String),
    /// `_x`, a space as wide as the character after it.
    Padding,
    /// The place of a digit: `0`, `#` or `?`.
    Digit(char),
    Point,
    Comma,
    Percent,
    Slash,
    /// `E+` or `E-`.
    Exponent {
        letter: char,
        shows_plus: bool,
    },
    General,
    /// `@`, the cell's text.
    Text,
    /// A run of `y`, `m`, `d`, `h` or `s`, with its length.
    Date(char, usize),
    /// `[h]`, `[m]` or `[s]`: hours, minutes or seconds that do not wrap.
    Elapsed(char, usize),
    /// `AM/PM` or `A/P`, with the two texts.
    AmPm(&'static str, &'static str),
}

impl Token {
    /// What the token shows in a place where it has no other meaning.
    pub fn literal(&self) -> &str {
        match self {
            Self::Literal(text) => text,
            Self::Padding => " ",
            Self::Point => ".",
            Self::Comma => ",",
            Self::Percent => "%",
            Self::Slash => "/",
            _ => "",
        }
    }
}

/// A test such as `[<=9999999]`, which chooses a section.
#[derive(Clone, Copy, Debug)]
pub struct Condition {
    below: bool,
    equal: bool,
    above: bool,
    bound: f64,
}

impl Condition {
    fn parse(text: &str) -> Option<Self> {
        let bound = text.trim_start_matches(['<', '=', '>']);
        let operator = &text[..text.len() - bound.len()];
        Some(Self {
            below: operator.contains('<'),
            equal: operator.contains('='),
            above: operator.contains('>'),
            bound: bound.trim().parse().ok().filter(|_| !operator.is_empty())?,
        })
    }

    pub fn holds(self, number: f64) -> bool {
        self.below && number < self.bound
            || self.equal && number == self.bound
            || self.above && number > self.bound
    }

    pub fn is_only_negative(self) -> bool {
        !self.above && (self.bound < 0.0 || self.bound == 0.0 && !self.equal)
    }
}

/// One section of a format code.
#[derive(Clone, Debug)]
pub struct Section {
    pub tokens: Vec<Token>,
    pub condition: Option<Condition>,
    pub is_supported: bool,
    /// Whether the names of months and days are English. They are unless the code has a locale.
    pub is_english: bool,
    pub is_regional: bool,
}

impl Section {
    fn new() -> Self {
        Self {
            tokens: Vec::new(),
            condition: None,
            is_supported: true,
            is_english: true,
            is_regional: false,
        }
    }

    pub fn unsupported() -> Self {
        Self { is_supported: false, ..Self::new() }
    }

    pub fn is_date(&self) -> bool {
        let is_date = |it: &Token| matches!(it, Token::Date(..) | Token::AmPm(..));
        self.tokens.iter().any(is_date) || self.is_duration()
    }

    pub fn is_duration(&self) -> bool {
        self.tokens.iter().any(|token| matches!(token, Token::Elapsed(..)))
    }

    /// Takes what stands between `[` and `]`.
    fn bracket(&mut self, inside: &str) {
        const COLOURS: [&str; 9] =
            ["black", "blue", "cyan", "green", "magenta", "red", "white", "yellow", "color"];
        let lower = inside.to_ascii_lowercase();
        let is_run = |letter: &char| !lower.is_empty() && lower.chars().all(|c| c == *letter);
        if let Some(currency) = inside.strip_prefix('$') {
            let (symbol, locale) = currency.split_once('-').unwrap_or((currency, ""));
            self.tokens.push(Token::Literal(symbol.into()));
            self.locale(&locale.to_ascii_lowercase());
        } else if let Some(letter) = ['h', 'm', 's'].into_iter().find(is_run) {
            self.tokens.push(Token::Elapsed(letter, lower.len()));
        } else if let Some(condition) = Condition::parse(inside) {
            self.condition = Some(condition);
        } else if !COLOURS
            .contains(&lower.trim_end_matches(|c: char| c.is_ascii_digit() || c == ' '))
        {
            self.is_supported = false;
        }
    }

    /// Takes a locale: a language tag, or in hex the digit system, the calendar and the language.
    fn locale(&mut self, locale: &str) {
        const ENGLISH: u32 = 0x09;
        match (locale, u32::from_str_radix(locale, 16)) {
            ("", _) => {}
            ("f800" | "f400" | "x-sysdate" | "x-systime", _) => self.is_regional = true,
            (_, Ok(id)) => {
                // 0 is the default, and 1 is Western digits or the Gregorian calendar.
                let [digits, calendar, ..] = id.to_be_bytes();
                self.is_supported &= digits <= 1 && calendar <= 1;
                self.is_english = id & 0x3FF == ENGLISH;
            }
            _ => {
                // A calendar or a digit system follows the tag after a comma.
                self.is_supported &= !locale.contains(',');
                self.is_english = locale == "en" || locale.starts_with("en-");
            }
        }
    }

    /// Takes the token that `code` starts with, and returns the rest. `None` if it is malformed.
    fn token<'a>(&mut self, code: &'a str) -> Option<&'a str> {
        let words = [
            ("general", Token::General),
            ("am/pm", Token::AmPm("AM", "PM")),
            ("a/p", Token::AmPm("a", "p")),
        ];
        for (word, token) in words {
            if code.get(..word.len()).is_some_and(|start| start.eq_ignore_ascii_case(word)) {
                self.tokens.push(token);
                return Some(&code[word.len()..]);
            }
        }
        let mut chars = code.chars();
        let first = chars.next()?;
        let token = match first.to_ascii_lowercase() {
            '"' => {
                let (text, rest) = chars.as_str().split_once('"')?;
                chars = rest.chars();
                Token::Literal(text.into())
            }
            '[' => {
                let (inside, rest) = chars.as_str().split_once(']')?;
                self.bracket(inside);
                return Some(rest);
            }
            '\\' => Token::Literal(chars.next()?.into()),
            '_' => chars.next().map(|_| Token::Padding)?,
            // The next character is repeated to fill the column, which a message does not have.
            '*' => return chars.next().map(|_| chars.as_str()),
            '0' | '#' | '?' => Token::Digit(first),
            '.' => Token::Point,
            ',' => Token::Comma,
            '%' => Token::Percent,
            '/' => Token::Slash,
            '@' => Token::Text,
            'e' if chars.as_str().starts_with(['+', '-']) => {
                Token::Exponent { letter: first, shows_plus: chars.next() == Some('+') }
            }
            letter @ ('y' | 'm' | 'd' | 'h' | 's') => {
                let rest = code.trim_start_matches(|c: char| c.eq_ignore_ascii_case(&letter));
                chars = rest.chars();
                Token::Date(letter, code.len() - rest.len())
            }
            // Other letters stand for eras, other calendars or other digits in some locale.
            'a'..='z' => {
                self.is_supported = false;
                Token::Literal(first.into())
            }
            _ => Token::Literal(first.into()),
        };
        self.tokens.push(token);
        Some(chars.as_str())
    }
}

/// The sections of `code`. There are one to four.
pub fn sections(mut code: &str) -> Vec<Section> {
    let mut sections = Vec::new();
    let mut section = Section::new();
    while !code.is_empty() {
        if let Some(rest) = code.strip_prefix(';').filter(|_| sections.len() < 3) {
            sections.push(std::mem::replace(&mut section, Section::new()));
            code = rest;
        } else if let Some(rest) = section.token(code) {
            code = rest;
        } else {
            return vec![Section::unsupported()];
        }
    }
    sections.push(section);
    sections
}
