//! Collects the names that the map needs. The macro does this much, and no drawing.

use smol_str::SmolStr;

use super::Lowered;
use crate::code::{Caption, Declared, FunctionId, FunctionKind, MapNames, Span, Step};
use crate::syntax::tokens::{Bracket, Token};

impl Lowered {
    pub fn map_names(&self, tokens: &[Token]) -> MapNames {
        let mut captions = Vec::with_capacity(self.sources.len());
        for source in &self.sources {
            let name = if source.in_prelude { None } else { source.name.clone() };
            let (parameters, arguments) = (Vec::new(), Vec::new());
            captions.push(Caption { name, parent: source.parent, parameters, arguments });
        }
        for index in 0..captions.len() {
            self.describe(index.into(), tokens, &mut captions);
        }
        let mut predicates = Vec::new();
        for (name, predicate) in &self.predicates {
            predicates.push(Declared { name: name.clone(), per: predicate.per });
        }
        MapNames { captions, predicates }
    }

    fn describe(&self, id: FunctionId, tokens: &[Token], captions: &mut [Caption]) {
        let name_of = |slot| self.variable(self.variable_id(id, slot)).name.clone();
        let source = self.source(id);
        if source.is_extern {
            for slot in 0..self.code.function(id).arity {
                captions[id.index()].parameters.extend(name_of(slot.into()));
            }
        }
        for (index, step) in self.code.function(id).steps.iter().enumerate() {
            match step {
                Step::Event(event) | Step::Assert(event) => {
                    // The span of a `per form` event is its whole form.
                    let text = match event.arguments[..] {
                        [] => SmolStr::new_static("()"),
                        _ => arguments(tokens, source.spans[index]),
                    };
                    captions[id.index()].arguments.push(text);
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
fn arguments(tokens: &[Token], event: Span) -> SmolStr {
    let (mut text, mut is_spaced, mut follows_value) = (String::new(), false, false);
    for token in &tokens[event.first as usize..=event.last as usize] {
        if text.is_empty() && !matches!(token, Token::Open { .. }) {
            continue;
        }
        if matches!(token, Token::Close(_)) && text.ends_with(',') {
            text.pop();
        }
        let hugs = match token {
            Token::Open { bracket: Bracket::Round, .. } => follows_value,
            Token::Close(bracket) => *bracket != Bracket::Curly,
            Token::Punct { character: ',' | ';' | '.', .. } => true,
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
            Token::Punct { character: '-', .. } => follows_value,
            _ => true,
        };
        follows_value = !matches!(token, Token::Open { .. } | Token::Punct { .. });
    }
    text.into()
}
