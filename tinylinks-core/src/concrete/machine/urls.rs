//! From a route and its arguments to a URL.

use super::Machine;
use crate::code::{Operand, Parameter, ParameterSource, ParameterType, PathPart, Route};
use crate::concrete::budget::Meter;
use crate::concrete::failure::{Fault, Stop};
use crate::concrete::values::{Cell, Value};

impl Machine<'_> {
    pub(super) fn url_of(&mut self, route: &Route, arguments: &[Operand]) -> Result<Value, Stop> {
        let mut writer =
            Writer { url: &mut self.latest_url, meter: &mut self.meter, separator: '?' };
        let argument = |index: usize| self.variables.cell(&arguments[index]);
        writer.url.clear();
        if route.path == "/" {
            writer.url.push_str(self.site.root);
        } else {
            writer.url.push_str(self.site.root.trim_end_matches('/'));
            for part in &route.parts {
                match part.parameter() {
                    Some(index) => {
                        writer.segment(part, &route.parameters[index], argument(index))?
                    }
                    None => part.write(&[], writer.url),
                }
            }
        }
        for (index, parameter) in route.parameters.iter().enumerate() {
            if parameter.source != ParameterSource::Path {
                writer.query(parameter, argument(index))?;
            }
        }
        self.meter.allocate_text(self.latest_url.len())?;
        Ok(Value::Str(self.latest_url.as_str().into()))
    }
}

struct Writer<'a> {
    url: &'a mut String,
    meter: &'a mut Meter,
    separator: char,
}

impl Writer<'_> {
    #[inline]
    fn segment(&mut self, part: &PathPart, parameter: &Parameter, value: Cell) -> Result<(), Stop> {
        let mut digits = itoa::Buffer::new();
        let text = printed(parameter, value, &mut digits)?;
        if let Cell::Int(_) = value {
            self.url.push_str(text);
        } else if let Some(lost) = part.lost_segment(text) {
            Err(Fault::Segment { parameter: parameter.name.clone(), segment: lost.into() })?;
        } else {
            self.pay_to_encode(text.len())?;
            part.write(text.as_bytes(), self.url);
        }
        Ok(())
    }

    #[inline(never)]
    fn query(&mut self, parameter: &Parameter, argument: Cell) -> Result<(), Stop> {
        match (parameter.source, argument) {
            (ParameterSource::RepeatedQuery, Cell::Value(Value::List(list))) => {
                list.iter().try_for_each(|value| self.pair(parameter, value.cell()))
            }
            (ParameterSource::OptionalQuery, Cell::Value(Value::Option(inner))) => {
                inner.as_slice().iter().try_for_each(|value| self.pair(parameter, value.cell()))
            }
            (_, only) => self.pair(parameter, only),
        }
    }

    fn pair(&mut self, parameter: &Parameter, value: Cell) -> Result<(), Stop> {
        let mut digits = itoa::Buffer::new();
        let text = printed(parameter, value, &mut digits)?;
        self.pay_to_encode(parameter.name.len() + text.len())?;
        parameter.write_in_query(text, &mut self.separator, self.url);
        Ok(())
    }

    /// Each byte can become three.
    fn pay_to_encode(&mut self, bytes: usize) -> Result<(), Fault> {
        self.meter.work(bytes.div_ceil(4))?;
        self.meter.has_room(self.url.len() + 3 * bytes)
    }
}

#[inline(always)]
fn printed<'a>(
    parameter: &Parameter,
    value: Cell<'a>,
    digits: &'a mut itoa::Buffer,
) -> Result<&'a str, Stop> {
    Ok(match (parameter.value_type(), value) {
        (ParameterType::Int { min, max }, Cell::Int(number)) if !(min..=max).contains(&number) => {
            return Err(Fault::OutOfRange { parameter: parameter.name.clone(), number }.into());
        }
        (_, Cell::Int(number)) => digits.format(number),
        (_, Cell::Bool(true)) => "true",
        (_, Cell::Bool(false)) => "false",
        (ParameterType::Enum, Cell::Value(Value::Variant(variant))) => &variant.tag().name,
        (_, text) => text.text()?,
    })
}
