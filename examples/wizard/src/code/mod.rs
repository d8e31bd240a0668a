//! From what each LED is, to a layout and the Rust that says it. No I/O.

mod call;
mod digit;
mod identifier;
mod listing;
mod recipe;
mod rule;

use ht1628::{Panel, Segments};

pub use identifier::are_alike;
pub use listing::{Listing, key_identifier, named_keys};

use crate::leds::LedSet;
use crate::panel_map::PanelMap;
use crate::part::Part;
use recipe::{Recipe, draw};

/// Each segment is lit in other digits of "2347", so no two can be swapped unseen.
const PATTERN_7: &str = "2347568901";
const PATTERN_14: &str = "KMZ4N7R5Y3";

/// Why there is no layout for the answers as a whole.
pub enum Conflict {
    /// No segment of this digit was seen.
    DarkDigit(usize),
    /// One pin would be both a grid and a segment line.
    SharedPin,
    /// The driver cannot describe such a panel.
    Refused,
}

pub struct Code<'a> {
    pub part: &'static Part,
    map: &'a PanelMap<'a>,
    recipe: Recipe<'a>,
}

impl<'a> Code<'a> {
    pub fn new(part: &'static Part, map: &'a PanelMap<'a>) -> Result<Self, Conflict> {
        let is_dark = |&digit: &usize| map.digit(digit).all(|(_, lit)| lit == Segments::DP);
        if let Some(digit) = (0..map.digits.count).find(is_dark) {
            return Err(Conflict::DarkDigit(digit));
        }
        let part = part.that_drives(map.used()).ok_or(Conflict::SharedPin)?;
        Ok(Self { part, map, recipe: Recipe::shortest(map).ok_or(Conflict::Refused)? })
    }

    /// The LEDs of a test pattern, as the driver draws it through the layout: a character on each
    /// digit, and every point, colon and icon.
    pub fn test_pattern(&self) -> LedSet {
        let Some(layout) = self.recipe.layout() else { return LedSet::default() };
        let text = if self.map.digits.have_14_segments { PATTERN_14 } else { PATTERN_7 };
        draw(&layout, |mut panel| {
            for (index, character) in (0..self.map.digits.count).zip(text.chars().cycle()) {
                if let Ok(digit) = panel.digits(index..=index) {
                    draw_with_marks(digit, character);
                }
            }
            for led in self.map.icons().flat_map(|(_, leds)| leds.iter()) {
                _ = panel.icon(led, true);
            }
        })
    }
}

fn draw_with_marks(mut digit: Panel<'_>, character: char) {
    if write!(digit, "{character}").is_err() {
        // A part digit that cannot form the character shows all that it has.
        _ = digit.segments(&[Segments::all()]);
    }
    // Not every digit has these.
    _ = digit.point(0, true);
    _ = digit.colon(true);
}
