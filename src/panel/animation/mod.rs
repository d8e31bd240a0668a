//! Animations that never block. Each takes the time from a millisecond counter, which may wrap.

mod blink;
mod motion;
mod pausing;
mod scroll;
mod timer;

pub use blink::Blink;
pub use scroll::Scroll;
