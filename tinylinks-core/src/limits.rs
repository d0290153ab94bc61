//! The bounds that make the parser and the checker end, on any input.

use crate::code::Span;
use crate::diagnostic::{Limit, Report};

/// How deep brackets may nest, and tags, and prefix operators, each counted apart.
pub(crate) const NESTING: usize = 256;

/// Leaves room for the function or the call that a nest of the full depth sits in.
pub(crate) const NESTING_WITH_ROOM: usize = NESTING + 8;

/// How deep a type, or an abstract value, may be.
pub(crate) const TERM_DEPTH: usize = 8 * NESTING;

/// Enough for the deepest recursion that the bounds above allow, unoptimised.
const STACK_BYTES: usize = 64 << 20;

/// Runs `work` on a stack of a known size, whatever the caller's is.
pub(crate) fn on_large_stack<T: Send>(work: impl FnOnce() -> T + Send) -> Result<T, Report> {
    std::thread::scope(|scope| {
        let thread = std::thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, work);
        let thread = thread.map_err(|_| Report::new(Limit::NoThread, Span::default()))?;
        thread.join().map_err(|_| Report::new(Limit::Internal, Span::default()))
    })
}

/// The work that a pass may still do. It grows with the program, so that length alone never spends it.
pub(crate) struct Fuel(usize);

impl Fuel {
    pub fn for_steps(steps: usize) -> Fuel {
        Fuel(6_000_000 + 300 * steps)
    }

    pub fn spend(&mut self, work: usize) -> Result<(), Exhausted> {
        self.0 = self.0.checked_sub(work).ok_or(Exhausted)?;
        Ok(())
    }
}

/// A pass ran out of fuel, or met a term that is too deep.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Exhausted;
