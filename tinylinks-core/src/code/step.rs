//! The steps that a function is made of, and their images as bytes.

use smol_str::SmolStr;

use super::{
    Address, Binary, Case, Constant, Constructor, ExternId, GroupId, MentionId, Operand, Piece,
    RouteId, Slot, StaticHtml, Unary,
};
use crate::token::wire::wire;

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
    /// An equality of a `gives`. Unless the two are equal, the run ends in a fault.
    Ensure {
        left: Operand,
        right: Operand,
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
    /// Reads the request, or adds to its reply.
    Http {
        to: Slot,
        operation: Http,
        operands: Vec<Operand>,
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
    /// `html` comes before the piece.
    Write {
        html: StaticHtml,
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

impl Step {
    /// A match that is wrong unless it is given somewhere else to go.
    pub fn is_true(subject: Operand) -> Step {
        Step::Match {
            subject,
            case: Case::Is(Constant::Bool(true)),
            fields: Vec::new(),
            otherwise: None,
        }
    }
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
    /// These two take a status, and a page or a file. The others take one operand.
    Abort,
    Reply,
    Redirect,
    RedirectAway,
    Send,
}

/// No operator, since the same operands give another value in the next request.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Http {
    Header,
    Here,
    SetHeader,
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

#[derive(Clone, Debug)]
pub(crate) enum Mistake {
    UnknownName(SmolStr),
    Html,
    Syntax { has_call: bool },
}

wire!(enum Call {
    0 => Apply { function, argument },
    1 => Direct { mention, arguments },
    2 => Get(link),
    3 => Post { form, labels, values },
});

wire!(enum Step {
    0 => Copy { to, from },
    1 => Construct { to, constructor, fields },
    2 => Unary { to, operator, operand },
    3 => Binary { to, operator, left, right },
    4 => Closure { to, mention },
    5 => Declare(group),
    6 => Call { to, call, tail },
    7 => Return(value),
    8 => Event(event),
    9 => Assert(event),
    10 => Extern { to, id, arguments },
    11 => Let,
    12 => Generalize(slots),
    13 => Choose,
    14 => Test { condition, wanted, otherwise },
    15 => Match { subject, case, fields, otherwise },
    16 => Yield { to, value, end },
    17 => Join { to },
    18 => Loop(list),
    19 => Next { to, done },
    20 => Repeat { value, next },
    21 => Collect { to },
    22 => BeginPage,
    23 => Write { html, piece },
    24 => EndPage { to },
    25 => Mistake { to, mistake },
    26 => Reply { to, kind, operands },
    27 => Url { to, route, arguments },
    28 => Http { to, operation, operands },
    29 => Ensure { left, right },
});
