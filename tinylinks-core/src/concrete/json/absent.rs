//! JSON without the feature `json`. The macro refuses a program that would get here.

use crate::code::{Body, Code};
use crate::concrete::budget::Meter;
use crate::concrete::failure::{Fault, Stop};
use crate::concrete::http::Refusal;
use crate::concrete::values::{File, Value};

pub(crate) fn encode(_: &Value, _: &mut Meter) -> Result<File, Stop> {
    Err(Fault::NoJson.into())
}

pub(crate) fn decode<Parse>(
    _: &[u8],
    _: &Body,
    _: &Code,
    _: &Parse,
    _: &mut Meter,
) -> Result<Result<Value, Refusal>, Fault>
where
    Parse: Fn(usize, Value, &mut Meter) -> Result<Option<Value>, Fault>,
{
    Err(Fault::NoJson)
}
