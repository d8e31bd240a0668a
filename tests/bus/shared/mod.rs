//! Drivers that share CLK and DIO, by where they run.

mod interrupts;
mod max_wait;
mod one_task;
mod one_task_async;
mod tasks;
mod threads;
