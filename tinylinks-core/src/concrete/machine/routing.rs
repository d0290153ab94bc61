//! From a request to a route and its arguments.

use super::externs::use_extern;
use super::reading::{Carrier, Reader, is_for};
use super::replies::Reply;
use super::{Machine, Used};
use crate::code::{
    Count, ExternId, FunctionId, Method, Parameter, ParameterSource, Position, Route,
};
use crate::concrete::failure::{Fault, Stop};
use crate::concrete::http::{Refusal, Request};
use crate::concrete::values::Value;
use crate::percent::query_decoded;

impl Machine<'_> {
    /// Prepares the call of the route that takes `request`.
    pub(super) fn prepare_visit(&mut self, request: &Request) -> Result<FunctionId, Stop> {
        self.meter.allocate_text(request.url().len())?;
        let (table, (path, query)) = (self.site.routes, request.path_and_query());
        let found = Method::answering(request.method()).and_then(|method| table.find(method, path));
        let Some((id, texts)) = found else {
            let has_others = table.find_all(path).next().is_some();
            return Err(self.refused(if has_others { Refusal::Method } else { Refusal::NotFound }));
        };
        let route = self.code.route(id);
        self.at = Position::start(route.entry);
        self.called_at = self.at;

        let mut arguments = vec![Value::Unit; route.parameters.len()];
        let named = route.parts.iter().filter_map(|part| Some((part, part.parameter()?)));
        for ((part, index), text) in named.zip(texts) {
            let value = self.reader().exact(&route.parameters[index].of, &text)?;
            let value = value.filter(|_| part.lost_segment(&text).is_none());
            arguments[index] = value.ok_or_else(|| self.refused(Refusal::NotFound))?;
        }
        for (parameter, argument) in route.parameters.iter().zip(&mut arguments) {
            if parameter.source != ParameterSource::Path {
                let bad = Refusal::BadQuery(parameter.name.clone());
                *argument =
                    self.read_query(route, parameter, query)?.ok_or_else(|| self.refused(bad))?;
            }
        }
        if let Some(body) = &route.body {
            arguments.insert(body.place, self.read_body(body, request)?);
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

    pub(super) fn refused(&mut self, refusal: Refusal) -> Stop {
        self.end_with(Reply::Refused(refusal), None)
    }

    fn extern_variable(&mut self, id: ExternId) -> Result<Value, Fault> {
        match use_extern(self.externs, id, &[], &mut self.meter)? {
            Used::Read(value) => value.map_err(Fault::Unfit),
            _ => Err(Fault::NoRust),
        }
    }

    pub(super) fn reader(&mut self) -> Reader<'_> {
        Reader { code: self.code, externs: self.externs, meter: &mut self.meter }
    }

    fn read_query(
        &mut self,
        route: &Route,
        parameter: &Parameter,
        query: &str,
    ) -> Result<Option<Value>, Stop> {
        self.meter.work(query.len())?;
        let is_taken = |name: &str| route.parameters.iter().any(|other| other.name == name);
        let is_own = |name: &str| is_for(name, &parameter.name, parameter.count(), is_taken);
        let pairs = query.split('&').map(|pair| pair.split_once('=').unwrap_or((pair, "")));
        let own = pairs.filter(|(name, _)| str::from_utf8(&query_decoded(name)).is_ok_and(is_own));
        let mut sent: Vec<_> = own.map(|(_, text)| query_decoded(text)).collect();
        self.meter.allocate_values(sent.len())?;
        if parameter.count() != Count::Many {
            sent.drain(..sent.len().saturating_sub(1));
        }
        let Ok(texts) =
            sent.iter().map(|bytes| str::from_utf8(bytes)).collect::<Result<Vec<_>, _>>()
        else {
            return Ok(None);
        };
        Ok(self.reader().field(
            &parameter.of,
            parameter.count(),
            texts.into_iter(),
            Carrier::Query,
        )?)
    }
}
