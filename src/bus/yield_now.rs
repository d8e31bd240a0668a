use core::task::Poll;
use core::{future, mem};

/// Lets the executor run its other tasks once.
pub(crate) async fn yield_now() {
    let mut has_yielded = false;
    future::poll_fn(|context| {
        if mem::replace(&mut has_yielded, true) {
            return Poll::Ready(());
        }
        context.waker().wake_by_ref();
        Poll::Pending
    })
    .await;
}
