//! What a simulated chip holds and answers, driven without the driver.

use embedded_hal::digital::InputPin;
use ht1628::Led;
use ht1628::sim::{Model, Simulator};

use crate::support::hand::Hand;
use crate::support::key;

#[test]
fn power_on_is_dark_with_seven_grids_and_junk_in_ram() {
    let hand = Hand::new(Model::Ht1628);
    hand.clear_ram().frame(&[0x00]).frame(&[0x8C]);
    hand.sim.power_cycle();
    let state = hand.sim.state();
    assert_eq!((state.is_on(), state.brightness(), state.grids()), (false, 0, 7));
    assert!(state.to_string().contains("Mode:    7 grids"));
    assert!(state.ram().iter().all(|&byte| byte != 0));
    assert_eq!(hand.sim.transfers().len(), 4, "the log outlives the power");
}

#[test]
fn power_on_selects_writing_with_auto_increment() {
    let hand = Hand::new(Model::Ht1628);
    assert_eq!(hand.frame(&[0xC0, 0x3F, 0x06]).sim.state().ram()[..2], [0x3F, 0x06]);
    assert_eq!(hand.sim.violations(), []);
}

#[test]
fn only_a_change_of_mode_blanks_the_display() {
    let hand = Hand::new(Model::Cd1628);
    hand.clear_ram().frame(&[0xC0, 0x01]).frame(&[0x8B]).frame(&[0x03]);
    assert!(hand.sim.state().is_lit(Led::new(0, 0)));
    let state = hand.frame(&[0x02]).sim.state();
    assert!(!state.is_lit(Led::new(0, 0)));
    assert_eq!((state.is_on(), state.brightness(), state.ram()[0]), (false, 3, 0x01));
}

#[test]
fn test_mode_lasts_until_the_next_data_setting() {
    let hand = Hand::new(Model::Ht1628);
    assert!(hand.frame(&[0x48]).frame(&[0x80]).sim.state().is_in_test_mode());
    assert!(!hand.frame(&[0x40]).sim.state().is_in_test_mode());
}

#[test]
fn keys_are_where_the_datasheet_puts_them() {
    let hand = Hand::new(Model::Ht1628);
    for pressed in [key(1, 1), key(2, 2), key(5, 2), key(10, 1)] {
        hand.sim.press(pressed).unwrap();
    }
    assert_eq!(hand.read(5), [0x11, 0x00, 0x02, 0x00, 0x08]);
    hand.sim.release(key(1, 1)).unwrap();
    assert_eq!(hand.read(5), [0x10, 0x00, 0x02, 0x00, 0x08]);
    assert!(!hand.sim.pins().2.is_low().unwrap(), "the chip lets go of DIO when STB rises");
    assert!(hand.dio(false).sim.pins().2.is_low().unwrap());
}

#[test]
fn a_key_without_pins_is_refused() {
    let error = Simulator::new(Model::Tm1618).press(key(6, 2)).unwrap_err();
    assert!(error.to_string().starts_with("the TM1618 has no key KS6/K2"));
    assert!(Simulator::new(Model::Tm1618).press(key(1, 1)).is_err());
    assert!(Simulator::new(Model::Ht1628).release(key(1, 0)).is_err());
}
