//! The facts of an effect error.

use smol_str::SmolStr;

use crate::code::{FunctionId, Span};

#[derive(Clone, Debug)]
pub(crate) enum Unmet {
    /// `calls` lead from where it is wanted out to the error.
    Missing {
        event: String,
        wanted: Wanted,
        /// The other events that are missing at the same place.
        others: Vec<String>,
        calls: Vec<Span>,
        /// Where the callback that has the error is called.
        called_back: Option<Span>,
        /// The function with the `event` that is likeliest to be the missing one.
        guard: Option<SmolStr>,
        culprit: Option<Culprit>,
        /// The name of the route or the job that the calls start from.
        route: Option<Span>,
        entrance: Entrance,
        instead: Box<Instead>,
        gave_up: Option<(GaveUp, Span)>,
    },
    NewInLink {
        event: String,
    },
    SecondValue {
        event: String,
        first: String,
        first_at: Span,
    },
}

#[derive(Clone, Debug)]
pub(crate) enum Wanted {
    Asserted(Span),
    /// By the extern of this name.
    Required(SmolStr, Span),
}

/// The value that no event is known to be about.
#[derive(Clone, Debug)]
pub(crate) enum Culprit {
    /// It is the form field `field`, or is computed from that.
    Typed {
        name: SmolStr,
        field: SmolStr,
    },
    /// The same for a parameter of a route.
    InUrl {
        name: SmolStr,
        parameter: SmolStr,
    },
    InBody {
        name: SmolStr,
        parameter: SmolStr,
    },
    Element(SmolStr),
    FromRust(SmolStr),
    Local(SmolStr),
    /// With its expression.
    Unnamed(SmolStr),
}

/// What the checker could not keep track of. The program may be safe all the same.
#[derive(Clone, Copy, Debug)]
pub(crate) enum GaveUp {
    /// The value that the event is about.
    Value,
    /// An event that a call gives.
    Fact,
    /// How a closure is called.
    Closure,
    /// When one event is needed.
    Cases,
    /// Which tests go together, in one function.
    Conditions,
}

/// What is known in place of a missing event.
#[derive(Clone, Debug)]
pub(crate) enum Instead {
    /// It occurs, but in a scope that has ended.
    Enclosed(Enclosure, Span),
    Later(Span),
    /// `wanted` is the missing event, as it is called there.
    Other {
        other: String,
        wanted: String,
        at: Span,
    },
    /// The same values, in another order.
    Swapped {
        other: String,
        wanted: String,
        at: Span,
    },
    /// The call gives it with one answer.
    OnlyWhen {
        function: String,
        answer: String,
        at: Span,
    },
    /// It has occurred, but ends with its request.
    EarlierRequest {
        at: Span,
        between: Between,
    },
    /// An `event` of its predicate, which ends with its request.
    OtherRequest {
        at: Span,
        between: Between,

        /// One in this request that can lead to it, but need not.
        call: Option<Span>,
    },
    /// Its predicate is `per form`.
    OnlyInForms {
        link: Option<Span>,
    },
    /// An `event` that could be it.
    Elsewhere(Span),
    Nowhere {
        predicate: SmolStr,
        /// Whether it has `event`s, none of which can be about these values.
        is_written: bool,
        near: Option<SmolStr>,
    },
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Enclosure {
    Branch,
    Loop,
    Function,
    Link,
}

/// The link or form that starts a new request.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Between {
    pub at: Span,
    pub is_form: bool,
    /// Whether it is the link that a visit to a route follows.
    pub is_route: bool,
    pub body: FunctionId,
}

/// What starts a route or a job.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Entrance {
    Url,
    /// One that is not `GET`.
    Request,
    Job,
}
