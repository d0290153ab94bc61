//! Collects the names that the map needs. The macro does this much, and no drawing.

use std::collections::BTreeSet;

use smol_str::SmolStr;

use super::Lowered;
use crate::code::{
    Caption, Declared, Exception, ExternCaption, FunctionId, FunctionKind, MapNames, Per, Span,
    Step,
};
use crate::syntax::ast::{Access, Extern};
use crate::syntax::tokens::{Bracket, Token};

impl Lowered {
    pub fn map_names(&self, tokens: &[Token]) -> MapNames {
        let mut captions = Vec::with_capacity(self.sources.len());
        for source in &self.sources {
            let name = if source.in_prelude { None } else { source.name.clone() };
            captions.push(Caption { name, parent: source.parent, events: Vec::new() });
        }
        for index in 0..captions.len() {
            self.describe(index.into(), tokens, &mut captions);
        }
        let mut predicates = Vec::new();
        for (name, predicate) in &self.predicates {
            predicates.push(Declared { name: name.clone(), per: predicate.per });
        }
        MapNames { captions, externs: self.extern_captions.clone(), predicates }
    }

    pub(super) fn extern_caption(
        &self,
        function: FunctionId,
        declaration: &Extern,
    ) -> ExternCaption {
        let whole = match self.access(declaration) {
            Some(Access::Only(callers)) => {
                let callers = BTreeSet::from_iter(callers.iter().map(|name| name.text.clone()));
                Some(Exception::Only(callers.into_iter().collect()))
            }
            Some(Access::Unguarded(why)) => Some(Exception::Unguarded(why.clone())),
            None => (!self.requires_right(declaration)).then_some(Exception::Unmarked),
        };
        let parameters = Vec::from_iter(declaration.parameters.iter().map(|it| it.0.text.clone()));
        let marks = parameters.iter().zip(&declaration.unguarded_parameters);
        let marked = marks.filter_map(|(name, mark)| {
            Some(Exception::Parameter { name: name.clone(), why: mark.clone()? })
        });
        ExternCaption {
            function,
            exceptions: whole.into_iter().chain(marked).collect(),
            parameters,
        }
    }

    fn describe(&self, id: FunctionId, tokens: &[Token], captions: &mut [Caption]) {
        let name_of = |slot| self.variable(self.variable_id(id, slot)).name.clone();
        let source = self.source(id);
        for (index, step) in self.code.function(id).steps.iter().enumerate() {
            match step {
                // Its span is its whole form.
                Step::Event(event) if self.per(&event.predicate) == Some(Per::Form) => {
                    captions[id.index()].events.push(event.predicate.clone());
                }
                Step::Event(_) | Step::Assert(_) => {
                    captions[id.index()].events.push(spelled(tokens, source.spans[index]));
                }
                Step::Closure { to, mention } => {
                    let made = self.code.mention(*mention).function;
                    if self.code.function(made).kind != FunctionKind::Fun {
                        captions[made.index()].name = name_of(*to);
                    }
                }
                _ => {}
            }
        }
    }
}

/// Unlike a quote in a message, it is never cut short, and the layout of the source does not show.
fn spelled(tokens: &[Token], event: Span) -> SmolStr {
    let (mut text, mut is_spaced, mut follows_value) = (String::new(), false, false);
    let tokens = &tokens[event.first as usize..=event.last as usize];
    // Such as `event` or `requires`.
    let has_keyword = matches!(tokens, [_, Token::Name(_), ..]);
    for (index, token) in tokens.iter().enumerate().skip(has_keyword.into()) {
        let is_in_arrow =
            matches!(tokens[..index], [.., Token::Punct { character: '<', joined: true }]);
        if matches!(token, Token::Close(_)) && text.ends_with(',') {
            text.pop();
        }
        let hugs = match token {
            Token::Open { bracket: Bracket::Round, .. } => follows_value,
            Token::Close(bracket) => *bracket != Bracket::Curly,
            Token::Punct { character: ',' | ';' | '.', .. } => true,
            Token::Punct { character: '-', .. } => is_in_arrow,
            Token::Punct { character: '=' | '+' | ':' | '&' | '|' | '>', .. } => !follows_value,
            _ => false,
        };
        if is_spaced && !hugs {
            text.push(' ');
        }
        text.push_str(&token.text().unwrap_or_default());
        is_spaced = match token {
            Token::Open { bracket, .. } => *bracket == Bracket::Curly,
            Token::Punct { character: '.' | '!', .. } => false,
            Token::Punct { character: '-', .. } => follows_value || is_in_arrow,
            _ => true,
        };
        follows_value = match token {
            Token::Name(word) => word != "for",
            other => !matches!(other, Token::Open { .. } | Token::Punct { .. }),
        };
    }
    text.into()
}
