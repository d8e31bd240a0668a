//! A bus that changes what a key read gives. It wraps the bus of every trial.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use fastrand::Rng;
use ht1628::bus::{AsyncBus, AsyncReadBus, Bus, ReadBus};

/// What the next key read gives in place of the chip's reply.
#[derive(Clone, Copy, Debug)]
pub enum Glitch {
    Reply([u8; 5]),
    BusError,
    /// Another chip has the lines, so nothing is sent.
    InUse,
}

/// What a healthy chip sends in the bits that stand for no key. The simulator sends zeros.
#[derive(Clone, Copy, Debug)]
pub enum SpareBits {
    Fixed([u8; 5]),
    /// These bits are random, and the others are 0.
    Random([u8; 5]),
}

#[derive(Debug, PartialEq)]
pub enum Failure {
    Failed,
    InUse,
}

pub struct Noise {
    pub next_glitch: Cell<Option<Glitch>>,
    pub spare_bits: SpareBits,
    /// The bits of each byte that stand for no key on this chip.
    pub spare_mask: u8,
    pub rng: RefCell<Rng>,
}

impl Noise {
    fn before_read(&self) -> Result<Option<Glitch>, Failure> {
        match self.next_glitch.take() {
            Some(Glitch::InUse) => Err(Failure::InUse),
            glitch => Ok(glitch),
        }
    }

    fn after_read(&self, glitch: Option<Glitch>, reply: &mut [u8]) -> Result<(), Failure> {
        for (index, byte) in reply.iter_mut().enumerate() {
            *byte = match (glitch, self.spare_bits) {
                (Some(Glitch::BusError), _) => return Err(Failure::Failed),
                (Some(Glitch::Reply(bytes)), _) => bytes[index],
                (_, SpareBits::Fixed(bytes)) => *byte | bytes[index] & self.spare_mask,
                (_, SpareBits::Random(bytes)) => {
                    *byte | self.rng.borrow_mut().u8(..) & bytes[index] & self.spare_mask
                }
            };
        }
        Ok(())
    }
}

pub struct NoisyBus<B>(pub B, pub Rc<Noise>);

macro_rules! forward {
    ($bus:ident, $read_bus:ident $(, $async:ident, $await:ident)?) => {
        impl<B: $bus> $bus for NoisyBus<B> {
            type Error = Failure;

            $($async)? fn idle(&mut self, ms: u32) -> Result<(), Failure> {
                self.0.idle(ms)$(.$await)?.or(Err(Failure::Failed))
            }

            $($async)? fn write(&mut self, command: u8, data: &[u8]) -> Result<(), Failure> {
                self.0.write(command, data)$(.$await)?.or(Err(Failure::Failed))
            }
        }

        impl<B: $read_bus> $read_bus for NoisyBus<B> {
            $($async)? fn read(&mut self, command: u8, reply: &mut [u8]) -> Result<(), Failure> {
                let glitch = self.1.before_read()?;
                self.0.read(command, reply)$(.$await)?.or(Err(Failure::Failed))?;
                self.1.after_read(glitch, reply)
            }

            $($async)? fn read_and_test_dio(
                &mut self,
                command: u8,
                reply: &mut [u8],
            ) -> Result<bool, Failure> {
                let glitch = self.1.before_read()?;
                let read = self.0.read_and_test_dio(command, reply)$(.$await)?;
                self.1.after_read(glitch, reply).and(read.or(Err(Failure::Failed)))
            }

            fn is_in_use(&self, error: &Failure) -> bool {
                *error == Failure::InUse
            }
        }
    };
}

forward!(Bus, ReadBus);
forward!(AsyncBus, AsyncReadBus, async, await);
