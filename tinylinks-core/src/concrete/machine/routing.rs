//! From a URL to a route and its arguments.

use std::borrow::Cow;

use percent_encoding::percent_decode_str;

use super::externs::use_extern;
use super::replies::{Refusal, Reply};
use super::{Machine, Used};
use crate::code::{
    Code, ExternId, FunctionId, Parameter, ParameterSource, ParameterType, PathPart, Position,
    Route, RouteId,
};
use crate::concrete::failure::{Fault, Stop};
use crate::concrete::values::Value;
use crate::percent::{is_dot_segment, query_decoded, respelled};

/// The paths of a program's routes.
pub(crate) struct Table(matchit::Router<RouteId>);

impl Table {
    pub fn of(code: &Code) -> Table {
        let mut router = matchit::Router::new();
        for (index, route) in code.routes.iter().enumerate() {
            // A job has no parts. A mistake or a conflict has been reported, and only an unchecked run has one.
            if !route.parts.is_empty() {
                let _ = router.insert(route.pattern(), index.into());
            }
        }
        Table(router)
    }

    /// The route that takes `path`, whatever the types of its parameters.
    pub fn find(&self, path: &str) -> Option<RouteId> {
        let path = respelled(path);
        let found = self.0.at(&path).ok()?;
        found.params.iter().all(|(_, text)| decoded(text).is_some()).then_some(*found.value)
    }
}

fn decoded(segment: &str) -> Option<Cow<'_, str>> {
    if segment.contains('%') {
        percent_decode_str(segment).decode_utf8().ok()
    } else {
        Some(segment.into())
    }
}

impl Machine<'_> {
    /// Prepares the call of the route that takes `url`, which is a path and a query.
    pub(super) fn prepare_visit(&mut self, table: &Table, url: &str) -> Result<FunctionId, Stop> {
        self.meter.allocate_text(url.len())?;
        let url = url.split_once('#').map_or(url, |(sent, _)| sent);
        let (path, query) = url.split_once('?').unwrap_or((url, ""));
        let path = respelled(path);
        let found = table.0.at(&path).map_err(|_| self.refused(Refusal::NotFound))?;
        let route = self.code.route(*found.value);
        self.at = Position::start(route.entry);
        self.called_at = self.at;

        let mut arguments = vec![Value::Unit; route.parameters.len()];
        let named = route.parts.iter().filter(|part| !matches!(part, PathPart::Fixed(_)));
        for (part, (_, text)) in named.zip(found.params.iter()) {
            let text = &*decoded(text).ok_or_else(|| self.refused(Refusal::NotFound))?;
            let (index, has_dots) = match *part {
                PathPart::Rest(index) => (index, text.split('/').any(is_dot_segment)),
                PathPart::Segment(index) => (index, is_dot_segment(text)),
                PathPart::Fixed(_) => continue,
            };
            let value = self.read(&route.parameters[index], text)?;
            let is_whole = !has_dots && !text.is_empty();
            arguments[index] =
                value.filter(|_| is_whole).ok_or_else(|| self.refused(Refusal::NotFound))?;
        }
        for (parameter, argument) in route.parameters.iter().zip(&mut arguments) {
            if parameter.source != ParameterSource::Path {
                *argument = self.read_query(parameter, query)?;
            }
        }
        self.prepare_route(route, &arguments)
    }

    pub(super) fn prepare_route(
        &mut self,
        route: &Route,
        arguments: &[Value],
    ) -> Result<FunctionId, Stop> {
        let variables = route.variables.iter().map(|&id| self.extern_variable(id));
        let variables = variables.collect::<Result<Vec<_>, _>>()?;
        self.prepare(route.entry, &variables, arguments)
    }

    fn refused(&mut self, refusal: Refusal) -> Stop {
        self.end_with(Reply::Refused(refusal), None)
    }

    fn extern_variable(&mut self, id: ExternId) -> Result<Value, Fault> {
        match use_extern(self.externs, id, &[], &mut self.meter)? {
            Used::Read(value) => value.map_err(Fault::Unfit),
            _ => Err(Fault::NoRust),
        }
    }

    fn read_query(&mut self, parameter: &Parameter, query: &str) -> Result<Value, Stop> {
        self.meter.work(query.len())?;
        let bad = |machine: &mut Self| machine.refused(Refusal::BadQuery(parameter.name.clone()));
        let pairs = query.split('&').map(|pair| pair.split_once('=').unwrap_or((pair, "")));
        let mut texts = pairs
            .filter(|(name, _)| query_decoded(name) == parameter.name.as_bytes())
            .map(|(_, text)| text);
        let mut read = |text| {
            self.meter.allocate_values(1)?;
            let bytes = query_decoded(text);
            let text = str::from_utf8(&bytes).map_err(|_| bad(self))?;
            self.read(parameter, text)?.ok_or_else(|| bad(self))
        };
        Ok(match parameter.source {
            ParameterSource::RepeatedQuery => {
                Value::List(texts.map(read).collect::<Result<Vec<_>, _>>()?.into())
            }
            ParameterSource::OptionalQuery => Value::option(
                texts.next_back().filter(|text| !text.is_empty()).map(read).transpose()?,
            ),
            ParameterSource::Query | ParameterSource::Path => match texts.next_back() {
                Some(text) => read(text)?,
                None => return Err(bad(self)),
            },
        })
    }

    /// `None` if `text` is not of the parameter's type. With no Rust side, an `extern type` takes any.
    pub(super) fn read(
        &mut self,
        parameter: &Parameter,
        text: &str,
    ) -> Result<Option<Value>, Fault> {
        Ok(match parameter.of {
            ParameterType::Int { min, max } => {
                text.parse().ok().filter(|number| (min..=max).contains(number)).map(Value::Int)
            }
            ParameterType::Bool => text.parse().ok().map(Value::Bool),
            ParameterType::String | ParameterType::Extern => {
                let text = Value::Str(text.into());
                let read =
                    |id| use_extern(self.externs, id, std::slice::from_ref(&text), &mut self.meter);
                match parameter.reader.map(read).transpose()? {
                    Some(Used::Parsed(value)) => value,
                    _ => Some(text),
                }
            }
        })
    }
}
