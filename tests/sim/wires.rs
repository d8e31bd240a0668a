//! The lines, the SPI peripheral and the clock.

use embedded_hal::digital::InputPin;
use embedded_hal::spi::SpiBus;
use ht1628::sim::{Model, Simulator};

use crate::support::assert_transfers;
use crate::support::hand::Hand;

#[test]
fn dio_stays_low_until_the_pull_up_is_back() {
    let sim = Simulator::new(Model::Ht1628);
    let (_, _, mut dio, _) = sim.pins();
    sim.unplug();
    assert_eq!(dio.is_high(), Ok(true));
    sim.unplug_with_pull_up();
    sim.advance_ms(1_000);
    assert_eq!(dio.is_high(), Ok(false));
    sim.add_chip(Model::Tm1638).power_cycle();
    assert_eq!(dio.is_high(), Ok(false));
    sim.power_cycle();
    assert_eq!(dio.is_high(), Ok(true));
}

#[test]
fn clocks_while_stb_is_high_are_ignored() {
    let hand = Hand::new(Model::Ht1628);
    hand.bits(&[0x8F], 5).wait(1_000).frame(&[0x40]).frame(&[]);
    assert_eq!(hand.sim.clocks(), 8);
    assert_transfers(&hand.sim, &[&[0x40]]);
    assert_eq!(hand.sim.clocks(), 0);
}

#[test]
fn the_spi_bus_sends_zeros_while_it_reads() {
    let hand = Hand::new(Model::Ht1628);
    let mut words = [0xAA];
    hand.sim.spi(500).read(&mut words).unwrap();
    assert_eq!((words, hand.sim.now_ns(), hand.sim.now_ms()), ([0x00], 200_008_000, 200));
}

#[test]
fn the_simulator_can_be_shared_between_threads() {
    let sim = Simulator::new(Model::Ht1628).with_bounce_ms(5);
    std::thread::scope(|scope| scope.spawn(|| sim.advance_ms(7)).join().unwrap());
    assert_eq!(sim.now_ms(), 7);
}
