//! The bench that users test their firmware on.

#![cfg(feature = "sim")]

mod contacts;
mod pull_up;
mod reading;
mod stories;
