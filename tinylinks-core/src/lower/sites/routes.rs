//! Routes.
//!
//! A visit is a link that anyone can follow with any arguments. So each route gets a link that
//! calls it, and the program's body becomes a page of those. It is only checked, and never runs.
//! The link of a job, or of a route that is not `GET`, starts with the `per form` events.

use smol_str::SmolStr;

use super::inputs::counted;
use super::paths;
use crate::code::{
    Call, Constant, Count, Function, FunctionId, FunctionKind, Method, Operand, Parameter,
    ParameterSource, PathPart, Piece, Route, RouteTable, Scalar, Source, Span, Step,
};
use crate::diagnostic::{BadBody, Misrouted, Naming, nearest};
use crate::html::TOKEN_FIELD;
use crate::lower::interface::{Field, RustType, Written};
use crate::lower::{Lowered, Lowering, Origin, RouteSource};
use crate::syntax::ast::{self, Input, Name};

impl Lowering<'_> {
    /// Comes before the bodies of the `members`, whose ids start at `first`, so that `url` can name any route.
    pub fn routes(
        &mut self,
        routes: &[ast::Route],
        first: FunctionId,
        members: &[&(Name, ast::Function)],
    ) {
        let mut table = RouteTable::default();
        for written in routes {
            let member = members.iter().position(|member| member.0.span == written.function.span);
            let Some(member) = member else { continue };
            let function = FunctionId::from(first.index() + member);
            let (route, source) = self.route(written, function);
            let id = self.out.routes.len().into();
            if table.insert(id, &route).is_err() {
                self.report(Misrouted::Conflict { other: self.rival(&route) }, source.path);
            }
            self.out.sources[function.index()].route = Some(id);
            self.out.code.routes.push(route);
            self.out.routes.push(source);
        }
    }

    /// The path of the earlier route that `route` conflicts with.
    fn rival(&self, route: &Route) -> Span {
        let mut earlier = self.out.code.routes.iter().zip(&self.out.routes);
        let found = earlier.find(|(other, _)| {
            RouteTable::of(std::slice::from_ref(other)).insert(1.into(), route).is_err()
        });
        found.map(|(_, source)| source.path).unwrap_or_default()
    }

    /// A job has no parts, and nor has a route with a mistake in its path.
    fn route(&mut self, written: &ast::Route, function: FunctionId) -> (Route, RouteSource) {
        let &ast::Route { is_job, method, ref parameters, .. } = written;
        let is_body = |place: usize| written.bodies.iter().any(|mark| mark.place == place);
        let fields = parameters.iter().enumerate().map(|(place, input)| {
            let untyped = match is_job {
                true => Misrouted::UntypedInJob,
                false if is_body(place) => |name| Misrouted::Body(BadBody::Untyped(name)),
                false => Misrouted::Untyped,
            };
            self.route_field(input, untyped)
        });
        let fields: Vec<_> = fields.collect();
        self.distinct_fields_of(parameters, Naming::BoundTwice);
        let body = self.body(written, &fields);

        let in_url = Vec::from_iter((0..fields.len()).filter(|&place| !is_body(place)));
        let parts = if is_job { None } else { self.path(written, &in_url) }.unwrap_or_default();
        let mistyped = match method {
            _ if is_job => Misrouted::ParameterTypeInJob,
            Method::Get => Misrouted::ParameterType,
            _ => Misrouted::ParameterTypeInWrite,
        };
        let parameters = in_url.iter().enumerate().map(|(index, &place)| {
            let is_in_path = parts.iter().any(|part| part.parameter() == Some(index));
            self.route_parameter(&parameters[place].field, &fields[place].of, is_in_path, &mistyped)
        });
        let (parameters, path) = (parameters.collect(), written.path.text.clone());
        let (name, span, variables) = (written.function.span, written.path.span, Vec::new());
        (
            Route { path, is_job, method, parts, parameters, body, entry: function, variables },
            RouteSource { function, name, path: span, parameters: fields, in_url },
        )
    }

    fn route_field(
        &mut self,
        Input { name, of, .. }: &Input,
        untyped: fn(SmolStr) -> Misrouted,
    ) -> Field {
        let of = match of {
            Some(of) => self.written(of, None),
            None => {
                self.report(untyped(name.text.clone()), name.span);
                Written { rust: RustType::Opaque, span: name.span }
            }
        };
        Field { name: name.text.clone(), token: name.span.first, of }
    }

    fn path(&mut self, route: &ast::Route, in_url: &[usize]) -> Option<Vec<PathPart>> {
        let (path, inputs) = (&route.path, &route.parameters);
        let parsed = paths::parse(&path.text).map_err(Misrouted::Path);
        let resolved = parsed.and_then(|(mut parts, names)| {
            for part in &mut parts {
                let (PathPart::Segment(index) | PathPart::Rest(index)) = part else { continue };
                let name = &names[*index];
                let fields = || inputs.iter().map(|input| input.field.text.as_str());
                let place = fields().position(|field| field == name).ok_or_else(|| {
                    let near = nearest(name, fields());
                    Misrouted::NoParameter { name: name.clone(), near }
                })?;
                let is_body = |_| Misrouted::Body(BadBody::InPath(name.clone()));
                *index = in_url.binary_search(&place).map_err(is_body)?;
            }
            Ok(parts)
        });
        resolved.map_err(|problem| self.report(problem, path.span)).ok()
    }

    fn route_parameter(
        &mut self,
        field: &Name,
        of: &Written,
        is_in_path: bool,
        mistyped: &Misrouted,
    ) -> Parameter {
        let (count, item) = counted(&of.rust);
        if is_in_path && count != Count::One {
            self.report(Misrouted::OnlyInQuery(field.text.clone()), of.span);
        } else if !is_in_path && field.text == TOKEN_FIELD {
            self.report(Misrouted::ReservedParameter, field.span);
        }
        let scalar = self.scalar(item);
        if scalar.is_none() && *item != RustType::Opaque {
            self.report(mistyped.clone(), of.span);
        }
        let source = match count {
            _ if is_in_path => ParameterSource::Path,
            Count::One => ParameterSource::Query,
            Count::Optional => ParameterSource::OptionalQuery,
            Count::Many => ParameterSource::RepeatedQuery,
        };
        Parameter { name: field.text.clone(), of: scalar.unwrap_or(Scalar::STRING), source }
    }

    /// A page with the link of each route.
    pub fn entries(&mut self, span: Span) -> Operand {
        let links: Vec<_> = (0..self.out.routes.len()).map(|index| self.entry(index)).collect();
        self.emit(Step::BeginPage, span);
        for link in links {
            self.emit(Step::Write { html: "".into(), piece: Piece::Content(link) }, link.span);
        }
        self.compute(span, |to| Step::EndPage { to })
    }

    fn entry(&mut self, index: usize) -> Operand {
        let RouteSource { function, name: span, ref parameters, .. } = self.out.routes[index];
        let parameters = parameters.clone();
        let entry = self.new_function(FunctionKind::Link, parameters.len(), span);
        self.out.code.functions[entry.index()].key = Function::NO_KEY;
        self.out.sources[entry.index()].is_route_entry = true;
        self.out.code.routes[index].entry = entry;
        let route = &self.out.code.routes[index];
        let (is_job, is_write) = (route.is_job, route.is_write());
        let body = route.body.as_ref().map(|body| body.place);
        self.define(entry, |lowering| {
            let mut arguments = Vec::new();
            for (place, Field { name, token, .. }) in parameters.iter().enumerate() {
                let origin = match is_job {
                    true => Origin::JobArgument,
                    false if body == Some(place) => Origin::Body,
                    false => Origin::Url,
                };
                let span = Span::at(*token as usize);
                let slot = lowering.new_slot(origin, span);
                lowering.name_slot(slot, name, span);
                arguments.push(Operand { source: Source::Slot(slot), span });
            }
            if arguments.is_empty() {
                arguments.push(lowering.constant(Constant::Unit, span));
            }
            if is_write {
                lowering.form_events(span);
            }
            let mention = lowering.mention(function);
            let result = lowering.call(Call::Direct { mention, arguments }, span);
            if !is_job {
                return result;
            }
            // A job may give anything, and a link must give a page.
            lowering.emit(Step::BeginPage, span);
            lowering.compute(span, |to| Step::EndPage { to })
        });
        self.closure(entry, span)
    }
}

impl Lowered {
    /// A visit does not run the program's body, so it takes the `extern var`s straight from Rust.
    /// Call it once the captures are in order.
    pub fn resolve_route_variables(&mut self) {
        for index in 0..self.routes.len() {
            let variables = self.captured(self.code.routes[index].entry).filter_map(|wanted| {
                self.code.function(FunctionId::MAIN).steps.iter().find_map(|step| match *step {
                    Step::Extern { to, id, .. } => {
                        (self.variable_id(FunctionId::MAIN, to) == wanted).then_some(id)
                    }
                    _ => None,
                })
            });
            self.code.routes[index].variables = variables.collect();
        }
    }
}
