//! Runs a trial: the same main loop on each chip and bus, through a connector.

use std::collections::BTreeSet;
use std::ops::Range;
use std::rc::Rc;

use embedded_hal_bus::spi::ExclusiveDevice;
use ht1628::bus::{AsyncReadBus, ReadBus, SharedLines, Spi};
use ht1628::chip::{self, KeyScan};
use ht1628::sim::{Simulated, Simulator};
use ht1628::{DisplayMode, Driver, Key, KeySet};

use super::engine::{Keys, Scan, erase};
use super::judge::{Touch, Wrong, has_pressed, judge};
use super::noisy_bus::{Noise, NoisyBus};
use super::picture::PictureCheck;
use super::trial::{Fault, Outcome, Part, START_MS, Trial};
use super::wires::{Change, Connector, MS, Wire};
use crate::support::{block_on, key};

const RECOVERY_MS: u32 = 1_300;
/// A touch must press if it lasts this long, and no fault comes within `QUIET_MS` of it.
const SURE_TOUCH_MS: u32 = 200;
const QUIET_MS: u32 = 400;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Wiring {
    Gpio,
    Spi,
    Shared,
}

#[derive(Clone, Copy, Debug)]
pub enum BusKind {
    Blocking(Wiring),
    Async(Wiring),
}

pub const BUSES: [BusKind; 6] = [
    BusKind::Blocking(Wiring::Gpio),
    BusKind::Blocking(Wiring::Spi),
    BusKind::Blocking(Wiring::Shared),
    BusKind::Async(Wiring::Gpio),
    BusKind::Async(Wiring::Spi),
    BusKind::Async(Wiring::Shared),
];

/// What the firmware calls in each pass.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Calls {
    Step,
    StepDisplay,
    FlushAndReadKeys,
}

pub fn run(trial: &Trial) -> Outcome {
    match trial.part {
        Part::Tm1639 => on_chip(trial, chip::Tm1639, [key(1, 1), key(4, 0)], 0b0011_0011),
        Part::Tm1618 => on_chip(trial, chip::Tm1618, [key(1, 2), key(5, 2)], 0b1110_1101),
        Part::Tm1638 => on_chip(trial, chip::Tm1638, [key(1, 3), key(8, 1)], 0b1000_1000),
        Part::Ht1628 => on_chip(trial, chip::Ht1628, [key(1, 1), key(10, 2)], 0b1110_0100),
        Part::Pt6958 => on_chip(trial, chip::Pt6958, [key(1, 1), key(6, 0)], 0),
        Part::Tm1629 => on_chip(trial, chip::Tm1629, [key(1, 3), key(8, 0)], 0),
    }
}

/// `keys` are the first and the last of the chip's reply. A cut reply sets the last.
fn on_chip<C: KeyScan + Simulated>(trial: &Trial, chip: C, keys: [Key; 2], spare: u8) -> Outcome {
    let run = Run::new(trial, Simulator::new(C::MODEL), keys, spare);
    let (pin, delay) = (|wire| run.connector.pin(wire), || run.connector.clone());
    let gpio = || Driver::<_, C>::new(pin(Wire::Stb), pin(Wire::Clk), pin(Wire::Dio), delay());
    let device = || ExclusiveDevice::new(run.connector.clone(), pin(Wire::Stb), delay()).unwrap();
    let lines = SharedLines::new(pin(Wire::Clk), pin(Wire::Dio), delay());
    let shared = || lines.attach(pin(Wire::Stb)).unwrap();
    match trial.bus {
        BusKind::Blocking(Wiring::Gpio) => run.blocking(gpio().into_bus(), chip),
        BusKind::Blocking(Wiring::Spi) => run.blocking(Spi::new(device(), delay()), chip),
        BusKind::Blocking(Wiring::Shared) => run.blocking(shared(), chip),
        BusKind::Async(Wiring::Gpio) => run.asynchronous(gpio().into_bus(), chip),
        BusKind::Async(Wiring::Spi) => run.asynchronous(Spi::new(device(), delay()), chip),
        BusKind::Async(Wiring::Shared) => run.asynchronous(shared(), chip),
    }
}

struct Run<'a> {
    trial: &'a Trial,
    sim: Simulator,
    connector: Connector,
    noise: Rc<Noise>,
    keys: [Key; 2],
    touches: Vec<Touch>,
    troubled: Vec<Range<u32>>,
}

impl<'a> Run<'a> {
    fn new(trial: &'a Trial, sim: Simulator, keys: [Key; 2], spare_mask: u8) -> Self {
        let sim = sim.with_scan_ms(trial.scan_ms).with_deaf_ms(trial.deaf_ms);
        let sim = sim.with_bounce_ms(trial.bounce_ms);
        let sim = if trial.scans_only_while_on { sim.with_scan_only_while_on() } else { sim };
        let holds = keys.into_iter().zip(trial.holds.clone());
        let touches = Vec::from_iter(
            holds.flat_map(|(key, holds)| holds.into_iter().map(move |hold| (key, hold))),
        );
        let finger = |key, ms, is_down| (u64::from(ms) * MS, Change::Finger(key, is_down));
        let fingers = touches
            .iter()
            .flat_map(|(key, ms)| [finger(*key, ms.start, true), finger(*key, ms.end, false)]);
        let plan = trial.breaks.iter().copied().chain(fingers).collect();
        let connector = Connector::new(&sim, trial.circuit, plan);
        let (spare_bits, rng) = (trial.spare_bits, trial.rng.clone().into());
        let noise = Rc::new(Noise { next_glitch: None.into(), spare_bits, spare_mask, rng });
        Self { trial, sim, connector, noise, keys, touches, troubled: trial.troubled_times() }
    }

    // Both drivers use four grids if they can, so that a reset changes the mode too.

    fn blocking<C: KeyScan>(&self, bus: impl ReadBus, chip: C) -> Outcome {
        let mut chip = Driver::from_bus(NoisyBus(bus, self.noise.clone()), chip);
        chip.init().unwrap();
        let has_modes = chip.set_mode(DisplayMode::Grids4).is_ok();
        self.main_loop(C::KEY_BYTES.unwrap(), has_modes, &mut |picture, now_ms| {
            chip.frame_mut().write(0, &[picture]).unwrap();
            erase(match self.trial.calls {
                Calls::Step => chip.step(now_ms),
                Calls::StepDisplay => chip.step_display(now_ms).and(Ok(KeySet::EMPTY)),
                Calls::FlushAndReadKeys => chip.flush().and(chip.read_keys()),
            })
        })
    }

    fn asynchronous<C: KeyScan>(&self, bus: impl AsyncReadBus, chip: C) -> Outcome {
        let mut chip = Driver::from_bus(NoisyBus(bus, self.noise.clone()), chip).into_async();
        block_on(chip.init()).unwrap();
        let has_modes = block_on(chip.set_mode(DisplayMode::Grids4)).is_ok();
        self.main_loop(C::KEY_BYTES.unwrap(), has_modes, &mut |picture, now_ms| {
            chip.frame_mut().write(0, &[picture]).unwrap();
            erase(match self.trial.calls {
                Calls::Step => block_on(chip.step(now_ms)),
                Calls::StepDisplay => block_on(chip.step_display(now_ms)).and(Ok(KeySet::EMPTY)),
                Calls::FlushAndReadKeys => block_on(chip.flush()).and(block_on(chip.read_keys())),
            })
        })
    }

    /// `pass` draws a byte at address 0, and makes the trial's calls.
    fn main_loop(
        &self,
        reply_bytes: usize,
        has_modes: bool,
        pass: &mut dyn FnMut(u8, u32) -> Scan,
    ) -> Outcome {
        let Trial { poll_ms, clock_ms, engine, calls, ref breaks, .. } = *self.trial;
        let read_bytes = if calls == Calls::StepDisplay { 0 } else { 1 + reply_bytes };
        let mut picture = PictureCheck::new(&self.sim, read_bytes, has_modes);
        let mut keys = Keys::new(engine, self.keys);
        let mut wrong = BTreeSet::new();
        let calm_ms = self.troubled.iter().map(|time| time.end + RECOVERY_MS);
        let end_ms = calm_ms.chain(self.touches.iter().map(|(_, time)| time.end + 500)).max();
        for ms in START_MS..=end_ms.unwrap_or(RECOVERY_MS) {
            self.play_faults(ms);
            if (ms - START_MS) % poll_ms != 0 {
                continue;
            }
            self.connector.advance_to(u64::from(ms) * MS);
            self.sim.clear_log();
            let (drawn, now_ms) = ((ms / 100) as u8, clock_ms.wrapping_add(ms));
            keys.step_at(pass(drawn, now_ms), now_ms, ms);
            // The picture of this pass stays until the next one.
            let next_ms = ms + poll_ms;
            let is_calm = self.is_free_of_faults(next_ms - 1..self.sim.now_ms() + 1, RECOVERY_MS);
            wrong.extend(picture.check(&self.sim, drawn, ms, is_calm));
            // A wire that breaks in a transfer breaks the chip's rules, whatever the driver does.
            let has_broken_a_rule = breaks.is_empty() && !self.sim.violations().is_empty();
            wrong.extend(has_broken_a_rule.then_some(Wrong::RuleOfTheChip));
        }
        wrong.extend(judge(&self.touches, &keys.reports));
        let is_lost = |touch| self.must_press(touch) && !has_pressed(touch, &keys.reports);
        wrong.extend(self.touches.iter().any(is_lost).then_some(Wrong::LostPress));
        Outcome { wrong, reports: keys.reports, unseen_resets: self.connector.unseen_resets() }
    }

    fn play_faults(&self, ms: u32) {
        let due = self.trial.faults.iter().filter(|(_, time)| ms == time.start || ms == time.end);
        for (fault, time) in due {
            self.connector.advance_to(u64::from(ms) * MS);
            match *fault {
                Fault::Glitch(next) => self.noise.next_glitch.set(Some(next)),
                _ if ms == time.end => self.sim.power_cycle(),
                Fault::Unplugged => self.sim.unplug(),
                Fault::UnpluggedWithPullUp => self.sim.unplug_with_pull_up(),
                Fault::Reset => {}
            }
        }
    }

    fn must_press(&self, (_, time): &Touch) -> bool {
        // A reset that no pass sees stops some chips from scanning, until the next resend.
        let after_ms = if self.trial.scans_only_while_on { RECOVERY_MS } else { QUIET_MS };
        time.len() >= SURE_TOUCH_MS as usize
            && self.is_free_of_faults(time.start..time.end + QUIET_MS, after_ms)
    }

    /// Whether no fault falls in `time`, or in the `after_ms` before it.
    fn is_free_of_faults(&self, time: Range<u32>, after_ms: u32) -> bool {
        let is_apart =
            |fault: &Range<u32>| time.end < fault.start || fault.end + after_ms <= time.start;
        self.troubled.iter().all(is_apart)
    }
}
