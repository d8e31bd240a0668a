//! Calls the async API. The compiler guards every `async fn` against a poll after its end, so this
//! cannot be proved by linking: its code is searched for any other panic instead.

#![no_std]
#![no_main]

use core::hint::black_box;
use core::pin::pin;
use core::task::{Context, Waker};

use ht1628::bus::{AsyncReadBus, AsyncSharedLines, HybridDelay, SharedLines, Spi};
use ht1628::command::Command;
use ht1628::{Driver, Ht1628, chip};
use ht1628_size::{Delay, Unreliable, input, output};

#[unsafe(no_mangle)]
fn main() {
    drive(Ht1628::new(Unreliable, Unreliable, Unreliable, Unreliable));
    drive(Driver::from_bus(Spi::new(Unreliable, Unreliable), chip::Ht1628));
    let lines = SharedLines::new(Unreliable, Unreliable, Unreliable);
    if let Ok(bus) = black_box(&lines).attach(Unreliable) {
        drive(Driver::from_bus(bus, chip::Ht1628));
    }
    let lines = AsyncSharedLines::new(Unreliable, Unreliable);
    if let Ok(bus) = black_box(&lines).attach(Unreliable, HybridDelay::new(Delay, Unreliable)) {
        drive(Driver::from_bus(bus, chip::Ht1628));
    }
    poll(black_box(&lines).lend(|_, _| input::<u8>()));
}

fn drive<B: AsyncReadBus>(driver: Driver<B, chip::Ht1628>) {
    let mut driver = driver.into_async();
    let driver = black_box(&mut driver);
    poll(driver.init());
    poll(driver.step(input()));
    poll(driver.step_display(input()));
    poll(driver.flush());
    poll(driver.refresh());
    poll(driver.set_brightness(input()));
    poll(driver.set_on(input()));
    poll(driver.set_mode(input()));
    poll(driver.send(input::<Command>()));
    poll(driver.read_keys());
    poll(driver.resume(input()));
    poll(driver.check_lines());
}

fn poll(future: impl Future) {
    let mut future = pin!(future);
    while input() {
        output(future.as_mut().poll(&mut Context::from_waker(Waker::noop())));
    }
}
