//! Layouts, text, numbers and animations.

#[path = "../support/mod.rs"]
mod support;

mod blinking;
mod icons;
mod inputs;
mod layouts;
mod matrix;
mod numbers;
mod odd_digits;
mod padding;
mod pausing;
mod placement;
mod scrolling;
mod segments;
mod text;
mod times;
mod views;
