//! The ways to connect a chip. A bus carries bytes, and does not know what they mean.
//!
//! | Bus | Use it for | Features |
//! |---|---|---|
//! | [`BitBang`] | One chip on three GPIO pins | |
//! | [`SharedLines`] | Several chips, all driven from one task | |
//! | `SyncSharedLines` | Several chips, from interrupts, RTIC tasks or threads | `critical-section` |
//! | `AsyncSharedLines` | Several chips, from several async tasks | `async`, `critical-section` |
//! | [`Spi`] | An SPI peripheral, with STB as chip select | |
//! | Your own [`Bus`] | PIO, an I/O expander or anything else | |
//!
//! [`Ht1628::new`](crate::Driver::new) makes a `BitBang` for you. Give any other bus to
//! [`Driver::from_bus`](crate::Driver::from_bus).
//!
//! On shared lines, the chips share CLK and DIO, and each chip has its own STB. Call `attach` for
//! each chip, which returns the bus for that chip. Async tasks wait for their turn on the lines.
//! Another kind of device can use the same lines through [`lend`](SharedLines::lend).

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
