//! Start-up, settings, the frame and recovery.

use ht1628::sim::{Model, Rule, Simulator};
use ht1628::{Brightness, DisplayMode, Error, Frame, Led, OutOfRange, ScanError, chip};

use crate::support::hand::Hand;
use crate::support::tap::Taps;
use crate::support::{CLEAR, assert_transfers, broken_rules, driver, ht1628, take_transfers};

#[test]
fn new_does_no_io_and_init_waits_200_ms() {
    let sim = Simulator::new(Model::Ht1628);
    let mut chip = driver::<chip::Ht1628>(&sim);
    chip.frame_mut().write(0, &[0xFF]).unwrap();
    assert_eq!((sim.now_ns(), chip.is_on()), (0, false));
    chip.init().unwrap();
    assert_eq!(sim.transfers()[0].at_ns() / 1_000_000, 200);
    assert_transfers(&sim, &[&[0x03], &[0x40], &CLEAR, &[0x8F]]);
}

#[test]
fn the_power_up_wait_can_be_shortened() {
    for (powered_ms, expected) in [(150, vec![]), (149, vec![Rule::PowerUp])] {
        let sim = Simulator::new(Model::Ht1628);
        sim.advance_ms(powered_ms);
        driver::<chip::Ht1628>(&sim).with_power_up_ms(50).init().unwrap();
        assert_eq!(broken_rules(&sim), expected);
    }
}

#[test]
fn a_second_init_keeps_the_mode_and_brightness() {
    let (sim, mut chip) = ht1628();
    chip.set_mode(DisplayMode::Grids5).unwrap();
    chip.set_brightness(Brightness::MIN).unwrap();
    chip.set_on(false).unwrap();
    take_transfers(&sim);
    chip.init().unwrap();
    assert_transfers(&sim, &[&[0x01], &[0x40], &CLEAR, &[0x88]]);
}

#[test]
fn the_lowest_brightness_is_lit_and_off_keeps_the_level() {
    let (sim, mut chip) = ht1628();
    chip.set_brightness(Brightness::MIN).unwrap();
    assert!(sim.state().is_on());
    chip.set_on(false).unwrap();
    chip.set_brightness(Brightness::new(5).unwrap()).unwrap();
    chip.set_on(true).unwrap();
    chip.flush().unwrap();
    assert_transfers(&sim, &[&[0x88], &[0x80], &[0x85], &[0x8D]]);
}

#[test]
fn a_mode_change_leaves_the_display_as_it_was() {
    let (sim, mut chip) = ht1628();
    chip.set_mode(DisplayMode::Grids4).unwrap();
    assert_eq!((sim.state().grids(), sim.state().is_on()), (4, true));
    chip.set_on(false).unwrap();
    chip.set_mode(DisplayMode::Grids6).unwrap();
    assert_eq!((sim.state().grids(), sim.state().is_on()), (6, false));
}

#[test]
fn settings_do_not_flush() {
    let (sim, mut chip) = ht1628();
    chip.frame_mut().write(0, &[0xFF]).unwrap();
    chip.set_brightness(Brightness::MIN).unwrap();
    chip.set_mode(DisplayMode::Grids6).unwrap();
    assert_transfers(&sim, &[&[0x88], &[0x02], &[0x40], &CLEAR, &[0x88]]);
}

#[test]
fn a_write_out_of_range_changes_nothing() {
    let mut frame = Frame::<chip::Ht1628>::default();
    for (address, len) in [(13, 2), (14, 1), (14, 0), (0, 15), (255, 300)] {
        assert_eq!(frame.write(address, &vec![0xFF; len]), Err(OutOfRange));
    }
    for (grid, bit) in [(7, 0), (0, 13), (6, 10), (0, 16), (255, 255)] {
        assert_eq!(frame.set(Led::new(grid, bit), true), Err(OutOfRange));
        assert!(!frame.get(Led::new(grid, bit)));
    }
    assert_eq!(frame, Frame::new());
}

#[test]
fn leds_and_bytes_address_the_same_ram() {
    let mut frame = Frame::<chip::Ht1628>::new();
    frame.write(12, &[0x81, 0xFF]).unwrap();
    frame.set(Led::new(6, 9), false).unwrap();
    frame.set(Led::new(6, 1), true).unwrap();
    assert_eq!(frame.as_bytes()[12..], [0x83, 0xFD]);
    assert!(frame.get(Led::new(6, 7)) && !frame.get(Led::new(6, 6)));
    assert!(!frame.get(Led::new(5, 16)) && !frame.get(Led::new(22, 0)));
    assert_ne!(frame, Frame::new());
    frame.clear();
    assert_eq!(frame.as_bytes(), [0; 14]);
}

#[test]
fn refresh_repairs_a_reset_and_noise() {
    let (sim, mut chip) = ht1628();
    chip.frame_mut().write(2, &[0x5B, 0x01]).unwrap();
    chip.set_mode(DisplayMode::Grids5).unwrap();
    chip.set_brightness(Brightness::new(2).unwrap()).unwrap();
    chip.flush().unwrap();
    let healthy = sim.state();

    sim.power_cycle();
    sim.advance_ms(200);
    chip.refresh().unwrap();
    assert_eq!(sim.state(), healthy);
    take_transfers(&sim);

    Hand::on(&sim).frame(&[0x4C]).frame(&[0xC7, 0xEE]).frame(&[0x00]);
    assert!(sim.state().is_in_test_mode());
    chip.refresh().unwrap();
    assert_eq!(sim.state(), healthy);
}

#[test]
fn refresh_does_not_flicker() {
    let (sim, taps) = (Simulator::new(Model::Ht1628), Taps::new());
    let mut chip = taps.driver::<chip::Ht1628>(&sim);
    chip.init().unwrap();
    chip.set_mode(DisplayMode::Grids6).unwrap();
    chip.frame_mut().write(0, &[0x5A; 14]).unwrap();
    chip.flush().unwrap();

    let (watched, healthy) = (sim.clone(), sim.state());
    taps.after_each_call.replace(Some(Box::new(move || assert_eq!(watched.state(), healthy))));
    sim.clear_log();
    chip.refresh().unwrap();
    assert_eq!(sim.clocks(), 128 + 16);
}

#[test]
fn no_chip_is_an_error_and_its_return_is_mended_by_a_flush() {
    let (sim, mut chip) = ht1628();
    sim.unplug();
    let error = chip.read_keys().unwrap_err();
    assert_eq!(error, Error::Scan(ScanError::NoChip));
    assert!(error.to_string().contains("check its power and wiring"));

    sim.power_cycle();
    sim.advance_ms(200);
    chip.flush().unwrap();
    assert_transfers(&sim, &[&[0x03], &[0x40], &CLEAR, &[0x8F]]);
}

#[test]
fn a_chip_that_answers_again_gets_what_was_flushed_in_its_absence() {
    let (sim, mut chip) = ht1628();
    sim.unplug();
    chip.read_keys().unwrap_err();
    chip.flush().unwrap();
    sim.power_cycle();
    sim.advance_ms(200);

    chip.read_keys().unwrap();
    take_transfers(&sim);
    chip.flush().unwrap();
    assert_transfers(&sim, &[&[0x03], &[0x40], &CLEAR, &[0x8F]]);

    chip.read_keys().unwrap();
    take_transfers(&sim);
    chip.flush().unwrap();
    assert_transfers(&sim, &[]);
}

#[test]
fn draw_only_refuses_an_led_without_pins() {
    let (_, mut chip) = ht1628();
    chip.draw_only(Led::new(1, 11)).unwrap();
    assert_eq!(chip.draw_only(Led::new(5, 11)), Err(OutOfRange));
    assert!(chip.frame().get(Led::new(1, 11)));
    assert_eq!(chip.mode(), Some(DisplayMode::Grids5));
}

#[test]
fn the_driver_takes_at_most_80_bytes_beside_its_pins() {
    assert!(size_of::<ht1628::Ht1628<(), (), (), ()>>() <= 80);
}
