//! Hides the type of the board's bus, so that one table of chips serves every board.

use ht1628::bus::{Bus, ReadBus};

pub struct BusFailed;

/// Any [`ReadBus`], whatever its type of error.
pub trait Wires {
    fn wait_ms(&mut self, ms: u32) -> Result<(), BusFailed>;
    fn send(&mut self, command: u8, data: &[u8]) -> Result<(), BusFailed>;
    fn receive(&mut self, command: u8, reply: &mut [u8]) -> Result<(), BusFailed>;
    fn is_stuck(&mut self) -> Result<bool, BusFailed>;
    fn receive_and_test(&mut self, command: u8, reply: &mut [u8]) -> Result<bool, BusFailed>;
}

impl<B: ReadBus> Wires for B {
    fn wait_ms(&mut self, ms: u32) -> Result<(), BusFailed> {
        self.idle(ms).or(Err(BusFailed))
    }

    fn send(&mut self, command: u8, data: &[u8]) -> Result<(), BusFailed> {
        self.write(command, data).or(Err(BusFailed))
    }

    fn receive(&mut self, command: u8, reply: &mut [u8]) -> Result<(), BusFailed> {
        self.read(command, reply).or(Err(BusFailed))
    }

    fn is_stuck(&mut self) -> Result<bool, BusFailed> {
        self.is_dio_stuck_low().or(Err(BusFailed))
    }

    fn receive_and_test(&mut self, command: u8, reply: &mut [u8]) -> Result<bool, BusFailed> {
        self.read_and_test_dio(command, reply).or(Err(BusFailed))
    }
}

/// Turns [`Wires`] into a bus that the driver accepts.
pub struct AnyBus<'a>(pub &'a mut dyn Wires);

impl Bus for AnyBus<'_> {
    type Error = BusFailed;

    fn idle(&mut self, ms: u32) -> Result<(), BusFailed> {
        self.0.wait_ms(ms)
    }

    fn write(&mut self, command: u8, data: &[u8]) -> Result<(), BusFailed> {
        self.0.send(command, data)
    }
}

impl ReadBus for AnyBus<'_> {
    fn read(&mut self, command: u8, reply: &mut [u8]) -> Result<(), BusFailed> {
        self.0.receive(command, reply)
    }

    fn is_dio_stuck_low(&mut self) -> Result<bool, BusFailed> {
        self.0.is_stuck()
    }

    fn read_and_test_dio(&mut self, command: u8, reply: &mut [u8]) -> Result<bool, BusFailed> {
        self.0.receive_and_test(command, reply)
    }
}
