//! The ways to connect a chip. A bus carries bytes, and does not know what they mean.
//!
//! | Bus | Use it for |
//! |---|---|
//! | [`BitBang`] | One chip on three GPIO pins. [`Ht1628::new`](crate::Driver::new) makes this bus for you |
//! | [`SharedLines`] | Several chips that share CLK and DIO, all driven from one task. Each chip has its own STB |
//! | `SyncSharedLines` | Shared lines that are used from interrupts, RTIC tasks or threads. Needs the feature `critical-section` |
//! | `AsyncSharedLines` | Shared lines that are used from several async tasks. Each task waits for its turn. Needs the features `async` and `critical-section` |
//! | [`Spi`] | An SPI peripheral, with STB as chip select |
//! | Your own [`Bus`] | PIO, an I/O expander or anything else |
//!
//! To make a driver from a bus, call [`Driver::from_bus`](crate::Driver::from_bus). On shared
//! lines, first call `attach` for each chip. It returns the bus for that chip.

mod bit_bang;
#[cfg(feature = "async")]
mod bit_bang_async;
#[cfg(feature = "async")]
mod hybrid_delay;
mod lines;
mod pause;
mod shared;
mod spi;
mod timing;
mod traits;
#[cfg(feature = "async")]
mod yield_now;

pub use bit_bang::BitBang;
#[cfg(feature = "async")]
pub use hybrid_delay::HybridDelay;
pub use lines::PinError;
#[cfg(all(feature = "async", feature = "critical-section"))]
pub use shared::{AsyncSharedBitBang, AsyncSharedLines};
pub use shared::{SharedBitBang, SharedLines};
#[cfg(feature = "critical-section")]
pub use shared::{SyncSharedBitBang, SyncSharedLines};
pub use spi::Spi;
pub use timing::Timing;
#[cfg(feature = "async")]
pub use traits::{AsyncBus, AsyncReadBus};
pub use traits::{Bus, ReadBus};
#[cfg(feature = "async")]
pub(crate) use yield_now::yield_now;
