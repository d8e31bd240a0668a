//! Never a wrong picture: changes of mode, lost power, restarts and broken lines.

use std::fmt::Debug;

use ht1628::bus::{ReadBus, SharedLines};
use ht1628::command::{Address, DataSetting, DisplayControl};
use ht1628::sim::{Model, Record, Replay, ReplayOptions, Rule, Simulator};
use ht1628::{
    Brightness, DisplayMode, Driver, Error, Layout, Led, ScanError, Wiring, chip, layout,
};

use crate::support::hand::Hand;
use crate::support::tap::Taps;
use crate::support::{
    SimDriver, assert_frames, at_1_mhz, broken_rules, driver, ht1628, running, take_frames, vcd_of,
};

const PANEL: Layout<chip::Ht1628, 4> = layout!(Wiring::common_cathode());
const RAM_1234: [u8; 15] = [0xC0, 0x06, 0, 0x5B, 0, 0x4F, 0, 0x66, 0, 0, 0, 0, 0, 0, 0];
const LEVEL_1: Brightness = Brightness::new(1).unwrap();

type Chip = SimDriver<chip::Ht1628>;
type Call = fn(&mut Chip) -> Result<(), Error>;

fn showing_1234() -> (Simulator, Chip) {
    let (sim, mut chip) = ht1628();
    chip.panel(&PANEL).text("1234").unwrap();
    chip.flush().unwrap();
    assert_frames(&sim, &[&[0x00], &[0x40], &RAM_1234, &[0x8F]]);
    (sim, chip)
}

fn give_power(sim: &Simulator) {
    sim.power_cycle();
    sim.advance_ms(200);
}

#[test]
fn every_change_of_mode_is_followed_by_ram_and_then_control() {
    let changes: [Call; 3] = [
        |chip| chip.set_mode(DisplayMode::Grids6),
        |chip| chip.send(DisplayMode::Grids6),
        |chip| {
            let wider = Layout::<_, 4>::new(Wiring::common_cathode().min_grids(6)).unwrap();
            chip.panel(&wider).text("1234")?;
            chip.flush()
        },
    ];
    for change in changes {
        let (sim, mut chip) = showing_1234();
        change(&mut chip).unwrap();
        assert_frames(&sim, &[&[0x02], &[0x40], &RAM_1234, &[0x8F]]);
        assert_eq!(sim.state().screen(&PANEL), "1234");
    }
}

#[test]
fn the_same_mode_again_needs_no_ram() {
    let (sim, mut chip) = showing_1234();
    chip.set_mode(DisplayMode::Grids4).unwrap();
    assert_frames(&sim, &[&[0x00], &[0x8F]]);
}

#[test]
fn a_setting_leaves_a_drawn_mode_for_the_flush() {
    let (sim, mut chip) = showing_1234();
    chip.draw_only(Led::new(6, 0)).unwrap();
    chip.set_brightness(LEVEL_1).unwrap();
    assert_frames(&sim, &[&[0x89]]);
    chip.flush().unwrap();
    assert_eq!(take_frames(&sim)[0], [0x03]);
}

#[test]
fn the_simulated_chip_loses_its_ram_when_the_mode_changes() {
    let hand = Hand::new(Model::Ht1628);
    hand.clear_ram().frame(&[0x03]).frame(&[0x8F]);
    assert_eq!(broken_rules(&hand.sim), []);
    hand.frame(&[0x00]).frame(&[0x8F]);
    assert_eq!(broken_rules(&hand.sim), [Rule::UndefinedRam]);
    assert_ne!(hand.sim.state().screen(&PANEL), "");
}

#[test]
fn a_late_capture_is_blamed_only_for_a_change_of_mode_that_it_shows() {
    let violations = |modes: &[u8]| {
        let hand = Hand::new(Model::Ht1628);
        for &mode in modes {
            hand.clear_ram().frame(&[mode]).frame(&[0x8F]);
        }
        let vcd = vcd_of(&hand.sim);
        let replay = Replay::new(vcd.as_bytes(), &ReplayOptions::new(Model::Ht1628)).unwrap();
        replay.filter(|record| matches!(record, Ok(Record::Violation(_)))).count()
    };
    assert_eq!([&[0][..], &[0, 0], &[0, 1]].map(violations), [0, 0, 1]);
}

#[test]
fn a_setting_after_lost_power_resends_the_last_flushed_picture_first() {
    let settings: [(Call, u8); 3] = [
        (|chip| chip.set_brightness(LEVEL_1), 0x89),
        (|chip| chip.set_on(true), 0x8F),
        (|chip| chip.send(DisplayControl::on(LEVEL_1)), 0x89),
    ];
    for (setting, control) in settings {
        let (sim, mut chip) = showing_1234();
        sim.unplug();
        chip.read_keys().unwrap_err();
        give_power(&sim);
        chip.read_keys().unwrap();
        take_frames(&sim);

        chip.panel(&PANEL).text("9").unwrap();
        setting(&mut chip).unwrap();
        assert_frames(&sim, &[&[0x00], &[0x40], &RAM_1234, &[control]]);
        chip.flush().unwrap();
        assert_eq!(sim.state().screen(&PANEL), "9");
    }
}

#[test]
fn turning_off_needs_no_ram_and_turning_on_before_init_clears_it() {
    let hand = Hand::new(Model::Ht1628);
    let mut chip: Chip = driver(&hand.sim);
    chip.set_brightness(LEVEL_1).unwrap();
    assert_frames(&hand.sim, &[&[0x81]]);
    chip.set_on(true).unwrap();
    assert_frames(&hand.sim, &[&[0x03], &[0x40], &crate::support::CLEAR, &[0x89]]);
}

#[test]
fn a_start_up_by_hand_gets_no_extra_frames_unless_it_leaves_a_gap() {
    for (skipped, extra_frames) in [(None, 0), (Some(0), 2), (Some(7), 2), (Some(15), 2)] {
        let hand = Hand::new(Model::Tm1638);
        let mut chip = driver::<chip::Tm1638>(&hand.sim);
        chip.send(DataSetting::WRITE.fixed_address()).unwrap();
        for address in (0..16).filter(|&address| Some(address) != skipped) {
            chip.send(Address::new(address).unwrap().with_data(&[1])).unwrap();
        }
        take_frames(&hand.sim);
        chip.send(DisplayControl::on(LEVEL_1)).unwrap();
        assert_eq!(take_frames(&hand.sim).len(), 1 + extra_frames);
    }
}

#[test]
fn nothing_sent_to_an_absent_chip_counts() {
    let (sim, mut chip) = running::<chip::Tm1638>(Model::Tm1638);
    chip.frame_mut().write(0, &[0x3F]).unwrap();
    sim.unplug();
    chip.read_keys().unwrap_err();
    chip.set_brightness(LEVEL_1).unwrap();
    chip.flush().unwrap();
    give_power(&sim);
    chip.flush().unwrap();
    let state = sim.state();
    assert_eq!((state.is_on(), state.brightness()), (true, 1));
    assert_eq!(state.ram(), chip.frame().as_bytes());
}

#[test]
fn resume_shows_no_blank_and_no_other_brightness_and_does_not_wait() {
    let (sim, mut before_sleep) = showing_1234();
    before_sleep.set_brightness(LEVEL_1).unwrap();

    let (taps, watched) = (Taps::new(), sim.clone());
    taps.after_each_call.replace(Some(Box::new(move || {
        let (state, screen) = (watched.state(), watched.state().screen(&PANEL));
        assert!(state.brightness() == 1 && (screen == "1234" || screen == "1235"), "{screen:?}");
    })));
    let mut chip = taps.driver(&sim);
    let woke_ms = sim.now_ms();
    chip.panel(&PANEL).text("1235").unwrap();
    chip.resume(LEVEL_1).unwrap();

    assert_eq!(sim.state().screen(&PANEL), "1235");
    assert!(sim.now_ms() - woke_ms <= 1 && chip.is_on() && chip.brightness() == LEVEL_1);
    take_frames(&sim);
    chip.flush().unwrap();
    assert_frames(&sim, &[]);
}

#[test]
fn resume_also_serves_a_chip_that_lost_its_power() {
    let hand = Hand::new(Model::Ht1628);
    let mut chip: Chip = driver(&hand.sim);
    chip.panel(&PANEL).text("1234").unwrap();
    chip.resume(LEVEL_1).unwrap();
    assert_frames(&hand.sim, &[&[0x00], &[0x40], &RAM_1234, &[0x89]]);
}

fn assert_check_tells_faults_apart<B>(sim: &Simulator, mut chip: Driver<B, chip::Ht1628>)
where
    B: ReadBus<Error: Debug + PartialEq>,
{
    chip.init().unwrap();
    chip.panel(&PANEL).text("1234").unwrap();
    chip.flush().unwrap();
    assert_eq!(chip.check_lines(), Ok(()));
    take_frames(sim);
    chip.flush().unwrap();
    assert_frames(sim, &[]);

    type Unplug = fn(&Simulator);
    let faults: [(Unplug, _); 2] = [
        (Simulator::unplug, ScanError::NoChip),
        (Simulator::unplug_with_pull_up, ScanError::StuckLow),
    ];
    for (unplug, fault) in faults {
        unplug(sim);
        assert_eq!(chip.check_lines(), Err(Error::Scan(fault)));
        assert_eq!(chip.read_keys().is_ok(), fault == ScanError::StuckLow);
        chip.flush().unwrap();

        give_power(sim);
        assert_eq!(chip.check_lines(), Ok(()));
        chip.flush().unwrap();
        assert_eq!(sim.state().screen(&PANEL), "1234");
        sim.clear_log();
        chip.flush().unwrap();
        assert_frames(sim, &[]);
    }
}

#[test]
fn the_check_tells_a_stuck_line_from_an_absent_chip_from_a_good_one() {
    let [pins, spi, shared] = [0; 3].map(|_| Simulator::new(Model::Ht1628));
    assert_check_tells_faults_apart(&pins, driver(&pins));
    assert_check_tells_faults_apart(&spi, Driver::from_bus(at_1_mhz(&spi), chip::Ht1628));
    let (stb, clk, dio, delay) = shared.pins();
    let lines = SharedLines::new(clk, dio, delay);
    let bus = lines.attach(stb).unwrap();
    assert_check_tells_faults_apart(&shared, Driver::from_bus(bus, chip::Ht1628));
}

#[test]
fn a_slow_pull_up_is_not_a_stuck_line_and_a_keyless_chip_is_not_asked() {
    let (sim, mut chip) = running::<chip::Tm1620>(Model::Tm1620);
    let sim = sim.with_rise_time_ns(13_000);
    Hand::on(&sim).dio(false);
    assert_eq!(chip.check_lines(), Ok(()));
    assert_frames(&sim, &[]);
    sim.unplug_with_pull_up();
    assert_eq!(chip.check_lines(), Err(Error::Scan(ScanError::StuckLow)));
}

#[test]
fn a_chip_with_no_keys_is_not_sent_the_read_command() {
    let (sim, mut chip) = running::<chip::Tm1629a>(Model::Tm1629a);
    let read = DataSetting::READ_KEYS;
    for setting in [read, read.fixed_address(), read.test_mode()] {
        assert_eq!(chip.send(setting), Err(Error::NoKeys));
    }
    chip.flush().unwrap();
    assert_frames(&sim, &[]);
}

#[cfg(feature = "async")]
#[test]
fn the_async_driver_keeps_the_same_rules() {
    use crate::support::{at_1_mhz, block_on, poll_for};

    for polls in 1.. {
        let sim = Simulator::new(Model::Ht1628);
        let mut chip = driver::<chip::Ht1628>(&sim).into_async();
        let has_ended = poll_for(polls, chip.init()).is_some();
        block_on(chip.set_brightness(LEVEL_1)).unwrap();
        assert!(!broken_rules(&sim).contains(&Rule::UndefinedRam));
        assert_eq!(sim.state().ram(), [0; 14]);
        if has_ended {
            break;
        }
    }

    let (sim, _) = showing_1234();
    let mut chip = Driver::from_bus(at_1_mhz(&sim), chip::Ht1628).into_async();
    chip.panel(&PANEL).text("1234").unwrap();
    block_on(chip.resume(LEVEL_1)).unwrap();
    assert!(sim.now_ms() < 202);
    assert_frames(&sim, &[&[0x00], &[0x40], &RAM_1234, &[0x89]]);
    assert!(block_on(chip.check_lines()).is_ok());
    sim.unplug_with_pull_up();
    assert!(matches!(block_on(chip.check_lines()), Err(Error::Scan(ScanError::StuckLow))));
}

#[test]
fn a_chip_that_does_not_state_its_reply_is_not_asked_by_the_check() {
    #[derive(Clone, Copy, Debug)]
    struct Outsider;
    impl chip::Chip for Outsider {
        type Ram = [u8; 16];
        const OUTPUTS: chip::Outputs = chip::Outputs::new(8, 0x7FFF);
    }
    impl chip::KeyScan for Outsider {
        const KEYS: chip::KeyMap = chip::KeyMap::new(8).with_k(0, 3, 7);
    }

    let (sim, mut chip) = running::<Outsider>(Model::Et1629c);
    assert_eq!(chip.check_lines(), Ok(()));
    assert_frames(&sim, &[]);
    sim.unplug();
    chip.read_keys().unwrap_err();
    assert_eq!(chip.check_lines(), Ok(()));
    chip.flush().unwrap();
    give_power(&sim);
    chip.flush().unwrap();
    assert!(sim.state().is_on(), "it counted as missing until it answered");
}
