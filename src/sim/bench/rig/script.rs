//! The methods with which a test presses keys and reads the panel.

use std::string::String;

use super::Rig;
use crate::keys::{Key, KeySet};
use crate::led::Led;
use crate::sim::bench::board::Reset;
use crate::sim::bench::contacts::NS_PER_MS;
use crate::sim::bench::{NoSuchKey, Simulator};

/// How long a tap lasts, and the gap between quick taps.
const TAP_MS: u32 = 100;
/// The pause after the last release. A button that counts taps reports its click only when no
/// further tap can follow, so the pause must be longer than that wait.
const PAUSE_MS: u32 = 400;

/// # Acting
///
/// In these methods, `keys` can be one [`Key`], an array of keys or a [`KeySet`].
impl<F> Rig<'_, F> {
    /// Runs the loop for `ms` of simulated time.
    #[track_caller]
    pub fn run(&mut self, ms: u32) {
        self.run_until(self.sim.now_ns().saturating_add(u64::from(ms) * NS_PER_MS));
    }

    /// Holds `keys` down for `ms`, and releases them. Then runs the loop for another 400 ms, so
    /// that a delayed click can arrive.
    #[track_caller]
    pub fn hold(&mut self, keys: impl Into<KeySet>, ms: u32) {
        self.stroke(keys.into(), ms, PAUSE_MS);
    }

    /// [Holds](Self::hold) `keys` down for 100 ms, and then pauses for 400 ms. Because of that
    /// pause, two calls give two single clicks. For a double click, use
    /// [`multi_tap`](Self::multi_tap).
    #[track_caller]
    pub fn tap(&mut self, keys: impl Into<KeySet>) {
        self.hold(keys, TAP_MS);
    }

    /// Makes `count` taps on `keys`, with 100 ms between the taps. Then pauses for 400 ms. A
    /// `count` of 2 makes a double click.
    #[track_caller]
    pub fn multi_tap(&mut self, keys: impl Into<KeySet>, count: u32) {
        let keys = keys.into();
        for tap in 1..=count {
            self.stroke(keys, TAP_MS, if tap < count { TAP_MS } else { PAUSE_MS });
        }
    }

    /// Presses `keys`. They stay down until you [`release`](Self::release) them. No time passes, so
    /// call [`run`](Self::run) to let the firmware see them.
    #[track_caller]
    pub fn press(&mut self, keys: impl Into<KeySet>) {
        self.move_keys(keys.into(), Simulator::press);
    }

    /// Releases `keys`. No time passes.
    #[track_caller]
    pub fn release(&mut self, keys: impl Into<KeySet>) {
        self.move_keys(keys.into(), Simulator::release);
    }

    /// Cuts the power, and starts both the chip and the firmware again. The rig calls `init` on a
    /// new driver, gives that driver to your `start` function, and runs the first pass.
    ///
    /// Keys that are down stay down. To hold a key at power-on, [`press`](Self::press) it before
    /// you call this.
    #[track_caller]
    pub fn restart(&mut self) {
        let logged = self.log_len();
        self.sim.board().reset(self.sim.chip, Reset::WithHost, true);
        self.powered_ns = self.sim.now_ns();
        self.firmware = (self.start)(&self.sim);
        self.check_log_from(logged);
        self.pass();
    }

    #[track_caller]
    fn stroke(&mut self, keys: KeySet, down_ms: u32, up_ms: u32) {
        self.press(keys);
        self.run(down_ms);
        self.release(keys);
        self.run(up_ms);
    }

    #[track_caller]
    fn move_keys(&self, keys: KeySet, act: fn(&Simulator, Key) -> Result<(), NoSuchKey>) {
        if let Err(error) = keys.iter().try_for_each(|key| act(&self.sim, key)) {
            self.fail(format_args!("{error}"));
        }
    }
}

/// # Looking
impl<F> Rig<'_, F> {
    /// Fails the test unless the digits show `text`.
    ///
    /// Any text that lights the same segments matches: on seven segments, "SEt" and "5Et" are
    /// equal. Write a right-aligned number with its leading spaces, such as `"  42"`.
    ///
    /// The rig reads the LEDs through your own layout. So it cannot tell whether that layout
    /// matches your real panel.
    #[track_caller]
    pub fn expect(&self, text: &str) {
        let state = self.sim.state();
        if !self.layout.shows(&state, text) {
            let (seen, picture) = (self.text(), self.layout.picture(&state));
            self.fail(format_args!("the panel shows {seen:?}, not {text:?}: {picture}"));
        }
    }

    /// What the digits show, as [`Screen::text`](crate::sim::Screen::text) reads it.
    pub fn text(&self) -> String {
        self.layout.text(&self.sim.state())
    }

    /// Whether an icon, or any other LED, is lit.
    pub fn is_lit(&self, icon: impl Into<Led>) -> bool {
        self.sim.state().is_lit(icon.into())
    }

    /// The time that your firmware gets: the milliseconds since the latest power-on. It wraps at
    /// the end of the range of `u32`.
    pub fn now_ms(&self) -> u32 {
        ((self.sim.now_ns() - self.powered_ns) / NS_PER_MS) as u32
    }
}
