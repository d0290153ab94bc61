//! The bounds that make the parser and the checker end, on any input.

/// How deep brackets may nest, and tags, and prefix operators, each counted apart.
pub(crate) const NESTING: usize = 256;

/// Leaves room for the function or the call that a nest of the full depth sits in.
pub(crate) const NESTING_WITH_ROOM: usize = NESTING + 8;

/// How deep a type, or an abstract value, may be.
pub(crate) const TERM_DEPTH: usize = 8 * NESTING;

/// How deep a tree may get by way of `return`s, each of which puts what follows it one deeper.
pub(crate) const EXIT_DEPTH: usize = 4 * NESTING;

/// How many items of one list a pattern may name. Each is a part of the one before.
pub(crate) const PATTERN_ITEMS: usize = 10_000;

/// How many errors, or warnings, are put into words. Each costs whoever shows it a pass over the source.
pub(crate) const SHOWN: usize = 100;

/// Rust's traits are implemented for tuples up to this size, as in the standard library.
pub(crate) const RUST_TUPLE: usize = 12;

/// Beyond this depth of a Rust type, rustc's own recursion limit is near.
pub(crate) const RUST_DEPTH: usize = 16;

/// The work that a pass may still do. It grows with the program, so that length alone never spends it.
pub(crate) struct Fuel(usize);

impl Fuel {
    pub fn for_steps(steps: usize) -> Fuel {
        Fuel(6_000_000 + 300 * steps)
    }

    #[inline(always)]
    pub fn spend(&mut self, work: usize) -> Result<(), Exhausted> {
        self.0 = self.0.checked_sub(work).ok_or(Exhausted)?;
        Ok(())
    }
}

/// A pass ran out of fuel, or met a term that is too deep.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Exhausted;
