//! How far a scroll has come, and how its text is drawn there.

use super::timer::Timer;
use crate::panel::canvas::Panel;
use crate::panel::pen::{Content, Pen};
use crate::panel::segments::Segments;

#[derive(Clone, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(super) struct Motion {
    pub(super) style: Style,
    pub(super) step_ms: u16,
    pub(super) pause_ms: u16,
    pub(super) is_still_if_it_fits: bool,
    /// How many digits the text has moved in this cycle.
    pub(super) steps: usize,
    pub(super) phase: Phase,
    pub(super) timer: Timer,
}

/// Where a scroll that pauses at its ends is in its cycle.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(super) enum Phase {
    /// The text has fitted on the panel during all of this cycle.
    Still,
    AtStart,
    Moving,
    AtEnd,
}

/// The function that does one step. It is a pointer, so that firmware links the code for pauses
/// only if it calls `pausing_at_ends`.
#[derive(Clone, Copy, Debug)]
pub(super) struct Style(pub(super) fn(&mut Motion, &mut Panel<'_>, u32, &dyn Content) -> bool);

impl Motion {
    pub(super) const fn new(step_ms: u16) -> Self {
        Self {
            style: Style(Self::step_through),
            step_ms,
            pause_ms: 0,
            is_still_if_it_fits: false,
            steps: 0,
            phase: Phase::Still,
            timer: Timer::STOPPED,
        }
    }

    pub(super) fn restart(&mut self) {
        (self.steps, self.phase, self.timer) = (0, Phase::Still, Timer::STOPPED);
    }

    /// Returns whether a cycle has ended.
    pub(super) fn step(&mut self, panel: &mut Panel<'_>, now_ms: u32, text: &dyn Content) -> bool {
        self.style.0(self, panel, now_ms, text)
    }

    /// The text enters from the right, and leaves to the left.
    fn step_through(&mut self, panel: &mut Panel<'_>, now_ms: u32, text: &dyn Content) -> bool {
        let is_first_step = self.timer.is_stopped();
        if self.timer.tick(now_ms, self.step_ms, self.step_ms) || is_first_step {
            self.steps = self.steps.wrapping_add(1);
        }
        let (start, steps) = (panel.width(), self.steps);
        let has_left = draw_scrolled(panel, text, start, steps).position <= steps;
        if has_left {
            self.steps = 0;
        }
        if self.is_still_if_it_fits && panel.place_text(text).is_err() {
            draw_scrolled(panel, text, start, steps);
        }
        has_left
    }
}

/// Draws `text` from digit `start`, moved left by `steps` digits. Returns the pen, which stands at
/// the end of the text.
pub(super) fn draw_scrolled<'p, 'a>(
    panel: &'p mut Panel<'a>,
    text: &dyn Content,
    start: usize,
    steps: usize,
) -> Pen<'p, 'a> {
    // The last digit needs no mark, because the character after that mark is not yet on the panel.
    let inner_digits = panel.digits.split_last().map_or(&[][..], |(_, inner)| inner);
    let all_have = |marks| inner_digits.iter().all(|digit| digit.wired.intersects(marks));
    let marks = if all_have(Segments::DP) {
        panel.marks()
    } else if all_have(Segments::MARKS) {
        Segments::COLON
    } else {
        Segments::empty()
    };
    let mut pen = Pen::new(panel, marks);
    pen.scrolled_by = steps;
    pen.draw(start, text);
    pen
}

#[cfg(feature = "defmt")]
impl defmt::Format for Style {
    fn format(&self, f: defmt::Formatter<'_>) {
        defmt::write!(f, "Style");
    }
}
