//! Telling a stuck DIO from an absent chip from a good one.

use std::fmt::Debug;

use ht1628::bus::{ReadBus, SharedLines};
use ht1628::command::DataSetting;
use ht1628::sim::{Model, Simulator};
use ht1628::{Driver, Error, ScanError, chip};

use crate::lit_chip::*;
use crate::support::hand::Hand;
use crate::support::{assert_transfers, at_1_mhz, driver, running, take_transfers};

fn assert_check_tells_faults_apart<B>(sim: &Simulator, mut chip: Driver<B, chip::Ht1628>)
where
    B: ReadBus<Error: Debug + PartialEq>,
{
    chip.init().unwrap();
    chip.panel(&PANEL).text("1234").unwrap();
    chip.flush().unwrap();
    assert_eq!(chip.check_lines(), Ok(()));
    take_transfers(sim);
    chip.flush().unwrap();
    assert_transfers(sim, &[]);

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
        assert_transfers(sim, &[]);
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
    assert_transfers(&sim, &[]);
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
    assert_transfers(&sim, &[]);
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
    assert_transfers(&sim, &[]);
    sim.unplug();
    chip.read_keys().unwrap_err();
    assert_eq!(chip.check_lines(), Ok(()));
    chip.flush().unwrap();
    give_power(&sim);
    chip.flush().unwrap();
    assert!(sim.state().is_on(), "it counted as missing until it answered");
}
