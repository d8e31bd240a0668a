use core::fmt;

use heapless::Vec;

use crate::leds::LedSet;
use crate::panel_map::{MAX_DIGITS, PanelMap, SegmentNames};
use crate::picture::{DigitView, Picture};

/// Displays how the test pattern should look, and asks if it does.
pub struct Expected<'a> {
    pub map: &'a PanelMap<'a>,
    pub lit: LedSet,
}

impl fmt::Display for Expected<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { map, lit } = *self;
        let view = |digit| DigitView {
            wired: map.segments_among(digit, map.used()),
            lit: map.segments_among(digit, lit),
        };
        let digits: Vec<_, MAX_DIGITS> = (0..map.digits.count).map(view).collect();
        writeln!(f, "This is a test pattern, drawn through the layout that I found.")?;
        write!(f, "{}", Picture(&digits))?;
        for (number, digit) in (1..).zip(&digits) {
            let missing = map.digits.strokes() - digit.wired;
            if !missing.is_empty() {
                writeln!(f, "Digit {number} has no {}.", SegmentNames(missing))?;
            }
        }
        let (marks, also) = if digits.is_empty() { ("", "") } else { ("point, colon, ", " too") };
        writeln!(f, "Every {marks}icon and lamp on the panel should be lit{also}.")?;
        f.write_str("Is all of that right? Type yes or no.")
    }
}
