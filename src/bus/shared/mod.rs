//! The ways for several bit-banged chips to share one CLK and DIO.

#[cfg(all(feature = "async", feature = "critical-section"))]
mod asynchronous;
mod one_task;
#[cfg(feature = "async")]
mod one_task_async;
#[cfg(feature = "async")]
mod queue;
#[cfg(any(feature = "async", feature = "critical-section"))]
mod rounds;
#[cfg(feature = "critical-section")]
mod slot;
#[cfg(feature = "critical-section")]
mod sync;

#[cfg(all(feature = "async", feature = "critical-section"))]
pub use asynchronous::{AsyncSharedBitBang, AsyncSharedLines};
pub use one_task::{SharedBitBang, SharedLines};
#[cfg(feature = "critical-section")]
pub use sync::{SyncSharedBitBang, SyncSharedLines};
