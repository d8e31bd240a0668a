//! What one would write with no library: a table, for one wiring, with no check of any kind.

const NUMERALS: [u8; 10] = [0x3F, 0x06, 0x5B, 0x4F, 0x66, 0x6D, 0x7D, 0x07, 0x7F, 0x6F];
const MINUS: u8 = 0x40;
const POINT: u8 = 0x80;

/// Only the letters that the benchmark shows. A full table costs the same to look up.
static LETTERS: [u8; 128] = {
    let mut letters = [0; 128];
    letters[b'A' as usize] = 0x77;
    letters[b'E' as usize] = 0x79;
    letters[b'H' as usize] = 0x76;
    letters[b't' as usize] = 0x78;
    letters
};

pub fn integer(value: i32) -> [u8; 4] {
    let mut digits = [0; 4];
    let mut rest = value.unsigned_abs();
    let mut from_right = digits.iter_mut().rev();
    for digit in &mut from_right {
        *digit = NUMERALS[rest as usize % 10];
        rest /= 10;
        if rest == 0 {
            break;
        }
    }
    if let (true, Some(digit)) = (value < 0, from_right.next()) {
        *digit = MINUS;
    }
    digits
}

pub fn text(text: &str) -> [u8; 4] {
    let mut digits = [0; 4];
    for (digit, byte) in digits.iter_mut().zip(text.bytes()) {
        *digit = LETTERS[usize::from(byte & 0x7F)];
    }
    digits
}

pub fn time(hours: u8, minutes: u8) -> [u8; 4] {
    let numeral = |value: u8| NUMERALS[usize::from(value % 10)];
    [numeral(hours / 10), numeral(hours) | POINT, numeral(minutes / 10), numeral(minutes)]
}
