//! Which replies the driver takes for missing or cut, and which for keys.

use ht1628::bus::{AsyncBus, AsyncReadBus, Bus, ReadBus};
use ht1628::chip::{self, KeyScan};
use ht1628::{Driver, Error, KeySet, ScanError};

use crate::support::{block_on, key};

/// Gives the same reply to every read.
pub struct Replying<'a>(pub &'a [u8]);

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

impl AsyncBus for Replying<'_> {
    type Error = ();

    async fn idle(&mut self, _: u32) -> Result<(), ()> {
        Ok(())
    }

    async fn write(&mut self, _: u8, _: &[u8]) -> Result<(), ()> {
        Ok(())
    }
}

impl AsyncReadBus for Replying<'_> {
    async fn read(&mut self, command: u8, reply: &mut [u8]) -> Result<(), ()> {
        ReadBus::read(self, command, reply)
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

/// Tries every length of rise that ends before the last byte.
fn assert_no_call_finds_a_chip<C: KeyScan>(chip: C) {
    let len = C::KEY_BYTES.unwrap();
    for zeros in 0..=8 * (len - 1) {
        let reply = &(u64::MAX << zeros).to_le_bytes()[..len];
        let mut chip = Driver::from_bus(Replying(reply), chip);
        assert_eq!([chip.step(0), chip.read_keys()], [MISSING; 2], "{reply:02X?}");
        assert_eq!(chip.check_lines(), MISSING.map(drop));
        let mut chip = chip.into_async();
        assert_eq!([block_on(chip.step(0)), block_on(chip.read_keys())], [MISSING; 2]);
        assert_eq!(block_on(chip.check_lines()), MISSING.map(drop));
    }
}

#[test]
fn no_call_takes_a_slow_rise_for_a_chip() {
    assert_no_call_finds_a_chip(chip::Tm1639);
    assert_no_call_finds_a_chip(chip::Tm1618);
    assert_no_call_finds_a_chip(chip::Pt6958);
    assert_no_call_finds_a_chip(chip::Et1629c);
    assert_no_call_finds_a_chip(chip::Tm1629);
    assert_no_call_finds_a_chip(chip::Ht1628);
    assert!(ScanError::NoChip.to_string().contains("weak pull-up"));
    let decoded = KeySet::decode::<chip::Ht1628>(&[0xFE, 0xFF, 0xFF, 0xFF, 0xFF]);
    assert_eq!(decoded.map(KeySet::len), Ok(19));
}

#[test]
fn read_keys_and_check_lines_accept_a_byte_of_ones_that_keys_can_give() {
    let mut switches = Driver::from_bus(Replying(&[0xFF, 0x00, 0xFF, 0x01]), chip::Tm1629);
    assert_eq!((switches.read_keys().map(KeySet::len), switches.check_lines()), (Ok(17), Ok(())));
    let mut one_key = Driver::from_bus(Replying(&[0xED, 0xED, 0xFF]), chip::Tm1618);
    assert_eq!((one_key.read_keys(), one_key.check_lines()), (Ok(key(5, 2).into()), Ok(())));
}
