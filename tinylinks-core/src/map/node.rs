//! What an arrow can join.

/// They sort by their ids, and no two have the same.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Node<'a> {
    pub id: &'a str,
    pub sort: Sort,
    /// Already escaped.
    pub label: &'a str,
}

#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Sort {
    /// A route, a job, or the start of a program that has none.
    #[default]
    Entrance,
    /// A link or a form.
    Sealed,
    Guard,
    /// It stands for others, or for none.
    Vague,
}

impl Node<'_> {
    pub const MANY: Node<'static> = Node::vague("many", "many routes, links or forms");
    pub const ANYONE: Node<'static> =
        Node::vague("anyone", "any route, link or form<br>(there are too many to trace)");
    pub const NOBODY: Node<'static> = Node::vague("nobody", "no route, link or form");
    pub const ANYWHERE: Node<'static> = Node::vague("anywhere", "any path on this site");
    pub const AWAY: Node<'static> = Node::vague("away", "another site");

    const fn vague(id: &'static str, label: &'static str) -> Node<'static> {
        Node { id, sort: Sort::Vague, label }
    }
}
