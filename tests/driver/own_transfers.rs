//! `bus_mut`: transfers of the user's own on a live driver.

use ht1628::bus::{AsyncBus, Bus, ReadBus};
use ht1628::sim::{Model, Simulator};
use ht1628::{Brightness, DisplayMode, chip};

use crate::support::{CLEAR, assert_transfers, block_on, ht1628, key, running};

/// Each of the 256 commands with no data, and a write over the whole RAM.
fn every_transfer() -> impl Iterator<Item = (u8, &'static [u8])> {
    (0..=u8::MAX).map(|command| (command, &[][..])).chain([(0xC0, &[0xFF; 14][..])])
}

#[track_caller]
fn assert_is_put_right(sim: &Simulator) {
    let state = sim.state();
    assert_eq!((state.is_on(), state.grids(), state.brightness()), (true, 7, 7));
    assert_eq!((state.ram(), state.is_in_test_mode()), (&CLEAR[1..], false));
    assert_eq!(sim.violations(), []);
}

#[test]
fn the_next_step_or_flush_undoes_any_transfer() {
    for (command, data) in every_transfer() {
        let (sim, mut chip) = ht1628();
        chip.step(0).unwrap();
        for uses_step in [false, true] {
            Bus::write(chip.bus_mut(), command, data).unwrap();
            sim.clear_log();
            if uses_step { chip.step(10).map(drop) } else { chip.flush() }.unwrap();
            assert_is_put_right(&sim);
        }
        let mut chip = chip.into_async();
        block_on(AsyncBus::write(chip.bus_mut(), command, data)).unwrap();
        sim.clear_log();
        block_on(chip.step(20)).unwrap();
        assert_is_put_right(&sim);
    }
}

#[test]
fn a_mode_command_goes_alone_and_the_key_bytes_come_raw() {
    let (sim, mut chip) = running::<chip::Cd1628>(Model::Cd1628);
    sim.press(key(4, 2)).unwrap();
    let mut reply = [0xAA; 5];
    Bus::write(chip.bus_mut(), DisplayMode::Grids5.byte(), &[]).unwrap();
    chip.bus_mut().read(0x42, &mut reply).unwrap();
    assert_eq!(reply, [0, 0x10, 0, 0, 0]);
    assert_transfers(&sim, &[&[0x01], &[0x42, 0, 0x10, 0, 0, 0]]);
}

#[test]
fn a_setting_does_not_light_what_was_written_behind_the_driver() {
    let (sim, mut chip) = ht1628();
    Bus::write(chip.bus_mut(), 0xC0, &[0xFF; 14]).unwrap();
    chip.set_brightness(Brightness::MAX).unwrap();
    assert_is_put_right(&sim);
}
