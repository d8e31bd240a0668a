use crate::clock::Clock;

/// Counts periods from its first tick.
#[derive(Clone, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(super) struct Timer {
    clock: Clock,
    /// How much of this period has passed. `None` before the first tick.
    age_ms: Option<u16>,
}

impl Timer {
    pub(super) const STOPPED: Self = Self { clock: Clock::new(), age_ms: None };

    pub(super) fn is_stopped(&self) -> bool {
        self.age_ms.is_none()
    }

    pub(super) fn start(&mut self, now_ms: u32) {
        self.clock.advance_to(now_ms);
        self.age_ms = Some(0);
    }

    /// Whether a period has ended. A call that is less than `catch_up_ms` late shortens the next
    /// period, so that the rate holds. A later one does not, so that a stall causes no rush.
    pub(super) fn tick(&mut self, now_ms: u32, period_ms: u16, catch_up_ms: u16) -> bool {
        let elapsed_ms = self.clock.advance_to(now_ms);
        let age_ms = self.age_ms.map_or(0, |age_ms| elapsed_ms.saturating_add(age_ms.into()));
        let late_ms = age_ms.checked_sub(period_ms.into());
        let next_age_ms = match late_ms {
            None => age_ms,
            Some(late_ms) if late_ms < catch_up_ms.into() => late_ms,
            Some(_) => 0,
        };
        // It is less than `period_ms` or `catch_up_ms`, so it fits.
        self.age_ms = Some(next_age_ms as u16);
        late_ms.is_some()
    }
}
