//! Drawing into a frame: layouts, fonts, text, numbers and animation. No I/O.

mod animation;
mod canvas;
mod digit;
mod error;
mod fixed;
mod font;
mod glyphs;
mod icons;
mod integer;
mod layout;
#[cfg(feature = "graphics")]
mod matrix;
mod number;
mod numerals;
mod padding;
mod pen;
mod placement;
mod row;
mod segments;
mod spelling;
mod text;

pub use animation::{Blink, Scroll};
pub use canvas::Panel;
pub use error::DrawError;
pub use fixed::Fixed;
pub use integer::Integer;
pub use layout::{Layout, LayoutError, Wiring};
#[cfg(feature = "graphics")]
pub use matrix::Matrix;
pub(crate) use row::join;
pub use segments::Segments;
