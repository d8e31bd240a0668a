//! Drivers that share CLK and DIO, by where they run.

#[cfg(feature = "critical-section")]
mod interrupts;
#[cfg(feature = "critical-section")]
mod max_wait;
mod one_task;
#[cfg(feature = "async")]
mod one_task_async;
#[cfg(all(feature = "async", feature = "critical-section"))]
mod tasks;
#[cfg(feature = "critical-section")]
mod threads;
