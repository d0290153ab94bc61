//! Lets a request be answered to its end, though its future is dropped.
//!
//! The work stays in the request's task, with its task-locals, for as long as anyone waits for it.
//! Only then does it move to a task of its own.

use std::future::poll_fn;
use std::pin::Pin;

use tokio::runtime::Handle;
use tracing::instrument::WithSubscriber;
use tracing::{Instrument, Span};

type Work<T> = Pin<Box<dyn Future<Output = T> + Send>>;

pub(super) async fn to_the_end<T: Send + 'static>(work: Work<T>) -> T {
    let Ok(runtime) = Handle::try_current() else { return work.await };
    let mut guard = Guard { work: Some(work), runtime, span: Span::current() };
    poll_fn(|context| {
        // Out of the guard while it is polled, so that work that has panicked is not resumed.
        let mut work = guard.work.take().expect("a finished future is not polled again");
        let poll = work.as_mut().poll(context);
        guard.work = poll.is_pending().then_some(work);
        poll
    })
    .await
}

struct Guard<T: Send + 'static> {
    /// Present while it is unfinished.
    work: Option<Work<T>>,
    runtime: Handle,
    span: Span,
}

impl<T: Send + 'static> Drop for Guard<T> {
    fn drop(&mut self) {
        if let Some(rest) = self.work.take() {
            self.runtime.spawn(rest.instrument(self.span.clone()).with_current_subscriber());
        }
    }
}
