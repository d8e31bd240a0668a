use core::fmt;
use std::io;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::vec::Vec;

use super::board::{Board, Reset};
use super::contacts::NS_PER_MS;
use crate::keys::Key;
use crate::sim::chip::{Model, Record, State, Transfer, Violation};

/// A simulated chip on three wires, with a virtual clock. A clone is another handle to the same
/// chip.
///
/// The simulator keeps a *log* of every edge, transfer and broken rule. The log grows until you
/// call [`clear_log`](Self::clear_log).
#[derive(Clone)]
pub struct Simulator {
    board: Arc<Mutex<Board>>,
    pub(super) chip: usize,
}

/// # Setting up
impl Simulator {
    /// Makes a chip that has just been given power. Its RAM holds junk, its display is off, and all
    /// three lines are high.
    pub fn new(model: Model) -> Self {
        let mut board = Board::new();
        let chip = board.plug(model);
        Self { board: Arc::new(Mutex::new(board)), chip }
    }

    /// Sets how long the pull-up takes to raise DIO. The default is 0. For example, a pull-up of
    /// 10 kΩ takes 1,850 ns on a line of 100 pF.
    #[must_use]
    pub fn with_rise_time_ns(self, ns: u32) -> Self {
        self.board().rise_time_ns = ns.into();
        self
    }

    /// Makes this chip's keys bounce for `ms` after each press and each release. By default they do
    /// not bounce.
    ///
    /// A usual key bounces for 5 ms, and a worn key for 15 ms. The pattern of the bounce is the
    /// same on every run.
    #[must_use]
    pub fn with_bounce_ms(self, ms: u16) -> Self {
        self.board().socket_mut(self.chip).contacts.bounce_ns = u64::from(ms) * NS_PER_MS;
        self
    }

    /// Makes this chip scan its keys only once every `ms`. A key read then returns the result of
    /// the latest scan. Real chips scan every 8 to 14 ms.
    ///
    /// By default, a key reads as down as soon as it is pressed.
    #[must_use]
    pub fn with_scan_ms(self, ms: u16) -> Self {
        self.board().socket_mut(self.chip).contacts.scan_ns = u64::from(ms) * NS_PER_MS;
        self
    }

    /// Makes this chip report no keys while its display is off. The display is off after a reset,
    /// for example. When the display comes on, the chip reports keys again from its next scan.
    ///
    /// Many datasheets do not say whether the chip scans while its display is off. The HT1628's is
    /// one of them. So test your firmware with and without this option. By default the chip always
    /// scans.
    #[must_use]
    pub fn with_scan_only_while_on(self) -> Self {
        self.board().socket_mut(self.chip).contacts.scans_only_while_on = true;
        self
    }

    /// Makes this chip *deaf* for `ms` after each power-on. A deaf chip answers key reads, and
    /// ignores every other command. The datasheets allow a chip 200 ms to power up. By default the
    /// simulated chip obeys at once.
    ///
    /// This option also changes what counts as a violation, even if `ms` is 0. Firmware cannot see
    /// a [`power_cycle`](Self::power_cycle), so the simulator does not blame it for the results:
    ///
    /// - A command that comes too soon after the `power_cycle` is not a violation.
    /// - A rule that is broken only because the chip reset, or ignored a command, is not a
    ///   violation. You see the effect in the picture alone.
    /// - Every other broken rule is still a violation. For example, the firmware must still wait
    ///   for power-up when it first starts.
    #[must_use]
    pub fn with_deaf_ms(self, ms: u16) -> Self {
        let now_ns = self.now_ns();
        self.board().socket_mut(self.chip).set_deaf_ns(u64::from(ms) * NS_PER_MS, now_ns);
        self
    }

    /// Adds another chip, and returns its simulator. The new chip has its own STB. It shares CLK,
    /// DIO and the virtual clock with this chip.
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
    /// Presses a key. It stays down until you [`release`](Self::release) it.
    ///
    /// # Errors
    ///
    /// [`NoSuchKey`] if the chip has no pins for `key`.
    pub fn press(&self, key: Key) -> Result<(), NoSuchKey> {
        self.move_key(key, true)
    }

    /// Releases a key.
    ///
    /// # Errors
    ///
    /// [`NoSuchKey`] if the chip has no pins for `key`.
    pub fn release(&self, key: Key) -> Result<(), NoSuchKey> {
        self.move_key(key, false)
    }

    /// Moves the virtual clock on by `ms`. Each wait of a [`Delay`](super::Delay) moves it too.
    pub fn advance_ms(&self, ms: u32) {
        self.board().advance(u64::from(ms) * NS_PER_MS);
    }

    /// Cuts the chip's power and gives it back. The chip forgets its RAM and its settings, and
    /// needs another 200 ms to power up. A chip that was unplugged is plugged in again.
    pub fn power_cycle(&self) {
        self.board().reset(self.chip, Reset::Alone, true);
    }

    /// Disconnects the chip until the next [`power_cycle`](Self::power_cycle). Its key reads give
    /// all ones in that time.
    pub fn unplug(&self) {
        self.board().reset(self.chip, Reset::Alone, false);
    }

    /// Like [`unplug`](Self::unplug), for a panel that has DIO's pull-up on it. Without the
    /// pull-up, DIO stays low for every chip on the line.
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

/// # Looking at the chip
impl Simulator {
    /// What the chip holds and shows now.
    pub fn state(&self) -> State {
        self.board().socket(self.chip).port.state.clone()
    }

    /// The virtual time, in nanoseconds.
    pub fn now_ns(&self) -> u64 {
        self.board().now_ns
    }

    /// The virtual time, as a millisecond counter that wraps. Pass it to
    /// [`step`](crate::Driver::step) or to an animation.
    pub fn now_ms(&self) -> u32 {
        (self.now_ns() / NS_PER_MS) as u32
    }

    /// The violations in the log, oldest first. Each one is a rule of the chip that the firmware
    /// broke.
    pub fn violations(&self) -> Vec<Violation> {
        self.logged(as_violation)
    }

    /// The transfers in the log, oldest first.
    pub fn transfers(&self) -> Vec<Transfer> {
        self.logged(|record| match record {
            Record::Transfer(transfer) => Some(transfer.clone()),
            _ => None,
        })
    }

    /// How many CLK cycles the log has from times when this chip's STB was low.
    pub fn clocks(&self) -> u64 {
        self.board().socket(self.chip).clocks
    }

    /// Writes the edges in the log as a VCD file, with the signals `STB`, `CLK` and `DIO`.
    ///
    /// # Errors
    ///
    /// Any error from writing to `output`.
    pub fn write_vcd(&self, output: impl io::Write) -> io::Result<()> {
        let waveform = self.board().socket(self.chip).waveform.clone();
        waveform.write_vcd(self.now_ns(), output)
    }

    /// Empties this chip's log. The chip keeps its RAM and its settings.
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

/// The error for a key that the simulated chip has no pins for.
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
