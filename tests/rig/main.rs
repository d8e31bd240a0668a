//! The bench that users test their firmware on.

#![cfg(feature = "sim")]

mod pull_up;
