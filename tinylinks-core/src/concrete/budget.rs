//! What a run may spend.

use super::failure::Fault;

/// Copying or comparing this many bytes counts as one step.
pub(crate) const BYTES_PER_STEP: usize = 64;

/// What a value takes on a 64-bit machine, which is no less than on any other.
pub(crate) const VALUE_BYTES: usize = 32;

/// The most that one run may spend. A run that needs more ends as a fault.
///
/// Each followed link and each served request is a run of its own. Rendering
/// its result and sealing its links count against it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[must_use]
pub struct Budget {
    steps: u64,
    bytes: usize,
    depth: usize,
}

impl Default for Budget {
    /// 50 million steps, 512 MiB and a million calls deep.
    fn default() -> Self {
        Budget { steps: 50_000_000, bytes: 512 << 20, depth: 1_000_000 }
    }
}

impl Budget {
    /// Sets the number of steps. An operator, a test or a hole is one step. A call
    /// or an allocation is a few, and so is each item that is copied, compared or printed.
    pub fn steps(self, steps: u64) -> Self {
        Budget { steps, ..self }
    }

    /// Sets the bytes that may be allocated over the whole run, whether or not they are freed again.
    pub fn bytes(self, bytes: usize) -> Self {
        // No allocation can be larger.
        Budget { bytes: bytes.min(isize::MAX as usize), ..self }
    }

    /// Sets how many calls may be unfinished at once. Tail calls do not count, and those of small
    /// functions that are not recursive may not.
    pub fn depth(self, depth: usize) -> Self {
        Budget { depth, ..self }
    }
}

/// What is left of a [`Budget`].
#[derive(Clone, Debug)]
pub struct Meter {
    pub(crate) steps: u64,
    bytes: usize,
    pub(crate) depth: usize,
}

impl Meter {
    /// A full meter.
    pub fn new(budget: Budget) -> Meter {
        Meter { steps: budget.steps, bytes: budget.bytes, depth: budget.depth }
    }

    /// Spends `steps`.
    #[inline]
    pub fn work(&mut self, steps: usize) -> Result<(), Fault> {
        match self.steps.checked_sub(steps as u64) {
            Some(left) => self.steps = left,
            None => return Err(Fault::Steps),
        }
        Ok(())
    }

    /// Spends `bytes`.
    #[inline]
    pub fn allocate(&mut self, bytes: usize) -> Result<(), Fault> {
        self.has_room(bytes)?;
        self.bytes -= bytes;
        Ok(())
    }

    #[inline]
    pub(crate) fn room(&self) -> usize {
        self.bytes
    }

    #[inline]
    pub(crate) fn has_room(&self, bytes: usize) -> Result<(), Fault> {
        if bytes <= self.bytes { Ok(()) } else { Err(Fault::Memory) }
    }

    /// Spends what one allocation of `count` values takes.
    #[inline]
    pub(crate) fn allocate_values(&mut self, count: usize) -> Result<(), Fault> {
        self.work(2 + count / 4)?;
        self.allocate(count.saturating_add(1).saturating_mul(VALUE_BYTES))
    }

    /// Spends what a string of `length` bytes takes, which is built and then copied into its final place.
    pub(crate) fn allocate_text(&mut self, length: usize) -> Result<(), Fault> {
        self.work(length / BYTES_PER_STEP)?;
        self.has_room(length.saturating_mul(2))?;
        self.allocate(length)
    }
}
