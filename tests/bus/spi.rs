//! The SPI bus, through embedded-hal-bus down to the simulator's pins.

use std::cell::RefCell;

use embedded_hal::spi::{self, Operation, SpiDevice};
use embedded_hal_bus::spi::RefCellDevice;
use ht1628::bus::{Bus, Spi};
use ht1628::sim::{Model, Simulator};
use ht1628::{Driver, Error, chip};

use crate::bit_bang::exercise;
use crate::support::tap::{STB, Taps};
use crate::support::{at_1_mhz, elapsed_ns, key, take_transfers};

#[test]
fn writes_and_reads_within_the_strictest_limits() {
    let sim = Simulator::new(Model::Tm1628);
    exercise(&sim, &mut Driver::from_bus(at_1_mhz(&sim), chip::Ht1628));
}

#[test]
fn a_full_frame_is_within_10_percent_of_the_floor() {
    let sim = Simulator::new(Model::Ht1628);
    let mut chip = Driver::from_bus(at_1_mhz(&sim), chip::Ht1628);
    chip.init().unwrap();
    chip.frame_mut().write(0, &[0xFF; 14]).unwrap();
    let ns = elapsed_ns(&sim, || chip.flush().unwrap());
    assert!(ns <= 131_000 * 11 / 10, "{ns} ns");
}

#[test]
fn data_beyond_the_largest_ram_is_left_out() {
    let sim = Simulator::new(Model::Tm1638);
    let mut bus = at_1_mhz(&sim);
    bus.idle(200).unwrap();
    bus.write(0x40, &[]).unwrap();
    bus.write(0xC0, &[7; 40]).unwrap();
    assert_eq!(take_transfers(&sim)[1].len(), 17);
}

#[test]
fn two_chips_share_a_peripheral_and_one_fails() {
    for failing_call in 0..4 {
        let (a, taps) = (Simulator::new(Model::Ht1628), Taps::new());
        let b = a.add_chip(Model::Tm1638);
        let (spi, delay) = (RefCell::new(a.spi(500)), a.pins().3);
        let a_device = RefCellDevice::new(&spi, taps.tap::<_, STB>(a.pins().0), delay.clone());
        let b_device = RefCellDevice::new(&spi, b.pins().0, delay.clone());
        let mut first = Driver::from_bus(Spi::new(a_device.unwrap(), delay.clone()), chip::Ht1628);
        let mut second = Driver::from_bus(Spi::new(b_device.unwrap(), delay), chip::Tm1638);
        first.init().unwrap();
        second.init().unwrap();

        first.frame_mut().write(0, &[0x11; 3]).unwrap();
        taps.fail(failing_call..failing_call + 1);
        assert!(matches!(first.flush(), Err(Error::Bus(_))));
        assert!(taps.all_high());

        b.press(key(8, 3)).unwrap();
        second.frame_mut().write(0, &[0x22; 16]).unwrap();
        second.flush().unwrap();
        assert!(second.read_keys().unwrap().contains(key(8, 3)));
        first.flush().unwrap();
        assert_eq!(a.state().ram(), [0x11, 0x11, 0x11, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0]);
        assert_eq!(b.state().ram(), [0x22; 16]);
        assert_eq!((a.violations(), b.violations()), (vec![], vec![]));
    }
}

/// As embassy-embedded-hal's devices are without its `time` feature.
struct CannotDelay;

#[derive(Debug)]
struct DelayNotSupported;

impl spi::Error for DelayNotSupported {
    fn kind(&self) -> spi::ErrorKind {
        spi::ErrorKind::Other
    }
}

impl spi::ErrorType for CannotDelay {
    type Error = DelayNotSupported;
}

impl SpiDevice for CannotDelay {
    fn transaction(&mut self, operations: &mut [Operation<'_, u8>]) -> Result<(), Self::Error> {
        let has_delay = operations.iter().any(|step| matches!(step, Operation::DelayNs(_)));
        if has_delay { Err(DelayNotSupported) } else { Ok(()) }
    }
}

#[test]
fn a_device_that_cannot_delay_is_told_what_it_lacks() {
    let delay = Simulator::new(Model::Ht1628).pins().3;
    let error = Driver::from_bus(Spi::new(CannotDelay, delay), chip::Ht1628).init().unwrap_err();
    let message = error.to_string();
    assert!(message.contains("DelayNotSupported") && message.contains("DelayNs"), "{message}");
}
