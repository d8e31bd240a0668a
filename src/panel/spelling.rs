//! The plain spelling of what keyboards and word processors put into text.

use core::ops::RangeInclusive;

use Spelling::{As, Nothing, Pairs};

#[derive(Clone, Copy)]
enum Spelling {
    As(char),
    /// This capital letter and its small form, in turns.
    Pairs(char),
    Nothing,
}

/// A character that is in several ranges is spelt with all of them, in this order.
#[rustfmt::skip]
const SOURCE: &[(RangeInclusive<char>, Spelling)] = &[
    // Soft hyphen, combining accents, marks of no width, line ends, variants, byte-order mark
    ('\u{AD}'..='\u{AD}', Nothing),     ('\u{300}'..='\u{36F}', Nothing),
    ('\u{200B}'..='\u{200F}', Nothing), ('\u{2028}'..='\u{202E}', Nothing),
    ('\u{2060}'..='\u{206F}', Nothing), ('\u{FE00}'..='\u{FE0F}', Nothing),
    ('\u{FEFF}'..='\u{FEFF}', Nothing),
    // Spaces
    ('\u{A0}'..='\u{A0}', As(' ')),     ('\u{2000}'..='\u{200A}', As(' ')),
    ('\u{202F}'..='\u{202F}', As(' ')), ('\u{205F}'..='\u{205F}', As(' ')),
    ('\u{3000}'..='\u{3000}', As(' ')),
    // Hyphens, dashes and minus; quotes and primes; ellipsis; times
    ('‐'..='―', As('-')),  ('−'..='−', As('-')),
    ('‘'..='‛', As('\'')), ('′'..='′', As('\'')), ('´'..='´', As('\'')),
    ('“'..='‟', As('"')),  ('″'..='″', As('"')),
    ('…'..='…', As('.')),  ('…'..='…', As('.')),  ('…'..='…', As('.')),  ('×'..='×', As('x')),
    // Units
    ('º'..='º', As('°')), ('˚'..='˚', As('°')), ('℃'..='℃', As('°')), ('℃'..='℃', As('C')),
    ('℉'..='℉', As('°')), ('℉'..='℉', As('F')), ('\u{212A}'..='\u{212A}', As('K')),
    ('\u{212B}'..='\u{212B}', As('A')),
    // Latin-1
    ('À'..='Æ', As('A')), ('Æ'..='Æ', As('E')), ('Ç'..='Ç', As('C')), ('È'..='Ë', As('E')),
    ('Ì'..='Ï', As('I')), ('Ñ'..='Ñ', As('N')), ('Ò'..='Ö', As('O')), ('Ø'..='Ø', As('O')),
    ('Ù'..='Ü', As('U')), ('Ý'..='Ý', As('Y')), ('ß'..='ß', As('s')), ('ß'..='ß', As('s')),
    ('à'..='æ', As('a')), ('æ'..='æ', As('e')), ('ç'..='ç', As('c')), ('è'..='ë', As('e')),
    ('ì'..='ï', As('i')), ('ñ'..='ñ', As('n')), ('ò'..='ö', As('o')), ('ø'..='ø', As('o')),
    ('ù'..='ü', As('u')), ('ý'..='ý', As('y')), ('ÿ'..='ÿ', As('y')),
    // Latin Extended-A
    ('Ā'..='ą', Pairs('A')), ('Ć'..='č', Pairs('C')), ('Ď'..='đ', Pairs('D')),
    ('Ē'..='ě', Pairs('E')), ('Ĝ'..='ģ', Pairs('G')), ('Ĥ'..='ħ', Pairs('H')),
    ('Ĩ'..='ĳ', Pairs('I')), ('Ĳ'..='ĵ', Pairs('J')), ('Ķ'..='ķ', Pairs('K')),
    ('Ĺ'..='ł', Pairs('L')), ('Ń'..='ň', Pairs('N')), ('Ō'..='œ', Pairs('O')),
    ('Œ'..='œ', Pairs('E')), ('Ŕ'..='ř', Pairs('R')), ('Ś'..='š', Pairs('S')),
    ('Ţ'..='ŧ', Pairs('T')), ('Ũ'..='ų', Pairs('U')), ('Ŵ'..='ŵ', Pairs('W')),
    ('Ŷ'..='Ÿ', Pairs('Y')), ('Ź'..='ž', Pairs('Z')),
    // Romanian, pinyin, Vietnamese and Welsh
    ('Ș'..='ș', Pairs('S')), ('Ț'..='ț', Pairs('T')), ('Ǎ'..='ǎ', Pairs('A')),
    ('Ǐ'..='ǐ', Pairs('I')), ('Ǒ'..='ǒ', Pairs('O')), ('Ǔ'..='ǜ', Pairs('U')),
    ('Ơ'..='ơ', Pairs('O')), ('Ư'..='ư', Pairs('U')), ('Ạ'..='ặ', Pairs('A')),
    ('Ẹ'..='ệ', Pairs('E')), ('Ỉ'..='ị', Pairs('I')), ('Ọ'..='ợ', Pairs('O')),
    ('Ụ'..='ự', Pairs('U')), ('Ỳ'..='ỹ', Pairs('Y')), ('Ẁ'..='ẅ', Pairs('W')),
];

/// One row of `SOURCE` in four bytes. Only these reach flash.
#[derive(Clone, Copy)]
struct Rule {
    first: u16,
    /// Twice the number of characters after the first, plus 1 for `Pairs`.
    span: u8,
    plain: u8,
}

#[expect(clippy::indexing_slicing, reason = "evaluated at compile time")]
static RULES: [Rule; SOURCE.len()] = {
    let mut rules = [Rule { first: 0, span: 0, plain: 0 }; SOURCE.len()];
    let mut row = 0;
    while row < SOURCE.len() {
        let (first, last) = (*SOURCE[row].0.start() as u16, *SOURCE[row].0.end() as u16);
        let (plain, in_pairs) = match SOURCE[row].1 {
            As(plain) => (plain, 0),
            Pairs(capital) => (capital, 1),
            Nothing => ('\0', 0),
        };
        assert!(last - first < 128);
        rules[row] = Rule { first, span: 2 * (last - first) as u8 + in_pairs, plain: plain as u8 };
        row += 1;
    }
    rules
};

/// Gives `put` each character of the plain spelling, or a NUL for none. Returns false if there is
/// no plainer spelling.
pub(super) fn respell(character: char, mut put: impl FnMut(char)) -> bool {
    let full_width = u32::from(character).wrapping_sub('！'.into());
    if full_width <= '～' as u32 - '！' as u32 {
        put(char::from(b'!' + full_width as u8));
        return true;
    }
    let mut is_found = false;
    for rule in &RULES {
        let offset = u32::from(character).wrapping_sub(rule.first.into());
        if offset <= u32::from(rule.span / 2) {
            let small = offset as u8 & rule.span & 1;
            put(char::from(rule.plain | small << 5));
            is_found = true;
        }
    }
    is_found
}
