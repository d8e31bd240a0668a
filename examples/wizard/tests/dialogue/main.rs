//! Whole dialogues, with a scripted user at a simulated chip.

mod any_mistake;
mod check;
mod chips;
mod faulty_leds;
mod keys;
mod length;
mod mistakes;
mod patterns;
mod printed;
mod program;
mod review;
mod support;
mod typing;
mod wirings;
mod words;
