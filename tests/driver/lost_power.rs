//! A chip that loses its power, and an MCU that restarts.

use ht1628::chip;
use ht1628::command::{Address, DataSetting, DisplayControl};
use ht1628::sim::Model;

use crate::lit_chip::*;
use crate::support::hand::Hand;
use crate::support::tap::Taps;
use crate::support::{assert_transfers, driver, running, take_transfers};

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
        take_transfers(&sim);

        chip.panel(&PANEL).text("9").unwrap();
        setting(&mut chip).unwrap();
        assert_transfers(&sim, &[&[0x00], &[0x40], &RAM_1234, &[control]]);
        chip.flush().unwrap();
        assert_eq!(sim.state().screen(&PANEL), "9");
    }
}

#[test]
fn turning_off_needs_no_ram_and_turning_on_before_init_clears_it() {
    let hand = Hand::new(Model::Ht1628);
    let mut chip: Chip = driver(&hand.sim);
    chip.set_brightness(LEVEL_1).unwrap();
    assert_transfers(&hand.sim, &[&[0x81]]);
    chip.set_on(true).unwrap();
    assert_transfers(&hand.sim, &[&[0x03], &[0x40], &crate::support::CLEAR, &[0x89]]);
}

#[test]
fn a_start_up_by_hand_gets_no_extra_transfers_unless_it_leaves_a_gap() {
    for (skipped, extra_transfers) in [(None, 0), (Some(0), 2), (Some(7), 2), (Some(15), 2)] {
        let hand = Hand::new(Model::Tm1638);
        let mut chip = driver::<chip::Tm1638>(&hand.sim);
        chip.send(DataSetting::WRITE.fixed_address()).unwrap();
        for address in (0..16).filter(|&address| Some(address) != skipped) {
            chip.send(Address::new(address).unwrap().with_data(&[1])).unwrap();
        }
        take_transfers(&hand.sim);
        chip.send(DisplayControl::on(LEVEL_1)).unwrap();
        assert_eq!(take_transfers(&hand.sim).len(), 1 + extra_transfers);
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
    take_transfers(&sim);
    chip.flush().unwrap();
    assert_transfers(&sim, &[]);
}

#[test]
fn resume_also_serves_a_chip_that_lost_its_power() {
    let hand = Hand::new(Model::Ht1628);
    let mut chip: Chip = driver(&hand.sim);
    chip.panel(&PANEL).text("1234").unwrap();
    chip.resume(LEVEL_1).unwrap();
    assert_transfers(&hand.sim, &[&[0x00], &[0x40], &RAM_1234, &[0x89]]);
}

#[test]
fn the_async_driver_keeps_the_same_rules() {
    use ht1628::sim::{Rule, Simulator};
    use ht1628::{Driver, Error, ScanError};

    use crate::support::{at_1_mhz, block_on, broken_rules, poll_for};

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
    assert_transfers(&sim, &[&[0x00], &[0x40], &RAM_1234, &[0x89]]);
    assert!(block_on(chip.check_lines()).is_ok());
    sim.unplug_with_pull_up();
    assert!(matches!(block_on(chip.check_lines()), Err(Error::Scan(ScanError::StuckLow))));
}
