//! Drawing into a frame: layouts, fonts, text, numbers and animation. No I/O.

mod animation;
mod canvas;
mod error;
mod font;
mod icons;
mod integer;
mod layout;
#[cfg(feature = "graphics")]
mod matrix;
mod number;
mod numerals;
mod pen;
mod row;
mod segments;
mod shape;
mod spelling;
mod text;

pub use animation::{Blink, Scroll};
pub use canvas::Panel;
pub use error::DrawError;
pub use integer::Integer;
pub use layout::{Layout, LayoutError, Wiring};
#[cfg(feature = "graphics")]
pub use matrix::Matrix;
pub use numerals::Fixed;
pub(crate) use row::join;
pub use segments::Segments;
