//! What a person sees on a panel, in the wizard's words.

use std::collections::BTreeSet;

use ht1628::sim::State;
use ht1628::{Led, Segments};
use ht1628_wizard::simulated::TruePanel;

const SEVEN: Segments = Segments::from_bits_retain(0x017F);
const INNER: Segments = Segments::from_bits_retain(0x7E00);

/// How people differ in what they type.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Style {
    /// Says "2" and "a" where they are true, and names all the rest.
    Thorough,
    /// Names each segment of each digit.
    Pedantic,
    /// Says "2" and "a" where they are true, and "+" for all the rest.
    Lazy,
}

pub const STYLES: [Style; 3] = [Style::Thorough, Style::Pedantic, Style::Lazy];

pub fn has_14_segments(panel: &TruePanel) -> bool {
    (0..panel.digits).any(|digit| panel.segments(digit, |_| true).intersects(INNER))
}

pub fn describe(panel: &TruePanel, state: &State, style: Style, question: &str) -> String {
    // One LED has to be named exactly.
    let style = if question.contains(". LED GR") { Style::Pedantic } else { style };
    let is_lit = |led: Led| state.is_lit(led);
    let mut lit: Vec<_> = (0..panel.digits).map(|digit| panel.segments(digit, is_lit)).collect();
    let mut words = Vec::new();
    if style != Style::Pedantic && panel.leds.iter().filter(|(led, _)| is_lit(*led)).count() > 1 {
        take_patterns(panel, &mut lit, &mut words);
    }
    let patterns = words.len();
    for (number, segments) in (1..).zip(lit) {
        if segments.contains(Segments::COLON) {
            words.push(format!("{number}:"));
        }
        if !(segments - Segments::COLON).is_empty() {
            words.push(format!("{number}{}", letters(segments - Segments::COLON)));
        }
    }
    words.extend(panel.icons(is_lit).into_iter().map(quoted));
    if style == Style::Lazy && words.len() > patterns {
        words.splice(patterns.., ["+".to_owned()]);
    }
    if words.is_empty() { "none".to_owned() } else { words.join(" ") }
}

/// Moves whole digits, and segments that are lit in every digit, from `lit` to `words`.
fn take_patterns(panel: &TruePanel, lit: &mut [Segments], words: &mut Vec<String>) {
    let whole = if has_14_segments(panel) { SEVEN | INNER } else { SEVEN };
    for (number, segments) in (1..).zip(lit.iter_mut()).filter(|(_, lit)| lit.contains(whole)) {
        words.push(format!("{number}"));
        *segments &= Segments::COLON;
    }
    let in_all = lit.iter().copied().reduce(Segments::intersection).unwrap_or_default();
    for segment in in_all - Segments::COLON {
        words.push(letters(segment));
        lit.iter_mut().for_each(|segments| *segments -= segment);
    }
}

fn letters(segments: Segments) -> String {
    segments.iter_names().map(|(name, _)| name.to_lowercase()).collect()
}

/// In quotes, where the help says that a name needs them.
fn quoted(name: &str) -> String {
    let is_plain = name.len() > 2
        && name.starts_with(char::is_alphabetic)
        && !name.contains([' ', ','])
        && !["point", "none", "list", "off", "top", "all", "exit", "dead", "dim"].contains(&name);
    if is_plain { name.to_owned() } else { format!("\"{name}\"") }
}

/// Whether the panel looks as the wizard's `text` says that it should.
///
/// These eyes are poor. They do not see dark LEDs, nor how much of an icon is lit.
pub fn matches_pattern(panel: &TruePanel, state: &State, text: &str) -> bool {
    let lit_marks = |text: &str| -> String {
        text.lines().map(|line| line.replace('.', " ").trim_end().to_owned() + "\n").collect()
    };
    let view = panel.view(state).to_string();
    let digits = lit_marks(view.split("    Icons:").next().unwrap());
    let lit_icons = name_set(panel.icons(|led| state.is_lit(led)));
    let is_all_lit = lit_icons == name_set(panel.icons(|_| true))
        && (0..panel.digits).all(|digit| {
            panel.segments(digit, |led| state.is_lit(led)) == panel.segments(digit, |_| true)
        });
    let list = text.split_once("and no others:").map_or("", |(_, rest)| rest);
    let listed = list.split('"').skip(1).step_by(2).map(str::to_lowercase).collect();
    lit_marks(text).contains(&digits)
        && lit_icons == listed
        && (is_all_lit || !text.contains("should be dark now"))
}

/// The names as the wizard writes them between quotes, but in lower case.
fn name_set(names: Vec<&str>) -> BTreeSet<String> {
    names.iter().map(|name| format!("{name:?}").trim_matches('"').to_lowercase()).collect()
}
