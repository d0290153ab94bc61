//! From a route and its arguments to a URL.

use smol_str::{SmolStr, ToSmolStr};

use super::Machine;
use crate::code::{Operand, Parameter, ParameterSource, ParameterType, Route};
use crate::concrete::failure::{Fault, Stop};
use crate::concrete::values::Value;

impl Machine<'_> {
    pub(super) fn url_of(&mut self, route: &Route, arguments: &[Operand]) -> Result<Value, Stop> {
        let mut texts = Vec::new();
        for (parameter, argument) in route.parameters.iter().zip(arguments) {
            let argument = self.variables.get(argument);
            let values: Vec<_> = match (parameter.source, argument) {
                (ParameterSource::RepeatedQuery, Value::List(list)) => {
                    self.meter.allocate_values(list.len())?;
                    list.iter().collect()
                }
                (ParameterSource::OptionalQuery, Value::Option(inner)) => {
                    inner.as_slice().iter().collect()
                }
                (_, only) => vec![only],
            };
            let printed = values.into_iter().map(|value| {
                let text = printed(parameter, value)?;
                self.meter.work(text.len() / 4)?;
                self.meter.allocate_text(3 * (parameter.name.len() + text.len()))?;
                Ok(text)
            });
            texts.push(printed.collect::<Result<Vec<_>, Stop>>()?);
        }
        check_segments(route, &texts)?;
        self.meter.allocate_text(self.site.root.len() + 3 * route.path.len())?;
        let prefix = self.site.root.trim_end_matches('/');
        let mut url = prefix.to_owned();
        route.write_url(&texts, &mut url);
        if route.path == "/" {
            url.replace_range(..=prefix.len(), self.site.root);
        }
        Ok(Value::Str(url.into()))
    }
}

fn printed(parameter: &Parameter, value: &Value) -> Result<SmolStr, Stop> {
    Ok(match (parameter.value_type(), value) {
        (ParameterType::Int { min, max }, &Value::Int(number))
            if !(min..=max).contains(&number) =>
        {
            return Err(Fault::OutOfRange { parameter: parameter.name.clone(), number }.into());
        }
        (_, Value::Int(number)) => number.to_smolstr(),
        (_, Value::Bool(truth)) => truth.to_smolstr(),
        (ParameterType::Enum, Value::Variant(variant)) => variant.tag().name.clone(),
        (_, text) => text.string()?.clone(),
    })
}

fn check_segments(route: &Route, texts: &[Vec<SmolStr>]) -> Result<(), Fault> {
    let lost = route.parts.iter().find_map(|part| {
        let index = part.parameter()?;
        let segment = part.lost_segment(&texts[index][0])?.into();
        Some(Fault::Segment { parameter: route.parameters[index].name.clone(), segment })
    });
    lost.map_or(Ok(()), Err)
}
