//! The text of the map: up to five panels, one above the other, with one fact on each line.
//!
//! Mermaid lets arrows pass behind boxes, where they seem to end. So the panels share no node, and
//! a guard or the target of a redirect is drawn once for each arrow to it, which leaves mostly trees.

use std::collections::BTreeSet;

use super::arrows::{Arrow, Arrows, Kind, Showing};
use super::mermaid::{escaped, joined};
use super::node::{Node, Sort};
use super::policy::Policy;
use crate::code::Per;

/// Each fill has its own colour of text, so that a dark theme does not matter.
const HEAD: &str = r#"flowchart TB
%%{init: {"flowchart": {"nodeSpacing": 16, "rankSpacing": 50, "padding": 8, "wrappingWidth": 460}}}%%
classDef entrance fill:#dbeafe,stroke:#2563eb,color:#000
classDef sealed fill:#fef3c7,stroke:#b45309,color:#000
classDef guard fill:#fee2e2,stroke:#b91c1c,color:#000
classDef right fill:#dcfce7,stroke:#15803d,color:#000
classDef open fill:#f3e8ff,stroke:#7e22ce,color:#000
classDef vague fill:#f3f4f6,stroke:#6b7280,color:#000
classDef panel fill:none,stroke:#9ca3af
"#;

const RETURNS: &str =
    "<b>again</b>: this link or form can show its page again, and so do all that the page does.";

pub(super) fn text(
    entrances: &[Node],
    arrows: &Arrows,
    policy: &Policy,
    exceptions: Vec<String>,
) -> String {
    let from_entrances = arrows.keys().filter(|arrow| arrow.from.sort == Sort::Entrance);
    let offered: BTreeSet<_> = from_entrances.map(|arrow| arrow.to).collect();
    let [mut actions, mut links, mut redirects] = ["", "at-", "then-"].map(Panel::new);
    actions.nodes.extend(entrances);
    for (arrow, &showing) in arrows {
        let panel = match (arrow.from.sort, arrow.to.sort) {
            (_, Sort::Entrance | Sort::Vague) if arrow.kind == Kind::Redirects => &mut redirects,
            (_, Sort::Entrance) => &mut links,
            // A second way to it would push it out of its column.
            (Sort::Sealed, Sort::Sealed) if offered.contains(&arrow.to) => &mut links,
            _ => &mut actions,
        };
        panel.add(arrow, showing);
    }

    let (mut out, mut stacked) = (HEAD.to_owned(), Vec::new());
    if arrows.keys().any(|arrow| arrow.kind == Kind::ShowsAndReturns) {
        out += &format!("note[\"{RETURNS}\"]:::vague\n");
        stacked.push("note");
    }
    for (id, title, lines) in [
        ("actions", "Who can do what", actions.lines()),
        ("rights", "Where events are written", rights(policy)),
        ("exceptions", "What no right guards", exceptions),
        ("links", "Links", links.lines()),
        ("redirects", "Redirects", redirects.lines()),
    ] {
        if !lines.is_empty() {
            out += &format!("subgraph {id}[\"<b>{title}</b>\"]\n  direction LR\n");
            lines.iter().for_each(|line| out.extend(["  ", line, "\n"]));
            out += "end\n";
            stacked.push(id);
        }
    }
    if stacked.len() > 1 {
        out.extend([&stacked.join(" ~~~ "), "\n"]);
    }
    stacked.retain(|&id| id != "note");
    out + &format!("class {} panel\n", stacked.join(","))
}

struct Panel<'a> {
    /// Of its ids.
    prefix: &'static str,
    nodes: BTreeSet<Node<'a>>,
    drawn: Vec<String>,
    folded: Vec<String>,
}

impl<'a> Panel<'a> {
    fn new(prefix: &'static str) -> Self {
        Panel { prefix, nodes: BTreeSet::new(), drawn: Vec::new(), folded: Vec::new() }
    }

    fn add(&mut self, arrow: &Arrow<'a>, showing: Showing) {
        let (prefix, from, to, shaft) = (self.prefix, arrow.from.id, arrow.to.id, shaft(arrow));
        if showing == Showing::Folded {
            self.folded.push(format!("%% {from} {shaft} {to}"));
        } else if matches!(arrow.kind, Kind::Reaches | Kind::Redirects)
            && arrow.to.sort != Sort::Sealed
        {
            self.nodes.insert(arrow.from);
            self.drawn.push(format!("{prefix}{from} {shaft} {to}.{from}{}", shape(arrow.to)));
        } else {
            self.nodes.extend([arrow.from, arrow.to]);
            self.drawn.push(format!("{prefix}{from} {shaft} {prefix}{to}"));
        }
    }

    fn lines(self) -> Vec<String> {
        let nodes = self.nodes.iter().map(|&node| [self.prefix, node.id, &shape(node)].concat());
        nodes.chain(self.drawn).chain(self.folded).collect()
    }
}

fn shaft(arrow: &Arrow) -> &'static str {
    match arrow.kind {
        Kind::Shows if arrow.to.sort == Sort::Sealed => "==>",
        Kind::Shows => "-->",
        Kind::ShowsAndReturns => "<== again ==>",
        Kind::Redirects => "-.->",
        Kind::Reaches if arrow.from.sort == Sort::Sealed => "-->",
        // The longer arrow passes the column of forms, so the guards line up.
        Kind::Reaches => "--->",
    }
}

fn shape(Node { sort, label, .. }: Node) -> String {
    match sort {
        Sort::Entrance => format!("[\"{label}\"]:::entrance"),
        Sort::Sealed => format!("([\"{label}\"]):::sealed"),
        Sort::Guard => format!("[\"{label}\"]:::guard"),
        Sort::Vague => format!("[\"{label}\"]:::vague"),
    }
}

fn rights(policy: &Policy) -> Vec<String> {
    let mut lines = Vec::new();
    for (name, predicate) in &policy.predicates {
        let (id, event) = (joined("predicate", name), joined("event", name));
        let lifetime = match predicate.per {
            None => "lasting",
            Some(Per::Request) => "per request",
            Some(Per::Form) => "per form",
        };
        lines.push(format!("{id}[\"<b>{}</b> {lifetime}\"]:::right", escaped(name)));
        if predicate.per == Some(Per::Form) {
            let jobs = if policy.has_jobs { " and job" } else { "" };
            let routes =
                if policy.has_writes { ",<br>and in every route that is not GET" } else { "" };
            lines.push(format!(
                "{id} --- {event}[\"by itself in every form{jobs}{routes}\"]:::vague"
            ));
        }
        for (path, events) in &predicate.events {
            let mut events = events.clone();
            events.sort_unstable();
            lines.push(format!("{id} --- {event}{path}[\"{}\"]:::right", events.join("<br>")));
        }
    }
    lines
}
