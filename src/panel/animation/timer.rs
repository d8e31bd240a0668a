/// Counts periods from its first tick.
#[derive(Clone, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(super) struct Timer {
    since_ms: Option<u32>,
}

impl Timer {
    pub(super) const STOPPED: Self = Self { since_ms: None };

    pub(super) fn is_stopped(&self) -> bool {
        self.since_ms.is_none()
    }

    pub(super) fn start(&mut self, now_ms: u32) {
        self.since_ms = Some(now_ms);
    }

    /// Whether a period has ended. A call that is less than `catch_up_ms` late shortens the next
    /// period, so that the rate holds. A later one does not, so that a stall causes no rush.
    pub(super) fn tick(&mut self, now_ms: u32, period_ms: u16, catch_up_ms: u16) -> bool {
        let since_ms = self.since_ms.get_or_insert(now_ms);
        let Some(late_ms) = now_ms.wrapping_sub(*since_ms).checked_sub(period_ms.into()) else {
            return false;
        };
        *since_ms = now_ms.wrapping_sub(if late_ms < catch_up_ms.into() { late_ms } else { 0 });
        true
    }
}
