//! A simulated chip that can behave in each way that the datasheets allow.

use ht1628::bus::{Bus, ReadBus};
use ht1628::sim::Simulator;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Habit {
    /// Each byte of a reply has these bits set.
    Sets(u8),
    /// Every nth reply has these bits set in each byte.
    SometimesSets(usize, u8),
    KeepsDioLow,
    RepeatsItsLastScanWhileOff,
    WriteClearsTheScan,
    /// As if a finger slipped.
    MissesTheKeyAfterOneWrite,
    SameModeBlanks,
    KeepsItsRam,
    /// The board's pins fail in the nth read.
    PinsFail(usize),
}

pub struct OddChip<B> {
    bus: B,
    sim: Simulator,
    habit: Option<Habit>,
    reads: usize,
    last_reply: Vec<u8>,
    last_write_ns: u64,
}

impl<B: ReadBus> OddChip<B> {
    pub fn new(bus: B, sim: &Simulator, habit: Option<Habit>) -> Self {
        Self { bus, sim: sim.clone(), habit, reads: 0, last_reply: vec![], last_write_ns: 0 }
    }
}

impl<B: ReadBus> Bus for OddChip<B> {
    type Error = ();

    fn idle(&mut self, ms: u32) -> Result<(), ()> {
        self.bus.idle(ms).or(Err(()))
    }

    fn write(&mut self, command: u8, data: &[u8]) -> Result<(), ()> {
        let before = self.sim.state();
        let mut transfers = vec![(command, data)];
        match self.habit.filter(|_| command < 4) {
            Some(Habit::SameModeBlanks) => transfers.push((0x80, &[])),
            Some(Habit::KeepsItsRam) => transfers.extend([(0x40, &[][..]), (0xC0, before.ram())]),
            _ => {}
        }
        transfers
            .into_iter()
            .try_for_each(|(command, data)| self.bus.write(command, data))
            .or(Err(()))?;
        if command >= 0xC0 {
            self.last_write_ns = self.sim.now_ns();
        }
        Ok(())
    }
}

impl<B: ReadBus> ReadBus for OddChip<B> {
    fn read(&mut self, command: u8, reply: &mut [u8]) -> Result<(), ()> {
        let is_just_written = self.sim.now_ns() - self.last_write_ns < 8_000_000;
        self.bus.read(command, reply).or(Err(()))?;
        self.reads += 1;
        let mut set = |bits: u8| reply.iter_mut().for_each(|byte| *byte |= bits);
        match self.habit {
            Some(Habit::Sets(bits)) => set(bits),
            Some(Habit::SometimesSets(nth, bits)) if self.reads % nth == 0 => set(bits),
            Some(Habit::WriteClearsTheScan) if is_just_written => reply.fill(0),
            Some(Habit::MissesTheKeyAfterOneWrite) if is_just_written && reply[0] != 0 => {
                reply.fill(0);
                self.habit = None;
            }
            Some(Habit::RepeatsItsLastScanWhileOff) if !self.sim.state().is_on() => {
                reply.copy_from_slice(&self.last_reply);
            }
            Some(Habit::PinsFail(nth)) if self.reads == nth => return Err(()),
            _ => {}
        }
        self.last_reply = reply.to_vec();
        Ok(())
    }

    fn is_dio_stuck_low(&mut self) -> Result<bool, ()> {
        self.bus.is_dio_stuck_low().or(Err(()))
    }

    fn read_and_test_dio(&mut self, command: u8, reply: &mut [u8]) -> Result<bool, ()> {
        self.read(command, reply)?;
        Ok(self.habit == Some(Habit::KeepsDioLow) || self.is_dio_stuck_low()?)
    }
}
