//! Drivers that share CLK and DIO, by where they run.

mod ds1302;
mod interrupts;
mod lending;
mod max_wait;
mod one_task;
mod one_task_async;
mod tasks;
mod threads;
mod two_cores;
