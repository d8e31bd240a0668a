//! Random operations, pin failures and power cycles, against a plain model of what was asked for.

use ht1628::chip::{self, Chip, KeyScan};
use ht1628::command::{Address, DataSetting};
use ht1628::sim::{Model, Simulator};
use ht1628::{Brightness, DisplayMode, Error};
use proptest::prelude::*;
use proptest::test_runner::TestRunner;

use crate::support::seeded;
use crate::support::tap::{TapError, TappedDriver, Taps};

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
    Fail { after: usize, calls: usize, late: bool },
    PowerCycle,
}

fn step() -> impl Strategy<Value = Step> {
    use DisplayMode::*;
    // Few values, so that drawing often restores what was there.
    let bytes = || prop::collection::vec(prop::sample::select(&[0x00, 0x48, 0xFF][..]), 1..5);
    let write = DataSetting::WRITE;
    let settings = vec![write, write.fixed_address(), write.test_mode(), DataSetting::READ_KEYS];
    let plain = vec![Step::Clear, Step::ReadKeys, Step::Init, Step::Refresh, Step::PowerCycle];
    prop_oneof![
        4 => (0..18_u8, bytes()).prop_map(|(address, bytes)| Step::Draw(address, bytes)),
        2 => (0..16_u8, bytes()).prop_map(|(address, bytes)| Step::Send(address, bytes)),
        1 => prop::sample::select(settings).prop_map(Step::Select),
        1 => (0..8_u8).prop_map(Step::Brightness),
        1 => any::<bool>().prop_map(Step::On),
        1 => prop::sample::select(&[Grids4, Grids5, Grids6, Grids7][..]).prop_map(Step::Mode),
        4 => prop::sample::select(plain),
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

type ReadKeys<C> = fn(&mut TappedDriver<C>) -> Result<(), TapError>;

fn play<C: Chip>(model: Model, read_keys: ReadKeys<C>, steps: Vec<Step>) {
    let (sim, taps) = (Simulator::new(model), Taps::new());
    let mut chip = taps.driver::<C>(&sim);
    let mut wanted = Picture { on: true, level: 7, ..Picture::of(&sim) };
    wanted.ram.fill(0);
    let mut lost_power = false;
    for step in [Step::Init].into_iter().chain(steps) {
        let outcome = match &step {
            Step::Draw(address, bytes) => {
                chip.frame_mut().write(*address, bytes).map_err(Into::into)
            }
            Step::Send(address, bytes) => {
                chip.send(Address::new(*address).unwrap().with_data(bytes))
            }
            Step::Select(setting) => chip.send(*setting),
            Step::Brightness(level) => chip.set_brightness(Brightness::new(*level).unwrap()),
            Step::On(on) => chip.set_on(*on),
            Step::Mode(mode) => chip.set_mode(*mode),
            Step::ReadKeys => read_keys(&mut chip),
            Step::Init => chip.init(),
            Step::Flush => chip.flush(),
            Step::Refresh => chip.refresh(),
            Step::Clear | Step::Fail { .. } | Step::PowerCycle => Ok(()),
        };
        let refused = matches!(outcome, Err(Error::UnsupportedMode | Error::FixedAddress));
        match &step {
            _ if refused => {}
            Step::Draw(address, bytes) | Step::Send(address, bytes) => {
                wanted.store(*address, bytes)
            }
            Step::Brightness(level) => wanted.level = *level,
            Step::On(on) => wanted.on = *on,
            Step::Mode(mode) => wanted.grids = mode.grids(),
            Step::Clear => {
                chip.frame_mut().clear();
                wanted.ram.fill(0);
            }
            Step::Init => {
                wanted.ram.fill(0);
                (wanted.on, lost_power) = (true, false);
            }
            Step::Refresh => lost_power = false,
            Step::Fail { after, calls, late } => {
                taps.fails_late.set(*late);
                taps.fail(*after..after + calls);
            }
            Step::PowerCycle => {
                sim.power_cycle();
                lost_power = true;
            }
            Step::Select(_) | Step::ReadKeys | Step::Flush => {}
        }
        if matches!(step, Step::Init | Step::Flush | Step::Refresh)
            && outcome.is_ok()
            && !lost_power
        {
            assert_eq!(Picture::of(&sim), wanted);
        }
    }
}

fn check<C: Chip>(model: Model, read_keys: ReadKeys<C>) {
    let sequences = prop::collection::vec(step(), 0..60);
    let outcome = TestRunner::new(seeded(100)).run(&sequences, |steps| {
        play(model, read_keys, steps);
        Ok(())
    });
    assert!(outcome.is_ok(), "{model}: {outcome:?}");
}

fn check_with_keys<C: KeyScan>(model: Model) {
    check::<C>(model, |chip| chip.read_keys().map(drop));
}

#[test]
fn every_chip_matches_the_model_after_each_flush() {
    macro_rules! with_keys {
        ($($name:ident)*) => { $(check_with_keys::<chip::$name>(Model::$name);)* };
    }
    with_keys!(Ht1628 Cd1628 Tt1628 Tt1668 Sc1628d Et1629c Tm1628 Pt6964 Fd628 Aip1628 Tm1668);
    with_keys!(Pt6961 Tm1618 Tm1638 Tm1629c);
    check::<chip::Tm1620>(Model::Tm1620, |_| Ok(()));
    check::<chip::Tm1629a>(Model::Tm1629a, |_| Ok(()));
}
