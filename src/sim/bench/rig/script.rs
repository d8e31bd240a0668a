//! What a test does at the panel, as a person would, and what it sees.

use std::string::String;

use super::Rig;
use crate::keys::{Key, KeySet};
use crate::led::Led;
use crate::sim::bench::board::Reset;
use crate::sim::bench::contacts::NS_PER_MS;
use crate::sim::bench::{NoSuchKey, Simulator};

/// How long a tap lasts, and the gap between quick taps.
const TAP_MS: u32 = 100;
/// Long enough for the click that waits out a double click, with the default times.
const PAUSE_MS: u32 = 400;

/// # Acting
///
/// `keys` is a [`Key`], an array of keys or a [`KeySet`].
impl<F> Rig<'_, F> {
    /// Runs the loop for `ms` of simulated time.
    #[track_caller]
    pub fn run(&mut self, ms: u32) {
        self.run_until(self.sim.now_ns().saturating_add(u64::from(ms) * NS_PER_MS));
    }

    /// Holds `keys` for `ms`, lets go, and pauses for 400 ms so that any click arrives.
    #[track_caller]
    pub fn hold(&mut self, keys: impl Into<KeySet>, ms: u32) {
        self.stroke(keys.into(), ms, PAUSE_MS);
    }

    /// [Holds](Self::hold) `keys` for 100 ms. Two calls give two clicks, and no double click.
    #[track_caller]
    pub fn tap(&mut self, keys: impl Into<KeySet>) {
        self.hold(keys, TAP_MS);
    }

    /// Taps `count` times, with 100 ms between the taps, and then pauses: 2 is a double click.
    #[track_caller]
    pub fn multi_tap(&mut self, keys: impl Into<KeySet>, count: u32) {
        let keys = keys.into();
        for tap in 1..=count {
            self.stroke(keys, TAP_MS, if tap < count { TAP_MS } else { PAUSE_MS });
        }
    }

    /// Puts `keys` down and leaves them there. No time passes.
    #[track_caller]
    pub fn press(&mut self, keys: impl Into<KeySet>) {
        self.move_keys(keys.into(), Simulator::press);
    }

    /// Lets `keys` go. No time passes.
    #[track_caller]
    pub fn release(&mut self, keys: impl Into<KeySet>) {
        self.move_keys(keys.into(), Simulator::release);
    }

    /// Cuts the power, and starts the chip and the firmware again. Keys that are down stay down, so
    /// [`press`](Self::press) one first to hold it at power-on.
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
    /// Fails the test unless the digits show `text`, in any spelling that lights the same
    /// segments. Write a right-aligned number with its leading spaces.
    ///
    /// It reads the LEDs through the rig's layout, so it cannot find a layout that is wrong.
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

    /// Whether an icon, or any other LED, shines.
    pub fn is_lit(&self, icon: impl Into<Led>) -> bool {
        self.sim.state().is_lit(icon.into())
    }

    /// The firmware's clock: the milliseconds since power-on, which wrap.
    pub fn now_ms(&self) -> u32 {
        ((self.sim.now_ns() - self.powered_ns) / NS_PER_MS) as u32
    }
}
