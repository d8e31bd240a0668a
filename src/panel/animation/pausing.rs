//! A scroll that holds the start of its text, moves, holds the end, and jumps back.

use super::motion::{Motion, Phase, draw_scrolled};
use crate::panel::canvas::Panel;
use crate::panel::digit::Digit;
use crate::panel::pen::Content;
use crate::panel::segments::Segments;

impl Motion {
    pub(super) fn step_pausing(
        &mut self,
        panel: &mut Panel<'_>,
        now_ms: u32,
        text: &dyn Content,
    ) -> bool {
        if panel.place_text(text).is_ok() {
            return self.advance(now_ms, 0);
        }
        let drawn_steps = self.steps;
        let last_step = draw_long(panel, text, drawn_steps);
        let has_ended = if self.phase == Phase::Still {
            // The text has just grown too long. Its start gets a whole pause, counted from now.
            self.timer.start(now_ms);
            false
        } else {
            self.advance(now_ms, last_step)
        };
        if self.phase == Phase::Still {
            self.phase = Phase::AtStart;
        }
        // Text that has shrunk shows its end. It keeps its place, in case it grows again.
        let steps = self.steps.min(last_step);
        if steps != drawn_steps {
            draw_long(panel, text, steps);
        }
        has_ended
    }

    /// Moves on if it is time, and returns whether the cycle has ended.
    fn advance(&mut self, now_ms: u32, last_step: usize) -> bool {
        let period_ms = match self.phase {
            Phase::Moving => self.step_ms,
            _ => self.pause_ms.max(self.step_ms),
        };
        if !self.timer.tick(now_ms, period_ms, self.step_ms) {
            return false;
        }
        if self.steps < last_step {
            self.steps += 1;
        } else if matches!(self.phase, Phase::Still | Phase::AtEnd) {
            (self.steps, self.phase) = (0, Phase::Still);
            return true;
        }
        self.phase = if self.steps < last_step { Phase::Moving } else { Phase::AtEnd };
        false
    }
}

/// Draws text that does not fit. Returns how many steps bring its end into view.
fn draw_long(panel: &mut Panel<'_>, text: &dyn Content, steps: usize) -> usize {
    // Scroll between the full digits. A character that got only as far as a part digit, such as a
    // leading "1", might never be seen.
    let digits = panel.digits;
    let first = digits.iter().position(Digit::is_full).unwrap_or(0);
    let last = digits.iter().rposition(Digit::is_full).unwrap_or(digits.len().saturating_sub(1));

    let pen = draw_scrolled(panel, text, first, steps);
    // A mark at the end of the text is not seen if the last digit has no point. One more step moves
    // the mark to a digit that has one.
    let has_no_point = digits.get(last).is_some_and(|digit| !digit.wired.contains(Segments::DP));
    let is_mark_lost = !pen.can_take_mark && has_no_point;
    pen.position.saturating_add(is_mark_lost.into()).saturating_sub(last.saturating_add(1))
}
