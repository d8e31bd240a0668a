//! One run of the main loop through a connector, on a chip, a bus and an engine picked by a seed.

use std::collections::BTreeSet;
use std::ops::Range;

use embedded_hal_bus::spi::ExclusiveDevice;
use fastrand::Rng;
use ht1628::bus::{ReadBus, SharedLines, Spi};
use ht1628::chip::{self, KeyScan};
use ht1628::sim::{Simulated, Simulator};
use ht1628::{Driver, Key};

use crate::firmware::{ENGINES, Engine, Keys, Scan, erase};
use crate::judge::{Report, Wrong, judge};
use crate::support::key;
use crate::wires::{Change, Circuit, Connector, MS, Wire};

/// The first pass comes after `init`.
const START_MS: u32 = 210;
const RECOVERY_MS: u32 = 1_300;

#[derive(Clone, Copy, Debug)]
enum BusKind {
    Gpio,
    Spi,
    Shared,
    AsyncGpio,
    AsyncSpi,
    AsyncShared,
}

const BUSES: &[BusKind] = &[
    BusKind::Gpio,
    BusKind::Spi,
    BusKind::Shared,
    BusKind::AsyncGpio,
    BusKind::AsyncSpi,
    BusKind::AsyncShared,
];

/// Times count from power-on.
#[derive(Debug)]
pub struct Trial {
    pub rng: Rng,
    pub poll_ms: u32,
    pub circuit: Circuit,
    pub scans_only_while_on: bool,
    /// When a finger is on the first key of the chip's reply.
    pub holds: Vec<Range<u32>>,
    /// Calls `step_display` in place of `step`.
    pub is_display_only: bool,
    reply_bytes: u8,
    bus: BusKind,
    engine: Engine,
    scan_ms: u16,
    deaf_ms: u16,
    faults: Vec<(u64, Change)>,
}

pub struct Outcome {
    pub wrong: BTreeSet<Wrong>,
    pub reports: Vec<Report>,
    pub unseen_resets: u32,
}

impl Trial {
    /// With no fault and no finger so far.
    pub fn new(seed: u64) -> Self {
        let mut rng = Rng::with_seed(seed);
        Self {
            poll_ms: rng.u32(1..=40),
            circuit: Circuit {
                capacitor_ns: rng.u64(0..=20 * MS),
                has_the_pull_up: rng.bool(),
                has_floating_inputs: rng.bool(),
                has_expander: false,
            },
            scans_only_while_on: rng.bool(),
            holds: vec![],
            is_display_only: false,
            reply_bytes: rng.u8(2..=5),
            bus: *rng.choice(BUSES).unwrap(),
            engine: rng.choice(ENGINES).unwrap(),
            scan_ms: rng.u16(8..=14),
            deaf_ms: rng.choice([0, 50, 150, 200]).unwrap(),
            faults: vec![],
            rng,
        }
    }

    pub fn open(&mut self, wires: &[Wire], time_ns: Range<u64>) {
        for &wire in wires {
            self.faults.push((time_ns.start, Change::Open(wire)));
            self.faults.push((time_ns.end, Change::Close(wire)));
        }
    }

    /// Opens and closes `wires` together. Each stays open, or closed, for about `every_ns`.
    pub fn chatter(&mut self, wires: &[Wire], time_ms: Range<u32>, every_ns: u64) {
        let (mut ns, end_ns) = (u64::from(time_ms.start) * MS, u64::from(time_ms.end) * MS);
        loop {
            let opens_ns = ns + self.rng.u64(1..2 * every_ns);
            if opens_ns >= end_ns {
                return;
            }
            ns = end_ns.min(opens_ns + self.rng.u64(1..2 * every_ns));
            self.open(wires, opens_ns..ns);
        }
    }

    pub fn run(&self) -> Outcome {
        match self.reply_bytes {
            2 => self.on_chip(chip::Tm1639, [key(1, 1), key(4, 0)]),
            3 => self.on_chip(chip::Tm1620b, [key(1, 2), key(6, 2)]),
            4 => self.on_chip(chip::Tm1638, [key(1, 3), key(8, 1)]),
            _ => self.on_chip(chip::Ht1628, [key(1, 1), key(10, 2)]),
        }
    }

    /// `keys` are the first and the last of the chip's reply. A cut reply sets the last.
    fn on_chip<C: KeyScan + Simulated>(&self, chip: C, keys: [Key; 2]) -> Outcome {
        let sim = Simulator::new(C::MODEL).with_scan_ms(self.scan_ms).with_deaf_ms(self.deaf_ms);
        let sim = if self.scans_only_while_on { sim.with_scan_only_while_on() } else { sim };
        let finger = |ms, is_down| (u64::from(ms) * MS, Change::Finger(keys[0], is_down));
        let fingers =
            self.holds.iter().flat_map(|ms| [finger(ms.start, true), finger(ms.end, false)]);
        let plan = self.faults.iter().copied().chain(fingers).collect();
        let connector = Connector::new(&sim, self.circuit, plan);
        let run = Run { trial: self, sim, connector: connector.clone(), keys };

        let (pin, delay) = (|wire| connector.pin(wire), || connector.clone());
        let gpio = || Driver::<_, C>::new(pin(Wire::Stb), pin(Wire::Clk), pin(Wire::Dio), delay());
        let device = || ExclusiveDevice::new(connector.clone(), pin(Wire::Stb), delay()).unwrap();
        let spi = || Driver::from_bus(Spi::new(device(), delay()), chip);
        let lines = SharedLines::new(pin(Wire::Clk), pin(Wire::Dio), delay());
        let shared = || Driver::from_bus(lines.attach(pin(Wire::Stb)).unwrap(), chip);
        match self.bus {
            BusKind::Gpio => run.blocking(gpio()),
            BusKind::Spi => run.blocking(spi()),
            BusKind::Shared => run.blocking(shared()),
            BusKind::AsyncGpio => run.asynchronous(gpio()),
            BusKind::AsyncSpi => run.asynchronous(spi()),
            BusKind::AsyncShared => run.asynchronous(shared()),
        }
    }
}

struct Run<'a> {
    trial: &'a Trial,
    sim: Simulator,
    connector: Connector,
    keys: [Key; 2],
}

impl Run<'_> {
    fn blocking<B: ReadBus, C: KeyScan>(&self, mut chip: Driver<B, C>) -> Outcome {
        assert!(chip.init().is_ok());
        self.main_loop(&mut |picture, now_ms| {
            chip.frame_mut().write(0, &[picture]).unwrap();
            erase(if self.trial.is_display_only {
                chip.step_display(now_ms).map(|()| Default::default())
            } else {
                chip.step(now_ms)
            })
        })
    }

    fn asynchronous<B: ht1628::bus::AsyncReadBus, C: KeyScan>(
        &self,
        chip: Driver<B, C>,
    ) -> Outcome {
        use crate::support::block_on;

        let mut chip = chip.into_async();
        assert!(block_on(chip.init()).is_ok());
        self.main_loop(&mut |picture, now_ms| {
            chip.frame_mut().write(0, &[picture]).unwrap();
            erase(if self.trial.is_display_only {
                block_on(chip.step_display(now_ms)).map(|()| Default::default())
            } else {
                block_on(chip.step(now_ms))
            })
        })
    }

    /// `step` draws a byte at address 0, and steps the driver.
    fn main_loop(&self, step: &mut dyn FnMut(u8, u32) -> Scan) -> Outcome {
        let Trial { poll_ms, holds, faults, engine, .. } = self.trial;
        let faults_end_ms = faults.iter().map(|(ns, _)| ns.div_ceil(MS) as u32).max().unwrap_or(0);
        let calm_ms = faults_end_ms + RECOVERY_MS;
        let end_ms = calm_ms.max(holds.last().map_or(0, |hold| hold.end + 500));
        let healthy = self.sim.state();
        let mut keys = Keys::new(*engine, self.keys);
        let mut is_picture_right = false;
        for ms in (START_MS..=end_ms).step_by(*poll_ms as usize) {
            self.connector.advance_to(u64::from(ms) * MS);
            let picture = (ms / 100) as u8;
            keys.step(step(picture, ms), ms);
            self.sim.clear_log();
            if ms + poll_ms > calm_ms && ms <= calm_ms {
                let state = self.sim.state();
                is_picture_right = state.is_on()
                    && (state.grids(), state.brightness()) == (healthy.grids(), 7)
                    && state.ram() == [&[picture], &healthy.ram()[1..]].concat();
            }
        }
        let touches = Vec::from_iter(holds.iter().map(|hold| (self.keys[0], hold.clone())));
        let mut wrong = judge(&touches, &keys.reports);
        wrong.extend((!is_picture_right).then_some(Wrong::Picture));
        Outcome { wrong, reports: keys.reports, unseen_resets: self.connector.unseen_resets() }
    }
}
