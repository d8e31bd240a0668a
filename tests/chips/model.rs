//! Makes random calls, with pin failures, lost power and dropped futures among them. The chip is
//! then compared with a simple model of what the calls asked for.

use ht1628::chip;
use ht1628::command::{Address, DataSetting, DisplayControl};
use ht1628::sim::{Model, Rule, Simulated, Simulator};
use ht1628::{Brightness, DisplayMode, Error, Led, ScanError};
use proptest::prelude::*;
use proptest::test_runner::TestRunner;

use crate::support::tap::{TapError, TappedDriver, Taps};
use crate::support::{broken_rules, seeded};

#[derive(Clone, Debug)]
enum Step {
    Draw(u8, Vec<u8>),
    Clear,
    Send(u8, Vec<u8>),
    Select(DataSetting),
    Brightness(u8),
    On(bool),
    Mode(DisplayMode),
    ReadKeys,
    Init,
    Flush,
    Refresh,
    Fail {
        after: usize,
        calls: usize,
        late: bool,
    },
    PowerCycle,
    Unplug {
        with_pull_up: bool,
    },
    /// The next future is dropped after this many polls.
    Drop(usize),
    /// Draws what needs a mode, as a layout does.
    DrawOnly(Led),
    SendOn,
    Resume(u8),
    CheckLines,
}

fn step() -> impl Strategy<Value = Step> {
    use DisplayMode::*;
    // Few values, so that drawing often restores what was there.
    let bytes = || prop::collection::vec(prop::sample::select(&[0x00, 0x48, 0xFF][..]), 1..5);
    let write = DataSetting::WRITE;
    let settings = vec![write, write.fixed_address(), write.test_mode(), DataSetting::READ_KEYS];
    let plain = vec![
        Step::Clear,
        Step::ReadKeys,
        Step::Init,
        Step::Refresh,
        Step::PowerCycle,
        Step::SendOn,
        Step::CheckLines,
    ];
    prop_oneof![
        4 => (0..18_u8, bytes()).prop_map(|(address, bytes)| Step::Draw(address, bytes)),
        2 => (0..16_u8, bytes()).prop_map(|(address, bytes)| Step::Send(address, bytes)),
        1 => prop::sample::select(settings).prop_map(Step::Select),
        2 => (0..8_u8).prop_map(Step::Brightness),
        1 => any::<bool>().prop_map(Step::On),
        1 => prop::sample::select(&[Grids4, Grids5, Grids6, Grids7][..]).prop_map(Step::Mode),
        7 => prop::sample::select(plain),
        1 => any::<bool>().prop_map(|with_pull_up| Step::Unplug { with_pull_up }),
        2 => (1..300_usize).prop_map(Step::Drop),
        1 => (0..8_u8, 0..14_u8).prop_map(|(grid, bit)| Step::DrawOnly(Led::new(grid, bit))),
        1 => (0..8_u8).prop_map(Step::Resume),
        5 => Just(Step::Flush),
        3 => (0..150_usize, 1..6_usize, any::<bool>())
            .prop_map(|(after, calls, late)| Step::Fail { after, calls, late }),
    ]
}

#[derive(Debug, PartialEq)]
struct Picture {
    ram: Vec<u8>,
    grids: u8,
    on: bool,
    level: u8,
}

impl Picture {
    fn of(sim: &Simulator) -> Self {
        let state = sim.state();
        assert!(!state.is_in_test_mode());
        let ram = state.ram().to_vec();
        Self { ram, grids: state.grids(), on: state.is_on(), level: state.brightness() }
    }

    fn store(&mut self, address: u8, bytes: &[u8]) {
        if let Some(room) = self.ram.get_mut(address.into()..usize::from(address) + bytes.len()) {
            room.copy_from_slice(bytes);
        }
    }
}

/// `None` is a future that was dropped.
type Outcome = Option<Result<(), TapError>>;

/// One list of calls, for both drivers.
macro_rules! call {
    ($chip:ident, $step:ident, $read_keys:expr $(, $await:tt)?) => {
        match $step {
            Step::Draw(address, bytes) => $chip.frame_mut().write(*address, bytes).map_err(Into::into),
            Step::DrawOnly(led) => $chip.draw_only(*led).map_err(Into::into),
            Step::Clear => {
                $chip.frame_mut().clear();
                Ok(())
            }
            Step::Send(address, bytes) => {
                $chip.send(Address::new(*address).unwrap().with_data(bytes))$(.$await)?
            }
            Step::Select(setting) => $chip.send(*setting)$(.$await)?,
            Step::SendOn => $chip.send(DisplayControl::on(Brightness::MIN))$(.$await)?,
            Step::Brightness(level) => $chip.set_brightness(Brightness::new(*level).unwrap())$(.$await)?,
            Step::Resume(level) => $chip.resume(Brightness::new(*level).unwrap())$(.$await)?,
            Step::On(on) => $chip.set_on(*on)$(.$await)?,
            Step::Mode(mode) => $chip.set_mode(*mode)$(.$await)?,
            Step::ReadKeys => $read_keys,
            Step::CheckLines => $chip.check_lines()$(.$await)?,
            Step::Init => $chip.init()$(.$await)?,
            Step::Flush => $chip.flush()$(.$await)?,
            Step::Refresh => $chip.refresh()$(.$await)?,
            Step::Fail { .. } | Step::PowerCycle | Step::Unplug { .. } | Step::Drop(_) => Ok(()),
        }
    };
}

/// What the driver can know about the chip.
#[derive(Default)]
struct Told {
    /// The fault that it was last told of, if nothing has shown that it is over.
    fault: Option<ScanError>,
    /// The chip lost its power, and nothing since has given the driver a reason to resend.
    missed_a_loss: bool,
}

impl Told {
    fn learn(&mut self, step: &Step, outcome: Outcome) {
        match (step, outcome) {
            (Step::PowerCycle, _) => self.missed_a_loss = self.fault.is_none(),
            (_, Some(Err(Error::Scan(fault)))) => {
                *self = Self { fault: Some(fault), missed_a_loss: false }
            }
            (_, None | Some(Err(Error::Bus(_))))
            | (Step::Init | Step::Refresh | Step::Resume(_), _) => {
                self.missed_a_loss = false;
            }
            (Step::CheckLines, _) => self.fault = None,
            (Step::ReadKeys, _) => {
                self.fault = self.fault.filter(|&fault| fault != ScanError::NoChip)
            }
            _ => {}
        }
    }
}

impl Picture {
    fn ask(&mut self, step: &Step, grids: u8) {
        match step {
            Step::Draw(address, bytes) | Step::Send(address, bytes) => self.store(*address, bytes),
            Step::DrawOnly(led) => {
                self.ram.fill(0);
                self.store(2 * led.grid() + led.bit() / 8, &[1 << (led.bit() % 8)]);
                self.grids = grids;
            }
            Step::Brightness(level) => self.level = *level,
            Step::Resume(level) => (self.on, self.level) = (true, *level),
            Step::SendOn => (self.on, self.level) = (true, 0),
            Step::On(on) => self.on = *on,
            Step::Mode(mode) => self.grids = mode.grids(),
            Step::Clear => self.ram.fill(0),
            Step::Init => {
                self.ram.fill(0);
                self.on = true;
            }
            _ => {}
        }
    }
}

/// `take` makes the driver's call, with at most so many polls, and gives its mode afterwards.
fn play(
    (sim, taps): (&Simulator, &Taps),
    steps: &[Step],
    mut take: impl FnMut(&Step, usize) -> (Outcome, Option<DisplayMode>),
) {
    let mut wanted = Picture { on: false, level: 7, ..Picture::of(sim) };
    wanted.ram.fill(0);
    wanted.grids = take(&Step::Clear, 1).1.map_or(wanted.grids, DisplayMode::grids);
    let (mut told, mut is_plugged_in, mut polls) = (Told::default(), true, usize::MAX);
    for step in steps {
        let (outcome, mode) = take(step, std::mem::replace(&mut polls, usize::MAX));
        assert!(told.missed_a_loss || !broken_rules(sim).contains(&Rule::UndefinedRam), "{step:?}");
        sim.clear_log();

        if matches!(outcome, None | Some(Ok(()) | Err(Error::Bus(_)))) {
            wanted.ask(step, mode.map_or(wanted.grids, DisplayMode::grids));
        }
        told.learn(step, outcome);
        match *step {
            Step::Fail { after, calls, late } => {
                taps.fails_late.set(late);
                taps.fail(after..after + calls);
            }
            Step::Drop(after) => polls = after,
            Step::PowerCycle => sim.power_cycle(),
            Step::Unplug { with_pull_up: true } => sim.unplug_with_pull_up(),
            Step::Unplug { with_pull_up: false } => sim.unplug(),
            Step::Init | Step::Flush | Step::Refresh | Step::Resume(_)
                if outcome == Some(Ok(())) && is_plugged_in && !told.missed_a_loss =>
            {
                assert_eq!(Picture::of(sim), wanted);
            }
            _ => {}
        }
        is_plugged_in = matches!(step, Step::PowerCycle)
            || is_plugged_in && !matches!(step, Step::Unplug { .. });
    }
}

fn for_random_steps(model: Model, cases: u32, act: impl Fn(&[Step])) {
    let sequences = prop::collection::vec(step(), 0..60);
    let outcome = TestRunner::new(seeded(cases)).run(&sequences, |steps| {
        act(&steps);
        Ok(())
    });
    assert!(outcome.is_ok(), "{model}: {outcome:?}");
}

type ReadKeys<C> = fn(&mut TappedDriver<C>) -> Result<(), TapError>;

fn check<C: Simulated>(read_keys: ReadKeys<C>) {
    for_random_steps(C::MODEL, 100, |steps| {
        let (sim, taps) = (Simulator::new(C::MODEL), Taps::new());
        let mut chip = taps.driver::<C>(&sim);
        play((&sim, &taps), steps, |step, _| {
            let outcome = call!(chip, step, read_keys(&mut chip));
            (Some(outcome), chip.mode())
        });
    });
}

#[test]
fn every_chip_matches_the_model_and_never_lights_unknown_ram() {
    macro_rules! check_each {
        ($($name:ident $($keys:ident)?,)*) => { $(check_each!(@one $name $($keys)?);)* };
        (@one $name:ident keys) => { check::<chip::$name>(|chip| chip.read_keys().map(drop)) };
        (@one $name:ident) => { check::<chip::$name>(|_| Ok(())) };
    }
    chip::every_chip!(check_each);
}

#[test]
fn so_does_the_async_driver_with_futures_dropped() {
    fn check<C: chip::KeyScan>(model: Model) {
        for_random_steps(model, 400, |steps| {
            let (sim, taps) = (Simulator::new(model), Taps::new());
            let mut chip = taps.driver::<C>(&sim).into_async();
            play((&sim, &taps), steps, |step, polls| {
                let call = async { call!(chip, step, chip.read_keys().await.map(drop), await) };
                (crate::support::poll_for(polls, call), chip.mode())
            });
        });
    }
    check::<chip::Ht1628>(Model::Ht1628);
    check::<chip::Tm1638>(Model::Tm1638);
}
