//! The 3-wire bus on a PIO state machine, for a system clock of 125 MHz.
//!
//! Writes run at 992 kHz, and `write` returns as soon as its transfer is in the FIFO. DIO is
//! push-pull during a write, and replies are clocked at 350 kHz, so a 4.7 kΩ pull-up will do.

use core::convert::Infallible;

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::InputPin;
use ht1628::bus::{Bus, ReadBus};
use rp2040_hal::gpio::bank0::{Gpio2, Gpio3, Gpio4};
use rp2040_hal::gpio::{FunctionNull, FunctionPio0, Pin, PullDown, PullUp};
use rp2040_hal::pac::PIO0;
use rp2040_hal::pio::{
    InstallError, PIO, PIO0SM0, PIOBuilder, PinDir, PinState, Rx, ShiftDirection, Tx,
    UninitStateMachine,
};

// Any pins will do, if CLK's number is one more than STB's.
type Stb = Pin<Gpio2, FunctionNull, PullDown>;
type Clk = Pin<Gpio3, FunctionNull, PullDown>;
type Dio<FUNCTION = FunctionNull, PULL = PullDown> = Pin<Gpio4, FUNCTION, PULL>;

/// A PIO cycle takes 168 ns, so three are a half-period. A fractional divider would make some
/// half-periods too short.
const CLOCK_DIVIDER: u16 = 21;

/// No chip has more RAM, or a longer reply.
const MAX_BYTES: usize = 16;

/// Time for even a weak pull-up to raise DIO.
const RISE_US: u32 = 50;

/// A bus for [`ht1628::Driver::from_bus`].
pub struct PioBus<DELAY> {
    tx: Tx<PIO0SM0>,
    rx: Rx<PIO0SM0>,
    dio: Dio<FunctionPio0, PullUp>,
    delay: DELAY,
}

impl<DELAY> PioBus<DELAY> {
    /// Starts the state machine. Fails if the PIO block has no room for the program.
    pub fn new(
        pio: &mut PIO<PIO0>,
        machine: UninitStateMachine<PIO0SM0>,
        (stb, clk, dio): (Stb, Clk, Dio),
        delay: DELAY,
    ) -> Result<Self, InstallError> {
        // In `side`, the left bit is CLK and the right bit is STB. `[n]` waits n more cycles.
        let program = pio::pio_asm!(
            ".side_set 2",
            "    pull            side 0b11 [3]", // With the next two lines: STB is high for 1 µs.
            "    out x, 8        side 0b11",     // The number of bits to send, minus one.
            "    set pindirs, 1  side 0b11",
            "    out y, 8        side 0b10", // The number of bits to receive.
            "send:",
            "    out pins, 1     side 0b00 [2]",
            "    jmp x-- send    side 0b10 [2]",
            "    set pindirs, 0  side 0b10",
            "    jmp !y end      side 0b10",
            "    jmp y-- receive side 0b10 [7]", // The chip needs 2 µs before it replies.
            "receive:",
            "    nop             side 0b00 [7]",
            "    nop             side 0b10 [6]",
            "    in pins, 1      side 0b10",
            "    jmp y-- receive side 0b10",
            "end:",
            "    nop             side 0b10", // STB rises 1 µs after CLK.
        );
        let (stb_number, clk_number, dio_number) = (stb.id().num, clk.id().num, dio.id().num);
        let (mut machine, rx, tx) =
            PIOBuilder::from_installed_program(pio.install(&program.program)?)
                .clock_divisor_fixed_point(CLOCK_DIVIDER, 0)
                .side_set_pin_base(stb_number)
                .out_pins(dio_number, 1)
                .set_pins(dio_number, 1)
                .in_pin_base(dio_number)
                .out_shift_direction(ShiftDirection::Right)
                .autopull(true)
                .in_shift_direction(ShiftDirection::Right)
                .autopush(true)
                .push_threshold(8)
                .build(machine);

        // The levels are set before PIO gets the pins, so that they never pulse low.
        machine.set_pins([stb_number, clk_number].map(|pin| (pin, PinState::High)));
        machine.set_pindirs([stb_number, clk_number].map(|pin| (pin, PinDir::Output)));
        stb.into_function::<FunctionPio0>();
        clk.into_function::<FunctionPio0>();
        let dio = dio.reconfigure();
        machine.start();
        Ok(Self { tx, rx, dio, delay })
    }

    /// Gives the program its two counts and the bytes to send, four bytes to a word.
    fn start_transfer(&mut self, command: u8, data: &[u8], reply_len: usize) {
        let data = &data[..data.len().min(MAX_BYTES)];
        let header = [8 * data.len() as u8 + 7, 8 * reply_len as u8, command];
        let mut bytes = header.iter().chain(data).copied().peekable();
        while bytes.peek().is_some() {
            let word = u32::from_le_bytes([(); 4].map(|()| bytes.next().unwrap_or(0)));
            while !self.tx.write(word) {}
        }
    }

    fn receive_byte(&mut self) -> u8 {
        loop {
            if let Some(word) = self.rx.read() {
                // Bits enter the word from the top.
                return (word >> 24) as u8;
            }
        }
    }

    fn wait_until_sent(&mut self) {
        while !self.tx.is_empty() {}
        self.tx.clear_stalled_flag();
        while !self.tx.has_stalled() {}
    }
}

impl<DELAY: DelayNs> Bus for PioBus<DELAY> {
    type Error = Infallible;

    fn idle(&mut self, ms: u32) -> Result<(), Infallible> {
        self.wait_until_sent();
        self.delay.delay_ms(ms);
        Ok(())
    }

    fn write(&mut self, command: u8, data: &[u8]) -> Result<(), Infallible> {
        self.start_transfer(command, data, 0);
        Ok(())
    }
}

impl<DELAY: DelayNs> ReadBus for PioBus<DELAY> {
    fn read(&mut self, command: u8, reply: &mut [u8]) -> Result<(), Infallible> {
        self.start_transfer(command, &[], reply.len().min(MAX_BYTES));
        for byte in reply.iter_mut().take(MAX_BYTES) {
            *byte = self.receive_byte();
        }
        Ok(())
    }

    fn is_dio_stuck_low(&mut self) -> Result<bool, Infallible> {
        self.wait_until_sent();
        self.delay.delay_us(RISE_US);
        self.dio.as_input().is_low()
    }

    /// The trait's default method would wait for `RISE_US` in every step in which no key is down.
    fn read_and_test_dio(&mut self, command: u8, reply: &mut [u8]) -> Result<bool, Infallible> {
        self.read(command, reply)?;
        self.wait_until_sent();
        Ok(self.dio.as_input().is_low()? && self.is_dio_stuck_low()?)
    }
}
