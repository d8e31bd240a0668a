//! Fair turns on shared lines, for any number of drivers and with no list of them.

use core::cell::Cell;

/// In each round, each driver sends one transfer. A driver that arrives during a round joins the
/// next round. So a driver that always has more to send cannot keep the others out.
pub(super) struct Rounds {
    current: Cell<Round>,
    drivers_in_current: Cell<u16>,
    drivers_in_next: Cell<u16>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Round(u8);

impl Rounds {
    pub(super) const fn new() -> Self {
        Self {
            current: Cell::new(Round(0)),
            drivers_in_current: Cell::new(0),
            drivers_in_next: Cell::new(0),
        }
    }

    /// Adds a driver, and returns its round. The driver must later call `leave` with that round,
    /// even if it gave up waiting.
    pub(super) fn join(&self) -> Round {
        let round = self.next();
        self.drivers_in_next.set(self.drivers_in_next.get().saturating_add(1));
        self.start_next_if_over();
        round
    }

    pub(super) fn has_started(&self, round: Round) -> bool {
        round == self.current.get()
    }

    pub(super) fn leave(&self, round: Round) {
        let drivers =
            if self.has_started(round) { &self.drivers_in_current } else { &self.drivers_in_next };
        drivers.set(drivers.get().saturating_sub(1));
        self.start_next_if_over();
    }

    fn next(&self) -> Round {
        Round(self.current.get().0.wrapping_add(1))
    }

    fn start_next_if_over(&self) {
        if self.drivers_in_current.get() == 0 {
            self.current.set(self.next());
            self.drivers_in_current.set(self.drivers_in_next.take());
        }
    }
}
