//! The paper's values `V`, as a step reads them.

use super::{ConstantId, Slot, Span};

/// A value that takes no work to get.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Operand {
    pub source: Source,
    pub span: Span,
}

impl Operand {
    /// `None` for a constant.
    pub fn slot(&self) -> Option<Slot> {
        if let Source::Slot(slot) = self.source { Some(slot) } else { None }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Source {
    Slot(Slot),
    Constant(ConstantId),
}
