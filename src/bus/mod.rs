//! The ways to connect a chip. A bus carries bytes, and does not know what they mean.
//!
//! | Bus | For |
//! |---|---|
//! | [`BitBang`] | Three GPIO pins. [`Ht1628::new`](crate::Driver::new) makes one for you |
//! | [`SharedLines`] | Several chips on one CLK and DIO, with an STB each, all in one task |
//! | `SyncSharedLines` | The same from interrupts, RTIC tasks or threads (feature `critical-section`) |
//! | `AsyncSharedLines` | The same from async tasks, which wait their turn (that feature, and `async`) |
//! | [`Spi`] | An SPI peripheral, with STB as chip select |
//! | Your own [`Bus`] | PIO, an I/O expander, anything else |
//!
//! Give an `Spi`, your own bus, or what `attach` returns on shared lines to
//! [`Driver::from_bus`](crate::Driver::from_bus).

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
