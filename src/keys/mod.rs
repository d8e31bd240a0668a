//! From reply bytes to a set of keys, and from sets to events. No I/O, and no clock of its own.

mod debounce;
mod event;
mod gap;
mod key;
mod key_state;
mod keypad;
mod packed_set;
mod reply;
mod set;
mod settler;

pub use debounce::Debouncer;
pub use event::{Event, Events};
pub use key::Key;
pub use keypad::{Action, Button, Gesture, Gestures, Keypad};
pub use reply::ScanError;
pub(crate) use reply::{Reply, Verdict};
pub use set::{KeySet, Keys};
