//! Drivers that share CLK and DIO between threads, interrupts and async tasks.

#![cfg(all(feature = "sim", feature = "critical-section", feature = "async"))]

mod chips;
mod executor;
mod hybrid_delay;
mod interrupts;
mod power_up;
mod tasks;
mod threads;
