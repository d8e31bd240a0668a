//! The typed commands, and sending them by hand.

use ht1628::command::{Address, DataSetting, DisplayControl};
use ht1628::{Brightness, DisplayMode, Error};

use crate::support::{CLEAR, assert_transfers, ht1628};

fn at(address: u8) -> Address {
    Address::new(address).unwrap()
}

#[test]
fn bytes_match_the_datasheet() {
    use DisplayMode::*;
    assert_eq!([Grids4, Grids5, Grids6, Grids7].map(DisplayMode::byte), [0, 1, 2, 3]);
    assert_eq!([Grids4, Grids5, Grids6, Grids7].map(DisplayMode::grids), [4, 5, 6, 7]);
    let write = DataSetting::WRITE;
    let settings = [write, DataSetting::READ_KEYS, write.fixed_address(), write.test_mode()];
    assert_eq!(settings.map(DataSetting::byte), [0x40, 0x42, 0x44, 0x48]);
    assert_eq!(write.fixed_address().test_mode().fixed_address().test_mode().byte(), 0x4C);
    for level in 0..8 {
        let brightness = Brightness::new(level).unwrap();
        assert_eq!(DisplayControl::on(brightness).byte(), 0x88 + level);
        assert_eq!(DisplayControl::off(brightness).byte(), 0x80 + level);
    }
    assert_eq!([at(0), at(15)].map(Address::byte), [0xC0, 0xCF]);
}

#[test]
fn invalid_bytes_cannot_be_built() {
    assert_eq!(Brightness::new(8), None);
    assert_eq!(Address::new(16), None);
    assert_eq!(Brightness::MAX.brighter().level(), 7);
    assert_eq!(Brightness::MAX.dimmer().level(), 6);
    assert_eq!(Brightness::MIN.brighter().level(), 1);
    assert_eq!(Brightness::MIN.dimmer().level(), 0);
}

#[test]
fn fixed_address_writes_keep_the_shadow_true() {
    let (sim, mut chip) = ht1628();
    chip.send(DataSetting::WRITE.fixed_address()).unwrap();
    chip.send(at(4).with_data(&[0x3F])).unwrap();
    chip.send(at(9).with_data(&[0x02])).unwrap();
    assert_eq!(chip.send(at(0).with_data(&[1, 2])), Err(Error::FixedAddress));
    chip.flush().unwrap();
    assert_transfers(&sim, &[&[0x44], &[0xC4, 0x3F], &[0xC9, 0x02]]);
    assert_eq!(chip.frame().as_bytes(), sim.state().ram());

    chip.frame_mut().write(3, &[0x01, 0x00]).unwrap();
    chip.flush().unwrap();
    assert_transfers(&sim, &[&[0x40], &[0xC3, 0x01, 0x00]]);
}

#[test]
fn a_write_selects_writing_unless_the_user_has() {
    let (sim, mut chip) = ht1628();
    chip.send(DataSetting::WRITE).unwrap();
    chip.send(at(0).with_data(&[1, 2])).unwrap();
    assert_transfers(&sim, &[&[0x40], &[0xC0, 1, 2]]);

    chip.send(DataSetting::WRITE.fixed_address()).unwrap();
    chip.read_keys().unwrap();
    chip.send(at(0).with_data(&[3, 4])).unwrap();
    assert_transfers(&sim, &[&[0x44], &[0x42, 0, 0, 0, 0, 0], &[0x40], &[0xC0, 3, 4]]);

    chip.send(DataSetting::READ_KEYS).unwrap();
    chip.send(at(0).with_data(&[5])).unwrap();
    assert_eq!(sim.state().ram()[..2], [5, 4]);
}

#[test]
fn a_write_leaves_unflushed_drawing_for_the_flush() {
    let (sim, mut chip) = ht1628();
    chip.frame_mut().write(0, &[0x11]).unwrap();
    chip.send(at(8).with_data(&[0x22])).unwrap();
    chip.flush().unwrap();
    assert_transfers(&sim, &[&[0x40], &[0xC8, 0x22], &[0x40], &[0xC0, 0x11]]);
}

#[test]
fn settings_sent_by_hand_are_remembered() {
    let (sim, mut chip) = ht1628();
    chip.send(DisplayControl::off(Brightness::new(3).unwrap())).unwrap();
    chip.send(DisplayMode::Grids4).unwrap();
    assert_eq!((chip.is_on(), chip.brightness().level()), (false, 3));
    assert_eq!(chip.mode(), Some(DisplayMode::Grids4));
    chip.flush().unwrap();
    assert_transfers(&sim, &[&[0x83], &[0x00], &[0x40], &CLEAR, &[0x83]]);
}

#[test]
fn the_flush_after_test_mode_resends_everything() {
    let (sim, mut chip) = ht1628();
    chip.send(DataSetting::WRITE.test_mode()).unwrap();
    assert!(sim.state().is_in_test_mode());
    sim.clear_log();
    chip.flush().unwrap();
    assert!(!sim.state().is_in_test_mode());
    assert_eq!(sim.clocks(), 128 + 16);
}
