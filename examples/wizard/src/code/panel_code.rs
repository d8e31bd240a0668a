//! Checks that the answers make a panel, and finds its layout.

use ht1628::{Led, Segments};

use super::recipe::Recipe;
use crate::panel_map::PanelMap;
use crate::part::Part;

/// Why there is no layout for the answers as a whole.
pub enum Conflict {
    /// No segment of this digit was seen.
    DarkDigit(usize),
    /// These both light one segment.
    TwoLeds(Led, Led),
    /// One pin would be both a grid and a segment line.
    SharedPin,
    /// The driver cannot describe such a panel.
    Refused,
}

pub struct Code<'a> {
    pub part: &'static Part,
    pub(super) map: &'a PanelMap<'a>,
    pub(super) recipe: Recipe<'a>,
}

impl<'a> Code<'a> {
    pub fn new(part: &'static Part, map: &'a PanelMap<'a>) -> Result<Self, Conflict> {
        let is_dark = |&digit: &usize| map.digit(digit).all(|(_, lit)| lit == Segments::DP);
        if let Some(digit) = (0..map.digits.count).find(is_dark) {
            return Err(Conflict::DarkDigit(digit));
        }
        for digit in 0..map.digits.count {
            for (led, segments) in map.digit(digit) {
                let first = map.digit(digit).find(|(_, others)| others.intersects(segments));
                if let Some((other, _)) = first.filter(|&(other, _)| other != led) {
                    return Err(Conflict::TwoLeds(other, led));
                }
            }
        }
        let part = part.that_drives(map.used()).ok_or(Conflict::SharedPin)?;
        Ok(Self { part, map, recipe: Recipe::shortest(map).ok_or(Conflict::Refused)? })
    }
}
