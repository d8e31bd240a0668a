//! Layouts, text, numbers and animations.

#![cfg(feature = "sim")]

#[path = "../support/mod.rs"]
mod support;

mod animation;
mod appliance;
mod honest;
mod layouts;
#[cfg(feature = "graphics")]
mod matrix;
mod properties;
mod text;
mod wirings;
