//! `AsyncSharedLines` between async tasks.

use std::cell::Cell;
use std::pin::pin;
use std::sync::Arc;
use std::task::{Context, Wake, Waker};
use std::thread;

use embedded_hal_async::delay::DelayNs;
use ht1628::bus::{AsyncSharedBitBang, AsyncSharedLines, HybridDelay};
use ht1628::sim::{OpenDrainPin, Pin, Simulator};
use ht1628::{Async, Driver, Error, ScanError, Timing, chip};

use crate::support::chips::{assert_shows, just_switched_on, keys_of, pattern, powered};
use crate::support::executor::{Task, Timer, Woken};
use crate::support::{block_on, poll_for};

type Lines = AsyncSharedLines<Pin, OpenDrainPin>;
type Chip<'a, DELAY> =
    Driver<AsyncSharedBitBang<'a, Pin, Pin, OpenDrainPin, DELAY>, chip::Ht1628, Async>;

fn lines_of(sim: &Simulator) -> Lines {
    let (_, clk, dio, _) = sim.pins();
    AsyncSharedLines::new(clk, dio)
}

fn attach<'a, DELAY: DelayNs>(lines: &'a Lines, sim: &Simulator, delay: DELAY) -> Chip<'a, DELAY> {
    Driver::from_bus(lines.attach(sim.pins().0, delay).unwrap(), chip::Ht1628).into_async()
}

async fn draw_and_read<DELAY: DelayNs>(mut chip: Chip<'_, DELAY>, index: usize) {
    chip.init().await.unwrap();
    for step in 0..5 {
        chip.frame_mut().write(0, &pattern(index, step)).unwrap();
        chip.flush().await.unwrap();
        assert_eq!(chip.read_keys().await, Ok(keys_of(index)));
    }
}

#[test]
fn drivers_polled_on_the_same_tick_each_wait_their_turn_and_power_up_together() {
    let sims = just_switched_on::<9>();
    let (lines, timer) = (lines_of(&sims[0]), Timer::new(&sims[0]));
    let chips = sims.each_ref().map(|sim| attach(&lines, sim, timer.clone()));
    let tasks = chips.into_iter().enumerate().map(|(index, chip)| draw_and_read(chip, index));
    timer.run(tasks.map(|task| Box::pin(task) as Task));
    for (index, sim) in sims.iter().enumerate() {
        assert_shows(sim, pattern(index, 4));
    }
    assert!(sims[0].now_ms() < 2 * 200);
}

/// Every task reads keys without a pause, until each has had ten turns.
fn assert_none_starves<const N: usize, DELAY: DelayNs>(
    delay: impl Fn(&Simulator, &Timer) -> DELAY,
) {
    let sims = powered::<N>();
    let (lines, timer) = (lines_of(&sims[0]), Timer::new(&sims[0]));
    let chips = sims.each_ref().map(|sim| attach(&lines, sim, delay(sim, &timer)));
    let reads = &[const { Cell::new(0) }; N];
    timer.run(chips.into_iter().enumerate().map(|(index, mut chip)| {
        Box::pin(async move {
            while reads.iter().any(|count| count.get() < 10) {
                assert_eq!(chip.read_keys().await, Ok(keys_of(index)));
                reads[index].set(reads[index].get() + 1);
                assert!(reads[index].get() <= 12, "{reads:?}");
            }
        }) as Task
    }));
    assert!(sims.iter().all(|sim| sim.violations().is_empty()));
}

#[test]
fn greedy_tasks_take_equal_turns() {
    assert_none_starves::<2, _>(|_, timer| timer.clone());
    assert_none_starves::<4, _>(|_, timer| timer.clone());
}

#[test]
fn greedy_tasks_take_equal_turns_when_transfers_never_yield() {
    assert_none_starves::<3, _>(|sim, timer| HybridDelay::new(sim.pins().3, timer.clone()));
}

#[test]
fn more_tasks_than_can_sleep_still_take_equal_turns() {
    assert_none_starves::<14, _>(|sim, _| sim.pins().3);
}

#[test]
fn eight_waiting_tasks_sleep_however_often_they_are_polled_and_all_wake() {
    let sims = powered::<9>();
    let lines = lines_of(&sims[0]);
    let [mut first, mut others @ ..] = sims.each_ref().map(|sim| attach(&lines, sim, sim.pins().3));
    let mut holder = pin!(first.read_keys());
    assert!(poll_for(10, &mut holder).is_none());

    let mut waiting =
        others.each_mut().map(|chip| (Box::pin(chip.read_keys()), Arc::<Woken>::default()));
    for (future, woken) in &mut waiting {
        let waker = Waker::from(woken.clone());
        for polls in 0..10 {
            assert!(future.as_mut().poll(&mut Context::from_waker(&waker)).is_pending());
            assert_eq!(woken.take(), polls == 0, "it yields once, and then sleeps");
        }
    }
    assert!(waiting.iter().all(|(_, woken)| !woken.take()));
    assert_eq!(block_on(holder), Ok(keys_of(0)));
    assert!(waiting.iter().all(|(_, woken)| woken.take()));
}

#[test]
fn a_future_dropped_at_any_await_frees_the_lines_and_wakes_the_next() {
    for polls in 2.. {
        let [a, b] = powered();
        let lines = lines_of(&a);
        let [mut first, mut second] = [&a, &b].map(|sim| attach(&lines, sim, sim.pins().3));
        block_on(first.init()).unwrap();
        first.frame_mut().write(0, &pattern(0, 0)).unwrap();

        let mut dropped = Box::pin(first.flush());
        if poll_for(polls, dropped.as_mut()).is_some() {
            assert!(polls > 2 * 128);
            break;
        }
        let mut waiting = pin!(second.read_keys());
        let woken = Arc::new(Woken::default());
        let waker = Waker::from(woken.clone());
        for _ in 0..2 {
            woken.take();
            assert!(waiting.as_mut().poll(&mut Context::from_waker(&waker)).is_pending());
        }
        let was_let_in = woken.take();
        drop(dropped);
        assert!(was_let_in || woken.take());

        let clocks = a.clocks();
        assert_eq!(block_on(waiting), Ok(keys_of(1)));
        assert_eq!(a.clocks(), clocks, "the dropped transfer left its chip selected");
        assert_eq!(b.violations(), []);
        block_on(first.flush()).unwrap();
        assert_eq!(a.state().ram(), pattern(0, 0));
    }
}

#[test]
fn a_future_dropped_when_its_turn_has_come_passes_the_turn_on() {
    let sims = powered::<3>();
    let lines = lines_of(&sims[0]);
    let [mut a, mut b, mut c] = sims.each_ref().map(|sim| attach(&lines, sim, sim.pins().3));
    let (mut holder, mut quitter) = (Box::pin(a.read_keys()), Box::pin(b.read_keys()));
    assert!(poll_for(10, holder.as_mut()).is_none());
    assert!(poll_for(10, quitter.as_mut()).is_none());
    assert_eq!(block_on(holder), Ok(keys_of(0)));

    let mut last = pin!(c.read_keys());
    assert!(poll_for(10, last.as_mut()).is_none());
    let woken = Arc::new(Woken::default());
    assert!(last.as_mut().poll(&mut Context::from_waker(&woken.clone().into())).is_pending());
    assert!(!woken.take());
    drop(quitter);
    assert!(woken.take());
    assert_eq!(block_on(last), Ok(keys_of(2)));
}

#[test]
fn a_future_that_is_kept_and_not_polled_stops_the_others_until_it_is_polled_or_dropped() {
    for (is_only_queued, is_dropped) in [(true, true), (true, false), (false, true), (false, false)]
    {
        let sims = powered::<3>();
        let lines = lines_of(&sims[0]);
        let [mut a, mut b, mut c] = sims.each_ref().map(|sim| attach(&lines, sim, sim.pins().3));
        let (mut earlier, mut kept) = (pin!(a.read_keys()), Box::pin(b.read_keys()));
        if is_only_queued {
            assert!(poll_for(10, &mut earlier).is_none());
        }
        assert!(poll_for(10, &mut kept).is_none());
        if is_only_queued {
            assert_eq!(block_on(earlier), Ok(keys_of(0)));
            assert_eq!(sims[1].clocks(), 0, "the lines are free");
        }

        let mut stopped = pin!(c.read_keys());
        assert!(poll_for(10_000, &mut stopped).is_none());
        assert_eq!(sims[2].clocks(), 0);
        if is_dropped {
            drop(kept);
        } else {
            assert_eq!(block_on(kept), Ok(keys_of(1)));
        }
        assert_eq!(block_on(stopped), Ok(keys_of(2)));
    }
}

#[test]
fn futures_move_into_threads() {
    struct Unpark(thread::Thread);

    impl Wake for Unpark {
        fn wake(self: Arc<Self>) {
            self.0.unpark();
        }
    }

    let sims = just_switched_on::<3>();
    let lines = lines_of(&sims[0]);
    let chips = sims.each_ref().map(|sim| attach(&lines, sim, sim.pins().3));
    thread::scope(|scope| {
        for (index, chip) in chips.into_iter().enumerate() {
            let mut task = Box::pin(draw_and_read(chip, index));
            scope.spawn(move || {
                let waker = Waker::from(Arc::new(Unpark(thread::current())));
                while task.as_mut().poll(&mut Context::from_waker(&waker)).is_pending() {
                    thread::park();
                }
            });
        }
    });
    for (index, sim) in sims.iter().enumerate() {
        assert_shows(sim, pattern(index, 4));
    }
}

#[test]
fn a_bus_has_its_own_speed_and_checks_the_lines() {
    let [sim] = powered();
    let lines = lines_of(&sim);
    let (stb, delay) = lines.attach(sim.pins().0, sim.pins().3).unwrap().release();
    let bus = lines.attach(stb, delay).unwrap().with_timing(Timing::DATASHEET);
    let mut chip = Driver::from_bus(bus, chip::Ht1628).into_async();
    block_on(chip.read_keys()).unwrap();
    assert!(sim.now_ns() - 200_000_000 < 60_000, "48 clocks at 1 MHz");

    assert_eq!(block_on(chip.check_lines()), Ok(()));
    sim.unplug_with_pull_up();
    assert_eq!(block_on(chip.check_lines()), Err(Error::Scan(ScanError::StuckLow)));
    assert!(lines.release().is_some());
}
