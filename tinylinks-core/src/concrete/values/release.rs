//! Drops values of any depth in bounded stack.

use std::cell::{Cell, RefCell};

use super::value::Value;

const DEEPEST: u32 = 32;

thread_local! {
    static DEPTH: Cell<u32> = const { Cell::new(0) };
    /// What lay too deep. The outermost call drops it.
    static PUT_OFF: RefCell<Vec<Value>> = const { RefCell::new(Vec::new()) };
    static ANY_PUT_OFF: Cell<bool> = const { Cell::new(false) };
}

/// Every container calls this on its contents when it is freed.
#[inline]
pub(crate) fn release<'a>(values: impl Iterator<Item = &'a mut Value>) {
    let values = values.filter(|value| value.holds_values()).map(std::mem::take);
    let depth = DEPTH.get();
    if depth >= DEEPEST {
        // This fails only while the thread ends. The values are then dropped where they are.
        ANY_PUT_OFF.set(PUT_OFF.try_with(|put_off| put_off.borrow_mut().extend(values)).is_ok());
        return;
    }
    DEPTH.set(depth + 1);
    values.for_each(drop);
    if depth == 0 && ANY_PUT_OFF.get() {
        while let Ok(Some(value)) = PUT_OFF.try_with(|put_off| put_off.borrow_mut().pop()) {
            drop(value);
        }
        ANY_PUT_OFF.set(false);
    }
    DEPTH.set(depth);
}
