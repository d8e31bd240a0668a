//! What one cell can hold.

use std::borrow::Cow;

/// Drops what spreadsheets and exporters put around a value.
pub fn text(cell: &[u8]) -> Cow<'_, str> {
    let is_padding = |c: char| c.is_whitespace() || matches!(c, '"' | '\'' | '\0' | '\u{1A}');
    match String::from_utf8_lossy(cell) {
        Cow::Borrowed(text) => text.trim_matches(is_padding).into(),
        // In a legacy code page, the one character that is common around numbers is a hard space.
        Cow::Owned(text) => {
            text.trim_matches(|c| is_padding(c) || c == '\u{FFFD}').to_owned().into()
        }
    }
}

/// Quotes a cell for a message, and shortens a huge one.
pub fn quoted(text: &str) -> String {
    format!("{:?}", text.chars().take(40).collect::<String>())
}

/// The words of a title, in lower case.
pub fn words(title: &str) -> Vec<String> {
    // A micro sign in a legacy code page does not survive as UTF-8.
    let title = title.replace("\u{FFFD}s", "us");
    let words = title.split(|c: char| !c.is_alphabetic()).filter(|word| !word.is_empty());
    words.map(str::to_lowercase).collect()
}

/// `Some(None)` is an unknown level, as Saleae Logic 2 writes where a channel's data has ended.
pub fn level(cell: &[u8]) -> Option<Option<bool>> {
    Some(match cell.trim_ascii() {
        b"0" => Some(false),
        b"1" => Some(true),
        _ => match &*text(cell).to_ascii_lowercase() {
            "x" => None,
            "false" => Some(false),
            "true" => Some(true),
            other => match Number::parse(other)?.times_ten_to(12)? {
                0 => Some(false),
                1_000_000_000_000 => Some(true),
                _ => return None,
            },
        },
    })
}

/// A decimal number, which remembers how finely it was written.
#[derive(Clone, Copy, Debug)]
pub struct Number {
    digits: i128,
    /// The power of ten of its last digit.
    pub exponent: i32,
    pub is_scientific: bool,
}

impl Number {
    /// Takes a decimal point or a decimal comma.
    pub fn parse(text: &str) -> Option<Self> {
        let (mantissa, power) = match text.bytes().position(|byte| matches!(byte, b'e' | b'E')) {
            Some(place) => (&text[..place], Some(text[place + 1..].parse::<i16>().ok()?)),
            None => (text, None),
        };
        let unsigned = mantissa.strip_prefix(['-', '−', '+']).unwrap_or(mantissa);
        let (mut digits, mut decimals) = (None::<i128>, None::<i32>);
        for byte in unsigned.bytes() {
            match byte {
                b'0'..=b'9' => {
                    let tens = digits.unwrap_or(0).checked_mul(10)?;
                    digits = Some(tens.checked_add((byte - b'0').into())?);
                    decimals = decimals.map(|count| count + 1);
                }
                b'.' | b',' if decimals.is_none() => decimals = Some(0),
                _ => return None,
            }
        }
        Some(Self {
            digits: if mantissa.starts_with(['-', '−']) { -digits? } else { digits? },
            exponent: i32::from(power.unwrap_or(0)) - decimals.unwrap_or(0),
            is_scientific: power.is_some(),
        })
    }

    pub fn significant_digits(self) -> i32 {
        self.digits.unsigned_abs().checked_ilog10().map_or(0, |log| log as i32 + 1)
    }

    /// Rounds to a whole number. `None` if that is too large.
    pub fn times_ten_to(self, power: i32) -> Option<i128> {
        let power = self.exponent + power;
        let scale = 10_i128.checked_pow(power.unsigned_abs());
        if power >= 0 {
            return self.digits.checked_mul(scale?);
        }
        let Some(scale) = scale else { return Some(0) };
        Some(self.digits.checked_add(scale / 2)?.div_euclid(scale))
    }
}
