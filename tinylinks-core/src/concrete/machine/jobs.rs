//! From a name and Rust's arguments to the call of a job.
//!
//! The checker has proved the job for all arguments of its parameters' types. So no other gets in.

use smol_str::SmolStr;

use super::Machine;
use crate::code::{FunctionId, Parameter, ParameterSource, ParameterType, Position};
use crate::concrete::failure::{Fault, Stop};
use crate::concrete::values::Value;

impl Machine<'_> {
    pub(super) fn prepare_job(
        &mut self,
        name: SmolStr,
        given: Vec<Option<Value>>,
    ) -> Result<FunctionId, Stop> {
        let job = self.code.job(&name).ok_or(Fault::NoJob(name))?;
        self.at = Position::start(job.entry);
        self.called_at = self.at;
        if given.len() != job.parameters.len() {
            return Err(Fault::JobArity { takes: job.parameters.len(), given: given.len() }.into());
        }
        let arguments = job.parameters.iter().zip(given).map(|(parameter, value)| {
            self.job_argument(parameter, &value.ok_or_else(|| unfit(parameter))?)
        });
        let arguments = arguments.collect::<Result<Vec<_>, _>>()?;
        self.prepare_route(job, &arguments)
    }

    fn job_argument(&mut self, parameter: &Parameter, value: &Value) -> Result<Value, Fault> {
        let mut item = |item| self.job_item(parameter, item);
        Ok(match (parameter.source, value) {
            (ParameterSource::RepeatedQuery, Value::List(items)) => {
                Value::List(items.iter().map(item).collect::<Result<Vec<_>, _>>()?.into())
            }
            (ParameterSource::OptionalQuery, Value::Option(content)) => {
                Value::option(content.as_slice().first().map(item).transpose()?)
            }
            (ParameterSource::Query, _) => item(value)?,
            _ => return Err(unfit(parameter)),
        })
    }

    fn job_item(&mut self, parameter: &Parameter, value: &Value) -> Result<Value, Fault> {
        let fitted = match (parameter.value_type(), value) {
            (ParameterType::Int { min, max }, Value::Int(number)) => {
                (min..=max).contains(number).then(|| value.clone())
            }
            (ParameterType::Bool, Value::Bool(_)) => Some(value.clone()),
            (
                ParameterType::String | ParameterType::Extern | ParameterType::Enum,
                Value::Str(text),
            ) => self.reader().exact(&parameter.of, text)?,
            _ => None,
        };
        fitted.ok_or_else(|| unfit(parameter))
    }
}

fn unfit(parameter: &Parameter) -> Fault {
    Fault::JobArgument(parameter.name.clone())
}
