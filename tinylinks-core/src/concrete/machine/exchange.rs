//! `header`, `here` and `setHeader`.

use super::Machine;
use crate::code::{Http, Operand};
use crate::concrete::budget::BYTES_PER_STEP;
use crate::concrete::failure::{Fault, Stop};
use crate::concrete::http::check_name;
use crate::concrete::values::Value;

impl Machine<'_> {
    pub(super) fn exchange(
        &mut self,
        operation: Http,
        operands: &[Operand],
    ) -> Result<Value, Stop> {
        let operand = |index: usize| self.variables.get(&operands[index]);
        Ok(match (operation, operand(0)) {
            (Http::Here, Value::Unit) => self.here()?,
            (Http::Here, other) => return Err(other.is_not("`()`")),
            (Http::Header, name) => {
                let name = name.string()?;
                let lines = self.site.request.map_or(0, |request| request.headers().count());
                self.meter.work(name.len() + lines)?;
                check_name(name).map_err(Fault::Header)?;
                let value = self.site.request.and_then(|request| request.header(name));
                self.meter.allocate_values(1)?;
                self.meter.allocate_text(value.map_or(0, str::len))?;
                Value::option(value.map(|value| Value::Str(value.into())))
            }
            (Http::SetHeader, name) => {
                let (name, value) = (name.string()?, operand(1).string()?);
                let varied = self.headers.get("vary").map_or(0, str::len) / BYTES_PER_STEP;
                self.meter.work(name.len() + value.len() + self.headers.len() + varied)?;
                self.meter.allocate_text(name.len() + value.len())?;
                self.headers.set(name, value).map_err(Fault::Header)?;
                Value::Unit
            }
        })
    }
}
