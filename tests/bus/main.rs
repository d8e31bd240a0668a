//! The buses: GPIO pins, SPI and shared lines, blocking and async, and pins that fail.

#[path = "../support/mod.rs"]
mod support;

mod asynchronous;
mod bit_bang;
mod expect;
mod hybrid_delay;
mod mocks;
mod pin_failures;
mod shared;
mod spi;
mod stuck_dio;
mod timeouts;
