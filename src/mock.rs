//! Makes embedded-hal-mock pins from the bytes that you expect (feature `mock`, which needs `std`).
//!
//! This is a whole test of `init`, a write and a key read:
//!
//! ```
//! use ht1628::{Ht1628, Key, chip, mock::Expect};
//!
//! let mut mock = Expect::new()
//!     .write(&[0x03]) // `init`: seven grids,
//!     .write(&[0x40]) // write to RAM,
//!     .write(&[0xC0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0]) // clear all 14 bytes,
//!     .write(&[0x8F]) // display on.
//!     .write(&[0x40]) // `flush`: write to RAM,
//!     .write(&[0xC2, 0x3F]) // one byte at address 2.
//!     .read(&[0x01, 0, 0, 0, 0]) // `read_keys`, and the chip's reply.
//!     .build();
//! let (stb, clk, dio, delay) = mock.pins();
//!
//! let mut chip = Ht1628::new(stb, clk, dio, delay);
//! chip.init().unwrap();
//! chip.frame_mut().write(2, &[0x3F]).unwrap();
//! chip.flush().unwrap();
//! assert!(chip.read_keys().unwrap().contains(Key::on::<chip::Ht1628>(1, 1).unwrap()));
//! mock.done();
//! ```
//!
//! A wrong bit or an extra transfer panics at once. A missing transfer panics in the next transfer,
//! or in [`done`](Mock::done). [The protocol](crate::manual::protocol) lists the transfers of each
//! call.
//!
//! The pins suit a blocking or async driver, or a bare [`BitBang`](crate::bus::BitBang). They do
//! not suit SPI or shared lines. Each pin checks only its own calls, and the delay checks nothing.
//! To check the order and the time between pins, use the simulator (feature `sim`).

// This is a second description of the waveform. It must use none of the bus's code, so that it can
// disagree with the bus.

use std::vec::Vec;

use embedded_hal_mock::eh1::delay::NoopDelay;
use embedded_hal_mock::eh1::digital::State::{self, High, Low};
use embedded_hal_mock::eh1::digital::{Mock as Pin, Transaction};

const READ_KEYS: u8 = 0x42;

/// The transfers that a test expects, in their order.
#[derive(Clone, Debug)]
#[must_use]
pub struct Expect {
    stb: Vec<Transaction>,
    clk: Vec<Transaction>,
    dio: Vec<Transaction>,
}

impl Expect {
    /// Expects the three lines to be raised. A new driver or bus does that in its first call that
    /// does I/O, whether or not that call is `init`.
    pub fn new() -> Self {
        Self { stb: Vec::new(), clk: Vec::new(), dio: Vec::new() }.idle()
    }

    /// Expects one transfer: a command, and then its data if it has any.
    pub fn write(self, bytes: &[u8]) -> Self {
        self.start(bytes).idle()
    }

    /// Expects the transfer of [`read_keys`](crate::Driver::read_keys), which is the command
    /// `0x42`, and answers with `reply`.
    ///
    /// Give as many bytes as [the chip](crate::manual::chips) sends: five on an HT1628, and four on
    /// an ET1629C.
    pub fn read(self, reply: &[u8]) -> Self {
        let mut expect = self.start(&[READ_KEYS]);
        expect.dio.push(Transaction::set(High));
        expect.clock(reply, Transaction::get).idle()
    }

    /// As [`read`](Self::read), for the read in [`step`](crate::Driver::step). That read also tests
    /// DIO, and finds it high.
    ///
    /// If that `step` has something to send, add each of those transfers with
    /// [`write`](Self::write).
    pub fn step(self, reply: &[u8]) -> Self {
        let mut expect = self.read(reply);
        expect.dio.push(Transaction::get(High));
        expect
    }

    /// Expects the three lines to be raised again, as by an `init` or a `resume` that is not the
    /// driver's first call.
    pub fn idle(mut self) -> Self {
        for line in [&mut self.stb, &mut self.clk, &mut self.dio] {
            line.push(Transaction::set(High));
        }
        self
    }

    /// Makes the pins.
    pub fn build(self) -> Mock {
        Mock { stb: Pin::new(&self.stb), clk: Pin::new(&self.clk), dio: Pin::new(&self.dio) }
    }

    fn start(mut self, bytes: &[u8]) -> Self {
        self.stb.push(Transaction::set(Low));
        self.clock(bytes, Transaction::set)
    }

    /// Adds a clock pulse and a call of DIO for each bit, LSB first.
    fn clock(mut self, bytes: &[u8], call_dio: fn(State) -> Transaction) -> Self {
        for byte in bytes {
            for bit in 0..8 {
                self.clk.extend([Transaction::set(Low), Transaction::set(High)]);
                self.dio.push(call_dio(if byte >> bit & 1 == 0 { Low } else { High }));
            }
        }
        self
    }
}

impl Default for Expect {
    fn default() -> Self {
        Self::new()
    }
}

/// The three pins of an [`Expect`]. End the test with [`done`](Self::done), or dropping the pins
/// panics.
#[derive(Debug)]
#[must_use]
pub struct Mock {
    stb: Pin,
    clk: Pin,
    dio: Pin,
}

impl Mock {
    /// Returns STB, CLK, DIO and a delay, in the order that `Ht1628::new` takes them. The delay
    /// returns at once, and is both blocking and async.
    pub fn pins(&self) -> (Pin, Pin, Pin, NoopDelay) {
        (self.stb.clone(), self.clk.clone(), self.dio.clone(), NoopDelay)
    }

    /// Ends the test.
    ///
    /// # Panics
    ///
    /// If a call is still expected, or if `done` has been called before.
    pub fn done(&mut self) {
        self.stb.done();
        self.clk.done();
        self.dio.done();
    }
}
