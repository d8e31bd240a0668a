//! Drawing into a frame: layouts, fonts, text, numbers and animation. No I/O.

mod animation;
mod canvas;
mod error;
mod font;
mod layout;
#[cfg(feature = "graphics")]
mod matrix;
mod number;
mod segments;
mod text;

pub use animation::{Blink, Scroll};
pub use canvas::Panel;
pub use error::DrawError;
pub use layout::{Layout, LayoutError, Wiring};
#[cfg(feature = "graphics")]
pub use matrix::Matrix;
pub use number::Integer;
pub use segments::Segments;
