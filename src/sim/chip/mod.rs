//! The model of a chip: what it does with edges and bytes, and the rules that it checks.

mod deafness;
mod model;
mod port;
mod record;
mod state;
mod transfer;
mod violation;

pub(super) use deafness::Deafness;
pub use model::{Model, UnknownModel};
pub(super) use port::{CLK_PERIOD_NS, Line, Port, SETUP_AND_HOLD_NS, STB_GAP_NS, Shortest};
pub use record::Record;
pub(super) use record::Trust;
pub use state::State;
pub(super) use state::every_led;
pub use transfer::Transfer;
pub use violation::{Rule, Violation};
