use core::fmt;

use heapless::Vec;

use crate::leds::LedSet;
use crate::panel_map::{MAX_DIGITS, PanelMap, SegmentNames};
use crate::picture::{DigitView, Picture};
use crate::survey::Survey;

/// Displays how the test pattern should look, and asks if it does.
pub struct Expected<'a> {
    pub survey: &'a Survey<'a>,
    pub map: &'a PanelMap<'a>,
    pub lit: LedSet,
}

impl fmt::Display for Expected<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { map, lit, .. } = *self;
        let view = |digit| DigitView {
            wired: map.segments_among(digit, map.used()),
            lit: map.segments_among(digit, lit),
        };
        let digits: Vec<_, MAX_DIGITS> = (0..map.digits.count).map(view).collect();
        writeln!(f, "This is a test pattern, drawn through the layout that I found.")?;
        write!(f, "{}", Picture(&digits))?;
        if !digits.is_empty() {
            writeln!(f, "In this drawing . is a dark LED, and every other mark is a lit one.")?;
        }
        self.write_missing_segments(f)?;
        let (marks, also) = if digits.is_empty() { ("", "") } else { ("point, colon, ", " too") };
        writeln!(f, "Every {marks}icon and lamp on the panel should be lit{also}.")?;
        f.write_str("Is all of that right? Type yes or no.")
    }
}

impl Expected<'_> {
    /// One line for all the digits that lack the same segments, and then where to look for those.
    fn write_missing_segments(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { survey, map, .. } = *self;
        let part_digits = (0..map.digits.count).filter(|&digit| !map.missing(digit).is_empty());
        for digit in part_digits {
            let missing = map.missing(digit);
            let alike = (1..=map.digits.count).filter(|number| map.missing(number - 1) == missing);
            if alike.clone().next() == Some(digit + 1) {
                writeln!(
                    f,
                    "I found no {} in {}.",
                    SegmentNames(missing),
                    Numbered("digit", alike)
                )?;
            }
        }
        let steps = survey.suspects(map);
        if let Some(first) = steps.clone().next() {
            let steps = Numbered("step", steps);
            writeln!(f, "If that is wrong, look at {steps} again.")?;
            writeln!(f, "For step {first}, type redo {first}.")?;
        }
        Ok(())
    }
}

/// Displays as "step 3" or "steps 3, 5 and 8".
struct Numbered<I>(&'static str, I);

impl<I: Iterator<Item = usize> + Clone> fmt::Display for Numbered<I> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self(noun, numbers) = self;
        let count = numbers.clone().count();
        write!(f, "{noun}{}", if count == 1 { "" } else { "s" })?;
        for (place, number) in (1..).zip(numbers.clone()) {
            match place {
                1 => write!(f, " {number}")?,
                _ if place == count => write!(f, " and {number}")?,
                _ => write!(f, ", {number}")?,
            }
        }
        Ok(())
    }
}
