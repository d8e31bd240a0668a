//! Replaces characters that the fonts lack with ones that they have: "é" becomes "e".

use core::ops::RangeInclusive;

/// The spelling of a character that has no width.
const NOTHING: char = '\0';

/// If several rules match a character, each adds one character, in this order. So "℃" is "°C".
///
/// Beyond Latin-1, each capital is followed by its small letter, so one rule serves both.
#[rustfmt::skip]
const RULES: &[Rule] = &[
    // Control characters
    all('\0'..='\x1F', NOTHING), one('\x7F', NOTHING),
    // Soft hyphen, combining accents, marks of no width, line ends, variants, byte-order mark
    one('\u{AD}', NOTHING), all('\u{300}'..='\u{36F}', NOTHING),
    all('\u{200B}'..='\u{200F}', NOTHING), all('\u{2028}'..='\u{202E}', NOTHING),
    all('\u{2060}'..='\u{206F}', NOTHING), all('\u{FE00}'..='\u{FE0F}', NOTHING),
    one('\u{FEFF}', NOTHING),
    // Spaces
    one('\u{A0}', ' '), all('\u{2000}'..='\u{200A}', ' '), one('\u{202F}', ' '),
    one('\u{205F}', ' '), one('\u{3000}', ' '),
    // Hyphens, dashes and minus; quotes and primes; ellipsis; times
    all('‐'..='―', '-'), one('−', '-'), all('‘'..='‛', '\''), one('′', '\''), one('´', '\''),
    all('“'..='‟', '"'), one('″', '"'), one('…', '.'), one('…', '.'), one('…', '.'), one('×', 'x'),
    // Units
    one('º', '°'), one('˚', '°'), one('℃', '°'), one('℃', 'C'), one('℉', '°'), one('℉', 'F'),
    one('\u{212A}', 'K'), one('\u{212B}', 'A'),
    // Latin-1
    all('À'..='Æ', 'A'), one('Æ', 'E'), one('Ç', 'C'), all('È'..='Ë', 'E'), all('Ì'..='Ï', 'I'),
    one('Ñ', 'N'), all('Ò'..='Ö', 'O'), one('Ø', 'O'), all('Ù'..='Ü', 'U'), one('Ý', 'Y'),
    one('ß', 's'), one('ß', 's'), all('à'..='æ', 'a'), one('æ', 'e'), one('ç', 'c'),
    all('è'..='ë', 'e'), all('ì'..='ï', 'i'), one('ñ', 'n'), all('ò'..='ö', 'o'), one('ø', 'o'),
    all('ù'..='ü', 'u'), one('ý', 'y'), one('ÿ', 'y'),
    // Latin Extended-A
    all('Ā'..='ą', 'A'), all('Ć'..='č', 'C'), all('Ď'..='đ', 'D'), all('Ē'..='ě', 'E'),
    all('Ĝ'..='ģ', 'G'), all('Ĥ'..='ħ', 'H'), all('Ĩ'..='ĳ', 'I'), all('Ĳ'..='ĵ', 'J'),
    all('Ķ'..='ķ', 'K'), all('Ĺ'..='ł', 'L'), all('Ń'..='ň', 'N'), all('Ō'..='œ', 'O'),
    all('Œ'..='œ', 'E'), all('Ŕ'..='ř', 'R'), all('Ś'..='š', 'S'), all('Ţ'..='ŧ', 'T'),
    all('Ũ'..='ų', 'U'), all('Ŵ'..='ŵ', 'W'), all('Ŷ'..='Ÿ', 'Y'), all('Ź'..='ž', 'Z'),
    // Romanian, pinyin, Vietnamese and Welsh
    all('Ș'..='ș', 'S'), all('Ț'..='ț', 'T'), all('Ǎ'..='ǎ', 'A'), all('Ǐ'..='ǐ', 'I'),
    all('Ǒ'..='ǒ', 'O'), all('Ǔ'..='ǜ', 'U'), all('Ơ'..='ơ', 'O'), all('Ư'..='ư', 'U'),
    all('Ạ'..='ặ', 'A'), all('Ẹ'..='ệ', 'E'), all('Ỉ'..='ị', 'I'), all('Ọ'..='ợ', 'O'),
    all('Ụ'..='ự', 'U'), all('Ỳ'..='ỹ', 'Y'), all('Ẁ'..='ẅ', 'W'),
];

/// A range of characters that all have the same plain spelling. The narrow fields halve the size of
/// the table.
struct Rule {
    first: u16,
    count: u8,
    plain: u8,
}

const fn one(character: char, plain: char) -> Rule {
    all(character..=character, plain)
}

const fn all(characters: RangeInclusive<char>, plain: char) -> Rule {
    let (first, last) = (*characters.start() as u32, *characters.end() as u32);
    assert!(last <= 0xFFFF && last - first < 0xFF && plain as u32 <= 0xFF);
    Rule { first: first as u16, count: (last - first + 1) as u8, plain: plain as u8 }
}

/// Gives `put` each character of the plain spelling. Returns false if there is none.
pub(super) fn respell(character: char, mut put: impl FnMut(char)) -> bool {
    if let '！'..='～' = character {
        // The full-width forms are in the order of ASCII.
        put(char::from(b'!' + (character as u32 - '！' as u32) as u8));
        return true;
    }
    let mut is_found = false;
    for &Rule { first, count, plain } in RULES {
        let offset = u32::from(character).wrapping_sub(first.into());
        if offset < count.into() {
            let is_small = character > 'ÿ' && offset % 2 == 1;
            let plain =
                if is_small && plain.is_ascii_uppercase() { plain + (b'a' - b'A') } else { plain };
            if char::from(plain) != NOTHING {
                put(plain.into());
            }
            is_found = true;
        }
    }
    is_found
}
