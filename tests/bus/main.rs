//! The buses: GPIO pins, SPI and shared lines, blocking and async, and pins that fail.

#[cfg(feature = "sim")]
#[path = "../support/mod.rs"]
mod support;

#[cfg(all(feature = "sim", feature = "async"))]
mod asynchronous;
#[cfg(feature = "sim")]
mod bit_bang;
#[cfg(all(feature = "sim", feature = "async"))]
mod hybrid_delay;
mod mocks;
#[cfg(feature = "sim")]
mod pin_failures;
#[cfg(feature = "sim")]
mod shared;
#[cfg(feature = "sim")]
mod spi;
#[cfg(feature = "sim")]
mod stuck_dio;
#[cfg(all(feature = "sim", feature = "async"))]
mod timeouts;
