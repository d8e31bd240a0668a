use core::fmt::{Display, Write};

use super::motion::{Motion, Style};
use crate::panel::canvas::Panel;
use crate::panel::pen::Pen;

/// Scrolls text across a panel, without blocking. The text enters from the right, leaves to the
/// left, and starts again. For text that begins on the panel, see
/// [`pausing_at_ends`](Self::pausing_at_ends).
///
/// If some digits have no point, a point in the text takes a digit of its own. It then stays
/// visible while it moves. The same holds for a colon, if some digits have neither a colon nor a
/// point. A digit that cannot show a character stays dark while that character passes.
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
    /// Scrolls a `&str` or an owned string by one digit every `step_ms`. If `step_ms` is 0, the
    /// text moves at every call of [`step`](Self::step).
    pub const fn new(text: T, step_ms: u16) -> Self {
        Self { text, motion: Motion::new(step_ms) }
    }

    /// Draws the text, and moves it by one digit if that is due. Call it in every pass of the main
    /// loop. The characters are those of [`Panel::text`].
    ///
    /// Returns true once at the end of each cycle. A cycle ends when the text has left the panel,
    /// or has jumped back to its start.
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

    /// Like [`step`](Scroll::step), but you give the current text in each call. The scroll keeps
    /// its place when the text changes. This links `core::fmt`.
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
                // Show that something is missing, or the text may end in half a number.
                pen.write("----");
            }
        })
    }
}

impl<T> Scroll<T> {
    /// Keeps the text still whenever [`Panel::text`] can show all of it. A cycle still takes as
    /// long as it would if the text moved.
    #[must_use]
    pub const fn still_if_it_fits(mut self) -> Self {
        self.motion.is_still_if_it_fits = true;
        self
    }

    /// Makes the text pause at its start and at its end. One cycle has four parts:
    ///
    /// - The start of the text stands on the panel for `pause_ms`.
    /// - The text scrolls until its last character is at the right.
    /// - The end of the text stands for `pause_ms`.
    /// - The text jumps back to its start.
    ///
    /// A pause lasts at least `step_ms`. Text that fits on the panel stands still, and its cycle is
    /// one pause. Longer text does not pause on a part digit, such as a leading "1", so every
    /// character can be read.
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

    /// Starts the scroll again from the beginning. Call it when you change to a different text,
    /// such as the next item of a menu.
    pub fn restart(&mut self) {
        self.motion.restart();
    }
}
