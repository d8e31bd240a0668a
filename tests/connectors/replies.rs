//! Which replies `step` takes for cut, and which for keys.

use ht1628::bus::{Bus, ReadBus};
use ht1628::chip::{self, KeyScan};
use ht1628::{Driver, Error, KeySet, ScanError};

use crate::support::key;

/// Gives the same reply to every read.
struct Replying<'a>(&'a [u8]);

impl Bus for Replying<'_> {
    type Error = ();

    fn idle(&mut self, _: u32) -> Result<(), ()> {
        Ok(())
    }

    fn write(&mut self, _: u8, _: &[u8]) -> Result<(), ()> {
        Ok(())
    }
}

impl ReadBus for Replying<'_> {
    fn read(&mut self, _: u8, reply: &mut [u8]) -> Result<(), ()> {
        reply.copy_from_slice(self.0);
        Ok(())
    }
}

fn step(chip: impl KeyScan, reply: &[u8]) -> Result<KeySet, Error<()>> {
    Driver::from_bus(Replying(reply), chip).step(0)
}

const MISSING: Result<KeySet, Error<()>> = Err(Error::Scan(ScanError::NoChip));

#[test]
fn a_dio_that_rises_slowly_with_no_chip_is_a_missing_reply() {
    for first in [0xFE, 0xFC, 0xF0, 0x00] {
        let reply = [first, 0xFF, 0xFF, 0xFF, 0xFF];
        assert_eq!(step(chip::Ht1628, &reply), MISSING);
        assert_eq!(step(chip::Tm1638, &reply[..4]), MISSING);
        assert_eq!(step(chip::Et1629c, &reply[..4]), MISSING);
        assert_eq!(step(chip::Fd620, &reply[..4]), MISSING);
        assert_eq!(step(chip::Tm1618, &reply[..3]), MISSING);
        assert_eq!(step(chip::Tm1639, &reply[..2]), MISSING);
    }
}

#[test]
fn one_byte_of_ones_is_a_cut_reply() {
    for index in 0..5 {
        for spare_bits in [0x00, 0b1110_0100] {
            let mut reply = [spare_bits; 5];
            reply[index] = 0xFF;
            assert_eq!(step(chip::Ht1628, &reply), MISSING);
        }
    }
    assert_eq!(step(chip::Tm1618, &[0x00, 0x00, 0xFF]), MISSING);
}

#[test]
fn spare_bits_may_be_ones() {
    assert_eq!(step(chip::Ht1628, &[0b1110_0100; 5]), Ok(KeySet::EMPTY));
    assert_eq!(step(chip::Ht1628, &[0xE4, 0xE4, 0xE4, 0xE4, 0xF4]), Ok(key(10, 2).into()));
    assert_eq!(step(chip::Tm1638, &[0x89, 0x88, 0x88, 0x88]), Ok(key(1, 3).into()));
}

#[test]
fn with_spare_bits_of_one_a_byte_of_ones_can_be_one_key_or_two() {
    assert_eq!(step(chip::Tm1618, &[0xED, 0xED, 0xFF]), Ok(key(5, 2).into()));
    assert_eq!(step(chip::Fd620, &[0xF6, 0xF6, 0xF6, 0xFF]), Ok(key(7, 1).into()));
    assert_eq!(step(chip::Tm1630, &[0xFF, 0xED, 0xED, 0xED]), Ok(key(2, 2).into()));
    assert_eq!(step(chip::Tm1620b, &[0xED, 0xFF, 0xED]), Ok([key(3, 2), key(4, 2)].into()));
}
