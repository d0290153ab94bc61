//! The faults of headers. They quote no value, which may be a visitor's secret.

use smol_str::SmolStr;
use thiserror::Error;

/// Why a header cannot be read or set.
#[derive(Debug, Error)]
pub enum BadHeader {
    #[error("a header's name must be letters, digits and ``!#$%&'*+-.^_`|~``, and not empty")]
    Name,
    #[error("the value for the header `{0}` holds a control character")]
    Value(SmolStr),
    #[error("only the server may set the header `{0}`")]
    Owned(SmolStr),
    #[error("the headers that a run sets may take at most {0} bytes")]
    TooLarge(usize),
}
