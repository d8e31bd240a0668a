//! The English that the wizard knows. Letter case makes no difference.

use ht1628::Segments;

pub const YES: &[&str] = &["yes", "y", "yeah", "yep", "ok", "okay", "correct"];
pub const NO: &[&str] = &["no", "n", "nope", "nah", "wrong"];

/// These leave a key out. The list is shorter than [`NOTHING`], because a key can be called "off".
pub const NO_KEY: &[&str] = &["none", "nothing", "no"];

#[rustfmt::skip]
pub const NOTHING: &[&str] = &[
    "none", "nothing", "no", "not", "nope", "nah", "nil", "null", "nada", "n/a", "na", "-", "--",
    "off", "blank", "dark", "black", "empty", "unlit", "skip",
];

/// These add nothing, as in "all of digit 2 is lit".
#[rustfmt::skip]
pub const FILLERS: &[&str] = &[
    "&", "all", "and", "are", "at", "each", "entire", "every", "everything", "has", "i", "in",
    "is", "it", "it's", "just", "lit", "of", "on", "only", "see", "seg", "segment", "segments",
    "still", "the", "whole", "with",
];

pub const DIGIT: &[&str] = &["digits", "digit", "dig", "#"];
/// After a number, these make it a count.
pub const COUNTED: &[&str] = &["digit", "digits", "segments", "leds", "lamps", "icons"];
pub const TO: &[&str] = &["to", "through", "thru", "-"];
pub const EXCEPT: &[&str] = &["but", "except", "without", "missing"];
pub const POINT: &[&str] = &[".", "point", "points", "dot", "dots", "decimal", "period"];
pub const FAINT: &[&str] =
    &["faint", "faintly", "dim", "dimly", "ghost", "ghosting", "glow", "glows", "weak", "weakly"];

pub const LEFT: &[&str] = &["left", "leftmost"];
pub const RIGHT: &[&str] = &["right", "rightmost", "last"];
pub const TOP: &[&str] = &["top", "upper"];
pub const MIDDLE: &[&str] = &["middle", "centre", "center"];
pub const BOTTOM: &[&str] = &["bottom", "lower"];

/// The first is 0.
pub const NUMBERS: &[&str] =
    &["zero", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten"];
/// The first is 1.
pub const ORDINALS: &[&str] =
    &["first", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth"];

/// Longer names come first, so that "dp" is not read as "d".
pub const SEGMENT_NAMES: [(&str, Segments); 16] = [
    ("dp", Segments::DP),
    ("g1", Segments::G1),
    ("g2", Segments::G2),
    ("a", Segments::A),
    ("b", Segments::B),
    ("c", Segments::C),
    ("d", Segments::D),
    ("e", Segments::E),
    ("f", Segments::F),
    ("g", Segments::G),
    ("h", Segments::H),
    ("j", Segments::J),
    ("k", Segments::K),
    ("l", Segments::L),
    ("m", Segments::M),
    ("n", Segments::N),
];

/// What panels often show. The user is asked about any other new name, as it may be a slip.
#[rustfmt::skip]
const USUAL_ICONS: &[&str] = &[
    "alarm", "am", "apps", "auto", "battery", "bell", "blue", "bluetooth", "cd", "clock", "cool",
    "disc", "dolby", "dts", "dvd", "eco", "fan", "filter", "fm", "green", "hd", "hdmi", "heat",
    "lan", "lock", "mail", "mute", "pause", "play", "pm", "power", "rec", "red", "repeat", "sd",
    "setup", "sleep", "standby", "timer", "tv", "usb", "vcd", "video", "wifi", "wlan",
];
/// These count as usual names only when more follows, as in "led1".
const KINDS_OF_ICON: &[&str] = &["bar", "icon", "lamp", "led", "level"];

pub fn is_any_of(text: &str, words: &[&str]) -> bool {
    position(text, words).is_some()
}

pub fn position(text: &str, words: &[&str]) -> Option<usize> {
    words.iter().position(|word| word.eq_ignore_ascii_case(text))
}

/// Whether `name` is, or starts with, a word that can only be meant as the name of an icon.
pub fn is_usual_icon(name: &str) -> bool {
    let stem = name.split(['_', '-']).next().unwrap_or(name);
    let stem = stem.trim_end_matches(|c: char| c.is_ascii_digit());
    is_any_of(stem, USUAL_ICONS) || stem != name && is_any_of(stem, KINDS_OF_ICON)
}

/// "2" or "two".
pub fn number(word: &str) -> Option<usize> {
    word.parse().ok().or_else(|| position(word, NUMBERS))
}
