//! Finds one field of a tuple or a struct, given only that it shows its fields in order.

use std::any::Any;

use tinylinks_core::__private::Cell;

use super::from_rust::{FromRust, Visitor};

/// The field in `column`, whose type is `F`.
pub(super) fn field_of<B: FromRust, F: 'static>(row: &B::Rust, column: usize) -> &F {
    Pick::of::<B>(row, column)
        .field
        .and_then(|field| field.downcast_ref())
        .expect("it was found there before")
}

/// Finds one field.
pub(super) struct Pick<'a> {
    column: usize,
    passed: usize,
    field: Option<&'a dyn Any>,
    pub cell: Option<Cell<'a>>,
    /// How many before it are not cells.
    pub others_before: usize,
}

impl<'a> Pick<'a> {
    #[inline(always)]
    pub fn of<B: FromRust>(row: &'a B::Rust, column: usize) -> Self {
        let mut pick = Pick { column, passed: 0, field: None, cell: None, others_before: 0 };
        B::fields(row, &mut pick);
        pick
    }
}

impl<'a> Visitor<'a> for Pick<'a> {
    #[inline(always)]
    fn field<B: FromRust>(&mut self, field: &'a B::Rust) {
        if self.passed == self.column {
            self.field = Some(field);
            self.cell = B::cell(field);
        }
        self.others_before += usize::from(!B::IS_CELL && self.passed < self.column);
        self.passed += 1;
    }
}
