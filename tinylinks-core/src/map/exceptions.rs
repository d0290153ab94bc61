//! The one list for a reviewer: each extern, and each key, that no right guards.

use std::collections::{BTreeMap, BTreeSet};

use super::arrows::MOST_ARROWS;
use super::mermaid::{escaped, joined};
use super::node::Node;
use super::places::Places;
use crate::code::{Code, Exception, ExternCaption, FunctionId};
use crate::flow::Reach;

/// With no `reach`, each is taken to be within anyone's.
pub(super) fn lines(code: &Code, places: &Places, reach: Option<&Reach>) -> Vec<String> {
    let mut handlers = BTreeMap::<FunctionId, BTreeSet<_>>::new();
    for &(handler, function) in reach.iter().flat_map(|reach| &reach.runs) {
        handlers.entry(function).or_default().insert(places.node(handler));
    }
    let (mut open, mut restricted) = (BTreeMap::new(), BTreeMap::<_, BTreeSet<_>>::new());
    for caption in &code.map_names.externs {
        let (path, heading) = (&places.place(caption.function).path, heading(caption, places));
        let mut reasons = String::new();
        for exception in &caption.exceptions {
            let (what, why) = match exception {
                Exception::Only(callers) => {
                    restricted.entry(callers).or_default().insert((path, heading.clone()));
                    continue;
                }
                Exception::Unmarked => ("<i>does not say who may call it</i>".to_owned(), &None),
                Exception::Unguarded(why) => ("unguarded".to_owned(), why),
                Exception::Parameter { name, why } => (format!("any {}", escaped(name)), why),
            };
            let why = why.as_ref().map(|why| format!(" ({})", escaped(why)));
            reasons += &format!("<br>{what}{}", why.unwrap_or_default());
        }
        if !reasons.is_empty() {
            let none = if reach.is_some() { Node::NOBODY } else { Node::ANYONE };
            let handlers = handlers.remove(&caption.function).unwrap_or([none].into());
            open.insert(
                path,
                with_handlers(&format!("open{path}"), &(heading + &reasons), &handlers),
            );
        }
    }
    let mut lines = Vec::from_iter(open.into_values().flatten());
    for (callers, externs) in restricted {
        let id = callers.iter().fold("only".to_owned(), |id, caller| joined(&id, caller));
        lines.push(format!("{id}[\"<b>only</b> {}\"]:::right", escaped(&callers.join(", "))));
        for (path, heading) in externs {
            lines.push(format!("{id} --- restricted{path}[\"{heading}\"]:::open"));
        }
    }
    lines
}

/// `name(a, b)`, in bold.
pub(super) fn heading(caption: &ExternCaption, places: &Places) -> String {
    let (name, parameters) = (&places.place(caption.function).words, caption.parameters.join(", "));
    format!("<b>{name}({})</b>", escaped(&parameters))
}

/// A box, and who reaches it. A crowd is folded into comments.
fn with_handlers(id: &str, label: &str, handlers: &BTreeSet<Node>) -> Vec<String> {
    let is_crowd = handlers.len() > MOST_ARROWS;
    let labels = Vec::from_iter(handlers.iter().map(|handler| handler.label));
    let shown = if is_crowd { Node::MANY.label.to_owned() } else { labels.join("<br>") };
    let drawn =
        [format!("{id}[\"{label}\"]:::open"), format!("{id} --- by-{id}[\"{shown}\"]:::vague")];
    let folded = handlers.iter().filter(|_| is_crowd).map(|it| format!("%% {} --> {id}", it.id));
    drawn.into_iter().chain(folded).collect()
}
