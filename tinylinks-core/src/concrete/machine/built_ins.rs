//! The built-in functions on text, and `range`. Each pays before it allocates.

use smol_str::SmolStr;

use crate::concrete::budget::{BYTES_PER_STEP, Meter};
use crate::concrete::failure::{Fault, Stop};
use crate::concrete::values::{List, Value};
use crate::html::url::leaves_site;

/// Decoding or searching this many bytes counts as one step.
const SCANNED_PER_STEP: usize = 4;

pub(super) fn string_to_int(text: &str, meter: &mut Meter) -> Result<Value, Fault> {
    meter.work(text.len() / SCANNED_PER_STEP)?;
    meter.allocate_values(1)?;
    Ok(Value::option(text.trim().parse().ok().map(Value::Int)))
}

pub(super) fn trim(text: &SmolStr, meter: &mut Meter) -> Result<Value, Fault> {
    let trimmed = text.trim();
    if trimmed.len() == text.len() {
        return Ok(Value::Str(text.clone()));
    }
    meter.work(text.len() / SCANNED_PER_STEP)?;
    meter.allocate(trimmed.len())?;
    Ok(Value::Str(trimmed.into()))
}

pub(super) fn lowercase(text: &str, meter: &mut Meter) -> Result<Value, Fault> {
    meter.work(text.len() / SCANNED_PER_STEP)?;
    // A letter of two bytes can become three.
    meter.allocate_text(text.len() + text.len() / 2)?;
    Ok(Value::Str(text.to_lowercase().into()))
}

pub(super) fn strlen(text: &str, meter: &mut Meter) -> Result<Value, Fault> {
    meter.work(text.len() / BYTES_PER_STEP)?;
    Ok(Value::Int(text.chars().count() as i64))
}

/// With an empty separator, the parts are the characters.
pub(super) fn split(separator: &str, text: &str, meter: &mut Meter) -> Result<Value, Fault> {
    meter.work((separator.len() + text.len()) / SCANNED_PER_STEP)?;
    let mut parts = Vec::new();
    for part in text.split(separator).filter(|part| !part.is_empty() || !separator.is_empty()) {
        meter.work(2)?;
        // A `Vec` may take twice what it holds.
        meter.allocate(2 * size_of::<Value>() + part.len())?;
        parts.push(Value::Str(part.into()));
    }
    Ok(Value::List(parts.into()))
}

pub(super) fn join(separator: &str, texts: &List, meter: &mut Meter) -> Result<Value, Stop> {
    meter.work(texts.len())?;
    let parts = texts.iter().map(|text| text.string().map(SmolStr::as_str));
    let parts = parts.collect::<Result<Vec<_>, _>>()?;
    let separators = separator.len().saturating_mul(parts.len().saturating_sub(1));
    let length = parts.iter().fold(separators, |sum, part| sum.saturating_add(part.len()));
    meter.allocate_text(length)?;
    Ok(Value::Str(parts.join(separator).into()))
}

pub(super) fn range(from: i64, below: i64, meter: &mut Meter) -> Result<Value, Fault> {
    let count = if from < below { below.abs_diff(from) } else { 0 };
    meter.allocate_values(usize::try_from(count).map_err(|_| Fault::Memory)?)?;
    Ok(Value::List((from..below).map(Value::Int).collect::<Vec<_>>().into()))
}

/// Whether it is a path from the root of this site, which `redirect` would take.
pub(super) fn is_local(url: &str, meter: &mut Meter) -> Result<Value, Fault> {
    meter.work(url.len() / 8)?;
    Ok(Value::Bool(url.starts_with('/') && !leaves_site(url)))
}
