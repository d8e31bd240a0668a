use core::fmt::{Display, Write};

use super::motion::{Motion, Style};
use crate::panel::canvas::Panel;
use crate::panel::pen::Pen;

/// Text that enters from the right, leaves to the left, and starts again. With
/// [`pausing_at_ends`](Self::pausing_at_ends), it is read from its start instead.
///
/// Unless the panel has a point after every digit, a point takes a digit of its own, so that it is
/// never lost on the way. So does a colon. A part digit stays dark for a character that it
/// cannot form.
///
/// ```
/// # use ht1628::*;
/// # const PANEL: Layout<chip::Ht1628, 4> = layout!(Wiring::common_cathode());
/// # let mut frame = Frame::new();
/// # let mut panel = Panel::new(&mut frame, &PANEL);
/// let mut scroll = Scroll::new("HELLO THERE", 250);
/// # let mut now_ms = 0;
/// while !scroll.step(&mut panel, now_ms) {
///     // flush, read keys, do other work
///     # now_ms += 10;
/// }
/// ```
#[derive(Clone, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Scroll<T = ()> {
    text: T,
    motion: Motion,
}

impl<T: AsRef<str>> Scroll<T> {
    /// Scrolls a `&str` or an owned string by one digit every `step_ms`, or at every step if 0.
    pub const fn new(text: T, step_ms: u16) -> Self {
        Self { text, motion: Motion::new(step_ms) }
    }

    /// Moves on by one digit if it is time, and draws as [`Panel::text`] does. Returns true once
    /// per cycle, when the text has just left the panel, or has jumped back to its start.
    pub fn step(&mut self, panel: &mut Panel<'_>, now_ms: u32) -> bool {
        self.motion.step(panel, now_ms, &|pen: &mut Pen<'_, '_>| pen.write(self.text.as_ref()))
    }
}

impl Scroll {
    /// Scrolls text that changes, by one digit every `step_ms`. Give the text to
    /// [`step_with`](Self::step_with).
    pub const fn every(step_ms: u16) -> Self {
        Self { text: (), motion: Motion::new(step_ms) }
    }

    /// As [`step`](Scroll::step), with the text as it is now. The scroll keeps its place when the
    /// text changes. This links `core::fmt`.
    ///
    /// ```
    /// # use ht1628::*;
    /// # const PANEL: Layout<chip::Ht1628, 4> = layout!(Wiring::common_cathode());
    /// # let mut frame = Frame::new();
    /// # let (mut panel, now_ms, tenths) = (Panel::new(&mut frame, &PANEL), 0, 635);
    /// let mut scroll = Scroll::every(250);
    /// // Then, in each pass:
    /// scroll.step_with(&mut panel, now_ms, format_args!("HEAt {}°C", Fixed::new(tenths, 1)));
    /// ```
    pub fn step_with(&mut self, panel: &mut Panel<'_>, now_ms: u32, text: impl Display) -> bool {
        self.motion.step(panel, now_ms, &|pen: &mut Pen<'_, '_>| {
            if write!(pen, "{text}").is_err() {
                // What is missing may be the end of a number.
                pen.write("----");
            }
        })
    }
}

impl<T> Scroll<T> {
    /// Lets the text stand still whenever [`Panel::text`] can show it whole. A cycle takes as long
    /// as if it moved.
    #[must_use]
    pub const fn still_if_it_fits(mut self) -> Self {
        self.motion.is_still_if_it_fits = true;
        self
    }

    /// Shows the text from its start: holds its first character at the left for `pause_ms`, scrolls
    /// until its last is at the right, holds that for `pause_ms`, and jumps back, which ends a
    /// cycle. A pause lasts at least one step.
    ///
    /// Text that [`Panel::text`] can show whole stands still, and its cycle is one pause. Other
    /// text starts and ends clear of any part digit, so that every character is seen.
    ///
    /// ```
    /// # use ht1628::*;
    /// # const PANEL: Layout<chip::Ht1628, 4> = layout!(Wiring::common_cathode());
    /// # let mut frame = Frame::new();
    /// # let mut panel = Panel::new(&mut frame, &PANEL);
    /// let mut scroll = Scroll::new("HELLO", 250).pausing_at_ends(1_000);
    /// assert!(!scroll.step(&mut panel, 0)); // "HELL"
    /// assert!(!scroll.step(&mut panel, 1_000)); // "ELLO"
    /// assert!(scroll.step(&mut panel, 2_000)); // "HELL"
    /// ```
    #[must_use]
    pub const fn pausing_at_ends(mut self, pause_ms: u16) -> Self {
        self.motion.style = Style(Motion::step_pausing);
        self.motion.pause_ms = pause_ms;
        self
    }

    /// Makes the next step a first one. Call it when the text becomes another, such as the next
    /// item of a menu.
    pub fn restart(&mut self) {
        self.motion.restart();
    }
}
