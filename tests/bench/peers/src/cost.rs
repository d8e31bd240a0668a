//! What a call costs on the simulated bus.

use std::fmt;

use ht1628::sim::Simulator;

#[derive(Clone, Copy)]
pub struct Cost {
    pub clocks: u64,
    pub ns: u64,
}

impl Cost {
    #[track_caller]
    pub fn assert_within(self, budget_us: u64) {
        assert!(self.ns <= budget_us * 1_000, "{self} is over the budget of {budget_us} µs");
    }
}

impl fmt::Display for Cost {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} µs ({} clocks)", self.ns as f64 / 1e3, self.clocks)
    }
}

pub fn measure<T>(sim: &Simulator, act: impl FnOnce() -> T) -> Cost {
    let (clocks, ns) = (sim.clocks(), sim.now_ns());
    act();
    Cost { clocks: sim.clocks() - clocks, ns: sim.now_ns() - ns }
}
