//! From what each LED is, to a layout and the Rust that says it. No I/O.

mod call;
mod digit;
mod identifier;
mod listing;
mod panel_code;
mod recipe;
mod rule;

pub use digit::LONG_LIST;
pub use identifier::are_alike;
pub use listing::{Listing, key_identifier, named_keys};
pub use panel_code::{Code, Conflict};
