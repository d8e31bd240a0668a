//! Joins a chip's shadow to a bus.

pub mod aliases;
mod error;
mod reading;
mod state;

// Rustdoc lists methods in the order of these modules, and the blank lines keep that order.
mod parts;

mod blocking;

mod drawing;

#[cfg(feature = "async")]
mod asynchronous;

#[cfg(feature = "async")]
pub use asynchronous::Async;
pub use error::Error;
pub use state::{Blocking, Driver};
