//! Tells a value that is shared from one that is only equal.

use std::sync::Arc;

use smol_str::SmolStr;

use super::value::Value;

/// Two live values that have the same one are the same value.
#[derive(PartialEq, Eq, Hash)]
pub(crate) enum Identity {
    /// A short string is copied where others are shared, so it goes by its text.
    Text(SmolStr),
    Address(usize, usize),
}

impl Value {
    /// What takes no allocation has none, unless it is a string.
    pub(crate) fn identity(&self) -> Option<Identity> {
        let at = |address: *const u8| Some(Identity::Address(address.addr(), 0));
        match self {
            Value::Str(text) if text.is_heap_allocated() => at(text.as_ptr()),
            Value::Str(text) => Some(Identity::Text(text.clone())),
            Value::List(list) => list.identity().map(|(run, skip)| Identity::Address(run, skip)),
            Value::Xml(xml) => at(Arc::as_ptr(&xml.0).cast()),
            Value::File(file) => at(file.address()),
            _ => self.fields().first().and_then(|first| at(std::ptr::from_ref(first).cast())),
        }
    }
}
