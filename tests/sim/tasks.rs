//! The virtual clock under several async tasks.

use std::cell::{Cell, RefCell};
use std::future::poll_fn;
use std::pin::pin;
use std::task::{Context, Poll, Waker};

use embedded_hal_async::delay::DelayNs;
use embedded_hal_async::spi::SpiBus;
use ht1628::bus::{AsyncReadBus, AsyncSharedLines, HybridDelay};
use ht1628::sim::{Model, Simulator};
use ht1628::{Debouncer, Driver, Event, chip};

use crate::support::executor::{Task, Timer};
use crate::support::{at_1_mhz, block_on, driver, key, poll_for, vcd_of};

const MS: u64 = 1_000_000;

type Executor = fn(&Simulator, Vec<Task>);

/// One that follows wakers, a `join`, and one that turns its queue round each time.
const EXECUTORS: [Executor; 3] = [
    |sim, tasks| Timer::new(sim).run(tasks),
    |_, tasks| poll_in_turns(tasks, |_| ()),
    |_, tasks| poll_in_turns(tasks, |tasks| tasks.reverse()),
];

fn poll_in_turns(mut tasks: Vec<Task>, reorder: fn(&mut [Task])) {
    block_on(poll_fn(|context| {
        tasks.retain_mut(|task| task.as_mut().poll(context).is_pending());
        reorder(&mut tasks);
        if tasks.is_empty() { Poll::Ready(()) } else { Poll::Pending }
    }));
}

/// Runs `test` with each executor, on a new chip.
fn on_each_executor(test: impl Fn(&Simulator, &dyn Fn(Vec<Task>))) {
    for executor in EXECUTORS {
        let sim = Simulator::new(Model::Ht1628);
        test(&sim, &|tasks| executor(&sim, tasks));
    }
}

async fn sleep(sim: &Simulator, ms: u32) {
    sim.pins().3.delay_ms(ms).await;
}

async fn yield_once() {
    let mut has_yielded = false;
    poll_fn(|context| {
        context.waker().wake_by_ref();
        if std::mem::replace(&mut has_yielded, true) { Poll::Ready(()) } else { Poll::Pending }
    })
    .await;
}

/// Whether `work` ended before a timeout of `ms`. The other of the two is dropped.
async fn ends_within(sim: &Simulator, ms: u32, work: impl Future) -> bool {
    let (mut work, mut timeout) = (pin!(work), pin!(sleep(sim, ms)));
    poll_fn(|context| match work.as_mut().poll(context) {
        Poll::Ready(_) => Poll::Ready(true),
        Poll::Pending => timeout.as_mut().poll(context).map(|()| false),
    })
    .await
}

#[test]
fn a_wait_alone_yields_once_and_takes_no_time_if_it_is_dropped() {
    let sim = Simulator::new(Model::Ht1628);
    assert_eq!((poll_for(1, sleep(&sim, 30)), sim.now_ns()), (None, 0));
    assert_eq!((poll_for(2, sleep(&sim, 100)), sim.now_ns()), (Some(()), 100 * MS));
    assert_eq!(poll_for(1, sleep(&sim, 0)), None);
}

#[test]
fn two_waits_of_100_ms_take_100_ms() {
    on_each_executor(|sim, run| {
        run(vec![Box::pin(sleep(sim, 100)), Box::pin(sleep(sim, 100))]);
        assert_eq!(sim.now_ns(), 100 * MS);
    });
}

#[test]
fn each_task_keeps_its_own_rate_even_if_it_yields_between_waits() {
    on_each_executor(|sim, run| {
        let ticker = |(period_ms, yields): (u32, u32)| -> Task {
            Box::pin(async move {
                for tick in 1..=21_000 / period_ms {
                    sleep(sim, period_ms).await;
                    for _ in 0..yields {
                        yield_once().await;
                    }
                    assert_eq!(sim.now_ns(), u64::from(tick * period_ms) * MS);
                }
            })
        };
        run([(7_000, 0), (30, 12), (100, 1), (70, 0)].map(ticker).into());
        assert_eq!(sim.now_ms(), 21_000);
    });
}

#[test]
fn a_task_may_yield_before_its_first_wait() {
    on_each_executor(|sim, run| {
        let mut delay = sim.pins().3;
        let late = async move {
            yield_once().await;
            yield_once().await;
            delay.delay_ms(100).await;
        };
        run(vec![Box::pin(sleep(sim, 100)), Box::pin(late)]);
        assert_eq!(sim.now_ns(), 100 * MS);
    });
}

#[test]
fn the_shorter_of_a_wait_and_its_timeout_ends_first() {
    on_each_executor(|sim, run| {
        run(vec![Box::pin(async {
            assert!(!ends_within(sim, 50, sleep(sim, 100)).await);
            assert_eq!(sim.now_ns(), 50 * MS);
            assert!(ends_within(sim, 100, sleep(sim, 30)).await);
            assert!(ends_within(sim, 20, sleep(sim, 20)).await);
            assert_eq!(sim.now_ns(), 100 * MS);
            let mut chip = driver::<chip::Ht1628>(sim).into_async();
            assert!(!ends_within(sim, 150, chip.init()).await);
            assert_eq!(sim.now_ns(), 250 * MS);
            assert!(ends_within(sim, 70, chip.flush()).await);
        })]);
    });
}

#[test]
fn a_wait_that_nobody_polls_holds_up_no_other() {
    let sim = Simulator::new(Model::Ht1628);
    let mut kept = pin!(sleep(&sim, 10));
    assert_eq!(poll_for(1, &mut kept), None);
    let mut context = Context::from_waker(Waker::noop());
    let mut waits = Vec::from([30, 20].map(|ms| (ms, Box::pin(sleep(&sim, ms)))));
    for _ in 0..1_000 {
        waits.retain_mut(|(ms, wait)| {
            let has_ended = wait.as_mut().poll(&mut context).is_ready();
            assert!(!has_ended || sim.now_ms() == *ms);
            !has_ended
        });
    }
    assert!(waits.is_empty());
    assert_eq!(poll_for(2, sim.pins().3.delay_us(5)), Some(()), "it is overtaken only once");
    assert_eq!((poll_for(1, kept), sim.now_ms()), (Some(()), 30));
}

#[test]
fn a_task_that_spins_does_not_stop_the_clock() {
    on_each_executor(|sim, run| {
        let spinner = async {
            while sim.now_ms() < 10 {
                sleep(sim, 0).await;
            }
        };
        run(vec![Box::pin(spinner), Box::pin(sleep(sim, 10))]);
        assert_eq!(sim.now_ns(), 10 * MS);
    });
}

#[test]
fn spi_bytes_take_their_time_while_another_task_waits() {
    on_each_executor(|sim, run| {
        let write = async {
            sim.spi(500).write(&[0; 100]).await.unwrap();
            assert_eq!(sim.now_ns(), 800_000);
        };
        run(vec![Box::pin(sleep(sim, 100)), Box::pin(write)]);
        assert_eq!(sim.now_ns(), 100 * MS);
    });
}

fn assert_same_waveform_beside_a_sleeper<B: AsyncReadBus>(
    make: impl Fn(&Simulator) -> Driver<B, chip::Ht1628>,
) {
    let work = async |sim: &Simulator| {
        let mut chip = make(sim).into_async();
        assert!(chip.init().await.is_ok() && chip.read_keys().await.is_ok());
        vcd_of(sim)
    };
    let alone = block_on(work(&Simulator::new(Model::Ht1628)));
    on_each_executor(|sim, run| {
        let beside = async { assert!(work(sim).await == alone) };
        run(vec![Box::pin(sleep(sim, 500)), Box::pin(beside)]);
    });
}

#[test]
fn a_sleeping_task_does_not_change_anothers_waveform() {
    assert_same_waveform_beside_a_sleeper(driver);
    assert_same_waveform_beside_a_sleeper(|sim| Driver::from_bus(at_1_mhz(sim), chip::Ht1628));
}

/// A key task, a drawing task and a finger, for two chips on the same lines.
fn assert_loses_no_tap<DELAY: DelayNs>(delay: impl Fn(&Simulator) -> DELAY) {
    on_each_executor(|sim, run| {
        let display = sim.add_chip(Model::Ht1628);
        let (_, clk, dio, _) = sim.pins();
        let lines = AsyncSharedLines::new(clk, dio);
        let [mut keys, mut digits] = [sim, &display].map(|sim| {
            Driver::from_bus(lines.attach(sim.pins().0, delay(sim)).unwrap(), chip::Ht1628)
                .into_async()
        });
        let (presses, is_over) = (RefCell::new(Vec::new()), Cell::new(false));
        let key_task = async {
            let mut debouncer = Debouncer::new();
            keys.init().await.unwrap();
            while !is_over.get() {
                let scan = keys.step(sim.now_ms()).await;
                let events = debouncer.step(scan.ok(), sim.now_ms());
                presses.borrow_mut().extend(events.filter(|e| matches!(e, Event::Press(_))));
                sleep(sim, 10).await;
            }
        };
        let drawing_task = async {
            digits.init().await.unwrap();
            while !is_over.get() {
                digits.frame_mut().write(0, &[presses.borrow().len() as u8]).unwrap();
                digits.flush().await.unwrap();
                sleep(sim, 100).await;
            }
        };
        let finger = async {
            sleep(sim, 300).await;
            for _ in 0..20 {
                sim.press(key(1, 1)).unwrap();
                sleep(sim, 60).await;
                sim.release(key(1, 1)).unwrap();
                sleep(sim, 77).await;
            }
            assert_eq!(sim.now_ms() / 10, (300 + 20 * 137) / 10);
            is_over.set(true);
        };
        run(vec![Box::pin(drawing_task), Box::pin(key_task), Box::pin(finger)]);
        assert_eq!(presses.take(), [Event::Press(key(1, 1)); 20]);
        assert_eq!(display.state().ram()[0], 20);
        assert_eq!((sim.violations(), display.violations()), (vec![], vec![]));
    });
}

#[test]
fn a_key_task_beside_a_drawing_task_loses_no_tap() {
    assert_loses_no_tap(|sim| sim.pins().3);
    assert_loses_no_tap(|sim| HybridDelay::new(sim.pins().3, sim.pins().3));
}
