//! The items of a program, and which tokens each is made of.

use std::collections::{BTreeMap, HashMap};
use std::ops::Range;

use smol_str::SmolStr;

use super::part::{Binders, Part, Reference};
use crate::code::{Function, FunctionId, FunctionKind, Span};
use crate::lower::{Lowered, Note, Notes, RouteSource};
use crate::syntax::ast::{Extern, ExternKind, Per, Predicate, Program};
use crate::syntax::tokens::{Bracket, Token, unraw};
use crate::token::unhashed::Numbering;
use crate::token::wire::write_bytes;

/// They are numbered in this order: the functions of the code, types, routes, predicates, `extern var`s.
pub(super) struct Items<'a> {
    pub lowered: &'a Lowered,
    pub tokens: &'a [Token],
    pub numbering: &'a Numbering,
    tree: &'a Program,
    /// One for each token.
    pub notes: Vec<Option<Note>>,
    pub extents: Vec<Span>,
    /// The function that starts at a token.
    pub starts: HashMap<usize, FunctionId>,
    /// The item of each declared type and predicate, by its name.
    pub types: HashMap<&'a str, usize>,
    pub predicates: BTreeMap<&'a str, usize>,
    /// The item of each `extern var`, by the token of its name.
    pub extern_variables: HashMap<u32, usize>,
    pub first_type: usize,
    pub first_route: usize,
    /// The items of the predicates whose events start each form, in the order of their names.
    per_form: Vec<usize>,
    /// By the token of its name.
    externs: HashMap<u32, &'a Extern>,
}

impl<'a> Items<'a> {
    pub fn new(
        lowered: &'a Lowered,
        tree: &'a Program,
        tokens: &'a [Token],
        numbering: &'a Numbering,
        notes: Notes,
    ) -> Self {
        let mut meanings = vec![None; tokens.len()];
        for (span, note) in notes.meanings {
            let is_bracket =
                |token: &&Token| matches!(token, Token::Open { bracket: Bracket::Round, .. });
            let brackets = tokens[span.first as usize..].iter().take_while(is_bracket).count();
            meanings[span.first as usize + brackets].get_or_insert(note);
        }
        let functions = &lowered.code.functions;
        let first_type = functions.len();
        let first_route = first_type + lowered.interface.types.len();
        let first_predicate = first_route + lowered.routes.len();
        let first_variable = first_predicate + tree.predicates.len();
        let predicates: BTreeMap<_, _> =
            tree.predicates.iter().map(|each| &*each.name.text).zip(first_predicate..).collect();
        let is_per_form =
            |item: &usize| tree.predicates[item - first_predicate].per == Some(Per::Form);
        let keys = functions.iter().enumerate().filter(|(_, each)| each.key != Function::NO_KEY);
        Items {
            lowered,
            tokens,
            numbering,
            tree,
            notes: meanings,
            extents: notes.extents,
            starts: keys.map(|(index, each)| (each.key as usize, index.into())).collect(),
            types: tree.types.iter().map(|each| &*each.name.text).zip(first_type..).collect(),
            per_form: predicates.values().copied().filter(is_per_form).collect(),
            predicates,
            extern_variables: variables(tree)
                .map(|each| each.name.span.first)
                .zip(first_variable..)
                .collect(),
            first_type,
            first_route,
            externs: tree.externs.iter().map(|each| (each.name.span.first, each)).collect(),
        }
    }

    pub fn parts(&self) -> Vec<Part> {
        let Lowered { code, interface, routes, .. } = self.lowered;
        let functions = (0..code.functions.len()).map(|index| self.function(index.into()));
        let types = interface.types.iter().map(|each| self.declared_type(each));
        let routes =
            code.routes.iter().zip(routes).map(|(each, source)| self.route(each.path(), source));
        let predicates = self.tree.predicates.iter().map(|each| self.predicate(each));
        let variables = variables(self.tree).map(|each| self.external(each));
        functions.chain(types).chain(routes).chain(predicates).chain(variables).collect()
    }

    fn function(&self, id: FunctionId) -> Part {
        let (function, extent) = (self.lowered.code.function(id), self.extents[id.index()]);
        let (first, end) = (extent.first as usize, extent.last as usize + 1);
        let mut part = match &self.lowered.source(id).name {
            _ if function.key == Function::NO_KEY => Part::default(),
            // Its name is all, so that a release may write it anew.
            _ if matches!(self.notes[first], Some(Note::BuiltIn)) => {
                let mut part = Part::starting(b'B');
                part.spelled.text(self.word(first));
                part
            }
            _ if let Some(declaration) = self.externs.get(&extent.first) => {
                self.external(declaration)
            }
            Some(name) => self.declared_function(name, first + 2..end),
            None => self.spelled(Part::starting(b'A'), first + 1..end, Binders::Blank),
        };
        match function.kind {
            FunctionKind::Fun => {}
            FunctionKind::Link => part.spelled.letter(b'H'),
            FunctionKind::Form(_) => {
                part.spelled.letter(b'O');
                self.per_form.iter().for_each(|&item| part.blank(b'U', Reference::Item(item)));
            }
        }
        part.captures = self.lowered.captured(id).collect();
        part
    }

    fn declared_function(&self, name: &SmolStr, tokens: Range<usize>) -> Part {
        let mut part =
            Part { name: Some((name.clone(), tokens.start - 1)), ..Part::starting(b'F') };
        write_bytes(name.as_bytes(), &mut part.spelled.loose);
        self.spelled(part, tokens, Binders::Blank)
    }

    /// Rust knows the parameters by their names, so those count.
    fn external(&self, declaration: &Extern) -> Part {
        let end = declaration.rust as usize - usize::from(!declaration.has_body);
        let tokens = declaration.name.span.first as usize..end;
        self.spelled(Part::starting(b'E'), tokens, Binders::Named)
    }

    fn route(&self, path: &str, source: &RouteSource) -> Part {
        let (mut part, list) = (Part::starting(b'R'), source.name.last as usize + 1);
        part.spelled.text(path);
        let end = if let Token::Open { close, .. } = self.tokens[list] { close + 1 } else { list };
        self.spelled(part, list..end, Binders::Named)
    }

    fn predicate(&self, declaration: &Predicate) -> Part {
        let first = declaration.name.span.first as usize;
        let is_inside =
            |token: &&Token| !matches!(token, Token::Punct { character: ';', .. } | Token::End);
        let length = self.tokens[first..].iter().take_while(is_inside).count();
        self.spelled(Part::starting(b'P'), first..first + length, Binders::Named)
    }

    pub fn word(&self, token: usize) -> &'a str {
        if let Token::Name(word) = &self.tokens[token] { unraw(word) } else { "" }
    }
}

fn variables(tree: &Program) -> impl Iterator<Item = &Extern> {
    tree.externs.iter().filter(|each| each.kind == ExternKind::Var)
}
