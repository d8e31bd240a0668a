//! Async waits that share one virtual clock. The wait that is due first ends first.
//!
//! The clock may jump to the end of a wait only when no task has work to do before that time. An
//! executor does not tell us when that is so. Each wait therefore asks to be polled again, and
//! counts the polls in which the clock did not move. For each such poll, the other tasks have had
//! one turn to run.

use core::mem;
use std::collections::BTreeSet;
use std::sync::Arc;

use super::Simulator;
use crate::bus::yield_now;

/// A jump shorter than this makes no task noticeably late, so it needs only one turn. That keeps
/// the many short waits of a bus cheap.
const LONG_JUMP_NS: u64 = 100_000;
/// How many turns the other tasks get before a long jump. A task needs several if its work comes
/// through a lock or a channel.
const TURNS_BEFORE_LONG_JUMP: u32 = 16;
/// How many turns a wait gives to an earlier wait. After that, we assume that nobody polls the
/// earlier wait, and move the clock without it.
const TURNS_BEFORE_OVERTAKING: u32 = 4 * TURNS_BEFORE_LONG_JUMP;

/// Deadlines sort by their end. Of two with the same end, the wait that began first comes first.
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
    /// Each `Delay` holds a clone of this, so the reference count tells how many delays there are.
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

    /// A second task may not have started a wait yet. So a second `Delay` also counts as a sign of
    /// a second task.
    fn may_have_two_tasks(&self) -> bool {
        self.have_overlapped || Arc::strong_count(&self.delays) > 2
    }

    /// Returns the time until the next wait ends. It also forgets the waits that are already due,
    /// so that they do not hold up the others.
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
    /// The time at the last poll. `turns` counts the polls for which the clock has stayed there.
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
