//! What a server asks about a path, before anything runs.

use crate::code::{Call, Code, FunctionKind, Method, Route, RouteTable, Step};

/// The routes of one program.
#[derive(Clone, Copy)]
pub struct Routes<'a> {
    pub(super) code: &'a Code,
    pub(super) table: &'a RouteTable,
    /// For each function.
    pub(super) leads_to_form: &'a [bool],
}

impl<'a> Routes<'a> {
    /// The route for this method and path, whatever the types of its parameters.
    pub fn find(self, method: &str, path: &str) -> Option<&'a Route> {
        Some(self.code.route(self.table.find(Method::answering(method)?, path)?.0))
    }

    fn at(self, path: &str) -> impl Iterator<Item = &'a Route> {
        self.table.find_all(path).map(move |(id, _)| self.code.route(id))
    }

    /// Whether the program is at this path. One with no routes is at any.
    pub fn has(self, path: &str) -> bool {
        self.code.routes.is_empty() || self.at(path).next().is_some()
    }

    /// Whether it has no route for any other method.
    pub fn has_only_get(self, path: &str) -> bool {
        self.at(path).all(|route| !route.is_write())
    }

    /// Whether it has only a `GET`, which can lead to a sealed form.
    ///
    /// That is judged by mentions. So an API's path is left out, whose guards may mention a login form.
    pub fn is_page_with_forms(self, path: &str) -> bool {
        self.at(path).all(|route| !route.is_write() && self.leads_to_form[route.entry.index()])
    }

    /// The `Allow` of a path that it has.
    pub fn allowed(self, path: &str) -> String {
        let is_allowed = |&method: &Method| match method {
            Method::Get if self.code.routes.is_empty() => true,
            Method::Post if self.is_page_with_forms(path) => true,
            _ => self.table.find(method, path).is_some(),
        };
        let name = |method: Method| if method == Method::Get { "GET, HEAD" } else { method.name() };
        Vec::from_iter(Method::ALL.into_iter().filter(is_allowed).map(name)).join(", ")
    }
}

/// For each function, whether it is a form, or mentions one by way of any others.
pub(super) fn leading_to_forms(code: &Code) -> Vec<bool> {
    let (mut users, mut pending) = (vec![Vec::new(); code.functions.len()], Vec::new());
    for (index, function) in code.functions.iter().enumerate() {
        pending.extend(matches!(function.kind, FunctionKind::Form(_)).then_some(index));
        for step in &function.steps {
            if let Step::Closure { mention, .. }
            | Step::Call { call: Call::Direct { mention, .. }, .. } = step
            {
                users[code.mention(*mention).function.index()].push(index);
            }
        }
    }
    let mut leads = vec![false; users.len()];
    while let Some(function) = pending.pop() {
        leads[function] = true;
        pending.append(&mut users[function]);
    }
    leads
}
