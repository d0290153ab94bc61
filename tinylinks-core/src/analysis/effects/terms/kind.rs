//! The kinds of term. Each comment gives the parts of one.

use crate::code::{
    Binary, FieldId, FunctionId, Lifetime, Position, RecordId, Unary, VariantId, indices,
};

indices! {
    /// A value, a condition, a fact or a goal. A term's parts have lower numbers than it has.
    pub(crate) Term;
    pub(crate) Text;
}

impl Term {
    pub const FALSE: Term = Term(0);
    pub const TRUE: Term = Term(1);
    pub const UNIT: Term = Term(2);
    pub const MISTAKE: Term = Term(3);
    /// A page with no link that needs anything.
    pub const SAFE_PAGE: Term = Term(4);
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Predicate {
    pub name: Text,
    pub lifetime: Lifetime,
}

/// A constructor.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Tag {
    Some,
    None,
    Cons,
    Nil,
    Tuple(u32),
    Record(RecordId),
    Variant(VariantId),
}

/// A summary, with what a term that refers to it must know of its inside.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct SummaryId {
    pub index: u32,
    /// The bits of its result's traits.
    pub traits: u16,
    /// How deep closures nest in its result.
    pub nesting: u8,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum TermKind {
    Bool(bool),
    Unit,
    Int(i64),
    Text(Text),
    /// It has an error, which has been reported. Nothing is demanded of it.
    Mistake,

    /// The paper's identifier variable: one value of one evaluation of a body. Numbers only grow.
    /// Unless it `carries`, it is data or is safe in every use.
    Local {
        number: u32,
        carries: bool,
        is_skimmed: bool,
    },
    /// What a summary is given.
    Parameter(u32),
    /// A part of a summary's result. Each call puts a new local in its place.
    Result(u32),
    /// What the nearest [`TermKind::Every`] with this many others inside it ranges over.
    Item(u32),

    /// Its fields.
    Built(Tag),
    /// The whole. It is meaningful only where that has the tag, and is used only there.
    Part(Tag, u32),
    /// The record.
    Field(FieldId),
    /// The record, and the field's new value.
    With(FieldId),
    /// Two lists, or two strings. It is `of_lists` if it may join lists whose items must be followed,
    /// and its parts do not show that.
    Append {
        of_lists: bool,
    },
    /// The operand.
    Unary(Unary),
    /// The operands. Never a comparison.
    Binary(Binary),
    /// A condition and a value, and so on. Wherever it is used, just one of the conditions holds.
    /// The values have one type: see [`merge`](super::merge).
    Choice,

    /// A test, the condition if that holds, and the condition if not. A test is one of the next
    /// three, or any other term whose value is a `bool`.
    If,
    /// The value that may have the tag.
    Is(Tag),
    /// Two values. Those of two events need not be of one type, since a predicate takes any data.
    Equal,
    /// Two numbers or strings.
    Less,

    /// What it captured, then the arguments that it has had so far.
    Closure(FunctionId),
    /// A closure that is known only by its summary: what that is given beside the argument and the request.
    Function(SummaryId),
    /// A page that is safe to show once the summary's needs are met: what the summary is given.
    Guard(SummaryId),
    /// What is in its holes.
    Page,
    /// A list, each of whose items is a result of the summary: a name for the list, the list whose
    /// items the summary takes one for one, or else `()`, and what else the summary is given.
    Items(SummaryId),

    /// The values. As a goal it is the paper's mark `A`, and as a fact `E`.
    Event(Predicate),
    /// A goal of the older rule sets: this event, which may be new, is allowed.
    Emits(Predicate),
    /// A goal of the older rule sets: this event is in a link, and must have occurred already.
    InLink(Predicate),
    /// A goal: every link and form in this value is safe to follow.
    Show,
    /// A goal: this value is safe to show, and to call with whatever is itself safe.
    Use,
    /// A goal: a call of this function on this argument, in this request, is safe, and so is its result.
    Call,
    /// An [`TermKind::Item`], a list, and a goal or a fact that holds of each item of the list.
    Every,
    /// Stands for the values of an event that no caller can name. The event is wanted here.
    Lost(Position),
}

impl TermKind {
    /// A list that is known to have a first item.
    pub const CONS: TermKind = TermKind::Built(Tag::Cons);
    /// The first item of a list.
    pub const HEAD: TermKind = TermKind::Part(Tag::Cons, 0);
    /// The other items.
    pub const REST: TermKind = TermKind::Part(Tag::Cons, 1);
}
