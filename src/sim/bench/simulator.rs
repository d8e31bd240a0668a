use core::fmt;
use std::io;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::vec::Vec;

use super::board::{Board, Reset};
use super::contacts::NS_PER_MS;
use crate::keys::Key;
use crate::sim::chip::{Model, Record, State, Transfer, Violation};

/// A simulated chip on three wires, with a virtual clock. Clones are handles to the same chip.
#[derive(Clone)]
pub struct Simulator {
    board: Arc<Mutex<Board>>,
    pub(super) chip: usize,
}

/// # Setting up
impl Simulator {
    /// A chip that has just been given power: RAM undefined, display off, all lines high.
    pub fn new(model: Model) -> Self {
        let mut board = Board::new();
        let chip = board.plug(model);
        Self { board: Arc::new(Mutex::new(board)), chip }
    }

    /// Gives DIO a pull-up that takes this long to raise it. The default is no time at all; 10 kΩ
    /// with 100 pF takes 1,850 ns.
    #[must_use]
    pub fn with_rise_time_ns(self, ns: u32) -> Self {
        self.board().rise_time_ns = ns.into();
        self
    }

    /// Makes this chip's keys bounce for so long after each press and release: 5 ms is usual, and
    /// 15 ms is a worn key. The pattern is the same on every run. The default is no bounce.
    #[must_use]
    pub fn with_bounce_ms(self, ms: u16) -> Self {
        self.board().socket_mut(self.chip).contacts.bounce_ns = u64::from(ms) * NS_PER_MS;
        self
    }

    /// Makes this chip scan its keys only this often, so that a read gives the latest scan. Real
    /// chips take 8 to 14 ms. By default, a key reads as down as soon as it is pressed.
    #[must_use]
    pub fn with_scan_ms(self, ms: u16) -> Self {
        self.board().socket_mut(self.chip).contacts.scan_ns = u64::from(ms) * NS_PER_MS;
        self
    }

    /// Makes this chip report no keys while its display is off, as it is after a reset. Once the
    /// display is on, keys show again from the next scan.
    ///
    /// Many datasheets, the HT1628's too, do not say whether the chip scans while it is off. Test
    /// your firmware both ways. By default the chip always scans.
    #[must_use]
    pub fn with_scan_only_while_on(self) -> Self {
        self.board().socket_mut(self.chip).contacts.scans_only_while_on = true;
        self
    }

    /// Makes this chip deaf for so long after each power-on: it answers key reads, and obeys
    /// nothing else. The datasheets allow it 200 ms. By default it obeys at once.
    ///
    /// A [`power_cycle`](Self::power_cycle) is then a reset that the firmware cannot see, even
    /// with 0. What follows from the reset or from a lost command is no violation, and shows in
    /// the picture alone. All else still is one, and so is a first start-up that does not wait.
    #[must_use]
    pub fn with_deaf_ms(self, ms: u16) -> Self {
        let now_ns = self.now_ns();
        self.board().socket_mut(self.chip).set_deaf_ns(u64::from(ms) * NS_PER_MS, now_ns);
        self
    }

    /// Another chip on the same CLK, DIO and clock, with an STB of its own.
    #[must_use]
    pub fn add_chip(&self, model: Model) -> Self {
        let chip = self.board().plug(model);
        Self { chip, ..self.clone() }
    }

    pub(super) fn board(&self) -> MutexGuard<'_, Board> {
        self.board.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// # Acting on the chip
impl Simulator {
    /// Holds a key down.
    ///
    /// # Errors
    ///
    /// If the chip has no pins for it.
    pub fn press(&self, key: Key) -> Result<(), NoSuchKey> {
        self.move_key(key, true)
    }

    /// Lets a key go.
    ///
    /// # Errors
    ///
    /// If the chip has no pins for it.
    pub fn release(&self, key: Key) -> Result<(), NoSuchKey> {
        self.move_key(key, false)
    }

    /// Lets time pass. It also passes whenever the [`Delay`] is used.
    pub fn advance_ms(&self, ms: u32) {
        self.board().advance(u64::from(ms) * NS_PER_MS);
    }

    /// Cuts the chip's power and gives it back. It forgets everything, and needs 200 ms again.
    pub fn power_cycle(&self) {
        self.board().reset(self.chip, Reset::Alone, true);
    }

    /// Takes the chip off the wires until the next [`power_cycle`](Self::power_cycle).
    pub fn unplug(&self) {
        self.board().reset(self.chip, Reset::Alone, false);
    }

    /// As [`unplug`](Self::unplug), for a panel that carries DIO's pull-up. DIO then stays low,
    /// for every chip on the line.
    pub fn unplug_with_pull_up(&self) {
        let mut board = self.board();
        board.socket_mut(self.chip).took_pull_up = true;
        board.reset(self.chip, Reset::Alone, false);
    }

    fn move_key(&self, key: Key, is_down: bool) -> Result<(), NoSuchKey> {
        let model = self.state().model();
        let bit = model.datasheet().key_bit(key.ks(), key.k()).ok_or(NoSuchKey { model, key })?;
        let mut board = self.board();
        let now_ns = board.now_ns;
        board.socket_mut(self.chip).contacts.set(bit, is_down, now_ns);
        Ok(())
    }
}

/// # Looking at it
impl Simulator {
    /// What the chip holds and shows now.
    pub fn state(&self) -> State {
        self.board().socket(self.chip).port.state.clone()
    }

    /// The virtual time.
    pub fn now_ns(&self) -> u64 {
        self.board().now_ns
    }

    /// The virtual time as a wrapping millisecond counter, for [`step`](crate::Driver::step) or an
    /// animation.
    pub fn now_ms(&self) -> u32 {
        (self.now_ns() / NS_PER_MS) as u32
    }

    /// The logged violations.
    pub fn violations(&self) -> Vec<Violation> {
        self.logged(as_violation)
    }

    /// The logged transfers.
    pub fn transfers(&self) -> Vec<Transfer> {
        self.logged(|record| match record {
            Record::Transfer(transfer) => Some(transfer.clone()),
            _ => None,
        })
    }

    /// The logged number of CLK cycles while this chip's STB was low.
    pub fn clocks(&self) -> u64 {
        self.board().socket(self.chip).clocks
    }

    /// Writes the logged edges as a VCD, with the signals `STB`, `CLK` and `DIO`.
    ///
    /// # Errors
    ///
    /// If `output` fails.
    pub fn write_vcd(&self, output: impl io::Write) -> io::Result<()> {
        let waveform = self.board().socket(self.chip).waveform.clone();
        waveform.write_vcd(self.now_ns(), output)
    }

    /// Empties the log, which otherwise grows with every edge. The chip is not affected.
    pub fn clear_log(&self) {
        let mut board = self.board();
        let now_ns = board.now_ns;
        let socket = board.socket_mut(self.chip);
        socket.port.records.clear();
        socket.waveform.restart(now_ns);
        socket.clocks = 0;
    }

    fn logged<T>(&self, pick: impl Fn(&Record) -> Option<T>) -> Vec<T> {
        self.board().socket(self.chip).port.records.iter().filter_map(pick).collect()
    }
}

pub(super) fn as_violation(record: &Record) -> Option<Violation> {
    match record {
        Record::Violation(violation) => Some(*violation),
        _ => None,
    }
}

impl fmt::Debug for Simulator {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Simulator({} at {} ns)", self.state().model(), self.now_ns())
    }
}

/// The simulated chip has no pins for a key.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct NoSuchKey {
    model: Model,
    key: Key,
}

impl fmt::Display for NoSuchKey {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "the {} has no key {}: use its datasheet's pin numbers", self.model, self.key)
    }
}

impl core::error::Error for NoSuchKey {}
