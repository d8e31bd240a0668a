//! The 7- and 14-segment fonts. Only the packed tables reach flash, and each only if it is used.

use super::segments::Segments;

/// Each character with its segments on 7 and on 14, as [`Segments::named`] reads them.
#[rustfmt::skip]
const SHAPES: [(char, &str, &str); GLYPHS] = [
    (' ', "", ""),                 ('!', "b.", "j."),             ('"', "bf", "fj"),
    ('#', "bcefg", "bcdgjm"),      ('$', "acdfg", "acdfgjm"),     ('%', "beg", "cfkn"),
    ('&', "abdefg", "ade1hkl"),    ('\'', "f", "j"),              ('(', "adef", "kl"),
    (')', "abcd", "hn"),           ('*', "abfg", "ghjklmn"),      ('+', "efg", "gjm"),
    (',', "cd", "n"),              ('-', "g", "g"),               ('.', "d", "d"),
    ('/', "beg", "kn"),            ('0', "abcdef", "abcdefkn"),   ('1', "bc", "bc"),
    ('2', "abdeg", "abdeg"),       ('3', "abcdg", "abcd2"),       ('4', "bcfg", "bcfg"),
    ('5', "acdfg", "acdfg"),       ('6', "acdefg", "acdefg"),     ('7', "abc", "abc"),
    ('8', "abcdefg", "abcdefg"),   ('9', "abcdfg", "abcdfg"),     (':', "ad", "ad"),
    (';', "acd", "an"),            ('<', "deg", "dkn"),           ('=', "dg", "dg"),
    ('>', "cdg", "dhl"),           ('?', "abeg", "ab2m"),         ('@', "abcdeg", "abdef2j"),
    ('A', "abcefg", "abcefg"),     ('B', "cdefg", "abcd2jm"),     ('C', "adef", "adef"),
    ('D', "bcdeg", "abcdjm"),      ('E', "adefg", "adef1"),       ('F', "aefg", "aef1"),
    ('G', "acdef", "acdef2"),      ('H', "bcefg", "bcefg"),       ('I', "ef", "adjm"),
    ('J', "bcde", "bcde"),         ('K', "acefg", "ef1kl"),       ('L', "def", "def"),
    ('M', "aceg", "bcefhk"),       ('N', "abcef", "bcefhl"),      ('O', "abcdef", "abcdef"),
    ('P', "abefg", "abefg"),       ('Q', "abcfg", "abcdefl"),     ('R', "eg", "abefgl"),
    ('S', "acdfg", "acd2h"),       ('T', "defg", "ajm"),          ('U', "bcdef", "bcdef"),
    ('V', "bcdef", "efkn"),        ('W', "bdfg", "bcefln"),       ('X', "bcefg", "hkln"),
    ('Y', "bcdfg", "hkm"),         ('Z', "abdeg", "adkn"),        ('[', "adef", "adef"),
    ('\\', "cfg", "hl"),           (']', "abcd", "abcd"),         ('^', "abf", "ln"),
    ('_', "d", "d"),               ('`', "b", "h"),               ('a', "abcdeg", "de1m"),
    ('b', "cdefg", "cdefg"),       ('c', "deg", "deg"),           ('d', "bcdeg", "bcdeg"),
    ('e', "abdefg", "de1n"),       ('f', "aefg", "gkm"),          ('g', "abcdfg", "bcd2k"),
    ('h', "cefg", "cefg"),         ('i', "e", "m"),               ('j', "cd", "bcd"),
    ('k', "acefg", "jklm"),        ('l', "ef", "jm"),             ('m', "aceg", "cegm"),
    ('n', "ceg", "ceg"),           ('o', "cdeg", "cdeg"),         ('p', "abefg", "aef1k"),
    ('q', "abcfg", "abc2h"),       ('r', "eg", "e1"),             ('s', "acdfg", "d2l"),
    ('t', "defg", "def1"),         ('u', "cde", "cde"),           ('v', "cde", "en"),
    ('w', "bdfg", "celn"),         ('x', "bcefg", "hkln"),        ('y', "bcdfg", "bcd2j"),
    ('z', "abdeg", "d1n"),         ('{', "bcg", "ad1hn"),         ('|', "ef", "jm"),
    ('}', "efg", "ad2kl"),         ('~', "a", "a"),               ('°', "abfg", "abfg"),
    ('\u{FFFD}', "adg", "adg"),
];

const GLYPHS: usize = 97;
const DEGREE: usize = 95;
const FALLBACK: usize = 96;

pub(super) type WideFont = [Segments; GLYPHS];

#[expect(clippy::indexing_slicing, reason = "evaluated at compile time")]
const PACKED: ([u8; GLYPHS], WideFont) = {
    let mut fonts = ([0; GLYPHS], [Segments::empty(); GLYPHS]);
    let mut row = 0;
    while row < GLYPHS {
        let (character, seven, fourteen) = SHAPES[row];
        assert!(index(character) == row, "the font is out of order");
        fonts.0[row] = Segments::named(seven.as_bytes()).bits() as u8;
        fonts.1[row] = Segments::named(fourteen.as_bytes());
        row += 1;
    }
    fonts
};

static SEVEN: [u8; GLYPHS] = PACKED.0;
pub(super) static FOURTEEN: WideFont = PACKED.1;

const fn index(character: char) -> usize {
    match character {
        ' '..='~' => character as usize - ' ' as usize,
        '°' => DEGREE,
        _ => FALLBACK,
    }
}

pub(super) fn has(character: char) -> bool {
    matches!(character, ' '..='~' | '°')
}

/// The 7-segment glyph. It has only `G1` for the middle bar.
pub(super) fn seven(character: char) -> Segments {
    Segments::from_bits_retain(SEVEN.get(index(character)).copied().unwrap_or(0).into())
}

/// The caller supplies [`FOURTEEN`], so that only a layout that needs it links it.
pub(super) fn fourteen(font: &WideFont, character: char) -> Segments {
    font.get(index(character)).copied().unwrap_or_default()
}
