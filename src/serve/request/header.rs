//! Headers of the shape `value; parameter=…`.

use http::{HeaderMap, HeaderName};

/// Whether the value before any parameters is `expected`, in any case.
pub(crate) fn main_value_is(headers: &HeaderMap, name: HeaderName, expected: &str) -> bool {
    let main =
        headers.get(name).and_then(|value| value.as_bytes().split(|&byte| byte == b';').next());
    main.is_some_and(|main| main.trim_ascii().eq_ignore_ascii_case(expected.as_bytes()))
}
