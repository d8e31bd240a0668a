//! The buses: GPIO pins, SPI and shared lines, blocking and async, and pins that fail.

#![cfg(feature = "sim")]

#[path = "../support/mod.rs"]
mod support;

#[cfg(feature = "async")]
mod asynchronous;
mod bit_bang;
mod faults;
mod shared_lines;
mod spi;
