//! What the simulator models, driven without the driver.

use embedded_hal::digital::InputPin;
use embedded_hal::spi::SpiBus;
use ht1628::sim::{Model, Simulator};
use ht1628::{Layout, Led, Segments, Wiring, chip, layout};

use crate::support::hand::Hand;
use crate::support::{assert_frames, key, vcd_of};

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
fn failed_assertions_explain_themselves() {
    const PANEL: Layout<chip::Ht1628, 1> = layout!(Wiring::common_cathode());
    let hand = Hand::new(Model::Ht1628);
    assert_eq!(format!("{:?}", hand.sim.state().screen(&PANEL)), "(the display is off)");
    hand.frame(&[0xC0, 0x06]).frame(&[0x8F]);
    let screen = hand.sim.state().screen(&PANEL);
    assert_eq!(format!("{screen:?}"), "\n\n  |\n  |");
    assert!(screen == 1.to_string() && screen != 7.to_string());
    assert!(format!("{:?}", hand.sim.violations()).contains("clear all of RAM first"));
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

#[test]
fn clocks_while_stb_is_high_are_ignored() {
    let hand = Hand::new(Model::Ht1628);
    hand.bits(&[0x8F], 5).wait(1_000).frame(&[0x40]).frame(&[]);
    assert_eq!(hand.sim.clocks(), 8);
    assert_frames(&hand.sim, &[&[0x40]]);
    assert_eq!(hand.sim.clocks(), 0);
}

#[test]
fn transfers_say_what_they_mean() {
    let hand = Hand::new(Model::Ht1628);
    hand.frame(&[0x02]).frame(&[0x4C]).frame(&[0x40]).frame(&[0xC3, 0x5B]).frame(&[0x82]);
    hand.frame(&[0x43]).read(5);
    hand.sim.press(key(4, 2)).unwrap();
    hand.read(5);
    hand.read(2);
    hand.dio(true).stb(false).bits(&[0x42], 8).end();
    let transfers: Vec<_> = hand.sim.transfers().iter().map(ToString::to_string).collect();
    assert_eq!(
        transfers,
        [
            "02  display mode: 6 grids",
            "4C  data setting: write, fixed address, test mode",
            "40  data setting: write, auto-increment",
            "C3 5B  write at address 3",
            "82  display off, brightness 2",
            "43  unknown command",
            "42 00 00 00 00 00  read keys: none",
            "42 00 10 00 00 00  read keys: KS4/K2",
            "42 00 10  read keys: KS4/K2, and the rest unknown",
            "42  read keys: unknown",
        ]
    );
    let first = &hand.sim.transfers()[0];
    assert_eq!((first.at_ns(), first.end_ns()), (200_000_000, 200_016_000));
    assert_eq!(
        hand.sim.state().to_string(),
        "RAM:     ?? ?? ?? 5B ?? ?? ?? ?? ?? ?? ?? ?? ?? ??\n\
         Mode:    6 grids\n\
         Display: off, brightness 2"
    );
}

#[test]
fn an_endless_frame_keeps_64_bytes() {
    let hand = Hand::new(Model::Ht1628);
    let transfer = &hand.frame(&[0xC0; 70]).sim.transfers()[0];
    assert_eq!(transfer.bytes(), [0xC0; 64]);
    assert!(transfer.to_string().ends_with("C0 and 6 more  write at address 0"));
}

#[test]
fn the_screen_shows_what_is_lit() {
    const CLOCK: Layout<chip::Ht1628, 3> =
        layout!(Wiring::common_cathode().colon(0, &[Led::new(0, 8)]));
    let hand = Hand::new(Model::Ht1628);
    hand.clear_ram().frame(&[0xC0, 0x66, 0x01, 0xDB, 0x00, 0x7F]);
    assert_eq!(hand.sim.state().screen(&CLOCK), "");

    let screen = hand.frame(&[0x88]).sim.state().screen(&CLOCK);
    assert_eq!(screen.to_string(), "       _   _\n|_| o  _| |_|\n  | o |_ .|_|");
    assert_eq!(format!("{screen:?}"), format!("\n{screen}"));
    assert_eq!(screen, "4:2.8");
    for wrong in ["42.8", "4:28", "4:2.", "4:2.88"] {
        assert_ne!(screen, wrong);
    }
    assert_eq!(screen.digits()[2], Segments::from_bits_retain(0x3F) | Segments::G);
}

#[test]
fn the_screen_draws_fourteen_segments() {
    const WIDE: Layout<chip::Et1629c, 1> = layout!(
        Wiring::common_cathode().segment_order(&[0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14])
    );
    let hand = Hand::new(Model::Et1629c);
    let state = hand.clear_ram().frame(&[0xC0, 0xFF, 0x7F]).frame(&[0x88]).sim.state();
    assert_eq!(state.screen(&WIDE).to_string(), " ---\n|\\|/|\n - -\n|/|\\|\n --- .");
}

#[test]
fn the_vcd_has_each_edge_since_the_log_was_cleared() {
    let hand = Hand::new(Model::Ht1628);
    hand.frame(&[0x40]).dio(false);
    hand.sim.clear_log();
    let start = hand.sim.now_ns();
    hand.wait(5).stb(false).clk(false).wait(7);
    let expected = format!(
        "$timescale 1 ns $end\n$scope module ht1628 $end\n$var wire 1 ! STB $end\n\
         $var wire 1 \" CLK $end\n$var wire 1 # DIO $end\n$upscope $end\n$enddefinitions $end\n\
         #{start}\n1!\n1\"\n0#\n#{}\n0!\n0\"\n#{}\n",
        start + 5,
        start + 13,
    );
    assert_eq!(vcd_of(&hand.sim), expected);
    assert!(hand.sim.write_vcd(&mut [0; 10][..]).is_err());
}

#[test]
fn the_spi_bus_sends_zeros_while_it_reads() {
    let hand = Hand::new(Model::Ht1628);
    let mut words = [0xAA];
    hand.sim.spi(500).read(&mut words).unwrap();
    assert_eq!((words, hand.sim.now_ns(), hand.sim.now_ms()), ([0x00], 200_008_000, 200));
}
