//! The steps that a function is made of.

use smol_str::SmolStr;

use super::{
    Address, Constant, ConstantId, ExternId, FieldId, GroupId, MentionId, Piece, RecordId, RouteId,
    Slot, Span, VariantId,
};

/// A value that takes no work to get.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Operand {
    pub source: Source,
    pub span: Span,
}

impl Operand {
    /// `None` for a constant.
    pub fn slot(&self) -> Option<Slot> {
        if let Source::Slot(slot) = self.source { Some(slot) } else { None }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Source {
    Slot(Slot),
    Constant(ConstantId),
}

/// `to` is always the slot that takes the step's result.
#[derive(Clone, Debug)]
#[repr(u8)]
pub(crate) enum Step {
    Copy {
        to: Slot,
        from: Operand,
    },
    Construct {
        to: Slot,
        constructor: Constructor,
        fields: Vec<Operand>,
    },
    Unary {
        to: Slot,
        operator: Unary,
        operand: Operand,
    },
    Binary {
        to: Slot,
        operator: Binary,
        left: Operand,
        right: Operand,
    },
    Closure {
        to: Slot,
        mention: MentionId,
    },
    Declare(GroupId),
    /// With `tail`, nothing is left to do after it but return its result.
    Call {
        to: Slot,
        call: Call,
        tail: bool,
    },
    Return(Operand),
    Event(Event),
    Assert(Event),
    /// Reads an `extern var`, or calls the Rust side of an `extern fun`.
    Extern {
        to: Slot,
        id: ExternId,
        arguments: Vec<Operand>,
    },
    /// Ends the whole run, so nothing is ever bound to `to`.
    Reply {
        to: Slot,
        kind: ReplyKind,
        operands: Vec<Operand>,
    },
    /// The URL of a route, with one argument for each of its parameters.
    Url {
        to: Slot,
        route: RouteId,
        arguments: Vec<Operand>,
    },
    /// Starts a `var` that is bound to a value.
    Let,
    /// Ends it: these variables are polymorphic.
    Generalize(Vec<Slot>),

    /// Starts a choice. Each arm is its tests, its body and a `Yield`; a `Join` follows the last.
    Choose,
    Test {
        condition: Operand,
        wanted: bool,
        otherwise: Address,
    },
    /// The paper's `case c(x1, …, xn)`. With no `otherwise`, a mismatch is wrong.
    Match {
        subject: Operand,
        case: Case,
        fields: Vec<Slot>,
        otherwise: Option<Address>,
    },
    Yield {
        to: Slot,
        value: Operand,
        end: Address,
    },
    Join {
        to: Slot,
    },

    /// Starts a `for`: `Loop`, `Next`, the body, `Repeat`, `Collect`.
    Loop(Operand),
    Next {
        to: Slot,
        done: Address,
    },
    /// A loop that writes straight into a page has no `value`, and its `Collect` no `to`.
    Repeat {
        value: Option<Operand>,
        next: Address,
    },
    Collect {
        to: Option<Slot>,
    },

    /// Starts a page, which `Write` adds to.
    BeginPage,
    /// `html` is static markup, already escaped. It comes before the piece.
    Write {
        html: SmolStr,
        piece: Piece,
    },
    EndPage {
        to: Slot,
    },

    /// Stands for a mistake that has been reported. Only an unchecked run gets here.
    Mistake {
        to: Slot,
        mistake: Mistake,
    },
}

#[derive(Clone, Debug)]
pub(crate) enum Call {
    /// Gives any function one argument.
    Apply {
        function: Operand,
        argument: Operand,
    },
    /// Gives a declared function all of its arguments.
    Direct {
        mention: MentionId,
        arguments: Vec<Operand>,
    },
    Get(Operand),
    Post {
        form: Operand,
        labels: Vec<SmolStr>,
        values: Vec<Operand>,
    },
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum ReplyKind {
    /// Takes a status and a page. The others take one operand.
    Abort,
    Redirect,
    RedirectAway,
    Send,
}

/// The paper's `L`.
#[derive(Clone, Debug)]
pub(crate) struct Event {
    pub predicate: SmolStr,
    pub arguments: Vec<Operand>,
    pub lifetime: Lifetime,
}

/// How long the events of a predicate hold.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Lifetime {
    Lasting,
    /// For the request that they occur in. Each body of a link or a form is a request of its own.
    Request,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Constructor {
    Tuple,
    List,
    Cons,
    Some,
    Succ,
    String,
    Text,
    /// Always with attributes.
    Elem,
    /// Its fields are in the order of their names. Never a `Case`: a pattern reads each field.
    Record(RecordId),
    Variant(VariantId),
}

/// What a pattern asks of the outside of a value.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Case {
    Is(Constant),
    /// Never `List`: a list pattern is a row of `Cons`.
    Built(Constructor),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Unary {
    Negate,
    Not,
    IntToString,
    StringToInt,
    Length,
    Trim,
    Strlen,
    /// Of a record or a file.
    Field(FieldId),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Binary {
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
    Equal,
    NotEqual,
    Append,
    Split,
    Join,
    Range,
    /// The record on the left, with the value on the right in this field.
    With(FieldId),
}

#[derive(Clone, Debug)]
pub(crate) enum Mistake {
    UnknownName(SmolStr),
    Html,
    Syntax { has_call: bool },
}
