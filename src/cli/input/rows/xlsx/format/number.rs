//! Writing a number by the tokens of a format's section.

use super::parse::Token;

/// A number that is not negative, as decimal digits. Spreadsheets round those and not the binary
/// value, so 1.005 is shown as 1.01.
struct Decimal {
    digits: Vec<u8>,
    /// How many of the digits stand before the decimal point. It may lie outside them.
    point: i32,
}

impl Decimal {
    /// The first 15 digits of `number`.
    fn new(number: f64) -> Self {
        let text = format!("{number:.14e}");
        let (digits, exponent) = text.split_once('e').unwrap_or_default();
        let digits = digits.bytes().filter(u8::is_ascii_digit).collect();
        Self { digits, point: exponent.parse::<i32>().unwrap_or(0) + 1 }
    }

    fn is_zero(&self) -> bool {
        self.digits.iter().all(|&digit| digit == b'0')
    }

    /// Rounds half up to this many decimal places.
    fn round(&mut self, places: usize) {
        let Ok(kept) = usize::try_from(self.point + places as i32) else {
            return self.digits.clear();
        };
        let rounds_up = self.digits.get(kept).is_some_and(|&digit| digit >= b'5');
        self.digits.truncate(kept);
        if rounds_up {
            while self.digits.pop_if(|digit| *digit == b'9').is_some() {}
            match self.digits.last_mut() {
                Some(last) => *last += 1,
                None => {
                    self.digits.push(b'1');
                    self.point += 1;
                }
            }
        }
    }

    fn digit(&self, index: i32) -> char {
        let digit = usize::try_from(index).ok().and_then(|index| self.digits.get(index));
        digit.map_or('0', |&digit| digit.into())
    }

    /// The digits before the point, without leading zeros.
    fn whole(&self) -> String {
        (0..self.point).map(|index| self.digit(index)).skip_while(|&digit| digit == '0').collect()
    }

    /// The first `places` digits after the point, without trailing zeros.
    fn decimals(&self, places: usize) -> String {
        let digits: String = (self.point..).take(places).map(|index| self.digit(index)).collect();
        digits.trim_end_matches('0').into()
    }
}

/// `number` in the format `General`: at most 15 digits, and no exponent.
pub fn general(number: f64) -> String {
    format!("{number:.14e}").parse().unwrap_or(number).to_string()
}

fn is_digit(token: &Token) -> bool {
    matches!(token, Token::Digit(_))
}

fn count_digits(tokens: &[Token]) -> usize {
    tokens.iter().filter(|token| is_digit(token)).count()
}

/// The tokens before the first one that passes `test`, and the tokens from that one on.
fn split_before(tokens: &[Token], test: impl Fn(&Token) -> bool) -> (&[Token], &[Token]) {
    tokens.split_at(tokens.iter().position(test).unwrap_or(tokens.len()))
}

/// Appends `number`, which is not negative. Returns whether it is shown as zero, or `None` if the
/// tokens make no format that is known here.
pub fn write(number: f64, tokens: &[Token], out: &mut String) -> Option<bool> {
    if tokens.contains(&Token::General) || count_digits(tokens) == 0 {
        if count_digits(tokens) > 0 {
            return None;
        }
        for token in tokens {
            match token {
                Token::General => out.push_str(&general(number)),
                token => out.push_str(token.literal()),
            }
        }
        return Some(number == 0.0 || tokens.is_empty());
    }
    if tokens.contains(&Token::Slash) {
        return write_fraction(number, tokens, out);
    }

    let (mantissa, exponent) = split_before(tokens, |it| matches!(it, Token::Exponent { .. }));
    let (whole, decimals) = split_before(mantissa, |token| *token == Token::Point);
    let places = count_digits(decimals);
    let mut decimal = Decimal::new(number);
    if tokens.contains(&Token::Percent) {
        decimal.point += 2;
    }
    // Each comma right after the last digit divides by a thousand.
    let last_digit = mantissa.iter().rposition(is_digit)?;
    let commas = mantissa[last_digit + 1..].iter().take_while(|token| **token == Token::Comma);
    decimal.point -= 3 * commas.count() as i32;

    let power = (!exponent.is_empty()).then(|| take_power(&mut decimal, whole, places));
    decimal.round(places);
    write_whole(&decimal.whole(), whole, out);
    write_decimals(&decimal.decimals(places), decimals, out);
    if let (Some(power), [Token::Exponent { letter, shows_plus }, digits @ ..]) = (power, exponent)
    {
        out.push(*letter);
        if power < 0 || *shows_plus {
            out.push(if power < 0 { '-' } else { '+' });
        }
        write_whole(&power.unsigned_abs().to_string(), digits, out);
    }
    Some(decimal.is_zero())
}

/// Scales `decimal` for scientific notation, and returns the power of ten. That is a multiple of
/// the number of digits in `whole`.
fn take_power(decimal: &mut Decimal, whole: &[Token], places: usize) -> i32 {
    if decimal.is_zero() {
        return 0;
    }
    let step = count_digits(whole).max(1) as i32;
    let mut power = (decimal.point - 1).div_euclid(step) * step;
    decimal.point -= power;
    decimal.round(places);
    if decimal.point > step {
        decimal.point -= step;
        power += step;
    }
    power
}

/// Fills the digit places of `tokens` from the right. The first place takes all surplus digits.
fn write_whole(digits: &str, tokens: &[Token], out: &mut String) {
    let has_groups =
        tokens.windows(3).any(|it| matches!(it, [Token::Digit(_), Token::Comma, Token::Digit(_)]));
    let push = |digit: char, place: usize, out: &mut String| {
        out.push(digit);
        if has_groups && place > 0 && place.is_multiple_of(3) {
            out.push(',');
        }
    };
    // Places are counted from the units, which are place 0.
    let digit_at = |place: usize| digits.chars().nth_back(place);
    let mut places_left = count_digits(tokens);
    let mut surplus = (places_left..digits.len()).rev();
    for (index, token) in tokens.iter().enumerate() {
        match token {
            Token::Digit(kind) => {
                for place in &mut surplus {
                    push(digit_at(place).unwrap_or('0'), place, out);
                }
                places_left -= 1;
                match (digit_at(places_left), kind) {
                    (Some(digit), _) => push(digit, places_left, out),
                    (None, '0') => push('0', places_left, out),
                    (None, '?') => out.push(' '),
                    (None, _) => {}
                }
            }
            // After a digit, a comma separates or scales thousands.
            Token::Comma
                if tokens[..index]
                    .iter()
                    .rfind(|it| **it != Token::Comma)
                    .is_some_and(is_digit) => {}
            token => out.push_str(token.literal()),
        }
    }
    // A format such as `.00` has no place for the digits before the point, and shows them anyway.
    out.extend(surplus.filter_map(digit_at));
}

/// Fills the digit places of `tokens`, which start with the decimal point, from the left.
fn write_decimals(digits: &str, tokens: &[Token], out: &mut String) {
    let Some((_, tokens)) = tokens.split_first() else { return };
    if !digits.is_empty() || tokens.iter().any(|it| matches!(it, Token::Digit('0' | '?'))) {
        out.push('.');
    }
    let mut digits = digits.chars();
    for token in tokens {
        match token {
            Token::Digit(kind) => match (digits.next(), kind) {
                (Some(digit), _) => out.push(digit),
                (None, '0') => out.push('0'),
                (None, '?') => out.push(' '),
                (None, _) => {}
            },
            Token::Comma => {}
            token => out.push_str(token.literal()),
        }
    }
}

/// Writes the usual fraction formats: `# ?/?` with up to three digits, and `# ?/8`.
fn write_fraction(number: f64, tokens: &[Token], out: &mut String) -> Option<bool> {
    let [Token::Digit('#' | '0'), Token::Literal(space), fraction @ ..] = tokens else {
        return None;
    };
    let (top, bottom) = split_before(fraction, |token| *token == Token::Slash);
    let bottom = bottom.get(1..)?;
    let is_optional_digit = |token: &Token| matches!(token, Token::Digit('?' | '#'));
    if space != " " || !top.iter().all(is_optional_digit) || !(1..=3).contains(&bottom.len()) {
        return None;
    }
    let candidates = if bottom.iter().all(is_optional_digit) {
        1..=10_u32.pow(bottom.len() as u32) - 1
    } else {
        let digits =
            bottom.iter().map(|it| if *it == Token::Digit('0') { "0" } else { it.literal() });
        let fixed = digits.collect::<String>().parse().ok().filter(|&fixed| fixed > 0)?;
        fixed..=fixed
    };
    let nearest = |denominator: u32| (number.fract() * f64::from(denominator)).round();
    let error =
        |denominator: u32| (nearest(denominator) / f64::from(denominator) - number.fract()).abs();
    let denominator = candidates.min_by(|&a, &b| error(a).total_cmp(&error(b)))?;
    let numerator = nearest(denominator);
    let text = if numerator == 0.0 || numerator == f64::from(denominator) {
        general(number.round())
    } else if number < 1.0 && tokens[0] == Token::Digit('#') {
        format!("{numerator}/{denominator}")
    } else {
        format!("{} {numerator}/{denominator}", general(number.trunc()))
    };
    out.push_str(&text);
    Some(text == "0")
}
