//! The same firmware, which shows how many presses it has had, on each loop and bus.

use ht1628::bus::ReadBus;
use ht1628::sim::Simulator;
use ht1628::{
    Action, Button, Debouncer, Driver, Event, Gesture, Key, KeySet, Keypad, Layout, Wiring, chip,
    layout, row,
};

use crate::noise::{NextGlitch, Noisy};
use crate::support::{at_1_mhz, driver};
use crate::weather::{self, Outcome, Pass, Weather};

pub const PANEL: Layout<chip::Ht1628, 4> = layout!(Wiring::common_cathode());
pub const START: Key = Key::new(1, 1).unwrap();
pub const STOP: Key = Key::new(10, 2).unwrap();
const KEYPAD: Keypad<2> = Keypad::new([Button::key(START), Button::key(STOP)]);

#[derive(Clone, Copy, Debug)]
pub enum Loop {
    Keypad,
    Debouncer,
    RowEvents,
    KeypadOnSpi,
    AsyncKeypad,
    AsyncKeypadOnSpi,
    /// With no `step`: `read_keys().unwrap_or_default()`, `update` and `flush`.
    FailedScanIsNoKeys,
    /// The same, with a new keypad after each failed scan.
    FailedScanIsNewKeypad,
}

pub const LOOPS_WITH_STEP: &[Loop] = &[
    Loop::Keypad,
    Loop::Debouncer,
    Loop::RowEvents,
    Loop::KeypadOnSpi,
    Loop::AsyncKeypad,
    Loop::AsyncKeypadOnSpi,
];

type Actions = Vec<(Key, Action)>;

impl Loop {
    pub fn play(self, weather: &Weather) -> Outcome {
        let bench = Bench { weather, sim: weather::chip(), glitch: NextGlitch::default() };
        let gpio = || driver::<chip::Ht1628>(&bench.sim).into_bus();
        let (mut keypad, mut debouncers) = (KEYPAD, [Debouncer::new().with_double_click_ms(0)]);
        match self {
            Self::Keypad => {
                bench.run(gpio(), |chip, ms| of_keys(keypad.step(chip.step(ms).ok(), ms)))
            }
            Self::KeypadOnSpi => bench
                .run(at_1_mhz(&bench.sim), |chip, ms| of_keys(keypad.step(chip.step(ms).ok(), ms))),
            Self::Debouncer => {
                bench.run(gpio(), |chip, ms| of_events(debouncers[0].step(chip.step(ms).ok(), ms)))
            }
            Self::RowEvents => bench.run(gpio(), |chip, ms| {
                let events = row::events(&mut debouncers, [chip.step(ms)], ms);
                of_events(events.flatten().map(|(_, event)| event))
            }),
            Self::AsyncKeypad => bench.run_async(gpio()),
            Self::AsyncKeypadOnSpi => bench.run_async(at_1_mhz(&bench.sim)),
            Self::FailedScanIsNoKeys | Self::FailedScanIsNewKeypad => {
                bench.run(gpio(), |chip, ms| {
                    chip.flush().unwrap();
                    let scan = chip.read_keys();
                    if scan.is_err() && matches!(self, Self::FailedScanIsNewKeypad) {
                        keypad = KEYPAD;
                    }
                    of_keys(keypad.update(scan.unwrap_or(KeySet::EMPTY), ms))
                })
            }
        }
    }
}

struct Bench<'a> {
    weather: &'a Weather,
    sim: Simulator,
    glitch: NextGlitch,
}

impl Bench<'_> {
    fn run<B: ReadBus>(
        &self,
        bus: B,
        scan: impl FnMut(&mut Driver<Noisy<B>, chip::Ht1628>, u32) -> Actions,
    ) -> Outcome {
        let mut chip = Driver::from_bus(Noisy(bus, self.glitch.clone()), chip::Ht1628);
        chip.init().unwrap();
        self.count_presses(chip, scan)
    }

    fn run_async(&self, bus: impl ht1628::bus::AsyncReadBus) -> Outcome {
        use crate::support::block_on;

        let mut chip = Driver::from_bus(Noisy(bus, self.glitch.clone()), chip::Ht1628).into_async();
        block_on(chip.init()).unwrap();
        let mut keypad = KEYPAD;
        self.count_presses(chip, |chip, ms| of_keys(keypad.step(block_on(chip.step(ms)).ok(), ms)))
    }

    fn count_presses<B, M>(
        &self,
        mut chip: Driver<B, chip::Ht1628, M>,
        mut scan: impl FnMut(&mut Driver<B, chip::Ht1628, M>, u32) -> Actions,
    ) -> Outcome {
        let mut presses = 0;
        self.weather.play(&self.sim, &self.glitch, |now_ms| {
            let actions = scan(&mut chip, now_ms);
            presses += actions.iter().filter(|(_, action)| *action == Action::Press).count();
            chip.panel(&PANEL).integer(presses).unwrap();
            Pass { actions, drawn: chip.frame().as_bytes().to_vec() }
        })
    }
}

fn of_keys(gestures: impl Iterator<Item = Gesture>) -> Actions {
    let of_key = |gesture| match gesture {
        Gesture::Key(key, action) => (key, action),
        other => panic!("{other:?}"),
    };
    gestures.map(of_key).collect()
}

fn of_events(events: impl Iterator<Item = Event>) -> Actions {
    events.map(crate::support::as_action).collect()
}
