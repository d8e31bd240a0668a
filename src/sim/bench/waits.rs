//! Async waits on the one virtual clock, which end in order on any executor.
//!
//! The clock may jump to the end of a wait only when no task has anything to do before then. No
//! executor says when that is. So each wait asks to be polled again, and counts the polls in which
//! the clock stood still: the other tasks have had as many turns.

use core::mem;
use std::collections::BTreeSet;
use std::sync::Arc;

use super::Simulator;
use crate::bus::yield_now;

/// A shorter jump makes no task noticeably late. A bus has many such waits, so they stay cheap.
const LONG_JUMP_NS: u64 = 100_000;
/// The turns before a long jump, for tasks that hand work on through locks and channels.
const TURNS_BEFORE_LONG_JUMP: u32 = 16;
/// After this many, a wait that should have ended first is in a future that nobody polls.
const TURNS_BEFORE_OVERTAKING: u32 = 4 * TURNS_BEFORE_LONG_JUMP;

/// Sorts by the end, and then by which wait began first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Deadline {
    end_ns: u64,
    number: u64,
}

/// The waits that are under way.
#[derive(Debug, Default)]
pub(super) struct Waits {
    deadlines: BTreeSet<Deadline>,
    begun: u64,
    have_overlapped: bool,
    /// Each `Delay` holds a clone, which counts them.
    pub(super) delays: Arc<()>,
}

impl Waits {
    fn add(&mut self, end_ns: u64) -> Deadline {
        self.have_overlapped |= !self.deadlines.is_empty();
        self.begun += 1;
        let deadline = Deadline { end_ns, number: self.begun };
        self.deadlines.insert(deadline);
        deadline
    }

    /// How many turns the other tasks get before the wait with `deadline` moves the clock.
    fn turns_before_jump(&self, deadline: Deadline, now_ns: u64) -> u32 {
        if self.deadlines.first() != Some(&deadline) {
            TURNS_BEFORE_OVERTAKING
        } else if deadline.end_ns - now_ns >= LONG_JUMP_NS && self.may_have_two_tasks() {
            TURNS_BEFORE_LONG_JUMP
        } else {
            1
        }
    }

    /// A second task may yield before its first wait, so a second `Delay` is sign enough.
    fn may_have_two_tasks(&self) -> bool {
        self.have_overlapped || Arc::strong_count(&self.delays) > 2
    }

    /// The time until the next wait ends. Those that are already due hold up no others after this.
    fn jump_ns(&mut self, now_ns: u64) -> u64 {
        self.deadlines.retain(|deadline| deadline.end_ns > now_ns);
        self.deadlines.first().map_or(0, |next| next.end_ns - now_ns)
    }
}

/// Ends `ns` after its first poll. It yields at least once, so that a test can drop it there.
pub(super) async fn wait(sim: &Simulator, ns: u64) {
    let mut wait = Wait::begin(sim, ns);
    loop {
        yield_now().await;
        if wait.has_ended() {
            return;
        }
    }
}

struct Wait<'a> {
    sim: &'a Simulator,
    deadline: Deadline,
    /// The time at the last poll, and for how many turns it had stood there.
    seen_ns: u64,
    turns: u32,
}

impl<'a> Wait<'a> {
    fn begin(sim: &'a Simulator, ns: u64) -> Self {
        let mut board = sim.board();
        let now_ns = board.now_ns;
        let deadline = board.waits.add(now_ns.saturating_add(ns));
        Self { sim, deadline, seen_ns: now_ns, turns: 0 }
    }

    /// Counts a turn, and moves the clock if the other tasks have had enough of them.
    fn has_ended(&mut self) -> bool {
        let mut board = self.sim.board();
        let now_ns = board.now_ns;
        let has_stood_still = mem::replace(&mut self.seen_ns, now_ns) == now_ns;
        self.turns = if has_stood_still { self.turns + 1 } else { 0 };
        if now_ns < self.deadline.end_ns
            && self.turns >= board.waits.turns_before_jump(self.deadline, now_ns)
        {
            let jump_ns = board.waits.jump_ns(now_ns);
            board.advance(jump_ns);
        }
        board.now_ns >= self.deadline.end_ns
    }
}

impl Drop for Wait<'_> {
    fn drop(&mut self) {
        self.sim.board().waits.deadlines.remove(&self.deadline);
    }
}
