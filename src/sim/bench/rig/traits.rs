//! What a rig needs to know of a chip, a layout and a main loop.

use core::fmt::Debug;
use std::format;
use std::string::String;

use crate::bus::BitBang;
use crate::chip::{self, Chip};
use crate::panel::Layout;
use crate::sim::bench::{Delay, OpenDrainPin, Pin};
use crate::sim::chip::{Model, State};

/// The bus of the driver that a [`Rig`](super::Rig) gives to your firmware.
pub type RigBus = BitBang<Pin, Pin, OpenDrainPin, Delay>;

/// A chip that a [`Rig`](super::Rig) can simulate. Every chip of this crate is one.
#[diagnostic::on_unimplemented(
    note = "for a chip of your own, implement `Simulated` with the model that is most like it"
)]
pub trait Simulated: Chip {
    /// The model that the simulator uses for this chip.
    const MODEL: Model;
}

macro_rules! simulated {
    ($($name:ident $($keys:ident)?,)*) => {$(
        impl Simulated for chip::$name {
            const MODEL: Model = Model::$name;
        }
    )*};
}

chip::every_chip!(simulated);

/// What a pass of the main loop returns: nothing, or a `Result`.
#[diagnostic::on_unimplemented(message = "a pass of the main loop must return `()` or a `Result`")]
pub trait Outcome {
    /// The error, as text.
    fn error(self) -> Option<String>;
}

impl Outcome for () {
    fn error(self) -> Option<String> {
        None
    }
}

impl<T, E: Debug> Outcome for Result<T, E> {
    fn error(self) -> Option<String> {
        self.err().map(|error| format!("{error:?}"))
    }
}

/// A layout for any chip and any number of digits. This trait keeps those two parameters out of the
/// rig's type.
pub(super) trait AnyLayout {
    fn text(&self, state: &State) -> String;
    fn shows(&self, state: &State, text: &str) -> bool;
    fn picture(&self, state: &State) -> String;
}

impl<C: Chip, const DIGITS: usize> AnyLayout for Layout<C, DIGITS> {
    fn text(&self, state: &State) -> String {
        state.screen(self).text()
    }

    fn shows(&self, state: &State, text: &str) -> bool {
        state.screen(self) == text || self.text(state) == text
    }

    fn picture(&self, state: &State) -> String {
        format!("{:?}", state.screen(self))
    }
}

/// Runs an async pass to its end, and returns its error.
#[cfg(feature = "async")]
pub(super) fn block_on(future: impl Future<Output: Outcome>) -> Option<String> {
    use core::sync::atomic::{AtomicBool, Ordering};
    use core::task::{Context, Poll, Waker};
    use std::sync::Arc;

    struct Woken(AtomicBool);

    impl std::task::Wake for Woken {
        fn wake(self: Arc<Self>) {
            self.0.store(true, Ordering::Relaxed);
        }
    }

    let woken = Arc::new(Woken(AtomicBool::new(true)));
    let waker = Waker::from(Arc::clone(&woken));
    let mut future = core::pin::pin!(future);
    while woken.0.swap(false, Ordering::Relaxed) {
        if let Poll::Ready(outcome) = future.as_mut().poll(&mut Context::from_waker(&waker)) {
            return outcome.error();
        }
    }
    Some("the pass awaits something other than the chip: keep timers and channels out of it".into())
}
