//! A stack that is large enough for the checker, whatever the caller's is.

use crate::code::Span;
use crate::diagnostic::{Limit, Report};

/// Enough for the deepest recursion that the limits allow, unoptimised.
const STACK_BYTES: usize = 64 << 20;

/// Runs `work` on a new one.
pub(crate) fn on_large_stack<T: Send>(work: impl FnOnce() -> T + Send) -> Result<T, Report> {
    std::thread::scope(|scope| {
        let thread = std::thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, work);
        let thread = thread.map_err(|_| Report::new(Limit::NoThread, Span::default()))?;
        thread.join().map_err(|_| Report::new(Limit::Internal, Span::default()))
    })
}
