//! Lets a form run to its end, though the future of its request is dropped.
//!
//! The run stays in the request's task, with its task-locals, for as long as anyone waits for it.
//! Only then does it move to a task of its own.

use std::future::poll_fn;
use std::pin::Pin;

use tinylinks_core::__private::{Entry, Finished, Script};
use tokio::runtime::Handle;
use tracing::instrument::WithSubscriber;
use tracing::{Instrument, Span};

use super::failure::Failure;
use super::reply;
use super::request::Address;
use super::server::Server;
use crate::RunError;

type Run = Pin<Box<dyn Future<Output = Result<Finished, RunError>> + Send>>;

pub(super) async fn run_to_end(
    server: &Server,
    script: &Script,
    address: &Address<'_>,
    entry: Entry,
) -> Result<Finished, RunError> {
    let Ok(runtime) = Handle::try_current() else { return script.run_async(entry, None).await };
    let script = script.clone();
    let run: Run = Box::pin(async move { script.run_async(entry, None).await });
    let mut guard = Guard { run: Some(run), runtime, span: Span::current(), server, address };
    poll_fn(|context| {
        // Out of the guard while it is polled, so that a run that has panicked is not resumed.
        let mut run = guard.run.take().expect("a finished future is not polled again");
        let poll = run.as_mut().poll(context);
        guard.run = poll.is_pending().then_some(run);
        poll
    })
    .await
}

struct Guard<'a> {
    /// Present while it is unfinished.
    run: Option<Run>,
    runtime: Handle,
    span: Span,
    server: &'a Server,
    address: &'a Address<'a>,
}

impl Drop for Guard<'_> {
    fn drop(&mut self) {
        let Some(run) = self.run.take() else { return };
        let (server, start) = (self.server.clone(), self.address.start());
        let rest = async move {
            if let Err(error) = run.await {
                // No one gets the reply, but the log and `error_page` must hear of a fault.
                reply::failed(&Failure::Fault(error), &start, &server.0);
            }
        };
        self.runtime.spawn(rest.instrument(self.span.clone()).with_current_subscriber());
    }
}
