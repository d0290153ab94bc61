//! JSON without the feature `json`. The macro refuses a program that would get here.

use crate::concrete::budget::Meter;
use crate::concrete::failure::{Fault, Stop};
use crate::concrete::values::{File, Value};

pub(crate) fn encode(_: &Value, _: &mut Meter) -> Result<File, Stop> {
    Err(Fault::NoJson.into())
}
