//! Animations that never block. Each takes the time from a millisecond counter, which may wrap.

use super::Panel;
use super::text::Pen;

/// Text that enters from the right, leaves to the left, and starts again.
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
pub struct Scroll<T> {
    text: T,
    step_ms: u16,
    steps: usize,
    timer: Timer,
}

impl<T: AsRef<str>> Scroll<T> {
    /// Scrolls a `&str` or an owned string by one digit every `step_ms`, or at every step if 0.
    pub const fn new(text: T, step_ms: u16) -> Self {
        Self { text, step_ms, steps: 0, timer: Timer::STOPPED }
    }

    /// Moves on by one digit if it is time, and draws as [`Panel::text`] does. Returns true once
    /// per pass, when the text has just left the panel.
    pub fn step(&mut self, panel: &mut Panel<'_>, now_ms: u32) -> bool {
        let is_first_step = self.timer.since_ms.is_none();
        if self.timer.tick(now_ms, self.step_ms) || is_first_step {
            self.steps = self.steps.wrapping_add(1);
        }
        let start = panel.len().wrapping_sub(self.steps);
        let mut pen = Pen::new(panel, start);
        pen.write(self.text.as_ref());
        let has_left = pen.position as isize <= 0;
        if has_left {
            self.steps = 0;
        }
        has_left
    }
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
///     panel.digits(2..)?.clear();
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
