//! The exact calls of pins and of an SPI device, with embedded-hal-mock.
//!
//! A mock checks each pin's own sequence. The order and the time between pins are checked against
//! the simulator, in the files beside this one.

use embedded_hal_mock::eh1::delay::NoopDelay;
use embedded_hal_mock::eh1::digital::Mock as PinMock;
use embedded_hal_mock::eh1::spi::{Mock as SpiMock, Transaction as SpiStep};
use ht1628::bus::{BitBang, Bus, ReadBus, Spi};
use ht1628::chip::{self, Chip};
use ht1628::command::{Address, DataSetting, DisplayControl};
use ht1628::mock::Expect;
use ht1628::{Brightness, DisplayMode, Driver, Error, Key, KeySet};

use crate::support::{CLEAR, key};

pub type MockDriver<C> = Driver<BitBang<PinMock, PinMock, PinMock, NoopDelay>, C>;

pub fn check<C: Chip>(expect: Expect, act: impl FnOnce(MockDriver<C>)) {
    let mut mock = expect.build();
    let (stb, clk, dio, delay) = mock.pins();
    act(Driver::new(stb, clk, dio, delay));
    mock.done();
}

/// Seven grids, blank RAM, and on at full brightness.
pub fn init(expect: Expect) -> Expect {
    expect.write(&[0x03]).write(&[0x40]).write(&CLEAR).write(&[0x8F])
}

#[test]
fn display_control_is_0x8a() {
    check::<chip::Ht1628>(init(Expect::new()).write(&[0x8A]), |mut chip| {
        chip.init().unwrap();
        chip.send(DisplayControl::on(Brightness::new(2).unwrap())).unwrap();
    });
}

#[test]
fn data_setting_for_a_fixed_address() {
    check::<chip::Ht1628>(Expect::new().write(&[0b0100_0100]), |mut chip| {
        chip.send(DataSetting::WRITE.fixed_address()).unwrap();
    });
}

#[test]
fn display_mode_is_followed_by_ram_and_display_control() {
    let expect = Expect::new().write(&[0x01]).write(&[0x40]).write(&CLEAR).write(&[0b1000_0111]);
    check::<chip::Ht1628>(expect, |mut chip| chip.set_mode(DisplayMode::Grids5).unwrap());
}

#[test]
fn address_and_data_share_a_transfer_after_a_write_setting() {
    let expect = Expect::new().write(&[0b0100_0000]).write(&[0b1100_0110, 0x3F, 0x01]);
    check::<chip::Ht1628>(expect, |mut chip| {
        chip.send(Address::new(6).unwrap().with_data(&[0x3F, 0x01])).unwrap();
    });
}

#[test]
fn init_clears_ram_before_the_display_goes_on() {
    check::<chip::Ht1628>(init(Expect::new()), |mut chip| chip.init().unwrap());
}

#[test]
fn a_1628_replies_with_five_bytes() {
    // Bit 0 is K1 on the byte's odd KS line, and bit 4 is K2 on its even one.
    check::<chip::Ht1628>(Expect::new().read(&[0b0000_0001, 0, 0, 0, 0b0001_0000]), |mut chip| {
        assert_eq!(chip.read_keys().unwrap(), [key(1, 1), key(10, 2)].into());
    });
}

#[test]
fn an_et1629c_replies_with_four_bytes() {
    // Bit 3 is K0 on the byte's odd KS line, and bit 7 on its even one.
    check::<chip::Et1629c>(Expect::new().read(&[0, 0, 0b1000_0000, 0]), |mut chip| {
        assert_eq!(chip.read_keys().unwrap(), key(6, 0).into());
    });
}

#[test]
fn what_the_chip_lacks_moves_no_pin() {
    let mut pin = PinMock::new(&[]);
    let mut chip = ht1628::Sc1628d::new(pin.clone(), pin.clone(), pin.clone(), NoopDelay);
    assert_eq!(chip.set_mode(DisplayMode::Grids5), Err(Error::UnsupportedMode));
    assert_eq!(chip.send(DisplayMode::Grids4), Err(Error::UnsupportedMode));
    assert_eq!(chip.send(Address::new(13).unwrap().with_data(&[1, 2])), Err(Error::OutOfRange));
    pin.done();
}

#[test]
fn each_call_of_the_bare_bus_is_one_transfer() {
    let mut mock = Expect::new().write(&[0x01]).write(&[0xC4, 7]).read(&[0, 8, 0, 0, 0]).build();
    let (stb, clk, dio, delay) = mock.pins();
    let mut bus = BitBang::new(stb, clk, dio, delay);
    bus.idle(200).unwrap();
    bus.write(DisplayMode::Grids5.byte(), &[]).unwrap();
    bus.write(Address::new(4).unwrap().byte(), &[7]).unwrap();
    let mut reply = [0; 5];
    bus.read(DataSetting::READ_KEYS.byte(), &mut reply).unwrap();
    assert_eq!(KeySet::decode::<chip::Ht1628>(&reply), Ok(key(4, 1).into()));
    mock.done();
}

/// A transfer that ends with the wait before chip select rises.
fn spi_transfer(steps: &[SpiStep<u8>]) -> Vec<SpiStep<u8>> {
    let end = [SpiStep::delay(2_000), SpiStep::transaction_end()];
    [&[SpiStep::transaction_start()], steps, &end].concat()
}

#[test]
fn spi_reverses_each_byte() {
    let steps = [
        spi_transfer(&[]), // makes sure that chip select is high
        spi_transfer(&[SpiStep::write_vec(vec![0b0000_0010])]), // 0x40
        spi_transfer(&[SpiStep::write_vec(vec![0b0100_0011, 0b1111_1100])]), // 0xC2, 0x3F
    ];
    let device = SpiMock::new(&steps.concat());
    let mut chip = Driver::from_bus(Spi::new(device, NoopDelay), chip::Ht1628);
    chip.send(Address::new(2).unwrap().with_data(&[0x3F])).unwrap();
    chip.into_bus().release().0.done();
}

#[test]
fn spi_waits_and_holds_mosi_high_for_a_key_reply() {
    let read = [
        SpiStep::write_vec(vec![0b0100_0010]), // 0x42 reads the same both ways
        SpiStep::delay(3_000),
        SpiStep::transfer_in_place(vec![0xFF; 5], vec![0, 0b1000_0000, 0, 0, 0]),
    ];
    let device = SpiMock::new(&[spi_transfer(&[]), spi_transfer(&read)].concat());
    let mut chip = Driver::from_bus(Spi::new(device, NoopDelay), chip::Ht1628);
    assert_eq!(chip.read_keys().unwrap().iter().collect::<Vec<_>>(), [Key::new(3, 1).unwrap()]);
    chip.into_bus().release().0.done();
}
