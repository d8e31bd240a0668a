//! Animations that never block. Each takes the time from a millisecond counter, which may wrap.

use core::fmt::{Display, Write};

use super::pen::{Content, Pen};
use super::{Panel, Segments};

/// Text that enters from the right, leaves to the left, and starts again.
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
        Self::of(text, step_ms)
    }

    /// Moves on by one digit if it is time, and draws as [`Panel::text`] does. Returns true once
    /// per pass, when the text has just left the panel.
    pub fn step(&mut self, panel: &mut Panel<'_>, now_ms: u32) -> bool {
        self.motion.step(panel, now_ms, &|pen: &mut Pen<'_, '_>| pen.write(self.text.as_ref()))
    }
}

impl Scroll {
    /// Scrolls text that changes, by one digit every `step_ms`. Give the text to
    /// [`step_with`](Self::step_with).
    pub const fn every(step_ms: u16) -> Self {
        Self::of((), step_ms)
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
    /// // Then, each time round the loop:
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
    const fn of(text: T, step_ms: u16) -> Self {
        let motion =
            Motion { step_ms, steps: 0, is_still_if_it_fits: false, timer: Timer::STOPPED };
        Self { text, motion }
    }

    /// Lets the text stand still whenever [`Panel::text`] can show it whole. A pass takes as long
    /// as if it moved.
    #[must_use]
    pub const fn still_if_it_fits(mut self) -> Self {
        self.motion.is_still_if_it_fits = true;
        self
    }
}

/// How far a scroll has come.
#[derive(Clone, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
struct Motion {
    step_ms: u16,
    steps: usize,
    is_still_if_it_fits: bool,
    timer: Timer,
}

impl Motion {
    fn step(&mut self, panel: &mut Panel<'_>, now_ms: u32, content: &dyn Content) -> bool {
        let is_first_step = self.timer.since_ms.is_none();
        if self.timer.tick(now_ms, self.step_ms) || is_first_step {
            self.steps = self.steps.wrapping_add(1);
        }
        let steps = self.steps;
        let has_left = draw_scrolled(steps, panel, content) <= steps;
        if has_left {
            self.steps = 0;
        }
        if self.is_still_if_it_fits && panel.place_text(content).is_err() {
            draw_scrolled(steps, panel, content);
        }
        has_left
    }
}

/// Returns where the content ends.
fn draw_scrolled(steps: usize, panel: &mut Panel<'_>, content: &dyn Content) -> usize {
    // A mark after the last digit may be missing: what it separates has not come in yet.
    let inner_digits = panel.digits.split_last().map_or(&[][..], |(_, inner)| inner);
    let all_have = |marks| inner_digits.iter().all(|digit| digit.wired.intersects(marks));
    let marks = if all_have(Segments::DP) {
        panel.marks()
    } else if all_have(Segments::MARKS) {
        Segments::COLON
    } else {
        Segments::empty()
    };
    let start = panel.width();
    let mut pen = Pen::new(panel, marks);
    pen.scrolled_by = steps;
    pen.draw(start, content);
    pen.position
}

/// Says when a blinking thing is lit. It starts lit.
///
/// ```
/// # use ht1628::*;
/// # const PANEL: Layout<chip::Ht1628, 4> = layout!(Wiring::common_cathode());
/// # let mut frame = Frame::new();
/// # let (mut panel, now_ms) = (Panel::new(&mut frame, &PANEL), 0);
/// let mut blink = Blink::new(500, 250);
/// // Then, each time round the loop:
/// panel.time(&[12, 34])?;
/// if !blink.step(now_ms) {
///     panel.digits(2..)?.hide();
/// }
/// # Ok::<(), DrawError>(())
/// ```
#[derive(Clone, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Blink {
    lit_ms: u16,
    dark_ms: u16,
    lit: bool,
    timer: Timer,
}

impl Blink {
    /// Lit for `lit_ms`, then dark for `dark_ms`.
    pub const fn new(lit_ms: u16, dark_ms: u16) -> Self {
        Self { lit_ms, dark_ms, lit: true, timer: Timer::STOPPED }
    }

    /// Starts again, lit. Call it on a key press, so that what is being edited shows at once.
    pub fn restart(&mut self) {
        *self = Self::new(self.lit_ms, self.dark_ms);
    }

    /// Moves on if it is time, and returns whether the thing is lit.
    pub fn step(&mut self, now_ms: u32) -> bool {
        let (this_ms, next_ms) =
            if self.lit { (self.lit_ms, self.dark_ms) } else { (self.dark_ms, self.lit_ms) };
        self.lit ^= self.timer.tick(now_ms, this_ms) && next_ms != 0;
        self.lit
    }
}

/// Counts periods from its first tick.
#[derive(Clone, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
struct Timer {
    since_ms: Option<u32>,
}

impl Timer {
    const STOPPED: Self = Self { since_ms: None };

    /// Whether a period has ended. A late call does not slow the rate, and a stall causes no rush.
    fn tick(&mut self, now_ms: u32, period_ms: u16) -> bool {
        let period_ms = u32::from(period_ms);
        let since_ms = self.since_ms.get_or_insert(now_ms);
        let Some(late_ms) = now_ms.wrapping_sub(*since_ms).checked_sub(period_ms) else {
            return false;
        };
        *since_ms = now_ms.wrapping_sub(if late_ms < period_ms { late_ms } else { 0 });
        true
    }
}
