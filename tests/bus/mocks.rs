//! The exact calls of pins and of an SPI device, with embedded-hal-mock. Read these to learn the
//! protocol.
//!
//! A mock checks each pin's own sequence. The order and the time between pins are checked against
//! the simulator, in the files beside this one.

use embedded_hal_mock::eh1::delay::NoopDelay;
use embedded_hal_mock::eh1::digital::{Mock as PinMock, State, Transaction as Pin};
use embedded_hal_mock::eh1::spi::{Mock as SpiMock, Transaction as SpiStep};
use ht1628::bus::{BitBang, Spi};
use ht1628::chip::{self, Chip};
use ht1628::command::{Address, DataSetting, DisplayControl};
use ht1628::{Brightness, DisplayMode, Driver, Error, Key};

/// What each line is expected to do.
#[derive(Default)]
struct Wires {
    stb: Vec<Pin>,
    clk: Vec<Pin>,
    dio: Vec<Pin>,
}

fn level(bit: u8) -> State {
    if bit == 0 { State::Low } else { State::High }
}

fn lsb_first(byte: u8) -> [u8; 8] {
    [0, 1, 2, 3, 4, 5, 6, 7].map(|index| byte >> index & 1)
}

impl Wires {
    /// A new driver does not know where the lines are, so it raises them first.
    fn new() -> Self {
        Self::default().end()
    }

    /// A transfer starts when STB falls.
    fn start(mut self) -> Self {
        self.stb.push(Pin::set(State::Low));
        self
    }

    /// For each bit, CLK falls, DIO is set, and the chip latches it as CLK rises.
    fn bits(mut self, bits: [u8; 8]) -> Self {
        for bit in bits {
            self.clk.extend([Pin::set(State::Low), Pin::set(State::High)]);
            self.dio.push(Pin::set(level(bit)));
        }
        self
    }

    /// DIO is released. Then the chip drives it, and it is read once per clock.
    fn reply(mut self, bytes: &[u8]) -> Self {
        self.dio.push(Pin::set(State::High));
        for bit in bytes.iter().copied().flat_map(lsb_first) {
            self.clk.extend([Pin::set(State::Low), Pin::set(State::High)]);
            self.dio.push(Pin::get(level(bit)));
        }
        self
    }

    /// All three lines rest high.
    fn end(mut self) -> Self {
        for line in [&mut self.stb, &mut self.clk, &mut self.dio] {
            line.push(Pin::set(State::High));
        }
        self
    }

    fn transfer(self, bytes: &[u8]) -> Self {
        bytes.iter().fold(self.start(), |wires, &byte| wires.bits(lsb_first(byte))).end()
    }

    fn clear_ram(self) -> Self {
        self.transfer(&[0x40]).transfer(&[0xC0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0])
    }

    /// Seven grids, blank RAM, and on at full brightness.
    fn init(self) -> Self {
        self.transfer(&[0x03]).clear_ram().transfer(&[0x8F])
    }

    fn expect<C: Chip>(
        self,
        act: impl FnOnce(&mut Driver<BitBang<PinMock, PinMock, PinMock, NoopDelay>, C>),
    ) {
        let [stb, clk, dio] = [self.stb, self.clk, self.dio].map(|line| PinMock::new(&line));
        let mut driver = Driver::new(stb, clk, dio, NoopDelay);
        act(&mut driver);
        let (mut stb, mut clk, mut dio, _) = driver.release();
        stb.done();
        clk.done();
        dio.done();
    }
}

#[test]
fn display_control_is_0x8a_lsb_first() {
    let level_2 = Brightness::new(2).unwrap();
    Wires::new().init().start().bits([0, 1, 0, 1, 0, 0, 0, 1]).end().expect::<chip::Ht1628>(
        |chip| {
            chip.init().unwrap();
            chip.send(DisplayControl::on(level_2)).unwrap();
        },
    );
}

#[test]
fn data_setting_for_a_fixed_address() {
    Wires::new()
        .transfer(&[0b0100_0100])
        .expect::<chip::Ht1628>(|chip| chip.send(DataSetting::WRITE.fixed_address()).unwrap());
}

#[test]
fn display_mode_is_followed_by_ram_and_display_control() {
    Wires::new()
        .transfer(&[0b0000_0001])
        .clear_ram()
        .transfer(&[0b1000_0111])
        .expect::<chip::Ht1628>(|chip| chip.set_mode(DisplayMode::Grids5).unwrap());
}

#[test]
fn address_and_data_share_a_transfer_after_a_write_setting() {
    let address = Address::new(6).unwrap();
    Wires::new()
        .transfer(&[0b0100_0000])
        .transfer(&[0b1100_0110, 0x3F, 0x01])
        .expect::<chip::Ht1628>(|chip| chip.send(address.with_data(&[0x3F, 0x01])).unwrap());
}

#[test]
fn init_clears_ram_before_the_display_goes_on() {
    Wires::new().init().expect::<chip::Ht1628>(|chip| chip.init().unwrap());
}

#[test]
fn a_1628_replies_with_five_bytes() {
    // Bit 0 is K1 on the byte's odd KS line, and bit 4 is K2 on its even one.
    let reply = [0b0000_0001, 0, 0, 0, 0b0001_0000];
    Wires::new().start().bits(lsb_first(0x42)).reply(&reply).end().expect::<chip::Ht1628>(|chip| {
        let keys: Vec<_> = chip.read_keys().unwrap().iter().map(|k| (k.ks(), k.k())).collect();
        assert_eq!(keys, [(1, 1), (10, 2)]);
    });
}

#[test]
fn an_et1629c_replies_with_four_bytes() {
    // Bit 3 is K0 on the byte's odd KS line, and bit 7 on its even one.
    let reply = [0, 0, 0b1000_0000, 0];
    Wires::new().start().bits(lsb_first(0x42)).reply(&reply).end().expect::<chip::Et1629c>(
        |chip| {
            let keys: Vec<_> = chip.read_keys().unwrap().iter().map(|k| (k.ks(), k.k())).collect();
            assert_eq!(keys, [(6, 0)]);
        },
    );
}

#[test]
fn what_the_chip_lacks_moves_no_pin() {
    Wires::default().expect::<chip::Sc1628d>(|chip| {
        assert_eq!(chip.set_mode(DisplayMode::Grids5), Err(Error::UnsupportedMode));
        assert_eq!(chip.send(DisplayMode::Grids4), Err(Error::UnsupportedMode));
        assert_eq!(chip.send(Address::new(13).unwrap().with_data(&[1, 2])), Err(Error::OutOfRange));
    });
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
