//! The `event`s in the source that could be the one that is missing.

use smol_str::SmolStr;

use super::story::Story;
use crate::analysis::effects::terms::{Tag, Term, TermKind, Terms, Traits};
use crate::code::{
    Constructor, Event, Function, FunctionId, FunctionKind, Operand, Position, Source, Step,
};
use crate::diagnostic::Enclosure;
use crate::lower::Lowered;

/// An `event` of the wanted predicate, none of whose written values differs from the wanted one.
#[derive(Clone, Copy)]
pub(super) struct Writer {
    pub at: Position,
    pub enclosure: Enclosure,
    /// How many of its values are written just as they are wanted.
    pub alike: usize,
}

/// Every `event`, with what is around it.
pub(super) fn events(program: &Lowered) -> Vec<(&Event, Position, Enclosure)> {
    let mut found = Vec::new();
    for (index, function) in program.code.functions.iter().enumerate() {
        let is_fun = function.kind == FunctionKind::Fun;
        let mut inside = vec![if is_fun { Enclosure::Function } else { Enclosure::Link }];
        for (step, each) in function.steps.iter().enumerate() {
            match each {
                Step::Choose => inside.push(Enclosure::Branch),
                Step::Loop(_) => inside.push(Enclosure::Loop),
                Step::Join { .. } | Step::Collect { .. } => _ = inside.pop(),
                Step::Event(event) => {
                    let at = Position { function: index.into(), step: step.into() };
                    found.extend(inside.last().map(|&enclosure| (event, at, enclosure)));
                }
                _ => {}
            }
        }
    }
    found
}

/// The likeliest first.
pub(super) fn writers(terms: &mut Terms, program: &Lowered, story: &Story) -> Vec<Writer> {
    let wanted = story.last.map_or(Vec::new(), |last| terms.written_values(last.event).0.to_vec());
    let mut found = Vec::new();
    for (event, at, enclosure) in events(program) {
        if event.predicate != story.predicate {
            continue;
        }
        let (mut alike, mut can_match) = (0, story.values.len() == event.arguments.len());
        for (operand, &value) in event.arguments.iter().zip(&wanted) {
            let written = constant(terms, program.code.function(at.function), operand);
            alike += usize::from(written == Some(value));
            can_match &=
                written.is_none_or(|written| written == value || terms.has(value, Traits::OPEN));
        }
        found.extend(can_match.then_some(Writer { at, enclosure, alike }));
    }
    found.sort_by_key(|writer| std::cmp::Reverse(writer.alike));
    found
}

/// Its value, if it is a literal or a variant with no fields.
fn constant(terms: &mut Terms, function: &Function, operand: &Operand) -> Option<Term> {
    match operand.source {
        Source::Constant(id) => Some(terms.literal(id)),
        Source::Slot(slot) => function.steps.iter().find_map(|step| match step {
            Step::Construct { to, constructor: Constructor::Variant(id), fields }
                if *to == slot && fields.is_empty() =>
            {
                Some(terms.intern(TermKind::Built(Tag::Variant(*id)), &[]))
            }
            _ => None,
        }),
    }
}

impl Writer {
    /// The function to call for it. One that the need itself has come through is no guard.
    pub fn guard(&self, program: &Lowered, story: &Story) -> Option<SmolStr> {
        let mut function = self.at.function;
        while program.source(function).name.is_none() {
            if function == FunctionId::MAIN
                || program.code.function(function).kind != FunctionKind::Fun
            {
                return None;
            }
            function = program.source(function).parent;
        }
        let source = program.source(function);
        source
            .name
            .clone()
            .filter(|_| source.route.is_none() && !story.has_passed(program, function))
    }
}
