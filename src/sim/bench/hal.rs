//! The embedded-hal parts that a simulator hands out.

use core::convert::Infallible;

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::{self, InputPin, OutputPin};
use embedded_hal::spi;

use super::Simulator;
use crate::sim::chip::Line;

/// A simulated STB or CLK pin. Changing its level takes no simulated time.
#[derive(Clone, Debug)]
pub struct Pin {
    pub(super) sim: Simulator,
    pub(super) line: Line,
}

/// A simulated open-drain DIO pin. Setting it high releases the line, so that a chip can pull the
/// line low.
#[derive(Clone, Debug)]
pub struct OpenDrainPin(pub(super) Simulator);

/// A simulated delay. It moves the virtual clock on by exactly the time that you ask for, and takes
/// no real time.
///
/// # Async waits
///
/// With the feature `async`, it is an async delay too. The waits of several tasks overlap: if two
/// tasks each wait for 100 ms, the clock moves by 100 ms in all. The wait that is due first ends
/// first. This works in a `join`, in a `select`, and on any executor that polls its tasks in turn
/// on one thread. A wait that you drop stops moving the clock.
///
/// Each wait yields at least once. It yields more often if another wait may have to end first. If
/// the simulator has several delays, a wait of 100 µs or more yields 16 times before it moves the
/// clock. That gives the other tasks time to start their own waits.
#[derive(Clone, Debug)]
pub struct Delay {
    sim: Simulator,
    #[cfg(feature = "async")]
    _counted: std::sync::Arc<()>,
}

/// A simulated SPI peripheral on CLK and DIO. It uses mode 3, and sends the most significant bit
/// first. Its MOSI is joined to DIO through a diode, so MOSI can only pull DIO low.
///
/// With the feature `async` it is an async bus too, and yields after each byte.
#[derive(Clone, Debug)]
pub struct SpiBus {
    pub(super) sim: Simulator,
    pub(super) half_period_ns: u64,
}

/// # Connecting a driver
impl Simulator {
    /// Returns STB, CLK, DIO and a delay, in the order that [`Driver::new`](crate::Driver::new)
    /// takes them.
    pub fn pins(&self) -> (Pin, Pin, OpenDrainPin, Delay) {
        let pin = |line| Pin { sim: self.clone(), line };
        (pin(Line::Stb), pin(Line::Clk), OpenDrainPin(self.clone()), Delay::new(self))
    }

    /// Returns an SPI peripheral on CLK and DIO. A `half_period_ns` of 500 gives a clock of 1 MHz.
    pub fn spi(&self, half_period_ns: u32) -> SpiBus {
        SpiBus { sim: self.clone(), half_period_ns: half_period_ns.into() }
    }
}

impl digital::ErrorType for Pin {
    type Error = Infallible;
}

impl OutputPin for Pin {
    fn set_low(&mut self) -> Result<(), Infallible> {
        self.set_state(false.into())
    }

    fn set_high(&mut self) -> Result<(), Infallible> {
        self.set_state(true.into())
    }

    fn set_state(&mut self, state: digital::PinState) -> Result<(), Infallible> {
        match self.line {
            Line::Stb => self.sim.board().set_stb(self.sim.chip, state.into()),
            _ => self.sim.board().set_clk(state.into()),
        }
        Ok(())
    }
}

impl digital::ErrorType for OpenDrainPin {
    type Error = Infallible;
}

impl OutputPin for OpenDrainPin {
    fn set_low(&mut self) -> Result<(), Infallible> {
        self.0.board().set_dio(false);
        Ok(())
    }

    fn set_high(&mut self) -> Result<(), Infallible> {
        self.0.board().set_dio(true);
        Ok(())
    }
}

impl InputPin for OpenDrainPin {
    fn is_high(&mut self) -> Result<bool, Infallible> {
        Ok(self.0.board().sample_dio())
    }

    fn is_low(&mut self) -> Result<bool, Infallible> {
        self.is_high().map(|high| !high)
    }
}

impl Delay {
    pub(super) fn new(sim: &Simulator) -> Self {
        Self {
            sim: sim.clone(),
            #[cfg(feature = "async")]
            _counted: sim.board().waits.delays.clone(),
        }
    }
}

impl DelayNs for Delay {
    fn delay_ns(&mut self, ns: u32) {
        self.sim.board().advance(ns.into());
    }
}

impl SpiBus {
    /// The byte that MOSI sends during a read. `SpiBus` allows any value. Zeros are the worst case,
    /// because they hold DIO low and hide the chip's reply.
    const FILLER: u8 = 0x00;

    fn exchange(&self, sent: u8) -> u8 {
        let mut board = self.sim.board();
        (0..8).rev().fold(0, |received, bit| {
            board.set_clk(false);
            board.set_dio(sent >> bit & 1 != 0);
            board.advance(self.half_period_ns);
            let received = received << 1 | u8::from(board.sample_dio());
            board.set_clk(true);
            board.advance(self.half_period_ns);
            received
        })
    }

    /// Sends and receives the byte at `index` of a transfer.
    fn step(&self, read: &mut [u8], write: &[u8], index: usize) {
        let received = self.exchange(write.get(index).copied().unwrap_or(Self::FILLER));
        if let Some(slot) = read.get_mut(index) {
            *slot = received;
        }
    }
}

impl spi::ErrorType for SpiBus {
    type Error = Infallible;
}

impl spi::SpiBus for SpiBus {
    fn read(&mut self, words: &mut [u8]) -> Result<(), Infallible> {
        self.transfer(words, &[])
    }

    fn write(&mut self, words: &[u8]) -> Result<(), Infallible> {
        self.transfer(&mut [], words)
    }

    fn transfer(&mut self, read: &mut [u8], write: &[u8]) -> Result<(), Infallible> {
        (0..read.len().max(write.len())).for_each(|index| self.step(read, write, index));
        Ok(())
    }

    fn transfer_in_place(&mut self, words: &mut [u8]) -> Result<(), Infallible> {
        let sent = words.to_vec();
        self.transfer(words, &sent)
    }

    fn flush(&mut self) -> Result<(), Infallible> {
        Ok(())
    }
}

#[cfg(feature = "async")]
mod asynchronous {
    use core::convert::Infallible;

    use embedded_hal_async::{delay::DelayNs, spi};

    use super::{Delay, SpiBus};
    use crate::sim::bench::waits::wait;

    impl DelayNs for Delay {
        async fn delay_ns(&mut self, ns: u32) {
            wait(&self.sim, ns.into()).await;
        }
    }

    impl spi::SpiBus for SpiBus {
        async fn read(&mut self, words: &mut [u8]) -> Result<(), Infallible> {
            self.transfer(words, &[]).await
        }

        async fn write(&mut self, words: &[u8]) -> Result<(), Infallible> {
            self.transfer(&mut [], words).await
        }

        async fn transfer(&mut self, read: &mut [u8], write: &[u8]) -> Result<(), Infallible> {
            for index in 0..read.len().max(write.len()) {
                self.step(read, write, index);
                wait(&self.sim, 0).await;
            }
            Ok(())
        }

        async fn transfer_in_place(&mut self, words: &mut [u8]) -> Result<(), Infallible> {
            let sent = words.to_vec();
            self.transfer(words, &sent).await
        }

        async fn flush(&mut self) -> Result<(), Infallible> {
            Ok(())
        }
    }
}
