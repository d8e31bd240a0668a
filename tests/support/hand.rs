//! A host that moves the simulator's pins without the driver. A test can set each of its times, to
//! break a timing rule on purpose.

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::{InputPin, OutputPin};
use ht1628::sim::{Model, Simulator};

/// All times are in nanoseconds.
#[derive(Clone)]
pub struct Hand {
    pub sim: Simulator,
    pub low: u32,
    pub high: u32,
    /// The time from CLK falling until DIO is set.
    pub dio_after: u32,
    /// The time from CLK falling until DIO is read, in a reply.
    pub sample_after: u32,
    /// `twait` and `to_stb` both count from the last rising edge of CLK.
    pub twait: u32,
    pub to_stb: u32,
    pub stb_high: u32,
}

impl Hand {
    /// A host whose times suit every chip. Its chip is already past the power-up time.
    pub fn new(model: Model) -> Self {
        let hand = Self::on(&Simulator::new(model));
        hand.sim.advance_ms(200);
        hand
    }

    pub fn on(sim: &Simulator) -> Self {
        Self {
            sim: sim.clone(),
            low: 1_000,
            high: 1_000,
            dio_after: 0,
            sample_after: 1_000,
            twait: 2_000,
            to_stb: 1_000,
            stb_high: 1_000,
        }
    }

    pub fn stb(&self, high: bool) -> &Self {
        self.sim.pins().0.set_state(high.into()).unwrap();
        self
    }

    pub fn clk(&self, high: bool) -> &Self {
        self.sim.pins().1.set_state(high.into()).unwrap();
        self
    }

    pub fn dio(&self, high: bool) -> &Self {
        self.sim.pins().2.set_state(high.into()).unwrap();
        self
    }

    pub fn wait(&self, ns: u32) -> &Self {
        self.sim.pins().3.delay_ns(ns);
        self
    }

    /// Sends the first `count` bits of `bytes`, and stops at the last rising clock.
    pub fn bits(&self, bytes: &[u8], count: usize) -> &Self {
        for index in 0..count {
            self.wait(if index == 0 { 0 } else { self.high }).clk(false).wait(self.dio_after);
            self.dio(bytes[index / 8] >> (index % 8) & 1 != 0);
            self.wait(self.low - self.dio_after).clk(true);
        }
        self
    }

    pub fn end(&self) -> &Self {
        self.wait(self.to_stb).stb(true).dio(true).wait(self.stb_high)
    }

    pub fn frame(&self, bytes: &[u8]) -> &Self {
        self.stb(false).bits(bytes, 8 * bytes.len()).end()
    }

    pub fn clear_ram(&self) -> &Self {
        let zeros = vec![0; self.sim.state().ram().len()];
        self.frame(&[0x40]).frame(&[&[0xC0], &zeros[..]].concat())
    }

    pub fn read(&self, len: usize) -> Vec<u8> {
        self.stb(false).bits(&[0x42], 8).wait(100).dio(true).wait(self.twait - 100);
        self.reply(len)
    }

    pub fn reply(&self, len: usize) -> Vec<u8> {
        let mut reply = vec![0; len];
        for index in 0..8 * len {
            self.wait(if index == 0 { 0 } else { self.high }).clk(false).wait(self.sample_after);
            reply[index / 8] |= u8::from(self.sim.pins().2.is_high().unwrap()) << (index % 8);
            self.wait(self.low - self.sample_after).clk(true);
        }
        self.end();
        reply
    }
}
