//! A DS1302 clock on the CLK and DIO of a simulated chip.
//!
//! It is selected while its CE is high, and CLK must be low when CE rises. It takes a command and
//! data as CLK rises, LSB first. In a read, it changes DIO as CLK falls.

use std::cell::RefCell;
use std::convert::Infallible;
use std::rc::Rc;

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::{ErrorType, InputPin, OutputPin, PinState};
use ht1628::sim::{self, Simulator};

const WRITE_SECONDS: u8 = 0x80;
const READ_SECONDS: u8 = 0x81;

#[derive(Default)]
struct State {
    is_selected: bool,
    clk_is_high: bool,
    host_dio_is_high: bool,
    pulls_dio_low: bool,
    /// DIO at each rise of CLK since CE rose.
    bits: Vec<bool>,
    seconds: u8,
    transfers: Vec<Vec<u8>>,
}

fn byte_of(bits: &[bool]) -> u8 {
    bits.iter().rfold(0, |byte, &bit| byte << 1 | u8::from(bit))
}

impl State {
    fn set_clk(&mut self, is_high: bool) {
        let was_high = std::mem::replace(&mut self.clk_is_high, is_high);
        if !self.is_selected || was_high == is_high {
            return;
        }
        if is_high {
            self.bits.push(self.host_dio_is_high && !self.pulls_dio_low);
        } else if (8..16).contains(&self.bits.len()) && byte_of(&self.bits[..8]) == READ_SECONDS {
            self.pulls_dio_low = self.seconds >> (self.bits.len() - 8) & 1 == 0;
        }
    }

    fn select(&mut self) {
        assert!(!self.clk_is_high, "CE rose while CLK was high");
        self.is_selected = true;
    }

    fn deselect(&mut self) {
        let bytes = Vec::from_iter(std::mem::take(&mut self.bits).chunks(8).map(byte_of));
        if let [WRITE_SECONDS, seconds] = bytes[..] {
            self.seconds = seconds;
        }
        self.transfers.push(bytes);
        (self.is_selected, self.pulls_dio_low) = (false, false);
    }
}

/// The device, and a driver for it that borrows the lines.
#[derive(Clone)]
pub struct Ds1302(Rc<RefCell<State>>, Simulator);

pub struct Clk(sim::Pin, Ds1302);
pub struct Dio(sim::OpenDrainPin, Ds1302);

impl Ds1302 {
    /// Returns the clock, and the two lines that reach both it and `sim`.
    pub fn beside(sim: &Simulator) -> (Self, Clk, Dio) {
        let state = State { clk_is_high: true, host_dio_is_high: true, ..State::default() };
        let rtc = Self(Rc::new(RefCell::new(state)), sim.clone());
        let (_, clk, dio, _) = sim.pins();
        (rtc.clone(), Clk(clk, rtc.clone()), Dio(dio, rtc))
    }

    /// The bytes of each transfer that the clock saw.
    pub fn transfers(&self) -> Vec<Vec<u8>> {
        self.0.borrow().transfers.clone()
    }

    /// Sets the seconds, and returns what the clock then says they are.
    pub fn write_and_read(&self, clk: &mut Clk, dio: &mut Dio, seconds: u8) -> u8 {
        self.transfer(clk, dio, [WRITE_SECONDS, seconds]);
        self.transfer(clk, dio, [READ_SECONDS, 0xFF])
    }

    /// Runs at the clock's own 2 MHz, which is too fast for an LED chip.
    fn transfer(&self, clk: &mut Clk, dio: &mut Dio, bytes: [u8; 2]) -> u8 {
        let mut delay = self.1.pins().3;
        let mut seen = vec![];
        clk.set_low().unwrap();
        self.0.borrow_mut().select();
        for bit in bytes.into_iter().flat_map(|byte| (0..8).map(move |n| byte >> n & 1 != 0)) {
            dio.set_state(bit.into()).unwrap();
            delay.delay_ns(250);
            seen.push(dio.is_high().unwrap());
            clk.set_high().unwrap();
            delay.delay_ns(250);
            clk.set_low().unwrap();
        }
        self.0.borrow_mut().deselect();
        byte_of(&seen[8..])
    }
}

macro_rules! output_pin {
    ($pin:ty, |$state:ident, $is_high:ident| $follow:expr) => {
        impl ErrorType for $pin {
            type Error = Infallible;
        }

        impl OutputPin for $pin {
            fn set_low(&mut self) -> Result<(), Infallible> {
                self.set_state(PinState::Low)
            }

            fn set_high(&mut self) -> Result<(), Infallible> {
                self.set_state(PinState::High)
            }

            fn set_state(&mut self, level: PinState) -> Result<(), Infallible> {
                let ($state, $is_high) = (&mut *self.1.0.borrow_mut(), bool::from(level));
                $follow;
                self.0.set_state(level)
            }
        }
    };
}

output_pin!(Clk, |state, is_high| state.set_clk(is_high));
output_pin!(Dio, |state, is_high| state.host_dio_is_high = is_high);

impl InputPin for Dio {
    fn is_high(&mut self) -> Result<bool, Infallible> {
        Ok(self.0.is_high()? && !self.1.0.borrow().pulls_dio_low)
    }

    fn is_low(&mut self) -> Result<bool, Infallible> {
        self.is_high().map(|is_high| !is_high)
    }
}
