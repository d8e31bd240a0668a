//! A bus whose key reads can go wrong.

use std::cell::Cell;
use std::rc::Rc;

use ht1628::bus::{Bus, ReadBus};

/// What the next key read gives in place of the chip's reply.
#[derive(Clone, Copy, Debug)]
pub enum Glitch {
    Reply([u8; 5]),
    InUse,
}

pub type NextGlitch = Rc<Cell<Option<Glitch>>>;

pub struct Noisy<B>(pub B, pub NextGlitch);

#[derive(Debug, PartialEq)]
pub struct InUse;

impl<B> Noisy<B> {
    fn disturb<T, E>(&self, outcome: Result<T, E>, reply: &mut [u8]) -> Result<T, InUse> {
        match self.1.take() {
            Some(Glitch::Reply(bytes)) => reply.copy_from_slice(&bytes[..reply.len()]),
            Some(Glitch::InUse) => return Err(InUse),
            None => {}
        }
        outcome.map_err(|_| InUse)
    }
}

impl<B: Bus> Bus for Noisy<B> {
    type Error = InUse;

    fn idle(&mut self, ms: u32) -> Result<(), InUse> {
        self.0.idle(ms).map_err(|_| InUse)
    }

    fn write(&mut self, command: u8, data: &[u8]) -> Result<(), InUse> {
        self.0.write(command, data).map_err(|_| InUse)
    }
}

impl<B: ReadBus> ReadBus for Noisy<B> {
    fn read(&mut self, command: u8, reply: &mut [u8]) -> Result<(), InUse> {
        let outcome = self.0.read(command, reply);
        self.disturb(outcome, reply)
    }

    fn read_and_test_dio(&mut self, command: u8, reply: &mut [u8]) -> Result<bool, InUse> {
        let outcome = self.0.read_and_test_dio(command, reply);
        self.disturb(outcome, reply)
    }
}

mod asynchronous {
    use ht1628::bus::{AsyncBus, AsyncReadBus};

    use super::{InUse, Noisy};

    impl<B: AsyncBus> AsyncBus for Noisy<B> {
        type Error = InUse;

        async fn idle(&mut self, ms: u32) -> Result<(), InUse> {
            self.0.idle(ms).await.map_err(|_| InUse)
        }

        async fn write(&mut self, command: u8, data: &[u8]) -> Result<(), InUse> {
            self.0.write(command, data).await.map_err(|_| InUse)
        }
    }

    impl<B: AsyncReadBus> AsyncReadBus for Noisy<B> {
        async fn read(&mut self, command: u8, reply: &mut [u8]) -> Result<(), InUse> {
            let outcome = self.0.read(command, reply).await;
            self.disturb(outcome, reply)
        }

        async fn read_and_test_dio(
            &mut self,
            command: u8,
            reply: &mut [u8],
        ) -> Result<bool, InUse> {
            let outcome = self.0.read_and_test_dio(command, reply).await;
            self.disturb(outcome, reply)
        }
    }
}
