//! Where async drivers sleep until it is their turn on shared lines.
//!
//! embassy-sync has no lock that does this. Its `Mutex` goes to whoever asks first after a release,
//! and can panic. Its `FairSemaphore` wakes nobody when the future at its front is dropped.

use core::cell::Cell;
use core::future;
use core::task::{Poll, Waker};

use super::rounds::{Round, Rounds};

/// Up to `MAX_WAKERS` tasks can sleep here. More still get fair turns, but keep waking each other.
pub(super) struct Queue<const MAX_WAKERS: usize> {
    rounds: Rounds,
    wakers: [Cell<Option<Waker>>; MAX_WAKERS],
}

impl<const MAX_WAKERS: usize> Queue<MAX_WAKERS> {
    pub(super) const fn new() -> Self {
        Self { rounds: Rounds::new(), wakers: [const { Cell::new(None) }; MAX_WAKERS] }
    }

    fn add_waker(&self, waker: &Waker) {
        // The new waker goes in front, and the others move back until a place is free.
        let mut moving = waker.clone();
        for place in &self.wakers {
            match place.replace(Some(moving)) {
                Some(other) if !other.will_wake(waker) => moving = other,
                _ => return,
            }
        }
        moving.wake();
    }

    fn wake_all(&self) {
        self.wakers.iter().filter_map(Cell::take).for_each(Waker::wake);
    }
}

/// A [`Queue`], behind whatever keeps two tasks from using it at the same time.
pub(super) trait LockedQueue<const MAX_WAKERS: usize> {
    fn with_queue<T>(&self, action: impl FnOnce(&Queue<MAX_WAKERS>) -> T) -> T;
}

// A `Queue` is not `Sync`, so within one task it needs no lock.
impl<const MAX_WAKERS: usize> LockedQueue<MAX_WAKERS> for Queue<MAX_WAKERS> {
    fn with_queue<T>(&self, action: impl FnOnce(&Self) -> T) -> T {
        action(self)
    }
}

/// The lines, for as long as it is one driver's turn.
pub(super) struct Turn<'a, LINES, Q: LockedQueue<MAX_WAKERS>, const MAX_WAKERS: usize> {
    // Fields drop in order, so the lines are free before the others wake.
    pub(super) lines: LINES,
    _place: Place<'a, Q, MAX_WAKERS>,
}

/// Waits until it is the caller's turn and `try_take` gives it the lines.
pub(super) async fn take_turn<LINES, Q: LockedQueue<MAX_WAKERS>, const MAX_WAKERS: usize>(
    queue: &Q,
    try_take: impl Fn() -> Option<LINES>,
) -> Turn<'_, LINES, Q, MAX_WAKERS> {
    let place = Place { queue, round: queue.with_queue(|queue| queue.rounds.join()) };
    let lines = future::poll_fn(|context| {
        queue.with_queue(|queue| {
            let lines = queue.rounds.has_started(place.round).then(&try_take).flatten();
            if lines.is_none() {
                queue.add_waker(context.waker());
            }
            lines.map_or(Poll::Pending, Poll::Ready)
        })
    })
    .await;
    Turn { lines, _place: place }
}

/// A driver's place in the queue. Dropping it lets the others go on.
struct Place<'a, Q: LockedQueue<MAX_WAKERS>, const MAX_WAKERS: usize> {
    queue: &'a Q,
    round: Round,
}

impl<Q: LockedQueue<MAX_WAKERS>, const MAX_WAKERS: usize> Drop for Place<'_, Q, MAX_WAKERS> {
    fn drop(&mut self) {
        self.queue.with_queue(|queue| {
            queue.rounds.leave(self.round);
            queue.wake_all();
        });
    }
}
