//! An executor that runs in simulated time. It polls a task only after the task's waker was called.
//! So a lost wake-up fails the test. A task that spins while it waits fails the test too.

use std::cell::RefCell;
use std::future::poll_fn;
use std::pin::Pin;
use std::rc::Rc;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::task::{Context, Poll, Wake, Waker};

use embedded_hal_async::delay::DelayNs;
use ht1628::sim::Simulator;

const MAX_POLLS: usize = 1_000_000;

pub type Task<'a> = Pin<Box<dyn Future<Output = ()> + 'a>>;

#[derive(Default)]
pub struct Woken(AtomicBool);

impl Woken {
    pub fn take(&self) -> bool {
        self.0.swap(false, Ordering::SeqCst)
    }
}

impl Wake for Woken {
    fn wake(self: Arc<Self>) {
        self.0.store(true, Ordering::SeqCst);
    }
}

/// The executor. It is also an async delay that puts its task to sleep, as a HAL's timer does.
#[derive(Clone)]
pub struct Timer {
    sim: Simulator,
    alarms: Rc<RefCell<Vec<(u64, Waker)>>>,
}

impl Timer {
    pub fn new(sim: &Simulator) -> Self {
        Self { sim: sim.clone(), alarms: Rc::default() }
    }

    /// Runs the tasks to their ends. Earlier ones are polled first.
    pub fn run<'a>(&self, tasks: impl IntoIterator<Item = Task<'a>>) {
        let mut tasks: Vec<_> =
            tasks.into_iter().map(|task| (task, Arc::new(Woken(true.into())))).collect();
        for _ in 0..MAX_POLLS {
            let mut is_idle = true;
            tasks.retain_mut(|(task, woken)| {
                if !woken.take() {
                    return true;
                }
                is_idle = false;
                task.as_mut().poll(&mut Context::from_waker(&woken.clone().into())).is_pending()
            });
            if tasks.is_empty() {
                return;
            }
            if is_idle {
                self.sleep_until_the_next_alarm();
            }
            self.ring_alarms();
        }
        panic!("a task starves or spins");
    }

    fn sleep_until_the_next_alarm(&self) {
        let next_ns = self.alarms.borrow().iter().map(|(at_ns, _)| *at_ns).min();
        let wait_ns = next_ns.expect("a wake-up was lost").saturating_sub(self.sim.now_ns());
        embedded_hal::delay::DelayNs::delay_ns(&mut self.sim.pins().3, wait_ns as u32);
    }

    fn ring_alarms(&self) {
        self.alarms.borrow_mut().retain(|(at_ns, waker)| {
            let is_due = *at_ns <= self.sim.now_ns();
            if is_due {
                waker.wake_by_ref();
            }
            !is_due
        });
    }
}

impl DelayNs for Timer {
    async fn delay_ns(&mut self, ns: u32) {
        let end_ns = self.sim.now_ns() + u64::from(ns);
        poll_fn(|context| {
            if self.sim.now_ns() >= end_ns {
                return Poll::Ready(());
            }
            self.alarms.borrow_mut().push((end_ns, context.waker().clone()));
            Poll::Pending
        })
        .await;
    }
}
