//! The simulator's log: transfers in words, and the waveform.

use ht1628::sim::Model;

use crate::support::hand::Hand;
use crate::support::{key, vcd_of};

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
fn an_endless_transfer_keeps_64_bytes() {
    let hand = Hand::new(Model::Ht1628);
    let transfer = &hand.frame(&[0xC0; 70]).sim.transfers()[0];
    assert_eq!(transfer.bytes(), [0xC0; 64]);
    assert!(transfer.to_string().ends_with("C0 and 6 more  write at address 0"));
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
