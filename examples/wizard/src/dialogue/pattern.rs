//! Says how a test pattern should look.

use core::fmt;

use heapless::Vec;

use crate::leds::{LedSet, Probe};
use crate::panel_map::{MAX_DIGITS, Name, PanelMap, SegmentNames, ShortName, Thing};
use crate::patterns::Patterns;
use crate::picture::{DigitView, Picture, lit_dots};
use crate::survey::Survey;
use crate::text::{Numbered, write_items};

/// Displays one test pattern, and asks if the panel matches it.
pub struct Expected<'a> {
    pub survey: &'a Survey<'a>,
    pub patterns: &'a Patterns<'a>,
    pub index: usize,
}

impl fmt::Display for Expected<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { patterns, index, .. } = *self;
        let map = patterns.map;
        let lit = patterns.leds(index).without(map.dead);
        writeln!(f, "This is test pattern {} of {}.", index + 1, patterns.count)?;
        let view = |digit| DigitView {
            wired: map.segments_among(digit, map.used()),
            lit: map.segments_among(digit, lit),
            lit_dots: lit_dots(map.leds_of(Thing::Colon(digit)), |led| lit.contains(led)),
        };
        let digits: Vec<_, MAX_DIGITS> = (0..map.digits.count).map(view).collect();
        write!(f, "{}", Picture(&digits))?;
        let has_half_a_colon = digits.iter().any(DigitView::has_one_dot_lit);
        if has_half_a_colon || digits.iter().any(|digit| digit.wired != digit.lit) {
            writeln!(f, "In this drawing . is a dark LED, and every other mark is a lit one.")?;
        }
        if has_half_a_colon {
            writeln!(f, "Where a colon has two LEDs, only one of them is on.")?;
            writeln!(f, "On your panel, that can be the upper dot or the lower dot.")?;
        }
        write_icons(f, map, lit)?;
        if index == 0 {
            writeln!(f, "No segment, point or icon should be dark now, unless its LED is dead.")?;
            MissingSegments { map, verb: "I found" }.fmt(f)?;
            self.write_advice(f)?;
        }
        f.write_str("Is all of that right? Type yes or no, or name one thing that is wrong.")
    }
}

impl Expected<'_> {
    /// What to do if the digits do have the segments that were not found.
    fn write_advice(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let map = self.patterns.map;
        let steps = self.survey.suspects(map);
        if let Some(first) = steps.clone().next() {
            writeln!(f, "If your panel does have such a segment, an answer may be wrong.")?;
            writeln!(f, "In that case, look at {} again.", Numbered("step", steps))?;
            writeln!(f, "To change step {first}, type redo {first}.")?;
            if map.gaps().next().is_none() {
                writeln!(f, "If your answers are right, an LED may be dead. I cannot tell which.")?;
            }
        }
        for (led, thing) in map.gaps() {
            let Thing::Segments(digit, segments) = thing else { continue };
            let (led, name) = (Probe::Led(led), ShortName(digit, segments));
            writeln!(f, "Or {led} is dead. To have it in the layout anyway, type: {name} dead")?;
        }
        Ok(())
    }
}

fn write_icons(f: &mut fmt::Formatter<'_>, map: &PanelMap<'_>, lit: LedSet) -> fmt::Result {
    let is_lit = |leds: LedSet| leds.without(lit) != leds;
    let mut icons = map.icons().filter(|&(_, leds)| is_lit(leds));
    if icons.clone().next().is_none() {
        writeln!(f, "No icon or lamp should be lit.")?;
    } else {
        f.write_str("These icons should be lit, and no others:")?;
        write_items(f, icons.clone().map(|(name, _)| Quoted(name)))?;
    }
    if icons.any(|(_, leds)| leds.iter().count() > 1) {
        writeln!(f, "Where an icon has several LEDs, only one of them is on.")?;
    }
    Ok(())
}

struct Quoted<'a>(Name<'a>);

impl fmt::Display for Quoted<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?}", self.0.0)
    }
}

/// Displays one line for all the digits that lack the same segments.
pub struct MissingSegments<'a> {
    pub map: &'a PanelMap<'a>,
    /// How each line starts.
    pub verb: &'static str,
}

impl fmt::Display for MissingSegments<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { map, verb } = self;
        for digit in (0..map.digits.count).filter(|&digit| !map.missing(digit).is_empty()) {
            let missing = map.missing(digit);
            let alike = (1..=map.digits.count).filter(|number| map.missing(number - 1) == missing);
            if alike.clone().next() == Some(digit + 1) {
                let (segments, digits) = (SegmentNames(missing), Numbered("digit", alike));
                writeln!(f, "{verb} no {segments} in {digits}.")?;
            }
        }
        Ok(())
    }
}
