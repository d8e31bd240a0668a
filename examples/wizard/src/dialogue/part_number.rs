//! Helps a user whose part number is not known, such as "TT1628 SOP28" from a shop's label.

use core::fmt;

use super::console::Output;
use super::editor::Line;
use crate::part::{PARTS, Part};
use crate::text::write_items;

/// No known part number is longer than this, even with a space between all its characters.
const MAX_NUMBER_LEN: usize = 13;

/// Names the closest chips, and asks which one it is. Gives the part number that "yes" stands for.
pub fn suggest(out: &mut dyn Output, text: &str) -> Option<Line> {
    let guess = known_number_in(text);
    let is_close = |part: &&Part| {
        let has_same_digits =
            digit_runs(part.type_name).any(|own| digit_runs(text).any(|typed| typed == own));
        has_same_digits && guess.as_ref().is_none_or(|guess| !part.has_number(guess))
    };
    let close = PARTS.iter().filter(is_close);
    let has_close = close.clone().next().is_some();

    match &guess {
        Some(guess) => writeln!(out, "The closest part number that I know is {guess}."),
        None => writeln!(out, "I do not know that chip."),
    }
    if has_close {
        write!(out, "These chips have the same number:{}", Indented(close));
    }
    match &guess {
        Some(guess) => {
            writeln!(out, "Is yours the {guess}? Type yes, or type another part number.")
        }
        None if has_close => {
            writeln!(out, "Which one is yours? If it is not here, try one of them.")
        }
        None => list_all(out),
    }
    guess
}

fn list_all(out: &mut dyn Output) {
    writeln!(out, "These are the ones that I know:");
    for row in PARTS.chunks(7) {
        row.iter().for_each(|part| write!(out, "  {part}"));
        writeln!(out);
    }
    writeln!(out, "Which one is yours? If it is not here, docs/chips.md says what you can try.");
}

/// The longest known part number in `text`, in capitals. One that ends with a word is preferred,
/// so that "TM1629 DIP32" does not give the TM1629D.
fn known_number_in(text: &str) -> Option<Line> {
    let ends = |start| start + 1..=start + MAX_NUMBER_LEN;
    let spans = (0..text.len()).flat_map(|start| ends(start).map(move |end| (start, end)));
    let known = spans.filter_map(|(start, end)| {
        let number = text.get(start..end)?.trim_matches([' ', '-']);
        Part::find(number).map(|_| (number, &text[end..]))
    });
    let (number, _) = known.max_by_key(|(number, rest)| {
        let ends_a_word = !rest.starts_with(char::is_alphanumeric);
        (ends_a_word, number.len())
    })?;
    let letters = number.chars().filter(char::is_ascii_alphanumeric);
    Some(letters.map(|letter| letter.to_ascii_uppercase()).collect())
}

/// "1628" and "28", for "TT1628 SOP28".
fn digit_runs(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| !c.is_ascii_digit()).filter(|run| !run.is_empty())
}

/// Displays some chips on lines of their own.
struct Indented<I>(I);

impl<I: Iterator<Item = &'static Part> + Clone> fmt::Display for Indented<I> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_items(f, self.0.clone())
    }
}
