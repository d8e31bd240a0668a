//! Plays fingers and faults to firmware, and says which promises it broke.

use std::collections::{BTreeSet, HashMap};
use std::ops::Range;

use ht1628::sim::{Model, Simulator};
use ht1628::{Action, Key};

use crate::noise::{Glitch, NextGlitch};

const KEY_READ_CLOCKS: u64 = 48;
/// Mode, data setting, address, 14 bytes and display control.
const REFRESH_CLOCKS: u64 = 8 * 18;
const RECOVERY_MS: u32 = 1_300;
/// A touch is quiet if no fault comes this near to it.
const QUIET_MS: u32 = 400;

#[derive(Clone, Copy, Debug)]
pub enum Fault {
    Unplugged,
    UnpluggedWithPullUp,
    /// At the end of its time.
    Reset,
    /// In the first scan after its time.
    Glitch(Glitch),
}

/// Times count from the first pass.
#[derive(Clone, Debug)]
pub struct Weather {
    pub poll_ms: u32,
    /// What the firmware's clock says at the first pass.
    pub clock_ms: u32,
    pub touches: Vec<(Key, Range<u32>)>,
    pub faults: Vec<(Fault, Range<u32>)>,
}

/// What firmware did in one pass: its key actions, and the RAM that it drew for the next.
pub struct Pass {
    pub actions: Vec<(Key, Action)>,
    pub drawn: Vec<u8>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Broken {
    PressWithoutTouch,
    TwoPressesInOneHold,
    ClickUnderFinger,
    UnpairedRelease,
    LostPress,
    WrongPicture,
    TooManyClocks,
    RuleOfTheChip,
}

#[derive(Default)]
pub struct Outcome {
    pub actions: Vec<(Key, Action)>,
    pub broken: BTreeSet<Broken>,
}

/// A slow chip with bouncing keys, which is deaf while it powers up.
pub fn chip() -> Simulator {
    Simulator::new(Model::Ht1628).with_deaf_ms(200).with_scan_ms(14).with_bounce_ms(5)
}

impl Weather {
    /// The firmware must use four grids, so that its mode is not the chip's own.
    pub fn play(
        &self,
        sim: &Simulator,
        glitch: &NextGlitch,
        mut firmware: impl FnMut(u32) -> Pass,
    ) -> Outcome {
        let ends = self.touches.iter().map(|(_, time)| time.end);
        let last_ms = ends.chain(self.faults.iter().map(|(_, time)| time.end)).max().unwrap();
        let start_ms = sim.now_ms();
        let (mut keys, mut picture) = (KeyCheck::default(), PictureCheck::default());
        let mut broken = BTreeSet::new();
        for ms in 0..last_ms + RECOVERY_MS + 100 {
            sim.advance_ms((start_ms + ms).saturating_sub(sim.now_ms()));
            self.act(sim, glitch, ms);
            let is_calm = ms > 2 * self.poll_ms && self.is_free_of_faults(ms..ms, RECOVERY_MS);
            if is_calm && !picture.is_right(sim) {
                broken.insert(Broken::WrongPicture);
            }
            if ms % self.poll_ms == 0 {
                sim.clear_log();
                let pass = firmware(self.clock_ms.wrapping_add(ms));
                broken.extend(pass.actions.iter().filter_map(|&did| keys.take(self, did, ms)));
                let is_cheap = picture.take(pass.drawn, sim.clocks(), ms, is_calm);
                broken.extend((!is_cheap).then_some(Broken::TooManyClocks));
                broken.extend(sim.violations().first().map(|_| Broken::RuleOfTheChip));
            }
        }
        broken.extend(keys.end(self));
        Outcome { actions: keys.actions, broken }
    }

    fn act(&self, sim: &Simulator, glitch: &NextGlitch, ms: u32) {
        for (key, time) in &self.touches {
            if ms == time.start {
                sim.press(*key).unwrap();
            } else if ms == time.end {
                sim.release(*key).unwrap();
            }
        }
        for (fault, time) in &self.faults {
            match *fault {
                Fault::Glitch(next) if ms == time.end => glitch.set(Some(next)),
                _ if ms == time.end => sim.power_cycle(),
                Fault::Unplugged if ms == time.start => sim.unplug(),
                Fault::UnpluggedWithPullUp if ms == time.start => sim.unplug_with_pull_up(),
                _ => {}
            }
        }
    }

    /// Whether no fault falls in `time`, or in the `after_ms` before it.
    fn is_free_of_faults(&self, time: Range<u32>, after_ms: u32) -> bool {
        self.faults
            .iter()
            .all(|(_, fault)| time.end < fault.start || fault.end + after_ms <= time.start)
    }
}

#[derive(Default)]
struct KeyCheck {
    actions: Vec<(Key, Action)>,
    pressed_touches: BTreeSet<usize>,
    /// For each key, the touch of its last press, and whether that still lacks its release.
    last_press: HashMap<Key, (usize, bool)>,
}

impl KeyCheck {
    fn take(&mut self, weather: &Weather, (key, action): (Key, Action), ms: u32) -> Option<Broken> {
        self.actions.push((key, action));
        let touches = &weather.touches;
        match (action, self.last_press.get_mut(&key)) {
            (Action::Press, last) => {
                let was_down = last.is_some_and(|(_, is_down)| *is_down);
                let is_recent = |time: &Range<u32>| (time.start..time.end + 200).contains(&ms);
                let touch = touches.iter().rposition(|(k, time)| *k == key && is_recent(time));
                let Some(touch) = touch else { return Some(Broken::PressWithoutTouch) };
                self.last_press.insert(key, (touch, true));
                if !self.pressed_touches.insert(touch) {
                    return Some(Broken::TwoPressesInOneHold);
                }
                was_down.then_some(Broken::UnpairedRelease)
            }
            (Action::Release, Some((_, is_down @ true))) => {
                *is_down = false;
                None
            }
            (Action::Release, _) => Some(Broken::UnpairedRelease),
            (Action::Click, Some((touch, _))) if ms < touches[*touch].1.end => {
                Some(Broken::ClickUnderFinger)
            }
            _ => None,
        }
    }

    fn end(&self, weather: &Weather) -> impl Iterator<Item = Broken> {
        let is_stuck = self.last_press.values().any(|(_, is_down)| *is_down);
        let is_lost = weather.touches.iter().enumerate().any(|(touch, (_, time))| {
            weather.is_free_of_faults(time.start..time.end + QUIET_MS, QUIET_MS)
                && !self.pressed_touches.contains(&touch)
        });
        let broken = [(is_stuck, Broken::UnpairedRelease), (is_lost, Broken::LostPress)];
        broken.into_iter().filter_map(|(is_broken, promise)| is_broken.then_some(promise))
    }
}

#[derive(Default)]
struct PictureCheck {
    /// In the last pass, and in the one before.
    drawn: [Vec<u8>; 2],
    last_refresh_ms: Option<u32>,
}

impl PictureCheck {
    fn is_right(&self, sim: &Simulator) -> bool {
        let state = sim.state();
        state.is_on() && state.grids() == 4 && self.drawn.iter().any(|ram| ram == state.ram())
    }

    /// Returns false if a calm pass with nothing new to show took more than its share of clocks.
    fn take(&mut self, drawn: Vec<u8>, clocks: u64, ms: u32, is_calm: bool) -> bool {
        let is_unchanged = self.drawn.iter().all(|earlier| *earlier == drawn);
        self.drawn.rotate_right(1);
        self.drawn[0] = drawn;
        if !is_calm || !is_unchanged || clocks == KEY_READ_CLOCKS {
            return true;
        }
        let last_ms = self.last_refresh_ms.replace(ms);
        clocks == KEY_READ_CLOCKS + REFRESH_CLOCKS && last_ms.is_none_or(|last| ms - last >= 1_000)
    }
}
