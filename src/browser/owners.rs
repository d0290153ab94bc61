//! Parses a page, and notes which form was open as each control was parsed.
//!
//! The tree alone does not say: a `<form>` directly inside a `<table>` ends up empty, yet still
//! owns the controls that were written in it. `scraper` builds the tree, but drops that fact.

use std::borrow::Cow;
use std::cell::RefCell;
use std::collections::HashMap;

use ego_tree::NodeId;
use html5ever::tendril::{StrTendril, TendrilSink};
use html5ever::tree_builder::{ElementFlags, NodeOrText, QuirksMode, TreeSink};
use html5ever::{Attribute, QualName};
use scraper::{Html, HtmlTreeSink};

/// From a control to its form.
pub(super) type Owners = HashMap<NodeId, NodeId>;

pub(super) fn parse(html: &str) -> (Html, Owners) {
    let sink = Sink { tree: HtmlTreeSink::new(Html::new_document()), owners: RefCell::default() };
    html5ever::parse_document(sink, Default::default()).one(html)
}

struct Sink {
    tree: HtmlTreeSink,
    owners: RefCell<Owners>,
}

macro_rules! left_to_the_tree {
    ($(fn $method:ident($($name:ident: $type:ty),*) $(-> $result:ty)?;)*) => {$(
        fn $method(&self, $($name: $type),*) $(-> $result)? {
            self.tree.$method($($name),*)
        }
    )*};
}

impl TreeSink for Sink {
    type Handle = NodeId;
    type Output = (Html, Owners);
    type ElemName<'a> = <HtmlTreeSink as TreeSink>::ElemName<'a>;

    fn associate_with_form(&self, control: &NodeId, form: &NodeId, _: (&NodeId, Option<&NodeId>)) {
        self.owners.borrow_mut().insert(*control, *form);
    }

    fn finish(self) -> (Html, Owners) {
        (self.tree.finish(), self.owners.into_inner())
    }

    fn elem_name<'a>(&'a self, element: &'a NodeId) -> Self::ElemName<'a> {
        self.tree.elem_name(element)
    }

    left_to_the_tree! {
        fn parse_error(message: Cow<'static, str>);
        fn set_quirks_mode(mode: QuirksMode);
        fn get_document() -> NodeId;
        fn get_template_contents(template: &NodeId) -> NodeId;
        fn same_node(one: &NodeId, other: &NodeId) -> bool;
        fn create_element(name: QualName, attributes: Vec<Attribute>, flags: ElementFlags) -> NodeId;
        fn create_comment(text: StrTendril) -> NodeId;
        fn create_pi(target: StrTendril, data: StrTendril) -> NodeId;
        fn append(parent: &NodeId, child: NodeOrText<NodeId>);
        fn append_before_sibling(sibling: &NodeId, node: NodeOrText<NodeId>);
        fn append_based_on_parent_node(table: &NodeId, before: &NodeId, node: NodeOrText<NodeId>);
        fn append_doctype_to_document(name: StrTendril, public: StrTendril, system: StrTendril);
        fn add_attrs_if_missing(element: &NodeId, attributes: Vec<Attribute>);
        fn remove_from_parent(node: &NodeId);
        fn reparent_children(from: &NodeId, to: &NodeId);
    }
}
