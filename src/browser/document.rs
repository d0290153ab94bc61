//! A parsed page: its elements, who owns them, and the text that they show.

use ego_tree::NodeId;
use ego_tree::iter::Edge;
use scraper::{ElementRef, Html, Node};
use url::Url;

use super::owners::{self, Owners};

/// It is not `Send`, so a reply parses its page anew for each step.
pub(super) struct Document {
    html: Html,
    owners: Owners,
    /// The element that `within` has narrowed it to.
    scope: Option<NodeId>,
}

impl Document {
    pub fn parse(html: &str, scope: Option<NodeId>) -> Document {
        let (html, owners) = owners::parse(html);
        Document { html, owners, scope }
    }

    pub fn scope(&self) -> ElementRef<'_> {
        let narrowed = self.scope.and_then(|scope| ElementRef::wrap(self.html.tree.get(scope)?));
        narrowed.unwrap_or_else(|| self.html.root_element())
    }

    /// Those of the whole page, in order.
    pub fn elements(&self) -> impl Iterator<Item = ElementRef<'_>> {
        elements_in(self.html.root_element())
    }

    /// Those in scope that a visitor can see.
    pub fn visible(&self) -> impl Iterator<Item = ElementRef<'_>> {
        elements_in(self.scope())
            .filter(|&element| !is_hidden(element) && !ancestors(element).any(is_hidden))
    }

    /// What the page's relative URLs are resolved against.
    pub fn base(&self, page: &Url) -> Url {
        let mut bases = self.elements().filter(|&element| tag(element) == "base");
        let href = bases.find_map(|base| base.attr("href"));
        href.and_then(|href| page.join(href).ok()).unwrap_or_else(|| page.clone())
    }

    pub fn form_of<'a>(&'a self, control: ElementRef<'a>) -> Option<ElementRef<'a>> {
        let is_form = |&element: &ElementRef| tag(element) == "form";
        if let Some(id) = control.attr("form") {
            let named = self.elements().find(|element| element.attr("id") == Some(id));
            return named.filter(|form| is_form(form) && !id.is_empty());
        }
        match self.owners.get(&control.id()) {
            Some(&form) => ElementRef::wrap(self.html.tree.get(form)?),
            None => ancestors(control).find(is_form),
        }
    }

    /// The text of the `<label>` around `control`, or of the one that names it.
    pub fn label_of(&self, control: ElementRef) -> String {
        let is_label = |&element: &ElementRef| tag(element) == "label";
        let naming = || {
            let id = control.attr("id")?;
            self.elements().filter(is_label).find(|label| label.attr("for") == Some(id))
        };
        ancestors(control).find(is_label).or_else(naming).map(text).unwrap_or_default()
    }
}

/// `root` and what it holds, but for the contents of a `<template>`.
pub(super) fn elements_in(root: ElementRef<'_>) -> impl Iterator<Item = ElementRef<'_>> {
    let mut waiting = vec![root];
    std::iter::from_fn(move || {
        let element = waiting.pop()?;
        waiting.extend(element.children().rev().filter_map(ElementRef::wrap));
        Some(element)
    })
}

pub(super) fn ancestors(element: ElementRef<'_>) -> impl Iterator<Item = ElementRef<'_>> {
    element.ancestors().filter_map(ElementRef::wrap)
}

/// Empty outside HTML, since an `<input>` in SVG is no control.
pub(super) fn tag(element: ElementRef<'_>) -> &str {
    let element = element.value();
    if element.name.ns == html5ever::ns!(html) { element.name() } else { "" }
}

pub(super) fn has(element: ElementRef, attribute: &str) -> bool {
    element.attr(attribute).is_some()
}

/// The value of an attribute whose case does not count.
pub(super) fn keyword(element: ElementRef, attribute: &str) -> String {
    element.attr(attribute).unwrap_or_default().to_ascii_lowercase()
}

fn is_hidden(element: ElementRef) -> bool {
    const UNSHOWN: [&str; 10] = [
        "datalist", "head", "iframe", "noembed", "noframes", "noscript", "script", "style",
        "template", "title",
    ];
    has(element, "hidden") || UNSHOWN.contains(&element.value().name())
}

fn is_inline(element: ElementRef) -> bool {
    const INLINE: &str = "a abbr b bdi bdo cite code data del dfn em i ins kbd label mark output q s \
        samp small span strong sub sup time u var wbr";
    // A custom element is inline too.
    tag(element).contains('-') || INLINE.split(' ').any(|inline| inline == tag(element))
}

pub(super) fn collapsed(text: &str) -> String {
    text.split_ascii_whitespace().collect::<Vec<_>>().join(" ")
}

/// What a visitor reads, on one line. What is typed in a field is no part of it.
pub(super) fn text(root: ElementRef) -> String {
    let (mut text, mut skipped) = (String::new(), None);
    for edge in root.traverse() {
        let (Edge::Open(node) | Edge::Close(node)) = edge;
        match (edge, node.value(), ElementRef::wrap(node)) {
            _ if skipped.is_some() => skipped = skipped.filter(|&until| until != node.id()),
            (Edge::Open(_), Node::Text(words), _) => text.push_str(words),
            (_, _, Some(element)) if is_hidden(element) || tag(element) == "textarea" => {
                skipped = Some(node.id())
            }
            (_, _, Some(element)) if !is_inline(element) => text.push(' '),
            _ => {}
        }
    }
    collapsed(&text)
}

/// The text of a link or a button. One that is only a picture goes by what stands for that.
pub(super) fn caption(element: ElementRef) -> String {
    let stand_ins = elements_in(element)
        .flat_map(|part| ["aria-label", "alt", "title"].map(|attribute| part.attr(attribute)));
    let mut captions = [text(element)].into_iter().chain(stand_ins.flatten().map(collapsed));
    captions.find(|caption| !caption.is_empty()).unwrap_or_default()
}
